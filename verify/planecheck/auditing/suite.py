"""The claims of one audit, packed so that any worker can run them."""

import functools
import hashlib
import pickle
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import cloudpickle

import planecheck
import planemap
from planecheck.auditing.plan import Part
from planecheck.auditing.tally import Tally, run_part
from planecheck.claims.catalogue import built_in_claims, by_id, is_built_in
from planecheck.claims.claim import Claim
from planemap.errors import InputError
from planemap.kernels import expect_many_inputs

_LIBRARIES = ("planecheck", "ortools", "sympy", "python-flint", "networkx", "numpy", "numba")
_WORTH_COMPILING = 2000  # the weight of a plan


@dataclass(frozen=True)
class Suite:
    """Our claims travel by id, and a user's by value."""

    pickled: bytes
    code: str
    is_long: bool

    @classmethod
    def of(cls, claims: Sequence[Claim], plan: Sequence[Part]) -> "Suite":
        packed = [claim.id if is_built_in(claim) else claim for claim in claims]
        try:
            pickled = cloudpickle.dumps(packed)
        except (TypeError, pickle.PicklingError) as error:
            raise InputError(
                f"the claims cannot be sent to workers ({error}); use one job"
            ) from None
        return cls(pickled, code_digest(), is_long(plan))

    def run(self, part: Part) -> dict[str, Tally]:
        if self.is_long:
            expect_many_inputs()
        return run_part(part, _unpack(self.pickled))

    def run_remotely(self, part: Part) -> dict[str, Tally]:
        if self.code != code_digest():
            raise InputError("a worker has another version of planecheck; install the same on all")
        return self.run(part)


def is_long(plan: Sequence[Part]) -> bool:
    return sum(part.weight for part in plan) > _WORTH_COMPILING


@functools.cache
def code_digest() -> str:
    """Changes with any line of either package."""
    digest = hashlib.sha256()
    for package in planemap, planecheck:
        for source in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def versions() -> dict[str, str]:
    python = ".".join(map(str, sys.version_info[:3]))
    return {name: version(name) for name in _LIBRARIES} | {"python": python}


@functools.lru_cache(maxsize=1)
def _unpack(pickled: bytes) -> dict[str, Claim]:
    packed = pickle.loads(pickled)
    return by_id(built_in_claims()[item] if isinstance(item, str) else item for item in packed)
