"""The small graphs without a proper touching-triangle representation, and the number of tilings."""

from collections import Counter
from functools import cache
from itertools import combinations

from planecheck.checkers.tiling import check_tiling
from planecheck.claims.helpers import as_networkx, with_edge_toggled
from planecheck.claims.sources import KOBOUROV
from planecheck.claims.tilings.facts import code_of_tiling, stretchable_classes
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.graphs.families.abstract import nonisomorphic_graphs
from planecheck.subjects.tilings.judges.answers import judge_tiling
from planecheck.subjects.tilings.models.equivalence import (
    TilingCode,
    has_no_tiled_subtriangle,
)
from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton
from planecheck.verdict import HOLDS, UndecidedError, Verdict, assume, refuted
from planemap.generate.tilings import is_prime, triangle_tilings
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.tiling import Tiling

# By the number of tiles: OEIS A056814, and A053740 for the tilings that tile no smaller triangle.
_PUBLISHED = {2: 1, 3: 4, 4: 23, 5: 180, 6: 1806, 7: 20198}
_PUBLISHED_PRIME = {2: 1, 3: 1, 4: 3, 5: 8, 6: 62, 7: 535}
_MOST_TILES_COMPARED = 30


@cache
def _atlas_graphs(size: int) -> list[PlaneGraph]:
    """Return the connected planar graphs of a size, by networkx's atlas and its tests."""
    import networkx as nx

    graphs = map(as_networkx, nonisomorphic_graphs(size))
    return [PlaneGraph.from_networkx(g) for g in graphs if nx.is_connected(g) and nx.is_planar(g)]


@shared
def _generated(size: int) -> list[Tiling]:
    """List the tilings by the first route: planemap's graphs, markings and stretching."""
    assume(1 <= size <= max(_PUBLISHED))
    return list(triangle_tilings(size))


@shared
def _solved(size: int) -> dict[TilingCode, MarkedSkeleton]:
    """List the tilings by the second route: the atlas's graphs, and the solver's markings."""
    from planecheck.subjects.tilings.engines.embeddings import candidate_embeddings

    embeddings = []
    for graph in _atlas_graphs(size):
        embeddings += [
            tried for tried in candidate_embeddings(graph) if isinstance(tried, PlaneGraph)
        ]
    return stretchable_classes(embeddings)


def _count_is(found: int, published: int, what: str) -> Verdict:
    return HOLDS if found == published else refuted("count", f"{found} {what}, not {published}")


@claim("ttg.figure-1g", family="sizes", max_size=5, ceiling=5, source=f"{KOBOUROV}, Figure 1(g)")
def graphs_without_a_tiling(size: int) -> Verdict:
    """Of the connected planar graphs under six vertices, just K1,4, K2,3, K1,1,3 and K5 - e have no
    proper TTG in any embedding."""
    import networkx as nx

    from planecheck.subjects.tilings.engines.search import find_tilings

    assume(size < 6)
    part_sizes = (1, 4), (2, 3), (1, 1, 3), (1, 1, 1, 2)  # the last is K5 - e
    listed = [nx.complete_multipartite_graph(*sizes) for sizes in part_sizes]
    for graph in _atlas_graphs(size):
        answer = next(find_tilings(graph, keep_rotation=False, engine="solver"))
        is_listed = any(nx.is_isomorphic(graph.to_networkx(), other) for other in listed)
        if not isinstance(answer, Tiling):
            verdict = HOLDS if is_listed else refuted("figure", f"one more has none: {answer}")
        elif is_listed:
            verdict = refuted("figure", "a listed graph has a tiling")
        else:
            verdict = judge_tiling(graph.edges, dict(answer.triangles))
        if not verdict:
            return verdict.showing(edges=graph.edges)
    return HOLDS


@claim("ttg.count.routes", family="sizes", max_size=5, ceiling=7, source="planecheck")
def two_routes(size: int) -> Verdict:
    """The generator lists each tiling of a triangle once, up to rotation and reflection, and the
    solver finds the same tilings and the same prime ones."""
    generated = _generated(size)
    solved = _solved(size)
    codes = [code_of_tiling(tiling) for tiling in generated]
    if Counter(codes) != Counter(list(solved)):
        message = f"the generator's {len(codes)} tilings differ from the solver's {len(solved)}"
        return refuted("tilings", message)
    for tiling, code in zip(generated, codes, strict=True):
        if is_prime(tiling) != has_no_tiled_subtriangle(solved[code]):
            verdict = refuted("prime", "just one route calls this tiling prime")
            return verdict.showing(rotation=tiling.graph.rotation, triangles=tiling.triangles)
    return HOLDS


@claim(
    "ttg.erratum.count",
    family="sizes",
    max_size=6,
    ceiling=7,
    examples=lambda: [6],
    expected="refuted",
    source="OEIS A056814: a discrepancy",
)
def count_as_published(size: int) -> Verdict:
    """We list as many tilings of a triangle by n triangles as the OEIS, which has 1806 for six."""
    assume(size in _PUBLISHED)
    return _count_is(len(_generated(size)), _PUBLISHED[size], f"tilings by {size} triangles")


@claim(
    "ttg.count.corrected",
    family="sizes",
    max_size=6,
    ceiling=7,
    source="OEIS A056814, with our count at the discrepancy",
)
def count(size: int) -> Verdict:
    """We list as many tilings of a triangle by n triangles as the OEIS, but 1804 for six."""
    assume(size in _PUBLISHED)
    expected = 1804 if size == 6 else _PUBLISHED[size]
    return _count_is(len(_generated(size)), expected, f"tilings by {size} triangles")


@claim("ttg.count.prime", family="sizes", max_size=6, ceiling=7, source="OEIS A053740")
def prime_count(size: int) -> Verdict:
    """Of the tilings by n triangles, as many as the OEIS says tile no smaller triangle."""
    assume(size in _PUBLISHED_PRIME)
    found = sum(map(is_prime, _generated(size)))
    return _count_is(found, _PUBLISHED_PRIME[size], f"prime tilings by {size} triangles")


@claim("ttg.contacts", family="tilings", max_size=4, source=f"{KOBOUROV}, Section 1")
def contacts(tiling: Tiling) -> Verdict:
    """A tiling represents its graph, and no graph with an edge more or fewer."""
    graph = tiling.graph
    triangles = tiling.triangles
    if not (verdict := check_tiling(graph.edges, triangles)):
        return verdict
    if graph.vertex_count > _MOST_TILES_COMPARED:
        raise UndecidedError("there are too many pairs of tiles to try each")
    for pair in combinations(graph.vertices, 2):
        if check_tiling(with_edge_toggled(graph.edges, pair), triangles):
            message = f"the tiles pass both with and without an edge {pair[0]!r}, {pair[1]!r}"
            return refuted("contact", message, vertices=pair)
    return HOLDS
