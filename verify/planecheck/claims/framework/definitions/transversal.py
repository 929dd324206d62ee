"""The definitions of the families of triangulations, of their structures, and of ternary trees."""

from collections.abc import Hashable

from planecheck.checkers.structure import check_edge_codes
from planecheck.claims.framework.definitions.definition import Definition
from planecheck.subjects.graphs.models import counts, isomorphism, membership
from planecheck.subjects.transversal import families
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planemap.transversal.structure import Structure

IRREDUCIBLE = Definition(
    family=families.IRREDUCIBLE,
    members="rooted irreducible triangulation with n inner vertices",
    source="Fusy, Corollary 2",
    ceiling=11,
    is_member=lambda graph: membership.is_irreducible(graph, sides=4),
    size_of=lambda graph: graph.vertex_count - 4,
    code=rooted_code,
    second_generator=counts.count_irreducible,
    varied_at=3,
)


def _is_structure(structure: Structure) -> bool:
    graph = structure.graph
    return bool(IRREDUCIBLE.is_member(graph) and check_edge_codes(graph, structure.edge_codes))


def _structure_code(structure: Structure) -> Hashable:
    return isomorphism.structure_code(structure.graph, structure.edge_codes.tobytes())


STRUCTURES = Definition(
    family=families.STRUCTURES,
    members="transversal structure of each rooted triangulation with n inner vertices",
    source="The recurrence for OEIS A342141",
    ceiling=9,
    is_member=_is_structure,
    size_of=lambda structure: IRREDUCIBLE.size_of(structure.graph),
    code=_structure_code,
    second_generator=counts.count_structures,
)

TERNARY_TREES = Definition(
    family=families.TERNARY_TREES,
    members="rooted ternary tree with n nodes",
    source="The formula for OEIS A001764",
    ceiling=10,
    is_member=lambda tree: membership.is_ternary_tree(tree.word),
    size_of=lambda tree: sum(tree.word),
    code=lambda tree: tree.word,
    second_generator=counts.count_ternary_trees,
    varied_at=3,
)

FOUR_CONNECTED = Definition(
    family=families.FOUR_CONNECTED,
    members="rooted triangulation with n vertices and no separating triangle",
    source="Fusy, Proposition 4",
    ceiling=14,
    is_member=lambda graph: membership.is_irreducible(graph, sides=3),
    code=rooted_code,
    second_generator=counts.count_four_connected,
    sample_size=lambda n: max(n, 6),
    varied_at=8,
)
