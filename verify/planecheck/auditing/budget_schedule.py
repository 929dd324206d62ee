"""The schedule of an audit by the clock: whichever claim has the cheapest next step takes it.

A step is one more size, or all of a claim's larger samples. Only finished steps are reported, and
they are the very parts that `--max-size` plans, so a run without a budget can repeat the result.
"""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import replace

from planecheck.auditing import plan
from planecheck.auditing.ledger import Ledger
from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Part, Stage, Step
from planecheck.core.claim import Claim
from planecheck.verdict import Status

# Claims share facts about an instance, so those of a like cost take a part together.
_LIKE_COST, _TRIFLING_SECONDS = 4, 0.05
# Bounds on how much dearer a size is taken to be than the last, where no count tells.
_LEAST_GROWTH, _MOST_GROWTH = 3, 20
_MEASURABLE_SECONDS = 0.005
# So many sizes show what a sample will cost.
_SIZES_BEFORE_SAMPLES = 3


class Deepening:
    def __init__(
        self, claims: Sequence[Claim], ledger: Ledger, max_size: int | None, samples: int, seed: int
    ) -> None:
        self._climbs = {
            claim.id: _Climb(claim, ledger, max_size, samples, seed) for claim in claims
        }

    def take(self) -> Part | None:
        if not (ready := [climb for climb in self._climbs.values() if climb.waiting]):
            return None
        first = min(ready, key=lambda climb: (climb.has_met_one, climb.cost))
        part, dearest = first.waiting[0], max(_LIKE_COST * first.cost, _TRIFLING_SECONDS)
        together = [first]
        if part.stage != Stage.EXAMPLES and first.claim.family.strategy is None:
            relatives = (climb for climb in ready if climb.claim.family is first.claim.family)
            together = [c for c in relatives if c.waiting[0] == part and c.cost <= dearest]
        for climb in together:
            climb.waiting.popleft()
            climb.running += 1
        return replace(part, claim_ids=tuple(climb.claim.id for climb in together))

    def finish(self, part: Part) -> None:
        for id in part.claim_ids:
            self._climbs[id].finish(part)

    def steps(self, id: str) -> Sequence[Step]:
        return self._climbs[id].steps()

    def repeat(self, id: str) -> Mapping[str, int]:
        size, samples = self._climbs[id].reached()
        return {"max_size": max(size, 1), "samples": samples}


class _Climb:
    """How far one claim has got, and the parts of its next step."""

    def __init__(
        self, claim: Claim, ledger: Ledger, max_size: int | None, samples: int, seed: int
    ) -> None:
        self.claim, self._ledger, self._samples, self._seed = claim, ledger, samples, seed
        self._size = claim.family.min_size - 1
        self._last = claim.ceiling if max_size is None else plan.reach(claim, max_size)
        if claim.family.strategy is not None:
            self._last = self._size
        self._fixed = plan.parts_of_any_size([claim], samples, seed)
        self._seconds, self._growth = 0.0, 0.0  # of the last size, and against the one before
        self.has_met_one, self.running = False, 0
        self.waiting: deque[Part] = deque()
        self.cost = 0.0
        self._choose_step()

    def finish(self, part: Part) -> None:
        self.running -= 1
        if self.waiting and not self._lacks(self.waiting[0]):  # it has just been refuted
            self.waiting = deque(filter(self._lacks, self.waiting))
        if not (self.waiting or self.running):
            self._choose_step()
        elif part.stage == Stage.EXHAUSTIVE:
            # A step that proves far dearer than it seemed yields to others.
            tallies = self._tallies([part.step])
            pace = sum(tally.pace for tally in tallies) / len(tallies)
            self.cost = max(self.cost, pace * part.count / _LIKE_COST)

    def reached(self) -> tuple[int, int]:
        """The size and the samples to report. What an unfinished step found amiss counts too."""
        size = self._size
        if size < self._last and _has_news(self._tallies([self._step_of_size(size + 1)])):
            size += 1
        larger = self._larger(size)
        tallies = self._tallies([part.step for part in larger])
        is_sampled = _has_news(tallies) or not any(map(self._lacks, larger))
        return size, self._samples * is_sampled

    def steps(self) -> list[Step]:
        size, samples = self.reached()
        steps = [self._step_of_size(n) for n in range(self.claim.family.min_size, size + 1)]
        steps += [part.step for part in self._fixed + self._larger(size) * bool(samples)]
        tallies = self._tallies(steps)
        if not any(tally.counterexample for tally in tallies):
            # Too little time is no evidence: neither that it never applies, nor that it is true.
            wants_one = self.claim.expected == Status.REFUTED
            is_shallow = size < min(self.claim.max_size, self._last)
            if not any(tally.checked for tally in tallies) or (wants_one and is_shallow):
                steps += [self._step_of_size(size + 1)] if size < self._last else []
            if wants_one or not any(tally.checked for tally in tallies):
                steps += [part.step for part in self._larger(size)]
        return steps

    def _choose_step(self) -> None:
        self._catch_up()
        claim, family = self.claim, self.claim.family
        options: list[tuple[float, list[Part]]] = []
        if fixed := [part for part in self._fixed if self._lacks(part)]:
            options.append((0.0, fixed))
        larger = [part for part in self._larger(self._size) if self._lacks(part)]
        is_known = self._size >= min(family.min_size + _SIZES_BEFORE_SAMPLES - 1, claim.max_size)
        if larger and (is_known or self._size >= self._last):
            options.append((self._cost_of_samples(larger), larger))
        # Samples come before what a default audit leaves out, so that a long run includes that.
        if self._size < self._last and not (larger and self._size >= claim.max_size):
            parts = plan.parts_of_size([claim], self._size + 1)
            options.append((self._cost_of_next_size(), list(filter(self._lacks, parts))))
        self.cost, parts = min(options, key=lambda option: option[0], default=(0.0, []))
        self.waiting = deque(replace(part, claim_ids=()) for part in parts)

    def _catch_up(self) -> None:
        """Climb the sizes that the ledger has whole, be they from this run or from a journal."""
        id = self.claim.id
        while self._size < self._last:
            history = self._ledger.history(id, [self._step_of_size(self._size + 1)])
            tallies = [tally for _, tally in history if tally is not None]
            if len(tallies) < len(history):
                break
            self._size += 1
            seconds = max(sum(tally.pace for tally in tallies), self._seconds)
            self._growth = seconds / self._seconds if self._seconds > _MEASURABLE_SECONDS else 0
            self._seconds = seconds
            self.has_met_one |= any(tally.checked for tally in tallies)
            if _has_news(tallies):
                self._last = self._size
        for part in self._fixed + self._larger(self._size):
            for tally in self._tallies([part.step]):
                self.has_met_one |= tally.checked > 0
                if tally.counterexample:
                    # Look on for a smaller one, but stay where the sample is still a larger one.
                    below = part.size - 1 if part.size else self._last
                    self._last = min(self._last, tally.counterexample_size, below)

    def _cost_of_next_size(self) -> float:
        by_count = self._instances(self._size + 1) / self._instances(self._size)
        return self._seconds * max(by_count, _LEAST_GROWTH, min(self._growth, _MOST_GROWTH))

    def _cost_of_samples(self, parts: Sequence[Part]) -> float:
        for_each_unit = self._seconds / self._instances(self._size) / max(self._size, 1)
        return for_each_unit * sum(part.count * part.size for part in parts)

    def _instances(self, size: int) -> int:
        return max(self.claim.family.estimate(max(size, self.claim.family.min_size)), 1)

    def _step_of_size(self, size: int) -> Step:
        return plan.step_of_size(self.claim.family, size)

    def _larger(self, size: int) -> list[Part]:
        return plan.larger_parts([self.claim], size, self._samples, self._seed)

    def _lacks(self, part: Part) -> bool:
        return self._ledger.lacks(self.claim.id, part)

    def _tallies(self, steps: Sequence[Step]) -> list[Tally]:
        return [tally for step in steps for tally in self._ledger.tallies(self.claim.id, step)]


def _has_news(tallies: Sequence[Tally]) -> bool:
    return any(tally.counterexample or tally.undecided for tally in tallies)
