"""Run a function over arrays as plain Python, or compiled by Numba once that pays.

Importing Numba and compiling take seconds, which a small input never wins back. A kernel is
therefore interpreted until it meets a large array or has used up its patience. Both ways must
give the same result, so a kernel widens int32 values with `int()` before it multiplies them.

The environment variable PLANEMAP_KERNELS, set to `python` or `compiled`, forces one way.
"""

import functools
import hashlib
import logging
import os
import time
import types
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt

Ints: TypeAlias = npt.NDArray[np.int32]
Longs: TypeAlias = npt.NDArray[np.int64]
Bytes: TypeAlias = npt.NDArray[np.int8]
Flags: TypeAlias = npt.NDArray[np.bool_]

_P = ParamSpec("_P")
_R = TypeVar("_R")
_F = TypeVar("_F", bound=Callable[..., Any])

_LARGE_ARRAY = 50_000
_FORCED = os.environ.get("PLANEMAP_KERNELS")
_patience_seconds = 1.0
_subroutines: set[Callable[..., Any]] = set()


class Kernel(Generic[_P, _R]):
    """A function that decides at each call whether to run compiled."""

    compiled_count = 0  # in this process

    def __init__(self, function: Callable[_P, _R]) -> None:
        functools.update_wrapper(self, function)
        self.interpreted = function
        self._compiled: Callable[_P, _R] | None = None
        self._seconds_interpreted = 0.0

    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        if self._compiled is not None:
            return self._compiled(*args, **kwargs)
        if _FORCED == "compiled" or any(map(_is_large, args)):
            return self.compiled(*args, **kwargs)
        if self._seconds_interpreted > _patience_seconds:
            if _compile_unless_another_does(self.interpreted, args):
                return self.compiled(*args, **kwargs)
            self._seconds_interpreted = 0.0
        start = time.perf_counter()
        result = self.interpreted(*args, **kwargs)
        self._seconds_interpreted += time.perf_counter() - start
        return result

    def compiled(self, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        """Run compiled, for a caller who knows that small arguments mean much work."""
        if self._compiled is None:
            Kernel.compiled_count += 1
            self._compiled = self.interpreted if _FORCED == "python" else _jit(self.interpreted)
        return self._compiled(*args, **kwargs)


def _is_large(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.size >= _LARGE_ARRAY


def _compile_unless_another_does(function: Callable[..., Any], args: tuple[object, ...]) -> bool:
    """Workers meet a kernel at about the same time. One compiles, and the others load it later."""
    dispatcher: Any = function if _FORCED == "python" else _jit(function)
    if not hasattr(getattr(dispatcher, "_cache", None), "turn"):
        return True
    with dispatcher._cache.turn() as is_ours:
        if is_ours and len(args) == function.__code__.co_argcount:
            dispatcher.compile(tuple(map(_compiler().typeof, args)))
    return bool(is_ours)


def kernel(function: Callable[_P, _R]) -> Kernel[_P, _R]:
    """Mark a function over arrays and numbers that Python code calls."""
    return Kernel(function)


def subroutine(function: _F) -> _F:
    """Mark a function that kernels call by its bare name. It is compiled with them."""
    _subroutines.add(function)
    return function


def expect_many_inputs() -> None:
    """From now on compile a kernel after its first few calls, because many more will follow."""
    global _patience_seconds
    _patience_seconds = 0.02


def _callees(function: Callable[..., Any]) -> dict[str, Callable[..., Any]]:
    found = {}
    for name in function.__code__.co_names:
        value = function.__globals__.get(name)
        if isinstance(value, Kernel):
            found[name] = value.interpreted
        elif isinstance(value, types.FunctionType) and value in _subroutines:
            found[name] = value
    return found


@functools.cache
def _fingerprint(function: Callable[..., Any]) -> str:
    digest = hashlib.sha256(Path(function.__code__.co_filename).read_bytes())
    for callee in _callees(function).values():
        digest.update(_fingerprint(callee).encode())
    values = map(function.__globals__.get, function.__code__.co_names)
    digest.update(repr([value for value in values if isinstance(value, int)]).encode())
    return digest.hexdigest()[:12]


@functools.cache
def _compiler() -> Any:
    """Numba, or None if it is switched off, missing or broken."""
    try:
        import numba
    except Exception as error:
        logging.getLogger("planemap").warning("note: running slowly, without Numba: %r", error)
        return None
    return None if numba.config.DISABLE_JIT else numba


@functools.cache
def _jit(function: Callable[..., Any], *, is_callee: bool = False) -> Any:
    if (numba := _compiler()) is None:
        return function
    callees = {name: _jit(callee, is_callee=True) for name, callee in _callees(function).items()}
    twin = types.FunctionType(
        function.__code__, function.__globals__ | callees, argdefs=function.__defaults__
    )
    # Numba's cache notices edits to a function's own file, but not to its callees and constants.
    twin.__qualname__ = f"{function.__qualname__}_{_fingerprint(function)}"
    # Wrappers that nothing calls would add a quarter to the time of compiling.
    dispatcher = numba.njit(twin, no_cpython_wrapper=is_callee, no_cfunc_wrapper=True)
    if not is_callee:
        # Without any writable folder Numba refuses to cache; each process then compiles anew.
        with suppress(RuntimeError, ImportError):
            from planemap.kernel_cache import KernelCache

            dispatcher._cache = KernelCache(twin)
    return dispatcher
