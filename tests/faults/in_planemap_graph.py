"""Faults to plant in `planemap.graph`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "an-array-of-edges-loses-its-isolated-vertices",
        module="planemap.graph.edge_lists",
        old="    if not index:\n",
        new="    if index:\n",
        refuted_by=("graph.planarity",),
    ),
    Fault(
        "an-isolated-vertex-is-no-outer-face",
        module="planemap.graph.plane_graph",
        old="is_isolated_vertex = len(walk) == 1",
        new="is_isolated_vertex = len(walk) == 2",
        refuted_by=("graph.planarity",),
    ),
    Fault(
        "ears-ignore-a-common-neighbour",
        module="planemap.graph.augmentation",
        old="== h else 1",
        new="== h else 2",
        refuted_by=("drawing.augmentation",),
    ),
    Fault(
        "ears-beside-a-new-edge-are-forgotten",
        module="planemap.graph.augmentation",
        old="end += 2",
        new="pass",
        refuted_by=("fary.diagonals",),
    ),
    Fault(
        "augmentation-gives-a-triangle",
        module="planemap.graph.augmentation",
        old="with_hubs(_with_ears_cut(graph, inner_ears, irreducibly=True, in_fans=in_fans))",
        new="PlaneGraph.from_rotation({0: [1, 2], 1: [2, 0], 2: [0, 1]})",
        refuted_by=("drawing.augmentation", "drawing.corollary-1"),
    ),
    Fault(
        "positions-are-read-counterclockwise",
        module="planemap.graph.directions",
        old="np.where(is_western, dy, -dy)",
        new="np.where(is_western, -dy, dy)",
        refuted_by=("drawing.embedding",),
    ),
    Fault(
        "outerplanar-graphs-get-any-embedding",
        module="planemap.graph.embedding",
        old="outerplanar_rotation(origin, len(labels))",
        new="None",
        refuted_by=("graph.best-embedding",),
    ),
    Fault(
        "a-mesh-is-read-from-inside",
        module="planemap.graph.faces",
        old="clockwise[vertex][before] = after",
        new="clockwise[vertex][after] = before",
        refuted_by=["files.meshes"],
    ),
    Fault(
        "kuratowski-keeps-a-spare-edge",
        module="planemap.graph.kuratowski",
        old="for batch in batches:",
        new="for batch in batches[1:]:",
        refuted_by=("drawing.kuratowski",),
    ),
    Fault(
        "kuratowski-subgraph-lacks-an-edge",
        module="planemap.graph.kuratowski",
        old="for u, v in ends.tolist())",
        new="for u, v in ends.tolist()[1:])",
        refuted_by=("graph.planarity", "command.draw.edges", "files.formats"),
    ),
    Fault(
        "one-sided-rotation-blames-the-wrong-vertex",
        module="planemap.graph.rotations",
        old="np.setdiff1d(forward, backward)",
        new="np.setdiff1d(backward, forward)",
        refuted_by=("graph.refusals",),
    ),
    Fault(
        "representative-ignores-reflection",
        module="planemap.graph.symmetry",
        old="roots, True)",
        new="roots, False)",
        refuted_by=("symmetry.representatives",),
    ),
    Fault(
        "an-edge-may-lie-on-one-triangle-only",
        module="planemap.graph.wanted_faces",
        old="triangles_at_edge.max() > 2",
        new="triangles_at_edge.max() > 1",
        refuted_by=("drawing.triangles",),
    ),
    Fault(
        "wanted-outer-face-is-sought-in-one-embedding",
        module="planemap.graph.wanted_faces",
        old="if len(set(boundary)) == len(boundary):",
        new="if False:",
        refuted_by=("graph.outer-face",),
    ),
]
