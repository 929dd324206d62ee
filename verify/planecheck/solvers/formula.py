"""Clauses and counts over Boolean variables, for either solver."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import LiteralT

    from planecheck.solvers.cp_sat import Model


class Formula:
    """Constraints on Boolean variables, which CP-SAT and Minicard can both take.

    Variables are numbers from 0. A *literal* is a variable v or its negation, `~v`.
    """

    def __init__(self, variables: int) -> None:
        self.variables = variables
        self.facts: list[int] = []  # literals that must be true
        self.clauses: list[Sequence[int]] = []
        self.parities: list[tuple[int, int, int]] = []  # see `evenly_many`
        self.counts: list[tuple[int, int, Sequence[int]]] = []  # see `between`

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables - 1

    def new_variables(self, count: int) -> range:
        self.variables += count
        return range(self.variables - count, self.variables)

    def any_of(self, *literals: int) -> None:
        self.clauses.append(literals)

    def both(self, variable: int, a: int, b: int) -> None:
        """Demand that the variable is true just when both literals are."""
        self.clauses += (~variable, a), (~variable, b), (variable, ~a, ~b)

    def evenly_many(self, a: int, b: int, c: int) -> None:
        """Demand that none or two of three literals are true: each says if the others differ."""
        self.parities.append((a, b, c))

    def exactly(self, count: int, variables: Sequence[int]) -> None:
        self.between(count, count, variables)

    def between(self, least: int, most: int, variables: Sequence[int]) -> None:
        """Demand that from `least` to `most` of the variables are true."""
        self.counts.append((least, most, variables))

    def all_of(self, literals: Iterable[int]) -> None:
        self.facts += literals

    def clauses_but_counts(self) -> list[list[int]]:
        """All constraints but the counts, as clauses in DIMACS numbers: from 1, and negative for
        a negation."""
        # `~v` is -v - 1, so as an index it counts from the end, where the negative numbers stand.
        number = [*range(1, self.variables + 1), *range(-self.variables, 0)]
        clauses = [[number[literal]] for literal in self.facts]
        for clause in self.clauses:
            clauses.append([number[literal] for literal in clause])
        for a, b, c in self.parities:
            a, b, c = number[a], number[b], number[c]
            clauses += [-a, b, c], [a, -b, c], [a, b, -c], [-a, -b, -c]
        return clauses

    def model(self) -> Model:
        """The formula as a CP-SAT model, whose first variables are the formula's.

        Parsing one text spares a Python object for each variable, sum and constraint, which on a
        tiny model cost more than the search. OR-Tools does not promise the parser, though.
        """
        from planecheck.solvers.cp_sat import Model

        model = Model()
        parse = getattr(model.proto, "parse_text_format", None)
        if parse is not None and parse(self._as_text()):
            return model
        return self._built_by_public_calls()

    def _as_text(self) -> str:
        """In the text format of CP-SAT's protocol buffer, which writes a negation as we do."""
        constraints = [f"bool_and{{literals:{self.facts}}}"]
        constraints += [f"bool_or{{literals:{list(clause)}}}" for clause in self.clauses]
        # `bool_xor` demands an odd number, so one literal is negated.
        constraints += [f"bool_xor{{literals:[{a},{b},{~c}]}}" for a, b, c in self.parities]
        constraints += [
            f"linear{{vars:{list(counted)} coeffs:{[1] * len(counted)} domain:[{least},{most}]}}"
            for least, most, counted in self.counts
        ]
        variables = ",".join(["{domain:[0,1]}"] * self.variables)
        in_braces = "{" + "},{".join(constraints) + "}"
        return f"variables:[{variables}] constraints:[{in_braces}]"

    def _built_by_public_calls(self) -> Model:
        from planecheck.solvers.cp_sat import Model

        model = Model()
        variables = [model.new_bool_var("") for _ in range(self.variables)]

        def literal(number: int) -> LiteralT:
            return variables[number] if number >= 0 else ~variables[~number]

        model.add_bool_and([literal(fact) for fact in self.facts])
        for clause in self.clauses:
            model.add_bool_or([literal(number) for number in clause])
        for a, b, c in self.parities:
            model.add_bool_xor([literal(a), literal(b), literal(~c)])
        for least, most, counted in self.counts:
            model.add_linear_constraint(sum(variables[v] for v in counted), least, most)
        return model
