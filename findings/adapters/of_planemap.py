import planemap


def triangulate(rings):
    return planemap.triangulate_polygon(rings).triangles


def is_simple(ring):
    try:
        return bool(planemap.triangulate_polygon(ring))
    except planemap.InputError:
        return False


def is_planar(graph):
    try:
        return True, planemap.PlaneGraph.from_networkx(graph).rotation
    except planemap.NotPlanarError as error:
        return False, error.kuratowski


def draw(graph):
    return planemap.draw(graph).positions


def is_plane(graph, positions):
    try:
        return bool(planemap.PlaneGraph.from_positions(graph.edges, positions))
    except planemap.InputError:
        return False
