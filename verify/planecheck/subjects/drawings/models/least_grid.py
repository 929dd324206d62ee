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

_FIRST_WORK = 0.1


@dataclass(frozen=True)
class Grid:
    """A drawing in the box from (0, 0) to (`width`, `height`)."""

    width: int
    height: int
    positions: dict[Vertex, tuple[int, int]]


def smallest_grid(graph: PlaneGraph, *, most_work: float = math.inf) -> Grid:
    """A drawing with the least area, W × H.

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
    while (grid := _draw_within(graph, side, side, limits)) is None:
        side += 1
    return grid


def smaller_grids(
    graph: PlaneGraph,
    area: int,
    deadline: Deadline = NO_DEADLINE,
    *,
    keep_embedding: bool = True,
    most_work: float = math.inf,
) -> Iterator[Grid]:
    """Drawings on less than this area, each smaller than the last, until no smaller one exists.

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
    """The width and height of each box that would gain area, and is not yet ruled out."""
    if area == 0:
        return []
    boxes = []
    for height in range(math.isqrt(area - 1), -1, -1):
        width = _widest(graph, height, area)
        if width > too_narrow.get(height, -1):
            boxes.append((width, height))
    return boxes


def _widest(graph: PlaneGraph, height: int, area: int) -> int:
    # On one or two lines only the order of the vertices counts, so n columns are enough.
    most = graph.vertex_count - 1 if height < 2 else area
    return min((area - 1) // height, most) if height else most


def _trimmed(grid: Grid) -> Grid:
    xs, ys = zip(*grid.positions.values(), strict=True)
    moved = {v: (x - min(xs), y - min(ys)) for v, (x, y) in grid.positions.items()}
    return Grid(max(xs) - min(xs), max(ys) - min(ys), moved)


def _draw_within(
    graph: PlaneGraph, width: int, height: int, limits: Limits, keep_embedding: bool = True
) -> Grid | None:
    if (width + 1) * (height + 1) < graph.vertex_count:
        return None
    model = _DrawingModel(graph.vertex_count, width, height)
    model.keep_apart(graph)
    if keep_embedding:
        model.keep_embedding(graph)
    if (solver := solve(model, limits, **SEARCH_ONLY)) is None:
        return None
    points = [(solver.value(x), solver.value(y)) for x, y in zip(model.x, model.y, strict=True)]
    return Grid(width, height, dict(zip(graph.vertices, points, strict=True)))


class _DrawingModel(Model):
    """Distinct grid points, with a literal for the order of each pair and turn of each triple."""

    def __init__(self, vertex_count: int, width: int, height: int) -> None:
        super().__init__()
        vertices = range(vertex_count)
        self.x = [self.new_int_var(0, width, "") for _ in vertices]
        self.y = [self.new_int_var(0, height, "") for _ in vertices]
        self.precedes: dict[tuple[int, int], LiteralT] = {}
        # Twice the signed area that each step sweeps out, as seen from the origin.
        self.swept: dict[tuple[int, int], LinearExprT] = {}
        for a, b in combinations(vertices, 2):
            gap = (height + 1) * (self.x[b] - self.x[a]) + self.y[b] - self.y[a]
            self.precedes[a, b] = first = self.new_bool_var("")
            self.precedes[b, a] = ~first
            self.add(gap > 0).only_enforce_if(first)
            self.add(gap < 0).only_enforce_if(~first)
            swept = self._product(a, b, width * height) - self._product(b, a, width * height)
            self.swept[a, b], self.swept[b, a] = swept, -swept
        if vertex_count > 1:
            self.add_bool_or([self.precedes[0, 1]])  # or else turn the drawing upside down
        self.turns_left: dict[tuple[int, ...], IntVar] = {}
        for a, b, c in combinations(vertices, 3):
            for walk in (a, b, c), (c, b, a):
                left = self.new_bool_var("")
                self.add(self.area(walk) > 0).only_enforce_if(left)
                self.add(self.area(walk) <= 0).only_enforce_if(~left)
                self.turns_left.update({walk[i:] + walk[:i]: left for i in range(3)})
            self.add_bool_or([~self.turns_left[a, b, c], ~self.turns_left[c, b, a]])

    def _product(self, a: int, b: int, bound: int) -> IntVar:
        result = self.new_int_var(0, bound, "")
        self.add_multiplication_equality(result, [self.x[a], self.y[b]])
        return result

    def area(self, walk: tuple[int, ...]) -> LinearExprT:
        return sum(self.swept[step] for step in closed_steps(walk))

    def keep_apart(self, graph: PlaneGraph) -> None:
        left, edges = self.turns_left, graph.origin.reshape(-1, 2).tolist()
        for (u, v), c in product(edges, range(graph.vertex_count)):
            if c not in (u, v):
                for a, b in (u, v), (v, u):
                    outside = [self.precedes[c, a], self.precedes[b, c]]
                    self.add_bool_or([left[a, b, c], left[b, a, c], *outside])
        # Two edges cross when their ends alternate around a convex quadrangle.
        for (a, c), (u, v) in combinations(edges, 2):
            if len({a, c, u, v}) == 4:
                for b, d in (u, v), (v, u):
                    corners = (a, b, c), (b, c, d), (c, d, a), (d, a, b)
                    self.add_bool_or([~left[corner] for corner in corners])

    def keep_embedding(self, graph: PlaneGraph) -> None:
        # Clockwise, a vertex's neighbours pass north once: from west to east, or by a left turn.
        for v in range(graph.vertex_count):
            around = [int(graph.origin[h ^ 1]) for h in graph.half_edges_at(v)]
            if len(around) < 3:
                continue
            passes = [self.new_bool_var("") for _ in around]
            self.add_at_most_one(passes)
            for (a, b), north in zip(closed_steps(around), passes, strict=True):
                a_is_east, b_is_west = self.precedes[v, a], self.precedes[b, v]
                self.add_bool_or([north, a_is_east, b_is_west])
                self.add_bool_or([north, a_is_east, self.turns_left[v, b, a]])
                self.add_bool_or([north, b_is_west, self.turns_left[v, b, a]])
        # Exactly one face of a plane drawing does not run counterclockwise.
        if graph.outer_is_fixed:
            for h in graph.face_half_edges():
                area = self.area(tuple(graph.origin[graph.face_walk(h)].tolist()))
                is_outer = graph.left_face[h] == graph.left_face[graph.outer_half_edge]
                self.add(area <= 0 if is_outer else area > 0)
