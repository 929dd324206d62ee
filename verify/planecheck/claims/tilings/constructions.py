"""The graphs that always have a proper touching-triangle representation."""

from planecheck.claims.tilings.decision import PAPER, judged
from planecheck.core.claim import claim
from planecheck.subjects.graphs.families.outer_faces import CUBIC_WITH_OUTER_FACE
from planecheck.subjects.tilings.families import RECTANGULAR_DRAWINGS, DrawnGraph
from planecheck.verdict import Verdict, assume, first_failure, refuted
from planemap.errors import InputError
from planemap.generate.grids import parabolic_grid
from planemap.graph.grids import square_drawing
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.cubic import cubic_marking
from planemap.tilings.grids import parabolic_grid_marking, rectangular_marking, square_grid_marking
from planemap.tilings.skeleton import Marking
from planemap.tilings.stretching import stretch

_LONGEST_SIDE = 20


def _constructed(graph: PlaneGraph, marking: Marking | None) -> Verdict:
    try:
        if marking is None:
            verdict = refuted("not-constructed", "the construction does not take the graph")
        elif (tiling := stretch(graph, marking)) is None:
            verdict = refuted("unstretchable", "the construction's marking cannot be stretched")
        else:
            verdict = judged(graph, tiling)
    except InputError as error:
        verdict = refuted("marking", f"the construction gives no corner marking: {error}")
    return verdict.showing(rotation=graph.rotation, outer=graph.outer)


@claim("ttg.cubic", family=CUBIC_WITH_OUTER_FACE, source=f"{PAPER}, Theorem 2 and Lemmas 1-3")
def cubic(graph: PlaneGraph) -> Verdict:
    """Every 3-connected cubic plane graph has a proper TTG, whichever face is the outer one."""
    return _constructed(graph, cubic_marking(graph))


@claim("ttg.rectangular", family=RECTANGULAR_DRAWINGS, source=f"{PAPER}, Theorem 3")
def rectangular(drawing: DrawnGraph) -> Verdict:
    """A graph with a rectangular grid drawing and four vertices of degree two has a proper TTG."""
    markings = (rectangular_marking(*drawing, ripples=ripples) for ripples in (True, False))
    return first_failure(_constructed(drawing.graph, marking) for marking in markings)


@claim(
    "ttg.square-grid",
    family="sizes",
    max_size=7,
    ceiling=_LONGEST_SIDE,
    source=f"{PAPER}, Theorem 4",
)
def square_grids(side: int) -> Verdict:
    """Every square grid graph has a proper TTG. The size is its longer side."""
    assume(1 <= side <= _LONGEST_SIDE)
    shapes = {shape for other in range(1, side + 1) for shape in ((side, other), (other, side))}
    attempts = []
    for shape in sorted(shapes):
        grid, positions = square_drawing(*shape)
        attempts.append((grid, square_grid_marking(grid)))
        if min(shape) > 1:
            attempts.append((grid, rectangular_marking(grid, positions, ripples=True)))
    return first_failure(_constructed(*attempt) for attempt in attempts)


@claim(
    "ttg.parabolic-grid",
    family="sizes",
    max_size=9,
    ceiling=_LONGEST_SIDE,
    source=f"{PAPER}, Theorem 5",
)
def parabolic_grids(size: int) -> Verdict:
    """Every parabolic grid graph has a proper TTG."""
    assume(2 <= size <= _LONGEST_SIDE)
    grid = parabolic_grid(size)
    markings = (parabolic_grid_marking(grid, ripples=ripples) for ripples in (True, False))
    return first_failure(_constructed(grid, marking) for marking in markings)
