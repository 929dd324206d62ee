"""The tallies of an audit so far, by claim and part."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Part, Stage, Step

# A claim's parts in order, as far as its first counterexample. None for one that has not run.
History: TypeAlias = list[tuple[Step, Tally | None]]
_Position: TypeAlias = tuple[bool, int, bool, int]


class Ledger:
    def __init__(self) -> None:
        self._tallies: dict[str, dict[Step, dict[int, Tally]]] = defaultdict(dict)
        self._refuted_at: dict[str, _Position] = {}

    def add(self, step: Step, index: int, tallies: Mapping[str, Tally]) -> None:
        for id, tally in tallies.items():
            self._tallies[id].setdefault(step, {})[index] = tally
            if tally.counterexample:
                here = _position(step, index)
                self._refuted_at[id] = min(here, self._refuted_at.get(id, here))

    def lacks(self, id: str, part: Part) -> bool:
        """Whether the claim has yet to meet the part, and was not refuted in an earlier one."""
        here = _position(part.step, part.index)
        is_done = part.index in self._tallies[id].get(part.step, ())
        return not is_done and self._refuted_at.get(id, here) >= here

    def tally(self, id: str, part: Part) -> Tally | None:
        return self._tallies[id].get(part.step, {}).get(part.index)

    def tallies(self, id: str, step: Step) -> list[Tally]:
        return list(self._tallies[id].get(step, {}).values())

    def steps(self, id: str) -> list[Step]:
        """Those in which the claim has a tally."""
        return list(self._tallies[id])

    def history(self, id: str, steps: Iterable[Step]) -> History:
        history: History = []
        for step, tally in self._in_order(id, steps):
            history.append((step, tally))
            if tally is not None and tally.counterexample:
                break
        return history

    def _in_order(self, id: str, steps: Iterable[Step]) -> Iterator[tuple[Step, Tally | None]]:
        for step in sorted(set(steps), key=lambda step: _position(step, 0)):
            finished = self._tallies[id].get(step, {})
            for index in range(step.parts):
                yield step, finished.get(index)


def _position(step: Step, index: int) -> _Position:
    return step.stage != Stage.EXHAUSTIVE, step.size, step.stage == Stage.SAMPLES, index
