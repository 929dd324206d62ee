"""The claim: a statement about every member of a family, with a function that checks one."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from types import FrameType
from typing import TYPE_CHECKING, Any

from planecheck.core.family import Family
from planecheck.core.registry import family_named
from planecheck.verdict import Status, Verdict
from planemap.errors import InputError

if TYPE_CHECKING:
    from planemap.formats.document import Document

_record: ContextVar[tuple[dict[str, Any], list[Claim]] | None] = ContextVar("record", default=None)

Check = Callable[[Any], Verdict | bool | None]


@dataclass(frozen=True, kw_only=True, eq=False)
class Claim:
    """A checkable statement. Make one with the `claim` decorator."""

    id: str
    statement: str
    source: str
    family: Family[Any]
    check: Check
    expected: Status
    max_size: int
    ceiling: int
    sample_sizes: tuple[int, ...]
    examples: Callable[[], Iterable[Any]] | None = None
    statistical: bool = False
    symmetric: bool = False
    # A census: each verdict that holds has a `value`, and whether to `keep` the member.
    tabulates: bool = False
    # The kind of member that an audit puts to it. A case is replayed whatever its kind.
    about: Callable[[Any], bool] | None = None
    # Text for the tracker of the library that a case refutes.
    bug_report: Callable[[Document], str] | None = None

    def __call__(self, instance: Any) -> Verdict | bool | None:
        return self.check(instance)


def claim(
    id: str,
    statement: str = "",
    *,
    family: str | Family[Any],
    source: str = "",
    expected: str = "holds",
    max_size: int | None = None,
    ceiling: int | None = None,
    sample_sizes: Iterable[int] | None = None,
    examples: Callable[[], Iterable[Any]] | Iterable[Any] | None = None,
    statistical: bool = False,
    symmetric: bool = False,
) -> Callable[[Check], Claim]:
    """Turn a function of one instance into a claim about a whole family.

    >>> @claim("euler", "n inner vertices make 3n + 5 edges.", family="irreducible")
    ... def euler(graph):
    ...     return graph.edge_count == 3 * (graph.vertex_count - 4) + 5

    The function returns a bool or a checker's verdict, or asserts. Without `statement`, its
    docstring is the statement. `max_size`, `ceiling` and `sample_sizes` replace the family's.
    `examples` gives instances that every audit tries, whatever its size. A `symmetric` claim is as
    true of an instance as of its rotations and reflections, so a deep audit tries one of them.
    """
    if not isinstance(id, str) or not re.fullmatch(r"\w[\w.-]*", id):
        raise InputError(f"a claim's id consists of letters, digits, '.', '_' and '-'; got {id!r}")
    if not isinstance(expected, str) or expected not in (Status.HOLDS, Status.REFUTED):
        raise InputError(f"claim {id}: expected must be 'holds' or 'refuted'; got {expected!r}")
    members = family if isinstance(family, Family) else family_named(family)
    sizes = members.sample_sizes if sample_sizes is None else sample_sizes
    larger = tuple(sizes) if isinstance(sizes, Iterable) else (sizes,)
    for value in *larger, max_size, ceiling:
        if value is not None and not (isinstance(value, int) and value > 0):
            raise InputError(f"claim {id}: a size is an integer, 1 or more; got {value!r}")
    size = members.default_size if max_size is None else max_size
    size = size if ceiling is None else min(size, ceiling)

    def decorate(check: Check) -> Claim:
        made = Claim(
            id=id,
            statement=" ".join((statement or check.__doc__ or id).split()),
            source=source,
            family=members,
            check=check,
            expected=Status(expected),
            max_size=size,
            ceiling=max(size, members.ceiling) if ceiling is None else ceiling,
            sample_sizes=larger,
            examples=examples if examples is None or callable(examples) else list(examples).copy,
            statistical=statistical,
            symmetric=symmetric,
        )
        return recorded(made)

    return decorate


def recorded(made: Claim) -> Claim:
    """Note the claim, unless a module makes it that the recording file merely imports."""
    if (record := _record.get()) is not None:
        frame: FrameType | None = sys._getframe()
        while frame and not (frame.f_code.co_name == "<module>" and "__file__" in frame.f_globals):
            frame = frame.f_back
        if frame is None or frame.f_globals is record[0]:
            record[1].append(made)
    return made


@contextmanager
def recording_claims(module_globals: dict[str, Any]) -> Iterator[list[Claim]]:
    """Collect every claim that a module makes, also one whose name a later claim takes over."""
    made: list[Claim] = []
    token = _record.set((module_globals, made))
    try:
        yield made
    finally:
        _record.reset(token)
