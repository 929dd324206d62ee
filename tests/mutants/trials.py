"""Putting a mutant to the default audit, and one of the verifier to its tests as well.

The audit is cut into pieces. One run with probes shows which pieces reach each mutant's statement,
and what they cost. A mutant then faces those, the cheapest first, as far as its seconds go. So
whatever catches it here catches it in a whole audit, and the score is a lower bound.
"""

import builtins
import importlib
import io
import resource
import signal
import sys
import time
from concurrent.futures import BrokenExecutor
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from faults.harness import in_a_fresh_process, rewrite_on_import
from mutants.changes import ROOT, with_probes

SURVIVED = "survived"
_VERIFIER_TESTS = [
    "checkers/test_*.py",
    "solvers/test_*.py",
    "subjects/*/models/test_*.py",
    "subjects/*/judges/test_*.py",
    "subjects/*/test_judges.py",
]
_LARGEST_SAMPLE = 3000  # kernels are interpreted here
_MOST_BYTES = 4 << 30


@dataclass(frozen=True)
class Piece:
    """Some claims on one part of the audit, or one file of tests."""

    work: tuple | str  # the fields of a part, or a path
    seconds: float
    reaches: frozenset


def survey(mutants, share, shares):
    """One share of the pieces. None of them may fail."""
    return in_a_fresh_process(_survey, mutants, share, shares)


def _survey(mutants, share, shares):
    builtins.REACHED = reached = set()
    by_module = groupby(sorted(mutants, key=lambda m: m.module), lambda m: m.module)
    rewrites = {module: partial(with_probes, mutants=list(own)) for module, own in by_module}
    rewrite_on_import(rewrites)
    pieces = []
    for work in _works()[share::shares]:
        _forget_shared_facts()
        reached.clear()
        start = time.process_time()
        if outcome := _run(work):
            raise RuntimeError(f"without any mutant: {outcome}")
        pieces.append(Piece(work, time.process_time() - start, frozenset(reached)))
    return pieces


def _works():
    from planecheck import defaults
    from planecheck.auditing.plan import plan_families
    from planecheck.claims.catalogue import built_in_claims

    claims = built_in_claims()
    sound = [claim for claim in claims.values() if claim.expected == "holds"]
    works = []
    for part in plan_families(sound, None, defaults.SAMPLES, 0):
        by_module = sorted((claims[id].check.__module__, id) for id in part.claim_ids)
        for _, own in groupby(by_module, lambda pair: pair[0]):
            piece = replace(part, claim_ids=tuple(id for _, id in own), stage=str(part.stage))
            works += [tuple(vars(piece).values())] * (part.size <= _LARGEST_SAMPLE)
    for pattern in _VERIFIER_TESTS:
        works += map(str, sorted((ROOT / "tests" / "planecheck").glob(pattern)))
    return works


def _forget_shared_facts():
    """A piece must reach by itself what an earlier one left in a cache."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("planemap.", "planecheck.")) and not name.endswith(".catalogue"):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def _run(work):
    """What noticed a fault, or None."""
    if isinstance(work, str):
        import pytest

        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            code = pytest.main([work, "-xq", "-p", "no:cacheprovider", "-p", "no:xdist"])
        return f"tests: {work.removeprefix(f'{ROOT}/')}" if code else None
    from planecheck.auditing.conclusion import ClaimInfo, conclude
    from planecheck.auditing.part import run_part
    from planecheck.auditing.plan import Part
    from planecheck.claims.catalogue import built_in_claims

    part, claims = Part(*work), built_in_claims()
    found = []
    for id, tally in run_part(part, claims).items():
        if case := conclude(ClaimInfo.from_claim(claims[id]), [(part.step, tally)]).counterexample:
            found.append(f"{'crashed' if case['witness']['kind'] == 'error' else 'refuted'}: {id}")
        elif tally.undecided:
            found.append(f"undecided: {id}")
    return max(found, key=lambda outcome: outcome.startswith("refuted"), default=None)


def outcome_of(mutant, pieces, seconds):
    """`survived`, or how it was caught: refuted, crashed, undecided, hung or by the tests."""
    reaching = sorted((p for p in pieces if mutant.name in p.reaches), key=lambda p: p.seconds)
    audit = _within(seconds, [piece for piece in reaching if not isinstance(piece.work, str)])
    tests = _within(seconds, [piece for piece in reaching if isinstance(piece.work, str)])
    faced = audit if mutant.is_algorithm else sorted(audit + tests, key=lambda p: p.seconds)
    if not faced:
        return f"{SURVIVED}: not reached"
    try:
        return in_a_fresh_process(_face, mutant, [(p.work, p.seconds) for p in faced])
    except BrokenExecutor:
        return "hung: or its process died"


def _within(seconds, pieces):
    """As many as fit, taken in turn from each group of claims, so that all groups get a share."""
    turns, taken = {}, []
    for piece in pieces:
        group = piece.work if isinstance(piece.work, str) else piece.work[0][0].partition(".")[0]
        turns[group] = turns.get(group, 0) + piece.seconds
        taken.append((turns[group], piece))
    chosen = []
    for _, piece in sorted(taken, key=lambda turn: turn[0]):
        if seconds > 0:
            chosen.append(piece)
            seconds -= piece.seconds
    return chosen


def _face(mutant, works):
    resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    rewrite_on_import({mutant.module: mutant.planted})
    for work, seconds in works:
        # The timer counts processor time, so a busy machine does not make a mutant look hung.
        signal.setitimer(signal.ITIMER_PROF, 6 + 5 * seconds)
        try:
            # Before pytest, whose own import hook would load the true source.
            importlib.import_module(mutant.module)
            if outcome := _run(work):
                return outcome
        except Exception as error:
            return f"crashed: {type(error).__name__} on import"
    return SURVIVED
