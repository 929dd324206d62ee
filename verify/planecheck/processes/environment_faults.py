"""Telling a fault of the machine or the installation from a fault of the code under audit."""

import errno
import sys
import traceback
from pathlib import Path
from types import FrameType

from planecheck.verdict import UndecidedError

_SHORTAGES = frozenset(
    {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO, errno.ESTALE}
    | {errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.EAGAIN}
)
_LONGEST_MESSAGE = 1000


class EnvironmentFaultError(UndecidedError):
    """The work failed for a reason that says nothing of the instance, and may pass next time."""


def is_environment_fault(error: BaseException) -> bool:
    """Whether a resource ran out, or a library is missing or broken."""
    return any(map(_shows_surroundings, _causes(error)))


def is_pytest_skip(error: BaseException) -> bool:
    """Whether it comes from `pytest.skip`, `importorskip` or `xfail`."""
    pytest = sys.modules.get("pytest")
    return pytest is not None and isinstance(error, pytest.skip.Exception | pytest.xfail.Exception)


def is_interruption(error: BaseException) -> bool:
    """Whether Ctrl-C or pytest-timeout raised it, in whatever code happened to be running."""
    return isinstance(error, KeyboardInterrupt) or "pytest_timeout" in map(_package, _frames(error))


def described(error: BaseException) -> str:
    """An error's type, message and place."""
    message = str(error)[:_LONGEST_MESSAGE]
    return f"{type(error).__name__}{': ' * bool(message)}{message} {place_of(error)}".rstrip()


def place_of(error: BaseException) -> str:
    """The last line of source that it passed, unless that is where it was caught."""
    for frame in reversed(traceback.extract_tb(error.__traceback__)[1:]):
        if not frame.filename.startswith("<frozen"):
            return f"(in {Path(frame.filename).name}, line {frame.lineno})"
    return ""


def _shows_surroundings(error: BaseException) -> bool:
    if isinstance(error, MemoryError | ImportError | EnvironmentFaultError):
        return True
    frames = _frames(error)
    if isinstance(error, OSError) and (
        error.errno in _SHORTAGES or "tempfile" in map(_package, frames)
    ):
        return True
    lacks_threads = isinstance(error, RuntimeError) and str(error) == "can't start new thread"
    return lacks_threads or any(map(_imports_a_library, frames))


def _causes(error: BaseException | None) -> list[BaseException]:
    """The error and those that it was raised `from`; not one that was handled before it."""
    chain: list[BaseException] = []
    while error is not None and not any(error is earlier for earlier in chain):
        chain.append(error)
        error = error.__cause__ or (error.__context__ if error.__suppress_context__ else None)
    return chain


def _imports_a_library(frame: FrameType) -> bool:
    code = frame.f_code
    is_import = code.co_name == "<module>" and code.co_filename == frame.f_globals.get("__file__")
    return is_import and _package(frame) not in ("planemap", "planecheck", "__main__")


def _frames(error: BaseException) -> list[FrameType]:
    return [frame for frame, _ in traceback.walk_tb(error.__traceback__)]


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]
