"""`planecheck ttg` and `touching_triangles`: each engine's yes, its no, and its reason.

A no is put to the other route, on every embedding that the question leaves open.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import combinations
from typing import Any

import planecheck
import planemap
from planecheck.checkers.geometry import cross
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.claims.helpers import (
    at_least_one,
    equal,
    fixed,
    is_graph_asked,
    relabelled,
    same_members,
)
from planecheck.claims.tilings.decision import solver_stretchable
from planecheck.core.claim import claim
from planecheck.operations.ttg import with_tilings
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.families.outer_faces import (
    CUBIC_WITH_OUTER_FACE,
    PLANE_UP_TO_REFLECTION,
)
from planecheck.subjects.graphs.judges.embeddings import judge_embedding
from planecheck.subjects.tilings.engines.search import Engine
from planecheck.subjects.tilings.families import RECTANGULAR_DRAWINGS, DrawnGraph
from planecheck.subjects.tilings.judges.answers import (
    Search,
    Triangles,
    judge_no_tiling,
    judge_tiling,
)
from planecheck.subjects.tilings.judges.reasons import embeddings_asked, judge_reason
from planecheck.subjects.tilings.models.from_coordinates import marking_of
from planecheck.verdict import UndecidedError, Verdict, Witness, assume, first_failure, refuted
from planemap.formats.document import Document, graph_fields
from planemap.generate.grids import parabolic_grid, square_grid
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.decision import decide
from planemap.tilings.skeleton import Marking
from planemap.tilings.stretching import stretch
from planemap.tilings.tiling import NoTiling, Tiling

_MANUAL = "Touching triangles (docs/tilings.md)"
_CONSTRUCTIONS = "cubic", "square-grid", "parabolic-grid", "rectangular"
_METHODS: dict[Engine, tuple[str, ...]] = {
    "auto": (*_CONSTRUCTIONS, "solver"),
    "construct": (*_CONSTRUCTIONS, "search"),
    "solver": ("solver",),
}
_MOST_TO_LIST_TILINGS = 5  # each is balanced, and there are hundreds
_MOST_UNEVEN = 4
# The judges list markings, and with fewer given, faces or embeddings too.
_MOST_VERTICES, _MOST_WITH_A_ROTATION, _MOST_WITH_EDGES = 13, 8, 7


def _by_solver(graph: PlaneGraph) -> Tiling | None:
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.tilings.models.search import TilingSearch

    marking = next(iter(TilingSearch(graph, limits=Limits(work=1))), None)
    return marking and stretch(graph, Marking(*marking))


def _search(
    route: Callable[[PlaneGraph], Tiling | NoTiling | None], graph: Any
) -> Triangles | None:
    given = read_graph(graph)
    if len(components_of(neighbours_of(given.vertices, given.edges))) != 1:
        return None
    found = map(route, embeddings_asked(given))
    return next((each.triangles for each in found if isinstance(each, Tiling)), None)


def _other_route(engine: Engine) -> Search:
    return partial(_search, _by_solver if engine == "construct" else decide)


def _is_no(question: Any, reason: Witness, engine: Engine) -> Verdict:
    search = _other_route(engine)
    return judge_no_tiling(question, search) and judge_reason(question, reason, search)


def _is_answer(question: Any, answer: Document, engine: Engine) -> Verdict:
    if (triangles := answer.triangles()) is None:
        witness = answer.fields["witness"]
        vertices, edges = witness.get("vertices", ()), map(tuple, witness.get("edges", ()))
        reason = Witness(witness["kind"], answer.fields["reason"], tuple(vertices), tuple(edges))
        verdict = _is_no(question, reason, engine)
    else:
        verdict = (
            judge_tiling(question, triangles)
            and judge_embedding(question, answer.fields["rotation"], answer.fields["outer"])
            and judge_tiling(answer.graph(), triangles)
        )
        if verdict and (used := answer.fields["tiled_by"]) not in _METHODS[engine]:
            verdict = refuted("engine", f"the engine {engine} tiles it by {used}")
    return verdict.showing(engine=engine)


def _each_engine_answers(
    question: Any,
    fields: dict[str, Any],
    engines: Iterable[Engine] = _METHODS,
    *,
    every: bool = False,
) -> Verdict:
    def verdicts() -> Iterator[Verdict]:
        for engine in engines:
            answers = list(with_tilings(Document(fields), engine, every=every))
            yield equal(len(answers), f"for the number of answers, {engine}", 1, "the question")
            yield _is_answer(question, answers[0], engine)

    return first_failure(verdicts())


def _library_answers(question: Any) -> Verdict:
    """Without any time it may give up, but it must not say no for that."""
    with suppress(UndecidedError):
        if not (
            verdict := _is_found(question, planecheck.touching_triangles(question, time_limit=0))
        ):
            return verdict
    return _is_found(question, planecheck.touching_triangles(question, time_limit=None))


def _is_found(question: Any, answer: Tiling | Verdict) -> Verdict:
    if isinstance(answer, Tiling):
        triangles = dict(answer.triangles)
        return (
            judge_tiling(question, triangles)
            and is_graph_asked(question, answer.graph)
            and judge_tiling(answer.graph, triangles)
        )
    if answer.witness is None:
        return refuted("malformed", "the answer is true, but holds no tiling")
    return _is_no(question, answer.witness, "auto")


def _with_rare_reasons() -> list[PlaneGraph]:
    """Flat angles that fit no border, and those of a dense part in a sparse graph."""
    crowded = "ab ad ae bc bd be cd ce de ef"
    dense = "ab bc ca ad ae af ag bd de ef fg gc bf be bg"
    ladder = "bh ci hi hj ik jk jl km lm"
    return [
        PlaneGraph.from_edges(crowded.split(), outer="aefed"),
        PlaneGraph.from_edges(f"{dense} {ladder}".split(), outer="abhjlmkic"),
    ]


def _edges_with_rare_reasons() -> list[GivenGraph]:
    """Four end blocks, a block that is at fault alone, K₂,₃ and K₅."""
    edges = "ab bc bd be cf cg fg", "ab ac ad bc bd cd ae af ef ag", "ac ad ae bc bd be"
    return [*(read_graph(s.split()) for s in edges), read_graph(list(combinations("abcde", 2)))]


@claim(
    "ttg.engines.plane",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=4,
    sample_sizes=(5, 7),
    examples=_with_rare_reasons,
)
def with_an_embedding(graph: PlaneGraph) -> Verdict:
    """For a small plane graph, each engine and touching_triangles give a tiling that keeps the
    embedding, or a true reason why there is none. So does auto for its drawing or outer
    face."""
    assume(graph.vertex_count <= _MOST_VERTICES)
    graph = relabelled(graph)
    edges = {"vertices": graph.vertices, "edges": graph.edges}

    def verdicts() -> Iterator[Verdict]:
        yield _each_engine_answers(graph, graph_fields(graph))
        yield _library_answers(graph)
        drawn = edges | {"positions": planemap.draw(graph, "schnyder").positions}
        yield _each_engine_answers(graph, drawn, ["auto"])
        if graph.vertex_count <= _MOST_WITH_EDGES:
            question = read_graph(graph.edges, graph.vertices, graph.outer)
            yield _each_engine_answers(question, edges | {"outer": graph.outer}, ["auto"])

    return first_failure(verdicts())


@claim(
    "ttg.engines.rotation",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=4,
    sample_sizes=(6,),
)
def with_a_rotation(graph: PlaneGraph) -> Verdict:
    """For a small graph's rotation alone, each engine gives a tiling that keeps it, or a true
    reason why no face can be the outer one."""
    assume(graph.vertex_count <= _MOST_WITH_A_ROTATION)
    free = PlaneGraph.from_rotation(relabelled(graph).rotation)
    return _each_engine_answers(free, {"rotation": free.rotation})


@claim(
    "ttg.engines.edges",
    family=EDGE_LISTS,
    source=_MANUAL,
    max_size=4,
    examples=_edges_with_rare_reasons,
)
def with_edges_alone(graph: GivenGraph) -> Verdict:
    """For the edges of any small graph, each engine and touching_triangles give a tiling, or a true
    reason why no embedding has one."""
    assume(len(graph.vertices) <= _MOST_WITH_EDGES)
    return _each_engine_answers(graph, EDGE_LISTS.to_fields(graph)) and _library_answers(graph)


@claim(
    "ttg.engines.all",
    family=PLANE_UP_TO_REFLECTION,
    source=_MANUAL,
    max_size=3,
    ceiling=_MOST_TO_LIST_TILINGS,
    examples=lambda: [square_grid(2, 2), PlaneGraph.from_edges(["ab", "ac", "ad", "ae"])],
)
def every_tiling(graph: PlaneGraph) -> Verdict:
    """With --all, each engine gives a small plane graph one tiling for each stretchable corner
    marking, or a true reason why there is none. From its edges alone, no tiling comes twice."""
    assume(graph.vertex_count <= _MOST_TO_LIST_TILINGS)
    if not (wanted := solver_stretchable(graph)):
        return _each_engine_answers(relabelled(graph), graph_fields(relabelled(graph)), every=True)
    labels = {str(v): v for v in graph.vertices}

    def verdicts() -> Iterator[Verdict]:
        for engine in _METHODS:
            markings = []
            for answer in with_tilings(Document(graph_fields(fixed(graph))), engine, every=True):
                tiles = {labels.get(v): tile for v, tile in (answer.triangles() or {}).items()}
                yield judge_tiling(fixed(graph), tiles)
                markings.append(marking_of(graph, tiles))
            yield same_members(markings, engine, wanted, "the model")
        bare = Document({"vertices": graph.vertices, "edges": graph.edges})
        answers = list(with_tilings(bare, "construct", every=True))
        for answer in at_least_one(answers, "tiling"):
            tiles = {labels.get(v): tile for v, tile in (answer.triangles() or {}).items()}
            yield judge_tiling(read_graph(graph).bare(), tiles)
        lines = [answer.to_json() for answer in answers]
        yield equal(len(lines), "from the edges, --all", len(set(lines)), "a list without repeats")

    return first_failure(verdicts())


def _constructed(graph: PlaneGraph, **fields: Any) -> tuple[Verdict, Document]:
    """Small graphs belong to several classes, so any construction will do."""
    answer = next(with_tilings(Document(graph_fields(graph) | fields), "auto"))
    if (used := answer.fields.get("tiled_by")) not in _CONSTRUCTIONS:
        return refuted("not-constructed", f"it is tiled by {used}, and by no construction"), answer
    return _is_answer(graph, answer, "auto"), answer


def _is_even(graph: PlaneGraph) -> Verdict:
    verdict, answer = _constructed(graph)
    areas = [abs(Fraction(cross(*tile))) for tile in (answer.triangles() or {}).values()]
    if verdict and _MOST_UNEVEN * min(areas) * len(areas) < sum(areas):
        message = f"a tile has {float(min(areas) * len(areas) / sum(areas)):.2g} of the mean area"
        verdict = refuted("uneven", message).showing(triangles=answer.triangles())
    return verdict.showing(**graph_fields(graph))


@claim(
    "ttg.engines.cubic",
    family=CUBIC_WITH_OUTER_FACE,
    source=_MANUAL,
    max_size=8,
    sample_sizes=(20,),
)
def constructed_cubic(graph: PlaneGraph) -> Verdict:
    """ttg tiles a 3-connected cubic graph by a construction, and balancing keeps it a tiling."""
    return _constructed(relabelled(graph))[0]


@claim("ttg.engines.rectangular", family=RECTANGULAR_DRAWINGS, source=_MANUAL, max_size=9)
def constructed_from_a_drawing(drawing: DrawnGraph) -> Verdict:
    """ttg tiles a graph by a construction if its positions are a rectangular grid drawing."""
    return _constructed(relabelled(drawing.graph), positions=drawing.positions)[0]


@claim("ttg.engines.grids", family="sizes", source=_MANUAL, max_size=7, ceiling=9)
def constructed_grids(side: int) -> Verdict:
    """ttg tiles the small square grids with this longer side, and the parabolic one, by
    constructions, and balances them until each tile has a quarter of the mean area or more."""
    grids = [square_grid(side, other) for other in range(1, side + 1)]
    grids += [parabolic_grid(side)] if side > 1 else []
    return first_failure(_is_even(relabelled(grid)) for grid in grids)
