"""The audit: plan the parts, have them run, and add up the tallies."""

import hashlib
import math
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from planecheck import defaults
from planecheck.auditing import workers
from planecheck.auditing.budget_schedule import Deepening
from planecheck.auditing.conclusion import ClaimInfo, conclude, set_aside_idle
from planecheck.auditing.journal import Journal, open_journal
from planecheck.auditing.ledger import Ledger
from planecheck.auditing.one_instance import is_users
from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Part, plan_families, plan_input
from planecheck.auditing.schedule import FixedSchedule, Schedule
from planecheck.auditing.suite import Suite, code_digest, versions
from planecheck.claims.catalogue import built_in_claims, by_id, claims_held_by, select
from planecheck.core.claim import Claim
from planecheck.core.context import SamplingOptions
from planecheck.processes.environment_faults import EnvironmentFaultError
from planecheck.reports.report import Report
from planemap.arguments import listed
from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import InputError
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import as_plane_graph

_WEIGHT_WORTH_COMPILING, _SECONDS_WORTH_COMPILING = 2000, 20
_WORKING_SHARE = 0.95  # of a budget; the rest is for ending the workers and writing the reports


@dataclass(frozen=True, kw_only=True)
class Options:
    """What to audit, and where. Only the first six fields bear on the report."""

    max_size: int | None = None
    budget: float | None = None  # seconds, from `started`
    samples: int = defaults.SAMPLES
    seed: int = 0
    documents: Sequence[Document] | None = None
    # Digests of users' code, by name: a journal is good only while they stay the same.
    user_code: Mapping[str, str] = field(default_factory=dict)
    started: float = field(default_factory=time.monotonic)
    jobs: int | None = None
    scheduler: str | None = None
    journal: Path | None = None
    progress: Callable[[float, float], None] = lambda done, total: None
    notify: Callable[[str], None] = lambda message: None

    def __post_init__(self) -> None:
        for name, least in ("max_size", 1), ("samples", 0), ("seed", 0), ("jobs", 1):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int) and value >= least):
                raise InputError(f"{name} must be an integer, {least} or more; got {value!r}")
        budget = self.budget
        if budget is not None and not (isinstance(budget, int | float) and 0 < budget < math.inf):
            raise InputError(f"budget must be a number of seconds, more than 0; got {budget!r}")


def audit(
    *claims: str | Claim | Sequence[str | Claim],
    max_size: int | None = None,
    samples: int = defaults.SAMPLES,
    seed: int = 0,
    graphs: Any = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    budget: float | None = None,
) -> Report:
    """Run claims, given as objects or as patterns for the ids of ours; without any, all of ours.

    >>> report = audit("lattice.minimum", max_size=4, samples=0, jobs=1)
    >>> bool(report), report["lattice.minimum"].instances
    (True, 31)

    Each claim meets every instance up to `max_size`, then hard shapes and `samples` seeded
    instances of each of some larger sizes; or else just `graphs`. With a `budget` of seconds, each
    goes as deep as that allows.
    """
    items = [one for item in claims for one in (item if isinstance(item, list | tuple) else [item])]
    patterns = [item for item in items if isinstance(item, str)]
    chosen = select(built_in_claims().values(), patterns) if patterns or not claims else []
    chosen += claims_held_by(items)
    strays = [item for item in items if not (isinstance(item, str) or claims_held_by(item))]
    if strays or not chosen:
        raise InputError(f"audit takes patterns and claims; got {strays or claims!r}")
    documents = None
    if graphs is not None:
        several = [graphs] if hasattr(graphs, "edges") else listed(graphs, "a list of graphs")
        fields = (graph_fields(as_plane_graph(graph)) for graph in several)
        documents = [Document(each, f"graph {i}") for i, each in enumerate(fields, start=1)]
    options = Options(
        max_size=max_size,
        budget=budget,
        samples=samples,
        seed=seed,
        documents=documents,
        jobs=jobs,
        scheduler=scheduler,
    )
    return run_audit(chosen, options)


class AuditInterrupt(KeyboardInterrupt):
    """Ctrl-C during an audit, with the verdicts so far."""

    def __init__(self, report: Report) -> None:
        super().__init__()
        self.report = report


def run_audit(claims: Sequence[Claim], options: Options) -> Report:
    run = _Run(list(by_id(claims).values()), options)
    try:
        run.work()
    except KeyboardInterrupt:
        raise AuditInterrupt(run.report("the audit was interrupted", partial=True)) from None
    except EnvironmentFaultError as reason:
        resumable = "; the same command resumes from the journal" * (options.journal is not None)
        options.notify(f"{reason}{resumable}")
        return run.report(str(reason), partial=True)
    return run.report("the time ran out")


def run_parts(
    claim: Claim, plan: Sequence[Part], options: Options
) -> Callable[[Part], Tally | None]:
    """Gives each part's tally. Those after a counterexample may have none."""
    (run := _Run([claim], options, plan)).work()
    return lambda part: run.ledger.tally(claim.id, part)


class _Run:
    def __init__(
        self, claims: Sequence[Claim], options: Options, plan: Sequence[Part] | None = None
    ) -> None:
        self._claims, self._options, self._plan = claims, options, plan
        self._subjects = list(map(ClaimInfo.of, claims))
        self.ledger = Ledger()
        self._schedule = self._new_schedule()

    def work(self) -> None:
        options = self._options
        with ExitStack() as stack:
            journal = None
            if options.journal is not None:
                identity = _identity(self._claims, options)
                self._resume(
                    journal := stack.enter_context(open_journal(options.journal, identity))
                )
            self._show_progress()
            for part, tallies in stack.enter_context(closing(self._start())):
                self.ledger.add(part.step, part.index, tallies)
                self._schedule.finish(part)
                if journal is not None:
                    journal.record(part, tallies)
                self._show_progress()

    def report(self, why_unfinished: str, *, partial: bool = False) -> Report:
        results = []
        for claim, subject in zip(self._claims, self._subjects, strict=True):
            history = self.ledger.history(claim.id, self._schedule.steps(claim.id))
            result = conclude(subject, history, why_unfinished)
            if claim.bug_report and (case := result.counterexample) and "claim" in case:
                result = replace(result, bug_report=claim.bug_report(Document(case)))
            is_repeatable = result.counterexample or not result.partial
            repeat = self._schedule.repeat(claim.id) if is_repeatable else None
            results.append(replace(result, repeat=repeat))
        options = _described(self._options)
        claims, idle = set_aside_idle(self._subjects, results, options)
        return Report(
            claims=claims,
            not_applicable=idle,
            seed=self._options.seed,
            options=options | ({"budget": budget} if (budget := self._options.budget) else {}),
            versions=versions(),
            code=code_digest(),
            seconds=round(time.monotonic() - self._options.started, 3),
            partial=partial or any(result.partial for result in results),
        )

    def _new_schedule(self) -> Schedule:
        claims, options = self._claims, self._options
        if self._plan is not None:
            return FixedSchedule(self._plan, self.ledger)
        if options.documents is not None:
            sampling = SamplingOptions(options.seed, options.samples)
            return FixedSchedule(plan_input(claims, options.documents, sampling), self.ledger)
        depth = options.max_size, options.samples, options.seed
        if options.budget is not None:
            return Deepening(claims, self.ledger, *depth)
        return FixedSchedule(plan_families(claims, *depth), self.ledger)

    def _resume(self, journal: Journal) -> None:
        if parts := journal.fill(self.ledger):
            self._options.notify(f"{parts} parts come from the journal")
            self._schedule = self._new_schedule()
        steps = None
        if isinstance(self._schedule, FixedSchedule):
            steps = {claim.id: self._schedule.steps(claim.id) for claim in self._claims}
        journal.announce({"subjects": list(map(vars, self._subjects)), "steps": steps})

    def _show_progress(self) -> None:
        if (budget := self._options.budget) is not None:
            self._options.progress(time.monotonic() - self._options.started, budget)
        elif isinstance(self._schedule, FixedSchedule):
            self._options.progress(self._schedule.weight_done, self._schedule.weight)

    def _start(self) -> workers.Finished:
        claims, options, schedule = self._claims, self._options, self._schedule
        if isinstance(schedule, FixedSchedule):
            is_long = schedule.weight > _WEIGHT_WORTH_COMPILING
        else:
            is_long = (options.budget or 0) > _SECONDS_WORTH_COMPILING
        deadline = NO_DEADLINE
        if options.budget is not None:
            deadline = Deadline(options.started + _WORKING_SHARE * options.budget)
        work = workers.Work(schedule.take, is_long, deadline)
        if options.scheduler is not None:
            suite = Suite.of(claims, is_long)
            return workers.on_dask(suite, work, options.scheduler, options.notify)
        if (jobs := options.jobs or workers.available_cores()) > 1:
            return workers.in_local_processes(Suite.of(claims, is_long), work, jobs)
        # Only a worker can be stopped in mid-check, and may be lost to a user's crash.
        if options.budget or (options.jobs is None and any(map(is_users, claims))):
            with suppress(InputError):
                return workers.in_local_processes(Suite.of(claims, is_long), work, jobs)
        return workers.in_this_process(claims, work)


def _described(options: Options) -> dict[str, Any]:
    if options.documents is None:
        return {"max_size": options.max_size, "samples": options.samples}
    digest = hashlib.sha256()
    for document in options.documents:
        digest.update(document.to_json().encode())
    return {
        "input_documents": len(options.documents),
        "input_digest": digest.hexdigest()[:16],
        "samples": options.samples,
    }


def _identity(claims: Sequence[Claim], options: Options) -> dict[str, Any]:
    return {
        "versions": versions(),
        "code": code_digest(),
        "claims": [claim.id for claim in claims],
        "options": _described(options) | {"seed": options.seed},
        "user code": dict(options.user_code),
    }
