"""Numba's cache of compiled kernels, in which a damaged file or a full disk is only a miss.

Numba has no public way to put a checksum on its cache, so this module builds on its internals. It
is the only one that does. If they have changed, importing it or `attach_cache` raises, and the
kernels are then compiled anew in each process: slower, but never from unchecked machine code.
"""

import pickle
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps


def attach_cache(dispatcher: Any, function: Callable[..., Any]) -> "KernelCache":
    """Make Numba's dispatcher for this function keep what it compiles in a `KernelCache`."""
    if not hasattr(dispatcher, "_cache"):
        raise AttributeError("Numba's dispatcher no longer has a '_cache'")
    cache = KernelCache(function)
    dispatcher._cache = cache
    return cache


class _Checksummed(CompileResultCacheImpl):  # type: ignore[misc]
    """Damaged machine code would load without complaint, and then crash or answer wrongly."""

    def reduce(self, compiled: Any) -> tuple[int, bytes]:
        content = dumps(super().reduce(compiled))
        return zlib.crc32(content), content

    def rebuild(self, context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, content = stored
        if checksum != zlib.crc32(content):
            return None
        return super().rebuild(context, pickle.loads(content))


class KernelCache(FunctionCache):  # type: ignore[misc]
    """The cache of one kernel, with a lock by which processes agree on who compiles it."""

    _impl_class = _Checksummed

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        if not isinstance(self._impl, _Checksummed):
            raise TypeError("Numba's cache no longer takes an '_impl_class'")
        self._lock_file = Path(self.cache_path) / f"{self._impl.filename_base}.lock"

    @contextmanager
    def turn_to_compile(self) -> Iterator[bool]:
        """Gives False if another process is compiling this kernel. Without a lock, each may."""
        with ExitStack() as stack:
            is_our_turn = True
            try:
                stack.enter_context(FileLock(self._lock_file, blocking=False))
            except Timeout:
                is_our_turn = False
            except (OSError, NotImplementedError):
                pass
            yield is_our_turn

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return self._load_quickly(signature, context)
        except Exception:  # unpickling garbage can raise anything
            return None

    def _load_quickly(self, signature: Any, context: Any) -> Any:
        """Numba's own method first readies the whole compiler, which takes a second."""
        try:
            from numba.core.runtime import rtsys

            rtsys.initialize(context)
            load = self._load_overload
        except (ImportError, AttributeError, TypeError):
            load = super().load_overload
        return load(signature, context)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except Exception:
            # Saving reads the index, so a damaged one must go first.
            with suppress(Exception):
                self.flush()
                super().save_overload(signature, compiled)
