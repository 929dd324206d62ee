"""The listings on which each "all to n" rests: members only, each once, and none missing."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from planecheck.claims.framework.definitions import DEFINITIONS, Definition
from planecheck.claims.helpers import equal
from planecheck.core.claim import Claim, claim
from planecheck.verdict import HOLDS, UndecidedError, Verdict, assume, first_failure, refuted

# The fewest with a part that is neither the first nor the last.
_PARTS = 3


def judge_member(definition: Definition, instance: Any, what: str) -> Verdict:
    """Whether the instance is of the family, which also measures it rightly."""
    if not definition.is_member(instance):
        return about(definition, instance, "member", f"{what} is no member")
    if (told := definition.family.size_of(instance)) != (size := definition.size_of(instance)):
        return about(definition, instance, "size", f"{what} has the size {size}, not {told}")
    return HOLDS


def about(definition: Definition, instance: Any, kind: str, fault: str) -> Verdict:
    verdict = refuted(kind, f"{definition.name}: {fault}")
    return verdict.showing(**definition.family.to_fields(instance))


def judge_listing(definition: Definition, n: int) -> Verdict:
    census, times = definition.census(n), Counter[Hashable]()
    for instance in definition.family.instances(n, 0, 1):
        if not (verdict := judge_member(definition, instance, "a listed instance")):
            return verdict
        if (size := definition.size_of(instance)) != n:
            return about(definition, instance, "size", f"a listed member has the size {size}")
        code = definition.code(instance)
        if not isinstance(census, int) and code not in census:
            return about(definition, instance, "surplus", "the second generator lacks this one")
        if code in times and not definition.may_repeat:
            return about(definition, instance, "repeated", "this member is listed twice")
        times[code] += 1
    number = census if isinstance(census, int) else len(census)
    return first_failure(_counts_agree(definition, n, times, number))


def _counts_agree(
    definition: Definition, n: int, times: Mapping[Hashable, int], number: int
) -> Iterator[Verdict]:
    family = definition.family
    yield equal(len(times), "the listing", number, "the definition")
    if n in definition.published:
        yield equal(len(times), "the listing", definition.published[n], "the OEIS")
    if family.formula:
        yield equal(family.formula(n), "the family's formula", number, "the listing")
    if family.visit:
        yield equal(family.visit(n, 0, 1), "visiting", number, "the listing")
    left = Counter(times)
    for part in range(_PARTS):
        codes = list(map(definition.code, family.instances(n, part, _PARTS)))
        left.subtract(codes)
        if family.visit:
            yield equal(family.visit(n, part, _PARTS), "visiting a part", len(codes), "listing it")
    if any(left.values()):
        lost, extra = (+left).total(), (-left).total()
        yield refuted("parts", f"{_PARTS} parts lack {lost} of the whole, and have {extra} more")


def _listing_claim(definition: Definition) -> Claim:
    def check(n: int) -> Verdict:
        assume(n >= definition.family.min_size)
        if n > definition.ceiling:
            raise UndecidedError(f"the listing is checked up to the size {definition.ceiling}")
        return judge_listing(definition, n)

    often = "at least once" if definition.may_repeat else "once"
    return claim(
        f"family.{definition.name}",
        f"Whole or in three parts, we list each {definition.members} {often}, and nothing else.",
        family="sizes",
        source=definition.source,
        max_size=definition.max_size,
        ceiling=definition.ceiling,
    )(check)


LISTING_CLAIMS = list(map(_listing_claim, DEFINITIONS))
