"""The errors that bad input and limits raise, and users' text in messages."""

import re
from collections.abc import Hashable, Iterable
from itertools import islice

_NAMES_SHOWN = 12
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


class InputError(ValueError):
    """The input is malformed, or of the wrong kind. The message names the cause and the place."""


class NotPlanarError(InputError):
    """The graph is not planar. `kuratowski` holds the edges of a subdivided K5 or K3,3 in it."""

    def __init__(self, message: str, kuratowski: Iterable[tuple[Hashable, Hashable]] = ()) -> None:
        super().__init__(message)
        self.kuratowski = tuple(kuratowski)


class UndecidedError(Exception):
    """A limit cut the work short, so that the answer is neither yes nor no."""


def names(vertices: Iterable[Hashable]) -> str:
    """Vertices as a message shows them: quoted, and cut short when there are many."""
    shown = [repr(vertex) for vertex in islice(vertices, _NAMES_SHOWN + 1)]
    return ", ".join(shown[:_NAMES_SHOWN] + ["..."] * (len(shown) > _NAMES_SHOWN))


def printable(text: str) -> str:
    """The text, with JSON escapes for all that could steer a terminal or break an XML file."""
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
