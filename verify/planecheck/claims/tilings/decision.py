"""The paper's decision algorithm against the solver, marking by marking."""

from collections import Counter, defaultdict
from math import comb

from planecheck.claims.helpers import fixed
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sampling import all_or_some
from planecheck.subjects.graphs.families.outer_faces import (
    PLANE_UP_TO_REFLECTION,
    POLYHEDRA_WITH_OUTER_FACE,
)
from planecheck.subjects.tilings.judges.answers import judge_tiling
from planecheck.subjects.tilings.models.from_coordinates import marking_of
from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton, Marking
from planecheck.verdict import HOLDS, UndecidedError, Verdict, assume, first_failure, refuted
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings import skeleton
from planemap.tilings.balancing import balance
from planemap.tilings.decision import decide
from planemap.tilings.markings import all_markings, all_skeletons, obstacle
from planemap.tilings.stretching import path_covering, stretch
from planemap.tilings.tiling import Tiling

PAPER = "Kobourov, Mondal and Nishat"

_MOST_MARKINGS = 1500
_MOST_VERTICES_TO_BALANCE_ALL = 4
_MOST_VERTICES, _LONGEST_OUTER_FACE = 24, 14


def judged(graph: PlaneGraph, tiling: Tiling) -> Verdict:
    return judge_tiling(fixed(graph), dict(tiling.triangles))


def require_small(graph: PlaneGraph) -> None:
    assume(graph.vertex_count and not graph.component.any())
    is_large = graph.vertex_count > _MOST_VERTICES or len(graph.outer) > _LONGEST_OUTER_FACE
    if is_large and obstacle(graph) is None:
        raise UndecidedError("the graph is too large for the paper's exponential search")


@shared
def _solver_markings(graph: PlaneGraph) -> list[Marking]:
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.markings import corner_markings

    require_small(graph)
    return corner_markings(graph, limits=Limits(solutions=_MOST_MARKINGS, work=1))


@shared
def solver_stretchable(graph: PlaneGraph) -> list[Marking]:
    """By cuts, so that they are put to the test as well."""
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.search import TilingSearch

    _solver_markings(graph)  # gives up at once if there are too many
    return list(TilingSearch(graph, limits=Limits(solutions=_MOST_MARKINGS, work=1)))


@shared
def _paper_markings(graph: PlaneGraph) -> list[Marking]:
    _solver_markings(graph)
    return [Marking(*marking) for marking in all_markings(graph)]


@shared
def stretched(graph: PlaneGraph) -> dict[Marking, Tiling]:
    """The barycentric test's tiling for each of the solver's markings that passes it."""
    tilings = {each: stretch(graph, skeleton.Marking(*each)) for each in _solver_markings(graph)}
    return {marking: tiling for marking, tiling in tilings.items() if tiling}


def _failure(kind: str, message: str, marking: Marking) -> Verdict:
    shown = {key: sorted(part) for key, part in marking._asdict().items()}
    return refuted(kind, message).showing(marking=shown)


def _same_markings(paper: list[Marking], solver: list[Marking], what: str) -> Verdict:
    for marking in Counter(paper) - Counter(solver) + (Counter(solver) - Counter(paper)):
        message = f"the {what} differ: the paper lists {len(paper)}, and the solver {len(solver)}"
        return _failure("markings", message, marking)
    return HOLDS


def _same_sets(graph: PlaneGraph) -> Verdict:
    return _same_markings(
        _paper_markings(graph), _solver_markings(graph), "corner markings"
    ) and _same_markings([*stretched(graph)], solver_stretchable(graph), "stretchable markings")


@shared
def _same_decision(graph: PlaneGraph) -> Verdict:
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.search import TilingSearch

    require_small(graph)
    search = TilingSearch(graph, limits=Limits(solutions=_MOST_MARKINGS, work=1))
    marking, answer = next(iter(search), None), decide(graph)
    if not isinstance(answer, Tiling):
        message = f"the solver has a tiling, but the paper says no: {answer.reason}"
        return HOLDS if marking is None else _failure("decision", message, marking)
    if marking is None:
        return refuted("decision", "the paper has a tiling, but the solver says no").showing(
            triangles=answer.triangles
        )
    return judged(graph, answer)


@claim("ttg.stretchability", family=PLANE_UP_TO_REFLECTION, source=f"{PAPER}, Theorem 1")
def stretchability(graph: PlaneGraph) -> Verdict:
    """The barycentric system stretches a corner marking into a tiling if and only if every set of
    two or more of its paths has three free vertices."""
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.stretchability import unstretchable_paths

    assume(_solver_markings(graph))
    for marking in _solver_markings(graph):
        paths = unstretchable_paths(MarkedSkeleton(graph, marking), limits=Limits(work=1))
        tiling = stretched(graph).get(marking)
        if paths and tiling:
            message = f"the marking stretches, though {len(paths)} paths lack three free vertices"
            return _failure("stretchability", message, marking)
        if not paths and not tiling:
            message = "the marking collapses, though all sets of paths have three free vertices"
            return _failure("stretchability", message, marking)
    return first_failure(judged(graph, tiling) for tiling in stretched(graph).values())


@claim("ttg.skeletons", family=POLYHEDRA_WITH_OUTER_FACE, source=f"{PAPER}, Lemma 4")
def skeletons(graph: PlaneGraph) -> Verdict:
    """The set D holds the skeleton of every proper TTG, and has O*(2^t) members for t outer
    vertices: at most 2^t contractions, each with at most three subdivided edges."""
    stretchable, t = solver_stretchable(graph), len(graph.outer)
    if t > _LONGEST_OUTER_FACE:
        raise UndecidedError("there are too many skeletons to list")
    borders = [each.border for each in all_skeletons(graph)]
    bound = sum(comb(t, i) * 2 ** (t - i) for i in range(4))
    if len(borders) > bound:
        return refuted("bound", f"there are {len(borders)} skeletons, more than {bound}")
    return first_failure(
        _failure("skeleton", "D lacks the skeleton of a tiling", marking)
        for marking in stretchable
        if marking.border not in borders
    )


@claim("ttg.marking-bound", family=POLYHEDRA_WITH_OUTER_FACE, source=f"{PAPER}, Lemma 5")
def marking_bound(graph: PlaneGraph) -> Verdict:
    """With degrees up to four, a skeleton has O*(4^k1 · 3^k2) markings: each of the k1 inner tiles
    of degree four has at most four choices of flat angles, each of the k2 outer tiles three, and
    the others none."""
    degrees = [len(around) for around in graph.rotation.values()]
    assume(max(degrees) <= 4)
    choices = defaultdict(set)
    for marking in _paper_markings(graph) + _solver_markings(graph):
        for tile in range(graph.vertex_count):
            choices[marking.border, tile].add(marking.flat.intersection(graph.half_edges_at(tile)))
    assume(choices)
    for (_, tile), ways in choices.items():
        vertex = graph.vertices[tile]
        if len(ways) > (3 if vertex in graph.outer else 4 ** (degrees[tile] - 3)):
            message = f"in one skeleton, tile {vertex!r} is marked in {len(ways)} ways"
            return refuted("bound", message, vertices=[vertex])
    return HOLDS


@claim("ttg.path-covering", family=POLYHEDRA_WITH_OUTER_FACE, source=f"{PAPER}, Lemma 6")
def path_coverings(graph: PlaneGraph) -> Verdict:
    """Unless a marking's flat angles close a cycle, they join the edges into a path covering, and
    stretching that makes just the marked angles flat."""
    assume(_solver_markings(graph))
    for marking in _solver_markings(graph):
        paths = MarkedSkeleton(graph, marking).paths
        covering = path_covering(skeleton.frame_of(graph, skeleton.Marking(*marking)))
        wanted = sorted(len(path.edges) + 1 for path in paths)
        if covering is None and all(path.is_simple for path in paths):
            return _failure("covering", "the paper sees a cycle where there is none", marking)
        if covering is not None and sorted(map(len, covering)) != wanted:
            return _failure("covering", "the paths are not those of the flat angles", marking)
    return first_failure(_has_marked_angles(graph, *pair) for pair in stretched(graph).items())


def _has_marked_angles(graph: PlaneGraph, marking: Marking, tiling: Tiling) -> Verdict:
    verdict = judged(graph, tiling)
    if verdict and marking_of(graph, tiling.triangles) != marking:
        verdict = _failure("marking", "the tiles do not have the marked angles", marking)
    return verdict.showing(triangles=tiling.triangles)


@claim(
    "ttg.decision.degree-four",
    family=POLYHEDRA_WITH_OUTER_FACE,
    max_size=7,
    sample_sizes=(9, 12),
    source=f"{PAPER}, Theorem 6",
)
def decision_up_to_degree_four(graph: PlaneGraph) -> Verdict:
    """The paper's algorithm decides 3-connected plane graphs with degrees up to four, as the
    solver does."""
    assume(max(map(len, graph.rotation.values())) <= 4)
    return _same_decision(graph)


@claim(
    "ttg.decision.polyhedra",
    family=POLYHEDRA_WITH_OUTER_FACE,
    max_size=7,
    sample_sizes=(9, 12),
    source=f"{PAPER}, Theorem 7",
)
def decision_of_polyhedra(graph: PlaneGraph) -> Verdict:
    """The paper's algorithm decides 3-connected plane graphs of any degree, as the solver does."""
    return _same_decision(graph)


@claim(
    "ttg.decision.plane",
    family=PLANE_UP_TO_REFLECTION,
    sample_sizes=(7, 8),
    source=f"{PAPER}, Theorem 7, extended",
)
def decision_of_plane_graphs(graph: PlaneGraph) -> Verdict:
    """The paper's algorithm decides every connected plane graph, as the solver does."""
    return _same_decision(graph)


@claim("ttg.markings.polyhedra", family=POLYHEDRA_WITH_OUTER_FACE, source=f"{PAPER}, Lemmas 4-6")
def markings_of_polyhedra(graph: PlaneGraph) -> Verdict:
    """On a 3-connected plane graph, the paper's algorithm and the solver give the same corner
    markings, and the same stretchable ones."""
    return _same_sets(graph)


@claim("ttg.markings.plane", family=PLANE_UP_TO_REFLECTION, source=f"{PAPER}, Lemmas 4-6, extended")
def markings_of_plane_graphs(graph: PlaneGraph) -> Verdict:
    """On a connected plane graph, the paper's algorithm and the solver give the same corner
    markings, and the same stretchable ones."""
    return _same_sets(graph)


@claim("ttg.balancing", family=PLANE_UP_TO_REFLECTION, source="planecheck")
def balancing(graph: PlaneGraph) -> Verdict:
    """Balancing the areas of any tiling gives a tiling with the same marking."""
    assume(markings := list(stretched(graph)))
    most = len(markings) if graph.vertex_count <= _MOST_VERTICES_TO_BALANCE_ALL else 2
    return first_failure(
        _has_marked_angles(graph, marking, balance(graph, skeleton.Marking(*marking)))
        for marking in all_or_some(markings, most, "markings", repr(graph.rotation))
    )


@claim("ttg.embeddings", family=PLANE_UP_TO_REFLECTION, source="planecheck")
def embeddings(graph: PlaneGraph) -> Verdict:
    """The embeddings that are tried for an edge list include every one that has a proper TTG."""
    from planecheck.subjects.tilings.engines.embeddings import candidate_embeddings

    assume(stretched(graph))
    wanted = graph, graph.mirrored()
    for tried in candidate_embeddings(graph):
        if isinstance(tried, PlaneGraph):
            rootings = tried.face_walk(tried.outer_half_edge) if tried.edge_count else [-1]
            if any(tried.with_outer_half_edge(h) in wanted for h in rootings):
                return HOLDS
    return refuted("embedding", "neither this embedding nor its mirror image is tried")
