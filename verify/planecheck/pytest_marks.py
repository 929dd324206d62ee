"""Finding the claims in a value of a test module, with the marks that stand above them."""

from __future__ import annotations

from typing import Any, NamedTuple

import pytest

from planecheck.core.claim import Claim

_MARK_DECORATOR = type(pytest.mark.skip)  # pytest 6 does not export the class


class MarkedClaim(NamedTuple):
    claim: Claim
    marks: tuple[pytest.Mark, ...] = ()
    is_in_a_collection: bool = False  # then the value's name alone does not tell it from others


def marked_claims(value: Any, depth: int = 4) -> list[MarkedClaim]:
    """The claims that the value is or holds, in lists and dictionaries nested up to this depth."""
    # `isinstance` would wake any lazy proxy that a user's module holds.
    if type(value) is Claim:
        return [MarkedClaim(value)]
    if type(value) is _MARK_DECORATOR:
        return _claims_under_a_mark(value, depth)
    if depth == 0 or type(value) not in (list, tuple, dict):
        return []
    members = value.values() if type(value) is dict else value
    claims = []
    for member in members:
        claims += marked_claims(member, depth - 1)
    return [marked._replace(is_in_a_collection=True) for marked in claims]


def _claims_under_a_mark(decorator: pytest.MarkDecorator, depth: int) -> list[MarkedClaim]:
    """A claim is no function, so a mark above it does not decorate it. The mark keeps the claim as
    its last argument instead, and the two are taken apart again here."""
    # The first two arguments of `parametrize` are its own, though they may well be claims.
    own_arguments = 2 if decorator.name == "parametrize" else 0
    if len(decorator.args) <= own_arguments:
        return []
    *arguments, decorated = decorator.args
    claims = marked_claims(decorated, depth)
    if not claims:
        return []
    mark = getattr(pytest.mark, decorator.name).with_args(*arguments, **decorator.kwargs).mark
    return [marked._replace(marks=(*marked.marks, mark)) for marked in claims]
