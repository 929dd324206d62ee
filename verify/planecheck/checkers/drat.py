"""Replaying a DRAT refutation, forwards.

Each clause that it adds must follow by unit propagation, or have that property with each resolvent
on its first literal. Neither can make a formula with a solution lose its last one.
"""

from collections import defaultdict
from collections.abc import Iterable

from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.deadline import Deadline

Step = tuple[int, bool, list[int]]  # its line, whether it deletes, and its clause


def replay(formula: Iterable[list[int]], steps: Iterable[Step], deadline: Deadline) -> Verdict:
    """Whether the steps show that the formula has no solution."""
    clauses = _Clauses()
    for clause in formula:
        clauses.add(clause)
    for line, deletes, clause in steps:
        if deadline.has_passed():
            raise UndecidedError(f"the time limit passed at line {line:,} of a refutation")
        if deletes:
            clauses.delete(clause)
        elif not (clauses.imply(clause) or clauses.imply_each_resolvent(clause)):
            return refuted("proof", f"line {line} of the refutation does not follow")
        elif not clause:
            return HOLDS
        else:
            clauses.add(clause)
    return refuted("proof", "the refutation ends before the empty clause")


class _Clauses:
    """Literals that propagation has made true stay so, whatever is deleted later."""

    def __init__(self) -> None:
        self.true: set[int] = set()
        self.is_contradictory = False
        self.stored: dict[frozenset[int], list[list[int]]] = defaultdict(list)
        # A clause is watched at its first two literals, and emptied once it is deleted.
        self.watching: dict[int, list[list[int]]] = defaultdict(list)

    def add(self, literals: list[int]) -> None:
        if not self.true.isdisjoint(literals):
            return
        clause = [x for x in dict.fromkeys(literals) if -x not in self.true]
        if len(clause) < 2:
            self.is_contradictory |= not clause or self._conflict(clause, [])
            return
        self.stored[frozenset(literals)].append(clause)
        self.watching[clause[0]].append(clause)
        self.watching[clause[1]].append(clause)

    def delete(self, literals: list[int]) -> None:
        if copies := self.stored.get(frozenset(literals)):
            copies.pop().clear()

    def imply(self, clause: list[int]) -> bool:
        trail: list[int] = []
        is_implied = self.is_contradictory or self._conflict([-x for x in clause], trail)
        self.true.difference_update(trail)
        return is_implied

    def imply_each_resolvent(self, clause: list[int]) -> bool:
        if not clause or -clause[0] in self.true:
            return False
        others = (each for copies in self.stored.values() for each in copies if -clause[0] in each)
        return all(self.imply(clause + [x for x in each if x != -clause[0]]) for each in others)

    def _conflict(self, assumed: list[int], trail: list[int]) -> bool:
        """Make these true, and all that they force. The trail gets what is newly true."""
        true, watching = self.true, self.watching
        for literal in assumed:
            if -literal in true:
                return True
            if literal not in true:
                true.add(literal)
                trail.append(literal)
        for literal in trail:
            waiting = iter(watching[-literal])
            kept: list[list[int]] = []
            watching[-literal] = kept
            for clause in filter(None, waiting):
                other = clause[0] + clause[1] + literal
                if other not in true:
                    for i in range(2, len(clause)):
                        if -clause[i] not in true:
                            clause[0], clause[1], clause[i] = other, clause[i], -literal
                            watching[clause[1]].append(clause)
                            break
                    else:
                        kept.append(clause)
                        if -other in true:
                            kept += waiting
                            return True
                        true.add(other)
                        trail.append(other)
                else:
                    kept.append(clause)
        return False
