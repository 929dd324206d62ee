"""The schedule of an audit by the clock, which takes each claim as deep as the time allows."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from planecheck.auditing import plan
from planecheck.auditing.ledger import Ledger
from planecheck.auditing.plan import Part, Stage, Step
from planecheck.auditing.tally import Tally
from planecheck.core.claim import Claim
from planecheck.verdict import Status

# Two costs are alike if they are within this factor, or both are trifling.
_LIKE_COST = 4
_TRIFLING_SECONDS = 0.05
# A size is taken to cost at least so many times as much as the one before.
_LEAST_GROWTH = 3
# A growth that was measured is believed up to this factor, and only from so many seconds on.
_MOST_GROWTH = 20
_MEASURABLE_SECONDS = 0.005
# So many sizes show what a sample will cost.
_SIZES_BEFORE_SAMPLES = 3


class BudgetSchedule:
    """Hands out a part of the claim whose current task is the cheapest.

    A *task* is one of three things: a claim's examples and draws of a strategy, all instances of
    its next size, or all of its hard shapes and samples. Its *cost* is an estimate of its seconds,
    from what the claim's sizes have taken so far.

    The order:

    - Claims that have not yet checked any instance go first. Then the lowest cost goes first, and
      among equals the claim that was given first.
    - Claims that wait for the same part of the same family, at a like cost, take it together,
      because they share facts about each instance.
    - Each claim does its examples and draws first, and then the cheaper of its other two tasks. But
      samples wait for its first few sizes, and sizes beyond its default wait for its samples.

    Invariants:

    - A claim has one task at a time, and chooses the next when all parts of that one have ended. So
      it takes its sizes in rising order, and skips none.
    - A claim is never given a part whose tally the ledger has, so a journal lets a later run go on.
    - Every part is one that `plan_families` makes for the claim at some `max_size`. So an audit
      without a budget, and with the options from `repeat`, repeats a result that is not partial.
    - A task that is unfinished does not count for the result, with two exceptions. It counts if it
      found a counterexample or an undecided instance. And the result waits for it, and so is
      partial, where too little time would otherwise pass for evidence (see `_Progress.steps`).

    A claim's sizes stop at its ceiling or at `max_size`, and after a size with a counterexample or
    an undecided instance. After a counterexample among its examples or samples, it starts no size
    beyond that counterexample's. The schedule stops when no claim has a task left. It never looks
    at the clock: at the deadline, the workers stop asking.
    """

    def __init__(
        self, claims: Sequence[Claim], ledger: Ledger, max_size: int | None, samples: int, seed: int
    ) -> None:
        self._progress = {
            claim.id: _Progress(claim, ledger, max_size, samples, seed) for claim in claims
        }

    def take(self) -> Part | None:
        ready = [progress for progress in self._progress.values() if progress.waiting]
        if not ready:
            return None
        first = min(ready, key=lambda progress: (progress.has_checked_any, progress.cost))
        part = first.waiting[0]
        takers = _takers_with(first, ready)
        for progress in takers:
            progress.start_part()
        return replace(part, claim_ids=tuple(progress.claim.id for progress in takers))

    def finish(self, part: Part) -> None:
        for id in part.claim_ids:
            self._progress[id].finish_part(part)

    def steps(self, id: str) -> Sequence[Step]:
        return self._progress[id].steps()

    def repeat(self, id: str) -> Mapping[str, int]:
        size, samples = self._progress[id].reached()
        return {"max_size": max(size, 1), "samples": samples}


class _Task(NamedTuple):
    cost: float
    parts: list[Part]


class _Progress:
    """How far one claim has got, and its current task."""

    def __init__(
        self, claim: Claim, ledger: Ledger, max_size: int | None, samples: int, seed: int
    ) -> None:
        self.claim = claim
        self._ledger = ledger
        self._samples = samples
        self._seed = seed
        self._parts_of_any_size = plan.parts_of_any_size([claim], samples, seed)

        self._size_done = claim.family.min_size - 1
        if claim.family.strategy is not None:
            self._last_size = self._size_done  # a strategy lists no size
        elif max_size is None:
            self._last_size = claim.ceiling
        else:
            self._last_size = plan.reach(claim, max_size)
        self._seconds = 0.0  # of the dearest size so far
        self._growth = 0.0  # by what factor the latest size raised that, or 0 if unknown
        self.has_checked_any = False

        # The task's parts that have yet to start. They name no claim, so that they compare equal to
        # the same parts of other claims.
        self.waiting: deque[Part] = deque()
        self._parts_running = 0
        self.cost = 0.0
        self._choose_task()

    def start_part(self) -> None:
        self.waiting.popleft()
        self._parts_running += 1

    def finish_part(self, part: Part) -> None:
        self._parts_running -= 1
        if self.waiting and not self._lacks(self.waiting[0]):  # the claim has just been refuted
            self.waiting = deque(filter(self._lacks, self.waiting))
        if not self.waiting and self._parts_running == 0:
            self._choose_task()
        elif part.stage == Stage.EXHAUSTIVE:
            # A size that proves far dearer than it seemed yields to other claims.
            tallies = self._tallies([part.step])
            seconds_per_part = sum(tally.steady_seconds for tally in tallies) / len(tallies)
            self.cost = max(self.cost, seconds_per_part * part.count / _LIKE_COST)

    def reached(self) -> tuple[int, int]:
        """The size and the number of samples to report.

        Unfinished work counts only if it found a counterexample or an undecided instance.
        """
        size = self._size_done
        if size < self._last_size and _found_trouble(self._tallies([self._step_of_size(size + 1)])):
            size += 1
        larger = self._larger_parts(size)
        if _found_trouble(self._tallies(_steps_of(larger))) or not self._lacking(larger):
            return size, self._samples
        return size, 0

    def steps(self) -> list[Step]:
        """The steps on which the claim's result rests.

        Too little time is no evidence: neither that a claim never applies, nor that one which is
        expected to be refuted is true. Such a claim also gets steps that have not run.
        """
        size, samples = self.reached()
        larger_steps = _steps_of(self._larger_parts(size))
        steps = [self._step_of_size(n) for n in range(self.claim.family.min_size, size + 1)]
        steps += _steps_of(self._parts_of_any_size)
        if samples:
            steps += larger_steps
        tallies = self._tallies(steps)
        if any(tally.counterexample for tally in tallies):
            return steps

        has_checked_none = not any(tally.checked for tally in tallies)
        awaits_refutation = self.claim.expected == Status.REFUTED
        needs_next_size = has_checked_none or (awaits_refutation and size < self.claim.max_size)
        if needs_next_size and size < self._last_size:
            steps.append(self._step_of_size(size + 1))
        if has_checked_none or awaits_refutation:
            steps += larger_steps
        return steps

    def _choose_task(self) -> None:
        self._note_finished_sizes()
        self._note_examples_and_samples()
        task = min(self._possible_tasks(), key=lambda task: task.cost, default=_Task(0.0, []))
        self.cost = task.cost
        self.waiting = deque(replace(part, claim_ids=()) for part in task.parts)

    def _possible_tasks(self) -> list[_Task]:
        claim = self.claim
        tasks = []
        of_any_size = self._lacking(self._parts_of_any_size)
        if of_any_size:
            tasks.append(_Task(0.0, of_any_size))

        has_sizes_left = self._size_done < self._last_size
        larger = self._lacking(self._larger_parts(self._size_done))
        telling_size = min(claim.family.min_size + _SIZES_BEFORE_SAMPLES - 1, claim.max_size)
        if larger and (self._size_done >= telling_size or not has_sizes_left):
            tasks.append(_Task(self._cost_of_samples(larger), larger))

        # Samples come before sizes past the default, so that a long run includes a default audit.
        waits_for_samples = bool(larger) and self._size_done >= claim.max_size
        if has_sizes_left and not waits_for_samples:
            parts = plan.parts_of_size([claim], self._size_done + 1)
            tasks.append(_Task(self._cost_of_next_size(), self._lacking(parts)))
        return tasks

    def _note_finished_sizes(self) -> None:
        """Move past the sizes that the ledger has whole, from this run or from a journal."""
        while self._size_done < self._last_size:
            history = self._ledger.history(self.claim.id, [self._step_of_size(self._size_done + 1)])
            tallies = [tally for _, tally in history if tally is not None]
            if len(tallies) < len(history):
                return
            self._size_done += 1
            seconds = max(sum(tally.steady_seconds for tally in tallies), self._seconds)
            self._growth = seconds / self._seconds if self._seconds > _MEASURABLE_SECONDS else 0
            self._seconds = seconds
            if any(tally.checked for tally in tallies):
                self.has_checked_any = True
            if _found_trouble(tallies):
                self._last_size = self._size_done

    def _note_examples_and_samples(self) -> None:
        """After a counterexample among these, the sizes go on only to look for a smaller one."""
        for part in self._parts_of_any_size + self._larger_parts(self._size_done):
            for tally in self._tallies([part.step]):
                if tally.checked:
                    self.has_checked_any = True
                if tally.counterexample:
                    self._last_size = min(self._last_size, tally.counterexample_size)
                    if part.size:
                        # At the sample's own size, the plan would no longer hold the sample.
                        self._last_size = min(self._last_size, part.size - 1)

    def _cost_of_next_size(self) -> float:
        size = self._size_done
        growth_of_count = self._estimated_count(size + 1) / self._estimated_count(size)
        measured_growth = min(self._growth, _MOST_GROWTH)
        return self._seconds * max(growth_of_count, _LEAST_GROWTH, measured_growth)

    def _cost_of_samples(self, parts: Sequence[Part]) -> float:
        """The estimate takes the time of a check to be proportional to the instance's size."""
        seconds_per_instance = self._seconds / self._estimated_count(self._size_done)
        seconds_per_unit_of_size = seconds_per_instance / max(self._size_done, 1)
        return seconds_per_unit_of_size * sum(part.count * part.size for part in parts)

    def _estimated_count(self, size: int) -> int:
        family = self.claim.family
        return max(family.estimate(max(size, family.min_size)), 1)

    def _step_of_size(self, size: int) -> Step:
        return plan.step_of_size(self.claim.family, size)

    def _larger_parts(self, size: int) -> list[Part]:
        return plan.larger_parts([self.claim], size, self._samples, self._seed)

    def _lacks(self, part: Part) -> bool:
        return self._ledger.lacks(self.claim.id, part)

    def _lacking(self, parts: Sequence[Part]) -> list[Part]:
        return [part for part in parts if self._lacks(part)]

    def _tallies(self, steps: Sequence[Step]) -> list[Tally]:
        return [tally for step in steps for tally in self._ledger.tallies(self.claim.id, step)]


def _takers_with(first: _Progress, ready: Sequence[_Progress]) -> list[_Progress]:
    """The claims that take the first one's next part, with that one among them."""
    part = first.waiting[0]
    family = first.claim.family
    if part.stage == Stage.EXAMPLES or family.strategy is not None:
        return [first]  # each claim has its own examples and draws
    highest_cost = max(_LIKE_COST * first.cost, _TRIFLING_SECONDS)
    return [
        other
        for other in ready
        if other.claim.family is family and other.waiting[0] == part and other.cost <= highest_cost
    ]


def _steps_of(parts: Sequence[Part]) -> list[Step]:
    return [part.step for part in parts]


def _found_trouble(tallies: Sequence[Tally]) -> bool:
    return any(tally.counterexample or tally.undecided for tally in tallies)
