"""A child process that answers a line with a line, and may crash, hang or babble."""

import ctypes
import functools
import os
import re
import selectors
import signal
import subprocess
import tempfile
import threading
import time
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from planemap.deadline import Deadline

_LONGEST_ANSWER = 2**26
_CHUNK = 2**16
_STDERR_SHOWN = 400
_NOISE_SHOWN = 200

# The kind of a failure that is not the child's own.
ENVIRONMENT_FAULT = "surroundings"
# What a user, a shortage of memory or a resource limit sends.
_FROM_OUTSIDE = ("SIGKILL", "SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGXFSZ")
# How a shell or the loader says that a program could not be run, or was killed.
_NOT_RUN = (126, 127, 128 + 9)
_SHORTAGE = re.compile(
    "MemoryError|ImportError|ModuleNotFoundError|bad_alloc|out of memory|Cannot allocate memory"
    "|No space left on device|Too many open files"
)


class MisbehaviourError(Exception):
    """The child gave no answer that could be judged."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(message)
        self.kind = kind


class Process:
    def __init__(
        self,
        argv: Sequence[str],
        folder: Path,
        environment: dict[str, str],
        *,
        echo: bool,
        who: str = "the candidate",
    ) -> None:
        """The child's standard error explains a crash. With `echo` it is copied to ours too."""
        self._echo, self._who = echo, who
        self._logged = 0  # the length of its standard error after the last exchange
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        self._child = subprocess.Popen(
            argv,
            cwd=folder,
            env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONHASHSEED": "0"} | environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._stderr,
            bufsize=0,
            start_new_session=True,
        )
        assert self._child.stdin and self._child.stdout
        self._input, self._output = self._child.stdin, self._child.stdout
        os.set_blocking(self._input.fileno(), False)
        self.stop = weakref.finalize(self, _kill, self._child, self._stderr.close)

    def exchange(self, line: str, seconds: float, *, last: bool = False) -> str:
        """The one line that answers this one. With `last`, input and output end there."""
        try:
            return self._only_line(self._transfer(line, seconds, last))
        finally:
            if self._echo:
                with suppress(OSError):
                    os.write(2, self._log_from(self._logged))
            self._logged = self._log_size()

    def _transfer(self, line: str, seconds: float, last: bool) -> bytearray:
        deadline = Deadline.after(seconds)
        unsent, received = memoryview(f"{line}\n".encode()), bytearray()
        with selectors.DefaultSelector() as selector:
            selector.register(self._input, selectors.EVENT_WRITE)
            selector.register(self._output, selectors.EVENT_READ)
            ended = False
            while not ended and (last or b"\n" not in received[-_CHUNK:]):
                if deadline.has_passed():
                    raise MisbehaviourError("hang", f"{self._who} gave no answer in {seconds:g} s")
                for key, _ in selector.select(deadline.left()):
                    if key.fileobj is self._output:
                        received += (chunk := self._output.read(_CHUNK))
                        ended = not chunk or len(received) > _LONGEST_ANSWER
                    elif not (unsent := self._send(unsent)):
                        selector.unregister(self._input)
                        if last:
                            self._input.close()
        return received

    def _send(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[self._input.write(unsent) or 0 :]
        except BrokenPipeError:
            return unsent[:0]

    def _only_line(self, received: bytearray) -> str:
        if b"\n" not in received and len(received) <= _LONGEST_ANSWER:
            # An answer may lack its line's end, but not because a kill cut it short.
            crash = self._crash()
            if not received or crash.kind == ENVIRONMENT_FAULT:
                raise crash
        answer, _, rest = received.decode(errors="replace").partition("\n")
        if rest.strip() or len(received) > _LONGEST_ANSWER:
            raise noise(rest if answer.startswith(("{", "[")) and rest.strip() else answer)
        return answer

    def _crash(self) -> MisbehaviourError:
        try:
            code = self._child.wait(timeout=2)
        except subprocess.TimeoutExpired:
            return MisbehaviourError("crash", f"{self._who} closed its output without an answer")
        how = f"with exit code {code}" if code >= 0 else f"by signal {_signal_name(-code)}"
        start = max(self._logged, self._log_size() - _STDERR_SHOWN)
        words = self._log_from(start).decode(errors="replace").strip()
        last_words = f"; its last words: {words!r}" if words else ""
        message = f"{self._who} ended {how}, without an answer{last_words}"
        is_killed = code < 0 and _signal_name(-code) in _FROM_OUTSIDE
        if is_killed or code in _NOT_RUN or (code and _SHORTAGE.search(words.rpartition("\n")[2])):
            return MisbehaviourError(ENVIRONMENT_FAULT, message)
        return MisbehaviourError("crash" if code else "silence", message)

    def _log_size(self) -> int:
        return os.fstat(self._stderr.fileno()).st_size

    def _log_from(self, start: int) -> bytes:
        return os.pread(self._stderr.fileno(), max(self._log_size() - start, 0), start)


def take_channels(printing_to: int) -> tuple[IO[str], IO[str]]:
    """In the child: the questions and the answers, out of reach of the code that it runs."""
    channels = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(printing_to, 1)
    return channels


def _signal_name(number: int) -> str:
    try:
        return signal.Signals(number).name
    except ValueError:
        return str(number)


def noise(text: str) -> MisbehaviourError:
    shown = text.strip().partition("\n")[0][:_NOISE_SHOWN]
    return MisbehaviourError("noise", f"the candidate printed {shown!r}, which is no answer")


def _kill(child: subprocess.Popen[bytes], close_log: Callable[[], None]) -> None:
    # The whole group, so that the children of a shell script end too.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    with child:
        close_log()


def flush_c_streams() -> None:
    with suppress(OSError, TypeError):
        _c_library().fflush(None)


@functools.cache
def _c_library() -> ctypes.CDLL:
    return ctypes.CDLL(None)


def end_with_parent(parent: int) -> None:
    """End this process, and all that it started, soon after its parent has gone."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        import psutil

        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
