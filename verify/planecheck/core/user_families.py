"""A user's own family, from a function that lists a size or from a Hypothesis strategy."""

import re
from collections.abc import Callable, Iterable, Iterator, Sized
from functools import partial
from itertools import islice
from random import Random
from typing import Any

from planecheck.core.family import Family
from planecheck.core.user_members import fields_of, member_in, own_copy
from planemap.errors import InputError
from planemap.exact import brief


def family(
    name: str,
    members: Any,
    *,
    sample: Callable[[int, Random], Any] | None = None,
    smaller: Callable[[Any], Iterable[Any]] | None = None,
    size: Callable[[Any], int] | None = None,
    min_size: int = 1,
    max_size: int = 6,
    sample_sizes: Iterable[int] | None = None,
) -> Family[Any]:
    """Instances for `claim(..., family=...)`. `members` lists a size, or is a Hypothesis strategy.

    >>> from itertools import permutations
    >>> orders = family("orders", lambda n: permutations(range(n)), max_size=4)

    `sample(n, random)` gives a seeded member for each of `sample_sizes`, and `smaller(member)` the
    members to try in place of a counterexample. A strategy samples and shrinks by itself.
    """
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w.-]*", name):
        wanted = "consists of letters, digits, '.', '_' and '-'"
        raise InputError(f"a family's name comes first, and {wanted}; got {brief(name)}")
    for option, value in {"sample": sample, "smaller": smaller, "size": size}.items():
        if value is not None and not callable(value):
            raise InputError(f"family {name}: {option} must be a function; got {brief(value)}")
    if not (isinstance(min_size, int) and isinstance(max_size, int) and 0 <= min_size <= max_size):
        raise InputError(f"family {name}: {min_size!r} to {max_size!r} is no range of sizes")
    common: dict[str, Any] = {
        "name": name,
        "size_means": "",
        "min_size": min_size,
        "estimate": lambda n: 1,
        "size_of": size or _natural_size,
        "to_fields": fields_of,
        "copy_for_check": own_copy,
        "keeps_listed_size": size is None,
    }
    if not callable(members):
        if sample or smaller:
            raise InputError(f"family {name}: a strategy samples and shrinks by itself")
        return _of_strategy(members, common)
    usual = (2 * max_size, 5 * max_size) if sample else ()
    return Family(
        **common,
        default_size=max_size,
        ceiling=10**6,
        instances=lambda n, part, parts: islice(members(n), part, None, parts),
        from_document=partial(member_in, name, partial(_listed, members, min_size, max_size)),
        sample=sample,
        sample_sizes=usual if sample_sizes is None else tuple(sample_sizes),
        smaller=smaller,
    )


def _of_strategy(strategy: Any, common: dict[str, Any]) -> Family[Any]:
    from hypothesis.strategies import SearchStrategy

    if not isinstance(strategy, SearchStrategy):
        wanted = "a function that lists a size, or a Hypothesis strategy"
        raise InputError(f"family {common['name']}: expected {wanted}; got {brief(strategy)}")
    return Family(
        **common,
        default_size=0,
        ceiling=0,
        instances=lambda n, part, parts: (),
        from_document=partial(member_in, common["name"], lambda n: ()),
        strategy=strategy,
    )


def _listed(members: Any, least: int, usual: int, most: int | None) -> Iterator[Any]:
    return (member for n in range(least, (most or usual) + 1) for member in members(n))


def _natural_size(member: Any) -> int:
    if isinstance(member, Sized):
        return len(member)
    return abs(member) if type(member) is int else int(getattr(member, "vertex_count", 0))
