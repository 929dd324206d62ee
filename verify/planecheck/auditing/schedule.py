"""Handing out an audit's parts. An audit by the clock has its own way, in `budget_schedule.py`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Protocol

from planecheck.auditing.ledger import Ledger
from planecheck.auditing.plan import Part, Step


class Schedule(Protocol):
    """Says which part runs next. It reads the ledger, and never writes to it.

    Several parts may be out at once, and they may end in any order. When one ends, the runner first
    adds its tallies to the ledger, and then calls `finish`.
    """

    def take(self) -> Part | None:
        """The next part. None if there is none, at least until another has ended."""

    def finish(self, part: Part) -> None:
        """Note that the ledger now has the part's tallies."""

    def steps(self, id: str) -> Sequence[Step]:
        """The steps on which a claim's result rests. If one is unfinished, it is partial."""

    def repeat(self, id: str) -> Mapping[str, int] | None:
        """The options that give a claim's result again, or None if the audit's own do."""


class FixedSchedule:
    """Hands out the parts of a plan, in the plan's order.

    A part goes out with just those of its claims that still lack it. A claim does not lack a part
    whose tally came from a journal, nor one that comes after its counterexample. A part that no
    claim lacks is skipped.

    Invariants:

    - Each part goes out once at most.
    - A claim's `steps` are those of the plan, whatever has run.
    - A claim is never taken out of a part that comes before its first counterexample, unless the
      ledger has that tally already. So its history, and with it its result, does not depend on the
      number of workers, or on which of them ends first.
    - `weight_done` is the weight of the parts that have ended or were skipped, out of `weight`.

    It stops at the end of the plan: once `take` has returned None, it always does.
    """

    def __init__(self, plan: Sequence[Part], ledger: Ledger) -> None:
        self._parts_left = iter(plan)
        self._ledger = ledger
        self._steps: dict[str, list[Step]] = defaultdict(list)
        for part in plan:
            if part.index == 0:
                for id in part.claim_ids:
                    self._steps[id].append(part.step)
        self.weight = sum(part.weight for part in plan)
        self.weight_done = 0

    def take(self) -> Part | None:
        for part in self._parts_left:
            lacking = tuple(id for id in part.claim_ids if self._ledger.lacks(id, part))
            if lacking:
                return replace(part, claim_ids=lacking)
            self.finish(part)
        return None

    def finish(self, part: Part) -> None:
        self.weight_done += part.weight

    def steps(self, id: str) -> Sequence[Step]:
        return self._steps[id]

    def repeat(self, id: str) -> None:
        return None
