"""The rootings of a plane graph that keep its outer face: its rotations and reflections."""

from planemap.graph.canonical import canonical_form
from planemap.graph.plane_graph import PlaneGraph


def is_least_rooting(graph: PlaneGraph) -> bool:
    """True of exactly one rooted graph among the rotations and reflections of each."""
    return canonical_form(graph, keep="root") == canonical_form(graph, keep="outer", reflect=True)
