"""Where parts run: in this process, in local worker processes, or on a Dask cluster.

Each way takes numbered parts from an iterator as it has room, and yields their tallies as they end.
"""

import os
import signal
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from itertools import islice
from typing import Any, TypeAlias

from planecheck.auditing.orphans import end_with_parent
from planecheck.auditing.plan import Part
from planecheck.auditing.suite import Suite, is_long
from planecheck.auditing.tally import Tally, run_part
from planecheck.claims.catalogue import by_id
from planecheck.claims.claim import Claim
from planemap.errors import InputError
from planemap.kernels import expect_many_inputs

Work: TypeAlias = Iterator[tuple[int, Part]]
Finished: TypeAlias = Generator[tuple[int, dict[str, Tally]], None, None]

_ATTEMPTS = 3
_CONNECT_SECONDS = 15


def in_this_process(claims: Sequence[Claim], plan: Sequence[Part], work: Work) -> Finished:
    if is_long(plan):
        expect_many_inputs()
    for number, part in work:
        yield number, run_part(part, by_id(claims))


def in_local_processes(suite: Suite, work: Work, jobs: int) -> Finished:
    """Each worker is a pool of its own, so that a death costs only the part that it held."""
    running: dict[Future[dict[str, Tally]], tuple[Any, int, Part]] = {}
    pools: list[Any] = []
    deaths: Counter[int] = Counter()

    def start(pool: Any, number: int, part: Part) -> None:
        future = None
        if pool is not None:
            with suppress(BrokenExecutor):
                future = pool.submit(suite.run, part)
        if future is None:
            pools.append(pool := _new_worker())
            future = pool.submit(suite.run, part)
        running[future] = pool, number, part

    try:
        for number, part in islice(work, jobs):
            start(None, number, part)
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                pool, number, part = running.pop(future)
                if isinstance(future.exception(), BrokenExecutor):
                    deaths[number] += 1
                    if deaths[number] < _ATTEMPTS:
                        start(None, number, part)
                        continue
                yield number, _lost(part) if deaths[number] == _ATTEMPTS else future.result()
                for number, part in islice(work, 1):
                    start(pool, number, part)
    finally:
        for pool in pools:
            pool.shutdown(kill_workers=True)


def on_dask(suite: Suite, work: Work, address: str, notify: Callable[[str], None]) -> Finished:
    """The scheduler itself runs a dead worker's part again."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError("--scheduler needs Dask: install planecheck's extra 'cluster'") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        running: dict[str, tuple[int, Part]] = {}
        finished = as_completed(loop=client.loop)

        def fill() -> None:
            room = 2 * max(sum(client.nthreads().values()), 1) - len(running)
            for number, part in islice(work, max(room, 0)):
                future = client.submit(suite.run_remotely, part, pure=False)
                running[future.key] = number, part
                finished.add(future)

        if not client.nthreads():
            notify(f"waiting for workers to join the scheduler at {address}")
        fill()
        for future in finished:
            number, part = running.pop(future.key)
            is_lost = isinstance(future.exception(), KilledWorker)
            yield number, _lost(part) if is_lost else future.result()
            fill()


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


def _lost(part: Part) -> dict[str, Tally]:
    reason = f"every worker that took a part of size {part.size} died"
    return {id: Tally(undecided=1, undecided_because=reason, is_lost=True) for id in part.claim_ids}
