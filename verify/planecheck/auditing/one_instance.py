"""Putting one claim to one instance, and reducing an instance that refutes it."""

import dis
import functools
import inspect
from collections.abc import Callable
from types import CodeType
from typing import Any, TypeAlias

import numpy as np

from planecheck.core.claim import Check, Claim
from planecheck.processes.environment_faults import (
    EnvironmentFaultError,
    described,
    is_environment_fault,
    is_interruption,
    is_pytest_skip,
    place_of,
)
from planecheck.verdict import HOLDS, NotApplicableError, UndecidedError, Verdict, refuted
from planemap.formats.document import Document

# The kind of a witness that shows a broken check, rather than a false statement.
ERROR = "error"
_MOST_HANGS = 12  # each reduction of a hang costs the whole time limit

Judge: TypeAlias = Callable[[Claim, Any], Verdict]


def judge(claim: Claim, instance: Any) -> Verdict:
    """The claim's verdict. Raises `UndecidedError`, `NotApplicableError` or an interruption."""
    copy_for_check = claim.family.copy_for_check
    try:
        result: object = claim.check(copy_for_check(instance) if copy_for_check else instance)
    except (UndecidedError, NotApplicableError):
        raise
    except AssertionError as failure:
        return refuted("assertion", str(failure) or f"an assertion failed {place_of(failure)}")
    except BaseException as error:
        if isinstance(error, TypeError) and (wanted := further_arguments(claim.check)):
            reason = f"the check takes {wanted[0].name!r}, which only pytest can supply"
            raise UndecidedError(reason) from None
        return verdict_on_error("the check", error)
    if isinstance(result, Verdict):
        return result
    if isinstance(result, bool | np.bool_):
        return HOLDS if result else refuted("false", "the statement is false here")
    if result is not None:
        kind = type(result).__name__
        return refuted(ERROR, f"the check returned a value of type {kind}, not a bool or a verdict")
    layers = claim.check, inspect.unwrap(claim.check)
    if not any(_asserts(getattr(layer, "__code__", None)) for layer in layers):
        return refuted(
            ERROR, "the check returned nothing and asserts nothing; is `return` missing?"
        )
    return HOLDS


@functools.cache
def _asserts(code: CodeType | None) -> bool:
    """Whether a function can fail other than by its result, as a test does."""
    return code is not None and (
        any(step.opname == "RAISE_VARARGS" for step in dis.get_instructions(code))
        or any(name == "raises" or "assert" in name for name in code.co_names)
    )


def further_arguments(check: Check) -> list[inspect.Parameter]:
    """What a check needs after the instance: fixtures and parameters."""
    try:
        parameters = list(inspect.signature(check, follow_wrapped=False).parameters.values())
    except ValueError:
        return []
    named = (p for p in parameters[1:] if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD))
    return [parameter for parameter in named if parameter.default is parameter.empty]


def is_users(claim: Claim) -> bool:
    """Whether the check is someone else's code. One about a candidate is ours."""
    function = claim.check.func if isinstance(claim.check, functools.partial) else claim.check
    return claim.tabulates or not str(getattr(function, "__module__", "")).startswith("planecheck.")


def verdict_on_error(culprit: str, error: BaseException) -> Verdict:
    """A refutation, if the error is the culprit's own. Otherwise this raises."""
    if is_interruption(error):
        raise error
    if is_pytest_skip(error):
        raise EnvironmentFaultError(f"{culprit} was skipped: {error}") from error
    if is_environment_fault(error):
        raise EnvironmentFaultError(f"{culprit} could not run: {described(error)}") from None
    return refuted(ERROR, f"{culprit} raised {described(error)}")


def shrink(claim: Claim, instance: Any, verdict: Verdict, judge: Judge) -> tuple[Any, Verdict]:
    """Move to a smaller member of the family that also refutes the claim, until none does."""
    smaller: Callable[[Any], Any] = claim.family.smaller or (lambda _: ())
    hangs = 0
    try:
        while (hangs := hangs + _is_hang(verdict)) <= _MOST_HANGS:
            for reduced in filter(claim.about or (lambda _: True), smaller(instance)):
                try:
                    found = judge(claim, reduced)
                except EnvironmentFaultError:
                    raise
                except (UndecidedError, NotApplicableError):
                    continue
                if not found and is_error(found) == is_error(verdict):
                    instance, verdict = reduced, found
                    break
            else:
                break
    except Exception as error:
        if is_interruption(error):
            raise
    # The refutation stands after an error too: reducing may rest on the very code that is at fault.
    return instance, verdict


def _is_hang(verdict: Verdict) -> bool:
    return verdict.witness is not None and verdict.witness.kind == "hang"


def is_error(verdict: Verdict) -> bool:
    return verdict.witness is not None and verdict.witness.kind == ERROR


def counterexample(claim: Claim, instance: Any, size: int, verdict: Verdict) -> Document:
    """The instance with what was wrong, as a case that `replay` runs."""
    fields = claim.family.to_fields(instance)
    # A user's member that is no literal is found again in the listing of its size.
    return Document(fields | {"size": size} if "member" in fields else fields).updated(
        **verdict.evidence, witness=verdict.witness, claim=claim.id, expected=str(claim.expected)
    )
