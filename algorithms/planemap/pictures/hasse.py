"""The Hasse diagram of the lattice of transversal structures."""

from collections.abc import Mapping, Sized
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import product

import numpy as np

from planemap.exact import exact_point
from planemap.kernels import Longs
from planemap.pictures import content
from planemap.pictures.content import Fields
from planemap.pictures.drawings import paint_arrows
from planemap.pictures.frame import LONGEST_SIDE, Frame
from planemap.pictures.labels import LABEL_SIZE
from planemap.pictures.scene import GREY, INK, PALE, WHITE, Floats, Scene, Style, Text

_MOST_CARDS = 40
_MOST_VERTICES_ON_A_CARD = 40
_SWEEPS = 12


def has_cards(structures: Sized, vertices: Sized) -> bool:
    """Whether the structures are few and small enough to be drawn, each on a card."""
    return 0 < len(structures) <= _MOST_CARDS and 0 < len(vertices) <= _MOST_VERTICES_ON_A_CARD


def hasse_scene(fields: Fields) -> Scene:
    """Each structure is a small drawing at the graph's `positions`, or a dot if there are many."""
    structures = fields["lattice"].get("structures") or []
    index = {str(i): i for i in range(len(structures))}
    pairs = content.sound_items(fields["lattice"].get("covers"), content.index_pair)
    covers = np.array([[index[a], index[b]] for a, b in pairs if a in index and b in index], int)
    covers = covers.reshape(-1, 2)
    places = _layout(len(structures), covers)
    scene = Scene(title=f"Lattice of {len(structures):,} transversal structures")
    positions = content.sound_values((fields.get("positions") or {}).items(), exact_point)
    if has_cards(structures, positions):
        card = _paint_frames(scene, places, covers, len(positions))
        dots = Frame(list(positions.values())).place(positions.values())
        # Stretched to a square, the drawing stays plane.
        dots = (dots / np.maximum(dots.max(0), 1e-9) - 0.5) * (0.86 * card)
        _paint_cards(scene, fields, places, dict(zip(positions, dots, strict=True)))
    elif structures:
        extent = np.ptp(places, axis=0) + 1
        steps = np.minimum(np.clip(14 * extent.max(), 400, LONGEST_SIDE) / extent, 42)
        places *= steps
        scale = min(1.0, steps.min() / 14)
        scene.shapes(places[covers], Style(PALE, max(0.7 * scale, 0.1)))
        scene.dots(places, max(3.2 * scale, 0.4), Style(WHITE, 0.6 * scale, INK))
        _name_ends(scene, places, places[:, 1], (-13, 13))
    return scene


def _name_ends(scene: Scene, places: Floats, height: Floats, gaps: tuple[float, float]) -> None:
    if len(places) > 1:
        ends = places[[height.argmin(), height.argmax()]]
        for name, (x, y), gap in zip(("minimum", "maximum"), ends, gaps, strict=True):
            scene.texts.append(Text(name, x, y + gap, LABEL_SIZE))


def _paint_frames(scene: Scene, places: Floats, covers: Longs, vertex_count: int) -> float:
    """Move the places a card apart, and paint the cards' frames. Returns a card's side."""
    columns, rows = np.ptp(places, axis=0) + 1
    card: float = min(38 * vertex_count**0.5, LONGEST_SIDE / 1.4 / max(columns, rows))
    places *= 1.2 * card, 1.4 * card
    height, upward = places[:, 1].copy(), np.array([0, card / 2])
    gaps = -card / 2 - 9, card / 2 + 9
    # No page is high enough for a long chain, so that runs from left to right.
    if rows > max(4, 2 * columns):
        places[:], upward, gaps = places[:, ::-1].copy(), upward[::-1], (gaps[0], gaps[0])
    scene.shapes(places[covers] + np.array([upward, -upward]), Style(GREY, 1.4))
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * card / 2
    scene.shapes(places[:, None] + square, Style(PALE, 0.6, "#f8f9fb"))
    _name_ends(scene, places, height, gaps)
    return card


def _paint_cards(scene: Scene, fields: Fields, places: Floats, dots: Mapping[str, Floats]) -> None:
    """Edges on which all structures agree are thin, so that the flips stand out."""
    structures = [
        [(u, v, content.as_text(colour)) for u, v, colour in triples if u in dots and v in dots]
        for triples in fields["lattice"]["structures"]
    ]
    everywhere = set.intersection(*map(set, structures)) if len(structures) > 1 else set()
    edges = [(u, v) for u, v in content.edges_of(fields) if u in dots and v in dots]
    for place, triples in zip(places, structures, strict=True):
        coloured = {(min(u, v), max(u, v)) for u, v, _ in triples}
        border = [[dots[u] + place, dots[v] + place] for u, v in edges if (u, v) not in coloured]
        scene.shapes(border, Style(GREY, 0.6))
        for (is_fixed, weight), colour in product(((True, 0.5), (False, 1.15)), ("red", "blue")):
            chosen = [t for t in triples if t[2] == colour and (t in everywhere) == is_fixed]
            segments = np.array([[dots[u], dots[v]] for u, v, _ in chosen]).reshape(-1, 2, 2)
            paint_arrows(scene, segments + place, colour, weight)
        scene.dots(np.array(list(dots.values())) + place, 1.7, Style(fill=INK))


def _layout(count: int, covers: Longs) -> Floats:
    """A row for each rank. Sweeping up and down, each element moves toward its neighbours."""
    below: dict[int, list[int]] = {element: [] for element in range(count)}
    for lower, upper in covers.tolist():
        below[upper].append(lower)
    rank = np.zeros(count, int)
    with suppress(CycleError):
        for element in TopologicalSorter(below).static_order():
            rank[element] = max((rank[lower] + 1 for lower in below[element]), default=0)

    levels = range(rank.max(initial=-1) + 1)
    rows = [np.flatnonzero(rank == level) for level in levels]
    x = np.zeros(count)
    for sweep in range(2 * _SWEEPS + 1):
        source, target = covers.T if sweep % 2 == 0 else covers.T[::-1]
        degree = np.maximum(np.bincount(target, minlength=count), 1)
        for level in levels if sweep % 2 == 0 else reversed(levels):
            row, into = rows[level], rank[target] == level
            pull = np.bincount(target[into], x[source[into]], count)[row] / degree[row]
            x[row[np.lexsort((x[row], pull))]] = np.arange(len(row)) - (len(row) - 1) / 2
    return np.column_stack([x, rank])
