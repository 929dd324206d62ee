"""Where parts run: in this process, in local worker processes, or on a Dask cluster.

Each way takes parts as it has room, and yields them with their tallies as they end. It drops what
still runs at the deadline, and raises `EnvironmentFaultError` if it cannot go on.
"""

import logging
import os
import signal
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, TypeAlias

from planecheck.auditing.crashes import judge_with_last_words
from planecheck.auditing.one_instance import is_users, judge
from planecheck.auditing.part import Tally, lost, run_part
from planecheck.auditing.plan import Part
from planecheck.auditing.suite import Suite
from planecheck.claims.catalogue import by_id
from planecheck.core.claim import Claim
from planecheck.processes.child import end_with_parent
from planecheck.processes.environment_faults import EnvironmentFaultError, described
from planecheck.verdict import Verdict
from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import InputError
from planemap.kernels import expect_many_inputs

Finished: TypeAlias = Generator[tuple[Part, dict[str, Tally]], None, None]

_ATTEMPTS = 3
_CONNECT_SECONDS = 15
# After so long without a result the scheduler is asked whether it is there, and must answer.
_QUIET_SECONDS, _ANSWER_SECONDS = 2, 120


@dataclass(frozen=True)
class Work:
    take: Callable[[], Part | None]  # may have more to give once a part has ended
    is_long: bool
    deadline: Deadline = NO_DEADLINE

    def parts(self, most: int | None = None) -> Iterator[Part]:
        """The parts that can start now, as long as there is time."""
        return islice(self._parts_in_time(), most)

    def _parts_in_time(self) -> Iterator[Part]:
        while not self.deadline.has_passed():
            part = self.take()
            if part is None:
                return
            yield part

    def seconds_to_wait(self) -> float:
        """How long to wait for a result before looking around again."""
        return min(self.deadline.left(), _QUIET_SECONDS)


class _TimeIsUp(KeyboardInterrupt):
    """As an interruption it is no claim's fault."""


def in_this_process(claims: Sequence[Claim], work: Work) -> Finished:
    if work.is_long:
        expect_many_inputs()
    with judge_with_last_words() if any(map(is_users, claims)) else nullcontext(judge) as judging:

        def in_time(claim: Claim, instance: Any) -> Verdict:
            if work.deadline.has_passed():
                raise _TimeIsUp
            return judging(claim, instance)

        chosen = judging if work.deadline == NO_DEADLINE else in_time
        with suppress(_TimeIsUp):
            for part in work.parts():
                yield part, run_part(part, by_id(claims), chosen)


def in_local_processes(suite: Suite, work: Work, jobs: int) -> Finished:
    """Each worker is a pool of its own, so that a death costs only the part that it held."""
    running: dict[Future[dict[str, Tally]], tuple[Any, Part, int]] = {}
    pools: list[Any] = []
    idle: list[Any] = [None] * jobs

    def start(pool: Any, part: Part, deaths: int) -> None:
        future = None
        if pool is not None:
            with suppress(BrokenExecutor):
                future = pool.submit(suite.run, part, isolated=deaths > 0)
        if future is None:
            try:
                pools.append(pool := _new_worker())
                future = pool.submit(suite.run, part, isolated=deaths > 0)
            except (OSError, RuntimeError, MemoryError) as error:
                reason = f"cannot start a worker: {described(error)}; one job needs none"
                raise EnvironmentFaultError(reason) from None
        running[future] = pool, part, deaths

    try:
        while not work.deadline.has_passed():
            for part in work.parts(len(idle)):
                start(idle.pop(), part, 0)
            if not running:
                break
            for future in wait(running, work.seconds_to_wait(), FIRST_COMPLETED).done:
                pool, part, deaths = running.pop(future)
                has_died = isinstance(future.exception(), BrokenExecutor)
                if has_died and deaths + 1 < _ATTEMPTS:
                    start(None, part, deaths + 1)
                else:
                    idle.append(pool)
                    yield part, _killed(part) if has_died else future.result()
    finally:
        for pool in pools:
            pool.shutdown(kill_workers=True)


def on_dask(suite: Suite, work: Work, address: str, notify: Callable[[str], None]) -> Finished:
    """The scheduler itself runs a dead worker's part again."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: install planecheck's extra 'cluster'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    running: dict[str, Part] = {}
    finished: SimpleQueue[Any] = SimpleQueue()

    def fill() -> int:
        with _talking_to(address):
            threads: int = sum(client.nthreads(callback_timeout=_ANSWER_SECONDS).values())
            for part in work.parts(max(2 * max(threads, 1) - len(running), 0)):
                future = client.submit(suite.run_remotely, part, pure=False)
                running[future.key] = part
                future.add_done_callback(finished.put)
        return threads

    # The client logs tracebacks of a closed connection, and of its attempt to reconnect.
    for log in (logs := [logging.getLogger(f"distributed.{n}") for n in ("client", "batched")]):
        log.addFilter(_has_no_traceback)
    try:
        if not fill():
            notify(f"waiting for workers to join the scheduler at {address}")
        while running and not work.deadline.has_passed():
            with suppress(Empty):
                future = finished.get(timeout=work.seconds_to_wait())
                part = running.pop(future.key)
                with _talking_to(address):
                    failure = future.exception() if future.status == "error" else None
                    tallies = None if failure else future.result(_ANSWER_SECONDS)
                if failure and not isinstance(failure, KilledWorker):
                    raise failure
                yield part, tallies or _killed(part)
            fill()
    finally:
        with suppress(Exception):
            client.close()
        for log in logs:
            log.removeFilter(_has_no_traceback)


def _has_no_traceback(record: logging.LogRecord) -> bool:
    return not record.exc_info


@contextmanager
def _talking_to(address: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # which one depends on the moment, and on Dask's version
        reason = f"the Dask scheduler at {address} was lost ({type(error).__name__})"
        raise EnvironmentFaultError(reason) from None


def available_cores() -> int:
    from loky import cpu_count

    return int(cpu_count())


def _new_worker() -> Any:
    from loky import ProcessPoolExecutor

    # loky would take the solver and the compiler, which load late, for a leak.
    environment = {"LOKY_MAX_MEMORY_LEAK_SIZE": "2e9"}
    return ProcessPoolExecutor(1, initializer=_serve, initargs=(os.getpid(),), env=environment)


def _serve(parent: int) -> None:
    end_with_parent(parent)
    # Ctrl-C is the parent's business.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # What a user's claim prints must not mix with the results.
    os.dup2(2, 1)


def _killed(part: Part) -> dict[str, Tally]:
    return lost(part, f"every worker that took a part of size {part.size} died")
