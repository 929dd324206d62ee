"""Faults in the algorithms of Fusy's paper."""

from faults.harness import Fault

MINIMAL = "planemap.transversal.minimal"
FLIPS = "planemap.transversal.flips"
CLOSURE = "planemap.transversal.closure"
TREES = "planemap.transversal.trees"
DRAWING = "planemap.drawing.transversal"
GENERATE = "planemap.generate.triangulations"
PATHS = "planecheck.subjects.transversal.models.separating_paths"

FAULTS = [
    Fault(
        "shortest-path-for-rightmost",
        MINIMAL,
        "        if extends_last_move:\n",
        "        if False:\n",
        ("lattice.minimum", "lattice.maximum", "lattice.extremes", "lattice.enumeration"),
    ),
    Fault(
        "maximum-keeps-mirrored-directions",
        MINIMAL,
        "Structure(graph, mirrored_roles(roles))",
        "Structure(graph, roles)",
        ("lattice.maximum", "transversal.any-size"),
    ),
    Fault(
        "missed-large-flip",
        FLIPS,
        "    closes = east >= 0 and origin[east ^ 1] == corner\n",
        "    closes = east >= 0 and origin[east ^ 1] == corner\n"
        "    ring = {origin[h] for h in (north, west, south, east)}\n"
        "    near = [set(origin[np.flatnonzero(origin == v) ^ 1]) for v in range(len(lead))]\n"
        "    chord = origin[south] in near[corner] or origin[west] in near[origin[east]]\n"
        "    closes = closes and (chord or ring in near)\n",
        ("lattice.enumeration", "lattice.flips", "count.structures"),
    ),
    Fault(
        "cycles-stay-frozen",
        FLIPS,
        "frozen[frozen[frozen_count, _FROZEN_STACK], _IS_FROZEN] = False",
        "pass",
        ("lattice.enumeration", "symmetry.structures"),
    ),
    Fault(
        "meet-takes-the-shallower",
        "planemap.transversal.lattice",
        "np.maximum(_depths(one), _depths(other))",
        "np.minimum(_depths(one), _depths(other))",
        ("lattice.operations",),
    ),
    Fault(
        "roles-follow-counterclockwise",
        "planemap.transversal.orientations",
        "role = (role + 1) % 4",
        "role = (role - 1) % 4",
        ("structure.conversions",),
    ),
    Fault(
        "mirrored-closure",
        CLOSURE,
        "    return Structure(PlaneGraph(range(tree.node_count + 4), origin, clockwise, 0), roles)",
        "    graph = PlaneGraph(range(tree.node_count + 4), origin, clockwise, 0)\n"
        "    return Structure(graph, roles).mirrored()",
        (
            "bijection.opening",
            "bijection.closure",
            "bijection.transport",
            "bijection.internal-edges",
        ),
    ),
    Fault(
        "one-corner-for-all-four",
        TREES,
        "_balancing_leaves(mates)[corner]",
        "_balancing_leaves(mates)[0]",
        ("bijection.correspondence", "bijection.uniform"),
    ),
    Fault(
        "balance-too-strict",
        TREES,
        "(height > 0 or not balanced)",
        "(height > 0 or not balanced) and (i < 2 or word[i - 1] + word[i - 2] < 2)",
        ("bijection.listing", "count.trees", "count.irreducible", "transversal.mean-unused"),
    ),
    Fault(
        "decomposable-along-the-other-diagonal",
        GENERATE,
        "graph.face_walk(graph.outer_half_edge)[1::2]",
        "graph.face_walk(graph.outer_half_edge)[::2]",
        ("bijection.four-connected",),
    ),
    Fault(
        "one-common-neighbour-allowed",
        GENERATE,
        "heads[graph.origin == east])) == 2",
        "heads[graph.origin == east])) <= 3",
        ("count.undecomposable", "count.four-connected"),
    ),
    Fault(
        "off-by-one-face-count",
        DRAWING,
        "roles[h], roles[h ^ 1], 1",
        "roles[h], roles[h ^ 1], 2",
        ("transversal.plane", "transversal.face-counts", "transversal.unused"),
    ),
    Fault(
        "compacts-one-axis-only",
        DRAWING,
        "rank[coordinates[v, axis]] - 1",
        "coordinates[v, axis] if axis else rank[coordinates[v, axis]] - 1",
        ("transversal.compact", "transversal.mean-unused", "transversal.grid-size"),
    ),
    Fault(
        "tight-ignores-weak-edges",
        DRAWING,
        "length[v] + (roles[h] == strict))",
        "(length[v] + 1) * (roles[h] == strict))",
        ("tight.plane",),
    ),
    Fault(
        "tight-counts-weak-edges",
        DRAWING,
        "length[v] + (roles[h] == strict))",
        "length[v] + 1)",
        ("tight.plane", "tight.least"),
    ),
    Fault(
        "leftmost-for-rightmost",
        PATHS,
        "            elif roles[h] == out ^ 2:\n                down[origin[h]] = h\n",
        "            if roles[before] == out ^ 2:\n                down[origin[h]] = before\n",
        ("transversal.face-order", "transversal.paths"),
    ),
    Fault(
        "representative-ignores-reflection",
        "planemap.graph.symmetry",
        "roots, True)",
        "roots, False)",
        ("symmetry.representatives",),
    ),
]
