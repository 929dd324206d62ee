"""The symmetry by which a deep audit skips instances. These claims themselves skip none.

A quarter turn and a reflection generate the eight rootings of a triangulation. Both keep the
half-edges' numbers, so a structure moves along by a mere renaming of its edge codes.
"""

from collections.abc import Callable, Iterable

import numpy as np

from planecheck.checkers.edge_colours import BLUE_IN, BLUE_OUT, RED_IN, RED_OUT
from planecheck.claims.helpers import same_members
from planecheck.claims.sources import THE_DEFINITIONS
from planecheck.claims.transversal.facts import (
    claim_on_whole_lattice,
    ends_of_lattice,
    flipped_edge_codes,
    solved_structures,
)
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sampling import all_or_some
from planecheck.subjects.transversal.families import (
    IRREDUCIBLE,
    edge_codes_within_reach,
    structures_within_reach,
)
from planecheck.subjects.transversal.models.second_generator import rooted_code
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.drawing.blend import blended_structures
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.transversal import tight_drawing, transversal_drawing
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints
from planemap.transversal import orientations
from planemap.transversal.closure import opening
from planemap.transversal.lattice import flips_down
from planemap.transversal.minimal import maximal_structure, minimal_structure
from planemap.transversal.structure import Structure

_SOURCE = "The definitions, which a quarter turn keeps and a reflection turns upside down"
_MOST_NUMBERINGS = 40

# Tables for `bytes.translate`: what a quarter turn and a reflection make of each edge code.
_TURNED = bytes.maketrans(
    bytes([RED_OUT, BLUE_OUT, RED_IN, BLUE_IN]), bytes([BLUE_IN, RED_OUT, BLUE_OUT, RED_IN])
)
_REFLECTED = bytes.maketrans(bytes([BLUE_OUT, BLUE_IN]), bytes([BLUE_IN, BLUE_OUT]))


@shared
def _rootings(graph: PlaneGraph) -> list[PlaneGraph]:
    """Return the graph after 0 to 3 quarter turns, and then its mirror image likewise."""
    return [
        side.with_outer_half_edge(h)
        for side in (graph, graph.mirrored())
        for h in side.face_walk(side.outer_half_edge)
    ]


def _turned_and_reflected(graph: PlaneGraph) -> tuple[PlaneGraph, PlaneGraph]:
    """Return the graph after one quarter turn, and its mirror image."""
    rootings = _rootings(graph)
    return rootings[1], rootings[4]


def _move_with_the_graph(
    graph: PlaneGraph, structures: list[bytes], list_structures: Callable[[PlaneGraph], list[bytes]]
) -> Verdict:
    """Whether the structures, turned or reflected, are those of the turned or reflected graph."""
    turned_graph, mirror_image = _turned_and_reflected(graph)
    of_turned_graph = list_structures(turned_graph)
    of_mirror_image = list_structures(mirror_image)
    turned = (edge_codes.translate(_TURNED) for edge_codes in structures)
    reflected = (edge_codes.translate(_REFLECTED) for edge_codes in structures)
    verdict = same_members(turned, "turning", of_turned_graph, "the turned graph")
    return verdict and same_members(reflected, "reflecting", of_mirror_image, "the mirror image")


@claim_on_whole_lattice("symmetry.structures", source=_SOURCE)
def structures(graph: PlaneGraph) -> Verdict:
    """Our structures turn and reflect with the graph; reflection swaps minimum and maximum."""
    turned, reflected = _turned_and_reflected(graph)
    lowest, highest = ends_of_lattice(graph)
    for structure, find_end, find_other_end in (
        (lowest, minimal_structure, maximal_structure),
        (highest, maximal_structure, minimal_structure),
    ):
        edge_codes = structure.edge_codes.tobytes()
        if edge_codes.translate(_TURNED) != find_end(turned).edge_codes.tobytes():
            return refuted("symmetry", f"{find_end.__name__} does not turn with the graph")
        if edge_codes.translate(_REFLECTED) != find_other_end(reflected).edge_codes.tobytes():
            return refuted("symmetry", f"{find_end.__name__} is not the mirror image's other end")
    ours = _rows(flipped_edge_codes(graph))
    return _move_with_the_graph(graph, ours, lambda moved: _rows(edge_codes_within_reach(moved)))


def _rows(table: Bytes) -> list[bytes]:
    data = table.tobytes()
    width = table.shape[1]
    return [data[start : start + width] for start in range(0, len(data), width)]


@claim_on_whole_lattice("symmetry.model", source=_SOURCE, max_size=6, ceiling=8, sample_sizes=(10,))
def model(graph: PlaneGraph) -> Verdict:
    """The solver's structures turn and reflect with the graph."""
    from planecheck.subjects.transversal.models.formulas import oriented_structures

    return _move_with_the_graph(graph, solved_structures(graph), oriented_structures)


def _renumbered(graph: PlaneGraph, first: int) -> tuple[PlaneGraph, Ints]:
    """Renumber the graph so that the half-edge `first` and its origin are both number 0.

    Return the new graph, and each half-edge's new number.
    """
    # The edges are shifted cyclically. If `first` is odd, each half-edge then swaps with its twin.
    edge, side = divmod(first, 2)
    half_edges = np.arange(len(graph.origin), dtype=np.int32)
    new_number = ((half_edges - 2 * edge) % len(half_edges)) ^ side
    old_number = np.argsort(new_number)

    shift = int(graph.origin[first])
    vertices = [*graph.vertices[shift:], *graph.vertices[:shift]]
    origin = (graph.origin[old_number] - shift) % graph.vertex_count
    next_at_vertex = new_number[graph.next_at_vertex[old_number]]
    outer_half_edge = int(new_number[graph.outer_half_edge])
    return PlaneGraph(vertices, origin, next_at_vertex, outer_half_edge), new_number


def _answers(graph: PlaneGraph, numbers: Ints) -> dict[str, object]:
    """Return what each transversal algorithm makes of the graph, in a form to compare.

    `numbers` gives this graph's number for each half-edge of the original graph. Edge codes are
    put back in the original's order, so that no answer should depend on the numbering.
    """
    every = structures_within_reach(graph)
    highest = maximal_structure(graph)
    # The conversions take tables, which here have one row.
    red = orientations.partitions_of(highest.edge_codes[np.newaxis])
    outgoing = orientations.alpha0_of_partitions(graph, red)
    flipped_down = [flip.result for flip in flips_down(highest)]
    (from_partition,) = orientations.edge_codes_of_partitions(graph, red)
    (from_orientation,) = orientations.edge_codes_of_alpha0(graph, outgoing)

    def comparable(structures: Iterable[Structure]) -> list[bytes]:
        return sorted(structure.edge_codes[numbers].tobytes() for structure in structures)

    return {
        "the minimum": comparable(every[:1]),
        "the maximum": comparable([highest]),
        "flipping upward": comparable(every),
        "flipping downward": comparable(flipped_down),
        "converting a partition": comparable([Structure(graph, from_partition)]),
        "converting an orientation": comparable([Structure(graph, from_orientation)]),
        "blending": comparable(blended_structures(graph)),
        "transversal_drawing": transversal_drawing(highest).positions,
        "tight_drawing": tight_drawing(highest).positions,
        "the rectangular dual": rectangular_dual(highest).rectangles,
        "opening": opening(graph),
    }


@claim_on_whole_lattice(
    "symmetry.numbering",
    source=THE_DEFINITIONS,
    max_size=4,
    ceiling=5,
    sample_sizes=(9,),
)
def numbering(graph: PlaneGraph) -> Verdict:
    """Our structures, drawings and trees are the same whichever half-edge and vertex come first.
    The generators always number the border first, and a user's graph need not."""
    half_edges = np.arange(len(graph.origin), dtype=np.int32)
    wanted = _answers(graph, half_edges)
    for first in all_or_some(half_edges.tolist(), _MOST_NUMBERINGS, "numberings"):
        renumbered, numbers = _renumbered(graph, first)
        for name, answer in _answers(renumbered, numbers).items():
            if answer != wanted[name]:
                u, v = graph.edges[first // 2]
                edge = (u, v) if first % 2 == 0 else (v, u)
                message = f"{name} differs if {names(edge)} is first"
                return refuted("numbering", message, edges=[edge])
    return HOLDS


@claim("symmetry.representatives", family="irreducible", source=_SOURCE)
def representatives(graph: PlaneGraph) -> Verdict:
    """Of the different rootings of a triangulation, a deep audit picks exactly one."""
    assert IRREDUCIBLE.is_representative
    different = {rooted_code(rooting): rooting for rooting in _rootings(graph)}
    picked = sum(map(IRREDUCIBLE.is_representative, different.values()))
    return HOLDS if picked == 1 else refuted("symmetry", f"{picked} of its rootings are picked")
