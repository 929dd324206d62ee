"""The child's side of `child.py`: answering lines, out of reach of the code that the child runs.

Every candidate function waits for this module to load, so it imports little.
"""

import ctypes
import functools
import os
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import IO

_SECONDS_BETWEEN_LOOKS = 0.5  # at whether the parent is still there


def serve(replies_to: Callable[[IO[str]], Iterable[str]], *, printing_to: int) -> None:
    """Be the child of a `Process`, until the replies end or the parent does.

    `replies_to` is a generator that reads the parent's lines from the file that it gets, and
    yields one line for each. Whatever else runs in this process finds its standard input empty,
    and its standard output goes to the descriptor `printing_to`.
    """
    end_with_parent(os.getppid())
    questions = os.fdopen(os.dup(0))
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(printing_to, 1)
    for reply in replies_to(questions):
        print(reply, file=answers)


def end_with_parent(parent: int) -> None:
    """End this process, and all that it started, soon after the process `parent` has gone."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        import psutil

        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def flush_c_streams() -> None:
    """Write out what C code has printed into its own buffers, which Python does not flush."""
    with suppress(OSError, TypeError):
        _c_library().fflush(None)


@functools.cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL(None)
