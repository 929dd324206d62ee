"""Reading the pieces of which stored proofs are made: JSON objects and lists, and DRAT text.

A *reader* takes a JSON value and returns what it stands for. If the value is malformed or too
large, it raises an `InputError` that says where.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from planecheck.checkers.drat import Step
from planemap.errors import InputError, names
from planemap.exact import brief

MOST_CHARACTERS = 20_000_000  # in all the refutations of one answer

_T = TypeVar("_T")
Reader: TypeAlias = Callable[[Any], _T]

# A line of DRAT has "d" if it deletes, then literals of up to seven digits, and then 0.
_STEP = re.compile(
    r"\s*(?P<deletes>d\s)?(?P<literals>(?:\s*-?[1-9][0-9]{0,6}\s)*+)\s*0\s*", re.ASCII
)
_START_OF_A_STEP = re.compile(r"\s*(d\s*)?(-?[1-9][0-9]{0,6}(?:\s+|$))*+-?", re.ASCII)


@dataclass(frozen=True)
class Drat:
    """A refutation in the DRAT format, both as it was written and as steps to replay."""

    text: str
    steps: list[Step]


def read_drat(value: Any) -> Drat:
    """Read a refutation.

    The last line may break off. That is not malformed, but leaves the refutation unfinished.
    """
    text = read_text(value)
    require_few_characters(len(text))
    lines = text.split("\n")
    steps = []
    for number, line in enumerate(lines, 1):
        if step := _STEP.fullmatch(line):
            clause = list(map(int, step["literals"].split()))
            steps.append((number, bool(step["deletes"]), clause))
        elif re.search("[0-9]{8}", line):
            raise InputError(f"line {number} has too large a variable: of over seven digits")
        elif line.strip():
            breaks_off = number == len(lines) and _START_OF_A_STEP.fullmatch(line)
            if not breaks_off:
                raise InputError(f"line {number} is no clause that ends in 0: {brief(line)}")
    return Drat(text, steps)


def require_few_characters(characters: int) -> None:
    if characters > MOST_CHARACTERS:
        raise InputError(
            f"the proof is too large: {characters:,} characters, and {MOST_CHARACTERS:,} are read"
        )


def read_text(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected a string, but found {brief(value)}")
    return value


def read_list(value: Any, read_item: Reader[_T]) -> list[_T]:
    if not isinstance(value, list):
        raise InputError(f"expected a list, but found {brief(value)}")
    return [read_at(index, item, read_item) for index, item in enumerate(value)]


def read_object(
    value: Any,
    required: Mapping[str, Reader[Any]],
    optional: Mapping[str, Reader[Any]] | None = None,
) -> dict[str, Any]:
    """Read an object that has the required keys, each with the reader that is given for it."""
    readers = {**required, **(optional or {})}
    require_keys(value, required=list(required), allowed=readers)
    return {key: read_at(key, item, readers[key]) for key, item in value.items()}


def require_keys(value: Any, required: list[str], allowed: Collection[str]) -> None:
    """Refuse the value unless it is an object with all required keys, and only allowed ones."""
    if not isinstance(value, Mapping):
        raise InputError(f"expected an object with {names(required)}, but found {brief(value)}")
    if missing := [key for key in required if key not in value]:
        raise InputError(f"it lacks {names(missing)}")
    if unknown := [key for key in value if key not in allowed]:
        raise InputError(f"{names(unknown)} has no place here")


def read_at(place: str | int, value: Any, read: Reader[_T]) -> _T:
    """Read the value that stands at this key or index, and name the place in any error."""
    try:
        return read(value)
    except InputError as error:
        where = f"at index {place}" if isinstance(place, int) else f"in {place!r}"
        raise InputError(f"{where}: {error}") from None
