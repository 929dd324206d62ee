from bentley_ottmann.planar import contour_self_intersects
from ground.base import get_context


def is_simple(ring):
    on = get_context()
    return not contour_self_intersects(on.contour_cls([on.point_cls(*point) for point in ring]))
