"""What a role consists of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from planecheck.core.family import Family
from planecheck.verdict import Verdict
from planemap.formats.document import Document


@dataclass(frozen=True)
class Demand:
    """One claim of a role. Its family says how far it goes."""

    suffix: str  # of the claim's id, after the family's name
    promise: str  # completes "The candidate ..."
    family: Family[Any]
    about: Callable[[Any], bool] | None = None
    excused: tuple[str, ...] = ()  # the kinds of witness that are another claim's business
    statistical: bool = False
    needs_input: bool = False


@dataclass(frozen=True, kw_only=True)
class Role:
    question: Callable[[Any], Document]
    # The keys under which a command may give its answer, if it writes a whole document.
    keys: Sequence[str]
    judge: Callable[[Any, Any], Verdict]  # of an instance, and an answer in JSON's values
    # An answer by our own algorithms, which bug reports offer once the judge has passed it.
    solve: Callable[[Any], object]
    demands: Callable[[str], list[Demand]]  # on the family of this name
    families: Sequence[str]
    default_families: Sequence[str]


def of_kind(kind_of: Callable[[Any], str], *kinds: str) -> Callable[[Any], bool]:
    return lambda instance: kind_of(instance) in kinds
