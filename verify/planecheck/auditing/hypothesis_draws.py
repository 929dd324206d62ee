"""Letting Hypothesis draw a family's members, and shrink one that fails."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any
from unittest.mock import patch

import hypothesis
from hypothesis.errors import Flaky, Unsatisfiable
from hypothesis.internal.conjecture import providers


class _FailedError(Exception):
    pass


def explore(strategy: Any, passes: Callable[[Any], bool], seed: int, count: int) -> None:
    """Try about so many members. If one fails, the last to fail is the smallest that was found."""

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

    # Hypothesis also draws constants from the modules that are loaded, which differ among workers.
    steady = {
        "_get_local_constants": lambda: vars(providers)["GLOBAL_CONSTANTS"],
        "CONSTANTS_CACHE": {},
    }
    with patch.dict(vars(providers), steady), suppress(_FailedError, Flaky, Unsatisfiable):
        test()
