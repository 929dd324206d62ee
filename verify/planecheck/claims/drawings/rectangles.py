"""`planemap.rectangular_dual`: the rectangles of a structure, and the size of their grid."""

import planemap
from planecheck.claims.helpers import equal, is_graph_asked
from planecheck.claims.sources import DRAWINGS_MANUAL, KANT_AND_HE
from planecheck.core.claim import claim
from planecheck.subjects.drawings.judges.answers import extent, judge_grid, judge_rectangles
from planecheck.verdict import Verdict
from planemap.drawing.rectangular import RectangularDual
from planemap.transversal.structure import Structure


def _is_dual_of(structure: Structure, dual: RectangularDual) -> Verdict:
    """Whether the rectangles realise the structure, and the dual's grid and graph are true."""
    boxes = dict(dual.rectangles)
    verdict = (
        judge_rectangles(structure.graph, boxes, structure)
        and judge_grid(boxes.values(), dual.width, dual.height)
        and is_graph_asked(structure.graph, dual.graph)
    )
    return verdict.showing(rectangles=boxes)


@claim("rectangular.dual", family="structures", source=KANT_AND_HE)
def rectangles(structure: Structure) -> Verdict:
    """A structure's rectangles tile a rectangle, touch exactly along the edges, and have the head
    of each red edge on top of its tail and of each blue edge to the right."""
    return _is_dual_of(structure, planemap.rectangular_dual(structure))


@claim(
    "rectangular.smallest",
    family="structures",
    source=DRAWINGS_MANUAL,
    max_size=5,
    sample_sizes=(20,),
)
def smallest_rectangles(structure: Structure) -> Verdict:
    """No rectangles with integer corners and these contacts are narrower or lower."""
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.drawings.models.least_rectangles import smallest_rectangular_grid

    dual = planemap.rectangular_dual(structure)
    if not (verdict := _is_dual_of(structure, dual)):
        return verdict
    least = smallest_rectangular_grid(structure.graph, structure, limits=Limits(work=1))
    verdict = equal(extent(dual.rectangles.values()), "the dual", least, "the solver")
    return verdict.showing(rectangles=dual.rectangles)
