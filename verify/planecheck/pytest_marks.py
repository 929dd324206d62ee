"""Finding the claims in a test module's value, with the marks that stand above them."""

from typing import Any, NamedTuple

import pytest

from planecheck.core.claim import Claim


class Found(NamedTuple):
    claim: Claim
    marks: tuple[pytest.Mark, ...] = ()
    is_listed: bool = False


def marked_claims(value: Any, depth: int = 4) -> list[Found]:
    """pytest takes a claim for no function, so a mark above it keeps it as one more argument."""
    if type(value) is Claim:
        return [Found(value)]
    if type(value) is pytest.MarkDecorator:
        # The first two arguments of `parametrize` are its own, though they may well be claims.
        if len(value.args) <= (2 if value.name == "parametrize" else 0):
            return []
        if not (inside := marked_claims(value.args[-1], depth)):
            return []
        mark = getattr(pytest.mark, value.name).with_args(*value.args[:-1], **value.kwargs).mark
        return [found._replace(marks=(*found.marks, mark)) for found in inside]
    if depth == 0 or type(value) not in (list, tuple, dict):
        return []
    members = value.values() if type(value) is dict else value
    inside = [found for member in members for found in marked_claims(member, depth - 1)]
    return [found._replace(is_listed=True) for found in inside]
