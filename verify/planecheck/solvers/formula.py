"""Clauses and counts over Boolean variables, for either solver."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planecheck.solvers.cp_sat import Model


class Formula:
    """Variables are numbers from 0, and `~v` is the negation of v."""

    def __init__(self, variables: int) -> None:
        self.variables = variables
        self.facts: list[int] = []
        self.clauses: list[Sequence[int]] = []
        self.parities: list[tuple[int, int, int]] = []
        self.counts: list[tuple[int, int, Sequence[int]]] = []

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables - 1

    def new_variables(self, count: int) -> range:
        self.variables += count
        return range(self.variables - count, self.variables)

    def any_of(self, *literals: int) -> None:
        self.clauses.append(literals)

    def both(self, variable: int, a: int, b: int) -> None:
        """The variable says whether two literals are true."""
        self.clauses += (~variable, a), (~variable, b), (variable, ~a, ~b)

    def evenly_many(self, a: int, b: int, c: int) -> None:
        """None or two of three literals are true: each says whether the other two differ."""
        self.parities.append((a, b, c))

    def exactly(self, count: int, variables: Sequence[int]) -> None:
        self.between(count, count, variables)

    def between(self, least: int, most: int, variables: Sequence[int]) -> None:
        """So many of the variables are true."""
        self.counts.append((least, most, variables))

    def all_of(self, literals: Iterable[int]) -> None:
        self.facts += literals

    def clauses_but_counts(self) -> list[list[int]]:
        """In the usual numbers: from 1, and negative for a negation."""
        number = [*range(1, self.variables + 1), *range(-self.variables, 0)]
        clauses = [[number[literal]] for literal in self.facts]
        clauses += [[number[literal] for literal in clause] for clause in self.clauses]
        for a, b, c in self.parities:
            a, b, c = number[a], number[b], number[c]
            clauses += [-a, b, c], [a, -b, c], [a, b, -c], [-a, -b, -c]
        return clauses

    def model(self) -> Model:
        """For CP-SAT. Parsing one text spares a Python object for each variable, sum and
        constraint, which on a tiny model cost more than the search."""
        from planecheck.solvers.cp_sat import Model

        constraints = [
            f"bool_and{{literals:{self.facts}}}",
            *[f"bool_or{{literals:{list(clause)}}}" for clause in self.clauses],
            *[f"bool_xor{{literals:[{a},{b},{~c}]}}" for a, b, c in self.parities],
            *[
                f"linear{{vars:{list(own)} coeffs:{[1] * len(own)} domain:[{least},{most}]}}"
                for least, most, own in self.counts
            ],
        ]
        variables = ",".join(["{domain:[0,1]}"] * self.variables)
        text = f"variables:[{variables}] constraints:[{{{'},{'.join(constraints)}}}]"
        if not (model := Model()).proto.parse_text_format(text):
            raise RuntimeError("CP-SAT could not parse a formula")
        return model
