"""The form of a family's definition, and the test of one instance against it."""

from collections.abc import Callable, Container, Hashable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any

from planecheck.core.family import Family
from planecheck.verdict import HOLDS, Verdict, refuted

# The codes of all members of one size; or, if a formula counts them, just their number.
CodesOrCount = Set[Hashable] | int


def number_of(members: CodesOrCount) -> int:
    return members if isinstance(members, int) else len(members)


@dataclass(frozen=True, kw_only=True)
class Definition:
    """What a family should list and sample, in terms that do not rely on its own generator."""

    family: Family[Any]
    variant: str = ""  # tells apart the listings of a family that has several
    members: str  # completes the claim's statement, "we list each ..."
    source: str
    default_size: int | None = None  # how far a default audit checks it, if not as the family's
    ceiling: int  # how far the second generator can go

    is_member: Callable[[Any], object]
    size_of: Callable[[Any], int] = lambda graph: graph.vertex_count
    code: Callable[[Any], Hashable]
    second_generator: Callable[[int], CodesOrCount]
    published: Mapping[int, int] = field(default_factory=dict)  # the OEIS's counts, by size
    may_repeat: bool = False  # whether the listing may give a member more than once

    # When a size is asked for: the size that a sample has, and those that a hard shape may have.
    sample_size: Callable[[int], int] = lambda n: n
    shape_sizes: Callable[[int], Container[int]] | None = None  # by default, that of a sample
    varied_at: int | None = None  # a size with a handful of members, most of which samples meet

    @property
    def name(self) -> str:
        return f"{self.family.name}.{self.variant}" if self.variant else self.family.name

    @property
    def max_size(self) -> int:
        return self.family.default_size if self.default_size is None else self.default_size

    def judge_member(self, instance: Any, what: str) -> Verdict:
        """Whether the instance is a member, and the family measures it rightly.

        `what` names the instance in a message, as "a sample" does.
        """
        if not self.is_member(instance):
            return self.refuted_by(instance, "member", f"{what} is no member")
        stated_size = self.family.size_of(instance)
        size = self.size_of(instance)
        if stated_size != size:
            message = f"{what} has the size {size}, not {stated_size}"
            return self.refuted_by(instance, "size", message)
        return HOLDS

    def refuted_by(self, instance: Any, kind: str, message: str) -> Verdict:
        """Return a failure that names the family, and whose document holds the instance."""
        verdict = refuted(kind, f"{self.name}: {message}")
        return verdict.showing(**self.family.to_fields(instance))
