"""A magnified window beside a picture, on a fault that is too small to be seen in it.

Floats only find where to look. The window is cut out exactly, and can show a float's last place.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, pairwise
from math import log10
from typing import TypeAlias

import numpy as np

from planemap.exact import Number, Point
from planemap.pictures.frame import Frame
from planemap.pictures.labels import place_labels
from planemap.pictures.scene import ALARM, GREY, INK, WHITE, Floats, Scene, Style

Shape: TypeAlias = Sequence[Point]  # a segment, or a convex polygon

_PANEL, _GAP, _MARK = 150.0, 36.0, 6.0
# In points: a near miss and a whole fault below these lengths need the window.
_TOO_CLOSE, _TOO_SMALL = 2.5, 22.0
_MOST_IN_FOCUS, _MOST_MISSES, _MOST_LABELS = 40, 400, 8


@dataclass
class ClaimInfo:
    """What a picture shows, in exact coordinates, and where its witness points."""

    layers: list[tuple[Sequence[Shape], Style]] = field(default_factory=list)
    dots: Mapping[Point, str] = field(default_factory=dict)
    fault_points: Sequence[Point] = ()
    fault_lines: Sequence[Shape] = ()


def paint_zoom(scene: Scene, frame: Frame, side: float, subject: ClaimInfo) -> None:
    if (window := _window(frame, side, subject)) is None:
        return
    (x, y), radius = window
    left, _, width, _ = scene.page()
    spot = frame.place([(x, y)])[0] * side
    corner = np.array(
        [left + width + _GAP, max(min(spot[1] + _PANEL / 2, frame.extent[1] * side) - _PANEL, 0)]
    )

    def placed(points: Sequence[Point]) -> Floats:
        shares = [((u - x) / radius, (v - y) / radius) for u, v in points]
        return np.asarray((np.array(shares, float).reshape(-1, 2) + 1) * _PANEL / 2 + corner)

    def is_inside(point: Point) -> bool:
        return _may_reach([point], (x, y), radius)

    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    scene.shapes(
        [np.add([spot, corner], [(_MARK, 0), (0, _PANEL / 2)])], Style(GREY, 0.5, dashed=True)
    )
    scene.shapes([spot + (2 * square - 1) * _MARK], Style(GREY, 0.8))
    lines = [np.empty((0, 2, 2))]
    for shapes, style in subject.layers:
        for shape in (shape for shape in shapes if _may_reach(shape, (x, y), radius)):
            for piece in [shape] if style.fill else _sides(shape):
                if len(inside := _clipped(piece, (x, y), radius)) > 1:
                    corners = placed(inside if style.fill else [min(inside), max(inside)])
                    scene.shapes([corners], style)
                    lines += [corners[None]] * (not style.fill)
    scene.shapes([corner + square * _PANEL], Style(GREY, 0.8))
    dots = [point for point in subject.dots if is_inside(point)]
    scene.dots(placed(dots), 2.8, Style(WHITE, 0.65, INK))
    scene.dots(placed([*filter(is_inside, subject.fault_points)]), 7.5, Style(ALARM, 1.5))
    named = [point for point in dots if subject.dots[point]][:_MOST_LABELS]
    labels = [subject.dots[point] for point in named]
    scene.texts += place_labels(
        labels, placed(named), np.full(len(named), 7.5), np.concatenate(lines)
    )
    scene.remarks.append(f"The window is {length_text(2 * radius)} wide.")


def length_text(length: Number) -> str:
    """Two digits of a positive number of any size."""
    power = log10(length.numerator) - log10(length.denominator)
    return f"{10**power:.2g}" if abs(power) < 300 else f"1e{power:.0f}"


def _window(frame: Frame, side: float, subject: ClaimInfo) -> tuple[Point, Fraction] | None:
    """A centre and half a width: around the nearest miss at the fault, or around all of it."""
    focus = list(dict.fromkeys(chain(subject.fault_points, *subject.fault_lines)))
    is_whole = not focus
    focus = focus or list(subject.dots)
    if not 0 < len(focus) <= _MOST_IN_FOCUS:
        return None
    drawn = (side for shapes, _ in subject.layers for shape in shapes for side in _sides(shape))
    lines = list(dict.fromkeys([*drawn, *((point, point) for point in subject.dots)]))
    near = list(_near_misses(frame, side, focus, lines))
    if subject.dots:
        near += _near_misses(frame, side, list(subject.dots), subject.fault_lines)
    low, high = ([pick(axis) for axis in zip(*focus, strict=True)] for pick in (min, max))
    extent = max(high[0] - low[0], high[1] - low[1])
    is_small = (
        extent > 0 and not is_whole and np.ptp(frame.place(focus), axis=0).max() * side < _TOO_SMALL
    )
    if near and not (is_small and 20 * min(near)[0] > extent):
        distance, (x, y), (u, v) = min(near)
        return (Fraction(x + u, 2), Fraction(y + v, 2)), Fraction(3 * distance)
    centre = Fraction(low[0] + high[0], 2), Fraction(low[1] + high[1], 2)
    return (centre, Fraction(extent)) if is_small else None


def _near_misses(
    frame: Frame, side: float, points: Sequence[Point], lines: Sequence[Shape]
) -> Iterator[tuple[Number, Point, Point]]:
    """A distance, a point, and its foot on a line that it seems to touch, but does not."""
    ends = frame.place(chain(*lines)).reshape(-1, 2, 2) * side
    along, offsets = ends[:, 1] - ends[:, 0], frame.place(points)[:, None] * side - ends[:, 0]
    shares = ((offsets * along).sum(2) / np.maximum((along**2).sum(1), 1e-30)).clip(0, 1)
    gaps = np.linalg.norm(offsets - shares[..., None] * along, axis=2)
    pairs = ((points[i], *lines[k]) for i, k in np.argwhere(gaps < _TOO_CLOSE).tolist())
    apart = (triple for triple in pairs if triple[0] not in triple[1:])
    for _, (p, a, b) in zip(range(_MOST_MISSES), apart, strict=False):
        dx, dy = b[0] - a[0], b[1] - a[1]
        share = Fraction((p[0] - a[0]) * dx + (p[1] - a[1]) * dy, dx * dx + dy * dy or 1)
        share = min(max(share, Fraction(0)), Fraction(1))
        foot = a[0] + share * dx, a[1] + share * dy
        if distance := max(abs(foot[0] - p[0]), abs(foot[1] - p[1])):
            yield distance, p, foot


def _sides(shape: Shape) -> list[tuple[Point, Point]]:
    return list(pairwise([*shape, shape[0]] if len(shape) > 2 else shape))


def _may_reach(shape: Shape, centre: Point, radius: Fraction) -> bool:
    axes = zip(zip(*shape, strict=True), centre, strict=True)
    return all(min(axis) - middle <= radius >= middle - max(axis) for axis, middle in axes)


def _clipped(shape: Shape, centre: Point, radius: Fraction) -> list[Point]:
    """The part of a convex shape in the square, cut side by side."""
    corners = list(shape)
    for axis, sign in (0, 1), (0, -1), (1, 1), (1, -1):
        room = [radius - sign * (corner[axis] - centre[axis]) for corner in corners]
        kept: list[Point] = []
        for i, (x, y) in enumerate(corners):
            if room[i - 1] * room[i] < 0:
                share, (u, v) = room[i] / (room[i] - room[i - 1]), corners[i - 1]
                kept.append((x + share * (u - x), y + share * (v - y)))
            kept += [(x, y)] * (room[i] >= 0)
        corners = kept
    return corners
