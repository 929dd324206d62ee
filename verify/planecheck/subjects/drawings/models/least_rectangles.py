"""The smallest grid for rectangles that touch as a transversal structure says, by CP-SAT."""

from collections.abc import Iterable

from planecheck.solvers.cp_sat import UNLIMITED, Limits, Model, solve
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex


def smallest_rectangular_grid(
    graph: PlaneGraph, triples: Iterable[tuple[Vertex, Vertex, str]], *, limits: Limits = UNLIMITED
) -> tuple[int, int]:
    """The least width and height. A blue edge crosses a vertical wall, and a red one a floor."""
    model, bound = Model(), 2 * graph.vertex_count
    start, end = (
        {(v, axis): model.new_int_var(0, bound, "") for v in graph.vertices for axis in (0, 1)}
        for _ in range(2)
    )
    extents = [model.new_int_var(0, bound, "") for _ in range(2)]
    for v, axis in start:
        model.add(start[v, axis] < end[v, axis])
        model.add(end[v, axis] <= extents[axis])
    for tail, head, colour in triples:
        along, across = (0, 1) if colour == "blue" else (1, 0)
        model.add(end[tail, along] == start[head, along])
        model.add(start[tail, across] < end[head, across])
        model.add(start[head, across] < end[tail, across])
    # No constraint joins the two axes, so the least sum has the least of each.
    model.minimize(sum(extents))
    if (solver := solve(model, limits)) is None:
        raise InputError("no rectangles touch in this way")
    return solver.value(extents[0]), solver.value(extents[1])
