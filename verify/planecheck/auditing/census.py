"""A user's function over a family, run as a claim that holds and whose values are tallied."""

import json
import numbers
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import isfinite
from typing import Any

import numpy as np

from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Part, parts_of_size
from planecheck.auditing.runner import Options, run_parts
from planecheck.core.claim import Claim, claim
from planecheck.core.family import Family
from planecheck.processes.user_code import load_function
from planecheck.verdict import Verdict, refuted
from planemap.errors import InputError
from planemap.exact import exact_number, number_text
from planemap.formats.document import Document

_LARGEST_INTEGER = 10**4000  # that Python writes as JSON


@dataclass(frozen=True)
class Row:
    """The members of one size that have one value."""

    value: Any
    count: int
    members: list[Document]  # the first, or all of them


@dataclass(frozen=True)
class Table:
    """One size of a census."""

    size: int
    rows: list[Row]
    passed_over: int
    undecided: int
    undecided_because: str


def take_census(
    family: Family[Any],
    sizes: Sequence[int],
    name: str,
    options: Options,
    *,
    as_test: bool = False,
    keep_true: bool = False,
    share: tuple[int, int] = (0, 1),
) -> Iterator[Table]:
    """Runs the function of that name on every member, or on one of so many disjoint shares.

    `as_test` takes each value as true or false. The tables end with an `InputError` at the first
    size on which the function fails.
    """
    function, digests = load_function(name)
    check = partial(_observe, function, as_test, keep_true)
    made = claim(f"census.{family.name}", f"{name} has a value.", family=family)(check)
    made = replace(made, tabulates=True)
    plan = {size: _parts(made, size, *share) for size in sizes}
    use = "keeping" if keep_true else "testing" if as_test else "tabulating"
    options = replace(options, samples=0, user_code={"function": name, "use": use} | digests)
    tallies = run_parts(made, [part for parts in plan.values() for part in parts], options)
    return (_table(name, size, [tallies(part) for part in parts]) for size, parts in plan.items())


def _parts(made: Claim, size: int, share: int, shares: int) -> list[Part]:
    return [
        replace(part, index=part.index * shares + share, count=part.count * shares)
        for part in parts_of_size([made], size)
    ]


def _observe(function: Callable[[Any], Any], as_test: bool, keep: bool, member: Any) -> Verdict:
    returned = function(member)
    try:
        value = _truth(returned) if as_test else _in_json(returned)
    except InputError as error:
        return refuted("value", str(error))
    return Verdict(evidence={"value": json.dumps(value, sort_keys=True), "keep": keep and value})


def _truth(value: Any) -> bool:
    if isinstance(value, Iterator | Awaitable):
        raise InputError(f"it returned a {type(value).__name__}, which is true whatever it holds")
    return bool(value)


def _in_json(value: Any) -> Any:
    """Equal values become equal text. Others do not, but for a string that spells one."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Verdict):
        return bool(value)
    if isinstance(value, float):
        return str(value) if not isfinite(value) else int(value) if value.is_integer() else value
    if isinstance(value, numbers.Number):
        number = exact_number(value)
        if isinstance(number, int):
            return number if abs(number) < _LARGEST_INTEGER else number_text(number)
        return (
            float(number)
            if abs(number) < 2**53 and float(number) == number
            else number_text(number)
        )
    if isinstance(value, list | tuple):
        return list(map(_in_json, value))
    if isinstance(value, set | frozenset):
        return sorted(map(_in_json, value), key=_in_order)
    if isinstance(value, Mapping):
        keys = [key if isinstance(key, str) else json.dumps(_in_json(key)) for key in value]
        if len(set(keys)) == len(keys):
            return dict(zip(keys, map(_in_json, value.values()), strict=True))
    raise InputError(
        f"it returned a value of type {type(value).__name__}; a census takes numbers, strings, "
        "bools and None, and lists, sets and dictionaries of those"
    )


def _in_order(value: Any) -> tuple[Any, ...]:
    if isinstance(value, list):
        return "list", list(map(_in_order, value))
    if isinstance(value, dict):
        return "dict", [(key, _in_order(item)) for key, item in sorted(value.items())]
    return "number" if type(value) in (int, float) else type(value).__name__, value


def _table(name: str, size: int, tallies: list[Tally | None]) -> Table:
    done = [tally for tally in tallies if tally is not None]
    for tally in done:
        if tally.counterexample:
            case = Document.from_json(tally.counterexample)
            reason = case.fields["witness"]["message"].removeprefix("the check ")
            if "claim" not in case:
                raise InputError(f"cannot list size {size}: {reason}")
            member = case.without("witness", "claim", "expected").to_json()
            raise InputError(f"{name} failed: {reason}. The member: {member}")
    counts: dict[str, int] = {}
    members: dict[str, list[tuple[int, int, str]]] = {}
    for part, tally in enumerate(done):
        for text, (count, kept) in tally.values.items():
            counts[text] = counts.get(text, 0) + count
            members.setdefault(text, []).extend((place, part, member) for place, member in kept)
    rows = [
        Row(json.loads(text), count, [Document.from_json(m[2]) for m in sorted(members[text])])
        for text, count in counts.items()
    ]
    return Table(
        size,
        sorted(rows, key=lambda row: _in_order(row.value)),
        sum(tally.passed_over for tally in done),
        sum(tally.undecided for tally in done),
        next((tally.undecided_because for tally in done if tally.undecided), ""),
    )
