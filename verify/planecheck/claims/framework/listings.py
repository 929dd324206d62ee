"""A claim for each family: its listing has only members, each once, and lacks none.

Every verdict of the form "holds for all up to n" rests on one of these.
"""

from collections import Counter
from collections.abc import Hashable, Iterator

from planecheck.claims.framework.definitions.definition import Definition, number_of
from planecheck.claims.framework.definitions.table import DEFINITIONS
from planecheck.claims.helpers import equal
from planecheck.core.claim import Claim, claim
from planecheck.verdict import HOLDS, UndecidedError, Verdict, assume, first_failure, refuted

# Workers share a listing in parts. With three, one part is neither the first nor the last.
_PARTS = 3


def judge_listing(definition: Definition, n: int) -> Verdict:
    """Whether the family lists just the members of size n that the definition gives."""
    wanted = definition.second_generator(n)
    times: Counter[Hashable] = Counter()
    for instance in definition.family.instances(n, 0, 1):
        if not (verdict := definition.judge_member(instance, "a listed instance")):
            return verdict
        if (size := definition.size_of(instance)) != n:
            return definition.refuted_by(instance, "size", f"a listed member has the size {size}")
        code = definition.code(instance)
        if not isinstance(wanted, int) and code not in wanted:
            return definition.refuted_by(instance, "surplus", "the second generator lacks this one")
        if code in times and not definition.may_repeat:
            return definition.refuted_by(instance, "repeated", "this member is listed twice")
        times[code] += 1
    verdict = first_failure(_counts_agree(definition, n, len(times), number_of(wanted)))
    return verdict and _parts_make_the_whole(definition, n, times)


def _counts_agree(definition: Definition, n: int, listed: int, wanted: int) -> Iterator[Verdict]:
    """Compare the number of different members listed with every other count that there is."""
    family = definition.family
    yield equal(listed, "the listing", wanted, "the definition")
    if n in definition.published:
        yield equal(listed, "the listing", definition.published[n], "the OEIS")
    if family.formula:
        yield equal(family.formula(n), "the family's formula", listed, "the listing")
    if family.visit:
        yield equal(family.visit(n, 0, 1), "visiting", listed, "the listing")


def _parts_make_the_whole(definition: Definition, n: int, whole: Counter[Hashable]) -> Verdict:
    """Whether the parts together list each code as often as the whole listing does."""
    family = definition.family
    in_parts: Counter[Hashable] = Counter()
    for part in range(_PARTS):
        codes = [definition.code(instance) for instance in family.instances(n, part, _PARTS)]
        in_parts.update(codes)
        if family.visit:
            visited = family.visit(n, part, _PARTS)
            if not (verdict := equal(visited, "visiting a part", len(codes), "listing it")):
                return verdict
    lost = (whole - in_parts).total()
    extra = (in_parts - whole).total()
    if lost or extra:
        return refuted("parts", f"{_PARTS} parts lack {lost} of the whole, and have {extra} more")
    return HOLDS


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


LISTING_CLAIMS = [_listing_claim(definition) for definition in DEFINITIONS]
