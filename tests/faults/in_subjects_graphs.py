"""Faults to plant in `planecheck.subjects.graphs`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "the-atlas-loses-its-edges",
        module="planecheck.subjects.graphs.families.abstract",
        old="nx.relabel_nodes(graph, str)",
        new="nx.create_empty_copy(graph)",
        refuted_by=("family.graphs",),
    ),
    Fault(
        "each-part-of-the-free-trees-is-the-first",
        module="planecheck.subjects.graphs.families.trees_and_triangulations",
        old="i % parts == part",
        new="i % parts == 0",
        refuted_by=("family.trees",),
    ),
]
