"""Faults in the touching-triangle algorithms, and in the models and the checker that judge them."""

from faults.harness import Fault

GRIDS = "planemap.tilings.grids"
MARKINGS = "planemap.tilings.markings"
MODEL = "planecheck.subjects.tilings.models.markings"

FAULTS = [
    Fault(
        "point-contact-taken-for-a-side",
        "planecheck.checkers.tiling",
        "for pieces in outlines]\n    return check_contacts",
        "for pieces in outlines]\n"
        "    for u, v in [*given.ends.tolist(), *given.ends[:, ::-1].tolist()]:\n"
        "        if {*tiles[u]} & {*tiles[v]} and v not in around[u]:\n"
        "            around[u].append(v)\n"
        "    return check_contacts",
        ("ttg.contacts",),
    ),
    Fault(
        "dropped-constraint-point-flat-twice",
        MODEL,
        "            self.model.add_at_most_one(self.flat[h] for h in point)\n",
        "",
        ("ttg.markings.polyhedra",),
    ),
    Fault(
        "cut-too-deep",
        MODEL,
        "len(point) - len(inside) >= 2",
        "len(point) - len(inside) >= 3",
        ("ttg.markings.plane",),
    ),
    Fault(
        "two-free-vertices-suffice",
        "planecheck.subjects.tilings.models.stretchability",
        "between(0, 2, free)",
        "between(0, 1, free)",
        ("ttg.stretchability", "ttg.count.routes"),
    ),
    Fault(
        "dense-graphs-refused-too-soon",
        "planecheck.subjects.tilings.models.obstacles",
        "if needed > points:",
        "if needed >= points:",
        ("ttg.figure-1g", "ttg.decision.plane"),
    ),
    Fault(
        "only-the-first-marking-stretched",
        "planemap.tilings.decision",
        "            return tiling\n",
        "            return tiling\n        break\n",
        ("ttg.decision.degree-four", "ttg.decision.polyhedra"),
    ),
    Fault(
        "no-subdivided-border-edge",
        MARKINGS,
        "if partial.forced_corners < 3 else",
        "if partial.forced_corners < 0 else",
        ("ttg.skeletons", "ttg.count.corrected", "ttg.count.prime"),
    ),
    Fault(
        "tiles-with-spare-flat-angles",
        MODEL,
        "== degree - 3",
        ">= degree - 3",
        ("ttg.marking-bound",),
    ),
    Fault(
        "paths-stop-at-the-first-flat-angle",
        "planemap.tilings.stretching",
        "while (path[-2], path[-1]) in onward:",
        "if (path[-2], path[-1]) in onward:",
        ("ttg.path-covering",),
    ),
    Fault(
        "removed-quad-loses-its-border-side",
        "planemap.tilings.cubic",
        "[: 3 - len(kept)]",
        "[: 2 - len(kept)]",
        ("ttg.cubic",),
    ),
    Fault(
        "flat-angle-at-a-tile-with-three-sides",
        GRIDS,
        "heading[h] == _WEST and degree[v] == 4",
        "heading[h] == _WEST and degree[v] >= 3",
        ("ttg.rectangular", "ttg.square-grid", "ttg.parabolic-grid"),
    ),
    Fault(
        "flat-points-rounded-too",
        "planemap.tilings.balancing",
        "        if point not in frame.between\n    }\n    return solve(weights, pinned)",
        "    }\n    return solve({}, pinned)",
        ("ttg.balancing",),
    ),
    Fault(
        "one-order-at-a-cut-vertex",
        "planecheck.subjects.tilings.engines.embeddings",
        "[: 1 + all_orders]",
        "[:1]",
        ("ttg.embeddings",),
    ),
]
