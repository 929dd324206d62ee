"""The errors that bad input raises."""

from collections.abc import Hashable, Iterable
from itertools import islice

_NAMES_SHOWN = 12


class InputError(ValueError):
    """The input is malformed, or of the wrong kind. The message names the cause and the place."""


class NotPlanarError(InputError):
    """The graph is not planar. `kuratowski` holds the edges of a subdivided K5 or K3,3 in it."""

    def __init__(self, message: str, kuratowski: Iterable[tuple[Hashable, Hashable]] = ()) -> None:
        super().__init__(message)
        self.kuratowski = tuple(kuratowski)


def names(vertices: Iterable[Hashable]) -> str:
    """Vertices as a message shows them: quoted, and cut short when there are many."""
    shown = [repr(vertex) for vertex in islice(vertices, _NAMES_SHOWN + 1)]
    return ", ".join(shown[:_NAMES_SHOWN] + ["..."] * (len(shown) > _NAMES_SHOWN))
