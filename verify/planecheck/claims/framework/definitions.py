"""Each family by its definition: what a member is, when two are the same, and which exist."""

from collections.abc import Callable, Container, Hashable, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations_with_replacement, product
from math import comb
from typing import Any

from planecheck.checkers.polygons import check_polygon
from planecheck.checkers.rotations import Rotation, components_of, faces_of
from planecheck.checkers.structure import check_edge_codes
from planecheck.checkers.tiling import check_tiling
from planecheck.core.family import Family
from planecheck.subjects.drawings.families.four_connected_plane import FOUR_CONNECTED_PLANE
from planecheck.subjects.drawings.families.quadrangulations import QUADRANGULATIONS
from planecheck.subjects.graphs.families import outer_faces
from planecheck.subjects.graphs.families import plane as plane_graphs
from planecheck.subjects.graphs.families import trees_and_triangulations as extremes
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.families.disconnected import DISCONNECTED
from planecheck.subjects.graphs.models import counts, isomorphism, membership
from planecheck.subjects.graphs.models.second_generator import (
    connected_graphs,
    cubic_graphs,
    disconnected_codes,
    outer_face_codes,
    triangulations,
)
from planecheck.subjects.polygons.families import polygons
from planecheck.subjects.polygons.families import rings_and_segments as degenerate
from planecheck.subjects.polygons.families.placed_graphs import SEGMENTS, Placed
from planecheck.subjects.polygons.models.second_generator import (
    hole_sets,
    rectangular_figures,
    simple_polygons,
)
from planecheck.subjects.tilings import families as tilings
from planecheck.subjects.tilings.models.equivalence import tiling_code
from planecheck.subjects.tilings.models.from_coordinates import marking_of
from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton, Marking
from planecheck.subjects.transversal import families as transversal
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.tiling import Tiling


@dataclass(frozen=True, kw_only=True)
class Definition:
    family: Family[Any]
    variant: str = ""  # tells apart the listings of a family that has several
    members: str  # completes "The family lists each ..."
    source: str
    own_size: int | None = None  # how far a default audit checks it, if not to the family's default
    ceiling: int  # how far the second generator can go

    is_member: Callable[[Any], object]
    size_of: Callable[[Any], int] = lambda graph: graph.vertex_count
    code: Callable[[Any], Hashable]
    # For a size: the codes of all members by a second generator, or else just their number.
    census: Callable[[int], Set[Hashable] | int]
    published: Mapping[int, int] = field(default_factory=dict)
    may_repeat: bool = False

    # What a sample and a hard shape may measure, when a size is asked for.
    sample_size: Callable[[int], int] = lambda n: n
    shape_sizes: Callable[[int], Container[int]] | None = None  # by default, as a sample
    varied_at: int | None = None  # a size with a handful of members, most of which samples meet

    @property
    def name(self) -> str:
        return f"{self.family.name}.{self.variant}" if self.variant else self.family.name

    @property
    def max_size(self) -> int:
        return self.family.default_size if self.own_size is None else self.own_size


def _on_rotation(function: Callable[..., Any], **options: Any) -> Callable[[PlaneGraph], Any]:
    return lambda graph: function(graph.rotation, **options)


def _plane_code(graph: PlaneGraph, reflect: bool = True) -> bytes:
    return isomorphism.plane_code(graph.rotation, graph.outer, reflect=reflect)


def _on_the_sphere(graphs: Callable[[int], list[Rotation]]) -> dict[str, Any]:
    code = partial(isomorphism.sphere_code, reflect=True)
    return {"code": _on_rotation(code), "census": lambda n: set(map(code, graphs(n)))}


def _in_the_plane(graphs: Callable[[int], list[Rotation]], sides: int = 0) -> dict[str, Any]:
    return {
        "code": _plane_code,
        "census": lambda n: outer_face_codes(graphs(n), reflect=True, sides=sides),
        "source": _FLIPS,
        "published": {},
    }


def _on_the_lattice(side: int, code: Callable[[Any], Hashable]) -> dict[str, Any]:
    return {
        "code": lambda polygon: code(polygon.points),
        "census": lambda n: set(map(code, simple_polygons(n, side))),
    }


def _about(n: int) -> range:
    """Nested triangles and prisms come in steps of three and of two, from six vertices."""
    return range(n - 2, max(n, 6) + 1)


def _is_tiling(tiling: Tiling) -> bool:
    graph, triangles, marking = tiling.graph, tiling.triangles, Marking(*tiling.marking)
    return bool(check_tiling(graph, triangles)) and marking_of(graph, triangles) == marking


def _solved_tilings(n: int) -> set[Hashable]:
    from planecheck.subjects.tilings.models.markings import corner_markings
    from planecheck.subjects.tilings.models.stretchability import unstretchable_paths

    spheres = map(PlaneGraph.from_rotation, connected_graphs(n, 1))
    graphs = (g.with_outer_half_edge(h) for g in spheres for h in g.face_half_edges() or [-1])
    skeletons = (
        MarkedSkeleton(graph, marking)
        for graph in {_plane_code(graph): graph for graph in graphs}.values()
        for marking in corner_markings(graph)
    )
    classes = {tiling_code(skeleton): skeleton for skeleton in skeletons}
    return {code for code, skeleton in classes.items() if not unstretchable_paths(skeleton)}


def _segments_of(drawing: tilings.DrawnGraph) -> Hashable:
    at = drawing.positions
    return frozenset((min(at[u], at[v]), max(at[u], at[v])) for u, v in drawing.graph.edges)


def _is_segments(placed: Placed) -> bool:
    rotation, points = placed.graph.rotation, placed.positions.values()
    are_two_edges = [len(around) for around in rotation.values()] == [1, 1, 1, 1]
    is_on_grid = all(x in range(3) and y in range(3) for x, y in points)
    return is_on_grid and (len(rotation) < 4 or are_two_edges)


def _count_segments(n: int) -> int:
    """At four vertices, a pair of pairs of the nine points: each unordered, and maybe equal."""
    return counts.count_graphs(n, colours=9) if n < 4 else comb(comb(9 + 1, 2) + 1, 2)


def _segment_sets(n: int) -> set[Hashable]:
    segments = [(a, b) for a in _NINE_POINTS for b in _NINE_POINTS if a <= b]
    return set(map(isomorphism.segments_code, combinations_with_replacement(segments, n)))


_NINE_POINTS: list[Any] = list(product(range(3), repeat=2))
_BY_BRUTE_FORCE = "All sequences, by brute force"
_FLIPS = "A second generator, by flips and deletions"
_polyhedra = partial(connected_graphs, k=3)

IRREDUCIBLE = Definition(
    family=transversal.IRREDUCIBLE,
    members="rooted irreducible triangulation with n inner vertices",
    source="Fusy, Corollary 2",
    ceiling=11,
    is_member=partial(membership.is_irreducible, sides=4),
    size_of=lambda graph: graph.vertex_count - 4,
    code=rooted_code,
    census=counts.count_irreducible,
    varied_at=3,
)
_PLANE = Definition(
    family=plane_graphs.PLANE,
    members="connected plane graph with n vertices, with each outer face and each mirror image,",
    source=_FLIPS,
    ceiling=8,
    is_member=_on_rotation(membership.is_connected),
    code=partial(_plane_code, reflect=False),
    census=lambda n: outer_face_codes(connected_graphs(n, 1), reflect=False),
    shape_sizes=_about,
    varied_at=4,
)
_POLYHEDRA = Definition(
    family=plane_graphs.POLYHEDRA,
    members="3-connected planar graph with n vertices",
    source=f"{_FLIPS}; OEIS A000944",
    ceiling=10,
    is_member=_on_rotation(membership.is_connected, k=3),
    published=dict(enumerate((1, 2, 7, 34, 257, 2606), start=4)),
    shape_sizes=_about,
    varied_at=6,
    **_on_the_sphere(_polyhedra),
)
_CUBIC = Definition(
    family=plane_graphs.CUBIC,
    members="3-connected cubic planar graph with n vertices",
    source="A second generator, by flips; OEIS A000109",
    ceiling=22,
    is_member=_on_rotation(membership.is_cubic_polyhedron),
    published={4: 1, 6: 1, 8: 2, 10: 5, 12: 14, 14: 50, 16: 233},
    sample_size=lambda n: n - n % 2,
    shape_sizes=_about,
    varied_at=8,
    **_on_the_sphere(cubic_graphs),
)
_POLYGONS = Definition(
    family=polygons.POLYGONS,
    members="simple polygon with n corners on the 4 × 4 lattice, up to translation,",
    source="A second generator, from a table of clashing segments",
    ceiling=8,
    is_member=lambda polygon: check_polygon(polygon.points),
    size_of=lambda polygon: len(polygon.points),
    **_on_the_lattice(4, isomorphism.polygon_code),
)
_SQUARE = (0, 0), (4, 0), (4, 4), (0, 4)

DEFINITIONS = [
    IRREDUCIBLE,
    Definition(
        family=transversal.STRUCTURES,
        members="transversal structure of each rooted triangulation with n inner vertices",
        source="The recurrence for OEIS A342141",
        ceiling=9,
        is_member=lambda s: (
            IRREDUCIBLE.is_member(s.graph) and check_edge_codes(s.graph, s.edge_codes)
        ),
        size_of=lambda s: IRREDUCIBLE.size_of(s.graph),
        code=lambda s: isomorphism.structure_code(s.graph, s.edge_codes.tobytes()),
        census=counts.count_structures,
    ),
    Definition(
        family=transversal.TERNARY_TREES,
        members="rooted ternary tree with n nodes",
        source="The formula for OEIS A001764",
        ceiling=10,
        is_member=lambda tree: membership.is_ternary_tree(tree.word),
        size_of=lambda tree: sum(tree.word),
        code=lambda tree: tree.word,
        census=counts.count_ternary_trees,
        varied_at=3,
    ),
    Definition(
        family=transversal.FOUR_CONNECTED,
        members="rooted triangulation with n vertices and no separating triangle",
        source="Fusy, Proposition 4",
        ceiling=14,
        is_member=partial(membership.is_irreducible, sides=3),
        code=rooted_code,
        census=counts.count_four_connected,
        varied_at=8,
        sample_size=lambda n: max(n, 6),
    ),
    Definition(
        family=QUADRANGULATIONS,
        members="rooted simple quadrangulation with n vertices",
        source="The formula for OEIS A000139",
        ceiling=12,
        is_member=_on_rotation(membership.is_quadrangulation),
        code=rooted_code,
        census=lambda n: counts.count_irreducible(n - 3),
        varied_at=6,
    ),
    _PLANE,
    replace(
        _PLANE,
        family=outer_faces.PLANE_UP_TO_REFLECTION,
        members="connected plane graph with n vertices and each outer face, up to reflection,",
        **_in_the_plane(partial(connected_graphs, k=1)),
    ),
    _POLYHEDRA,
    replace(
        _POLYHEDRA,
        family=outer_faces.POLYHEDRA_WITH_OUTER_FACE,
        members="polyhedron with n vertices and each outer face, up to reflection,",
        own_size=7,
        **_in_the_plane(_polyhedra),
    ),
    _CUBIC,
    replace(
        _CUBIC,
        family=outer_faces.CUBIC_WITH_OUTER_FACE,
        members="cubic polyhedron with n vertices and each outer face, up to reflection,",
        **_in_the_plane(cubic_graphs),
    ),
    Definition(
        family=FOUR_CONNECTED_PLANE,
        members="4-connected plane graph with n vertices and each outer face that is no triangle, "
        "up to reflection,",
        ceiling=12,
        is_member=lambda g: len(g.outer) > 3 and membership.is_connected(g.rotation, 4),
        **_in_the_plane(partial(connected_graphs, k=4), sides=4),
    ),
    Definition(
        family=DISCONNECTED,
        members="set of several connected graphs on the sphere, with n vertices in all,",
        source=_FLIPS,
        own_size=5,
        ceiling=8,
        is_member=lambda graph: len(components_of(graph.rotation)) > 1,
        code=_on_rotation(isomorphism.components_code),
        census=disconnected_codes,
        varied_at=4,
        may_repeat=True,
    ),
    Definition(
        family=EDGE_LISTS,
        members="graph with n vertices, planar or not,",
        source="Burnside's lemma",
        ceiling=8,
        is_member=lambda g: len({frozenset(e) for e in g.edges if e[0] != e[1]}) == len(g.ends),
        size_of=lambda graph: len(graph.vertices),
        code=lambda graph: isomorphism.graph_code(dict.fromkeys(graph.vertices, 0), graph.edges),
        census=counts.count_graphs,
        shape_sizes=_about,
    ),
    Definition(
        family=extremes.TREES,
        members="tree with n vertices",
        source="Otter's formula for OEIS A000055",
        own_size=11,
        ceiling=18,
        is_member=lambda g: membership.is_connected(g.rotation) and len(g.edges) < g.vertex_count,
        code=_on_rotation(isomorphism.tree_code),
        census=counts.count_trees,
        varied_at=6,
    ),
    replace(
        _POLYHEDRA,
        family=extremes.TRIANGULATIONS,
        members="triangulation of the sphere with n vertices",
        source="A second generator, by flips; OEIS A000109",
        ceiling=12,
        is_member=lambda graph: {len(face) for face in faces_of(graph.rotation)} == {3},
        published=dict(enumerate((1, 1, 2, 5, 14, 50, 233), start=4)),
        varied_at=7,
        **_on_the_sphere(triangulations),
    ),
    Definition(
        family=degenerate.RINGS,
        members="closed walk through n of 3 × 3 points, up to translation and its start,",
        source=_BY_BRUTE_FORCE,
        ceiling=6,
        is_member=lambda ring: len(ring) > 2,
        size_of=len,
        code=isomorphism.walk_code,
        census=lambda n: set(map(isomorphism.walk_code, product(_NINE_POINTS, repeat=n))),
    ),
    Definition(
        family=degenerate.SEGMENT_SETS,
        members="multiset of n segments on 3 × 3 points, single points too, up to translation,",
        source=_BY_BRUTE_FORCE,
        own_size=3,
        ceiling=4,
        is_member=lambda segments: {*map(len, segments)} == {2},
        size_of=len,
        code=isomorphism.segments_code,
        census=_segment_sets,
    ),
    Definition(
        family=SEGMENTS,
        members="placing on 3 × 3 points of a graph with n ≤ 3 vertices or two disjoint edges",
        source="Burnside's lemma",
        ceiling=4,
        is_member=_is_segments,
        size_of=lambda placed: placed.graph.vertex_count,
        code=lambda placed: isomorphism.graph_code(placed.positions, placed.graph.edges),
        census=_count_segments,
        may_repeat=True,
    ),
    Definition(
        family=tilings.RECTANGULAR_DRAWINGS,
        members="rectangular grid drawing with n vertices, four of degree two, and no unused line",
        source="A second generator",
        ceiling=16,
        is_member=lambda drawing: membership.is_rectangular_drawing(*drawing),
        size_of=lambda drawing: drawing.graph.vertex_count,
        code=_segments_of,
        census=lambda n: set(rectangular_figures(n)),
    ),
    Definition(
        family=tilings.TILINGS,
        members="tiling of a triangle by n triangles, up to rotation and reflection,",
        source="The solver, on the second generator's plane graphs",
        own_size=4,
        ceiling=7,
        is_member=_is_tiling,
        size_of=lambda tiling: len(tiling.tiles),
        code=lambda tiling: tiling_code(MarkedSkeleton(tiling.graph, Marking(*tiling.marking))),
        census=_solved_tilings,
    ),
    _POLYGONS,
    replace(
        _POLYGONS,
        variant="tiny",
        family=polygons.TINY_POLYGONS,
        members="simple polygon with n corners on the 3 × 3 lattice, up to translation,",
        ceiling=9,
        **_on_the_lattice(3, isomorphism.polygon_code),
    ),
    replace(
        _POLYGONS,
        variant="up-to-symmetry",
        family=polygons.UP_TO_PENTAGONS,
        members="simple polygon with n corners on the 4 × 4 lattice, up to its symmetries,",
        ceiling=5,
        **_on_the_lattice(4, isomorphism.polygon_shape_code),
    ),
    Definition(
        family=polygons.POLYGONS_WITH_HOLES,
        members="square on 5 × 5 points with holes on the inner ones and n corners in all",
        source=_POLYGONS.source,
        ceiling=13,
        is_member=lambda polygon: len(polygon.outlines) > 1 and check_polygon(polygon.outlines),
        size_of=lambda polygon: len(polygon.points),
        code=lambda polygon: frozenset(map(isomorphism.polygon_sides, polygon.outlines)),
        census=lambda n: {
            frozenset(map(isomorphism.polygon_sides, (_SQUARE, *each))) for each in hole_sets(n - 4)
        },
    ),
]
