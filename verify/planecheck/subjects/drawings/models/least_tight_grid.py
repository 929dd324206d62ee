"""The least area of a tight drawing, over all structures of a triangulation at once.

Red edges go up and weakly right, and blue ones right and weakly down. The tight drawing of a
structure has the least coordinates that allow this, so the model need not demand them.
"""

from planecheck.checkers.edge_colours import BLUE_IN, BLUE_OUT, BORDER, RED_IN
from planecheck.solvers.cp_sat import Limits, best_so_far
from planecheck.subjects.transversal.models.formulas import edge_codes_from_bits, oriented_formula
from planemap.deadline import Deadline
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Longs


def best_structure(
    graph: PlaneGraph, edge_codes: Bytes, points: Longs, deadline: Deadline
) -> tuple[Bytes, bool]:
    """Search for the structure whose tight drawing has the least area.

    The search starts from the structure with these edge codes, whose tight drawing has these
    points. Returns the edge codes of the best one found in time, and whether none is better.
    """
    model = oriented_formula(graph).model()
    bits = [model.get_bool_var_from_proto_index(i) for i in range(2 * graph.edge_count)]
    x = [model.new_int_var(0, graph.vertex_count, "") for _ in points]
    y = [model.new_int_var(0, graph.vertex_count, "") for _ in points]
    for edge, (u, v) in enumerate(graph.origin.reshape(-1, 2).tolist()):
        edge_code = int(edge_codes[2 * edge])
        if edge_code == BORDER:
            continue
        is_blue, enters_u = bits[2 * edge : 2 * edge + 2]
        for tail, head, is_arc in (u, v, ~enters_u), (v, u, enters_u):
            model.add(x[head] >= x[tail]).only_enforce_if(is_arc)
            model.add(x[head] > x[tail]).only_enforce_if(is_arc, is_blue)
            model.add(y[head] > y[tail]).only_enforce_if(is_arc, ~is_blue)
            model.add(y[head] <= y[tail]).only_enforce_if(is_arc, is_blue)
        model.add_hint(is_blue, edge_code in (BLUE_OUT, BLUE_IN))
        model.add_hint(enters_u, edge_code in (RED_IN, BLUE_IN))

    # The poles lie on the corners of the grid.
    south, west, north, east = graph.origin[graph.face_walk(graph.outer_half_edge)].tolist()
    width, height = x[north], y[north]
    for pole, pole_x, pole_y in (south, 0, 0), (west, 0, height), (east, width, 0):
        model.add(x[pole] == pole_x)
        model.add(y[pole] == pole_y)
    area = model.new_int_var(0, int(points[north].prod()), "")
    model.add_multiplication_equality(area, [width, height])
    model.minimize(area)
    for variables, values in (x, points[:, 0]), (y, points[:, 1]):
        for variable, value in zip(variables, values.tolist(), strict=True):
            model.add_hint(variable, value)

    solver, is_over = best_so_far(model, Limits(seconds=deadline.left()))
    if solver is None:
        if is_over:
            raise AssertionError("the model refuses the drawing from which it was to start")
        return edge_codes, False
    solution = bytes(solver.value(bit) for bit in bits)
    return edge_codes_from_bits(graph, solution)[0], is_over
