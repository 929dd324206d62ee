"""Builds a formula in conjunctive normal form, with literals numbered as in DIMACS.

A stored proof refers to variables by their numbers. It can be replayed only as long as this module
makes the same variables and clauses in the same order.
"""

import json
from collections.abc import Iterator, Sequence

from planemap.errors import InputError

TRUE = 1  # the variable that the first clause makes true; `-TRUE` is the false literal
MOST_CLAUSES = 2_000_000


class Cnf:
    """A growing list of clauses. A literal is the number of a variable, or minus that for "not".

    The caller's variables have names. Each helper variable is a function of the named ones, so
    helpers neither add solutions nor remove any.
    """

    def __init__(self) -> None:
        self.variables = TRUE  # how many there are, which is also the number of the last one
        self.named: dict[tuple[str, ...], int] = {}
        self.clauses: list[list[int]] = [[TRUE]]

    def variable(self, *name: str) -> int:
        """Add a variable, and return its number. One without a name is a helper."""
        self.variables += 1
        if name:
            self.named[name] = self.variables
        return self.variables

    def require(self, *literals: int) -> None:
        """Add the clause that at least one of the literals is true."""
        if len(self.clauses) == MOST_CLAUSES:
            raise InputError(
                f"the proof is too large: its formula has over {MOST_CLAUSES:,} clauses"
            )
        if TRUE in literals:
            return
        clause = [x for x in dict.fromkeys(literals) if x != -TRUE]
        self.clauses.append(clause or [-TRUE])

    def all_of(self, *literals: int) -> int:
        """Return a literal that is true exactly if all of these are."""
        needed = [x for x in dict.fromkeys(literals) if x != TRUE]
        if -TRUE in needed:
            return -TRUE
        if not needed:
            return TRUE
        if len(needed) == 1:
            return needed[0]
        gate = self.variable()
        for literal in needed:
            self.require(-gate, literal)
        self.require(gate, *(-x for x in needed))
        return gate

    def any_of(self, *literals: int) -> int:
        """Return a literal that is true exactly if at least one of these is."""
        return -self.all_of(*(-x for x in literals))

    def at_least(self, count: int, literals: Sequence[int]) -> int:
        """Return a literal that is true exactly if `count` or more of these are."""
        return self._counter(count, literals)[count]

    def require_between(self, least: int, most: int, literals: Sequence[int]) -> None:
        """Require that the number of true literals is at least `least` and at most `most`."""
        reached = self._counter(most + 1, literals)
        self.require(reached[least])
        self.require(-reached[most + 1])

    def _counter(self, top: int, literals: Sequence[int]) -> list[int]:
        """Return, for each k from 0 to `top`, a literal that says that k or more are true."""
        reached = [TRUE] + [-TRUE] * top
        for literal in literals:
            # Downwards, so that `reached[k - 1]` does not count this literal yet.
            for k in range(top, 0, -1):
                reached[k] = self.any_of(reached[k], self.all_of(reached[k - 1], literal))
        return reached

    def dimacs(self) -> Iterator[str]:
        """Yield the lines of a DIMACS file, whose comments give the names of the variables."""
        for name, number in self.named.items():
            yield f"c {number} {json.dumps(name)}\n"
        yield f"p cnf {self.variables} {len(self.clauses)}\n"
        for clause in self.clauses:
            yield " ".join(map(str, clause)) + " 0\n"
