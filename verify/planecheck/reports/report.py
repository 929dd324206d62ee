"""The report of one audit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from planecheck.reports.phrases import outcome
from planecheck.reports.results import Result
from planecheck.verdict import Status
from planemap.formats.document import Document


@dataclass(frozen=True, kw_only=True, repr=False)
class Report:
    """The results of an audit, one for each claim. It is true if each got its expected verdict.

    `report[id]` is the result of one claim, `str(report)` is a table of all, and iterating gives
    the claims' ids.

    >>> import planecheck
    >>> report = planecheck.audit("lattice.minimum", max_size=3, samples=0, jobs=1)
    >>> report
    <Report: 1 claim: 1 holds>
    >>> bool(report), list(report), report["lattice.minimum"].instances
    (True, ['lattice.minimum'], 9)
    """

    claims: tuple[Result, ...]
    seed: int
    options: Mapping[str, Any]
    versions: Mapping[str, str]
    seconds: float
    # The claims that applied to none of the input graphs, or to no instance so small, and why.
    not_applicable: Mapping[str, str] = field(default_factory=dict)
    partial: bool = False  # the audit ended before all of its parts had run
    code: str = ""  # a digest of planecheck's source
    origin: str = ""  # for a report that was read back: who saved it

    @property
    def verdict(self) -> Status:
        """`refuted` if a claim failed, `holds` if all ran and passed, and else `undecided`.

        >>> import planecheck
        >>> even = planecheck.claim("even", family="sizes")(lambda n: n % 2 == 0)
        >>> print(planecheck.audit(even, jobs=1).verdict)
        refuted
        """
        if any(result.failed for result in self.claims):
            return Status.REFUTED
        if self.partial or not all(result.passed for result in self.claims):
            return Status.UNDECIDED
        return Status.HOLDS

    def __bool__(self) -> bool:
        return self.verdict == Status.HOLDS

    def __getitem__(self, id: str) -> Result:
        return {result.id: result for result in self.claims}[id]

    def __iter__(self) -> Iterator[str]:
        return (result.id for result in self.claims)

    @property
    def summary(self) -> str:
        """How many claims had each outcome, in one line."""
        outcomes = Counter(outcome(result) for result in self.claims)
        counts = ", ".join(f"{count} {kind}" for kind, count in outcomes.most_common())
        claims = "1 claim" if len(self.claims) == 1 else f"{len(self.claims)} claims"
        if self.partial:
            return f"A partial audit of {claims}: {counts}"
        return f"{claims}: {counts}"

    def to_json(self) -> str:
        """The report as `--json` writes it, and as `planecheck report` reads it.

        >>> import json, planecheck
        >>> report = planecheck.audit("lattice.minimum", max_size=2, samples=0, jobs=1)
        >>> json.loads(report.to_json())["claims"][0]["verdict"]
        'holds'
        """
        claims = [
            vars(result) | {"coverage": [row._asdict() for row in result.coverage]}
            for result in self.claims
        ]
        fields = {"verdict": self.verdict} | vars(self) | {"claims": claims}
        return Document(fields).without("origin").to_json()

    def __str__(self) -> str:
        from planecheck.reports.terminal import as_text

        return as_text(self)

    def __repr__(self) -> str:
        return f"<Report: {self.summary}>"

    def _repr_html_(self) -> str:
        from planecheck.reports.html import as_fragment

        return as_fragment(self)
