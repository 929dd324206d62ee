"""Giving up in time."""

import time


def watch(deadline: float | None) -> None:
    """Raise `TimeoutError` if `time.monotonic()` has passed the deadline."""
    if deadline is not None and time.monotonic() > deadline:
        raise TimeoutError("the time for finding a tiling ran out")
