"""Numba's cache of compiled kernels, in which a damaged file or a full disk is only a miss."""

import pickle
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps


class _Checksummed(CompileResultCacheImpl):  # type: ignore[misc]
    """Damaged machine code would load without complaint, and then crash or answer wrongly."""

    def reduce(self, compiled: Any) -> tuple[int, bytes]:
        content = dumps(super().reduce(compiled))
        return zlib.crc32(content), content

    def rebuild(self, context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, content = stored
        is_intact = checksum == zlib.crc32(content)
        return super().rebuild(context, pickle.loads(content)) if is_intact else None


class KernelCache(FunctionCache):  # type: ignore[misc]
    _impl_class = _Checksummed

    @contextmanager
    def turn(self) -> Iterator[bool]:
        """Whether no other process is compiling this kernel. Without a lock, each may."""
        with ExitStack() as stack:
            is_ours = True
            try:
                path = Path(self.cache_path) / f"{self._impl.filename_base}.lock"
                stack.enter_context(FileLock(path, blocking=False))
            except Timeout:
                is_ours = False
            except (OSError, NotImplementedError):
                pass
            yield is_ours

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # Numba's own method first readies the whole compiler, which takes a second.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # unpickling garbage can raise anything
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except Exception:
            # Saving reads the index, so a damaged one must go first.
            with suppress(Exception):
                self.flush()
                super().save_overload(signature, compiled)
