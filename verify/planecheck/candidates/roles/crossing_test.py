"""The role of a test that tells whether a straight-line drawing of a graph is plane."""

from dataclasses import replace

from planecheck.candidates import answers
from planecheck.candidates.instances import drawings_for_candidates
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.candidates.roles.floats import float_demands, question_with_points
from planecheck.candidates.roles.plane_graphs import PLANE_FAMILIES, question_fields
from planecheck.core.context import shared
from planecheck.core.registry import DECLARATIONS
from planecheck.subjects.drawings.judges.answers import judge_layout
from planecheck.subjects.polygons.families.placed_graphs import SEGMENTS, Placed
from planemap.formats.document import Document

# What the candidate must do with each kind of drawing.
_PROMISES = {
    "valid": "accepts every plane drawing",
    "crossing": "rejects two edges that cross",
    "vertex-on-edge": "rejects a vertex on an edge",
    "overlap": "rejects two edges that overlap",
    "coincident": "rejects two vertices on one point",
}
_PROMISES_ON_ISOLATED_VERTICES = {
    "isolated-valid": "accepts every plane drawing that has an isolated vertex",
    "isolated": "rejects each other drawing that has an isolated vertex",
}
_SAMPLE_SIZES = (10, 30, 100)


def _question(placed: Placed) -> Document:
    fields = question_fields(placed.graph) | {"positions": placed.positions}
    return question_with_points(placed, fields)


@shared
def _fault_of_drawing(placed: Placed) -> str:
    """The kind of the fault that our judge finds, or "valid"."""
    fault = judge_layout(placed.graph, placed.positions).witness
    return "valid" if fault is None else fault.kind


@shared
def _kind_of_drawing(placed: Placed) -> str:
    """The drawing's fault, except that drawings with an isolated vertex are kinds apart."""
    fault = _fault_of_drawing(placed)
    has_isolated_vertex = not all(placed.graph.rotation.values())
    if not has_isolated_vertex:
        return fault
    return "isolated-valid" if fault == "valid" else "isolated"


def _demands(name: str) -> list[Demand]:
    if name == "floats":
        return _demands_on_floats()
    size = DECLARATIONS[name].size_for_candidates
    if name != "segments":
        size -= 1  # each graph comes in nine drawings
    family = replace(drawings_for_candidates(name), default_size=size, sample_sizes=_SAMPLE_SIZES)
    if name in ("segments", "disconnected"):
        kind_of = _kind_of_drawing
        promises = _PROMISES | _PROMISES_ON_ISOLATED_VERTICES
    else:
        kind_of = _fault_of_drawing
        promises = _PROMISES
    return [
        Demand(f".{kind}", promise, family, of_kind(kind_of, kind))
        for kind, promise in promises.items()
    ]


def _demands_on_floats() -> list[Demand]:
    is_clear = of_kind(_kind_of_drawing, "valid", "crossing")
    has_contact = of_kind(_kind_of_drawing, "vertex-on-edge", "overlap", "coincident")
    demands = [
        Demand(".clear", "tells plane drawings from crossings", SEGMENTS, is_clear),
        Demand(".contact", "rejects every other contact", SEGMENTS, has_contact),
    ]
    return float_demands(SEGMENTS, demands)


CROSSING_TEST = Role(
    question=_question,
    keys=["verdict"],
    judge=answers.as_crossing_test,
    solve=lambda placed: bool(judge_layout(placed.graph, placed.positions)),
    demands=_demands,
    families=("segments", *PLANE_FAMILIES, "floats"),
    default_families=["segments", "plane"],
)
