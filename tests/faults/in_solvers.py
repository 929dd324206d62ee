"""Faults to plant in `planecheck.solvers`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "light-solver-counts-at-most",
        module="planecheck.solvers.minicard",
        old="len(variables) - least)",
        new="len(variables))",
        refuted_by=("structure.solvers",),
    ),
]
