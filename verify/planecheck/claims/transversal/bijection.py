"""The bijection with ternary trees, against a second generator that knows nothing of trees.

*Closing* a tree gives a triangulation, and *opening* that gives the tree back. Node v of a tree has
the four *slots* 4v to 4v + 3, counterclockwise from its parent. A slot's *mate* is the slot at the
other end of its edge, or -1 if a leaf is there.
"""

from collections import Counter
from functools import cache
from itertools import combinations
from typing import NamedTuple

import planemap
from planecheck.checkers.edge_colours import BLUE_OUT, COLOURS, RED_OUT
from planecheck.claims.helpers import claim_on_sizes, equal, same_members
from planecheck.claims.sources import FUSY
from planecheck.claims.transversal.uniformity import chi_square
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sizes import SeededSize
from planecheck.subjects.transversal.models.second_generator import (
    grown_triangulations,
    rooted_code,
)
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.generate.triangulations import (
    four_connected_triangulations,
    irreducible_triangulations,
)
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.closure import close_balanced, closure, opening
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure
from planemap.transversal.trees import TernaryTree, ternary_trees

_DRAWS_PER_TRIANGULATION = 20
_CHANCE_OF_A_FALSE_ALARM = 1e-7

# The steps from one slot to the next at its node.
_COUNTERCLOCKWISE = 1
_CLOCKWISE = -1


class _Codes(NamedTuple):
    """The rooted codes of the second generator's triangulations of one size."""

    irreducible: frozenset[bytes]
    four_connected: frozenset[bytes]


@cache
def _grown(n: int) -> _Codes:
    """Grow the irreducible triangulations with n inner vertices, triangle by triangle.

    An outer edge from west to east makes one 4-connected, unless those two poles have an inner
    neighbour in common.
    """
    irreducible, four_connected = set(), set()
    for graph in grown_triangulations(n):
        irreducible.add(rooted_code(graph))
        south, west, north, east = graph.outer
        rotation = graph.rotation
        if set(rotation[west]) & set(rotation[east]) == {south, north}:
            rotation[west].insert(rotation[west].index(north), east)
            rotation[east].insert(rotation[east].index(south), west)
            closed = PlaneGraph.from_rotation(rotation, outer=[south, west, east])
            four_connected.add(rooted_code(closed))
    return _Codes(frozenset(irreducible), frozenset(four_connected))


@shared
def _tree_and_closure(graph: PlaneGraph) -> tuple[TernaryTree, Structure]:
    tree = opening(graph)
    return tree, close_balanced(tree)


@claim_on_sizes("bijection.listing", source=f"{FUSY}, Theorem 3")
def listing(n: int) -> Verdict:
    """Closing the balanced trees gives each rooted irreducible triangulation exactly once."""
    closed = map(rooted_code, irreducible_triangulations(n))
    return same_members(closed, "closure", _grown(n).irreducible, "growth by triangles")


@claim_on_sizes("bijection.correspondence", source=f"{FUSY}, Corollary 2", max_size=6, ceiling=9)
def correspondence(n: int) -> Verdict:
    """Closing each rooted tree in its 4 ways gives each rooted triangulation 2n + 2 times."""
    times: Counter[bytes] = Counter()
    for tree in ternary_trees(n):
        times.update(rooted_code(closure(tree, corner).graph) for corner in range(4))
    verdict = same_members(times, "closure", _grown(n).irreducible, "growth by triangles")
    repeats = sorted(set(times.values()))
    return verdict and equal(repeats, "counting the repeats", [2 * n + 2], "2n + 2")


@claim_on_sizes("bijection.four-connected", source=f"{FUSY}, Section 4.2")
def four_connected(n: int) -> Verdict:
    """We list each rooted 4-connected triangulation with n + 4 vertices exactly once."""
    ours = map(rooted_code, four_connected_triangulations(n + 4))
    wanted = _grown(n).four_connected
    if not wanted:
        return equal(len(list(ours)), "our listing", 0, "growth by triangles")
    return same_members(ours, "our listing", wanted, "growth by triangles")


@claim("bijection.opening", family="ternary-trees", source=f"{FUSY}, Theorem 3", ceiling=9)
def opening_inverts_closure(tree: TernaryTree) -> Verdict:
    """A tree's closure is irreducible, and opening it gives the tree back, up to its root."""
    graph = closure(tree).graph
    if not _has_counts_of_irreducible(graph, tree.node_count):
        return refuted("closure", "the closure is no triangulation whose 3-cycles are all faces")
    mates = opening(graph).mates
    leaves = (slot for slot, mate in enumerate(mates.tolist()) if mate < 0)
    if not any(TernaryTree.from_mates(mates, leaf) == tree for leaf in leaves):
        return refuted("opening", "opening the closure gives another tree")
    return HOLDS


def _has_counts_of_irreducible(graph: PlaneGraph, n: int) -> bool:
    """Whether it has 4 outer vertices, 3n + 5 edges, and just the 2n + 2 triangles of its faces."""
    neighbours = {v: set(around) for v, around in graph.rotation.items()}
    triangle_corners = 0
    for around in neighbours.values():
        triangle_corners += sum(b in neighbours[a] for a, b in combinations(around, 2))
    return (
        len(graph.outer) == 4
        and graph.edge_count == 3 * n + 5
        and triangle_corners == 3 * (2 * n + 2)
    )


@claim("bijection.closure", family="irreducible", source=f"{FUSY}, Theorem 3")
def closure_inverts_opening(graph: PlaneGraph) -> Verdict:
    """Closing a rooted triangulation's opening gives the triangulation back."""
    _, closed = _tree_and_closure(graph)
    if rooted_code(closed.graph) != rooted_code(graph):
        return refuted("closure", "closing the opening gives another triangulation")
    return HOLDS


@claim("bijection.transport", family="irreducible", source=f"{FUSY}, Theorem 3")
def transport(graph: PlaneGraph) -> Verdict:
    """The closure keeps the colours of a tree's bicolouring, and they are the minimal structure."""
    tree, structure = _tree_and_closure(graph)
    edge_codes = structure.edge_codes.tolist()
    # Red edge codes are even, and blue ones odd.
    colours = [COLOURS[edge_codes[h] % 2] for h in _half_edges_of_slots(tree)]
    if colours != tree.bicolouring():
        return refuted("transport", "the closure changes the colour of an edge of the tree")
    if structure != minimal_structure(structure.graph):
        return refuted("transport", "the closure's structure is not the one of ComputeMinimal")
    return HOLDS


@shared
def _half_edges_of_slots(tree: TernaryTree) -> list[int]:
    """Return the half-edge that each slot becomes in the closure.

    The closure numbers the four outer edges first. Letter i of the tree's word, which is in
    preorder, then stands for edge 4 + i, whose even half-edge leaves the parent.
    """
    root_half_edge = 2 * 4
    half_edges = [root_half_edge] * (4 * tree.node_count)
    open_slots = [3, 2, 1]  # a stack, whose top is the slot that the next letter hangs from
    nodes = 1
    for i, is_node in enumerate(tree.word[1:], start=1):
        from_parent = 2 * (4 + i)
        half_edges[open_slots.pop()] = from_parent
        if is_node:
            first_slot = 4 * nodes
            half_edges[first_slot] = from_parent ^ 1
            open_slots += [first_slot + 3, first_slot + 2, first_slot + 1]
            nodes += 1
    return half_edges


def _internal_edges_of_tree(tree: TernaryTree, turn: int) -> set[int]:
    """Return the edges between nodes that another such edge follows at both ends.

    `turn` is the direction of following. The edges have their numbers in the closure.
    """
    mates = tree.mates.tolist()
    half_edges = _half_edges_of_slots(tree)

    def is_followed(slot: int) -> bool:
        node, place = divmod(slot, 4)
        return bool(mates[4 * node + (place + turn) % 4] >= 0)

    return {
        half_edges[slot] >> 1
        for slot, mate in enumerate(mates)
        if mate > slot and is_followed(slot) and is_followed(mate)
    }


def _internal_edges_of_structure(structure: Structure) -> set[int]:
    """Return the inner edges that are the first of their bunch at neither end."""
    edge_codes = structure.edge_codes.tolist()
    following = structure.graph.next_at_vertex.tolist()
    not_first = {h for before, h in enumerate(following) if edge_codes[before] == edge_codes[h]}
    return {
        h >> 1 for h in not_first if h ^ 1 in not_first and edge_codes[h] in (RED_OUT, BLUE_OUT)
    }


def _internal_edges_agree(graph: PlaneGraph, turn: int) -> Verdict:
    tree, structure = _tree_and_closure(graph)
    in_tree = _internal_edges_of_tree(tree, turn)
    in_graph = _internal_edges_of_structure(structure)
    if in_tree == in_graph:
        return HOLDS
    message = f"the tree has {len(in_tree)} internal edges, and its closure {len(in_graph)}"
    return refuted("internal", f"{message}; {len(in_tree & in_graph)} are the same")


@claim(
    "bijection.internal-edges",
    family="irreducible",
    source=f"{FUSY}, Lemma 6, with the slip in Section C.2 corrected",
)
def internal_edges(graph: PlaneGraph) -> Verdict:
    """A closure's internal edges are the tree edges that inner ones follow clockwise."""
    return _internal_edges_agree(graph, _CLOCKWISE)


@claim(
    "bijection.erratum.internal-edges",
    family="irreducible",
    source=f"{FUSY}, Lemma 6 with Section C.2 as printed: a slip for clockwise",
    expected="refuted",
    examples=lambda: irreducible_triangulations(4),
)
def internal_edges_as_printed(graph: PlaneGraph) -> Verdict:
    """A closure's internal edges are the tree edges that inner ones follow counterclockwise."""
    return _internal_edges_agree(graph, _COUNTERCLOCKWISE)


@claim(
    "bijection.uniform",
    family="trials",
    source=f"{FUSY}, Section 4.2",
    statistical=True,
    sample_sizes=(3, 4, 5),
)
def uniform(trial: SeededSize) -> Verdict:
    """The sampler is uniform, by a χ² test that a uniform one fails once in ten million."""
    codes = _grown(trial.size).irreducible
    draws = _DRAWS_PER_TRIANGULATION * len(codes)
    seeds = range(trial.seed * draws, (trial.seed + 1) * draws)
    seen = Counter(
        rooted_code(planemap.random_triangulation(trial.size, seed=seed)) for seed in seeds
    )
    if not seen.keys() <= codes:
        return refuted("sample", "a sample is no irreducible triangulation of this size")
    statistic, chance = chi_square([seen[code] for code in codes], _DRAWS_PER_TRIANGULATION)
    if chance < _CHANCE_OF_A_FALSE_ALARM:
        return refuted("bias", f"χ² is {statistic:.0f} over {len(codes)} triangulations")
    return HOLDS
