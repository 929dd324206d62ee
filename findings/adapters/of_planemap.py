import planemap


def triangulate(rings):
    return planemap.triangulate_polygon(rings).triangles


def is_simple(ring):
    try:
        return bool(planemap.triangulate_polygon(ring))
    except planemap.InputError:
        return False


def is_planar(G):
    try:
        return True, planemap.PlaneGraph.from_networkx(G).rotation
    except planemap.NotPlanarError as error:
        return False, error.kuratowski


def draw(G):
    return planemap.draw(G).positions


def is_plane(G, positions):
    try:
        return bool(planemap.PlaneGraph.from_positions(G.edges, positions))
    except planemap.InputError:
        return False
