"""Placing labels beside dots: clear of each other and of the dots, and mostly off the lines."""

from collections.abc import Sequence

import numpy as np

from planemap.pictures.lettering import text_width
from planemap.pictures.scene import Floats, Text

MOST_LABELS = 1000
LABEL_SIZE = 9.0

_CELL = 1.5
_ANGLES = np.radians(45 + 22.5 * np.arange(16))
_DIRECTIONS = np.tile(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), (2, 1))
_EXTRA_GAPS = np.repeat([0.0, 4.0], len(_ANGLES))
# What a label would rather cross, in cells of line, than stand where it may be misread.
_COST_OF_GAP, _COST_OF_AMBIGUITY = 2.0, 40.0


def place_labels(
    labels: Sequence[str], dots: Floats, radii: Floats, segments: Floats
) -> list[Text]:
    """A label for each dot, the first served first. Those that find no room are left out."""
    ink = _Ink(segments)
    taken = np.empty((0, 4))
    placed = []
    for index, label in enumerate(labels):
        half = np.array([text_width(label) / 2 + 0.08, 0.55]) * LABEL_SIZE
        gaps = radii[index] + 1.5 + _EXTRA_GAPS[:, None]
        lean = np.clip(_DIRECTIONS * 1.45, -1, 1)
        centres = dots[index] + _DIRECTIONS * gaps + lean * half

        near = np.abs(dots - dots[index]).max(1) < 2 * half.max() + 30
        near[index] = False
        offsets = np.maximum(np.abs(centres[:, None] - dots[near]) - half, 0)
        clearance = (np.linalg.norm(offsets, axis=2) - radii[near]).min(1, initial=np.inf)
        overlaps = np.abs(centres[:, None] - taken[:, :2]) < taken[:, 2:] + half + (1.5, 0)
        free = (clearance > 0.5) & ~overlaps.all(2).any(1)
        if not free.any():
            continue
        cost = ink.within(centres - half - 1, centres + half + 1) + _COST_OF_GAP * _EXTRA_GAPS
        cost += _COST_OF_AMBIGUITY * (clearance < _EXTRA_GAPS + 4.5)
        best = int(np.where(free, cost, np.inf).argmin())
        taken = np.vstack([taken, [*centres[best], *half]])
        placed.append(_text(label, centres[best], lean[best, 0]))
    return placed


def _text(label: str, centre: Floats, lean: float) -> Text:
    """The end beside the dot is the anchor, so that a narrower font stays as close to it."""
    x, y = centre
    if abs(lean) < 0.5:
        return Text(label, x, y, LABEL_SIZE, halo=True)
    x -= np.sign(lean) * text_width(label) * LABEL_SIZE / 2
    return Text(label, x, y, LABEL_SIZE, anchor="start" if lean > 0 else "end", halo=True)


def hidden_labels(count: int) -> list[str]:
    """A remark on the labels that were left out, if there are any."""
    return [f"No room for {count:,} of the labels."] if count else []


class _Ink:
    """How many cells of a box the segments pass through, by a table of sums."""

    def __init__(self, segments: Floats) -> None:
        self._shape = (segments.max((0, 1), initial=0) / _CELL).astype(int) + 2
        inked = np.zeros(self._shape, np.int32)
        for start, end in segments / _CELL:
            steps = np.linspace(0, 1, int(np.abs(end - start).max()) + 2)[:, None]
            inked[tuple((start + steps * (end - start) + 1).astype(int).T)] = 1
        self._sums = inked.cumsum(0, np.int32).cumsum(1, np.int32)

    def within(self, low: Floats, high: Floats) -> Floats:
        (x0, y0), (x1, y1) = (
            np.clip(np.floor(corner), 0, self._shape - 1).astype(int).T
            for corner in (low / _CELL, high / _CELL + 1)
        )
        sums = self._sums
        return np.asarray(sums[x1, y1] - sums[x0, y1] - sums[x1, y0] + sums[x0, y0], float)
