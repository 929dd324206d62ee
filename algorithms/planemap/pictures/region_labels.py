"""Fits a label inside a rectangle or a triangle, turned or wrapped if that lets it be larger."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from planemap.pictures.frame import largest_side
from planemap.pictures.lettering import text_width, wrapped
from planemap.pictures.scene import Floats, Text

# Sizes of text, in points.
_SMALLEST = 5.0
_USUAL = 8.0
_AMPLE = 9.0  # a label that reaches this is not turned or wrapped to grow further
_LARGEST = 11.0

# Lengths in ems.
_LINE_HEIGHT = 1.15
_PADDING = 0.45

_WRAPPED_WIDTH = 0.62  # as a share of the label's width on one line


class Fit(NamedTuple):
    """A way to write a label inside a region, in unit coordinates."""

    size: float  # of the largest text that has room
    centre: Floats
    degrees: float
    lines: list[str]


def fits_in_region(label: str, corners: Floats) -> Iterator[Fit]:
    """Yield the ways to write the label in a region, the easiest to read first.

    It is level or runs along the longest side, and is whole or wrapped. A flat region has no way.
    """
    sides = np.roll(corners, -1, axis=0) - corners
    lengths = np.hypot(sides[:, 0], sides[:, 1])
    turn = sides[0, 0] * sides[1, 1] - sides[0, 1] * sides[1, 0]  # positive if counterclockwise
    if abs(turn) < 1e-12:
        return
    left_normals = sides[:, ::-1] * (-1, 1) / lengths[:, None]
    inward = np.sign(turn) * left_normals
    x, y = sides[lengths.argmax()]
    slant = 90 - (90 - np.degrees(np.arctan2(y, x))) % 180  # above -90, and at most 90
    angles = [0.0] if slant == 0 else [0.0, slant]
    for degrees in angles:
        yield _largest_fit([label], degrees, corners, inward)
        lines = wrapped(label, _WRAPPED_WIDTH * text_width(label))
        yield _largest_fit(lines, degrees, corners, inward)


def _largest_fit(lines: list[str], degrees: float, corners: Floats, inward: Floats) -> Fit:
    """Fit the box around these lines into the region whose sides have these inward normals."""
    angle = np.radians(degrees)
    axes = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    width = max(text_width(line) for line in lines) + _PADDING
    height = _LINE_HEIGHT * len(lines) + 0.1
    # How far the box reaches from its centre towards each side, if the text has size 1.
    reach = np.abs(inward @ axes) @ np.array([width, height]) / 2

    def distances_to_sides(point: Floats) -> Floats:
        return np.asarray(((point - corners) * inward).sum(axis=1))

    centre = corners.mean(axis=0)
    if len(corners) == 3:
        # The largest box touches all three sides: three equations for its shift and its size.
        equations = np.column_stack([-inward, reach])
        centre += np.linalg.solve(equations, distances_to_sides(centre))[:2]
    size = (distances_to_sides(centre) / reach).min()
    return Fit(float(size), centre, float(degrees), lines)


def side_for_labels(fits_of_labels: Collection[list[Fit]], elongation: float) -> float:
    """The side of a canvas on which all labels can be read, and nine in ten have the usual size.

    Labels that would be too small even on the largest canvas play no part.
    """
    least = 130 + 40 * len(fits_of_labels) ** 0.5
    largest = largest_side(len(fits_of_labels), elongation)
    sizes = np.array([_largest_size(fits) for fits in fits_of_labels if fits])
    sizes = sizes[sizes * largest > _SMALLEST]
    if len(sizes) == 0:
        return float(least)
    needed = max(_USUAL / np.quantile(sizes, 0.1), 1.3 * _SMALLEST / sizes.min())
    return float(min(max(needed, least), largest))


def _largest_size(fits: list[Fit]) -> float:
    return max(fit.size for fit in fits)


def write_label(fits: list[Fit], side: float) -> list[Text]:
    """The lines of a label in its best fit, on a canvas with this side. Without room, none."""
    if not fits:
        return []
    # Rounding lets the first, which is the easiest to read, win among fits that are all but equal.
    fit = max(fits, key=lambda fit: round(min(fit.size * side, _AMPLE), 3))
    size = min(fit.size * side, _LARGEST)
    if size < _SMALLEST:
        return []
    angle = np.radians(fit.degrees)
    to_next_line = np.array([np.sin(angle), -np.cos(angle)]) * size * _LINE_HEIGHT
    middle_row = (len(fit.lines) - 1) / 2
    texts = []
    for row, line in enumerate(fit.lines):
        x, y = fit.centre * side + (row - middle_row) * to_next_line
        texts.append(Text(line, x, y, size, degrees=fit.degrees))
    return texts
