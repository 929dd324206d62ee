"""Surviving a user's claim that crashes the process in which it runs.

Where it can, the audit runs such claims in a process of their own, so that a crash is a verdict.
That process runs this module. It reads the packed claims, and then answers each claim's id and
instance with a verdict or an error. Each message is a pickle, on one line.

With one job the claim runs in the audit's own process, and all that can be saved is the instance.
"""

import base64
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeAlias

import cloudpickle

from planecheck.auditing.one_instance import ERROR, Judge, is_users, judge
from planecheck.core.claim import Claim
from planecheck.core.context import CheckContext, Sampled, current_context
from planecheck.processes.child import (
    ENVIRONMENT_FAULT,
    MisbehaviourError,
    Process,
    end_with_parent,
    take_channels,
)
from planecheck.processes.environment_faults import EnvironmentFaultError, described
from planecheck.processes.packing import unpack
from planecheck.verdict import NotApplicableError, UndecidedError, Verdict, refuted
from planemap.formats.document import Document

_HOST = (sys.executable, "-P", "-m", "planecheck.auditing.crashes")
_NO_TIME_LIMIT = 10**6

# How a check ended, and what it sampled.
_Answer: TypeAlias = tuple[Verdict | Exception, list[Sampled]]


class Isolation:
    """A process for some packed claims. With `echo`, what they print goes to standard error."""

    def __init__(self, packed: bytes, *, echo: bool) -> None:
        self.packed, self._echo = packed, echo
        self._process: Process | None = None

    def judge(self, claim: Claim, instance: Any) -> Verdict:
        """As `judging.judge`, but a user's claim that crashes is refuted."""
        if not is_users(claim):
            return judge(claim, instance)
        try:
            outcome, sampled = self._ask_twice(claim, instance)
        except MisbehaviourError as death:
            return _verdict_on_death(death)
        for what in sampled:
            current_context().record(what)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def crash(self, claim: Claim, instance: Any) -> Verdict | None:
        """The verdict if the check ends its process. None if it does not, or cannot be tried."""
        try:
            self._ask_twice(claim, instance)
        except MisbehaviourError as death:
            return _verdict_on_death(death)
        except EnvironmentFaultError:
            pass
        return None

    def _ask_twice(self, claim: Claim, instance: Any) -> _Answer:
        """A death counts only if a fresh process dies too."""
        try:
            return self._ask(claim, instance)
        except MisbehaviourError:
            return self._ask(claim, instance)

    def _ask(self, claim: Claim, instance: Any) -> _Answer:
        process, self._process = self._process, None
        try:
            question = _encoded((claim.id, instance))
            process = process or self._start()
        except Exception as error:
            raise _not_apart(error) from None
        answer: _Answer = _decoded(process.exchange(question, _NO_TIME_LIMIT))
        self._process = process
        return answer

    def _start(self) -> Process:
        process = Process(_HOST, Path.cwd(), {}, echo=self._echo, who="the check")
        process.exchange(_encoded((sys.path, self.packed)), _NO_TIME_LIMIT)
        return process


def _verdict_on_death(death: MisbehaviourError) -> Verdict:
    if death.kind == ENVIRONMENT_FAULT:
        raise EnvironmentFaultError(str(death))
    return refuted(ERROR, str(death))


def _not_apart(error: Exception) -> EnvironmentFaultError:
    return EnvironmentFaultError(
        f"cannot run the check in a process of its own: {described(error)}"
    )


def _serve() -> None:
    end_with_parent(os.getppid())
    questions, answers = take_channels(printing_to=2)
    sys.path[:], packed = _decoded(questions.readline())
    claims = unpack(packed)
    print("ready", file=answers)
    for line in questions:
        try:
            id, instance = _decoded(line)
            with CheckContext() as context:
                sampled = context.start_recording()
                answer = _encoded((judge(claims[id], instance), sampled))
        except (UndecidedError, NotApplicableError) as reason:
            answer = _encoded((reason, []))
        except Exception as error:
            answer = _encoded((_not_apart(error), []))
        print(answer, file=answers)


def _encoded(value: object) -> str:
    return base64.b64encode(cloudpickle.dumps(value)).decode()


def _decoded(line: str) -> Any:
    return pickle.loads(base64.b64decode(line))


# The descriptor of standard error, which is another while pytest captures it.
real_stderr: ContextVar[int] = ContextVar("real_stderr", default=2)


@contextmanager
def judge_with_last_words() -> Iterator[Judge]:
    """A judge that announces each check to `tail`, which prints the last if this process dies."""
    try:
        tail = subprocess.Popen(
            ["tail", "-n", "1"],
            stdin=subprocess.PIPE,
            stdout=real_stderr.get(),
            bufsize=0,
            start_new_session=True,
        )
    except OSError:
        tail = None
    if tail is None or (pipe := tail.stdin) is None:
        yield judge
        return

    def announcing(claim: Claim, instance: Any) -> Verdict:
        if is_users(claim):
            with suppress(Exception):  # an example may be no member of the family
                case = Document(claim.family.to_fields(instance)).updated(claim=claim.id).to_json()
                pipe.write(f"planecheck's process ended at or after this case: {case}\n".encode())
        return judge(claim, instance)

    with tail:
        try:
            yield announcing
        finally:
            tail.kill()


if __name__ == "__main__":
    _serve()
