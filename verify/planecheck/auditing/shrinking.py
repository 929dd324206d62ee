"""Making a counterexample smaller."""

from typing import Any, NamedTuple

from planecheck.auditing.one_instance import CheckRunner, is_error
from planecheck.core.claim import Claim
from planecheck.processes.environment_faults import EnvironmentFaultError, is_interruption
from planecheck.verdict import NotApplicableError, UndecidedError, Verdict

_MOST_HANGS = 12  # each reduction of a hang costs the whole time limit


class Refutation(NamedTuple):
    """An instance, and the false verdict that a claim gave on it."""

    instance: Any
    verdict: Verdict


def shrink(claim: Claim, refutation: Refutation, run: CheckRunner) -> Refutation:
    """Move to a smaller instance that also refutes the claim, again and again.

    The search is greedy. It tries the instances that the family's `smaller` offers for the current
    one, in that order, and takes the first that refutes the claim. Then it starts over from there,
    and never goes back. It skips an instance that the claim is not `about`, and one on which the
    check is undecided or does not apply. It draws nothing at random.

    Invariants:

    - The current instance has refuted the claim, with the current verdict. It is the given
      instance, or was reached from it by `smaller` alone.
    - A false statement is never traded for a broken check (a witness of the kind `ERROR`), nor the
      reverse. The witness may change in any other way.

    It stops at the first of these:

    - No smaller instance refutes the claim. The result is then a local minimum, which need not be
      the family's smallest counterexample.
    - It has reduced a hang `_MOST_HANGS` times, and the current verdict is a hang again.
    - The environment fails, or `smaller` or `about` raises. The current refutation is returned all
      the same, since reducing may rest on the very code that is at fault. Only an interruption is
      passed on.

    There is no other limit: it is for `smaller` to offer no endless chain.
    """
    hangs = 0
    try:
        while True:
            if _is_hang(refutation.verdict):
                hangs += 1
            if hangs > _MOST_HANGS:
                break
            smaller = _first_smaller(claim, refutation, run)
            if smaller is None:
                break
            refutation = smaller
    except Exception as error:
        if is_interruption(error):
            raise
    return refutation


def _first_smaller(claim: Claim, current: Refutation, run: CheckRunner) -> Refutation | None:
    """The first refutation that is one reduction away, or None."""
    if claim.family.smaller is None:
        return None
    for instance in claim.family.smaller(current.instance):
        if claim.about is not None and not claim.about(instance):
            continue
        try:
            verdict = run(claim, instance)
        except EnvironmentFaultError:
            raise
        except (UndecidedError, NotApplicableError):
            continue
        if not verdict and is_error(verdict) == is_error(current.verdict):
            return Refutation(instance, verdict)
    return None


def _is_hang(verdict: Verdict) -> bool:
    return verdict.witness is not None and verdict.witness.kind == "hang"
