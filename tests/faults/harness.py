"""Planting a fault in the product's source text, in a process of its own."""

import importlib.abc
import importlib.machinery
import multiprocessing
import os
import signal
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

# The libraries are imported once, by the process from which each fault's is forked.
_PRELOADED = [
    "numpy",
    "networkx",
    "flint",
    "sympy",
    "scipy.special",
    "scipy.sparse.linalg",
    "ortools.sat.python.cp_model",
]
_SECONDS = 240


@dataclass(frozen=True)
class Fault:
    name: str
    module: str
    old: str  # must stand exactly once in the module
    new: str
    refuted_by: tuple[str, ...]


def verdicts_with(fault):
    """The verdict and its reason for each claim that should notice the fault.

    A check that merely crashes has not been seen to judge, so its verdict is "crashed" here.
    """
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOADED)
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(_audit_with, fault).result()


def _audit_with(fault):
    # A fault may loop for ever, or index out of bounds, which only interpreted kernels survive.
    signal.alarm(_SECONDS)
    os.environ["PLANEMAP_KERNELS"] = "python"
    assert fault.module not in sys.modules
    sys.meta_path.insert(0, _Planter(fault))
    importlib.import_module(fault.module)
    import planecheck

    report = planecheck.audit(*fault.refuted_by, jobs=1)
    return {result.id: (_verdict_of(result), result.reason) for result in report.claims}


def _verdict_of(result):
    has_crashed = result.counterexample and result.counterexample["witness"]["kind"] == "error"
    return "crashed" if has_crashed else str(result.verdict)


class _Planter(importlib.abc.MetaPathFinder):
    def __init__(self, fault):
        self.fault = fault

    def find_spec(self, name, path, target=None):
        if name != self.fault.module:
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        source = spec.loader.get_source(name)
        assert source.count(self.fault.old) == 1, f"{self.fault.old!r} must stand once in {name}"
        code = compile(source.replace(self.fault.old, self.fault.new), spec.origin, "exec")
        spec.loader.get_code = lambda _: code
        return spec
