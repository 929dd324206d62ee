"""Handing out an audit's parts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Protocol

from planecheck.auditing.ledger import Ledger
from planecheck.auditing.plan import Part, Step


class Schedule(Protocol):
    def take(self) -> Part | None:
        """The next part. None if there is none, at least until another has ended."""

    def finish(self, part: Part) -> None:
        """Note that the ledger now has the part's tallies."""

    def steps(self, id: str) -> Sequence[Step]:
        """What a claim's verdict rests on, and waits for."""

    def repeat(self, id: str) -> Mapping[str, int] | None:
        """The options that give a claim's result again, where the audit's own do not."""


class FixedSchedule:
    """The parts of a plan in order, each with the claims that still need it."""

    def __init__(self, plan: Sequence[Part], ledger: Ledger) -> None:
        self._parts, self._ledger = iter(plan), ledger
        self._steps: dict[str, list[Step]] = defaultdict(list)
        for part in plan:
            for id in part.claim_ids * (part.index == 0):
                self._steps[id].append(part.step)
        self.weight, self.weight_done = sum(part.weight for part in plan), 0

    def take(self) -> Part | None:
        for part in self._parts:
            if ids := tuple(id for id in part.claim_ids if self._ledger.lacks(id, part)):
                return replace(part, claim_ids=ids)
            self.finish(part)
        return None

    def finish(self, part: Part) -> None:
        self.weight_done += part.weight

    def steps(self, id: str) -> Sequence[Step]:
        return self._steps[id]

    def repeat(self, id: str) -> None:
        return None
