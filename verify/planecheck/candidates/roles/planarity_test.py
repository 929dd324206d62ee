"""The role of a test that tells whether a graph is planar, and may give a certificate."""

from dataclasses import replace

from planecheck.candidates import answers
from planecheck.candidates.instances import edge_lists_for_candidates
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.core.context import shared
from planecheck.core.registry import DECLARATIONS
from planemap.formats.document import Document

# What the candidate must do with each kind of graph.
_PROMISES = {
    "planar": "accepts every connected planar graph",
    "non-planar": "rejects every other connected graph",
    "disconnected": "tells whether a graph with several components is planar",
    "isolated": "tells whether a graph with an isolated vertex is planar",
}
_AND_CERTIFICATE = ", and any certificate is sound"


def _is_planar(graph: GivenGraph) -> bool:
    """Whether our own certificate is a rotation, and not a Kuratowski subgraph."""
    return isinstance(answers.our_certificate(graph), dict)


@shared
def _kind_of_graph(graph: GivenGraph) -> str:
    neighbours = neighbours_of(graph.vertices, graph.edges)
    if not all(neighbours.values()):
        return "isolated"
    if len(components_of(neighbours)) > 1:
        return "disconnected"
    return "planar" if _is_planar(graph) else "non-planar"


def _demands(name: str) -> list[Demand]:
    declaration = DECLARATIONS[name]
    family = replace(
        edge_lists_for_candidates(name),
        default_size=declaration.size_for_candidates,
        sample_sizes=declaration.candidate_sample_sizes,
    )
    if name != "graphs":  # the other families are planar
        return [Demand("", f"accepts all {name}{_AND_CERTIFICATE}", family)]
    family = replace(family, ceiling=declaration.ceiling, batch=20)
    return [
        Demand(f".{kind}", promise + _AND_CERTIFICATE, family, of_kind(_kind_of_graph, kind))
        for kind, promise in _PROMISES.items()
    ]


PLANARITY_TEST = Role(
    question=lambda graph: Document({"vertices": graph.vertices, "edges": graph.edges}),
    keys=["planar", "verdict"],
    judge=answers.as_planarity_test,
    solve=lambda graph: (_is_planar(graph), answers.our_certificate(graph)),
    demands=_demands,
    families=["graphs", "trees", "triangulations"],
    default_families=["graphs", "trees", "triangulations"],
)
