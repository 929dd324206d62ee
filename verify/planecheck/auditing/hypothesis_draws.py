"""Letting Hypothesis draw a family's members, and shrink one that fails."""

import functools
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from importlib import import_module
from typing import Any
from unittest.mock import patch

import hypothesis
from hypothesis import strategies
from hypothesis.errors import Flaky, Unsatisfiable

_PROVIDERS = "hypothesis.internal.conjecture.providers"
_DRAWS_TO_TRY_THE_PATCH = 5


class _FailedError(Exception):
    """Tells Hypothesis that a member failed, so that it starts to shrink."""


def explore(strategy: Any, passes: Callable[[Any], bool], seed: int, count: int) -> None:
    """Try about so many members. If one fails, the last to fail is the smallest that was found."""
    patched = _without_local_constants() if _patch_works() else nullcontext()
    with patched, suppress(_FailedError, Flaky, Unsatisfiable):
        _draw(strategy, passes, seed, count)


def _draw(strategy: Any, passes: Callable[[Any], bool], seed: int, count: int) -> None:
    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def test(member: Any) -> None:
        if not passes(member):
            raise _FailedError

    test()


def _without_local_constants() -> AbstractContextManager[Any]:
    """Keep Hypothesis from drawing the constants that it finds in the loaded modules.

    Those modules differ among workers, so the same seed would give different members. There is no
    public switch, so this patches an internal module.
    """
    providers = import_module(_PROVIDERS)
    constants = providers.GLOBAL_CONSTANTS
    return patch.multiple(providers, _get_local_constants=lambda: constants, CONSTANTS_CACHE={})


@functools.cache
def _patch_works() -> bool:
    """Whether this version of Hypothesis has the internals, and still draws with them patched.

    If not, it draws as it likes. Its members are as good, but may differ from worker to worker.
    Trying first keeps an error inside Hypothesis from being blamed on the user's family.
    """
    numbers = strategies.tuples(strategies.integers(), strategies.floats())
    try:
        with _without_local_constants():
            _draw(numbers, lambda member: True, 0, _DRAWS_TO_TRY_THE_PATCH)
    except Exception:
        return False
    return True
