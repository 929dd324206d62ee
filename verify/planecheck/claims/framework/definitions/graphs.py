"""The definitions of the families of graphs: in the plane, on the sphere, and without embedding.

A graph *on the sphere* has a rotation, but no face is singled out as the outer one.
"""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import Rotation, components_of, faces_of
from planecheck.claims.framework.definitions.definition import Definition
from planecheck.subjects.graphs.families import (
    abstract,
    disconnected,
    outer_faces,
    plane,
    trees_and_triangulations,
)
from planecheck.subjects.graphs.models import counts, isomorphism, membership
from planecheck.subjects.graphs.models.second_generator import (
    connected_graphs,
    cubic_graphs,
    disconnected_codes,
    outer_face_codes,
    triangulations,
)
from planemap.graph.plane_graph import PlaneGraph

BY_FLIPS = "A second generator, by flips and deletions"
_BY_FLIPS_OF_TRIANGULATIONS = "A second generator, by flips; OEIS A000109"


def code_up_to_reflection(graph: PlaneGraph) -> bytes:
    """Return the code of a graph with its outer face, which its mirror image shares."""
    return isomorphism.plane_code(graph.rotation, graph.outer, reflect=True)


def _code_on_the_sphere(graph: PlaneGraph) -> Hashable:
    return isomorphism.sphere_code(graph.rotation, reflect=True)


def _codes_on_the_sphere(rotations: Iterable[Rotation]) -> set[Hashable]:
    return {isomorphism.sphere_code(rotation, reflect=True) for rotation in rotations}


def _sizes_near(n: int) -> range:
    """Allow for nested triangles and prisms, which grow by three and by two from six vertices."""
    return range(n - 2, max(n, 6) + 1)


PLANE = Definition(
    family=plane.PLANE,
    members="connected plane graph with n vertices, with each outer face and each mirror image,",
    source=BY_FLIPS,
    ceiling=8,
    is_member=lambda graph: membership.is_connected(graph.rotation),
    code=lambda graph: isomorphism.plane_code(graph.rotation, graph.outer, reflect=False),
    second_generator=lambda n: outer_face_codes(connected_graphs(n, k=1), reflect=False),
    shape_sizes=_sizes_near,
    varied_at=4,
)

PLANE_UP_TO_REFLECTION = replace(
    PLANE,
    family=outer_faces.PLANE_UP_TO_REFLECTION,
    members="connected plane graph with n vertices and each outer face, up to reflection,",
    code=code_up_to_reflection,
    second_generator=lambda n: outer_face_codes(connected_graphs(n, k=1), reflect=True),
)

POLYHEDRA = Definition(
    family=plane.POLYHEDRA,
    members="3-connected planar graph with n vertices",
    source=f"{BY_FLIPS}; OEIS A000944",
    ceiling=10,
    is_member=lambda graph: membership.is_connected(graph.rotation, k=3),
    code=_code_on_the_sphere,
    second_generator=lambda n: _codes_on_the_sphere(connected_graphs(n, k=3)),
    published={4: 1, 5: 2, 6: 7, 7: 34, 8: 257, 9: 2606},
    shape_sizes=_sizes_near,
    varied_at=6,
)

POLYHEDRA_WITH_OUTER_FACE = replace(
    POLYHEDRA,
    family=outer_faces.POLYHEDRA_WITH_OUTER_FACE,
    members="polyhedron with n vertices and each outer face, up to reflection,",
    source=BY_FLIPS,
    default_size=7,
    code=code_up_to_reflection,
    second_generator=lambda n: outer_face_codes(connected_graphs(n, k=3), reflect=True),
    published={},
)

CUBIC = Definition(
    family=plane.CUBIC,
    members="3-connected cubic planar graph with n vertices",
    source=_BY_FLIPS_OF_TRIANGULATIONS,
    ceiling=22,
    is_member=lambda graph: membership.is_cubic_polyhedron(graph.rotation),
    code=_code_on_the_sphere,
    second_generator=lambda n: _codes_on_the_sphere(cubic_graphs(n)),
    published={4: 1, 6: 1, 8: 2, 10: 5, 12: 14, 14: 50, 16: 233},
    sample_size=lambda n: n - n % 2,  # a cubic graph has an even number of vertices
    shape_sizes=_sizes_near,
    varied_at=8,
)

CUBIC_WITH_OUTER_FACE = replace(
    CUBIC,
    family=outer_faces.CUBIC_WITH_OUTER_FACE,
    members="cubic polyhedron with n vertices and each outer face, up to reflection,",
    source=BY_FLIPS,
    code=code_up_to_reflection,
    second_generator=lambda n: outer_face_codes(cubic_graphs(n), reflect=True),
    published={},
)

DISCONNECTED = Definition(
    family=disconnected.DISCONNECTED,
    members="set of several connected graphs on the sphere, with n vertices in all,",
    source=BY_FLIPS,
    default_size=5,
    ceiling=8,
    is_member=lambda graph: len(components_of(graph.rotation)) > 1,
    code=lambda graph: isomorphism.components_code(graph.rotation),
    second_generator=disconnected_codes,
    may_repeat=True,
    varied_at=4,
)


def _is_simple(graph: GivenGraph) -> bool:
    """Whether no edge is a loop, and none is listed twice."""
    different_edges = {frozenset((u, v)) for u, v in graph.edges if u != v}
    return len(different_edges) == len(graph.ends)


def _code_without_embedding(graph: GivenGraph) -> Hashable:
    one_colour = dict.fromkeys(graph.vertices, 0)
    return isomorphism.graph_code(one_colour, graph.edges)


EDGE_LISTS = Definition(
    family=abstract.EDGE_LISTS,
    members="graph with n vertices, planar or not,",
    source="Burnside's lemma",
    ceiling=8,
    is_member=_is_simple,
    size_of=lambda graph: len(graph.vertices),
    code=_code_without_embedding,
    second_generator=counts.count_graphs,
    shape_sizes=_sizes_near,
)


def _is_tree(graph: PlaneGraph) -> bool:
    return membership.is_connected(graph.rotation) and len(graph.edges) < graph.vertex_count


TREES = Definition(
    family=trees_and_triangulations.TREES,
    members="tree with n vertices",
    source="Otter's formula for OEIS A000055",
    default_size=11,
    ceiling=18,
    is_member=_is_tree,
    code=lambda graph: isomorphism.tree_code(graph.rotation),
    second_generator=counts.count_trees,
    varied_at=6,
)

TRIANGULATIONS = Definition(
    family=trees_and_triangulations.TRIANGULATIONS,
    members="triangulation of the sphere with n vertices",
    source=_BY_FLIPS_OF_TRIANGULATIONS,
    ceiling=12,
    is_member=lambda graph: {len(face) for face in faces_of(graph.rotation)} == {3},
    code=_code_on_the_sphere,
    second_generator=lambda n: _codes_on_the_sphere(triangulations(n)),
    published={4: 1, 5: 1, 6: 2, 7: 5, 8: 14, 9: 50, 10: 233},
    shape_sizes=_sizes_near,
    varied_at=7,
)
