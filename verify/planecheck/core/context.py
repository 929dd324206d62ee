"""Everything that a check depends on, besides its instance.

A check is a function of one instance, so the rest cannot come as arguments. Whoever runs checks
makes one `CheckContext` and enters it with `with`; code inside a check gets it from
`current_context()`. There is no other state that a check can see.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable
from contextvars import ContextVar, Token
from typing import Any, NamedTuple, TypeVar

from planecheck import defaults
from planecheck.verdict import NotApplicableError, UndecidedError

_Instance = TypeVar("_Instance")
_Value = TypeVar("_Value")


class SamplingOptions(NamedTuple):
    """The audit's options by which a lattice is sampled if it is too large to list."""

    seed: int = 0
    samples: int = defaults.SAMPLES


class Sampled(NamedTuple):
    """A note that a check tried only some of its instance's cases."""

    what: str  # the cases, such as "structures"
    uniform: tuple[int, int] | None = None  # how many uniform structures, and out of how many


class _Fact(NamedTuple):
    """What a `shared` function found out about one instance."""

    instance: object  # kept alive here, so that no other object can get its id
    value: Any
    failure: Exception | None  # why there is no value
    sampled: list[Sampled]


class CheckContext:
    """The settings under which checks run, the facts that they share, and what they sampled.

    `is_deep` says that the instances are among a deep audit's very many, for which a check may
    take a lighter solver. A context belongs to one thread.
    """

    def __init__(self, *, sampling: SamplingOptions | None = None, is_deep: bool = False) -> None:
        self.sampling = sampling or SamplingOptions()
        self.is_deep = is_deep
        self._sampled: list[Sampled] = []
        # For each shared function, its facts by the id of the instance.
        self._facts: dict[object, dict[int, _Fact]] = defaultdict(dict)
        self._batch_size = 1
        self._token: Token[CheckContext] | None = None

    def __enter__(self) -> CheckContext:
        self._token = _current.set(self)
        return self

    def __exit__(self, *exception: object) -> None:
        assert self._token is not None
        _current.reset(self._token)

    def start_batch(self, instances: int) -> None:
        """Forget all shared facts, and from now on keep those of so many instances."""
        self._facts.clear()
        self._batch_size = instances

    def start_recording(self) -> list[Sampled]:
        """A new list, which collects what is sampled until this is called again."""
        self._sampled = []
        return self._sampled

    def record(self, sampled: Sampled) -> None:
        if sampled not in self._sampled:
            self._sampled.append(sampled)

    def recall(self, compute: Callable[[_Instance], _Value], instance: _Instance) -> _Value:
        """The function's value for the instance, which is computed only the first time."""
        facts = self._facts[compute]
        fact = facts.get(id(instance))
        if fact is None:
            fact = self._find(compute, instance)
            if len(facts) >= self._batch_size:
                facts.popitem()
            facts[id(instance)] = fact
        # Every claim that uses a fact rests on its samples, and not only the first to ask.
        for sampled in fact.sampled:
            self.record(sampled)
        if fact.failure is not None:
            raise fact.failure.with_traceback(None)
        value: _Value = fact.value
        return value

    def _find(self, compute: Callable[[_Instance], Any], instance: _Instance) -> _Fact:
        callers_record = self._sampled
        sampled = self.start_recording()
        try:
            return _Fact(instance, compute(instance), None, sampled)
        except (UndecidedError, NotApplicableError) as failure:
            return _Fact(instance, None, failure, sampled)
        finally:
            self._sampled = callers_record


_current: ContextVar[CheckContext] = ContextVar("check_context")


def current_context() -> CheckContext:
    """The context that was entered last. A claim that is called by hand gets a default one."""
    context = _current.get(None)
    if context is None:
        context = CheckContext()
        _current.set(context)
    return context


def shared(compute: Callable[[_Instance], _Value]) -> Callable[[_Instance], _Value]:
    """Compute a fact once for each instance of a batch, however many claims ask for it."""

    @functools.wraps(compute)
    def remembered(instance: _Instance) -> _Value:
        return current_context().recall(compute, instance)

    return remembered
