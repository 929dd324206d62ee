"""Trying only some of an instance's cases, in a way that the report cannot hide."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

from planecheck.core.context import Sampled, current_context

_T = TypeVar("_T")


def all_or_some(cases: Sequence[_T], most: int, what: str, seed: str | bytes = "") -> Sequence[_T]:
    """Every case, or else a seeded sample of `most`. The report then says it sampled `what`."""
    if len(cases) <= most:
        return cases
    current_context().record(Sampled(what))
    chosen = sorted(Random(seed).sample(range(len(cases)), most))
    return [cases[i] for i in chosen]
