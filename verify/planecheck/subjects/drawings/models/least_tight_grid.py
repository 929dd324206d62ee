"""The least area of a tight drawing, over all structures of a triangulation at once.

Red edges go up and weakly right, and blue ones right and weakly down. The tight drawing of a
structure has the least coordinates that allow this, so the model need not demand them.
"""

from planecheck.checkers.edge_colours import BLUE_OUT, BORDER, RED_IN
from planecheck.solvers.cp_sat import Limits, best_so_far
from planecheck.subjects.transversal.models.formulas import edge_codes_from_bits, oriented_formula
from planemap.deadline import Deadline
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Longs


def best_structure(
    graph: PlaneGraph, edge_codes: Bytes, points: Longs, deadline: Deadline
) -> tuple[Bytes, bool]:
    """Roles that need no more area than these points do, and whether none need less."""
    model = oriented_formula(graph).model()
    bits = [model.get_bool_var_from_proto_index(i) for i in range(len(edge_codes))]
    x, y = ([model.new_int_var(0, graph.vertex_count, "") for _ in points] for _ in range(2))
    for edge, (u, v) in enumerate(graph.origin.reshape(-1, 2).tolist()):
        if (edge_code := int(edge_codes[2 * edge])) == BORDER:
            continue
        blue, ingoing = bits[2 * edge : 2 * edge + 2]
        for tail, head, way in (u, v, ~ingoing), (v, u, ingoing):
            model.add(x[head] >= x[tail]).only_enforce_if(way)
            model.add(x[head] > x[tail]).only_enforce_if(way, blue)
            model.add(y[head] > y[tail]).only_enforce_if(way, ~blue)
            model.add(y[head] <= y[tail]).only_enforce_if(way, blue)
        model.add_hint(blue, bool(edge_code & BLUE_OUT))
        model.add_hint(ingoing, bool(edge_code & RED_IN))
    south, west, north, east = graph.origin[graph.face_walk(graph.outer_half_edge)].tolist()
    width, height = x[north], y[north]
    for corner, (across, up) in (south, (0, 0)), (west, (0, height)), (east, (width, 0)):
        model.add(x[corner] == across)
        model.add(y[corner] == up)
    area = model.new_int_var(0, int(points[north].prod()), "")
    model.add_multiplication_equality(area, [width, height])
    model.minimize(area)
    for variable, value in zip([*x, *y], points.T.ravel().tolist(), strict=True):
        model.add_hint(variable, value)
    solver, is_over = best_so_far(model, Limits(seconds=deadline.left()))
    if solver is None:
        if is_over:
            raise AssertionError("the model refuses the drawing from which it was to start")
        return edge_codes, False
    return edge_codes_from_bits(graph, bytes(map(solver.value, bits)))[0], is_over
