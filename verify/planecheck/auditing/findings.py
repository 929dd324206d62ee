"""What an audit found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planecheck.auditing.judging import ERROR
from planecheck.auditing.plan import Part, Stage
from planecheck.auditing.tally import Tally
from planecheck.claims.claim import Claim
from planecheck.verdict import Status
from planemap.formats.document import Document


class Coverage(NamedTuple):
    stage: str
    size: int
    instances: int


@dataclass(frozen=True, kw_only=True)
class Result:
    """One claim's verdict, and how far the audit got."""

    id: str
    verdict: Status
    expected: Status
    instances: int
    max_size: int  # exhaustive up to here; where nothing is exhaustive, the largest size checked
    seconds: float
    counterexample: Mapping[str, Any] | None
    counterexample_size: int | None
    reason: str
    passed: bool
    statement: str
    source: str
    family: str
    size_means: str
    statistical: bool
    undecided: int
    skipped_by_symmetry: int
    coverage: tuple[Coverage, ...]
    replay: str | None = None
    sampled: int = 0  # instances of whose cases only some were tried
    sampled_what: str = ""
    passed_over: int = 0  # instances that failed an assumption
    bug_report: str | None = None

    @property
    def failed(self) -> bool:
        return not self.passed and self.verdict != Status.UNDECIDED


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The results of all claims of one audit."""

    claims: tuple[Result, ...]
    seed: int
    options: Mapping[str, Any]
    versions: Mapping[str, str]
    seconds: float
    # The claims that applied to none of the input graphs, or to no instance so small, and why.
    not_applicable: Mapping[str, str] = field(default_factory=dict)

    @property
    def verdict(self) -> Status:
        if any(result.failed for result in self.claims):
            return Status.REFUTED
        return Status.HOLDS if all(result.passed for result in self.claims) else Status.UNDECIDED

    def __bool__(self) -> bool:
        return self.verdict == Status.HOLDS

    def __getitem__(self, id: str) -> Result:
        return {result.id: result for result in self.claims}[id]

    def __iter__(self) -> Iterator[str]:
        return (result.id for result in self.claims)

    @property
    def summary(self) -> str:
        kinds = Counter(outcome(result) for result in self.claims)
        counts = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
        return f"{len(self.claims)} claim{'s' * (len(self.claims) != 1)}: {counts}"

    def to_json(self) -> str:
        claims = [
            vars(result) | {"coverage": [row._asdict() for row in result.coverage]}
            for result in self.claims
        ]
        fields = {"verdict": self.verdict} | vars(self) | {"claims": claims}
        return Document(fields).to_json()


def question_of(case: Document) -> Document:
    """A case without what its replay finds anew: the witness, and a candidate's answer."""
    has_answer = case.fields.get("role") not in (None, "crossing-test")
    answers = ["positions", "structure", "triangles"] * has_answer
    return case.without("witness", "returned", *answers)


def outcome(result: Result) -> str:
    """The verdict in a few words, as it stands to the expected one."""
    if result.expected == Status.REFUTED and result.verdict != Status.UNDECIDED:
        if result.passed and result.verdict == Status.REFUTED:
            return "refuted as expected"
        if not result.passed and result.verdict == Status.HOLDS:
            return "holds unexpectedly"
    return str(result.verdict)


def conclude(claim: Claim, history: Iterable[tuple[Part, Tally]]) -> Result:
    """Add up a claim's tallies, in the plan's order and as far as its first counterexample."""
    counted = []
    for part, tally in history:
        counted.append((part, tally))
        if tally.counterexample:
            break
    tallies = [tally for _, tally in counted]
    instances = sum(tally.checked for tally in tallies)
    passed_over = sum(tally.passed_over for tally in tallies)
    case = None
    if tallies and tallies[-1].counterexample:
        case = dict(Document.from_json(tallies[-1].counterexample).fields)
        verdict, reason = Status.REFUTED, case["witness"]["message"]
        reason += f" (reduced from {place})" if (place := tallies[-1].found_in) else ""
    elif reasons := [tally.undecided_because for tally in tallies if tally.undecided]:
        verdict, reason = Status.UNDECIDED, reasons[0]
    elif instances == 0 and passed_over:
        verdict = Status.UNDECIDED
        reason = "it applied to no instance: an assumption passed over every one"
    elif instances == 0:
        why = next((f": {t.passed_over_because}" for t in tallies if t.passed_over_because), "")
        verdict, reason = Status.UNDECIDED, f"it applied to no instance{why}"
    else:
        verdict, reason = Status.HOLDS, ""
    # A false statement may well be true of a user's own graphs.
    excused = verdict == Status.HOLDS and counted[0][0].stage == Stage.INPUT
    is_broken = case is not None and case["witness"]["kind"] == ERROR
    return Result(
        id=claim.id,
        verdict=verdict,
        expected=claim.expected,
        instances=instances,
        max_size=_size_reached(counted),
        seconds=round(sum(tally.seconds for tally in tallies), 3),
        counterexample=case,
        counterexample_size=None if case is None else tallies[-1].counterexample_size,
        reason=reason,
        passed=excused or (verdict == claim.expected and not is_broken),
        statement=claim.statement,
        source=claim.source,
        family=claim.family.name,
        size_means=claim.family.size_means,
        statistical=claim.statistical,
        undecided=sum(tally.undecided for tally in tallies),
        skipped_by_symmetry=sum(tally.skipped_by_symmetry for tally in tallies),
        coverage=_coverage(counted),
        sampled=sum(tally.sampled for tally in tallies),
        sampled_what=next((tally.sampled_what for tally in tallies if tally.sampled), ""),
        passed_over=passed_over,
        bug_report=claim.bug_report(Document(case))
        if claim.bug_report and case and "claim" in case
        else None,
    )


def _size_reached(counted: Sequence[tuple[Part, Tally]]) -> int:
    exhaustive = [(part, tally) for part, tally in counted if part.stage == Stage.EXHAUSTIVE]
    if not exhaustive:
        return max((tally.largest for _, tally in counted), default=0)
    gaps = [part.size - 1 for part, tally in exhaustive if tally.undecided or tally.sampled]
    return min(gaps, default=exhaustive[-1][0].size)


def _coverage(counted: Sequence[tuple[Part, Tally]]) -> tuple[Coverage, ...]:
    rows: Counter[tuple[str, int]] = Counter()
    largest_input = max((t.largest for part, t in counted if part.stage == Stage.INPUT), default=0)
    cut_short = {
        part.size
        for part, t in counted
        if part.stage == Stage.EXHAUSTIVE and (t.counterexample or t.undecided or t.sampled)
    }
    for part, tally in counted:
        is_partial = part.stage == Stage.EXHAUSTIVE and part.size in cut_short
        stage = "partial" if is_partial else str(part.stage)
        rows[stage, part.size or largest_input or tally.largest] += tally.checked
    return tuple(Coverage(*key, instances) for key, instances in rows.items() if instances)
