"""Floating-point places at which the tiles have similar areas. They only propose; see `balancing`.

Newton's method lowers the energy of Garanzha, Kaporin, Kudryavtseva, Protais, Ray and Sokolov,
"Foldover-free maps in 50 lines of code". It is defined for collapsed tiles too, which matters: with
equal weights, the inner tiles of a nested graph are too small for a float to tell from a point.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.deadline import NO_DEADLINE, Deadline
from planemap.tilings.skeleton import Frame
from planemap.tilings.stretching import OUTLINE, equal_weights

Floats: TypeAlias = npt.NDArray[np.float64]
Indices: TypeAlias = npt.NDArray[np.intp]

# The weight of round tiles against equal areas, times their number: a thin tile's sides grow so.
_ROUNDNESS = 0.5
_UNFOLDING_ROUNDNESS = 0.1
_UNFOLDED = 0.01  # the least area that counts as unfolded, over the softness
_FIRST_SOFTNESS = 3.0
_LEAST_SOFTNESS = 1e-6
_CONTACT_WEIGHT = 0.04  # of keeping a flat point away from the ends of its piece of line
_MOST_UNFOLDING_STEPS = 500
_MOST_ROUNDING_STEPS = 40
_MOST_HALVINGS = 20
_MOST_DENSE_UNKNOWNS = 80  # setting up a sparse system takes longer than solving so small a one
_SETTLED = 1e-3  # the gain of a step at which a stage ends

# From a tile's corners (ax, ay, bx, by, cx, cy) to its sides, and to the gradient of its area.
_SIDES = np.kron(np.roll(np.eye(3), 1, axis=1) - np.eye(3), np.eye(2))
_AREA = (
    np.kron(np.roll(np.eye(3), 1, axis=1) - np.roll(np.eye(3), -1, axis=1), [[0, -1], [1, 0]]) / 2
)


class _Layout(NamedTuple):
    places: Floats  # a row for each point
    shares: Floats  # how far each of `frame.between` lies from its first neighbour to its second


class _Aim(NamedTuple):
    softness: float  # an area below this counts as about this large
    roundness: float


def even_places(frame: Frame, deadline: Deadline = NO_DEADLINE) -> Floats | None:
    """Places within OUTLINE, with the flat points on their lines. None if a tile stays folded."""
    try:
        with np.errstate(all="ignore"):
            return _Relaxation(frame, deadline).run()
    except (RuntimeError, np.linalg.LinAlgError):  # how SuperLU and NumPy report a singular matrix
        return None


def tile_areas(frame: Frame, places: Floats) -> Floats:
    return _areas(places[np.array(frame.tiles)].reshape(-1, 6))


class _Relaxation:
    """Works at the scale where the mean area is 1."""

    def __init__(self, frame: Frame, deadline: Deadline) -> None:
        self.frame, self.deadline = frame, deadline
        self.tiles = np.array(frame.tiles)
        self.flat = np.array(list(frame.between), np.intp)
        self.ends = np.array(list(frame.between.values()), np.intp).reshape(-1, 2)
        outline = np.array(OUTLINE, float)
        self.scale = np.sqrt(len(self.tiles) / _areas(outline.reshape(1, 6))[0])
        self.outline = outline * self.scale

    def run(self) -> Floats | None:
        """First unfold the tiles, with little regard for shape; then round them, never folding."""
        layout = self._barycentric()
        count = len(self.tiles)
        aim = _Aim(softness=_FIRST_SOFTNESS, roundness=_UNFOLDING_ROUNDNESS / count)
        for _ in range(_MOST_UNFOLDING_STEPS):
            if (least := _areas(self._corners(layout)).min()) > _UNFOLDED * aim.softness:
                break
            layout, gain = self._improved(layout, aim)
            if gain < _SETTLED:
                if aim.softness < _LEAST_SOFTNESS:
                    return None
                aim = aim._replace(softness=aim.softness * 0.6)
        else:
            return None
        aim = _Aim(softness=least / 100, roundness=_ROUNDNESS / max(count, 20))
        for _ in range(_MOST_ROUNDING_STEPS):
            layout, gain = self._improved(layout, aim)
            if gain < _SETTLED:
                break
        places: Floats = layout.places / self.scale
        return places

    def _barycentric(self) -> _Layout:
        entries = [
            (point, other, -weight / sum(pulls.values()))
            for point, pulls in equal_weights(self.frame).items()
            for other, weight in pulls.items()
        ]
        pinned = np.zeros((self.frame.point_count, 2))
        pinned[list(self.frame.corners)] = self.outline
        rows, columns, values = np.array(entries).reshape(-1, 3).T
        places = _solve_with_unit_diagonal(rows, columns, values, pinned)
        return _Layout(places, np.full(len(self.flat), 0.5))

    def _on_their_lines(self, places: Floats, shares: Floats) -> _Layout:
        pinned = places.copy()
        pinned[self.flat] = 0
        pulls = np.column_stack((shares - 1, -shares)).ravel()
        rows = np.repeat(self.flat, 2)
        return _Layout(_solve_with_unit_diagonal(rows, self.ends.ravel(), pulls, pinned), shares)

    def _corners(self, layout: _Layout) -> Floats:
        corners: Floats = layout.places[self.tiles].reshape(-1, 6)
        return corners

    def _energy(self, layout: _Layout, aim: _Aim) -> float:
        corners, shares = self._corners(layout), layout.shares
        areas = _areas(corners)
        squares = aim.roundness * ((corners @ _SIDES.T) ** 2).sum(axis=1) + areas**2 + 1
        contacts = _CONTACT_WEIGHT * (1 / shares + 1 / (1 - shares))
        return float((squares / _softened(areas, aim.softness)).sum() + contacts.sum())

    def _improved(self, layout: _Layout, aim: _Aim) -> tuple[_Layout, float]:
        """A layout one step on, and the share of the energy saved for each full step."""
        self.deadline.check()
        energy = self._energy(layout, aim)
        moves, slides = self._newton_step(layout, aim)
        for halvings in range(_MOST_HALVINGS):
            shares = layout.shares + slides / 2**halvings
            if ((shares > 0) & (shares < 1)).all():
                trial = self._on_their_lines(layout.places + moves / 2**halvings, shares)
                if (lowered := self._energy(trial, aim)) < energy:
                    return trial, (1 - lowered / energy) * 2**halvings
        return layout, 0.0

    def _newton_step(self, layout: _Layout, aim: _Aim) -> tuple[Floats, Floats]:
        """Solve for the points' moves, the changes of share and the constraints' multipliers."""
        places, shares = layout
        gradients, hessians = _derivatives(self._corners(layout), aim)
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
        descent = np.zeros(size)
        np.subtract.at(descent, coordinates, gradients)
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


def _derivatives(corners: Floats, aim: _Aim) -> tuple[Floats, Floats]:
    """Each tile's gradient, and the positive part of its Hessian. Its energy is |terms|² / area."""
    areas, area_slopes = _areas(corners), corners @ _AREA
    softened = _softened(areas, aim.softness)
    log_slopes = area_slopes / np.hypot(areas, aim.softness)[:, None]
    sides = np.sqrt(aim.roundness) * _SIDES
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
    if (size := len(known)) <= _MOST_DENSE_UNKNOWNS:
        dense = np.bincount((rows * size + columns).astype(int), values, size * size)
        return np.asarray(np.linalg.solve(dense.reshape(size, size) + np.diag(diagonal), known))
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    each = np.arange(size)
    where = np.concatenate((rows, each)).astype(int), np.concatenate((columns, each)).astype(int)
    matrix = csc_array((np.concatenate((values, diagonal)), where), shape=(size, size))
    solution: Floats = splu(matrix).solve(known)
    return solution
