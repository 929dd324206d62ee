"""The smallest grid for rectangles that touch as a transversal structure says, by CP-SAT."""

from collections.abc import Iterable

from planecheck.solvers.cp_sat import UNLIMITED, Limits, Model, solve
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex

_X, _Y = 0, 1


def smallest_rectangular_grid(
    graph: PlaneGraph, triples: Iterable[tuple[Vertex, Vertex, str]], *, limits: Limits = UNLIMITED
) -> tuple[int, int]:
    """Return the least width and height of a rectangular dual that follows this structure.

    A blue edge crosses a vertical wall, and a red edge a horizontal one.
    """
    model = Model()
    bound = 2 * graph.vertex_count
    # Each rectangle is an interval on each axis.
    intervals = [(v, axis) for v in graph.vertices for axis in (_X, _Y)]
    start = {interval: model.new_int_var(0, bound, "") for interval in intervals}
    end = {interval: model.new_int_var(0, bound, "") for interval in intervals}
    extents = [model.new_int_var(0, bound, "") for _ in (_X, _Y)]
    for v, axis in intervals:
        model.add(start[v, axis] < end[v, axis])
        model.add(end[v, axis] <= extents[axis])
    for tail, head, colour in triples:
        along, across = (_X, _Y) if colour == "blue" else (_Y, _X)
        model.add(end[tail, along] == start[head, along])
        model.add(start[tail, across] < end[head, across])
        model.add(start[head, across] < end[tail, across])
    # No constraint joins the two axes, so the least sum has the least of each.
    model.minimize(sum(extents))
    if (solver := solve(model, limits)) is None:
        raise InputError("no rectangles touch in this way")
    return solver.value(extents[_X]), solver.value(extents[_Y])
