import shapely


def triangulate(rings):
    return shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:]))


def is_simple(ring):
    return shapely.LinearRing([*ring, ring[0]]).is_simple


def intersections(segments):
    lines = shapely.linestrings(segments)
    return [(i, j) for i, j in shapely.STRtree(lines).query(lines, "intersects").T if i < j]


def is_plane(graph, positions):
    return shapely.MultiLineString([(positions[u], positions[v]) for u, v in graph.edges]).is_simple
