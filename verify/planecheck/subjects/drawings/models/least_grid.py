"""The smallest grid on which a small plane graph can be drawn, by CP-SAT."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from ortools.sat.python.cp_model import IntVar, LinearExprT, LiteralT

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.geometry import closed_steps
from planecheck.solvers.cp_sat import SEARCH_ONLY, Limits, Model, solve
from planecheck.verdict import UndecidedError
from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex

_FIRST_WORK = 0.1  # for each box, in CP-SAT's deterministic seconds


@dataclass(frozen=True)
class Grid:
    """A drawing in the box from (0, 0) to (`width`, `height`)."""

    width: int
    height: int
    positions: dict[Vertex, tuple[int, int]]


def smallest_grid(graph: PlaneGraph, *, most_work: float = math.inf) -> Grid:
    """Return a drawing with the least area, W × H.

    >>> k4 = PlaneGraph.from_rotation({0: [1, 3, 2], 1: [2, 3, 0], 2: [0, 3, 1], 3: [0, 1, 2]})
    >>> grid = smallest_grid(k4.with_outer([0, 1, 2]))
    >>> grid.width, grid.height
    (2, 2)

    It keeps the rotation, and the outer face if the graph was given one. Nine vertices take
    seconds. If one box needs more than `most_work` of CP-SAT's deterministic seconds, it raises
    `UndecidedError`.
    """
    if graph.outer_is_fixed and graph.component.any():
        raise InputError("the model keeps the outer face of a connected graph only")
    best = _in_the_least_square(graph, Limits(work=most_work))
    for grid in smaller_grids(graph, best.width * best.height, most_work=most_work):
        best = grid
    if not (verdict := check_drawing(graph, best.positions)):
        raise AssertionError(f"the solver's drawing is wrong: {verdict.witness}")
    return best


def _in_the_least_square(graph: PlaneGraph, limits: Limits) -> Grid:
    side = 0
    while True:
        if (grid := _draw_within(graph, side, side, limits)) is not None:
            return grid
        side += 1


def smaller_grids(
    graph: PlaneGraph,
    area: int,
    deadline: Deadline = NO_DEADLINE,
    *,
    keep_embedding: bool = True,
    most_work: float = math.inf,
) -> Iterator[Grid]:
    """Yield drawings on less than this area, each smaller than the last, until there is none.

    A quarter turn keeps the embedding, so only boxes that are at least as wide as high are tried.
    For each height there is one widest box that would gain area. These boxes take turns, the
    squarest first, and get twice the work whenever a round finds no drawing. Past the deadline,
    or `most_work` for one box, it raises `UndecidedError`.
    """
    # For each height, the greatest width that is known to be too small.
    too_narrow: dict[int, int] = {}
    work = min(_FIRST_WORK, most_work)
    while boxes := _open_boxes(graph, area, too_narrow):
        if work > most_work:
            raise UndecidedError("the solver reached its limit")
        grid = None
        for width, height in boxes:
            deadline.check("the solver reached its time limit")
            limits = Limits(work=work, seconds=deadline.left())
            try:
                grid = _draw_within(graph, width, height, limits, keep_embedding)
            except UndecidedError:
                continue
            if grid is not None:
                break
            too_narrow[height] = width
        if grid is None:
            work *= 2
        else:
            grid = _trimmed(grid)
            area = grid.width * grid.height
            yield grid


def _open_boxes(graph: PlaneGraph, area: int, too_narrow: dict[int, int]) -> list[tuple[int, int]]:
    """Return the width and height of each box that would gain area, and is not yet ruled out."""
    if area == 0:
        return []
    boxes = []
    for height in range(math.isqrt(area - 1), -1, -1):
        width = _widest(graph, height, area)
        if width > too_narrow.get(height, -1):
            boxes.append((width, height))
    return boxes


def _widest(graph: PlaneGraph, height: int, area: int) -> int:
    """Return the greatest width worth trying for a box of this height and less than this area."""
    # On one or two lines only the order of the vertices counts, so n columns are enough.
    if height == 0:
        return graph.vertex_count - 1
    if height == 1:
        return min(area - 1, graph.vertex_count - 1)
    return (area - 1) // height


def _trimmed(grid: Grid) -> Grid:
    """Return the drawing in the least box that holds it."""
    xs = [x for x, _ in grid.positions.values()]
    ys = [y for _, y in grid.positions.values()]
    left, bottom = min(xs), min(ys)
    moved = {v: (x - left, y - bottom) for v, (x, y) in grid.positions.items()}
    return Grid(max(xs) - left, max(ys) - bottom, moved)


def _draw_within(
    graph: PlaneGraph, width: int, height: int, limits: Limits, keep_embedding: bool = True
) -> Grid | None:
    """Return a drawing in this box, or None if there is none."""
    if (width + 1) * (height + 1) < graph.vertex_count:
        return None
    model = _DrawingModel(graph.vertex_count, width, height)
    model.forbid_crossings(graph)
    if keep_embedding:
        model.keep_embedding(graph)
    if (solver := solve(model, limits, **SEARCH_ONLY)) is None:
        return None
    points = [(solver.value(x), solver.value(y)) for x, y in zip(model.x, model.y, strict=True)]
    return Grid(width, height, dict(zip(graph.vertices, points, strict=True)))


class _DrawingModel(Model):
    """A distinct grid point for each vertex, and literals that say how the points lie.

    `precedes[a, b]` says that a is left of b, or straight below it. `turns_left[a, b, c]` says
    that these three points run counterclockwise.
    """

    def __init__(self, vertex_count: int, width: int, height: int) -> None:
        super().__init__()
        vertices = range(vertex_count)
        self.x = [self.new_int_var(0, width, "") for _ in vertices]
        self.y = [self.new_int_var(0, height, "") for _ in vertices]
        self.precedes: dict[tuple[int, int], LiteralT] = {}
        self.turns_left: dict[tuple[int, ...], IntVar] = {}
        # Twice the signed area that each step sweeps out, as seen from the origin.
        self._swept: dict[tuple[int, int], LinearExprT] = {}
        for a, b in combinations(vertices, 2):
            # The gap between the two points, if the grid is numbered column by column.
            gap = (height + 1) * (self.x[b] - self.x[a]) + self.y[b] - self.y[a]
            self._define_order(a, b, gap)
            swept = self._x_times_y(a, b, width * height) - self._x_times_y(b, a, width * height)
            self._swept[a, b] = swept
            self._swept[b, a] = -swept
        if vertex_count > 1:
            # A half turn keeps the embedding, so we may choose the order of one pair.
            self.add_bool_or([self.precedes[0, 1]])
        for a, b, c in combinations(vertices, 3):
            self._define_turn(a, b, c)
            self._define_turn(c, b, a)
            self.add_bool_or([~self.turns_left[a, b, c], ~self.turns_left[c, b, a]])

    def _define_order(self, a: int, b: int, gap: LinearExprT) -> None:
        a_is_first = self.new_bool_var("")
        self.add(gap > 0).only_enforce_if(a_is_first)
        self.add(gap < 0).only_enforce_if(~a_is_first)
        self.precedes[a, b] = a_is_first
        self.precedes[b, a] = ~a_is_first

    def _define_turn(self, a: int, b: int, c: int) -> None:
        is_left = self.new_bool_var("")
        self.add(self._doubled_area((a, b, c)) > 0).only_enforce_if(is_left)
        self.add(self._doubled_area((a, b, c)) <= 0).only_enforce_if(~is_left)
        for same_turn in (a, b, c), (b, c, a), (c, a, b):
            self.turns_left[same_turn] = is_left

    def _x_times_y(self, a: int, b: int, bound: int) -> IntVar:
        result = self.new_int_var(0, bound, "")
        self.add_multiplication_equality(result, [self.x[a], self.y[b]])
        return result

    def _doubled_area(self, walk: tuple[int, ...]) -> LinearExprT:
        """Return twice the area inside a closed walk, which is positive if counterclockwise."""
        return sum(self._swept[step] for step in closed_steps(walk))

    def forbid_crossings(self, graph: PlaneGraph) -> None:
        """Keep each vertex off the edges of the others, and let no two edges cross."""
        left = self.turns_left
        edges = graph.origin.reshape(-1, 2).tolist()
        # A vertex c lies off the line through a and b, or else does not come between them.
        for (u, v), c in product(edges, range(graph.vertex_count)):
            if c not in (u, v):
                for a, b in (u, v), (v, u):
                    not_between = [self.precedes[c, a], self.precedes[b, c]]
                    self.add_bool_or([left[a, b, c], left[b, a, c], *not_between])
        # Two edges cross when their ends alternate around a convex quadrangle.
        for (a, c), (u, v) in combinations(edges, 2):
            if len({a, c, u, v}) == 4:
                for b, d in (u, v), (v, u):
                    corners = (a, b, c), (b, c, d), (c, d, a), (d, a, b)
                    self.add_bool_or([~left[corner] for corner in corners])

    def keep_embedding(self, graph: PlaneGraph) -> None:
        """Keep the graph's rotation, and its outer face if that is fixed."""
        for v in range(graph.vertex_count):
            around = [int(graph.origin[h ^ 1]) for h in graph.half_edges_at(v)]
            if len(around) >= 3:
                self._keep_clockwise(v, around)
        # Exactly one face of a plane drawing does not run counterclockwise.
        if graph.outer_is_fixed:
            for h in graph.face_half_edges():
                face = tuple(graph.origin[graph.face_walk(h)].tolist())
                area = self._doubled_area(face)
                is_outer = graph.left_face[h] == graph.left_face[graph.outer_half_edge]
                self.add(area <= 0 if is_outer else area > 0)

    def _keep_clockwise(self, v: int, around: list[int]) -> None:
        """Keep these neighbours in clockwise order: in going through them, pass north only once.

        The clockwise turn from a to b passes north if a is west of v and b east of it. It also
        does if either of those holds and b lies counterclockwise of a, or in line with it.
        """
        passes_north = [self.new_bool_var("") for _ in around]
        self.add_at_most_one(passes_north)
        for (a, b), passes in zip(closed_steps(around), passes_north, strict=True):
            a_is_east = self.precedes[v, a]
            b_is_west = self.precedes[b, v]
            b_is_clockwise_of_a = self.turns_left[v, b, a]
            self.add_bool_or([passes, a_is_east, b_is_west])
            self.add_bool_or([passes, a_is_east, b_is_clockwise_of_a])
            self.add_bool_or([passes, b_is_west, b_is_clockwise_of_a])
