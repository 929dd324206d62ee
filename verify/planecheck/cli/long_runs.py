"""What an audit and a census share: a progress bar, clean results, and an orderly end."""

import faulthandler
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from dataclasses import replace

from planecheck.auditing.runner import Options
from planecheck.cli.errors import note, tell
from planecheck.cli.progress import progress_bar
from planecheck.processes.child import flush_c_streams


@contextmanager
def watched(label: str, options: Options) -> Iterator[Options]:
    """The options of a long run with a progress bar, which signals end in good order."""
    if not faulthandler.is_enabled():
        faulthandler.enable(2)  # names the signal and the line, should a claim crash this process
    # A CI's time-out should leave as much behind as Ctrl-C does.
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with progress_bar(label) as progress, _printing_to_stderr():
            yield replace(options, progress=progress, notify=note)
    except KeyboardInterrupt:
        tell_of_interruption(options)
        raise
    finally:
        signal.signal(signal.SIGTERM, before)


@contextmanager
def _printing_to_stderr() -> Iterator[None]:
    """What a user's code prints must not mix with the results, even from C or from a child."""
    with ExitStack() as stack:
        with suppress(OSError):  # either may be closed
            stack.callback(os.close, results := os.dup(1))
            os.dup2(2, 1)
            stack.callback(os.dup2, results, 1)
            stack.callback(flush_c_streams)
        with redirect_stdout(sys.stderr):
            yield


def tell_of_interruption(options: Options) -> None:
    resumable = "; the same command resumes from the journal" * (options.journal is not None)
    tell(f"interrupted{resumable}")
