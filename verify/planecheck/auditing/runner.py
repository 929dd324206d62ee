"""The audit: plan the parts, have them run, and add up the tallies."""

import hashlib
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from planecheck import defaults
from planecheck.auditing import workers
from planecheck.auditing.findings import Result, conclude
from planecheck.auditing.journal import open_journal
from planecheck.auditing.judging import is_users
from planecheck.auditing.plan import Part, plan_families, plan_input
from planecheck.auditing.report import Report
from planecheck.auditing.suite import Suite, code_digest, versions
from planecheck.auditing.surroundings import SurroundingsError
from planecheck.auditing.tally import Tally, lost
from planecheck.claims.catalogue import built_in_claims, by_id, claims_held_by, is_built_in, select
from planecheck.claims.claim import Claim
from planemap.arguments import listed
from planemap.errors import InputError
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import as_plane_graph


@dataclass(frozen=True, kw_only=True)
class Options:
    """What to audit, and where. Only the first five fields bear on the report."""

    max_size: int | None = None
    samples: int = defaults.SAMPLES
    seed: int = 0
    documents: Sequence[Document] | None = None
    # Digests of users' code, by name: a journal is good only while they stay the same.
    user_code: Mapping[str, str] = field(default_factory=dict)
    jobs: int | None = None
    scheduler: str | None = None
    journal: Path | None = None
    progress: Callable[[int, int], None] = lambda done, total: None
    notify: Callable[[str], None] = lambda message: None

    def __post_init__(self) -> None:
        for name, least in ("max_size", 1), ("samples", 0), ("seed", 0), ("jobs", 1):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int) and value >= least):
                raise InputError(f"{name} must be an integer, {least} or more; got {value!r}")


def audit(
    *claims: str | Claim | Sequence[str | Claim],
    max_size: int | None = None,
    samples: int = defaults.SAMPLES,
    seed: int = 0,
    graphs: Any = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Report:
    """Run claims, given as objects or as patterns for the ids of ours; without any, all of ours.

    >>> report = audit("lattice.minimum", max_size=4, samples=0, jobs=1)
    >>> bool(report), report["lattice.minimum"].instances
    (True, 31)

    Each claim meets every instance up to `max_size`, then hard shapes and `samples` seeded
    instances of each of some larger sizes; or else just `graphs`.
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
        samples=samples,
        seed=seed,
        documents=documents,
        jobs=jobs,
        scheduler=scheduler,
    )
    return run_audit(chosen, options)


def run_audit(claims: Sequence[Claim], options: Options) -> Report:
    start = time.perf_counter()
    claims = list(by_id(claims).values())
    if options.documents is None:
        plan = plan_families(claims, options.max_size, options.samples, options.seed)
    else:
        plan = plan_input(claims, options.documents)
    finished = _run_plan(claims, plan, options)
    results = [
        conclude(
            claim,
            ((p, finished[i][claim.id]) for i, p in enumerate(plan) if claim.id in p.claim_ids),
        )
        for claim in claims
    ]
    # A claim that the user's choice of graphs, or of a small audit, left idle is not at fault.
    is_narrowed = options.max_size is not None or options.samples == 0
    idle = {
        result.id: result.reason
        for claim, result in zip(claims, results, strict=True)
        if not (result.instances or result.undecided or result.counterexample)
        and (options.documents is not None or (is_narrowed and _is_our_choice(claim, result)))
    }
    if len(idle) == len(results):
        idle = {}
    return Report(
        claims=tuple(result for result in results if result.id not in idle),
        not_applicable=idle,
        seed=options.seed,
        options=_described(options),
        versions=versions(),
        seconds=round(time.perf_counter() - start, 3),
    )


def _is_our_choice(claim: Claim, result: Result) -> bool:
    """Whether we chose the claim's instances, and no assumption of a user's has thinned them."""
    return is_built_in(claim) or not (is_users(claim) or result.passed_over)


def _run_plan(
    claims: Sequence[Claim], plan: Sequence[Part], options: Options
) -> dict[int, dict[str, Tally]]:
    """The tallies of each part. A claim may lack those after its first counterexample."""
    finished: dict[int, dict[str, Tally]] = {}
    refuted_in: dict[str, int] = {}
    total, done = sum(part.weight for part in plan), 0

    def finish(number: int, tallies: dict[str, Tally]) -> None:
        nonlocal done
        finished[number] = tallies
        for id, tally in tallies.items():
            if tally.counterexample:
                refuted_in[id] = min(number, refuted_in.get(id, number))
        done += plan[number].weight
        options.progress(done, total)

    def work() -> workers.Work:
        for number, part in enumerate(plan):
            if number in finished:
                continue
            if ids := tuple(id for id in part.claim_ids if refuted_in.get(id, number) >= number):
                yield number, replace(part, claim_ids=ids)
            else:
                finish(number, {})

    with ExitStack() as stack:
        journal = None
        if options.journal is not None:
            journal = stack.enter_context(open_journal(options.journal, _identity(claims, options)))
            _resume(journal.finished, plan, finish, refuted_in)
            if finished:
                options.notify(f"{len(finished)} of {len(plan)} parts come from the journal")
        options.progress(done, total)
        results = stack.enter_context(closing(_start(claims, plan, work(), options)))
        try:
            for number, tallies in results:
                if journal is not None and not any(tally.is_lost for tally in tallies.values()):
                    journal.record(number, tallies)
                finish(number, tallies)
        except SurroundingsError as reason:
            resumable = "; the same command resumes from the journal" * (journal is not None)
            options.notify(f"{reason}{resumable}")
            return {n: lost(part, str(reason)) for n, part in enumerate(plan)} | finished
    return finished


def _resume(
    recorded: Mapping[int, dict[str, Tally]],
    plan: Sequence[Part],
    finish: Callable[[int, dict[str, Tally]], None],
    refuted_in: Mapping[str, int],
) -> None:
    # A record lacks the claims that an earlier one refuted. If that one is damaged, both run again.
    for number in sorted(recorded):
        if all(id in recorded[number] or id in refuted_in for id in plan[number].claim_ids):
            finish(number, recorded[number])


def _start(
    claims: Sequence[Claim], plan: Sequence[Part], work: workers.Work, options: Options
) -> workers.Finished:
    if options.scheduler is not None:
        return workers.on_dask(Suite.of(claims, plan), work, options.scheduler, options.notify)
    jobs = options.jobs or workers.available_cores()
    if jobs == 1:
        if options.jobs is None and any(map(is_users, claims)):
            # Even on one core a user's crash should cost no more than a worker.
            with suppress(InputError):
                return workers.in_local_processes(Suite.of(claims, plan), work, jobs)
        return workers.in_this_process(claims, plan, work)
    return workers.in_local_processes(Suite.of(claims, plan), work, jobs)


def _described(options: Options) -> dict[str, Any]:
    if options.documents is None:
        return {"max_size": options.max_size, "samples": options.samples}
    digest = hashlib.sha256()
    for document in options.documents:
        digest.update(document.to_json().encode())
    return {"input_documents": len(options.documents), "input_digest": digest.hexdigest()[:16]}


def _identity(claims: Sequence[Claim], options: Options) -> dict[str, Any]:
    return {
        "versions": versions(),
        "code": code_digest(),
        "claims": [claim.id for claim in claims],
        "options": _described(options) | {"seed": options.seed},
        "user code": dict(options.user_code),
    }
