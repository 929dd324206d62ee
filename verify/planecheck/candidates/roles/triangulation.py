"""The role of a triangulator of polygons. An instance is a tuple of rings, the outer one first."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, pairwise
from random import Random
from typing import Any, TypeAlias

from planecheck.candidates import answers
from planecheck.candidates.instances import from_any_start
from planecheck.candidates.role import Demand, Role, of_kind
from planecheck.candidates.roles.floats import in_integers_and_floats, question_with_points
from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.rings import Rings
from planecheck.core.context import shared
from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.core.registry import DECLARATIONS, family_named
from planecheck.subjects.polygons.families.floats import with_exact_numbers, with_points
from planecheck.subjects.polygons.families.rings_and_segments import Ring
from planecheck.subjects.polygons.models import meetings
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.polygons.geojson_wkt import ring_fields
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import triangulate_polygon

_Outlines: TypeAlias = tuple[Ring, ...]

# The kinds of polygon. Their words complete "every polygon ...".
_KINDS = {
    "generic": "with no three corners on a line",
    "collinear": "without a flat angle",
    "flat-angle": "with a flat angle",
    "reversed": "whose outer ring runs clockwise, or a hole counterclockwise",
    "reversed-collinear": "with a ring the other way round, and three corners on a line",
}
_MOST_CORNERS_TO_CALL_GENERIC = 300
# This share of the samples is shaken: magnified, and each coordinate then raised by a little.
_SHAKEN_SHARE = 0.4
_MAGNIFICATION = 64
_SHAKE = 16


def _demands(name: str) -> list[Demand]:
    usual = _family_of_outlines(name, family_named(name), _in_the_usual_direction)
    usual = replace(usual, batch=5)
    if name == "touching-rings":
        return _demands_where_rings_touch(usual)
    shaken = replace(usual, sample=partial(_sometimes_shaken, usual), batch=20)
    deeper = replace(shaken, default_size=DECLARATIONS[name].size_for_candidates)
    turned = _family_of_outlines(name, shaken, _with_rings_reversed)
    on_integers = []
    for kind, words in _KINDS.items():
        family = turned if kind.startswith("reversed") else deeper
        about = of_kind(_kind_of_polygon, kind)
        on_integers += _covering_and_conforming(f".{kind}", f"every polygon {words}", family, about)
    on_floats = _covering_and_conforming("", "every polygon", usual, None)
    return in_integers_and_floats(on_integers, on_floats, _stays_a_polygon)


def _demands_where_rings_touch(family: Family[_Outlines]) -> list[Demand]:
    polygons = "every polygon whose rings touch"
    size = DECLARATIONS["touching-rings"].size_for_candidates
    deeper = replace(family, default_size=size, batch=20)
    return in_integers_and_floats(
        _covering_and_conforming("", polygons, deeper, None),
        _covering_and_conforming("", polygons, family, None),
        _stays_touching,
    )


def _covering_and_conforming(
    suffix: str, polygons: str, family: Family[Any], about: Callable[[Any], bool] | None
) -> list[Demand]:
    """The weaker and the stronger demand on one kind of polygon."""
    covers = f"covers {polygons} exactly"
    conforms = f"{covers}, with no flat triangle and no corner on a side"
    return [
        Demand(f"{suffix}.covering", covers, family, about, excused=("flat", "corner-on-side")),
        Demand(f"{suffix}.conforming", conforms, family, about),
    ]


def _family_of_outlines(
    name: str, source: Family[Any], variants: Callable[[Any], Iterable[_Outlines]]
) -> Family[_Outlines]:
    """The variants of the source's members. The named family of polygons reads and reduces them."""
    polygons = family_named(name)

    def from_document(document: Document) -> list[_Outlines]:
        """The rings just as the user gave them, with any repeated and closing points."""
        polygons.from_document(document)  # which refuses a polygon of another family
        return [tuple(tuple(ring) for ring in document.rings())]

    def smaller(rings: _Outlines) -> Iterator[_Outlines]:
        assert polygons.smaller
        # A `Polygon` makes its points exact, but floats must stay floats.
        as_given = dict(zip(_corners(with_exact_numbers(rings)), _corners(rings), strict=True))
        corners = _without_repeats(rings)
        if corners != rings:
            yield corners
        for polygon in polygons.smaller(Polygon(corners)):
            reduced = []
            for ring in polygon.outlines:
                reduced.append([as_given[point] for point in ring])
            yield _with_repeats_of(rings, reduced)

    return mapped(
        source,
        variants,
        size_of=lambda rings: sum(map(len, _without_repeats(rings))),
        to_fields=ring_fields,
        from_document=from_document,
        smaller=smaller,
        sample_sizes=DECLARATIONS[name].candidate_sample_sizes,
    )


def _without_repeats(rings: Sequence[Ring]) -> _Outlines:
    """The rings without their closing points, and without points that repeat the one before."""
    return tuple(tuple(ring[i] for i in meetings.corner_indices(ring)) for ring in rings)


def _with_repeats_of(given: Sequence[Ring], reduced: Iterable[Sequence[Any]]) -> _Outlines:
    """The reduced rings, closed and with repeated points where the given rings have them.

    A failure may depend on that, and could otherwise not be shrunk.
    """
    doubled = {a for ring in given for a, b in pairwise(ring) if a == b}
    closed = [set(ring) for ring in given if ring[0] == ring[-1]]
    rings = []
    for corners in reduced:
        points = []
        for corner in corners:
            points += [corner, corner] if corner in doubled else [corner]
        if any(ring.issuperset(corners) for ring in closed):
            points.append(points[0])
        rings.append(tuple(points))
    return tuple(rings)


def _in_the_usual_direction(polygon: Polygon) -> list[_Outlines]:
    """The polygon's one variant, in which each ring runs as usual, and starts at any corner."""
    rings = []
    for index, ring in enumerate(polygon.outlines):
        directed = ring if _runs_as_usual(ring, index) else ring[::-1]
        rings.append(from_any_start(directed))
    return [tuple(rings)]


def _with_rings_reversed(rings: _Outlines) -> Iterator[_Outlines]:
    """The polygon with all rings reversed, and, if it has holes, with only those reversed."""
    outer, *holes = rings
    reversed_holes = [hole[::-1] for hole in holes]
    yield (outer[::-1], *reversed_holes)
    if holes:
        yield (outer, *reversed_holes)


def _sometimes_shaken(family: Family[Any], size: int, random: Random) -> Any:
    """A sample of the family, whose corners may have been moved a little.

    The samplers put corners in line, so few polygons with holes would otherwise be generic.
    """
    assert family.sample
    rings = family.sample(size, random)
    if random.random() >= _SHAKEN_SHARE:
        return rings

    def shake(coordinate: Any) -> Any:
        return _MAGNIFICATION * coordinate + random.randrange(_SHAKE)

    shaken = with_points(rings, [(shake(x), shake(y)) for x, y in _corners(rings)])
    return shaken if _stays_a_polygon(rings, shaken) else rings


def _stays_a_polygon(before: Sequence[Ring], after: Sequence[Ring]) -> bool:
    """Whether the moved rings are simple, and are otherwise like the old ones."""
    return _keeps_its_form(before, after) and bool(Rings(after).check())


def _stays_touching(before: Sequence[Ring], after: Sequence[Ring]) -> bool:
    """Whether the moved rings are valid and still touch, and are otherwise like the old ones."""
    rings = Rings(after)
    try:
        rings.require_valid()
    except InputError:
        return False
    return rings.are_joined and _keeps_its_form(before, after)


def _keeps_its_form(before: Sequence[Ring], after: Sequence[Ring]) -> bool:
    """Whether no side has shrunk to a point, and the outer ring runs the same way."""
    outer_before, outer_after = with_exact_numbers(before[0]), with_exact_numbers(after[0])
    runs_the_same_way = _is_counterclockwise(outer_before) == _is_counterclockwise(outer_after)
    return runs_the_same_way and _repeat_count(after) <= _repeat_count(before)


def _repeat_count(rings: Sequence[Ring]) -> int:
    return len(_corners(rings)) - len(_corners(_without_repeats(rings)))


@shared
def _kind_of_polygon(given: Sequence[Ring]) -> str:
    rings = _without_repeats(given)
    kind = _kind_of_corners(rings)
    if all(_runs_as_usual(ring, index) for index, ring in enumerate(rings)):
        return kind
    return "reversed" if kind == "generic" else "reversed-collinear"


def _kind_of_corners(rings: Sequence[Ring]) -> str:
    if any(map(meetings.has_flat_angle, rings)):
        return "flat-angle"
    corners = _corners(rings)
    if len(corners) > _MOST_CORNERS_TO_CALL_GENERIC or meetings.has_three_on_a_line(corners):
        return "collinear"
    return "generic"


def _runs_as_usual(ring: Ring, index: int) -> bool:
    """The outer ring, whose index is 0, usually runs counterclockwise, and a hole clockwise."""
    return _is_counterclockwise(ring) == (index == 0)


def _is_counterclockwise(ring: Ring) -> bool:
    return sum(cross(ring[0], a, b) for a, b in closed_steps(ring)) > 0


def _corners(rings: Sequence[Ring]) -> list[Any]:
    return list(chain.from_iterable(rings))


TRIANGULATION = Role(
    question=lambda rings: question_with_points(rings, {"polygon": rings[0], "holes": rings[1:]}),
    keys=["triangles"],
    judge=answers.as_triangles,
    solve=lambda rings: list(triangulate_polygon(rings).triangles),
    demands=_demands,
    families=["polygons", "polygons-with-holes", "touching-rings"],
    default_families=["polygons", "polygons-with-holes"],
    families_for_input=["touching-rings"],
)
