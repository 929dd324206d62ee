"""What an audit tries beyond the listings: samples, hard shapes, and their reductions."""

from collections.abc import Container, Iterator
from random import Random
from typing import Any

import planemap
from planecheck.claims.framework.definitions import DEFINITIONS, IRREDUCIBLE, Definition
from planecheck.claims.framework.listings import about, judge_member
from planecheck.core.claim import claim
from planecheck.verdict import UndecidedError, Verdict, first_failure

_SOURCE = "The definitions"
_LARGEST = 30
_PUBLIC_SEEDS = 4
_REDUCIBLE = 9  # below this size a sample may be a least member
_DRAWS = 40


def _definitions_with(maker: str, n: int) -> list[Definition]:
    """Those whose family has this maker. A variant that inherits it all adds nothing."""
    if n > _LARGEST:
        raise UndecidedError(f"connectivity is tested by brute force, up to the size {_LARGEST}")
    different: dict[object, Definition] = {}
    for each in DEFINITIONS:
        if (make := getattr(each.family, maker)) and n >= each.family.min_size:
            different.setdefault((make, each.family.smaller, each.is_member), each)
    return list(different.values())


def _judge_made(
    definition: Definition, what: str, made: Any, again: Any, sizes: Container[int]
) -> Iterator[Verdict]:
    family = definition.family
    yield judge_member(definition, made, what)
    if (size := definition.size_of(made)) not in sizes:
        yield about(definition, made, "size", f"{what} has the size {size}")
    if family.to_fields(made) != family.to_fields(again):
        yield about(definition, made, "unstable", f"{what} differs when it is made again")
    for reduced in family.smaller(made) if family.smaller else ():
        yield judge_member(definition, reduced, f"a reduction of {what}")
        # Shrinking would otherwise never end.
        if _bulk(definition, reduced) >= _bulk(definition, made):
            yield about(definition, reduced, "size", f"a reduction of {what} is no smaller")


def _bulk(definition: Definition, member: Any) -> tuple[int, int]:
    return definition.size_of(member), len(getattr(member, "edges", ()))


def _public_samples(n: int) -> Iterator[Verdict]:
    seeds = range(_PUBLIC_SEEDS)
    made, again = ([planemap.random_triangulation(n, seed=s) for s in seeds] for _ in range(2))
    for seed, graph, twin in zip(seeds, made, again, strict=True):
        what = f"random_triangulation({n}, seed={seed})"
        if graph.outer != (0, 1, 2, 3):
            yield about(IRREDUCIBLE, graph, "outer", f"{what} has the outer face {graph.outer}")
        yield from _judge_made(IRREDUCIBLE, what, graph, twin, [n])


def _samples(n: int) -> Iterator[Verdict]:
    for each in _definitions_with("sample", n):
        assert each.family.sample
        made, again = (each.family.sample(n, Random(f"{each.name} {n}")) for _ in range(2))
        yield from _judge_made(each, "a sample", made, again, [each.sample_size(n)])
        if (
            n >= _REDUCIBLE
            and each.family.smaller
            and not any(True for _ in each.family.smaller(made))
        ):
            yield about(each, made, "irreducible", "a sample has no reduction, so it cannot shrink")
        if n == each.varied_at:
            census = each.census(n)
            number = census if isinstance(census, int) else len(census)
            met = {each.code(each.family.sample(n, Random(i))) for i in range(_DRAWS)}
            if 2 * len(met) <= min(number, _DRAWS):
                message = f"{_DRAWS} samples meet only {len(met)} of the {number} members"
                yield about(each, made, "monotonous", message)


def _shapes(n: int) -> Iterator[Verdict]:
    for each in _definitions_with("hard_shapes", n):
        assert each.family.hard_shapes
        sizes = each.shape_sizes(n) if each.shape_sizes else [each.sample_size(n)]
        for made, again in zip(each.family.hard_shapes(n), each.family.hard_shapes(n), strict=True):
            yield from _judge_made(each, "a hard shape", made, again, sizes)


@claim(
    "family.samples",
    family="sizes",
    source=_SOURCE,
    statistical=True,
    max_size=8,
    ceiling=_LARGEST,
)
def samples(n: int) -> Verdict:
    """A seed fixes a family's sample, a member of the size asked for whose reductions are smaller
    members. So it does for random_triangulation, whose outer face is 0, 1, 2, 3. In the families of
    graphs and trees, forty samples of one small size meet more than half of the members."""
    return first_failure(_public_samples(n)) and first_failure(_samples(n))


@claim("family.shapes", family="sizes", source=_SOURCE, max_size=6, ceiling=_LARGEST, examples=[9])
def shapes(n: int) -> Verdict:
    """Each hard shape is a member of its family, of about the size asked for, and each of its
    reductions is a smaller member."""
    return first_failure(_shapes(n))
