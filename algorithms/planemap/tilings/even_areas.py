"""Floating-point places at which the tiles have similar areas. `balancing.py` makes them exact.

Newton's method lowers the energy of Garanzha, Kaporin, Kudryavtseva, Protais, Ray and Sokolov,
"Foldover-free maps in 50 lines of code". It is defined for collapsed tiles too, which matters: with
equal weights, the inner tiles of a nested graph are too small for a float to tell from a point.

At the scale where the mean area is 1, the energy of a tile is

    (roundness · (sum of its squared sides) + area² + 1) / softened area.

It is least for a well-shaped tile with an area near 1. The *softened* area is always positive, and
is tiny for a *folded* tile, whose true area is negative. Each flat point stays on the line between
its two neighbours, and its *share* says how far along it lies. One more term of the energy keeps
the shares away from 0 and 1.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.deadline import NO_DEADLINE, Deadline
from planemap.tilings.skeleton import Frame
from planemap.tilings.stretching import OUTLINE, equal_weights

Floats: TypeAlias = npt.NDArray[np.float64]
Indices: TypeAlias = npt.NDArray[np.intp]

# The weight of well-shaped tiles against equal areas. It is divided by the number of tiles, since
# the squared sides of a thin tile grow with that number.
_ROUNDNESS = 0.5
_UNFOLDING_ROUNDNESS = 0.1
_LEAST_ROUNDNESS_DIVISOR = 20
_UNFOLDED = 0.01  # a tile counts as unfolded once its area is this many times the softness
_FIRST_SOFTNESS = 3.0
_SOFTNESS_DECAY = 0.6
_LEAST_SOFTNESS = 1e-6
_CONTACT_WEIGHT = 0.04  # the weight of keeping a flat point away from its neighbours on its line
_MOST_UNFOLDING_STEPS = 500
_MOST_SHAPING_STEPS = 40
_MOST_HALVINGS = 20
_MOST_DENSE_UNKNOWNS = 80  # setting up a sparse system takes longer than solving so small a one
_SETTLED = 1e-3  # a step that gains less than this has come close enough to a minimum

# A tile's corners are held as one row c = (ax, ay, bx, by, cx, cy). Then `c @ _SIDES.T` has its
# three sides as vectors, and `c @ _AREA` is the gradient of its area.
_NEXT_CORNER = np.roll(np.eye(3), 1, axis=1)
_PREVIOUS_CORNER = np.roll(np.eye(3), -1, axis=1)
_QUARTER_TURN = np.array([[0, -1], [1, 0]])
_SIDES = np.kron(_NEXT_CORNER - np.eye(3), np.eye(2))
_AREA = np.kron(_NEXT_CORNER - _PREVIOUS_CORNER, _QUARTER_TURN) / 2


class _Layout(NamedTuple):
    places: Floats  # a row for each point
    shares: Floats  # how far each of `frame.between` lies from its first neighbour to its second


class _Aim(NamedTuple):
    """The parameters of the energy."""

    softness: float  # an area below this counts as about this large
    roundness: float


class _Entries(NamedTuple):
    """Entries of a sparse matrix. Values that stand at the same place add up."""

    rows: Indices
    columns: Indices
    values: Floats


def even_places(frame: Frame, deadline: Deadline = NO_DEADLINE) -> Floats | None:
    """Places within OUTLINE, with the flat points on their lines. None if a tile stays folded."""
    try:
        with np.errstate(all="ignore"):
            return _Relaxation(frame, deadline).run()
    except (RuntimeError, np.linalg.LinAlgError):  # how SuperLU and NumPy report a singular matrix
        return None


def tile_areas(frame: Frame, places: Floats) -> Floats:
    corners = places[np.array(frame.tiles)].reshape(-1, 6)
    return _areas(corners)


class _Relaxation:
    """The search for a layout of low energy. It works at the scale where the mean area is 1."""

    def __init__(self, frame: Frame, deadline: Deadline) -> None:
        self.frame = frame
        self.deadline = deadline
        self.tiles = np.array(frame.tiles)
        self.flat_points = np.array(list(frame.between), np.intp)
        self.line_neighbours = np.array(list(frame.between.values()), np.intp).reshape(-1, 2)
        outline = np.array(OUTLINE, float)
        outline_area = _areas(outline.reshape(1, 6))[0]
        self.scale = np.sqrt(len(self.tiles) / outline_area)
        self.outline = outline * self.scale

    def run(self) -> Floats | None:
        """First unfold the tiles, and then improve their shapes. None if they do not unfold."""
        layout = self._unfolded(self._barycentric())
        if layout is None:
            return None
        places: Floats = self._shaped(layout).places / self.scale
        return places

    def _unfolded(self, layout: _Layout) -> _Layout | None:
        """Give every tile positive area, with little regard for shape, or else return None.

        Whenever the energy settles, the softness is lowered, which makes a fold cost more.
        """
        aim = _Aim(softness=_FIRST_SOFTNESS, roundness=_UNFOLDING_ROUNDNESS / len(self.tiles))
        for _ in range(_MOST_UNFOLDING_STEPS):
            if self._least_area(layout) > _UNFOLDED * aim.softness:
                return layout
            layout, gain = self._improved(layout, aim)
            if gain < _SETTLED:
                if aim.softness < _LEAST_SOFTNESS:
                    return None
                aim = aim._replace(softness=aim.softness * _SOFTNESS_DECAY)
        return None

    def _shaped(self, layout: _Layout) -> _Layout:
        """Even out an unfolded layout. The softness lies far below every area, so no tile folds."""
        aim = _Aim(
            softness=self._least_area(layout) / 100,
            roundness=_ROUNDNESS / max(len(self.tiles), _LEAST_ROUNDNESS_DIVISOR),
        )
        for _ in range(_MOST_SHAPING_STEPS):
            layout, gain = self._improved(layout, aim)
            if gain < _SETTLED:
                break
        return layout

    def _barycentric(self) -> _Layout:
        """The layout that equal weights give, as in `stretch`."""
        rows, columns, values = [], [], []
        for point, pulls in equal_weights(self.frame).items():
            total = sum(pulls.values())
            for other, weight in pulls.items():
                rows.append(point)
                columns.append(other)
                values.append(-weight / total)
        entries = _Entries(np.array(rows, np.intp), np.array(columns, np.intp), np.array(values))
        pinned = np.zeros((self.frame.point_count, 2))
        pinned[list(self.frame.corners)] = self.outline
        places = _solve(entries, diagonal=np.ones(len(pinned)), right_side=pinned)
        return _Layout(places, shares=np.full(len(self.flat_points), 0.5))

    def _on_their_lines(self, places: Floats, shares: Floats) -> _Layout:
        """Move each flat point to where its share puts it. The other points stay."""
        # A flat point's neighbours may be flat too, so this takes a linear system.
        entries = _Entries(
            rows=np.repeat(self.flat_points, 2),
            columns=self.line_neighbours.ravel(),
            values=np.column_stack((shares - 1, -shares)).ravel(),
        )
        pinned = places.copy()
        pinned[self.flat_points] = 0
        return _Layout(_solve(entries, diagonal=np.ones(len(pinned)), right_side=pinned), shares)

    def _corners(self, layout: _Layout) -> Floats:
        """A row of six coordinates for each tile."""
        corners: Floats = layout.places[self.tiles].reshape(-1, 6)
        return corners

    def _least_area(self, layout: _Layout) -> float:
        return float(_areas(self._corners(layout)).min())

    def _energy(self, layout: _Layout, aim: _Aim) -> float:
        corners = self._corners(layout)
        areas = _areas(corners)
        squared_sides = ((corners @ _SIDES.T) ** 2).sum(axis=1)
        of_tiles = (aim.roundness * squared_sides + areas**2 + 1) / _softened(areas, aim.softness)
        of_shares = _CONTACT_WEIGHT * (1 / layout.shares + 1 / (1 - layout.shares))
        return float(of_tiles.sum() + of_shares.sum())

    def _improved(self, layout: _Layout, aim: _Aim) -> tuple[_Layout, float]:
        """Take a Newton step, halving it until it lowers the energy.

        Returns the new layout and the gain: the fraction of the energy saved, for each full step.
        """
        self.deadline.check()
        energy = self._energy(layout, aim)
        moves, share_changes = self._newton_step(layout, aim)
        for halvings in range(_MOST_HALVINGS):
            divisor = 2**halvings
            shares = layout.shares + share_changes / divisor
            if ((shares > 0) & (shares < 1)).all():
                trial = self._on_their_lines(layout.places + moves / divisor, shares)
                trial_energy = self._energy(trial, aim)
                if trial_energy < energy:
                    return trial, (1 - trial_energy / energy) * divisor
        return layout, 0.0

    def _newton_step(self, layout: _Layout, aim: _Aim) -> tuple[Floats, Floats]:
        """The move of each point and the change of each share in one full Newton step.

        The unknowns of the linear system are, in this order, two coordinates for each point, the
        shares, and two Lagrange multipliers for each flat point, which keep it on its line.
        """
        places, shares = layout
        size = places.size + 3 * len(shares)
        tile_unknowns = _coordinate_unknowns(self.tiles).reshape(-1, 6)
        share_unknowns = places.size + np.arange(len(shares))
        multipliers = np.arange(places.size + len(shares), size).reshape(-1, 2)

        gradients, hessians = _derivatives(self._corners(layout), aim)
        descent = np.zeros(size)  # the energy's gradient, negated
        np.subtract.at(descent, tile_unknowns, gradients)
        descent[share_unknowns] = _CONTACT_WEIGHT * (shares**-2 - (1 - shares) ** -2)
        share_curvatures = 2 * _CONTACT_WEIGHT * (shares**-3 + (1 - shares) ** -3)

        constraints = self._line_constraints(layout, share_unknowns, multipliers)
        transposed = [_Entries(columns, rows, values) for rows, columns, values in constraints]
        rows, columns, values = _concatenated(
            [
                _block(tile_unknowns[:, :, None], tile_unknowns[:, None, :], hessians),
                _block(share_unknowns, share_unknowns, share_curvatures),
                *constraints,
                *transposed,
            ]
        )

        # The corners of the big triangle stay: their equations become "1 · move = 0".
        is_free = np.ones(size, bool)
        is_free[_coordinate_unknowns(np.array(self.frame.corners))] = False
        kept = is_free[rows] & is_free[columns]
        step = _solve(
            _Entries(rows[kept], columns[kept], values[kept]),
            diagonal=np.where(is_free, 0.0, 1.0),
            right_side=np.where(is_free, descent, 0.0),
        )
        return step[: places.size].reshape(-1, 2), step[share_unknowns]

    def _line_constraints(
        self, layout: _Layout, share_unknowns: Indices, multipliers: Indices
    ) -> list[_Entries]:
        """The derivatives of "point − (1 − share) · first − share · second = 0" by its unknowns.

        Each flat point has two such rows, for x and y, numbered as its multipliers are.
        """
        shares = layout.shares[:, None]
        first, second = self.line_neighbours.T
        second_to_first = layout.places[first] - layout.places[second]
        return [
            _block(multipliers, _coordinate_unknowns(self.flat_points), np.ones(1)),
            _block(multipliers, _coordinate_unknowns(first), shares - 1),
            _block(multipliers, _coordinate_unknowns(second), -shares),
            _block(multipliers, share_unknowns[:, None], second_to_first),
        ]


def _coordinate_unknowns(points: Indices) -> Indices:
    """The numbers of the unknowns for x and y of each point, along a new last axis."""
    return 2 * points[..., None] + (0, 1)


def _block(rows: Indices, columns: Indices, values: Floats) -> _Entries:
    """The entries that three arrays describe, once they are broadcast to one shape."""
    all_rows, all_columns, all_values = np.broadcast_arrays(rows, columns, values)
    return _Entries(all_rows.ravel(), all_columns.ravel(), all_values.ravel())


def _concatenated(blocks: list[_Entries]) -> _Entries:
    return _Entries(
        rows=np.concatenate([block.rows for block in blocks]),
        columns=np.concatenate([block.columns for block in blocks]),
        values=np.concatenate([block.values for block in blocks]),
    )


def _areas(corners: Floats) -> Floats:
    # The area is a quadratic form, so it is half of its gradient times its argument.
    areas: Floats = ((corners @ _AREA) * corners).sum(axis=1) / 2
    return areas


def _softened(areas: Floats, softness: float) -> Floats:
    """A positive stand-in for the area, equal to it where the area is well above `softness`.

    It is (area + √(area² + softness²)) / 2, in a form that loses no digits on a negative area.
    """
    sums = np.hypot(areas, softness) + np.abs(areas)
    return np.where(areas > 0, sums, softness**2 / sums) / 2


def _derivatives(corners: Floats, aim: _Aim) -> tuple[Floats, Floats]:
    """The gradient of each tile's energy by its six coordinates, and its Hessian's positive part.

    The energy is |t|² / s. Here s is the softened area, and t has eight terms: the six coordinates
    of the sides, weighted by the roundness, then the area, and then 1. With the Jacobian J of t and
    the gradient g of log s, the gradient is tᵀ(2J − tgᵀ) / s, and the positive part of the Hessian
    is 2(J − tgᵀ)ᵀ(J − tgᵀ) / s.
    """
    areas = _areas(corners)
    area_gradients = corners @ _AREA
    softened = _softened(areas, aim.softness)
    log_gradients = area_gradients / np.hypot(areas, aim.softness)[:, None]

    weighted_sides = np.sqrt(aim.roundness) * _SIDES
    terms = np.column_stack((corners @ weighted_sides.T, areas, np.ones_like(areas)))
    jacobians = np.zeros((len(corners), 8, 6))
    jacobians[:, :6] = weighted_sides
    jacobians[:, 6] = area_gradients

    outer_products = terms[:, :, None] * log_gradients[:, None, :]  # tgᵀ
    numerators = (terms[:, :, None] * (2 * jacobians - outer_products)).sum(axis=1)
    gradients = numerators / softened[:, None]
    differences = jacobians - outer_products
    hessians = 2 * differences.transpose(0, 2, 1) @ differences / softened[:, None, None]
    return gradients, hessians


def _solve(entries: _Entries, *, diagonal: Floats, right_side: Floats) -> Floats:
    """Solve the linear system whose matrix is the sum of these entries and this diagonal."""
    size = len(right_side)
    if size <= _MOST_DENSE_UNKNOWNS:
        cells = entries.rows * size + entries.columns
        dense = np.bincount(cells, entries.values, size * size).reshape(size, size)
        return np.asarray(np.linalg.solve(dense + np.diag(diagonal), right_side))
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    on_diagonal = _Entries(np.arange(size), np.arange(size), diagonal)
    rows, columns, values = _concatenated([entries, on_diagonal])
    matrix = csc_array((values, (rows, columns)), shape=(size, size))
    solution: Floats = splu(matrix).solve(right_side)
    return solution
