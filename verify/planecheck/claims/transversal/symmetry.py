"""The symmetry by which a deep audit skips instances. These claims themselves skip none.

A quarter turn and a reflection generate the eight rootings of a triangulation. Both keep the
half-edges' numbers, so a structure moves along by a mere renaming of roles.
"""

from collections.abc import Callable, Iterable

import numpy as np

from planecheck.claims.helpers import same_members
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
_TURNED = bytes.maketrans(bytes([0, 1, 2, 3]), bytes([3, 0, 1, 2]))
_REFLECTED = bytes.maketrans(bytes([1, 3]), bytes([3, 1]))


@shared
def _rootings(graph: PlaneGraph) -> list[PlaneGraph]:
    """The graph after 0 to 3 quarter turns, and then its mirror image likewise."""
    return [
        side.with_outer_half_edge(h)
        for side in (graph, graph.mirrored())
        for h in side.face_walk(side.outer_half_edge)
    ]


def _moves_along(
    graph: PlaneGraph, own: Iterable[bytes], solve: Callable[[PlaneGraph], list[bytes]]
) -> Verdict:
    own = list(own)
    turned, reflected = (solve(_rootings(graph)[i]) for i in (1, 4))
    return same_members(
        (edge_codes.translate(_TURNED) for edge_codes in own), "turning", turned, "the turned graph"
    ) and same_members(
        (edge_codes.translate(_REFLECTED) for edge_codes in own),
        "reflecting",
        reflected,
        "the mirror image",
    )


@claim_on_whole_lattice("symmetry.structures", source=_SOURCE)
def structures(graph: PlaneGraph) -> Verdict:
    """Our structures turn and reflect with the graph; reflection swaps minimum and maximum."""
    turned, reflected = _rootings(graph)[1], _rootings(graph)[4]
    ends = minimal_structure, maximal_structure
    for end, opposite, own in zip(ends, reversed(ends), ends_of_lattice(graph), strict=True):
        edge_codes = own.edge_codes.tobytes()
        if edge_codes.translate(_TURNED) != end(turned).edge_codes.tobytes():
            return refuted("symmetry", f"{end.__name__} does not turn with the graph")
        if edge_codes.translate(_REFLECTED) != opposite(reflected).edge_codes.tobytes():
            return refuted("symmetry", f"{end.__name__} is not the mirror image's other end")
    return _moves_along(
        graph, _rows(flipped_edge_codes(graph)), lambda g: _rows(edge_codes_within_reach(g))
    )


def _rows(table: Bytes) -> list[bytes]:
    data, width = table.tobytes(), table.shape[1]
    return [data[start : start + width] for start in range(0, len(data), width)]


@claim_on_whole_lattice("symmetry.model", source=_SOURCE, max_size=6, ceiling=8, sample_sizes=(10,))
def model(graph: PlaneGraph) -> Verdict:
    """The solver's structures turn and reflect with the graph."""
    from planecheck.subjects.transversal.models.formulas import oriented_structures

    return _moves_along(graph, solved_structures(graph), oriented_structures)


def _renumbered(graph: PlaneGraph, first: int) -> tuple[PlaneGraph, Ints]:
    """The same graph, with this half-edge and its origin as 0; and each half-edge's new number."""
    count, shift = graph.vertex_count, int(graph.origin[first])
    new = (np.arange(len(graph.origin), dtype=np.int32) - first // 2 * 2) % len(
        graph.origin
    ) ^ first % 2
    old = np.argsort(new)
    vertices = [*graph.vertices[shift:], *graph.vertices[:shift]]
    arrays = (graph.origin[old] - shift) % count, new[graph.next_at_vertex[old]]
    return PlaneGraph(vertices, *arrays, int(new[graph.outer_half_edge])), new


def _answers(graph: PlaneGraph, numbers: Ints) -> dict[str, object]:
    """What the transversal algorithms make of a graph, in terms that know no numbering."""
    every, top = structures_within_reach(graph), maximal_structure(graph)
    red = orientations.partitions_of(top.edge_codes[None])
    outgoing = orientations.alpha0_of_partitions(graph, red)
    made = {
        "the minimum": every[:1],
        "the maximum": [top],
        "flipping upward": every,
        "flipping downward": [flip.result for flip in flips_down(top)],
        "converting a partition": [
            Structure(graph, *orientations.edge_codes_of_partitions(graph, red))
        ],
        "converting an orientation": [
            Structure(graph, *orientations.edge_codes_of_alpha0(graph, outgoing))
        ],
        "blending": list(blended_structures(graph)),
    }
    return {
        **{
            name: sorted(s.edge_codes[numbers].tobytes() for s in own) for name, own in made.items()
        },
        **{d.__name__: d(top).positions for d in (transversal_drawing, tight_drawing)},
        "the rectangular dual": rectangular_dual(top).rectangles,
        "opening": opening(graph),
    }


@claim_on_whole_lattice(
    "symmetry.numbering", source="The definitions", max_size=4, ceiling=5, sample_sizes=(9,)
)
def numbering(graph: PlaneGraph) -> Verdict:
    """Our structures, drawings and trees are the same whichever half-edge and vertex come first.
    The generators always number the border first, and a user's graph need not."""
    half_edges = np.arange(len(graph.origin), dtype=np.int32)
    wanted = _answers(graph, half_edges)
    for first in all_or_some(half_edges.tolist(), _MOST_NUMBERINGS, "numberings"):
        for name, found in _answers(*_renumbered(graph, first)).items():
            if found != wanted[name]:
                edge = graph.edges[first // 2][:: -1 if first % 2 else 1]
                return refuted(
                    "numbering", f"{name} differs if {names(edge)} is first", edges=[edge]
                )
    return HOLDS


@claim("symmetry.representatives", family="irreducible", source=_SOURCE)
def representatives(graph: PlaneGraph) -> Verdict:
    """Of the different rootings of a triangulation, a deep audit picks exactly one."""
    assert IRREDUCIBLE.is_representative
    different = {rooted_code(rooting): rooting for rooting in _rootings(graph)}
    picked = sum(map(IRREDUCIBLE.is_representative, different.values()))
    return HOLDS if picked == 1 else refuted("symmetry", f"{picked} of its rootings are picked")
