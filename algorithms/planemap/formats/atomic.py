"""Writing a file so that it holds either its old content or all of the new."""

import errno
import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from planemap.errors import InputError


@contextmanager
def replace_atomically(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Provide a binary file that takes the place of `path` when the block ends.

    If the block raises or writes nothing, `path` stays as it was. A replaced file keeps its
    permissions, and a symbolic link keeps pointing to it. Devices and pipes are written directly.
    A place that cannot be written raises `InputError` on entry, so enter before the work starts.
    """
    with _as_input_error(path):
        if _is_stream(Path(path)):
            with Path(path).open("ab") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        # The name is cut short so that the additions cannot make it too long.
        temporary = target.with_name(f".{target.name[:40]}.{secrets.token_hex(6)}.tmp")
        try:
            with temporary.open("xb") as file:
                _copy_permissions(target, temporary)
                yield file
                file.flush()
                os.fsync(file.fileno())
            if temporary.stat().st_size:
                temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)


@contextmanager
def _as_input_error(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def _is_stream(path: Path) -> bool:
    """Whether the path leads to a device, a pipe or an open descriptor, and not to a plain file."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return False
    # /dev/stdout leads to a regular file where the shell has redirected it.
    while path.is_symlink() and not _is_descriptor(path):
        path = path.parent / path.readlink()
    return _is_descriptor(path) or not stat.S_ISREG(status.st_mode)


def _is_descriptor(path: Path) -> bool:
    return path.parent.resolve() == Path("/dev/fd").resolve()


def _copy_permissions(old: Path, new: Path) -> None:
    with suppress(FileNotFoundError):
        status = old.stat()
        with suppress(OSError, AttributeError):  # only some users and systems may give files away
            os.chown(new, status.st_uid, status.st_gid)
        new.chmod(stat.S_IMODE(status.st_mode))
