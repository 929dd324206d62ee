"""Running one part: what a worker does, and the tallies that it sends back."""

import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import Any

from planecheck.auditing.one_instance import (
    Judge,
    counterexample,
    is_users,
    judge,
    shrink,
    verdict_on_error,
)
from planecheck.auditing.plan import Part, Stage
from planecheck.core.claim import Claim
from planecheck.core.context import (
    CheckContext,
    Sampled,
    current_context,
)
from planecheck.core.family import Family
from planecheck.processes.environment_faults import EnvironmentFaultError
from planecheck.verdict import NotApplicableError, UndecidedError
from planemap.errors import InputError
from planemap.exact import number_text
from planemap.formats.document import Document
from planemap.kernels import Kernel

# Up to this size every instance is tried, so that the symmetry itself is put to the test.
SYMMETRY_ABOVE = 7
# A claim leaves a part after so many faults of the surroundings: each may cost a new process.
_MOST_FAULTS = 3
_INSTANCES_IN_A_BATCH = 64


@dataclass
class Tally:
    """How one claim fared in one part. Counting stops at the first counterexample."""

    checked: int = 0
    undecided: int = 0
    passed_over: int = 0
    skipped_by_symmetry: int = 0
    sampled: int = 0  # checked instances of whose cases only some were tried
    sampled_what: str = ""
    uniform_samples: list[dict[str, Any]] = field(default_factory=list)  # as in a `Result`
    largest: int = 0
    seconds: float = 0.0
    pace: float = 0.0  # the seconds that would recur: with listing, without imports and compiling
    undecided_because: str = ""
    passed_over_because: str = ""
    counterexample: str = ""  # a document's JSON text
    counterexample_size: int = 0
    found_in: str = ""
    # Of a census. By value, as JSON: how many have it, and some, with their places in the part.
    values: dict[str, tuple[int, list[tuple[int, str]]]] = field(default_factory=dict)
    is_lost: bool = False  # the surroundings failed, so a resumed audit tries again

    def count_undecided(self, reason: UndecidedError) -> None:
        self.undecided += 1
        self.undecided_because = self.undecided_because or str(reason)
        self.is_lost |= isinstance(reason, EnvironmentFaultError)

    def count_value(self, family: Family[Any], member: Any, found: Mapping[str, Any]) -> None:
        count, kept = self.values.get(found["value"], (0, []))
        if found["keep"] or not kept:
            place = self.checked + self.passed_over + self.undecided
            kept.append((place, Document(family.to_fields(member)).to_json()))
        self.values[found["value"]] = count + 1, kept

    def count_sampled(self, records: Sequence[Sampled]) -> None:
        self.sampled += 1
        self.sampled_what = self.sampled_what or records[0].what
        for samples, total in {each.uniform for each in records if each.uniform}:
            row = {"input": "", "samples": samples, "structures": number_text(total)}
            self.uniform_samples.append(row)


def lost(part: Part, reason: str) -> dict[str, Tally]:
    """The tallies of a part that could not be run."""
    return {id: Tally(undecided=1, undecided_because=reason, is_lost=True) for id in part.claim_ids}


def run_part(
    part: Part, claims_by_id: Mapping[str, Claim], judge: Judge = judge
) -> dict[str, Tally]:
    claims = [claims_by_id[id] for id in part.claim_ids]
    tallies = {claim.id: Tally() for claim in claims}
    is_deep = part.stage == Stage.EXHAUSTIVE and part.size > SYMMETRY_ABOVE
    try:
        with CheckContext(sampling=part.sampling, is_deep=is_deep):
            if part.stage == Stage.INPUT:
                for text, place in part.documents:
                    _try_document(Document.from_json(text, place), claims, tallies, judge)
            elif part.stage == Stage.SAMPLES and claims[0].family.strategy is not None:
                _try_draws(part, claims[0], tallies[claims[0].id], judge)
            else:
                _try_instances(part, claims, tallies, judge)
    except BaseException as error:
        unrefuted = [tally for tally in tallies.values() if not tally.counterexample]
        _blame_family(claims[0].family.name, error, unrefuted, part.size)
    return tallies


def _blame_family(name: str, error: BaseException, tallies: Sequence[Tally], size: int) -> None:
    try:
        if isinstance(error, UndecidedError):
            raise error
        verdict = verdict_on_error(f"the family {name!r}", error)
    except UndecidedError as reason:
        for tally in tallies:
            tally.count_undecided(reason)
    else:
        for tally in tallies:
            tally.counterexample = Document({"witness": verdict.witness}).to_json()
            tally.counterexample_size = size


def _try_instances(
    part: Part, claims: Sequence[Claim], tallies: Mapping[str, Tally], judge: Judge
) -> None:
    family = claims[0].family
    context = current_context()
    represents = None
    if context.is_deep and any(claim.symmetric for claim in claims):
        represents = family.is_representative
    # One claim on many instances keeps its code in the processor's cache. Large instances gain
    # nothing by that, and others' code may be slow, or take all memory.
    is_small = part.stage == Stage.EXHAUSTIVE and not any(map(is_users, claims))
    instances = _instances(part, claims[0])
    while claims:
        start, loaded = time.perf_counter(), _loaded()
        batch = list(islice(instances, _INSTANCES_IN_A_BATCH if is_small else 1))
        context.start_batch(len(batch))
        sized = [(instance, _size_of(family, instance, part.size)) for instance in batch]
        is_copy = [represents is not None and not represents(instance) for instance in batch]
        listing = (time.perf_counter() - start) * (_loaded() == loaded)
        for claim in claims:
            tally = tallies[claim.id]
            tally.pace += listing
            for (instance, size), may_skip in zip(sized, is_copy, strict=True):
                if may_skip and claim.symmetric:
                    tally.skipped_by_symmetry += 1
                elif not (_try(claim, instance, size, tally, judge) or _is_open(tally)):
                    break
        claims = [claim for claim in claims if batch and _is_open(tallies[claim.id])]


def _try_draws(part: Part, claim: Claim, tally: Tally, judge: Judge) -> None:
    from planecheck.auditing.hypothesis_draws import explore

    def passes(member: Any) -> bool:
        own = Tally() if tally.counterexample else tally  # what shrinking tries is not counted
        _try(claim, member, claim.family.size_of(member), own, judge)
        if own.counterexample:
            tally.counterexample = own.counterexample
            tally.counterexample_size = own.counterexample_size
        return not own.counterexample

    explore(claim.family.strategy, passes, part.seed, part.count)


def _try_document(
    document: Document, claims: Sequence[Claim], tallies: Mapping[str, Tally], judge: Judge
) -> None:
    """A document counts once, however many instances it holds."""
    claims = [claim for claim in claims if not tallies[claim.id].counterexample]
    own = {claim.id: Tally() for claim in claims}
    sampled = current_context().start_recording()  # what the family samples, before any check
    try:
        for instance in claims[0].family.from_document(document) if claims else ():
            for claim in (claim for claim in claims if _is_open(own[claim.id])):
                _try(claim, instance, claim.family.size_of(instance), own[claim.id], judge)
    except InputError as reason:
        for tally in own.values():
            tally.passed_over_because = str(reason)
    except UndecidedError as reason:
        for tally in own.values():
            tally.count_undecided(reason)
    for id, tally in own.items():
        if sampled:
            tally.count_sampled(sampled)
        _add_document(tallies[id], tally, document.place)


def _add_document(total: Tally, own: Tally, place: str) -> None:
    total.seconds += own.seconds
    total.is_lost |= own.is_lost
    if own.undecided and not own.counterexample:
        total.undecided += 1
        total.undecided_because = total.undecided_because or f"{place}: {own.undecided_because}"
    elif own.checked:
        total.checked += 1
        total.sampled += bool(own.sampled)
        total.sampled_what = total.sampled_what or own.sampled_what
        total.uniform_samples += [row | {"input": place} for row in own.uniform_samples]
        total.largest = max(total.largest, own.largest)
        total.counterexample, total.counterexample_size = (
            own.counterexample,
            own.counterexample_size,
        )
        total.found_in = place if own.counterexample else ""
    elif own.passed_over:
        total.passed_over += 1
    elif own.passed_over_because and not total.passed_over_because:
        total.passed_over_because = f"{place}: {own.passed_over_because}"


def _size_of(family: Family[Any], instance: Any, listed: int) -> int:
    return listed if listed and family.keeps_listed_size else family.size_of(instance)


def _try(claim: Claim, instance: Any, size: int, tally: Tally, judge: Judge) -> bool:
    """False if the claim was refuted or undecided."""
    if claim.about is not None and not claim.about(instance):
        return True
    start, loaded = time.perf_counter(), _loaded()
    sampled = current_context().start_recording()
    try:
        verdict = judge(claim, instance)
    except NotApplicableError:
        tally.passed_over += 1
        return True
    except UndecidedError as reason:
        tally.count_undecided(reason)
        return False
    else:
        tally.checked += 1
        if sampled:
            tally.count_sampled(sampled)
        if size > tally.largest:
            tally.largest = size
        if verdict.witness is None:
            if claim.tabulates:
                tally.count_value(claim.family, instance, verdict.evidence)
            return True
        reduced, verdict = shrink(claim, instance, verdict, judge)
        if any(each.uniform for each in sampled):
            verdict = verdict.showing(sampling=current_context().sampling._asdict())
        size = size if reduced is instance else claim.family.size_of(reduced)
        tally.counterexample = counterexample(claim, reduced, size, verdict).to_json()
        tally.counterexample_size = size
        return False
    finally:
        seconds = time.perf_counter() - start
        tally.seconds += seconds
        if _loaded() == loaded:
            tally.pace += seconds


def _loaded() -> int:
    """Grows with each import, and with each kernel that turns to compiled code."""
    return len(sys.modules) + Kernel.compiled_count


def _instances(part: Part, claim: Claim) -> Iterator[Any]:
    family = claim.family
    if part.stage == Stage.EXHAUSTIVE:
        yield from family.instances(part.size, part.index, part.count)
    elif part.stage == Stage.EXAMPLES and claim.examples:
        yield from claim.examples()
    elif part.stage == Stage.SHAPES and family.hard_shapes:
        yield from family.hard_shapes(part.size)
    elif part.stage == Stage.SAMPLES and family.sample:
        name = family.former_name or family.name
        for index in range(part.count):
            yield family.sample(part.size, Random(f"{part.seed} {name} {part.size} {index}"))


def _is_open(tally: Tally) -> bool:
    return not (tally.counterexample or (tally.is_lost and tally.undecided >= _MOST_FAULTS))
