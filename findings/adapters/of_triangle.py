import triangle

from planecheck import assume


def triangulate(rings):
    assume(len(rings) == 1)
    sides = [(i, (i + 1) % len(rings[0])) for i in range(len(rings[0]))]
    mesh = triangle.triangulate({"vertices": rings[0], "segments": sides}, "p")
    return mesh["vertices"][mesh["triangles"]]
