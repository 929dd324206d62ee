"""The Hasse diagram of the lattice of transversal structures.

Each structure is a *card*, which is a small drawing in a square, or only a dot if there are many.
A line joins it to each structure that covers it.
"""

from collections.abc import Mapping, Sized
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

import numpy as np

from planemap.exact import Point, exact_point
from planemap.kernels import Longs
from planemap.pictures import content
from planemap.pictures.content import Fields, Pair
from planemap.pictures.frame import LONGEST_SIDE, Frame
from planemap.pictures.labels import LABEL_SIZE
from planemap.pictures.scene import GREY, INK, PALE, WHITE, Floats, Scene, Style, Text
from planemap.pictures.symbols import paint_arrows

_Triple: TypeAlias = tuple[str, str, str]  # tail, head, colour

_MOST_CARDS = 40
_MOST_VERTICES_ON_A_CARD = 40
_CARD_COLOUR = "#f8f9fb"
# These three are multiples of a card's side.
_COLUMN_STEP = 1.2
_ROW_STEP = 1.4
_DRAWING_SIDE = 0.86
# The distances between dots, in points. Dots shrink if they must be closer than usual.
_USUAL_DOT_STEP = 14
_WIDEST_DOT_STEP = 42
_SWEEPS = 25  # odd, so that the last one runs upward like the first


def has_cards(structures: Sized, vertices: Sized) -> bool:
    """Whether the structures are few and small enough to be drawn, each on a card."""
    return 0 < len(structures) <= _MOST_CARDS and 0 < len(vertices) <= _MOST_VERTICES_ON_A_CARD


def hasse_scene(fields: Fields) -> Scene:
    """The diagram of the document's `lattice`. Cards show the graph at its `positions`."""
    structures = fields["lattice"].get("structures") or []
    covers = _covers(fields, len(structures))
    layout = _layout(len(structures), covers)
    scene = Scene(title=f"Lattice of {len(structures):,} transversal structures")
    positions = content.readable_values((fields.get("positions") or {}).items(), exact_point)
    if has_cards(structures, positions):
        centres, card_side = _paint_blank_cards(scene, layout, covers, len(positions))
        _paint_structures(scene, fields, centres, _dots_on_a_card(positions, card_side))
    elif structures:
        _paint_as_dots(scene, layout, covers)
    return scene


def _covers(fields: Fields, count: int) -> Longs:
    """A row for each cover, with the indices of the lower and the upper structure."""
    index = {str(i): i for i in range(count)}
    pairs = content.readable_items(fields["lattice"].get("covers"), content.index_pair)
    rows = [[index[a], index[b]] for a, b in pairs if a in index and b in index]
    return np.array(rows, int).reshape(-1, 2)


def _paint_as_dots(scene: Scene, layout: Floats, covers: Longs) -> None:
    columns_and_rows = np.ptp(layout, axis=0) + 1
    side = np.clip(_USUAL_DOT_STEP * columns_and_rows.max(), 400, LONGEST_SIDE)
    steps = np.minimum(side / columns_and_rows, _WIDEST_DOT_STEP)
    centres = layout * steps
    scale = min(1.0, steps.min() / _USUAL_DOT_STEP)
    scene.add_shapes(centres[covers], Style(PALE, max(0.7 * scale, 0.1)))
    scene.add_dots(centres, max(3.2 * scale, 0.4), Style(WHITE, 0.6 * scale, fill=INK))
    _name_extremes(scene, layout, centres, minimum_offset=-13, maximum_offset=13)


def _paint_blank_cards(
    scene: Scene, layout: Floats, covers: Longs, vertex_count: int
) -> tuple[Floats, float]:
    """Paint the squares and the lines between them. Return their centres, and their side."""
    columns, rows = np.ptp(layout, axis=0) + 1
    side: float = min(38 * vertex_count**0.5, LONGEST_SIDE / _ROW_STEP / max(columns, rows))
    centres = layout * (_COLUMN_STEP * side, _ROW_STEP * side)
    to_rim = np.array([0, side / 2])  # from a card's centre towards the cards that cover it
    clear_of_card = side / 2 + LABEL_SIZE
    maximum_offset = clear_of_card
    # No page is high enough for a long chain, so that runs from left to right.
    if rows > max(4, 2 * columns):
        centres = centres[:, ::-1]
        to_rim = to_rim[::-1]
        maximum_offset = -clear_of_card
    scene.add_shapes(centres[covers] + np.array([to_rim, -to_rim]), Style(GREY, 1.4))
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * side / 2
    scene.add_shapes(centres[:, None] + square, Style(PALE, 0.6, fill=_CARD_COLOUR))
    _name_extremes(scene, layout, centres, -clear_of_card, maximum_offset)
    return centres, side


def _name_extremes(
    scene: Scene, layout: Floats, centres: Floats, minimum_offset: float, maximum_offset: float
) -> None:
    """Write "minimum" and "maximum" at these heights above the centres of those two."""
    if len(centres) < 2:
        return
    rank = layout[:, 1]
    x, y = centres[rank.argmin()]
    scene.texts.append(Text("minimum", x, y + minimum_offset, LABEL_SIZE))
    x, y = centres[rank.argmax()]
    scene.texts.append(Text("maximum", x, y + maximum_offset, LABEL_SIZE))


def _dots_on_a_card(positions: Mapping[str, Point], card_side: float) -> dict[str, Floats]:
    """The place of each vertex, from a card's centre. Stretching keeps the drawing plane."""
    unit_dots = Frame(list(positions.values())).place(positions.values())
    stretched_to_square = unit_dots / np.maximum(unit_dots.max(axis=0), 1e-9)
    dots = (stretched_to_square - 0.5) * (_DRAWING_SIDE * card_side)
    return dict(zip(positions, dots, strict=True))


def _paint_structures(
    scene: Scene, fields: Fields, centres: Floats, dots: Mapping[str, Floats]
) -> None:
    """Draw each structure on its card. Arrows that all share are thin, so that flips stand out."""
    structures = [_placed_triples(triples, dots) for triples in fields["lattice"]["structures"]]
    shared: set[_Triple] = set()
    if len(structures) > 1:
        shared = set(structures[0]).intersection(*structures[1:])
    edges = [(u, v) for u, v in content.edges_of(fields) if u in dots and v in dots]

    for centre, triples in zip(centres, structures, strict=True):
        coloured = {content.undirected(u, v) for u, v, _ in triples}
        border = [edge for edge in edges if edge not in coloured]
        scene.add_shapes(_segments(border, dots) + centre, Style(GREY, 0.6))
        fixed = [triple for triple in triples if triple in shared]
        flipping = [triple for triple in triples if triple not in shared]
        for group, weight in ((fixed, 0.5), (flipping, 1.15)):
            for colour in ("red", "blue"):
                arrows = [(u, v) for u, v, its_colour in group if its_colour == colour]
                paint_arrows(scene, _segments(arrows, dots) + centre, colour, weight)
        scene.add_dots(np.array(list(dots.values())) + centre, 1.7, Style(fill=INK))


def _placed_triples(triples: list[_Triple], dots: Mapping[str, Floats]) -> list[_Triple]:
    return [(u, v, content.as_text(colour)) for u, v, colour in triples if u in dots and v in dots]


def _segments(edges: list[Pair], dots: Mapping[str, Floats]) -> Floats:
    return np.array([[dots[u], dots[v]] for u, v in edges]).reshape(-1, 2, 2)


def _layout(count: int, covers: Longs) -> Floats:
    """The column and the row of each structure. The row is its rank, and is centred on column 0.

    To make few lines cross, sweeps run up and down in turn. They sort each row by the mean column
    of each structure's neighbours in the rows that the sweep has passed.
    """
    rank = _ranks(count, covers)
    levels = range(rank.max(initial=-1) + 1)
    rows = [np.flatnonzero(rank == level) for level in levels]
    lower, upper = covers.T
    column = np.zeros(count)
    for sweep in range(_SWEEPS):
        if sweep % 2 == 0:
            source, target, order = lower, upper, levels
        else:
            source, target, order = upper, lower, levels[::-1]
        degree = np.maximum(np.bincount(target, minlength=count), 1)
        for level in order:
            row = rows[level]
            into_row = rank[target] == level
            total = np.bincount(target[into_row], weights=column[source[into_row]], minlength=count)
            mean = total[row] / degree[row]
            left_to_right = row[np.lexsort((column[row], mean))]  # ties keep their order
            column[left_to_right] = np.arange(len(row)) - (len(row) - 1) / 2
    return np.column_stack([column, rank])


def _ranks(count: int, covers: Longs) -> Longs:
    """The length of the longest chain below each structure. All are 0 if the covers are cyclic."""
    below: dict[int, list[int]] = {element: [] for element in range(count)}
    for lower, upper in covers.tolist():
        below[upper].append(lower)
    rank = np.zeros(count, int)
    with suppress(CycleError):
        for element in TopologicalSorter(below).static_order():
            rank[element] = max((rank[lower] + 1 for lower in below[element]), default=0)
    return rank
