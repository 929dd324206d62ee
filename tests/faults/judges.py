"""Faults in the models and checkers: the algorithms, and the other judges, must expose them."""

from faults.harness import Fault

MODELS = "planecheck.subjects.transversal.models.formulas"

FAULTS = [
    Fault(
        "light-solver-counts-at-most",
        module="planecheck.solvers.minicard",
        old="len(variables) - least)",
        new="len(variables))",
        refuted_by=("structure.solvers",),
    ),
    Fault(
        "partition model drops C1",
        module=MODELS,
        old="formula.exactly(4, changes)",
        new="formula.any_of(*changes)",
        refuted_by=("structure.partitions", "structure.faces"),
    ),
    Fault(
        "alpha0 model swaps the poles",
        module=MODELS,
        old="(2, 0, 2, 0)",
        new="(0, 2, 0, 2)",
        refuted_by=("structure.alpha0",),
    ),
    Fault(
        "structure model confuses colour and direction",
        module=MODELS,
        old="bits[:, :, :1] + 2 * bits[:, :, 1:]",
        new="2 * bits[:, :, :1] + bits[:, :, 1:]",
        refuted_by=("structure.bipolar", "symmetry.model"),
    ),
    Fault(
        "order flips only part of a cycle's inside",
        module="planecheck.checkers.cycles",
        old="stack += h, h ^ 1",
        new="stack += [h ^ 1]",
        refuted_by=("lattice.distributive",),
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
        "structure checker allows missing bunches",
        module="planecheck.checkers.structure",
        old="bunches[v] != 4",
        new="bunches[v] > 4",
        refuted_by=("checker.structure",),
    ),
    Fault(
        "sweep tests only the neighbour below",
        module="planecheck.checkers.drawing_sweep",
        old="for side in range(2):\n                if _cross_properly",
        new="for side in range(1):\n                if _cross_properly",
        refuted_by=("checker.drawing",),
    ),
    Fault(
        "drawing checker accepts a flat face",
        module="planecheck.checkers.drawing_embedding",
        old="origin[h ^ 1]) <= 0:",
        new="origin[h ^ 1]) < 0:",
        refuted_by=("checker.drawing",),
    ),
    Fault(
        "rectangle checker accepts extra contacts",
        module="planecheck.checkers.contacts",
        old="sorted(contacts - edges)",
        new="sorted(edges - contacts)",
        refuted_by=("checker.rectangles",),
    ),
]
