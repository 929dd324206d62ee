"""Clauses, numbered as in DIMACS. Each helper variable is a function of the named ones."""

import json
from collections.abc import Iterator, Sequence

from planemap.errors import InputError

TRUE = 1
MOST_CLAUSES = 2_000_000


class Cnf:
    def __init__(self) -> None:
        self.variables = TRUE
        self.named: dict[tuple[str, ...], int] = {}
        self.clauses: list[list[int]] = [[TRUE]]

    def variable(self, *name: str) -> int:
        self.variables += 1
        if name:
            self.named[name] = self.variables
        return self.variables

    def require(self, *literals: int) -> None:
        """One of them, at least."""
        if len(self.clauses) == MOST_CLAUSES:
            raise InputError(
                f"the proof is too large: its formula has over {MOST_CLAUSES:,} clauses"
            )
        if TRUE not in literals:
            self.clauses.append([x for x in dict.fromkeys(literals) if x != -TRUE] or [-TRUE])

    def all_of(self, *literals: int) -> int:
        """A literal that says whether all of these are true."""
        needed = [x for x in dict.fromkeys(literals) if x != TRUE]
        if len(needed) < 2 or -TRUE in needed:
            return -TRUE if -TRUE in needed else (*needed, TRUE)[0]
        gate = self.variable()
        for literal in needed:
            self.require(-gate, literal)
        self.require(gate, *(-x for x in needed))
        return gate

    def any_of(self, *literals: int) -> int:
        return -self.all_of(*(-x for x in literals))

    def at_least(self, count: int, literals: Sequence[int]) -> int:
        return self._counter(count, literals)[count]

    def require_between(self, least: int, most: int, literals: Sequence[int]) -> None:
        reached = self._counter(most + 1, literals)
        self.require(reached[least])
        self.require(-reached[most + 1])

    def _counter(self, top: int, literals: Sequence[int]) -> list[int]:
        """For each k up to the top, whether k or more of the literals are true."""
        reached = [TRUE] + [-TRUE] * top
        for literal in literals:
            for k in range(top, 0, -1):
                reached[k] = self.any_of(reached[k], self.all_of(reached[k - 1], literal))
        return reached

    def dimacs(self) -> Iterator[str]:
        yield from (f"c {number} {json.dumps(name)}\n" for name, number in self.named.items())
        yield f"p cnf {self.variables} {len(self.clauses)}\n"
        yield from (f"{' '.join(map(str, clause))} 0\n" for clause in self.clauses)
