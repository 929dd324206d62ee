"""Trying only some of an instance's cases, in a way that the report cannot hide."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from random import Random
from typing import NamedTuple, TypeVar

from planecheck import defaults

_T = TypeVar("_T")


class SamplingOptions(NamedTuple):
    """The audit's options, by which a lattice is sampled if it is too large to list."""

    seed: int = 0
    samples: int = defaults.SAMPLES


class Sampled(NamedTuple):
    """What was sampled. Of a lattice, also how many uniform structures, out of how many."""

    what: str
    uniform: tuple[int, int] | None = None


_sampled: ContextVar[list[Sampled] | None] = ContextVar("sampled", default=None)
_dice: ContextVar[SamplingOptions | None] = ContextVar("dice", default=None)


def all_or_some(cases: Sequence[_T], most: int, what: str, seed: str | bytes = "") -> Sequence[_T]:
    """Every case, or else a seeded sample of `most`. The report then says that it sampled `what`.

    Call it in the claim itself: a `shared` fact would tell only the first claim that asks.
    """
    if len(cases) <= most:
        return cases
    record(Sampled(what))
    return [cases[i] for i in sorted(Random(seed).sample(range(len(cases)), most))]


def record(sampled: Sampled) -> None:
    if (records := _sampled.get()) is not None:
        records.append(sampled)


def start_recording() -> list[Sampled]:
    """The list that collects what is sampled from now on."""
    sampled: list[Sampled] = []
    _sampled.set(sampled)
    return sampled


def current_dice() -> SamplingOptions:
    return _dice.get() or SamplingOptions()


@contextmanager
def with_dice(dice: SamplingOptions) -> Iterator[None]:
    token = _dice.set(dice)
    try:
        yield
    finally:
        _dice.reset(token)
