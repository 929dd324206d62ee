"""The limits on input. Those on numbers are in `planemap.exact`."""

from planemap.errors import InputError

MAX_DOCUMENT_BYTES = 256 * 2**20  # of one document, unpacked; a stream may be of any length
MAX_VERTICES = 5_000_000  # that a header may promise
MAX_NESTING = 100


class LimitError(InputError):
    """The input is past a limit, so that nothing after this place is read."""


def require_small_document(size: int, place: str) -> None:
    if size > MAX_DOCUMENT_BYTES:
        raise LimitError(
            f"{place}: the document is past the limit of {MAX_DOCUMENT_BYTES >> 20} MiB"
        )


def require_few_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(
            f"the header promises {count:,} vertices, past the limit of {MAX_VERTICES:,}"
        )


def too_deep() -> InputError:
    return InputError(f"the nesting is past the limit of {MAX_NESTING} levels")
