"""The limits on the size of an input. The limits on numbers are in `planemap.exact`."""

from planemap.errors import InputError

MAX_DOCUMENT_BYTES = 512 * 2**20  # of one document, unpacked; a stream may be of any length
MAX_VERTICES = 10_000_000  # the most that a header may promise
MAX_NESTING = 100
MAX_UNBACKED = 200_000  # vertices or edges that a short text may promise without spelling them out
MAX_GZIP_RATIO = 200
GZIP_ALLOWANCE = 8 * 2**20  # unpacked bytes to which the ratio does not apply


class NestingError(InputError):
    """The input is nested too deeply."""


def require_small_document(size: int, line: int) -> None:
    if size > MAX_DOCUMENT_BYTES:
        raise InputError(
            f"line {line}: the document is past the limit of {MAX_DOCUMENT_BYTES // 2**20} MiB"
        )


def require_few_vertices(count: int, limit: int = MAX_VERTICES) -> None:
    if count > limit:
        raise InputError(f"the header promises {count:,} vertices, past the limit of {limit:,}")


def require_shallow(depth: int) -> None:
    if depth > MAX_NESTING:
        raise NestingError(f"the nesting is past the limit of {MAX_NESTING} levels")
