"""Finding claims: ours, and those in a user's module."""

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
    """The claims of every module of this package, by id, grouped by the id's first word."""
    modules = pkgutil.walk_packages(planecheck.claims.__path__, "planecheck.claims.")
    found = [claim for module in modules for claim in claims_in(import_module(module.name))]
    return by_id(sorted(found, key=lambda claim: claim.id.partition(".")[0]))


def claims_in(module: ModuleType) -> list[Claim]:
    """The claims that a module holds under a name, alone or in lists or dictionaries."""
    return claims_held_by([value for name, value in vars(module).items() if name[:2] != "__"])


def claims_held_by(value: Any, depth: int = 4) -> list[Claim]:
    # `isinstance` would wake any lazy proxy that a user's module holds.
    if type(value) is Claim:
        return [value]
    if depth == 0 or type(value) not in (list, tuple, dict):
        return []
    members = value.values() if type(value) is dict else value
    return [claim for member in members for claim in claims_held_by(member, depth - 1)]


def is_built_in(claim: Claim) -> bool:
    module = getattr(claim.check, "__module__", None) or ""
    return module.startswith("planecheck.claims.") and built_in_claims().get(claim.id) is claim


def by_id(claims: Iterable[Claim]) -> dict[str, Claim]:
    found: dict[str, Claim] = {}
    for claim in claims:
        if found.setdefault(claim.id, claim) is not claim:
            raise InputError(f"two claims have the id {claim.id!r}")
    return found


def select(claims: Iterable[Claim], patterns: Sequence[str]) -> list[Claim]:
    """The claims whose ids match a pattern, as `lattice.*` or just `lattice`; all, without any."""
    claims = list(claims)
    for pattern in patterns:
        if not any(_matches(claim, pattern) for claim in claims):
            groups = ", ".join(dict.fromkeys(claim.id.partition(".")[0] for claim in claims))
            raise InputError(f"no claim matches {pattern!r}; ids begin with {groups}")
    return [c for c in claims if not patterns or any(_matches(c, pattern) for pattern in patterns)]


def _matches(claim: Claim, pattern: str) -> bool:
    return fnmatchcase(claim.id, pattern) or fnmatchcase(claim.id, f"{pattern}.*")
