"""Judges of two questions about segments: is this ring simple, and which of these meet?"""

from collections.abc import Iterable, Sequence

from planecheck.checkers.geometry import closed_steps, shown
from planecheck.subjects.polygons.models.meetings import (
    Segment,
    common_point,
    corner_indices,
    meetings,
    ring_defects,
)
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.exact import Point

# The plainest reason first.
_IN_WORDS = {
    "crossing": "cross at",
    "spike": "fold back onto each other, and share",
    "overlap": "overlap, and share",
    "repeat": "are no neighbours, and share",
    "shared-end": "share the end",
    "touch": "touch at",
}


def judge_simplicity_test(ring: Sequence[Point], accepts: bool) -> Verdict:
    """The answer says rightly whether the ring is simple.

    Libraries differ on a point that repeats the one before it, so if that is all, both pass.
    """
    defects, corners = ring_defects(ring), corner_indices(ring)
    if not defects and not accepts and len(corners) == len(ring):
        why = "no two of its sides meet, but for neighbours at their common corner"
        return refuted("rejected", f"the candidate rejects a simple ring: {why}")
    if not defects or not accepts:
        return HOLDS
    if "flat" in defects:
        return refuted("flat", "the candidate accepts a ring whose points all lie on one line")
    kind = next(kind for kind in _IN_WORDS if kind in defects)
    sides = closed_steps(corners)
    edges = [sides[defects[kind].first], sides[defects[kind].second]]
    one, other = ((ring[i], ring[j]) for i, j in edges)
    point = common_point(one, other)
    fault = f"the sides {_named(one)} and {_named(other)} {_IN_WORDS[kind]} {shown(point)}"
    message = f"the candidate accepts a ring in which {fault}"
    return refuted(kind, message, edges=edges, points=[point])


def judge_intersections(segments: Sequence[Segment], pairs: Iterable[tuple[int, int]]) -> Verdict:
    """Just the pairs that share a point are listed, in any order and however often.

    The witness is a `missed-contact` only if all crossings are listed, and no pair wrongly.
    """
    listed = {(min(pair), max(pair)) for pair in pairs}
    due = {(i, j): how for i, j, how in meetings(segments)}

    def both(i: int, j: int) -> str:
        return f"segment {i}, {_named(segments[i])}, and segment {j}, {_named(segments[j])},"

    for pair in sorted(listed - due.keys()):
        return refuted("surplus", f"{both(*pair)} are listed, but share no point", vertices=pair)
    for i, j in sorted(due.keys() - listed, key=lambda pair: (due[pair] != "crossing", pair)):
        kind = "missed-crossing" if due[i, j] == "crossing" else "missed-contact"
        point = common_point(segments[i], segments[j])
        message = f"{both(i, j)} {_IN_WORDS[due[i, j]]} {shown(point)}, but are not listed"
        return refuted(kind, message, vertices=(i, j), points=[point])
    return HOLDS


def _named(segment: Segment) -> str:
    return " to ".join(map(shown, segment))
