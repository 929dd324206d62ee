"""Faults in the listings, the samplers and the reductions of the families."""

from faults.harness import Fault


def _families(names):
    return tuple(f"family.{name}" for name in names.split())


FAULTS = [
    Fault(
        "triangulations-grow-by-degree-three-alone",
        module="planemap.generate.orderly",
        old="range(1, min(4, len(around)))",
        new="range(1, 2)",
        refuted_by=_families(
            "polyhedra polyhedra.outer-face cubic cubic.outer-face triangulations"
        ),
    ),
    Fault(
        "a-second-triangle-stands-for-the-path",
        module="planemap.generate.plane_graphs",
        old="[[1], [0, 2], [1]]",
        new="[[2, 1], [0, 2], [1, 0]]",
        refuted_by=_families("plane plane.up-to-reflection disconnected tilings"),
    ),
    Fault(
        "each-part-of-the-trees-is-the-first",
        module="planemap.transversal.trees",
        old="skip = part + 1",
        new="skip = 1",
        refuted_by=_families("ternary-trees irreducible structures four-connected"),
    ),
    Fault(
        "four-connected-plane-graphs-keep-an-outer-triangle",
        module="planecheck.subjects.drawings.families.four_connected_plane",
        old="if len(choice.outer) > 3",
        new="if len(choice.outer) >= 3",
        refuted_by=_families("four-connected-plane"),
    ),
    Fault(
        "the-formula-for-quadrangulations-is-one-size-off",
        module="planecheck.subjects.drawings.families.quadrangulations",
        old="count_irreducible(size - 3)",
        new="count_irreducible(size - 2)",
        refuted_by=_families("quadrangulations"),
    ),
    Fault(
        "lattice-polygons-never-return-to-the-first-column",
        module="planemap.generate.polygons",
        old="if point > path[1] and",
        new="if point[0] > 0 and",
        refuted_by=_families("polygons polygons.tiny polygons.up-to-symmetry"),
    ),
    Fault(
        "rectangular-drawings-lack-a-grid-line",
        module="planemap.generate.grids",
        old="most_lines = (n - 4) // 2",
        new="most_lines = min((n - 4) // 2, 2)",
        refuted_by=_families("rectangular-drawings"),
    ),
    Fault(
        "segments-never-share-a-point",
        module="planecheck.subjects.polygons.families.placed_graphs",
        old="combinations_with_replacement(GRID, size)",
        new="combinations(GRID, size)",
        refuted_by=_families("segments"),
    ),
    Fault(
        "the-atlas-loses-its-edges",
        module="planecheck.subjects.graphs.families.abstract",
        old="nx.relabel_nodes(graph, str)",
        new="nx.create_empty_copy(graph)",
        refuted_by=_families("graphs"),
    ),
    Fault(
        "the-sampler-of-polyhedra-ignores-its-seed",
        module="planemap.generate.polyhedra",
        old="random = Random(seed)",
        new="random = Random()",
        refuted_by=_families("samples"),
    ),
    Fault(
        "reductions-of-plane-graphs-fall-apart",
        module="planemap.generate.reductions",
        old="if not kept or smaller.component.max() > graph.component.max():",
        new="if not kept:",
        refuted_by=_families("shapes"),
    ),
]
