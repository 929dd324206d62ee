"""Cutting an audit into parts. The cut depends on the options alone, never on the workers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import ceil
from typing import Any, NamedTuple

from planecheck.core.claim import Claim
from planecheck.core.context import SamplingOptions
from planecheck.core.family import Family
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
    RECORDED = "recorded"  # in a journal that does not say of what


class Step(NamedTuple):
    """A stage at one size, and the number of parts that it is cut into."""

    stage: Stage
    size: int
    parts: int


@dataclass(frozen=True)
class Part:
    """Some instances of one family, which a worker generates, and the claims to put to each."""

    claim_ids: tuple[str, ...]
    stage: Stage
    size: int = 0
    index: int = 0
    count: int = 1  # of instances, in a stage of shapes or samples; otherwise of parts
    seed: int = 0
    weight: int = _WEIGHT_OF_A_LARGE_INSTANCE
    documents: tuple[tuple[str, str], ...] = ()  # JSON text and place
    sampling: SamplingOptions = field(default_factory=SamplingOptions)

    @property
    def step(self) -> Step:
        is_cut = self.stage in (Stage.EXHAUSTIVE, Stage.INPUT)
        return Step(self.stage, self.size, self.count if is_cut else 1)


def reach(claim: Claim, max_size: int | None) -> int:
    """The size up to which an audit tries every instance."""
    return claim.max_size if max_size is None else min(max_size, claim.ceiling)


def plan_families(
    claims: Sequence[Claim], max_size: int | None, samples: int, seed: int
) -> list[Part]:
    """Each claim's parts in order: exhaustive, examples, then hard shapes and samples by size."""
    parts = parts_of_any_size(claims, samples, seed)
    for relatives in _by_family(claims):
        if (family := relatives[0].family).strategy is None:
            for size in range(family.min_size, max(reach(c, max_size) for c in relatives) + 1):
                parts += parts_of_size([c for c in relatives if size <= reach(c, max_size)], size)
            parts += larger_parts(relatives, max_size, samples, seed)
    return sorted(parts, key=lambda part: (part.stage != Stage.EXHAUSTIVE, part.size))


def plan_input(
    claims: Sequence[Claim], documents: Sequence[Document], sampling: SamplingOptions
) -> list[Part]:
    texts = tuple((document.to_json(), document.place) for document in documents)
    pieces = [texts[i : i + _DOCUMENTS_PER_PART] for i in range(0, len(texts), _DOCUMENTS_PER_PART)]
    return [
        Part(
            _ids(relatives),
            Stage.INPUT,
            index=index,
            count=len(pieces),
            documents=piece,
            sampling=sampling,
        )
        for index, piece in enumerate(pieces)
        for relatives in _by_family(claims)
    ]


def parts_of_any_size(claims: Sequence[Claim], samples: int, seed: int) -> list[Part]:
    """The claims' examples, and the draws of their families' strategies."""
    draws = _DRAWS_OF_A_STRATEGY * max(samples, 1)
    return [Part((claim.id,), Stage.EXAMPLES) for claim in claims if claim.examples] + [
        Part((claim.id,), Stage.SAMPLES, count=draws, seed=seed)
        for claim in claims
        if claim.family.strategy is not None
    ]


def step_of_size(family: Family[Any], size: int) -> Step:
    estimate = max(family.estimate(size), 1)
    count = -(-estimate // _INSTANCES_PER_PART)
    return Step(Stage.EXHAUSTIVE, size, min(count, _MOST_PARTS_PER_SIZE))


def parts_of_size(relatives: Sequence[Claim], size: int) -> list[Part]:
    """Every instance of one size, for claims about one family."""
    family = relatives[0].family
    count = step_of_size(family, size).parts
    ids, weight = _ids(relatives), -(-max(family.estimate(size), 1) // count)
    return [Part(ids, Stage.EXHAUSTIVE, size, i, count, weight=weight) for i in range(count)]


def larger_parts(
    relatives: Sequence[Claim], max_size: int | None, samples: int, seed: int
) -> list[Part]:
    """The hard shapes and the samples beyond each claim's reach."""
    family, parts = relatives[0].family, []
    for size in sorted({size for claim in relatives for size in claim.sample_sizes if samples}):
        wanting = [c for c in relatives if size in c.sample_sizes and size > reach(c, max_size)]
        batch = ceil(family.batch * min(1, (_LARGEST_IN_FULL_BATCHES / size) ** 2))
        part = Part(_ids(wanting), Stage.SAMPLES, size, count=samples * batch, seed=seed)
        if wanting and family.hard_shapes:
            parts.append(replace(part, stage=Stage.SHAPES))
        if wanting and family.sample:
            parts.append(part)
    return parts


def _by_family(claims: Sequence[Claim]) -> list[list[Claim]]:
    families = dict.fromkeys(claim.family for claim in claims)
    return [[claim for claim in claims if claim.family is family] for family in families]


def _ids(claims: Sequence[Claim]) -> tuple[str, ...]:
    return tuple(claim.id for claim in claims)
