"""The commands `draw`, `structures` and `triangulate`, from a document to their answer."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, get_args

from planecheck.checkers.edge_colours import Triple, edge_codes_of
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.structure import check_monotone
from planecheck.claims.drawings.methods import KINDS
from planecheck.claims.helpers import attempt, equal, fixed, refusal_in, relabelled
from planecheck.claims.transversal.facts import claim_on_whole_lattice, solved_structures
from planecheck.core.claim import claim
from planecheck.operations.draw import drawn
from planecheck.operations.structures import Wanted, with_structures
from planecheck.operations.triangulate import with_diagonals
from planecheck.subjects.drawings.judges import refusals
from planecheck.subjects.drawings.judges.answers import (
    extent,
    judge_drawing,
    judge_grid,
    judge_rectangles,
)
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.judges.embeddings import judge_embedding, judge_not_planar
from planecheck.subjects.polygons.judges.triangulations import judge_simplicity, judge_triangulation
from planecheck.subjects.transversal.judges import (
    judge_lattice,
    judge_maximal,
    judge_minimal,
    judge_structure,
    judge_structures,
)
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.errors import InputError, NotPlanarError
from planemap.exact import exact_number
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import PlaneGraph
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import triangulate_polygon
from planemap.transversal.structure import Structure

_MANUAL = "Commands (docs/commands.md)"
_ENGINES = "construct", "solver"
_FOREVER = float("inf")
_DRAW_KINDS = KINDS | {"fary": refusals.any_graph}


def is_drawn(question: Any, answer: Document, method: str) -> Verdict:
    """The shapes answer the question, and what stands beside them is true of them."""
    fields = answer.fields
    if not (verdict := judge_embedding(question, fields["rotation"], fields["outer"])):
        return verdict
    stated, triples = answer.graph(), answer.structure() if "structure" in answer else []
    shapes: dict[str, Any] = answer.rectangles() if method == "rectangular" else answer.positions()
    width, height = exact_number(fields["width"]), exact_number(fields["height"])
    if method == "rectangular":
        verdict = judge_rectangles(stated, shapes, triples)
    else:
        verdict = judge_drawing(stated, shapes)
    verdict = verdict and judge_grid(shapes.values(), width, height, integer=method != "fary")
    if verdict and triples:
        verdict = judge_structure(stated, triples)
        if verdict and method != "rectangular":
            verdict = check_monotone(stated, edge_codes_of(stated, triples), shapes)
    if verdict and method != "auto":
        verdict = equal(fields["method"], "the document", method, "the option")
    return verdict.showing(method=method)


@claim("command.draw.graph", family="plane", source=_MANUAL, max_size=4, sample_sizes=(8,))
def draw(graph: PlaneGraph) -> Verdict:
    """draw keeps what a document has of an embedding: a rotation, an outer face, or the one that
    its positions show. Each method of straight lines draws it, or refuses it for a true reason."""
    graph = relabelled(graph)
    assume(not graph.component.any())
    edges = {"vertices": graph.vertices, "edges": graph.edges}
    bare, outer = read_graph(graph).bare(), graph.outer

    def verdicts() -> Iterator[Verdict]:
        for method, kind in _DRAW_KINDS.items():
            answer = attempt(drawn, Document(graph_fields(graph)), method)
            yield refusals.judge_refusal(graph, kind, refusal_in(answer))
            yield HOLDS if isinstance(answer, InputError) else is_drawn(graph, answer, method)
        placed = edges | {"positions": drawn(Document(graph_fields(graph)), "fary").positions()}
        with_outer = read_graph(graph.edges, graph.vertices, outer)
        for question, fields, option in (
            (bare, edges, None),
            (with_outer, edges | {"outer": outer}, None),
            (with_outer, edges, outer),
            (graph, placed, None),
        ):
            yield is_drawn(question, drawn(Document(fields), "auto", option), "auto")

    return first_failure(verdicts())


@claim("command.draw.floor-plan", family="plane", source=_MANUAL, max_size=5, sample_sizes=())
def floor_plan(graph: PlaneGraph) -> Verdict:
    """draw --method rectangular gives a plane graph a floor plan if a brute-force search finds
    one, and else a true reason. From edges alone it finds one if any embedding has one."""
    graph = relabelled(graph)
    answer = attempt(drawn, Document(graph_fields(fixed(graph))), "rectangular")
    if isinstance(answer, InputError):
        return refusals.judge_refusal(graph, refusals.floor_plan, str(answer))
    free = drawn(Document({"vertices": graph.vertices, "edges": graph.edges}), "rectangular")
    bare = read_graph(graph).bare()
    return is_drawn(graph, answer, "rectangular") and is_drawn(bare, free, "rectangular")


@claim("command.draw.rooms", family="irreducible", source=_MANUAL, max_size=5, sample_sizes=(30,))
def rooms(graph: PlaneGraph) -> Verdict:
    """Without its poles, an irreducible triangulation has a floor plan, and draw finds one."""
    inner = [str(v) for v in graph.vertices if v not in graph.outer]
    edges = [edge for edge in relabelled(graph).edges if set(edge).issubset(inner)]
    answer = attempt(drawn, Document({"vertices": inner, "edges": edges}), "rectangular")
    if isinstance(answer, InputError):
        return refuted("refused", f"the rooms are refused: {answer}")
    return is_drawn(read_graph(edges, inner), answer, "rectangular")


@claim("command.draw.edges", family=EDGE_LISTS, source=_MANUAL, max_size=5)
def draw_edges(graph: GivenGraph) -> Verdict:
    """draw gives any edges a drawing, or lists those of a subdivided K5 or K3,3."""
    answer = attempt(drawn, Document(EDGE_LISTS.to_fields(graph)), "auto")
    if not isinstance(answer, InputError):
        return is_drawn(graph, answer, "auto")
    edges = answer.kuratowski if isinstance(answer, NotPlanarError) else ()
    if unlisted := [(u, v) for u, v in edges if f"{u!r}–{v!r}" not in str(answer)]:
        return refuted("reason", "the message leaves out an edge", edges=unlisted)
    return judge_not_planar(graph, edges, str(answer))


@claim(
    "command.draw.structure", family="structures", source=_MANUAL, max_size=4, sample_sizes=(12,)
)
def draw_a_structure(structure: Structure) -> Verdict:
    """draw keeps a document's structure, also where only that shows the poles. Without one it takes
    the minimum, and of edges alone the mirror image with the smaller tight drawing."""
    graph = relabelled(structure.graph)
    triples: list[Triple] = sorted((str(u), str(v), colour) for u, v, colour in structure)
    bare = Document({"edges": graph.edges})

    def verdicts() -> Iterator[Verdict]:
        for method in "auto", "transversal", "compact", "tight", "rectangular":
            for document in Document(graph_fields(graph)), bare:
                answer = drawn(document.updated(structure=triples), method)
                yield is_drawn(graph, answer, method)
                yield equal(sorted(answer.structure()), method, triples, "the question")
            answer = drawn(Document(graph_fields(graph)), method)
            yield is_drawn(graph, answer, method)
            yield HOLDS if method == "auto" else judge_minimal(graph, answer.structure())
        yield is_drawn(graph.edges, answer := drawn(bare, "tight"), "tight")
        mirror = drawn(Document(graph_fields(answer.graph().mirrored())), "tight")
        (w, h), (x, y) = (extent(each.positions().values()) for each in (answer, mirror))
        yield HOLDS if w * h <= x * y else refuted("grid", "the mirror image has a smaller grid")

    return first_failure(verdicts())


def _structures(graph: PlaneGraph, wanted: Wanted, engine: str) -> list[Any]:
    return list(with_structures(Document(graph_fields(graph)), wanted, engine, _FOREVER))


@claim_on_whole_lattice("command.structures.engines", source=_MANUAL, max_size=3, sample_sizes=(9,))
def structures(graph: PlaneGraph) -> Verdict:
    """Both engines of `structures` give the minimum, the maximum, each structure once, their
    number, a sample and their Hasse diagram."""
    count, graph = len(solved_structures(graph)), relabelled(graph)

    def verdicts(engine: str) -> Iterator[Verdict]:
        answers = {wanted: _structures(graph, wanted, engine) for wanted in get_args(Wanted)}
        for wanted, lines in answers.items():
            due = count if wanted == "all" else 1
            yield equal(len(lines), f"for the number of lines, --{wanted}", due, "the model")
        lowest, highest, whole = (answers[key][0] for key in ("minimal", "maximal", "lattice"))
        yield equal(answers["count"], "--count", [str(count)], "the model")
        yield judge_embedding(graph, lowest.fields["rotation"], lowest.fields["outer"])
        yield judge_structure(graph, answers["sample"][0].structure())
        yield judge_minimal(graph, lowest.structure())
        yield judge_maximal(graph, highest.structure())
        yield judge_structures(graph, [answer.structure() for answer in answers["all"]])
        diagram = whole.fields["lattice"]
        yield judge_lattice(graph, diagram["structures"], diagram["covers"])

    return first_failure(
        verdict.showing(engine=engine) for engine in _ENGINES for verdict in verdicts(engine)
    )


@claim("command.structures.refusals", family="plane", source=_MANUAL, max_size=5, sample_sizes=())
def structures_of_other_graphs(graph: PlaneGraph) -> Verdict:
    """Both engines of `structures` refuse any other plane graph, for a true reason."""
    graph = relabelled(graph)
    assume(next(refusals.irreducible_triangulation(graph), None))
    wishes = get_args(Wanted)
    outcomes = (attempt(_structures, graph, w, engine) for w in wishes for engine in _ENGINES)
    return first_failure(
        refusals.judge_refusal(graph, refusals.irreducible_triangulation, refusal_in(outcome))
        for outcome in outcomes
    )


@claim("command.triangulate", family="polygons", source=_MANUAL, max_size=3, sample_sizes=(6, 12))
def triangulate(polygon: Polygon) -> Verdict:
    """triangulate cuts a polygon by either method, also a closed ring of fractions and one with
    repeats in a row, and refuses one that comes back to a point. Its details are the library's."""
    ring = [(Fraction(x, 3) - Fraction(y, 7), Fraction(y, 10) + 5) for x, y in polygon.points]

    def verdicts(method: str) -> Iterator[Verdict]:
        answer = with_diagonals(Document({"polygon": ring + ring[:1]}), method, details=True)
        fields, diagonals = answer.fields, answer.diagonals()
        yield judge_triangulation([ring], diagonals, fields["dual_tree"]["nodes"])
        pinched = Document({"polygon": [*ring[:2], *ring]})
        refusal = refusal_in(attempt(with_diagonals, pinched, method, details=False))
        yield judge_simplicity(pinched.rings(), refusal)
        halting = [ring[0], *ring[:2], *ring[1:]]
        cut_up = with_diagonals(Document({"polygon": halting}), method, details=True)
        nodes = cut_up.fields["dual_tree"]["nodes"]
        yield judge_triangulation([halting], cut_up.diagonals(), nodes)
        cut = triangulate_polygon(ring, method=method)
        library = Document(
            {
                "diagonals": cut.diagonals,
                "ears": cut.ears,
                "dual_tree": {"nodes": cut.triangles, "arcs": cut.dual_tree},
                "balanced_diagonal": cut.balanced_diagonal,
                "convex": polygon.is_convex,
                "kernel": cut.polygon.kernel,
            }
        )
        for key, value in library.fields.items():
            yield equal(fields[key], f"for {key}, the command", value, "the library")

    return first_failure(verdict for method in ("sweep", "notes") for verdict in verdicts(method))
