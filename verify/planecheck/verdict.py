"""What a checker or a claim concludes about one input."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from planemap.errors import UndecidedError as UndecidedError
from planemap.exact import Point


class Status(StrEnum):
    HOLDS = "holds"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Witness:
    """What is wrong, in words, and the vertices, edges and points that show it."""

    kind: str
    message: str
    vertices: tuple[Hashable, ...] = ()
    edges: tuple[tuple[Hashable, Hashable], ...] = ()
    points: tuple[Point, ...] = ()

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Verdict:
    """True when the check holds. Otherwise `witness` says why not."""

    witness: Witness | None = None
    evidence: Mapping[str, object] = field(default_factory=dict, repr=False)

    def __bool__(self) -> bool:
        return self.witness is None

    def __str__(self) -> str:
        return "holds" if self.witness is None else f"refuted: {self.witness}"

    def showing(self, **evidence: object) -> Verdict:
        """Add keys, such as `positions`, to the counterexample's document if this is a failure."""
        return self if self else replace(self, evidence={**self.evidence, **evidence})


HOLDS = Verdict()


def refuted(
    kind: str,
    message: str,
    *,
    vertices: Iterable[Hashable] = (),
    edges: Iterable[tuple[Hashable, Hashable]] = (),
    points: Iterable[Point] = (),
) -> Verdict:
    return Verdict(Witness(kind, message, tuple(vertices), tuple(edges), tuple(points)))


def first_failure(verdicts: Iterable[Verdict]) -> Verdict:
    return next((verdict for verdict in verdicts if not verdict), HOLDS)


class NotApplicableError(Exception):
    """The claim says nothing about this instance, which therefore does not count."""

    failed_assumptions = 0  # so far in this process, even if an `except` then caught them


def assume(condition: object) -> None:
    """Inside a claim or a candidate: pass over this instance unless the condition is true."""
    if not condition:
        NotApplicableError.failed_assumptions += 1
        raise NotApplicableError
