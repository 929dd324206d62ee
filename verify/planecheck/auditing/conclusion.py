"""Adding up tallies to verdicts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from planecheck.auditing.ledger import History
from planecheck.auditing.one_instance import ERROR, is_users
from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Stage, Step
from planecheck.claims.catalogue import is_built_in
from planecheck.core.claim import Claim
from planecheck.reports.results import Coverage, Result
from planecheck.verdict import Status
from planemap.formats.document import Document


@dataclass(frozen=True, kw_only=True)
class ClaimInfo:
    """What a report says of a claim. A journal keeps it, and so needs none of the claim's code."""

    id: str
    expected: str = Status.HOLDS
    statement: str = ""
    source: str = ""
    family: str = ""
    size_means: str = ""
    statistical: bool = False
    is_built_in: bool = False
    is_users: bool = True

    @classmethod
    def of(cls, claim: Claim) -> "ClaimInfo":
        return cls(
            id=claim.id,
            expected=claim.expected,
            statement=claim.statement,
            source=claim.source,
            family=claim.family.name,
            size_means=claim.family.size_means,
            statistical=claim.statistical,
            is_built_in=is_built_in(claim),
            is_users=is_users(claim),
        )


def conclude(subject: ClaimInfo, history: History, why_unfinished: str = "") -> Result:
    counted = [(step, tally) for step, tally in history if tally is not None]
    tallies = [tally for _, tally in counted]
    is_partial = len(counted) < len(history)
    verdict, reason = _verdict(tallies, why_unfinished if is_partial else None)
    case = None
    if verdict == Status.REFUTED:
        case = dict(Document.from_json(tallies[-1].counterexample).fields)
        reason = case["witness"]["message"]
        reason += f" (reduced from {place})" if (place := tallies[-1].found_in) else ""
    # A false statement may well be true of a user's own graphs.
    excused = verdict == Status.HOLDS and counted[0][0].stage == Stage.INPUT
    is_broken = case is not None and case["witness"]["kind"] == ERROR
    return Result(
        id=subject.id,
        verdict=verdict,
        expected=Status(subject.expected),
        instances=sum(tally.checked for tally in tallies),
        max_size=_size_reached(history),
        seconds=round(sum(tally.seconds for tally in tallies), 3),
        counterexample=case,
        counterexample_size=None if case is None else tallies[-1].counterexample_size,
        reason=reason,
        passed=excused or (verdict == subject.expected and not is_broken),
        statement=subject.statement,
        source=subject.source,
        family=subject.family,
        size_means=subject.size_means,
        statistical=subject.statistical,
        undecided=sum(tally.undecided for tally in tallies),
        skipped_by_symmetry=sum(tally.skipped_by_symmetry for tally in tallies),
        coverage=_coverage(history),
        sampled=sum(tally.sampled for tally in tallies),
        sampled_what=next((tally.sampled_what for tally in tallies if tally.sampled), ""),
        uniform_samples=tuple(row for tally in tallies for row in tally.uniform_samples),
        passed_over=sum(tally.passed_over for tally in tallies),
        partial=is_partial,
    )


def set_aside_idle(
    subjects: Iterable[ClaimInfo], results: Sequence[Result], options: Mapping[str, Any]
) -> tuple[tuple[Result, ...], dict[str, str]]:
    """A claim that the user's choice of graphs, or of a small audit, left idle is not at fault.

    Gives the other results, and the reason of each idle claim.
    """
    is_narrowed = options.get("max_size") is not None or options.get("samples") == 0
    idle = {
        result.id: result.reason
        for subject, result in zip(subjects, results, strict=True)
        if not (result.instances or result.undecided or result.counterexample or result.partial)
        and ("input_documents" in options or (is_narrowed and _is_our_choice(subject, result)))
    }
    if len(idle) == len(results):
        idle = {}
    return tuple(result for result in results if result.id not in idle), idle


def _is_our_choice(subject: ClaimInfo, result: Result) -> bool:
    """Whether we chose the claim's instances, and no assumption of a user's has thinned them."""
    return subject.is_built_in or not (subject.is_users or result.passed_over)


def _verdict(tallies: Sequence[Tally], why_unfinished: str | None) -> tuple[Status, str]:
    if tallies and tallies[-1].counterexample:
        return Status.REFUTED, ""
    if reasons := [tally.undecided_because for tally in tallies if tally.undecided]:
        return Status.UNDECIDED, reasons[0]
    if why_unfinished is not None:
        return Status.UNDECIDED, why_unfinished
    if any(tally.checked for tally in tallies):
        return Status.HOLDS, ""
    if any(tally.passed_over for tally in tallies):
        return Status.UNDECIDED, "it applied to no instance: an assumption passed over every one"
    why = next((f": {t.passed_over_because}" for t in tallies if t.passed_over_because), "")
    return Status.UNDECIDED, f"it applied to no instance{why}"


def _size_reached(history: History) -> int:
    exhaustive = [(step, tally) for step, tally in history if step.stage == Stage.EXHAUSTIVE]
    if not exhaustive:
        return max((tally.largest for _, tally in history if tally), default=0)
    gaps = [step.size - 1 for step, t in exhaustive if t is None or t.undecided or t.sampled]
    return max(min(gaps, default=exhaustive[-1][0].size), 0)


def _coverage(history: History) -> tuple[Coverage, ...]:
    counted: list[tuple[Step, Tally]] = [(step, tally) for step, tally in history if tally]
    rows: Counter[tuple[str, int]] = Counter()
    largest_input = max((t.largest for step, t in counted if step.stage == Stage.INPUT), default=0)
    cut_short = {
        step
        for step, t in history
        if step.stage == Stage.EXHAUSTIVE
        and (t is None or t.counterexample or t.undecided or t.sampled)
    }
    for step, tally in counted:
        stage = "partial" if step in cut_short else str(step.stage)
        rows[stage, step.size or largest_input or tally.largest] += tally.checked
    return tuple(Coverage(*key, instances) for key, instances in rows.items() if instances)
