from ground.base import get_context
from sect.triangulation import Triangulation


def triangulate(rings):
    on = get_context()
    outer, *holes = (on.contour_cls([on.point_cls(*point) for point in ring]) for ring in rings)
    mesh = Triangulation.constrained_delaunay(on.polygon_cls(outer, holes), context=on)
    return [[(point.x, point.y) for point in each.vertices] for each in mesh.triangles()]
