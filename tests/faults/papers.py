"""Faults that the claims on Lemma 2, on free choices and on ripples must notice."""

from faults.harness import Fault

EXTREME_PATHS = "planecheck.subjects.transversal.models.extreme_paths"
ELIGIBLE_PATHS = "planecheck.subjects.transversal.models.eligible_paths"

FAULTS = [
    Fault(
        "paths-take-the-last-edge-of-a-bunch",
        EXTREME_PATHS,
        "enumerate(graph.next_at_vertex.tolist())",
        "enumerate(graph.previous_at_vertex.tolist())",
        ("transversal.path-merging",),
    ),
    Fault(
        "paths-stop-after-two-edges",
        EXTREME_PATHS,
        "len(path) <= len(step)",
        "len(path) <= 2",
        ("transversal.path-merging",),
    ),
    Fault(
        "eligible-paths-may-leave-a-chord",
        ELIGIBLE_PATHS,
        "if after != self.end and self._has_chord(after):",
        "if False:",
        ("structure.eligible-paths",),
    ),
    Fault(
        "rightmost-by-the-left-end-alone",
        ELIGIBLE_PATHS,
        "s.left >= t.left and s.right >= t.right",
        "s.left >= t.left",
        ("lattice.rightmost-path",),
    ),
    Fault(
        "rightmost-path-is-cut-short",
        "planemap.transversal.minimal",
        "        if extends_last_move:\n",
        "        if False:\n",
        ("lattice.rightmost-path",),
    ),
    Fault(
        "local-closure-steps-over-a-stem",
        "planecheck.subjects.transversal.models.local_closures",
        "STEM not in (middle, far)",
        "far != STEM",
        ("bijection.closure-order",),
    ),
    Fault(
        "closure-ignores-its-corner",
        "planemap.transversal.closure",
        "close_balanced(tree.balanced(corner))",
        "close_balanced(tree.balanced(0))",
        ("bijection.closure-order",),
    ),
    Fault(
        "extended-ripple-is-flat-on-the-border",
        "planemap.tilings.grids",
        "angle = int(graph.next_at_vertex[east])",
        "angle = east",
        ("ttg.parabolic-grid",),
    ),
]
