"""Places labels beside dots: clear of each other and of the dots, and mostly off the lines.

Each label has a choice of 32 *spots*, in 16 directions from its dot and at two distances. It takes
the cheapest spot that is free. A box is held as its centre and its half width and half height.
"""

from collections.abc import Sequence

import numpy as np

from planemap.kernels import Flags, Longs
from planemap.pictures.lettering import text_width
from planemap.pictures.scene import Floats, Text

MOST_LABELS = 1000
LABEL_SIZE = 9.0

# These have an entry for each spot. The first spot is north-east, so that wins a tie.
_ANGLES = np.radians(45 + 22.5 * np.arange(16))
_DIRECTIONS = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (2, 1))
_EXTRA_GAPS = np.repeat([0.0, 4.0], len(_ANGLES))
# Where a label's centre lies, in its half sizes, from the point of it that faces the dot.
_LEANS = np.clip(_DIRECTIONS * 1.45, -1, 1)

# Lengths in points.
_GAP = 1.5  # from a label to its own dot, and sideways to another label
_LEAST_CLEARANCE = 0.5  # from a label to another dot
_AMBIGUOUS_CLEARANCE = 4.5  # a label that is closer to another dot may seem to be that dot's
_CELL = 1.5  # the side of a cell in the raster of lines

# A spot costs 1 for each cell of line that it covers, and these besides.
_COST_OF_GAP = 2.0  # for each point of extra gap
_COST_OF_AMBIGUITY = 40.0


def place_labels(
    labels: Sequence[str], dots: Floats, radii: Floats, segments: Floats
) -> list[Text]:
    """Place the label of each dot, in their order. A label that finds no free spot is left out."""
    lines = _LineRaster(segments)
    taken = np.empty((0, 4))  # the boxes of the labels so far
    placed = []
    for index, label in enumerate(labels):
        half_size = np.array([text_width(label) / 2 + 0.08, 0.55]) * LABEL_SIZE
        gaps = radii[index] + _GAP + _EXTRA_GAPS[:, None]
        centres = dots[index] + _DIRECTIONS * gaps + _LEANS * half_size

        clearance = _clearance_from_other_dots(centres, half_size, dots, radii, index)
        is_free = (clearance > _LEAST_CLEARANCE) & ~_overlaps_any(centres, half_size, taken)
        if not is_free.any():
            continue
        cost = lines.cells_within(centres - half_size - 1, centres + half_size + 1)
        cost += _COST_OF_GAP * _EXTRA_GAPS
        cost[clearance < _EXTRA_GAPS + _AMBIGUOUS_CLEARANCE] += _COST_OF_AMBIGUITY
        best = int(np.where(is_free, cost, np.inf).argmin())
        taken = np.vstack([taken, [*centres[best], *half_size]])
        placed.append(_label_text(label, centres[best], _LEANS[best, 0]))
    return placed


def _clearance_from_other_dots(
    centres: Floats, half_size: Floats, dots: Floats, radii: Floats, index: int
) -> Floats:
    """The distance from each box to the rim of the nearest dot, other than the dot `index`."""
    is_near = np.abs(dots - dots[index]).max(axis=1) < 2 * half_size.max() + 30
    is_near[index] = False
    offsets = np.maximum(np.abs(centres[:, None] - dots[is_near]) - half_size, 0)
    distances = np.linalg.norm(offsets, axis=2) - radii[is_near]
    clearance: Floats = distances.min(axis=1, initial=np.inf)
    return clearance


def _overlaps_any(centres: Floats, half_size: Floats, taken: Floats) -> Flags:
    """Whether each box overlaps one of the boxes that are taken."""
    taken_centres = taken[:, :2]
    taken_half_sizes = taken[:, 2:]
    least_offsets = taken_half_sizes + half_size + (_GAP, 0)
    overlaps_on_axis = np.abs(centres[:, None] - taken_centres) < least_offsets
    overlaps = np.asarray(overlaps_on_axis.all(axis=2))  # a column for each box that is taken
    return np.asarray(overlaps.any(axis=1))


def _label_text(label: str, centre: Floats, lean_to_right: float) -> Text:
    """The label, anchored at the end beside its dot, so that it stays close in a narrower font."""
    x, y = centre
    if abs(lean_to_right) < 0.5:
        return Text(label, x, y, LABEL_SIZE, halo=True)
    half_width = text_width(label) * LABEL_SIZE / 2
    if lean_to_right > 0:
        return Text(label, x - half_width, y, LABEL_SIZE, anchor="start", halo=True)
    return Text(label, x + half_width, y, LABEL_SIZE, anchor="end", halo=True)


def remarks_on_hidden(count: int) -> list[str]:
    """A remark on the labels that were left out, if there are any."""
    return [f"No room for {count:,} of the labels."] if count else []


class _LineRaster:
    """The cells that segments pass through, as a summed-area table, to count them in any box."""

    def __init__(self, segments: Floats) -> None:
        top_right = segments.max(axis=(0, 1), initial=0)
        self._shape = (top_right / _CELL).astype(int) + 2
        inked = np.zeros(self._shape, np.int32)
        for start, end in segments / _CELL:
            sample_count = int(np.abs(end - start).max()) + 2
            shares = np.linspace(0, 1, sample_count)[:, None]
            # Cells count from 1, so that the sums start with a row and a column of zeros.
            xs, ys = (start + shares * (end - start) + 1).astype(int).T
            inked[xs, ys] = 1
        self._sums = inked.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)

    def cells_within(self, low: Floats, high: Floats) -> Floats:
        """Count the cells of line in each box, given by its lower left and upper right corners."""
        x0, y0 = self._indices(low / _CELL).T
        x1, y1 = self._indices(high / _CELL + 1).T
        sums = self._sums
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0], float)

    def _indices(self, cells: Floats) -> Longs:
        indices: Longs = np.clip(np.floor(cells), 0, self._shape - 1).astype(int)
        return indices
