"""Faults to plant in `planecheck.subjects.transversal`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "eligible-paths-may-leave-a-chord",
        module="planecheck.subjects.transversal.models.eligible_paths",
        old="if after != self.end and self._has_chord(after):",
        new="if False:",
        refuted_by=("structure.eligible-paths",),
    ),
    Fault(
        "rightmost-by-the-left-end-alone",
        module="planecheck.subjects.transversal.models.eligible_paths",
        old="all(_is_weakly_left(other, step) for",
        new="all(other.left <= step.left for",
        refuted_by=("lattice.rightmost-path",),
    ),
    Fault(
        "paths-take-the-last-edge-of-a-bunch",
        module="planecheck.subjects.transversal.models.extreme_paths",
        old="enumerate(graph.next_at_vertex.tolist())",
        new="enumerate(graph.previous_at_vertex.tolist())",
        refuted_by=("transversal.path-merging",),
    ),
    Fault(
        "paths-stop-after-two-edges",
        module="planecheck.subjects.transversal.models.extreme_paths",
        old="len(path) <= len(step)",
        new="len(path) <= 2",
        refuted_by=("transversal.path-merging",),
    ),
    Fault(
        "partition model drops C1",
        module="planecheck.subjects.transversal.models.formulas",
        old="formula.exactly(4, changes)",
        new="formula.any_of(*changes)",
        refuted_by=("structure.partitions", "structure.faces"),
    ),
    Fault(
        "alpha0 model swaps the poles",
        module="planecheck.subjects.transversal.models.formulas",
        old="(2, 0, 2, 0)",
        new="(0, 2, 0, 2)",
        refuted_by=("structure.alpha0",),
    ),
    Fault(
        "structure model confuses colour and direction",
        module="planecheck.subjects.transversal.models.formulas",
        old="_BLUE * blue + _INGOING * ingoing",
        new="_INGOING * blue + _BLUE * ingoing",
        refuted_by=("structure.bipolar", "symmetry.model"),
    ),
    Fault(
        "local-closure-steps-over-a-stem",
        module="planecheck.subjects.transversal.models.local_closures",
        old="STEM not in (middle, far)",
        new="far != STEM",
        refuted_by=("bijection.closure-order",),
    ),
    Fault(
        "order reverses counterclockwise cycles",
        module="planecheck.subjects.transversal.models.order",
        old="yield [h ^ 1 for h in face]",
        new="yield face",
        refuted_by=("lattice.alpha0",),
    ),
    Fault(
        "second generator allows separating triangles",
        module="planecheck.subjects.transversal.models.second_generator",
        old=" or neighbours[u] & neighbours[v] & ~tips",
        new="",
        refuted_by=("bijection.listing",),
    ),
    Fault(
        "leftmost-for-rightmost",
        module="planecheck.subjects.transversal.models.separating_paths",
        old="            elif edge_codes[h] == ingoing:\n                down[origin[h]] = h\n",
        new=(
            "            if edge_codes[before] == ingoing:\n"
            "                down[origin[h]] = before\n"
        ),
        refuted_by=("transversal.face-order", "transversal.paths"),
    ),
    Fault(
        "each-bunch-has-one-edge",
        module="planecheck.subjects.transversal.proofs",
        old="require(-edge[bunch], following[bunch], following",
        new="require(-edge[bunch], following",
        refuted_by=("proof.clauses.structures",),
    ),
]
