"""A family made from another, member by member."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from random import Random
from typing import Any, TypeVar

from planecheck.core.family import Family

_T = TypeVar("_T")


def mapped(
    family: Family[_T],
    variants: Callable[[_T], Iterable[Any]],
    original: Callable[[Any], _T] = lambda variant: variant,
    **changes: Any,
) -> Family[Any]:
    """Each member gives way to its variants, and a sample to one of them.

    Variants are measured, saved and reduced through their `original`, unless `changes` say more.
    """

    def spread(source: Callable[..., Iterable[_T]] | None) -> Any:
        return source and (lambda *args: (v for member in source(*args) for v in variants(member)))

    def sample(size: int, random: Random) -> Any:
        assert family.sample
        while not (choices := list(variants(family.sample(size, random)))):
            pass
        return random.choice(choices)

    derived = {
        "instances": spread(family.instances),
        "size_of": lambda variant: family.size_of(original(variant)),
        "to_fields": lambda variant: family.to_fields(original(variant)),
        "from_document": spread(family.from_document),
        "sample": sample if family.sample else None,
        "hard_shapes": spread(family.hard_shapes),
        "smaller": spread(lambda v: family.smaller(original(v)) if family.smaller else ()),
        "is_representative": None,
        "copy_for_check": None,
    }
    return replace(family, **derived | changes)
