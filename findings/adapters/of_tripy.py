import tripy

from planecheck import assume


def triangulate(rings):
    assume(len(rings) == 1)
    return tripy.earclip(rings[0])
