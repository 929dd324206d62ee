"""The bijection with ternary trees, against a generator that knows nothing of trees."""

from collections import Counter
from functools import cache, partial
from itertools import combinations

import planemap
from planecheck.checkers.edge_colours import BLUE_OUT, COLOURS, RED_OUT
from planecheck.claims.helpers import equal, same_members
from planecheck.claims.transversal.facts import FUSY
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
_FALSE_ALARM = 1e-7

claim_on_sizes = partial(claim, family="sizes")


@cache
def _grown(n: int) -> tuple[frozenset[bytes], frozenset[bytes]]:
    """The codes of all rooted triangulations, and of those that an outer edge makes 4-connected."""
    everything, four_connected = set(), set()
    for graph in grown_triangulations(n):
        everything.add(rooted_code(graph))
        south, west, north, east = graph.outer
        rotation = graph.rotation
        if set(rotation[west]) & set(rotation[east]) == {south, north}:
            rotation[west].insert(rotation[west].index(north), east)
            rotation[east].insert(rotation[east].index(south), west)
            closed = PlaneGraph.from_rotation(rotation, outer=[south, west, east])
            four_connected.add(rooted_code(closed))
    return frozenset(everything), frozenset(four_connected)


@shared
def _tree_and_closure(graph: PlaneGraph) -> tuple[TernaryTree, Structure]:
    tree = opening(graph)
    return tree, close_balanced(tree)


@claim_on_sizes("bijection.listing", source=f"{FUSY}, Theorem 3")
def listing(n: int) -> Verdict:
    """Closing the balanced trees gives each rooted irreducible triangulation exactly once."""
    closed = map(rooted_code, irreducible_triangulations(n))
    return same_members(closed, "closure", _grown(n)[0], "growth by triangles")


@claim_on_sizes("bijection.correspondence", source=f"{FUSY}, Corollary 2", max_size=6, ceiling=9)
def correspondence(n: int) -> Verdict:
    """Closing each rooted tree in its 4 ways gives each rooted triangulation 2n + 2 times."""
    times = Counter(rooted_code(closure(t, c).graph) for t in ternary_trees(n) for c in range(4))
    return same_members(times, "closure", _grown(n)[0], "growth by triangles") and equal(
        sorted(set(times.values())), "counting the repeats", [2 * n + 2], "2n + 2"
    )


@claim_on_sizes("bijection.four-connected", source=f"{FUSY}, Section 4.2")
def four_connected(n: int) -> Verdict:
    """We list each rooted 4-connected triangulation with n + 4 vertices exactly once."""
    ours = map(rooted_code, four_connected_triangulations(n + 4))
    if not _grown(n)[1]:
        return equal(len(list(ours)), "our listing", 0, "growth by triangles")
    return same_members(ours, "our listing", _grown(n)[1], "growth by triangles")


@claim("bijection.opening", family="ternary-trees", source=f"{FUSY}, Theorem 3", ceiling=9)
def opening_inverts_closure(tree: TernaryTree) -> Verdict:
    """A tree's closure is irreducible, and opening it gives the tree back, up to its root."""
    graph = closure(tree).graph
    rotation = {v: set(around) for v, around in graph.rotation.items()}
    corners = sum(
        b in rotation[a] for around in rotation.values() for a, b in combinations(around, 2)
    )
    if len(graph.outer) != 4 or {graph.edge_count - 5, corners // 2 - 3} != {3 * tree.node_count}:
        return refuted("closure", "the closure is no triangulation whose 3-cycles are all faces")
    mates = opening(graph).mates
    leaves = (slot for slot, mate in enumerate(mates.tolist()) if mate < 0)
    if not any(TernaryTree.from_mates(mates, leaf) == tree for leaf in leaves):
        return refuted("opening", "opening the closure gives another tree")
    return HOLDS


@claim("bijection.closure", family="irreducible", source=f"{FUSY}, Theorem 3")
def closure_inverts_opening(graph: PlaneGraph) -> Verdict:
    """Closing a rooted triangulation's opening gives the triangulation back."""
    if rooted_code(_tree_and_closure(graph)[1].graph) != rooted_code(graph):
        return refuted("closure", "closing the opening gives another triangulation")
    return HOLDS


@claim("bijection.transport", family="irreducible", source=f"{FUSY}, Theorem 3")
def transport(graph: PlaneGraph) -> Verdict:
    """The closure keeps the colours of a tree's bicolouring, and they are the minimal structure."""
    tree, structure = _tree_and_closure(graph)
    edge_codes = structure.edge_codes.tolist()
    if [COLOURS[edge_codes[h] & 1] for h in _half_edges_of_slots(tree)] != tree.bicolouring():
        return refuted("transport", "the closure changes the colour of an edge of the tree")
    if structure != minimal_structure(structure.graph):
        return refuted("transport", "the closure's structure is not the one of ComputeMinimal")
    return HOLDS


@shared
def _half_edges_of_slots(tree: TernaryTree) -> list[int]:
    """Where the closure puts each slot: the edge of the word's letter i has the number 4 + i."""
    half_edges = [8] * (4 * tree.node_count)
    open_slots, nodes = [3, 2, 1], 1
    for i, letter in enumerate(tree.word[1:], start=1):
        half_edges[open_slots.pop()] = 8 + 2 * i
        if letter:
            half_edges[4 * nodes] = 9 + 2 * i
            open_slots += 4 * nodes + 3, 4 * nodes + 2, 4 * nodes + 1
            nodes += 1
    return half_edges


def _internal_edges_agree(graph: PlaneGraph, turn: int) -> Verdict:
    """`turn` leads from a slot to the next at its node: 1 counterclockwise, or -1 clockwise."""
    tree, structure = _tree_and_closure(graph)
    mates, half_edges = tree.mates.tolist(), _half_edges_of_slots(tree)
    in_tree = {
        half_edges[slot] >> 1
        for slot, mate in enumerate(mates)
        if mate > slot
        and mates[slot - slot % 4 + (slot + turn) % 4] >= 0
        and mates[mate - mate % 4 + (mate + turn) % 4] >= 0
    }
    # An internal edge of the triangulation is the first of its bunch at neither end.
    edge_codes = structure.edge_codes.tolist()
    following = structure.graph.next_at_vertex.tolist()
    not_first = {h for before, h in enumerate(following) if edge_codes[before] == edge_codes[h]}
    in_graph = {
        h >> 1 for h in not_first if h ^ 1 in not_first and edge_codes[h] in (RED_OUT, BLUE_OUT)
    }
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
    return _internal_edges_agree(graph, -1)


@claim(
    "bijection.erratum.internal-edges",
    family="irreducible",
    source=f"{FUSY}, Lemma 6 with Section C.2 as printed: a slip for clockwise",
    expected="refuted",
    examples=lambda: irreducible_triangulations(4),
)
def internal_edges_as_printed(graph: PlaneGraph) -> Verdict:
    """A closure's internal edges are the tree edges that inner ones follow counterclockwise."""
    return _internal_edges_agree(graph, 1)


@claim(
    "bijection.uniform",
    family="trials",
    source=f"{FUSY}, Section 4.2",
    statistical=True,
    sample_sizes=(3, 4, 5),
)
def uniform(trial: SeededSize) -> Verdict:
    """The sampler is uniform, by a χ² test that a uniform one fails once in ten million."""
    codes = _grown(trial.size)[0]
    draws = _DRAWS_PER_TRIANGULATION * len(codes)
    seeds = range(trial.seed * draws, (trial.seed + 1) * draws)
    seen = Counter(
        rooted_code(planemap.random_triangulation(trial.size, seed=seed)) for seed in seeds
    )
    if not seen.keys() <= codes:
        return refuted("sample", "a sample is no irreducible triangulation of this size")
    statistic, chance = chi_square([seen[code] for code in codes], _DRAWS_PER_TRIANGULATION)
    if chance < _FALSE_ALARM:
        return refuted("bias", f"χ² is {statistic:.0f} over {len(codes)} triangulations")
    return HOLDS
