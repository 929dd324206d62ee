"""From the markings of the CP-SAT model to the variables of the clauses."""

from planecheck.subjects.tilings.models.skeleton import Marking
from planecheck.subjects.tilings.proofs.markings import BORDER
from planemap.graph.plane_graph import PlaneGraph


def true_variables(graph: PlaneGraph, marking: Marking) -> list[tuple[str, ...]]:
    """The names of the variables of a `MarkingFormula` that this marking makes true."""
    ends = [str(graph.vertices[v]) for v in graph.origin.tolist()]
    true = [("flat", h) for h in marking.flat]
    for h, count in marking.border:
        flags = True, count == 2, (h, count) in marking.corners
        true += [(what, h) for what, is_so in zip(BORDER, flags, strict=True) if is_so]
    return sorted((what, ends[h], ends[h ^ 1]) for what, h in true)
