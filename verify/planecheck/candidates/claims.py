"""The claims that a candidate fills a role."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from planecheck import defaults
from planecheck.candidates.bug_reports import bug_report, returned_text
from planecheck.candidates.candidate import Candidate
from planecheck.candidates.geometry_roles import GEOMETRY_ROLES
from planecheck.candidates.graph_roles import GRAPH_ROLES
from planecheck.candidates.role import Demand
from planecheck.core.claim import Claim, recorded
from planecheck.core.context import shared
from planecheck.processes.child import MisbehaviourError
from planecheck.verdict import HOLDS, Status, Verdict, refuted
from planemap.arguments import listed
from planemap.errors import InputError

ROLES = GRAPH_ROLES | GEOMETRY_ROLES


def candidate_claims(
    role: str,
    function: str | Callable[..., object] | None = None,
    *,
    command: str | None = None,
    families: Iterable[str] = (),
    time_limit: float = defaults.ANSWER_SECONDS,
) -> list[Claim]:
    """The claims that a function, or a program, fills a role; `audit` and pytest run them.

    >>> [claim.id for claim in candidate_claims("minimal", "networkx:planar_layout")]
    ['candidate.minimal.irreducible']
    """
    candidate = prepare_candidate(role, function, command, time_limit)
    return list(map(recorded, claims_about(candidate, role, families)))


def prepare_candidate(
    role: str, function: str | Callable[..., object] | None, command: str | None, seconds: float
) -> Candidate:
    if not isinstance(role, str) or role not in ROLES:
        raise InputError(f"there is no role {role!r}; choose from {', '.join(ROLES)}")
    if function is not None and command is None:
        candidate = Candidate.from_function(function, seconds)
    elif command is not None and function is None:
        candidate = Candidate.from_command(command, seconds)
    else:
        raise InputError("a role needs either a candidate function or a command, and not both")
    # An ordinary instance, as a program's way with a degenerate one says nothing of its buffers.
    ordinary = ROLES[role].demands(ROLES[role].default_families[-1])[0]
    size = ordinary.family.min_size
    instance = next(filter(ordinary.about, ordinary.family.instances(size, 0, 1)))
    return candidate.prepared(ROLES[role].question(instance))


def claims_about(
    candidate: Candidate, role: str, families: Iterable[str], *, on_input: bool = False
) -> list[Claim]:
    names = [families] if isinstance(families, str) else listed(families, "a list of families")
    for name in names:
        if not isinstance(name, str) or name not in ROLES[role].families:
            choices = ", ".join(ROLES[role].families)
            raise InputError(f"the role {role} has no family {name!r}; choose from {choices}")
    examine = shared(partial(_examine, candidate, role))
    return [
        Claim(
            id=f"candidate.{role}.{name}{demand.suffix}",
            statement=" ".join(f"{candidate.name} {demand.promise}.".split()),
            source="",
            family=demand.family,
            check=partial(_check, examine, demand),
            expected=Status.HOLDS,
            max_size=demand.family.default_size,
            ceiling=max(demand.family.default_size, demand.family.ceiling),
            sample_sizes=demand.family.sample_sizes,
            statistical=demand.statistical,
            about=demand.about,
            bug_report=partial(bug_report, candidate, ROLES[role], demand.family),
        )
        for name in dict.fromkeys(names) or ROLES[role].default_families
        for demand in ROLES[role].demands(name)
        if on_input or not demand.needs_input
    ]


def _check(examine: Callable[[Any], Verdict], demand: Demand, instance: Any) -> Verdict:
    verdict = examine(instance)
    return HOLDS if verdict.witness and verdict.witness.kind in demand.excused else verdict


def _examine(candidate: Candidate, role: str, instance: Any) -> Verdict:
    try:
        whole = answer = candidate.ask(ROLES[role].question(instance))
    except MisbehaviourError as failure:
        verdict = refuted(failure.kind, str(failure))
    else:
        if candidate.is_command and isinstance(whole, Mapping):
            answer = next((whole[key] for key in ROLES[role].keys if key in whole), whole)
        if not (verdict := ROLES[role].judge(instance, answer)):
            verdict = verdict.showing(returned=returned_text(answer, candidate.is_command))
    kind = "command" if candidate.is_command else "candidate"
    return verdict.showing(role=role, **{kind: candidate.name})
