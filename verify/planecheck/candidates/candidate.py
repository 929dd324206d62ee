"""Someone else's function or program, and how to put a question to it."""

from __future__ import annotations

import base64
import json
import os
import shlex
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from pathlib import Path
from typing import Any

import cloudpickle

from planecheck.processes.child import ENVIRONMENT_FAULT, MisbehaviourError, Process, noise
from planecheck.processes.environment_faults import EnvironmentFaultError
from planecheck.processes.user_code import digests, own_sources
from planecheck.verdict import assume
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.json import exact as exact_json

_LOAD_SECONDS = 300.0
_ATTEMPTS = 2
_LARGEST_TO_SEND = 2**22  # bytes; the files go with each part, and an interpreter is large
# Set inside a host, where importing a test module must not start another host.
_IN_HOST = "PLANECHECK_IN_HOST"
_HOST = (sys.executable, "-P", "-m", "planecheck.candidates.host")

# Each thread keeps its last candidate's process running, since starting one takes a while.
_running = threading.local()


@dataclass(frozen=True, kw_only=True, eq=False)
class Candidate:
    """A function, which runs in a host process, or a command. It travels to any worker."""

    name: str
    is_command: bool
    seconds: float
    folder: Path = field(default_factory=Path.cwd)
    search_path: tuple[str, ...] = ()
    pickled: str = ""
    # The user's files behind it: all by digest, and the small ones for a worker that lacks them.
    digests: Mapping[str, str] = field(default_factory=dict)
    sources: Mapping[str, bytes] = field(default_factory=dict)
    origin: tuple[str, int, str] | None = None  # a function's file, first line and own name
    # A program that holds its output back until its input ends starts anew for each question.
    needs_end_of_input: bool = False
    shows_stderr: bool = False

    @classmethod
    def from_function(cls, function: str | Callable[..., object], seconds: float) -> Candidate:
        """`module:function`, where the current folder is importable, or the function itself."""
        if isinstance(function, str):
            if not all(function.rpartition(":")):
                raise InputError(f"a candidate is named as module:function; got {function!r}")
            name, pickled = function, ""
        elif not callable(function):
            raise InputError(f"a candidate is a function, or its name; got {function!r}")
        else:
            name = f"{function.__module__}:{getattr(function, '__qualname__', 'callable')}"
            pickled = base64.b64encode(cloudpickle.dumps(function)).decode()
        path = (str(Path.cwd()), *(sys.path if pickled else ()))
        return cls(name=name, is_command=False, seconds=seconds, search_path=path, pickled=pickled)

    @classmethod
    def from_command(cls, command: str, seconds: float) -> Candidate:
        if not isinstance(command, str):
            raise InputError(f"a command is one string, as a shell takes it; got {command!r}")
        try:
            program, *arguments = shlex.split(command)
        except ValueError:
            raise InputError(f"cannot split the command {command!r} into words") from None
        if (found := shutil.which(program)) is None:
            raise InputError(f"cannot find the program {program!r}, or it is not executable")
        names = found, *arguments, *(f"{word.replace('.', '/')}.py" for word in arguments)
        files = [name for name in names if len(name) < 256 and Path(name).is_file()]
        return cls(name=command, is_command=True, seconds=seconds)._made_of(files)

    def _made_of(self, files: Iterable[str]) -> Candidate:
        sources = own_sources(files)
        small = {name: text for name, text in sources.items() if len(text) <= _LARGEST_TO_SEND}
        return replace(self, sources=small, digests=digests(sources))

    def prepared(self, question: Document) -> Candidate:
        """Try the candidate out. Raises `InputError` if it cannot even be started."""
        if not (isinstance(self.seconds, Real) and 0 < float(self.seconds) <= 10**6):
            raise InputError(f"the time limit must be a positive number; got {self.seconds}")
        if _IN_HOST in os.environ:
            return self
        try:
            if self.is_command:
                return replace(self, needs_end_of_input=self._needs_end_of_input(question))
            loaded = self._start()[1]
            origin = loaded["origin"] and tuple(loaded["origin"])
            files = [*loaded["files"], *(origin or ())[:1]]
            return replace(self._made_of(files), origin=origin)
        except (MisbehaviourError, OSError) as error:
            raise InputError(f"cannot load the candidate {self.name}: {error}") from None

    @property
    def identity(self) -> dict[str, str]:
        return {"candidate": self.name, "time limit": str(self.seconds), **self.digests}

    def ask(self, question: Document) -> Any:
        """The answer, as JSON values. Raises `MisbehaviourError`, `EnvironmentFaultError`, or
        `NotApplicableError` where the candidate passes the question over."""
        for _ in range(_ATTEMPTS):
            try:
                reply = self._ask(question.to_json())
                assume(not (isinstance(reply, Mapping) and reply.get("assume") is False))
                return reply if self.is_command else _unwrapped(reply)
            except MisbehaviourError as failure:
                if failure.kind != ENVIRONMENT_FAULT:
                    raise
                reason = str(failure)
        raise EnvironmentFaultError(reason)

    def _ask(self, line: str) -> Any:
        process: Process | None = None
        if getattr(_running, "candidate", None) is self:
            process = _running.process
        _running.candidate = _running.process = None
        try:
            if process is None:
                process = self._restart()
            reply = _parsed(process.exchange(line, self.seconds, last=self.needs_end_of_input))
        except MisbehaviourError as failure:
            if process is not None:
                process.stop()
            if failure.kind != "silence" or not self.is_command:
                raise
            # A program may well end after each answer.
            return _parsed(self._restart().exchange(line, self.seconds, last=True))
        if not self.needs_end_of_input:
            _running.candidate, _running.process = self, process
        return reply

    def _restart(self) -> Process:
        """It started when it was prepared, so a failure now is none of the question's making."""
        try:
            return self._start()[0]
        except (MisbehaviourError, OSError) as error:
            raise MisbehaviourError(
                ENVIRONMENT_FAULT, f"cannot start the candidate: {error}"
            ) from None

    def _start(self) -> tuple[Process, Any]:
        """A process that awaits questions, and what a host says of the function."""
        folder = self._folder_here()
        if self.is_command:
            return Process(shlex.split(self.name), folder, {}, echo=self.shows_stderr), None
        process = Process(_HOST, folder, {_IN_HOST: "1"}, echo=self.shows_stderr)
        order = {"name": self.name, "pickled": self.pickled}
        order_text = json.dumps(order | {"path": [str(folder), *self.search_path]})
        return process, _unwrapped(json.loads(process.exchange(order_text, _LOAD_SECONDS)))

    def _folder_here(self) -> Path:
        """The user's folder, or on another machine a copy of the files needed from it."""
        if self.folder.is_dir():
            return self.folder
        _running.copy = tempfile.TemporaryDirectory(prefix="planecheck-")
        for name, content in self.sources.items():
            source = self.folder / name
            if source.is_relative_to(self.folder) and ".." not in source.parts:
                copy = Path(_running.copy.name, source.relative_to(self.folder))
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
                copy.chmod(0o700)
        return Path(_running.copy.name)

    def _needs_end_of_input(self, question: Document) -> bool:
        start = time.monotonic()
        try:
            self._start()[0].exchange(question.to_json(), self.seconds, last=True)
        except MisbehaviourError as failure:
            return failure.kind != "hang"
        try:
            self._start()[0].exchange(question.to_json(), 1 + 2 * (time.monotonic() - start))
        except MisbehaviourError:
            return True
        return False


def _parsed(line: str) -> Any:
    try:
        value, end = exact_json.decode(line.strip())
    except ValueError:
        raise noise(line) from None
    if end < len(line.strip()):
        raise noise(line)
    return value


def _unwrapped(reply: Mapping[str, Any]) -> Any:
    if "failure" in reply:
        raise MisbehaviourError(*reply["failure"])
    return reply["answer"]
