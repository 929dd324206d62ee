"""What an audit found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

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
    # For each lattice that was too large to list: its `input`, `samples`, and `structures` as text.
    uniform_samples: tuple[Mapping[str, Any], ...] = ()
    passed_over: int = 0  # instances that failed an assumption
    bug_report: str | None = None
    partial: bool = False  # some of its parts did not run
    repeat: Mapping[str, int] | None = None  # after a budget, the options that give this again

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
    partial: bool = False
    code: str = ""  # a digest of planecheck's source
    origin: str = ""  # of a report that was read back

    @property
    def verdict(self) -> Status:
        if any(result.failed for result in self.claims):
            return Status.REFUTED
        is_whole = not self.partial and all(result.passed for result in self.claims)
        return Status.HOLDS if is_whole else Status.UNDECIDED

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
        claims = f"{len(self.claims)} claim{'s' * (len(self.claims) != 1)}"
        return f"{'A partial audit of ' * self.partial}{claims}: {counts}"

    def to_json(self) -> str:
        claims = [
            vars(result) | {"coverage": [row._asdict() for row in result.coverage]}
            for result in self.claims
        ]
        fields = {"verdict": self.verdict} | vars(self) | {"claims": claims}
        return Document(fields).without("origin").to_json()


def question_of(case: Document) -> Document:
    """A case without what its replay finds anew: the witness, and a candidate's answer."""
    has_answer = case.fields.get("role") not in (None, "crossing-test")
    answers = ["positions", "structure", "triangles"] * has_answer
    return case.without("witness", "returned", *answers)


def outcome(result: Result) -> str:
    """The verdict in a few words, as it stands to the expected one."""
    if result.partial and result.verdict == Status.UNDECIDED and not result.undecided:
        return "holds so far" if result.instances else "not reached"
    if result.expected == Status.REFUTED and result.verdict != Status.UNDECIDED:
        if result.passed and result.verdict == Status.REFUTED:
            return "refuted as expected"
        if not result.passed and result.verdict == Status.HOLDS:
            return "holds unexpectedly"
    if result.uniform_samples and result.verdict == Status.HOLDS:
        return "holds on samples"
    return str(result.verdict)
