"""The claims of one audit, packed so that any worker can run them."""

import functools
import gc
import hashlib
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import planecheck
import planemap
from planecheck.auditing.crashes import Isolation
from planecheck.auditing.one_instance import judge
from planecheck.auditing.part import Tally, lost, run_part
from planecheck.auditing.plan import Part
from planecheck.core.claim import Claim
from planecheck.processes.environment_faults import described, is_environment_fault
from planecheck.processes.packing import pack, unpack
from planemap.errors import InputError
from planemap.kernels import expect_many_inputs

_LIBRARIES = ("planecheck", "ortools", "sympy", "python-flint", "networkx", "numpy", "numba")
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

# Each thread keeps its last process for users' claims, since starting one takes a while.
_running = threading.local()


@dataclass(frozen=True)
class Suite:
    packed: bytes
    code: str
    is_long: bool

    @classmethod
    def of(cls, claims: Sequence[Claim], is_long: bool) -> "Suite":
        return cls(pack(claims), code_digest(), is_long)

    def run(self, part: Part, *, isolated: bool) -> dict[str, Tally]:
        """If `isolated`, users' claims run in a process of their own, which they may crash."""
        if self.is_long:
            expect_many_inputs()
        # Most objects are those of the libraries, which no search for garbage will ever free.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        try:
            claims = unpack(self.packed)
        except Exception as error:
            if not is_environment_fault(error):
                raise
            return lost(part, f"a worker cannot load the claims: {described(error)}")
        return run_part(part, claims, self._isolation().judge if isolated else judge)

    def run_remotely(self, part: Part) -> dict[str, Tally]:
        if self.code != code_digest():
            raise InputError("a worker has another version of planecheck; install the same on all")
        # The scheduler would hand a part that crashes to one worker after another.
        return self.run(part, isolated=True)

    def _isolation(self) -> Isolation:
        isolation: Isolation | None = getattr(_running, "isolation", None)
        if isolation is None or isolation.packed != self.packed:
            isolation = _running.isolation = Isolation(self.packed, echo=True)
        return isolation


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
    return {name: _version(name) for name in _LIBRARIES} | {"python": python}


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return "missing"
