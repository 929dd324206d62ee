"""Adds a magnified window beside a picture, on a fault that is too small to be seen in it.

The *window* is a square in exact coordinates, and the *panel* is the square on the page that shows
it. A *near miss* is a point that seems to lie on a line in the picture, but does not.

Floats only find where to look. The window is cut out exactly, and can show a float's last place.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice, pairwise
from math import log10
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.exact import Number, Point
from planemap.pictures.frame import Frame
from planemap.pictures.labels import place_labels
from planemap.pictures.scene import ALARM, GREY, INK, WHITE, Floats, Scene, Style
from planemap.pictures.symbols import DOT_RADIUS, RING_RADIUS

Shape: TypeAlias = Sequence[Point]  # a segment, or a convex polygon

# Lengths on the page, in points.
_PANEL_SIDE = 150.0
_GAP_TO_PANEL = 36.0
_MARKER_RADIUS = 6.0  # of the small square that marks the window's place in the picture
_TOO_CLOSE = 2.5  # a point that is closer to a line seems to lie on it
_TOO_SMALL = 22.0  # a fault that is smaller cannot be made out

# A window on the whole fault shows a near miss too, unless the fault is this many times as large.
_MOST_FAULT_TO_MISS = 20
_MOST_IN_FOCUS = 40
_MOST_MISSES = 400
_MOST_LABELS = 8

_UNIT_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])


class Layer(NamedTuple):
    shapes: Sequence[Shape]
    style: Style


@dataclass(frozen=True)
class ExactPicture:
    """What a picture shows, in exact coordinates, and where its witness points."""

    layers: Sequence[Layer]  # from the bottom up
    dots: Mapping[Point, str]  # each with its label
    fault_points: Sequence[Point]
    fault_lines: Sequence[Shape]  # segments


class _NearMiss(NamedTuple):
    distance: Number  # the greater of the differences in x and in y
    point: Point
    foot: Point  # the nearest point of the line


class _Window(NamedTuple):
    centre: Point
    radius: Fraction  # half of its side

    def may_meet(self, shape: Shape) -> bool:
        """Whether the window meets the box around a shape."""
        for axis in (0, 1):
            offsets = [corner[axis] - self.centre[axis] for corner in shape]
            if min(offsets) > self.radius or max(offsets) < -self.radius:
                return False
        return True

    def contains(self, point: Point) -> bool:
        return self.may_meet([point])

    def clip(self, shape: Shape) -> list[Point]:
        """The corners of the part of a shape that is in the window, which cuts it side by side."""
        corners = list(shape)
        for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)):
            # How far each corner is on the inner side of this side of the window.
            depth = [self.radius - sign * (corner[axis] - self.centre[axis]) for corner in corners]
            kept: list[Point] = []
            for i, (x, y) in enumerate(corners):
                if depth[i - 1] * depth[i] < 0:  # the way from the last corner crosses the side
                    last_x, last_y = corners[i - 1]
                    share = depth[i] / (depth[i] - depth[i - 1])
                    kept.append((x + share * (last_x - x), y + share * (last_y - y)))
                if depth[i] >= 0:
                    kept.append((x, y))
            corners = kept
        return corners


class _Panel(NamedTuple):
    window: _Window
    corner: Floats  # the lower left one, on the page

    def place(self, points: Sequence[Point]) -> Floats:
        """The page coordinates at which the panel shows exact points."""
        (centre_x, centre_y), radius = self.window
        offsets = [((x - centre_x) / radius, (y - centre_y) / radius) for x, y in points]
        from_corner = np.array(offsets, float).reshape(-1, 2) + 1  # from 0 to 2
        return np.asarray(from_corner * _PANEL_SIDE / 2 + self.corner)


def paint_zoom(scene: Scene, frame: Frame, side: float, picture: ExactPicture) -> None:
    """Add a panel to the right of the scene, unless the fault is plain to see without one."""
    window = _choose_window(frame, side, picture)
    if window is None:
        return
    # The panel is level with the window, as far as the top and bottom of the picture allow.
    spot = frame.place([window.centre])[0] * side
    page = scene.page()
    top = min(spot[1] + _PANEL_SIDE / 2, frame.extent[1] * side)
    corner = np.array([page.left + page.width + _GAP_TO_PANEL, max(top - _PANEL_SIDE, 0)])
    panel = _Panel(window, corner)

    marker = spot + (2 * _UNIT_SQUARE - 1) * _MARKER_RADIUS
    marker_to_panel = np.add([spot, corner], [(_MARKER_RADIUS, 0), (0, _PANEL_SIDE / 2)])
    scene.add_shapes([marker_to_panel], Style(GREY, 0.5, dashed=True))
    scene.add_shapes([marker], Style(GREY, 0.8))
    lines = []
    for layer in picture.layers:
        lines += _paint_layer(scene, panel, layer)
    scene.add_shapes([corner + _UNIT_SQUARE * _PANEL_SIDE], Style(GREY, 0.8))
    _paint_dots(scene, panel, picture, np.array(lines).reshape(-1, 2, 2))
    scene.remarks.append(f"The window is {_length_text(2 * window.radius)} wide.")


def _paint_layer(scene: Scene, panel: _Panel, layer: Layer) -> list[Floats]:
    """Paint what the window holds of a layer. Return the lines among it, for labels to avoid."""
    window = panel.window
    lines = []
    for shape in layer.shapes:
        if not window.may_meet(shape):
            continue
        if layer.style.fill:
            corners = window.clip(shape)
            if len(corners) > 1:
                scene.add_shapes([panel.place(corners)], layer.style)
            continue
        for segment in _segments_of(shape):
            ends = window.clip(segment)  # it is cut as a closed shape, so an end may repeat
            if len(ends) > 1:
                line = panel.place([min(ends), max(ends)])
                scene.add_shapes([line], layer.style)
                lines.append(line)
    return lines


def _paint_dots(scene: Scene, panel: _Panel, picture: ExactPicture, lines: Floats) -> None:
    """Paint the dots in the window, the rings of the fault, and a few labels off these lines."""
    dots = [point for point in picture.dots if panel.window.contains(point)]
    rings = [point for point in picture.fault_points if panel.window.contains(point)]
    scene.add_dots(panel.place(dots), DOT_RADIUS, Style(WHITE, 0.65, fill=INK))
    scene.add_dots(panel.place(rings), RING_RADIUS, Style(ALARM, 1.5))
    named = [point for point in dots if picture.dots[point]][:_MOST_LABELS]
    labels = [picture.dots[point] for point in named]
    radii = np.full(len(named), RING_RADIUS)
    scene.texts += place_labels(labels, panel.place(named), radii, lines)


def _length_text(length: Number) -> str:
    """Spell a positive number with two digits, or as a power of ten if no float can hold it."""
    power = log10(length.numerator) - log10(length.denominator)
    return f"{10**power:.2g}" if abs(power) < 300 else f"1e{power:.0f}"


def _choose_window(frame: Frame, side: float, picture: ExactPicture) -> _Window | None:
    """A window on the nearest miss at the fault, or on the whole fault if that is small.

    If the witness points nowhere, near misses are sought at all dots.
    """
    fault = list(dict.fromkeys(chain(picture.fault_points, *picture.fault_lines)))
    focus = fault or list(picture.dots)
    if not 0 < len(focus) <= _MOST_IN_FOCUS:
        return None
    misses = list(_near_misses(frame, side, focus, _all_segments(picture)))
    if picture.dots:
        misses += _near_misses(frame, side, list(picture.dots), picture.fault_lines)
    whole = _window_on_small_fault(frame, side, fault)
    if not misses:
        return whole
    miss = min(misses)
    if whole is not None and whole.radius < _MOST_FAULT_TO_MISS * miss.distance:
        return whole
    return _Window(_midpoint(miss.point, miss.foot), Fraction(3 * miss.distance))


def _window_on_small_fault(frame: Frame, side: float, fault: list[Point]) -> _Window | None:
    """A window twice as wide as the fault, if that is more than a point but too small to see."""
    if len(fault) < 2 or np.ptp(frame.place(fault), axis=0).max() * side >= _TOO_SMALL:
        return None
    xs = [x for x, _ in fault]
    ys = [y for _, y in fault]
    low = (min(xs), min(ys))
    high = (max(xs), max(ys))
    extent = max(high[0] - low[0], high[1] - low[1])
    return _Window(_midpoint(low, high), Fraction(extent))


def _midpoint(a: Point, b: Point) -> Point:
    return Fraction(a[0] + b[0], 2), Fraction(a[1] + b[1], 2)


def _all_segments(picture: ExactPicture) -> list[Shape]:
    """Each segment of the picture once. A dot counts as a segment without length."""
    segments: list[Shape] = []
    for layer in picture.layers:
        for shape in layer.shapes:
            segments += _segments_of(shape)
    segments += [(point, point) for point in picture.dots]
    return list(dict.fromkeys(segments))


def _segments_of(shape: Shape) -> list[tuple[Point, Point]]:
    """The sides of a polygon, or the segment itself."""
    if len(shape) > 2:
        return list(pairwise([*shape, shape[0]]))
    return list(pairwise(shape))


def _near_misses(
    frame: Frame, side: float, points: Sequence[Point], segments: Sequence[Shape]
) -> Iterator[_NearMiss]:
    """Yield the near misses between these points and segments, up to a limit."""
    is_close = _distances_on_page(frame, side, points, segments) < _TOO_CLOSE
    close_pairs = ((points[i], segments[k]) for i, k in np.argwhere(is_close).tolist())
    suspects = ((point, ends) for point, ends in close_pairs if point not in ends)
    for point, (a, b) in islice(suspects, _MOST_MISSES):
        foot = _nearest_on_segment(point, a, b)
        dx = Fraction(foot[0] - point[0])
        dy = Fraction(foot[1] - point[1])
        distance = max(abs(dx), abs(dy))
        if distance > 0:
            yield _NearMiss(distance, point, foot)


def _distances_on_page(
    frame: Frame, side: float, points: Sequence[Point], segments: Sequence[Shape]
) -> Floats:
    """A table of distances in floats, with a row for each point and a column for each segment."""
    ends = frame.place(chain.from_iterable(segments)).reshape(-1, 2, 2) * side
    along = ends[:, 1] - ends[:, 0]
    offsets = frame.place(points)[:, None] * side - ends[:, 0]
    squared_lengths = np.maximum((along**2).sum(axis=1), 1e-30)
    shares = ((offsets * along).sum(axis=2) / squared_lengths).clip(0, 1)
    return np.asarray(np.linalg.norm(offsets - shares[..., None] * along, axis=2))


def _nearest_on_segment(point: Point, a: Point, b: Point) -> Point:
    """The point of the segment from a to b that is nearest to this point, exactly."""
    if a == b:
        return a
    dx = b[0] - a[0]
    dy = b[1] - a[1]
    share = Fraction((point[0] - a[0]) * dx + (point[1] - a[1]) * dy, dx * dx + dy * dy)
    share = min(max(share, Fraction(0)), Fraction(1))
    return a[0] + share * dx, a[1] + share * dy
