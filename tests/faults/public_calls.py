"""Faults that only a claim on the user's own call, judged against the question, can see."""

from faults.harness import Fault

METHODS = "planemap.drawing.methods"
DRAW = "return METHODS[method](as_plane_graph(graph))"
TILINGS = "planecheck.subjects.tilings.engines.search"
CLAIMS_THAT_DRAW = (
    *(f"drawing.{name}" for name in ("methods", "auto", "schnyder", "tight", "tree", "components")),
    *(f"drawing.{name}" for name in ("corollary-1", "four-connected", "smallest-grid")),
    *("drawing.embedding", "fary.drawing", "quadrangulation.drawing"),
    *("transversal.draw", "command.draw.graph"),
)

FAULTS = [
    Fault(
        "draw-draws-the-mirror-image",
        module=METHODS,
        old=DRAW,
        new="return METHODS[method](as_plane_graph(graph).mirrored())",
        refuted_by=(*CLAIMS_THAT_DRAW, "drawing.layout"),
    ),
    Fault(
        "draw-draws-one-edge",
        module=METHODS,
        old=DRAW,
        new="return _auto(PlaneGraph.from_edges([(0, 1)]))",
        refuted_by=CLAIMS_THAT_DRAW,
    ),
    Fault(
        "planar-layout-refuses-loops",
        module="planemap.drawing.layout",
        old="ignore_loops=True",
        new="ignore_loops=False",
        refuted_by=("drawing.networkx",),
    ),
    Fault(
        "schnyder-times-minus-1000",
        module=METHODS,
        old='"schnyder", draw_components(graph, schnyder_coordinates)',
        new='"schnyder", -1000 * draw_components(graph, schnyder_coordinates)',
        refuted_by=("drawing.schnyder",),
    ),
    Fault(
        "augmentation-gives-a-triangle",
        module="planemap.graph.augmentation",
        old="return with_hubs(_without_ears(graph, inner, True, in_fans))",
        new="return PlaneGraph.from_rotation({0: [1, 2], 1: [2, 0], 2: [0, 1]})",
        refuted_by=("drawing.augmentation", "drawing.corollary-1"),
    ),
    Fault(
        "a-corner-may-lie-on-an-edge",
        module="planemap.polygons.simplicity",
        old="start_side * end_side > 0",
        new="start_side * end_side >= 0",
        refuted_by=("polygon.rings",),
    ),
    Fault(
        "one-sided-rotation-blames-the-wrong-vertex",
        module="planemap.graph.rotations",
        old="np.setdiff1d(forward, backward)",
        new="np.setdiff1d(backward, forward)",
        refuted_by=("graph.refusals",),
    ),
    Fault(
        "kuratowski-subgraph-lacks-an-edge",
        module="planemap.graph.kuratowski",
        old="for u, v in ends.tolist())",
        new="for u, v in ends.tolist()[1:])",
        refuted_by=("graph.planarity", "command.draw.edges", "files.formats"),
    ),
    Fault(
        "outerplanar-graphs-get-any-embedding",
        module="planemap.graph.embedding",
        old="outerplanar_rotation(origin, len(labels))",
        new="None",
        refuted_by=("graph.best-embedding",),
    ),
    Fault(
        "wanted-outer-face-is-sought-in-one-embedding",
        module="planemap.graph.wanted_faces",
        old="if len(set(steps)) == len(steps):",
        new="if False:",
        refuted_by=("graph.outer-face",),
    ),
    Fault(
        "refusal-blames-the-outer-face",
        module="planemap.transversal.irreducible",
        old="sides[graph.face_walk(graph.outer_half_edge)] = 0",
        new="pass",
        refuted_by=("structure.refusals", "command.structures.refusals"),
    ),
    Fault(
        "refusal-names-two-vertices-of-one-component",
        module="planemap.transversal.irreducible",
        old="apart = graph.vertices[0],",
        new="apart = graph.vertices[1],",
        refuted_by=("drawing.disconnected",),
    ),
    Fault(
        "blending-stays-at-the-minimum",
        module="planemap.drawing.blend",
        old="turns * share // 4",
        new="turns * share // 400",
        refuted_by=("drawing.blend", "drawing.square-grids"),
    ),
    Fault(
        "flips-take-half-edge-0-for-none",
        module="planemap.transversal.flips",
        old="if south >= 0 else",
        new="if south > 0 else",
        refuted_by=("symmetry.numbering",),
    ),
    Fault(
        "the-notes-method-is-the-sweep",
        module="planemap.polygons.triangulation",
        old='"notes": rule_diagonals',
        new='"notes": sweep_diagonals',
        refuted_by=("polygon.diagonal-rule",),
    ),
    Fault(
        "no-structure-is-listed",
        module="planemap.transversal.lattice",
        old="return _tables_from(minimal_structure(graph))",
        new="return iter(())",
        refuted_by=("transversal.plane", "tight.least", "lattice.flips"),
    ),
    Fault(
        "all-structures-gives-none",
        module="planemap.transversal.lattice",
        old="for table in _tables_from(bottom) for",
        new="for table in () for",
        refuted_by=("structure.listing",),
    ),
    Fault(
        "draw-ignores-the-documents-structure",
        module="planecheck.operations.draw",
        old="(structure_in(document))",
        new="(__import__('planemap').minimal_structure(graph))",
        refuted_by=("command.draw.structure",),
    ),
    Fault(
        "ttg-tries-only-the-shortest-face",
        module=TILINGS,
        old="map(graph.with_outer_half_edge, faces)",
        new="map(graph.with_outer_half_edge, faces[-1:])",
        refuted_by=("ttg.engines.rotation",),
    ),
    Fault(
        "ttg-names-two-vertices-of-one-component",
        module=TILINGS,
        old="graph.component.argmax()",
        new="graph.component.argmin()",
        refuted_by=("ttg.engines.edges",),
    ),
    Fault(
        "ttg-gives-a-false-reason",
        module=TILINGS,
        old="yield search.obstacle()",
        new='yield Witness("corners", "tiles have one neighbour each", graph.outer)',
        refuted_by=("ttg.engines.plane",),
    ),
    Fault(
        "ttg-all-stops-at-the-first",
        module=TILINGS,
        old="if not every:",
        new="if True:",
        refuted_by=("ttg.engines.all",),
    ),
    Fault(
        "ttg-passes-over-the-constructions",
        module=TILINGS,
        old='if self.engine != "solver" and',
        new='if self.engine == "solver" and',
        refuted_by=("ttg.engines.cubic", "ttg.engines.rectangular", "ttg.engines.grids"),
    ),
]
