from planecheck.subjects.polygons.families.polygons import POLYGONS, UP_TO_PENTAGONS
from planemap.formats.document import Document


def test_every_hard_shape_shrinks_to_a_triangle():
    for polygon in POLYGONS.hard_shapes(20):
        while smaller := next(iter(POLYGONS.smaller(polygon)), None):
            assert len(smaller) < len(polygon)
            polygon = smaller
        assert len(polygon) == 3


def test_a_polygon_survives_its_document():
    for polygon in POLYGONS.hard_shapes(7):
        text = Document(POLYGONS.to_fields(polygon)).to_json()
        assert POLYGONS.from_document(Document.from_json(text)) == [polygon]


def shape(polygon):
    """Return the squared distances between corners, least over all starts and both directions."""
    rings = [polygon.points[i:] + polygon.points[:i] for i in range(len(polygon))]
    rings += [ring[::-1] for ring in rings]
    return min(squared_distances(ring) for ring in rings)


def squared_distances(ring):
    return tuple((a - x) ** 2 + (b - y) ** 2 for a, b in ring for x, y in ring)


def test_symmetry_loses_no_shape():
    every = list(POLYGONS.instances(4, 0, 1))
    some = list(UP_TO_PENTAGONS.instances(4, 0, 1))
    assert set(map(shape, every)) == set(map(shape, some))
    assert len(some) < len(every) / 4
