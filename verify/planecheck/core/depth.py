"""Whether the instance at hand is one of a deep audit's very many."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_deep = ContextVar("is_deep", default=False)
is_deep = _is_deep.get


@contextmanager
def at_depth(deep: bool) -> Iterator[None]:
    token = _is_deep.set(deep)
    try:
        yield
    finally:
        _is_deep.reset(token)
