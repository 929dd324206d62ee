"""Telling a fault of the machine or the installation from a fault of the code under audit."""

import errno
import sys
import traceback
from pathlib import Path
from types import FrameType

from planecheck.verdict import UndecidedError

# The kind of a child process's failure that is not the child's own.
ENVIRONMENT_FAULT = "environment"

_DISK_ERRORS = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO, errno.ESTALE}
_SHORTAGES = {errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.EAGAIN}
_LONGEST_MESSAGE = 1000


class EnvironmentFaultError(UndecidedError):
    """The work failed for a reason that says nothing of the instance, and may pass next time."""


def is_environment_fault(error: BaseException) -> bool:
    """Whether the error, or a cause of it, shows that a resource ran out or a library is broken."""
    return any(_is_itself_a_fault(cause) for cause in _with_causes(error))


def is_pytest_skip(error: BaseException) -> bool:
    """Whether the error comes from `pytest.skip`, `importorskip` or `xfail`."""
    pytest = sys.modules.get("pytest")
    return pytest is not None and isinstance(error, pytest.skip.Exception | pytest.xfail.Exception)


def is_interruption(error: BaseException) -> bool:
    """Whether Ctrl-C or pytest-timeout raised the error, in whatever code happened to run."""
    return isinstance(error, KeyboardInterrupt) or _passed_through(error, "pytest_timeout")


def describe_error(error: BaseException) -> str:
    """An error's type, message and place, as in "KeyError: 3 (in mine.py, line 7)"."""
    text = type(error).__name__
    message = str(error)[:_LONGEST_MESSAGE]
    if message:
        text += f": {message}"
    return f"{text} {place_of(error)}".rstrip()


def place_of(error: BaseException) -> str:
    """The innermost line of source in the error's traceback, as in "(in mine.py, line 7)".

    The frame that caught the error does not count, so the text is empty if there is no other.
    """
    for frame in reversed(traceback.extract_tb(error.__traceback__)[1:]):
        if not frame.filename.startswith("<frozen"):
            return f"(in {Path(frame.filename).name}, line {frame.lineno})"
    return ""


def _is_itself_a_fault(error: BaseException) -> bool:
    if isinstance(error, MemoryError | ImportError | EnvironmentFaultError):
        return True
    if isinstance(error, OSError):
        if error.errno in _DISK_ERRORS or error.errno in _SHORTAGES:
            return True
        if _passed_through(error, "tempfile"):
            return True
    if isinstance(error, RuntimeError) and str(error) == "can't start new thread":
        return True
    return any(_is_importing_a_library(frame) for frame in _frames(error))


def _with_causes(error: BaseException) -> list[BaseException]:
    """The error and those that it was raised `from`.

    An error that was replaced by `raise ... from None` is a cause too. One that merely was being
    handled at the time is not.
    """
    chain: list[BaseException] = []
    link: BaseException | None = error
    while link is not None and not any(link is earlier for earlier in chain):
        chain.append(link)
        replaced = link.__context__ if link.__suppress_context__ else None
        link = link.__cause__ or replaced
    return chain


def _is_importing_a_library(frame: FrameType) -> bool:
    """Whether the frame runs the top level of a module that is neither ours nor the main script."""
    code = frame.f_code
    is_import = code.co_name == "<module>" and code.co_filename == frame.f_globals.get("__file__")
    return is_import and _package(frame) not in ("planemap", "planecheck", "__main__")


def _passed_through(error: BaseException, package: str) -> bool:
    return any(_package(frame) == package for frame in _frames(error))


def _frames(error: BaseException) -> list[FrameType]:
    return [frame for frame, _ in traceback.walk_tb(error.__traceback__)]


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]
