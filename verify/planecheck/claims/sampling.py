"""Trying only some of an instance's cases, in a way that the report cannot hide."""

from collections.abc import Sequence
from contextvars import ContextVar
from random import Random
from typing import TypeVar

_T = TypeVar("_T")

_sampled: ContextVar[list[str] | None] = ContextVar("sampled", default=None)


def all_or_some(cases: Sequence[_T], most: int, what: str, seed: str | bytes = "") -> Sequence[_T]:
    """Every case, or else a seeded sample of `most`. The report then says that it sampled `what`.

    Call it in the claim itself: a `shared` fact would tell only the first claim that asks.
    """
    if len(cases) <= most:
        return cases
    if (record := _sampled.get()) is not None:
        record.append(what)
    return [cases[i] for i in sorted(Random(seed).sample(range(len(cases)), most))]


def start_recording() -> list[str]:
    """The list that collects what is sampled from now on."""
    sampled: list[str] = []
    _sampled.set(sampled)
    return sampled
