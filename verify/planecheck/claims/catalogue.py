"""Finding claims, both the built-in ones and those in a user's module, and selecting by id."""

import functools
import pkgutil
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from importlib import import_module
from types import ModuleType
from typing import Any

import planecheck.claims
from planecheck.core.claim import Claim
from planemap.errors import InputError


@functools.cache
def built_in_claims() -> dict[str, Claim]:
    """Return the claims of every module of this package, by id, and sorted by group."""
    claims = []
    for module in pkgutil.walk_packages(planecheck.claims.__path__, "planecheck.claims."):
        claims += claims_in(import_module(module.name))
    return by_id(sorted(claims, key=_group_of))


def _group_of(claim: Claim) -> str:
    """Return the first word of the id: `lattice.flips` is in the group `lattice`."""
    return claim.id.partition(".")[0]


def claims_in(module: ModuleType) -> list[Claim]:
    """Return the claims that a module holds under a name, alone or in lists or dictionaries."""
    values = [value for name, value in vars(module).items() if not name.startswith("__")]
    return claims_held_by(values)


def claims_held_by(value: Any, depth: int = 4) -> list[Claim]:
    """Return the claims in a value, looking into `depth` levels of lists, tuples and dicts."""
    # `isinstance` would wake any lazy proxy that a user's module holds.
    if type(value) is Claim:
        return [value]
    if depth == 0 or type(value) not in (list, tuple, dict):
        return []
    members = value.values() if type(value) is dict else value
    return [claim for member in members for claim in claims_held_by(member, depth - 1)]


def is_built_in(claim: Claim) -> bool:
    """Whether this very claim is in the catalogue. A user's claim may have the same id."""
    module = getattr(claim.check, "__module__", None) or ""
    return module.startswith("planecheck.claims.") and built_in_claims().get(claim.id) is claim


def by_id(claims: Iterable[Claim]) -> dict[str, Claim]:
    """Index the claims by id. Two different claims with one id raise `InputError`."""
    index: dict[str, Claim] = {}
    for claim in claims:
        if claim.id in index and index[claim.id] is not claim:
            raise InputError(f"two claims have the id {claim.id!r}")
        index[claim.id] = claim
    return index


def select(claims: Iterable[Claim], patterns: Sequence[str]) -> list[Claim]:
    """Return the claims whose ids match a pattern, such as `lattice.*` or just `lattice`.

    Without patterns, all claims are returned. A pattern that matches none raises `InputError`.
    """
    claims = list(claims)
    if not patterns:
        return claims
    for pattern in patterns:
        if not any(_matches(claim, pattern) for claim in claims):
            groups = ", ".join(dict.fromkeys(map(_group_of, claims)))
            raise InputError(f"no claim matches {pattern!r}; ids begin with {groups}")
    return [claim for claim in claims if any(_matches(claim, pattern) for pattern in patterns)]


def _matches(claim: Claim, pattern: str) -> bool:
    return fnmatchcase(claim.id, pattern) or fnmatchcase(claim.id, f"{pattern}.*")
