from itertools import combinations

import numpy as np
import pytest
import shapely

from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.transversal import tight_drawing
from planemap.formats.document import Document, graph_fields
from planemap.generate.polygons import spiral_polygon
from planemap.generate.polyhedra import random_cubic_polyhedron
from planemap.generate.triangulations import random_triangulation
from planemap.pictures.lettering import everything
from planemap.pictures.render import scene_of
from planemap.pictures.scene import ALARM, BLUE, GLOW, INK, PALE, RED, TINTS, Dots, Shapes
from planemap.tilings.construction import construct
from planemap.transversal.lattice import all_structures, covers
from planemap.transversal.minimal import maximal_structure, minimal_structure


def scene(fields):
    return scene_of(Document(fields), everything)


def marks(scene, kind, style):
    """The marks of this class whose style has these values."""
    of_kind = [mark for mark in scene.marks if isinstance(mark, kind)]
    return [mark for mark in of_kind if style.items() <= vars(mark.style).items()]


def shapes(scene, corners, **style):
    in_style = [shape for mark in marks(scene, Shapes, style) for shape in mark.corners]
    return [shape for shape in in_style if len(shape) == corners]


def dots(scene, **style):
    return [dot for mark in marks(scene, Dots, style) for dot in mark.centres]


def box(text):
    return shapely.MultiPoint(text.corners).convex_hull.buffer(-0.06 * text.size)


def drawn(n):
    drawing = tight_drawing(minimal_structure(random_triangulation(n - 4, seed=1)))
    fields = {"structure": drawing.structure, "positions": drawing.positions}
    return graph_fields(drawing.graph) | fields


@pytest.mark.parametrize("n", [10, 265])
def test_every_vertex_has_a_label_that_covers_no_other_and_no_dot(n):
    picture = scene(drawn(n))
    assert sorted(int(text.text) for text in picture.texts) == list(range(n))
    boxes = list(map(box, picture.texts))
    assert shapely.union_all(boxes).area == pytest.approx(sum(box.area for box in boxes))
    assert not shapely.union_all(boxes).intersects(shapely.MultiPoint(dots(picture, fill=INK)))


def test_a_structure_gets_its_own_drawing_and_reads_without_colour():
    structure = maximal_structure(random_triangulation(20, seed=1))
    picture = scene(graph_fields(structure.graph) | {"structure": structure})
    red = np.array(shapes(picture, 2, stroke=RED, dashed=False))
    blue = np.array(shapes(picture, 2, stroke=BLUE, dashed=True))
    assert len(red) + len(blue) == len(structure)
    assert (red[:, 1, 1] > red[:, 0, 1]).all() and (blue[:, 1, 0] > blue[:, 0, 0]).all()
    full, hollow = shapes(picture, 3, fill=RED), shapes(picture, 3, stroke=BLUE, fill="#ffffff")
    assert [tip[1] > (a[1] + b[1]) / 2 for tip, a, b in full] == [True] * len(red)
    assert [tip[0] > (a[0] + b[0]) / 2 for tip, a, b in hollow] == [True] * len(blue)


def test_a_wrong_structure_is_painted_on_some_drawing():
    fields = drawn(12)
    del fields["positions"]
    fields["structure"] = [(head, tail, colour) for tail, head, colour in fields["structure"]]
    picture = scene(fields)
    assert shapely.MultiLineString(shapes(picture, 2, width=1.1)).is_simple
    assert len(shapes(picture, 3)) == len(fields["structure"])


def test_a_witness_is_marked_where_it_is():
    picture = scene(
        {
            "edges": [[0, 1], [2, 3], [0, 2]],
            "positions": {0: (0, 0), 1: (1, 1), 2: (0, 1), 3: (1, 0)},
            "witness": {
                "message": "they cross",
                "vertices": [3],
                "edges": [[0, 1], [2, 3]],
                "points": [["1/2", "1/2"]],
            },
        }
    )
    places = np.array(dots(picture, fill=INK))
    assert np.allclose(shapes(picture, 2, stroke=GLOW), places.reshape(2, 2, 2))
    assert np.allclose(dots(picture, fill=GLOW), [places[3]])
    assert np.allclose(dots(picture, stroke=ALARM), [places.mean(0)])
    assert picture.texts[-1].text == "they cross"


def test_a_large_drawing_labels_only_the_witness():
    picture = scene(drawn(1500) | {"witness": {"vertices": [700]}})
    assert [text.text for text in picture.texts] == ["700"]


@pytest.mark.parametrize(
    ("positions", "remark"),
    [
        ({0: (0, 0), 2: (1, 1)}, "for want of coordinates: '1'"),
        ({0: (0, 0), 1: (10**6, 1), 2: (0, 1)}, "different scales"),
        (dict.fromkeys(range(30), (0, 0)), "No room for"),
    ],
)
def test_the_caption_owns_up(positions, remark):
    assert remark in scene({"edges": [[0, 1], [1, 2]], "positions": positions}).texts[-1].text


@pytest.mark.parametrize(("key", "corners"), [("rectangles", 4), ("triangles", 3)])
def test_regions_hold_their_labels_and_differ_from_their_neighbours(key, corners):
    if key == "rectangles":
        result = rectangular_dual(minimal_structure(random_triangulation(26, seed=1)))
    else:
        result = construct(random_cubic_polyhedron(30, seed=1))
    # Older positions give way to the newer answer.
    fields = graph_fields(result.graph) | {"positions": {}, key: getattr(result, key)}
    picture = scene(fields)
    outlines = map(shapely.Polygon, shapes(picture, corners, stroke=INK))
    regions = dict(zip(map(str, fields[key]), outlines, strict=True))
    assert sorted(t.text for t in picture.texts if regions[t.text].contains(box(t))) == sorted(
        regions
    )
    for tint in TINTS:
        alike = [shapely.Polygon(shape) for shape in shapes(picture, corners, fill=tint)]
        assert all(a.buffer(0.01).intersection(b).area < 0.01 for a, b in combinations(alike, 2))


@pytest.mark.parametrize(("n", "tints"), [(20, 1), (9000, 0)])
def test_a_polygon_is_tinted_unless_its_border_covers_it(n, tints):
    assert len(shapes(scene({"polygon": spiral_polygon(n).points}), n, fill=TINTS[0])) == tints


def lattice(n, seed):
    structures = list(all_structures(random_triangulation(n, seed=seed)))
    order = {"structures": structures, "covers": covers(structures)}
    return graph_fields(structures[0].graph) | {"lattice": order}


def test_a_small_lattice_draws_each_structure():
    lattices = (lattice(7, seed) for seed in range(99))
    fields = next(fields for fields in lattices if len(fields["lattice"]["covers"]) > 3)
    picture, structures = scene(fields), fields["lattice"]["structures"]
    assert len(shapes(picture, 4, stroke=PALE)) == len(structures)
    assert len(shapes(picture, 3)) == sum(map(len, structures))


def test_a_large_lattice_has_a_dot_for_each_and_rises():
    lattices = (lattice(18, seed) for seed in range(99))
    fields = next(fields for fields in lattices if len(fields["lattice"]["structures"]) > 40)
    picture = scene(fields)
    places = np.array(dots(picture, fill=INK))
    assert len(np.unique(places, axis=0)) == len(fields["lattice"]["structures"])
    rises = [upper[1] - lower[1] for lower, upper in shapes(picture, 2)]
    assert len(rises) == len(fields["lattice"]["covers"])
    assert rises[0] > 0 and np.allclose(rises, rises[0])
