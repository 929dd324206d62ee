"""The tallies of an audit so far, by claim and part."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from planecheck.auditing.plan import Part, Stage, Step
from planecheck.auditing.tally import Tally

# A claim's parts in order, as far as its first counterexample: each one's step and tally. The tally
# is None for a part that has not run.
History: TypeAlias = list[tuple[Step, Tally | None]]


class _Position(NamedTuple):
    """A part's place in the order of a claim's parts. Positions compare field by field."""

    is_after_exhaustive: bool
    size: int
    is_sample: bool
    index_in_step: int


class Ledger:
    """Holds the tallies as they arrive, in any order, and gives them back in one fixed order.

    The order of a claim's parts is: the exhaustive ones by size, and then all others by size, with
    examples and hard shapes before samples. The parts of one step go by their index.

    Invariants:

    - A claim has at most one tally for a part. A second one replaces the first.
    - A claim's *first* counterexample is the first in that order, and not the first to arrive.
    - A claim `lacks` each part before its first counterexample until that part's tally arrives. It
      lacks no part after it.
    - A `history` depends only on which tallies have arrived, and not on when. It stops at the first
      counterexample in its steps, so tallies of later parts that were under way change nothing.
    """

    def __init__(self) -> None:
        # By the claim's id, then by step, then by the part's index.
        self._tallies: dict[str, dict[Step, dict[int, Tally]]] = defaultdict(dict)
        self._first_refuted_at: dict[str, _Position] = {}

    def add(self, step: Step, index: int, tallies: Mapping[str, Tally]) -> None:
        """Enter the tallies of one part, which come by the claim's id."""
        for id, tally in tallies.items():
            self._tallies[id].setdefault(step, {})[index] = tally
            if tally.counterexample and not self._is_refuted_before(id, step, index):
                self._first_refuted_at[id] = _position(step, index)

    def lacks(self, id: str, part: Part) -> bool:
        """Whether the claim has yet to meet the part, and was not refuted in an earlier one."""
        step = part.step
        if part.index in self._tallies[id].get(step, {}):
            return False
        return not self._is_refuted_before(id, step, part.index)

    def tally(self, id: str, part: Part) -> Tally | None:
        return self._tallies[id].get(part.step, {}).get(part.index)

    def tallies(self, id: str, step: Step) -> list[Tally]:
        """The claim's tallies in one step so far, in the order of their arrival."""
        return list(self._tallies[id].get(step, {}).values())

    def steps(self, id: str) -> list[Step]:
        """The steps in which the claim has a tally."""
        return list(self._tallies[id])

    def history(self, id: str, steps: Iterable[Step]) -> History:
        """The claim's history over these steps, which may come in any order, and repeated."""
        history: History = []
        for step in sorted(set(steps), key=lambda step: _position(step, 0)):
            finished = self._tallies[id].get(step, {})
            for index in range(step.parts):
                tally = finished.get(index)
                history.append((step, tally))
                if tally is not None and tally.counterexample:
                    return history
        return history

    def _is_refuted_before(self, id: str, step: Step, index: int) -> bool:
        refuted_at = self._first_refuted_at.get(id)
        return refuted_at is not None and refuted_at < _position(step, index)


def _position(step: Step, index: int) -> _Position:
    return _Position(
        is_after_exhaustive=step.stage != Stage.EXHAUSTIVE,
        size=step.size,
        is_sample=step.stage == Stage.SAMPLES,
        index_in_step=index,
    )
