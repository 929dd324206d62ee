"""What an audit tries beyond the listings: samples, hard shapes, and their reductions.

A *hard shape* is a member that sampling rarely meets, such as a fan. A *reduction* is a smaller
member that resembles a given one, and is what shrinking a counterexample tries next.
"""

from collections.abc import Callable, Container, Iterable, Iterator
from itertools import islice
from random import Random
from typing import Any

import planemap
from planecheck.claims.framework.definitions.definition import Definition, number_of
from planecheck.claims.framework.definitions.table import DEFINITIONS
from planecheck.claims.framework.definitions.transversal import IRREDUCIBLE
from planecheck.claims.sources import THE_DEFINITIONS
from planecheck.core.claim import claim
from planecheck.core.family import Family
from planecheck.verdict import UndecidedError, Verdict, first_failure

_LARGEST_SIZE = 30
_RANDOM_TRIANGULATIONS = 4
_ALWAYS_REDUCIBLE_FROM = 9  # below this size a sample may be a least member
_DRAWS = 40


def _definitions_with(maker_of: Callable[[Family[Any]], object], n: int) -> list[Definition]:
    """Return the definitions of the families that have a maker of samples or of shapes for size n.

    One is left out if an earlier one has the same maker, reductions and test of membership.
    """
    if n > _LARGEST_SIZE:
        message = f"connectivity is tested by brute force, up to the size {_LARGEST_SIZE}"
        raise UndecidedError(message)
    different: dict[object, Definition] = {}
    for definition in DEFINITIONS:
        family = definition.family
        maker = maker_of(family)
        if maker is not None and n >= family.min_size:
            different.setdefault((maker, family.smaller, definition.is_member), definition)
    return list(different.values())


def _judge_made(
    definition: Definition, what: str, made: Any, again: Any, sizes: Container[int]
) -> Iterator[Verdict]:
    """Judge a sample or a hard shape, which `what` names, and which was made twice.

    It must be a member of one of the sizes, the same both times, and reduce to smaller members.
    """
    family = definition.family
    yield definition.judge_member(made, what)
    if (size := definition.size_of(made)) not in sizes:
        yield definition.refuted_by(made, "size", f"{what} has the size {size}")
    if family.to_fields(made) != family.to_fields(again):
        yield definition.refuted_by(made, "unstable", f"{what} differs when it is made again")
    if family.smaller is None:
        return
    for reduced in family.smaller(made):
        yield definition.judge_member(reduced, f"a reduction of {what}")
        # Shrinking would otherwise never end.
        if _size_and_edges(definition, reduced) >= _size_and_edges(definition, made):
            yield definition.refuted_by(reduced, "size", f"a reduction of {what} is no smaller")


def _size_and_edges(definition: Definition, member: Any) -> tuple[int, int]:
    return definition.size_of(member), len(getattr(member, "edges", ()))


def _judge_random_triangulations(n: int) -> Iterator[Verdict]:
    seeds = range(_RANDOM_TRIANGULATIONS)
    first_round = [planemap.random_triangulation(n, seed=seed) for seed in seeds]
    second_round = [planemap.random_triangulation(n, seed=seed) for seed in seeds]
    for seed, graph, again in zip(seeds, first_round, second_round, strict=True):
        what = f"random_triangulation({n}, seed={seed})"
        if graph.outer != (0, 1, 2, 3):
            yield IRREDUCIBLE.refuted_by(graph, "outer", f"{what} has the outer face {graph.outer}")
        yield from _judge_made(IRREDUCIBLE, what, graph, again, [n])


def _judge_samples(definition: Definition, n: int) -> Iterator[Verdict]:
    """Judge a family's sample of size n, and whether it can shrink and its samples vary."""
    family = definition.family
    assert family.sample
    seed = f"{definition.name} {n}"
    made = family.sample(n, Random(seed))
    again = family.sample(n, Random(seed))
    yield from _judge_made(definition, "a sample", made, again, [definition.sample_size(n)])

    if n >= _ALWAYS_REDUCIBLE_FROM and family.smaller and _is_empty(family.smaller(made)):
        message = "a sample has no reduction, so it cannot shrink"
        yield definition.refuted_by(made, "irreducible", message)

    if n == definition.varied_at:
        number = number_of(definition.second_generator(n))
        met = {definition.code(family.sample(n, Random(i))) for i in range(_DRAWS)}
        if 2 * len(met) <= min(number, _DRAWS):
            message = f"{_DRAWS} samples meet only {len(met)} of the {number} members"
            yield definition.refuted_by(made, "monotonous", message)


def _is_empty(members: Iterable[object]) -> bool:
    return not list(islice(members, 1))


def _judge_shapes(definition: Definition, n: int) -> Iterator[Verdict]:
    family = definition.family
    assert family.hard_shapes
    sizes = definition.shape_sizes(n) if definition.shape_sizes else [definition.sample_size(n)]
    for made, again in zip(family.hard_shapes(n), family.hard_shapes(n), strict=True):
        yield from _judge_made(definition, "a hard shape", made, again, sizes)


@claim(
    "family.samples",
    family="sizes",
    source=THE_DEFINITIONS,
    statistical=True,
    max_size=8,
    ceiling=_LARGEST_SIZE,
)
def samples(n: int) -> Verdict:
    """A seed fixes a family's sample, a member of the size asked for whose reductions are smaller
    members. So it does for random_triangulation, whose outer face is 0, 1, 2, 3. In the families of
    graphs and trees, forty samples of one small size meet more than half of the members."""
    if not (verdict := first_failure(_judge_random_triangulations(n))):
        return verdict
    definitions = _definitions_with(lambda family: family.sample, n)
    return first_failure(
        verdict for definition in definitions for verdict in _judge_samples(definition, n)
    )


@claim(
    "family.shapes",
    family="sizes",
    source=THE_DEFINITIONS,
    max_size=6,
    ceiling=_LARGEST_SIZE,
    examples=[9],
)
def shapes(n: int) -> Verdict:
    """Each hard shape is a member of its family, of about the size asked for, and each of its
    reductions is a smaller member."""
    definitions = _definitions_with(lambda family: family.hard_shapes, n)
    return first_failure(
        verdict for definition in definitions for verdict in _judge_shapes(definition, n)
    )
