"""Cutting an audit into parts. The cut depends on the options alone, never on the workers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from math import ceil

from planecheck.claims.claim import Claim
from planemap.formats.document import Document

_INSTANCES_PER_PART = 250
_MOST_PARTS_PER_SIZE = 512
_DOCUMENTS_PER_PART = 8
_LARGEST_IN_FULL_BATCHES = 12  # beyond it, a batch shrinks as the cost of an instance grows
_DRAWS_OF_A_STRATEGY = 100  # for each sample that is asked for
# A sample or a user's graph is large, and weighs on the progress bar like this many small ones.
_WEIGHT_OF_A_LARGE_INSTANCE = 10


class Stage(StrEnum):
    EXHAUSTIVE = "exhaustive"
    EXAMPLES = "examples"
    SHAPES = "shapes"
    SAMPLES = "samples"
    INPUT = "input"


@dataclass(frozen=True)
class Part:
    """Some instances of one family, which a worker generates, and the claims to put to each."""

    claim_ids: tuple[str, ...]
    stage: Stage
    size: int = 0
    index: int = 0
    count: int = 1  # of parts, in an exhaustive stage; of instances, in a stage of samples
    seed: int = 0
    weight: int = _WEIGHT_OF_A_LARGE_INSTANCE
    documents: tuple[tuple[str, str], ...] = ()  # JSON text and place


def reach(claim: Claim, max_size: int | None) -> int:
    """The size up to which an audit tries every instance."""
    return claim.max_size if max_size is None else min(max_size, claim.ceiling)


def plan_families(
    claims: Sequence[Claim], max_size: int | None, samples: int, seed: int
) -> list[Part]:
    """Each claim's parts in order: exhaustive, examples, then hard shapes and samples by size."""
    parts = [Part((claim.id,), Stage.EXAMPLES) for claim in claims if claim.examples]
    for relatives in _by_family(claims):
        if relatives[0].family.strategy is not None:
            count = _DRAWS_OF_A_STRATEGY * max(samples, 1)
            parts += [Part((each.id,), Stage.SAMPLES, count=count, seed=seed) for each in relatives]
            continue
        parts += _exhaustive_parts(relatives, max_size)
        if samples:
            parts += _larger_parts(relatives, max_size, samples, seed)
    return sorted(parts, key=lambda part: (part.stage != Stage.EXHAUSTIVE, part.size))


def plan_input(claims: Sequence[Claim], documents: Sequence[Document]) -> list[Part]:
    texts = tuple((document.to_json(), document.place) for document in documents)
    return [
        Part(_ids(relatives), Stage.INPUT, documents=texts[start : start + _DOCUMENTS_PER_PART])
        for start in range(0, len(texts), _DOCUMENTS_PER_PART)
        for relatives in _by_family(claims)
    ]


def _exhaustive_parts(claims: Sequence[Claim], max_size: int | None) -> Iterator[Part]:
    family = claims[0].family
    for size in range(family.min_size, max(reach(claim, max_size) for claim in claims) + 1):
        ids = _ids([claim for claim in claims if size <= reach(claim, max_size)])
        estimate = max(family.estimate(size), 1)
        count = min(ceil(estimate / _INSTANCES_PER_PART), _MOST_PARTS_PER_SIZE)
        for index in range(count):
            yield Part(ids, Stage.EXHAUSTIVE, size, index, count, weight=ceil(estimate / count))


def _larger_parts(
    claims: Sequence[Claim], max_size: int | None, samples: int, seed: int
) -> Iterator[Part]:
    family = claims[0].family
    for size in sorted({size for claim in claims for size in claim.sample_sizes}):
        wanting = [c for c in claims if size in c.sample_sizes and size > reach(c, max_size)]
        batch = ceil(family.batch * min(1, (_LARGEST_IN_FULL_BATCHES / size) ** 2))
        part = Part(_ids(wanting), Stage.SAMPLES, size, count=samples * batch, seed=seed)
        if wanting and family.hard_shapes:
            yield replace(part, stage=Stage.SHAPES)
        if wanting and family.sample:
            yield part


def _by_family(claims: Sequence[Claim]) -> list[list[Claim]]:
    families = dict.fromkeys(claim.family for claim in claims)
    return [[claim for claim in claims if claim.family is family] for family in families]


def _ids(claims: Sequence[Claim]) -> tuple[str, ...]:
    return tuple(claim.id for claim in claims)
