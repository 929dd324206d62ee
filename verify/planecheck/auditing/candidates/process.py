"""A child process that answers a line with a line, and may crash, hang or babble."""

import os
import selectors
import signal
import subprocess
import tempfile
import time
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

_LONGEST_ANSWER = 2**26
_CHUNK = 2**16
_STDERR_SHOWN = 400
_NOISE_SHOWN = 200


class MisbehaviourError(Exception):
    """The candidate gave no answer that could be judged."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(message)
        self.kind = kind


class Process:
    def __init__(
        self, argv: Sequence[str], folder: Path, environment: dict[str, str], *, echo: bool
    ) -> None:
        """With `echo` the child shares our standard error, which otherwise explains a crash."""
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        self._child = subprocess.Popen(
            argv,
            cwd=folder,
            env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONHASHSEED": "0"} | environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if echo else self._stderr,
            bufsize=0,
            start_new_session=True,
        )
        assert self._child.stdin and self._child.stdout
        self._input, self._output = self._child.stdin, self._child.stdout
        os.set_blocking(self._input.fileno(), False)
        self.stop = weakref.finalize(self, _kill, self._child, self._stderr.close)

    def exchange(self, line: str, seconds: float, *, last: bool = False) -> str:
        """The one line that answers this one. With `last`, input and output end there."""
        deadline = time.monotonic() + seconds
        logged = os.fstat(self._stderr.fileno()).st_size
        unsent, received = memoryview(f"{line}\n".encode()), bytearray()
        with selectors.DefaultSelector() as selector:
            selector.register(self._input, selectors.EVENT_WRITE)
            selector.register(self._output, selectors.EVENT_READ)
            ended = False
            while not ended and (last or b"\n" not in received[-_CHUNK:]):
                if (left := deadline - time.monotonic()) <= 0:
                    raise MisbehaviourError(
                        "hang", f"the candidate gave no answer in {seconds:g} s"
                    )
                for key, _ in selector.select(left):
                    if key.fileobj is self._output:
                        received += (chunk := self._output.read(_CHUNK))
                        ended = not chunk or len(received) > _LONGEST_ANSWER
                    elif not (unsent := self._send(unsent)):
                        selector.unregister(self._input)
                        if last:
                            self._input.close()
        return self._only_line(received, logged)

    def _send(self, unsent: memoryview) -> memoryview:
        try:
            return unsent[self._input.write(unsent) or 0 :]
        except BrokenPipeError:
            return unsent[:0]

    def _only_line(self, received: bytearray, logged: int) -> str:
        if not received:
            raise self._crash(logged)
        answer, _, rest = received.decode(errors="replace").partition("\n")
        if rest.strip() or len(received) > _LONGEST_ANSWER:
            raise noise(rest if answer.startswith(("{", "[")) and rest.strip() else answer)
        return answer

    def _crash(self, logged: int) -> MisbehaviourError:
        try:
            code = self._child.wait(timeout=2)
        except subprocess.TimeoutExpired:
            return MisbehaviourError("crash", "the candidate closed its output without an answer")
        how = f"with exit code {code}" if code >= 0 else f"by signal {-code}"
        start = max(logged, os.fstat(self._stderr.fileno()).st_size - _STDERR_SHOWN)
        words = os.pread(self._stderr.fileno(), _STDERR_SHOWN, start).decode(errors="replace")
        last_words = f"; its last words: {words.strip()!r}" if words.strip() else ""
        message = f"the candidate ended {how}, without an answer{last_words}"
        return MisbehaviourError("crash" if code else "silence", message)


def noise(text: str) -> MisbehaviourError:
    shown = text.strip().partition("\n")[0][:_NOISE_SHOWN]
    return MisbehaviourError("noise", f"the candidate printed {shown!r}, which is no answer")


def _kill(child: subprocess.Popen[bytes], close_log: Callable[[], None]) -> None:
    # The whole group, so that the children of a shell script end too.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    with child:
        close_log()
