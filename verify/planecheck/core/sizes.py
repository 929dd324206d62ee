"""Families for claims about many graphs at once: a whole size, or a seeded random trial."""

from typing import NamedTuple

from planecheck.core.family import LARGEST_SIZE, Family
from planecheck.core.registry import declared
from planemap.errors import InputError
from planemap.formats.document import Document


class SeededSize(NamedTuple):
    """One random trial: the claim makes graphs of this size from this seed."""

    size: int
    seed: int


def _integer_in(document: Document, key: str, limit: int) -> int:
    value = document.fields.get(key)
    if type(value) is not int or not 0 <= value <= limit:
        raise InputError(f"the document has no {key!r} from 0 to {limit:,}")
    return value


SIZES = Family[int](
    **declared("sizes"),
    instances=lambda size, part, parts: [size] if part == 0 else [],
    estimate=lambda size: 1,
    size_of=lambda size: size,
    to_fields=lambda size: {"size": size},
    from_document=lambda document: [_integer_in(document, "size", LARGEST_SIZE)],
)

TRIALS = Family[SeededSize](
    **declared("trials"),
    instances=lambda size, part, parts: [],
    estimate=lambda size: 0,
    size_of=lambda trial: trial.size,
    to_fields=lambda trial: trial._asdict(),
    from_document=lambda document: [
        SeededSize(
            _integer_in(document, "size", LARGEST_SIZE), _integer_in(document, "seed", 2**32)
        )
    ],
    sample=lambda size, random: SeededSize(size, random.getrandbits(32)),
)
