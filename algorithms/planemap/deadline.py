"""The moment at which a search gives up. Every time limit in both packages is one of these."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass

from planemap.errors import UndecidedError


@dataclass(frozen=True)
class Deadline:
    """A moment on the monotonic clock, which may be infinitely far away.

    >>> Deadline.after(60).has_passed(), Deadline.after(None).left()
    (False, inf)
    >>> Deadline.after(0).check()
    Traceback (most recent call last):
    planemap.errors.UndecidedError: the time limit passed
    """

    moment: float

    @classmethod
    def after(cls, seconds: float | None) -> Deadline:
        """The deadline so many seconds from now. `None` means that there is no limit."""
        if seconds is None:
            return NO_DEADLINE
        return cls(time.monotonic() + seconds)

    def left(self) -> float:
        """The seconds that remain, which are 0 once the deadline has passed."""
        return max(self.moment - time.monotonic(), 0)

    def has_passed(self) -> bool:
        return time.monotonic() >= self.moment

    def check(self, message: str = "the time limit passed") -> None:
        """Raise `UndecidedError` if the deadline has passed."""
        if time.monotonic() >= self.moment:
            raise UndecidedError(message)

    def share(self, searches: float) -> Deadline:
        """The deadline for the first of so many searches, which divide the remaining time evenly.

        Whatever the first one does not use is left to the others.
        """
        return Deadline.after(self.left() / searches)


NO_DEADLINE = Deadline(math.inf)
