"""Putting one claim to one instance, and reducing an instance that refutes it."""

import dis
import functools
import traceback
from collections.abc import Callable
from pathlib import Path
from types import CodeType
from typing import Any

import numpy as np

from planecheck.claims.claim import Claim
from planecheck.verdict import HOLDS, NotApplicableError, UndecidedError, Verdict, refuted
from planemap.formats.document import Document

# The kind of a witness that shows a broken check, rather than a false statement.
ERROR = "error"


def judge(claim: Claim, instance: Any) -> Verdict:
    """The claim's verdict. Raises `UndecidedError` or `NotApplicableError`, and nothing else."""
    try:
        result: object = claim.check(instance)
    except (UndecidedError, NotApplicableError, KeyboardInterrupt):
        raise
    except AssertionError as failure:
        return refuted("assertion", str(failure) or f"an assertion failed {_place_of(failure)}")
    except BaseException as error:
        return verdict_on_error("the check", error)
    if isinstance(result, Verdict):
        return result
    if isinstance(result, bool | np.bool_):
        return HOLDS if result else refuted("false", "the statement is false here")
    if result is not None:
        kind = type(result).__name__
        return refuted(ERROR, f"the check returned a value of type {kind}, not a bool or a verdict")
    if not _asserts(getattr(claim.check, "__code__", None)):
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


def verdict_on_error(culprit: str, error: BaseException) -> Verdict:
    return refuted(ERROR, f"{culprit} raised {type(error).__name__}: {error} {_place_of(error)}")


def shrink(claim: Claim, instance: Any, verdict: Verdict) -> tuple[Any, Verdict]:
    """Move to a smaller member of the family that also refutes the claim, until none does."""
    smaller: Callable[[Any], Any] = claim.family.smaller or (lambda _: ())
    while True:
        for reduced in smaller(instance):
            try:
                found = judge(claim, reduced)
            except (UndecidedError, NotApplicableError):
                continue
            if not found and is_error(found) == is_error(verdict):
                instance, verdict = reduced, found
                break
        else:
            return instance, verdict


def is_error(verdict: Verdict) -> bool:
    return verdict.witness is not None and verdict.witness.kind == ERROR


def counterexample(claim: Claim, instance: Any, verdict: Verdict) -> Document:
    """The instance with what was wrong, as a case that `replay` runs."""
    return Document(claim.family.to_fields(instance)).updated(
        **verdict.evidence, witness=verdict.witness, claim=claim.id, expected=str(claim.expected)
    )


def _place_of(error: BaseException) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"(in {Path(frame.filename).name}, line {frame.lineno})"
