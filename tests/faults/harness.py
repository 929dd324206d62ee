"""Planting a fault in the product's source text, in a process of its own."""

import gc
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
    "pysat.solvers",
    "cloudpickle",
    "filelock",
    "psutil",
    "pytest",
    "rich.console",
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
    return in_a_fresh_process(_audit_with, fault)


def in_a_fresh_process(function, *arguments):
    """Call a function where none of the product is imported yet."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOADED)
    with ProcessPoolExecutor(1, context, _interpret_kernels) as pool:
        return pool.submit(function, *arguments).result()


def _interpret_kernels():
    gc.freeze()  # a search for garbage would copy every page that the fork shares
    gc.set_threshold(50_000)
    # A fault may index out of bounds, and its compiled form must never reach the cache.
    os.environ.update(PLANEMAP_KERNELS="python", NUMBA_DISABLE_JIT="1")


def rewrite_on_import(rewrites):
    """For each module's name, a function from its source text to the text or tree to run."""
    assert not rewrites.keys() & sys.modules.keys()
    sys.meta_path.insert(0, _Planter(rewrites))


def _audit_with(fault):
    def planted(source):
        assert source.count(fault.old) == 1, f"{fault.old!r} must stand once in {fault.module}"
        return source.replace(fault.old, fault.new)

    signal.alarm(_SECONDS)  # a fault may loop for ever
    rewrite_on_import({fault.module: planted})
    importlib.import_module(fault.module)
    return verdicts_of(*fault.refuted_by)


def verdicts_of(*patterns, **options):
    import planecheck

    report = planecheck.audit(*patterns, jobs=1, **options)
    return {result.id: (_verdict_of(result), result.reason) for result in report.claims}


def _verdict_of(result):
    has_crashed = result.counterexample and result.counterexample["witness"]["kind"] == "error"
    return "crashed" if has_crashed else str(result.verdict)


class _Planter(importlib.abc.MetaPathFinder):
    def __init__(self, rewrites):
        self.rewrites = rewrites

    def find_spec(self, name, path, target=None):
        if name not in self.rewrites:
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        code = compile(self.rewrites[name](spec.loader.get_source(name)), spec.origin, "exec")
        spec.loader.get_code = lambda _: code
        return spec
