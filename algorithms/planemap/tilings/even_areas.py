"""Floating-point places at which the tiles have similar areas. They only propose; see `balancing`.

Newton's method lowers the energy of Garanzha, Kaporin, Kudryavtseva, Protais, Ray and Sokolov,
"Foldover-free maps in 50 lines of code". It is defined for collapsed tiles too, which matters: with
equal weights, the inner tiles of a nested graph are too small for a float to tell from a point.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from planemap.tilings.skeleton import Frame
from planemap.tilings.stretching import OUTLINE, equal_weights

Floats: TypeAlias = npt.NDArray[np.float64]
Indices: TypeAlias = npt.NDArray[np.intp]

_SHAPE_WEIGHT = 0.05  # of round tiles against equal areas
_CONTACT_WEIGHT = 0.1  # of keeping a flat point away from the ends of its piece of line
_MOST_STEPS = 300
_MOST_HALVINGS = 20
_SETTLED = 2e-3

# From a tile's corners (ax, ay, bx, by, cx, cy) to its sides, and to the gradient of its area.
_SIDES = np.kron(np.roll(np.eye(3), 1, axis=1) - np.eye(3), np.eye(2))
_AREA = (
    np.kron(np.roll(np.eye(3), 1, axis=1) - np.roll(np.eye(3), -1, axis=1), [[0, -1], [1, 0]]) / 2
)


class Layout(NamedTuple):
    places: Floats  # a row for each point
    shares: Floats  # how far each of `frame.between` lies from its first neighbour to its second

    def areas(self, frame: Frame) -> Floats:
        return _areas(self.places[np.array(frame.tiles)].reshape(-1, 6))


def even_layout(frame: Frame) -> Layout | None:
    """Places within OUTLINE that keep the flat points on their lines. None if some tile would not unfold."""
    try:
        return _Relaxation(frame).run()
    except RuntimeError:  # how SuperLU reports a singular matrix
        return None


class _Relaxation:
    """Works at the scale where the mean area is 1."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.tiles = np.array(frame.tiles)
        self.flat = np.array(list(frame.between), np.intp)
        self.ends = np.array(list(frame.between.values()), np.intp).reshape(-1, 2)
        outline = np.array(OUTLINE, float)
        self.scale = np.sqrt(len(self.tiles) / _areas(outline.reshape(1, 6))[0])
        self.outline = outline * self.scale

    def run(self) -> Layout | None:
        layout = self._barycentric()
        # The energy treats an area below `softness` as about that large.
        softness = 1.0
        for _ in range(_MOST_STEPS):
            energy = self._energy(layout, softness)
            layout, lowered = self._line_search(layout, softness, energy)
            gain = 1 - lowered / energy
            least = _areas(self._corners(layout)).min()
            if least > softness and gain < _SETTLED:
                break
            softness *= 0.5 if gain < 0.1 or least > softness else 0.95
            softness = max(softness, 1e-6)
        return Layout(layout.places / self.scale, layout.shares) if least > 0 else None

    def _barycentric(self) -> Layout:
        entries = [
            (point, other, -weight / sum(pulls.values()))
            for point, pulls in equal_weights(self.frame).items()
            for other, weight in pulls.items()
        ]
        pinned = np.zeros((self.frame.point_count, 2))
        pinned[list(self.frame.corners)] = self.outline
        rows, columns, values = np.array(entries).reshape(-1, 3).T
        places = _solve_with_unit_diagonal(rows, columns, values, pinned)
        return Layout(places, np.full(len(self.flat), 0.5))

    def _on_their_lines(self, places: Floats, shares: Floats) -> Layout:
        pinned = places.copy()
        pinned[self.flat] = 0
        pulls = np.column_stack((shares - 1, -shares)).ravel()
        rows = np.repeat(self.flat, 2)
        return Layout(_solve_with_unit_diagonal(rows, self.ends.ravel(), pulls, pinned), shares)

    def _corners(self, layout: Layout) -> Floats:
        return layout.places[self.tiles].reshape(-1, 6)

    def _energy(self, layout: Layout, softness: float) -> float:
        corners, shares = self._corners(layout), layout.shares
        areas = _areas(corners)
        squares = _SHAPE_WEIGHT * ((corners @ _SIDES.T) ** 2).sum(axis=1) + areas**2 + 1
        contacts = _CONTACT_WEIGHT * (1 / shares + 1 / (1 - shares))
        return float((squares / _softened(areas, softness)).sum() + contacts.sum())

    def _line_search(self, layout: Layout, softness: float, energy: float) -> tuple[Layout, float]:
        moves, slides = self._newton_step(layout, softness)
        for halvings in range(_MOST_HALVINGS):
            shares = layout.shares + slides / 2**halvings
            if ((shares > 0) & (shares < 1)).all():
                trial = self._on_their_lines(layout.places + moves / 2**halvings, shares)
                if (lowered := self._energy(trial, softness)) < energy:
                    return trial, lowered
        return layout, energy

    def _newton_step(self, layout: Layout, softness: float) -> tuple[Floats, Floats]:
        """Unknowns: the points' moves, the changes of share, and a multiplier for each constraint."""
        places, shares = layout
        gradients, hessians = _derivatives(self._corners(layout), softness)
        coordinates = (2 * self.tiles[:, :, None] + (0, 1)).reshape(-1, 6)
        slides = places.size + np.arange(len(shares))
        multipliers = places.size + len(shares) + np.arange(2 * len(shares)).reshape(-1, 2)
        size = places.size + 3 * len(shares)

        first, second = self.ends.T
        constraints = [
            (2 * self.flat[:, None] + (0, 1), np.ones(1)),
            (2 * first[:, None] + (0, 1), shares[:, None] - 1),
            (2 * second[:, None] + (0, 1), -shares[:, None]),
            (slides[:, None], places[first] - places[second]),
        ]
        blocks = [
            (coordinates[:, :, None], coordinates[:, None, :], hessians),
            (slides, slides, 2 * _CONTACT_WEIGHT * (shares**-3 + (1 - shares) ** -3)),
            *((multipliers, unknowns, factors) for unknowns, factors in constraints),
            *((unknowns, multipliers, factors) for unknowns, factors in constraints),
        ]
        spread = [np.broadcast_arrays(*block) for block in blocks]
        rows, columns, values = (np.concatenate([b[i].ravel() for b in spread]) for i in range(3))
        descent = -np.bincount(coordinates.ravel(), gradients.ravel(), size)
        descent[slides] = _CONTACT_WEIGHT * (shares**-2 - (1 - shares) ** -2)

        loose = np.ones(size, bool)
        loose[2 * np.array(self.frame.corners)[:, None] + (0, 1)] = False
        kept = loose[rows] & loose[columns]
        step = _solve(rows[kept], columns[kept], values[kept], ~loose + 0.0, descent * loose)
        return step[: places.size].reshape(-1, 2), step[slides]


def _areas(corners: Floats) -> Floats:
    areas: Floats = (corners @ _AREA * corners).sum(axis=1) / 2
    return areas


def _softened(areas: Floats, softness: float) -> Floats:
    """A positive stand-in for the area, equal to it where the area is well above `softness`."""
    sums = np.hypot(areas, softness) + np.abs(areas)
    return np.where(areas > 0, sums, softness**2 / sums) / 2


def _derivatives(corners: Floats, softness: float) -> tuple[Floats, Floats]:
    """Each tile's gradient, and the positive part of its Hessian. Its energy is |terms|² / area."""
    areas, area_slopes = _areas(corners), corners @ _AREA
    softened = _softened(areas, softness)
    log_slopes = area_slopes / np.hypot(areas, softness)[:, None]
    sides = np.sqrt(_SHAPE_WEIGHT) * _SIDES
    terms = np.column_stack((corners @ sides.T, areas, np.ones_like(areas)))
    slopes = np.zeros((len(corners), 8, 6))
    slopes[:, :6], slopes[:, 6] = sides, area_slopes
    pulls = terms[:, :, None] * log_slopes[:, None, :]
    gradients = (terms[:, :, None] * (2 * slopes - pulls)).sum(axis=1) / softened[:, None]
    slopes -= pulls
    return gradients, 2 * slopes.transpose(0, 2, 1) @ slopes / softened[:, None, None]


def _solve_with_unit_diagonal(
    rows: Indices, columns: Indices, values: Floats, known: Floats
) -> Floats:
    return _solve(rows, columns, values, np.ones(len(known)), known)


def _solve(
    rows: Indices, columns: Indices, values: Floats, diagonal: Floats, known: Floats
) -> Floats:
    """Solve the sparse system whose matrix is the sum of these entries and this diagonal."""
    each = np.arange(len(known))
    where = np.concatenate((rows, each)).astype(int), np.concatenate((columns, each)).astype(int)
    matrix = csc_array((np.concatenate((values, diagonal)), where), shape=(len(known),) * 2)
    solution: Floats = splu(matrix).solve(known)
    return solution
