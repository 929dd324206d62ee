"""The role of a routine that lists the pairs of segments that share a point."""

from dataclasses import replace
from random import Random

from planecheck.candidates import answers
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.candidates.roles.floats import in_integers_and_floats, question_with_points
from planecheck.core.context import shared
from planecheck.core.mapping import mapped
from planecheck.core.registry import DECLARATIONS
from planecheck.subjects.polygons.families.floats import has_floats, with_exact_numbers
from planecheck.subjects.polygons.families.rings_and_segments import SEGMENT_SETS, Segments
from planecheck.subjects.polygons.models import meetings

_PROMISE = "lists just the pairs that meet, among segments"
# The kinds of a set of segments. Their words complete the promise.
_KINDS = {
    "general": "in general position",
    "vertical": "of which some are vertical",
    "concurrent": "of which three cross in one point",
    "shared-end": "of which some share an end",
    "touch": "of which one ends inside another",
    "overlap": "of which some overlap",
    "point": "of which some are single points",
    "mixed": "with several kinds of degeneracy",
}


@shared
def _degeneracies(segments: Segments) -> set[str]:
    return meetings.degeneracies(with_exact_numbers(segments) if has_floats(segments) else segments)


def _kind_of_segments(segments: Segments) -> str:
    degeneracies = _degeneracies(segments)
    if not degeneracies:
        return "general"
    if len(degeneracies) > 1:
        return "mixed"
    [kind] = degeneracies
    return kind


def _is_clear(segments: Segments) -> bool:
    """Whether the segments meet only by crossing, and none is a single point."""
    return _degeneracies(segments) <= {"vertical", "concurrent"}


def _is_not_clear(segments: Segments) -> bool:
    return not _is_clear(segments)


def _has_contacts_but_no_points(segments: Segments) -> bool:
    return not _is_clear(segments) and "point" not in _degeneracies(segments)


def _in_any_order(segments: Segments) -> list[Segments]:
    """The set's one variant, in which the segments and their ends are shuffled."""
    random = Random(repr(segments))
    shuffled = random.sample(segments, len(segments))
    return [tuple((a, b) if random.random() < 0.5 else (b, a) for a, b in shuffled)]


def _demands(name: str) -> list[Demand]:
    shuffled = mapped(
        SEGMENT_SETS,
        _in_any_order,
        from_document=SEGMENT_SETS.from_document,
        smaller=SEGMENT_SETS.smaller,
        sample_sizes=DECLARATIONS[name].candidate_sample_sizes,
        batch=20,
    )
    deeper = replace(shuffled, default_size=DECLARATIONS[name].size_for_candidates, batch=100)
    on_integers = [
        Demand(f".{kind}", f"{_PROMISE} {words}", deeper, of_kind(_kind_of_segments, kind))
        for kind, words in _KINDS.items()
    ]
    crossings_beside_contacts = Demand(
        ".crossings-beside-contacts",
        "lists each crossing and no pair that is apart, where other segments touch or overlap",
        deeper,
        _has_contacts_but_no_points,
        excused=("missed-contact",),
    )
    on_floats = [
        Demand(".clear", f"{_PROMISE} that meet only by crossing", shuffled, _is_clear),
        Demand(".contact", f"{_PROMISE} that also touch", shuffled, _is_not_clear),
    ]
    return in_integers_and_floats([*on_integers, crossings_beside_contacts], on_floats)


def _our_pairs(segments: Segments) -> object:
    """Each meeting begins with the indices of its two segments."""
    return [meeting[:2] for meeting in meetings.meetings(with_exact_numbers(segments))]


INTERSECTIONS = Role(
    question=lambda segments: question_with_points(segments, {"segments": segments}),
    keys=["intersections", "pairs"],
    judge=answers.as_intersections,
    solve=_our_pairs,
    demands=_demands,
    families=["segment-sets"],
    default_families=["segment-sets"],
)
