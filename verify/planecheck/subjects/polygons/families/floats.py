"""Instances in floats: scaled, moved far away, rotated or nudged, and reduced to short decimals.

An instance is any nesting of tuples of points, or a placed graph. A float is the exact number that
it is, so what is judged is the instance as it was rounded.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import chain, pairwise
from random import Random
from typing import Any, TypeAlias

from planecheck.core.family import Family
from planecheck.core.mapping import mapped
from planecheck.subjects.polygons.families.placed_graphs import Placed
from planemap.errors import InputError
from planemap.exact import Point, exact_point
from planemap.formats.document import FLOATS, Document

Pair: TypeAlias = tuple[Any, Any]  # of exact numbers, or of floats
Change: TypeAlias = Callable[[Sequence[Point]], Iterable[Pair]]

# A far origin, and the length that 1 becomes there.
_PLACES = [
    ("13.404954", "52.520008", "1e-6"),  # degrees, in steps of a decimetre
    ("-122.4194", "37.7749", "1e-4"),
    ("500000.1", "4649776.2", "0.01"),  # UTM, in centimetres
    ("-13627361", "4544761", "1"),  # Web Mercator
    ("1e9", "1e9", "1"),
    (2**52, -(2**52), 1),
    (2**53, 2**53, 2),
]
# Tangents of half the angle, as the sine and the cosine are then exact on every machine.
_TURNS = ["1/2", "5/12", "4/15", "7/3", "1/100", "1e-9", "0.9999999999999999"]
_NUDGES = 8
_MOST_POINTS_TO_EDIT = 16
_MOST_DIGITS = 16


def points_of(instance: Any) -> list[Pair]:
    if isinstance(instance, Placed):
        return list(instance.positions.values())
    if instance and not isinstance(instance[0], tuple):
        return [instance]
    return list(chain.from_iterable(map(points_of, instance)))


def with_points(instance: Any, points: Iterable[Pair]) -> Any:
    """The same nesting, around other points."""
    supply = iter(points)
    if isinstance(instance, Placed):
        return Placed(instance.graph, dict(zip(instance.positions, supply, strict=True)))
    if instance and not isinstance(instance[0], tuple):
        return next(supply)
    return tuple(with_points(part, supply) for part in instance)


def exactly(instance: Any) -> Any:
    return with_points(instance, map(exact_point, points_of(instance)))


def has_floats(instance: Any) -> bool:
    return any(isinstance(x, float) for x, _ in points_of(instance)[:1])


def _scaled(power: int, points: Sequence[Point]) -> Iterator[Pair]:
    factor = Fraction(10) ** power
    return ((x * factor, y * factor) for x, y in points)


def _moved(place: tuple[Any, ...], points: Sequence[Point]) -> Iterator[Pair]:
    left, bottom, unit = map(Fraction, place)
    return ((left + x * unit, bottom + y * unit) for x, y in points)


def _rotated(tangent: str, points: Sequence[Point]) -> Iterator[Pair]:
    t = Fraction(tangent)
    cos, sin = (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)
    return ((cos * x - sin * y, sin * x + cos * y) for x, y in points)


def _nudged(number: int, points: Sequence[Point]) -> Iterator[Pair]:
    """One coordinate moves to the next float, or a third of them do. A zero has no last place."""
    shift = int(any(0 in point for point in points))
    values = [float(value + shift) for point in points for value in point]
    random = Random(f"{number} {values}")
    for i in random.sample(range(len(values)), max(len(values) // 3 * (number % 2), 1)):
        values[i] = values[i] and math.nextafter(values[i], random.choice((-math.inf, math.inf)))
    return zip(values[::2], values[1::2], strict=True)


CHANGES: dict[str, list[Change]] = {
    "as-given": [iter],
    "scaled": [partial(_scaled, power) for power in range(-9, 10)],
    "offset": [partial(_moved, place) for place in _PLACES],
    "rotated": [partial(_rotated, tangent) for tangent in _TURNS],
    "nudged": [partial(_nudged, number) for number in range(_NUDGES)],
}

Admission: TypeAlias = Callable[[Any, Any], bool]


def in_floats(family: Family[Any], way: str, admits: Admission | None = None) -> Family[Any]:
    """Each member after one seeded change of this way; a user's input after each of them.

    `admits(before, after)` says whether other coordinates leave an instance in the family.
    """

    def changed(instance: Any, changes: Iterable[Change]) -> Iterator[Any]:
        for change in changes if (points := points_of(instance)) else ():
            try:
                after = with_points(instance, [(float(x), float(y)) for x, y in change(points)])
            except OverflowError:
                raise InputError("a coordinate is too large for a float") from None
            if admits is None or admits(instance, after):
                yield after

    def seeded(instance: Any) -> Iterator[Any]:
        return changed(instance, [Random(repr(points_of(instance))).choice(CHANGES[way])])

    def given(document: Document) -> Iterator[Any]:
        changes = CHANGES["as-given" if "claim" in document else way]  # a case is changed already
        return (
            after for each in family.from_document(document) for after in changed(each, changes)
        )

    floats = mapped(
        family,
        seeded,
        to_fields=lambda instance: family.to_fields(instance) | FLOATS,
        from_document=given,
        smaller=family.smaller,
    )
    return with_plainer_numbers(floats, admits)


def in_integers(family: Family[Any], admits: Admission | None = None) -> Family[Any]:
    def given(document: Document) -> Iterator[Any]:
        for instance in family.from_document(document):
            if any(type(value) is not int for value in chain(*points_of(instance))):
                raise InputError("its coordinates are not all integers")
            yield instance

    return with_plainer_numbers(replace(family, from_document=given), admits)


def with_plainer_numbers(family: Family[Any], admits: Admission | None) -> Family[Any]:
    """Where no point can go, a reduction shortens the numbers."""

    def smaller(instance: Any) -> Iterator[Any]:
        points = points_of(instance)
        cost = _cost(points)
        plainer = (with_points(instance, p) for p in _edits(points) if _cost(p) < cost)
        for reduced in chain(family.smaller(instance) if family.smaller else (), plainer):
            if admits is None or admits(instance, reduced):
                yield reduced

    return replace(family, smaller=smaller)


def _cost(points: Sequence[Pair]) -> tuple[int, int, Decimal]:
    """Digits, then zeros, then size. Each reduction lowers it, so that shrinking ends."""
    values = [_decimal(value).normalize() for value in chain(*points) if value]
    zeros = sum(abs(int(value.as_tuple().exponent)) for value in values)
    digits = sum(len(value.as_tuple().digits) for value in values)
    return digits, zeros, sum((abs(value) + (value < 0) for value in values), Decimal())


def _decimal(value: float) -> Decimal:
    return Decimal(repr(value))


def _edits(points: Sequence[Pair]) -> Iterator[list[Pair]]:
    """Of the whole first; then, among few points, of one value wherever it stands on its axis."""
    if not points:
        return
    kind = type(points[0][0])
    axes = [list(map(_decimal, axis)) for axis in zip(*points, strict=True)]

    def edited(*edits: Callable[[Decimal], Decimal]) -> list[Pair]:
        xs, ys = ([kind(edit(v)) + 0 for v in axis] for edit, axis in zip(edits, axes, strict=True))
        return list(zip(xs, ys, strict=True))

    for same in _rounders(max(abs(value) for value in chain(*axes)), of_each=False):
        yield edited(same, same)
    towards_zero = [partial(lambda least, v: v - least, min(axis)) for axis in axes]
    yield from (edited(*towards_zero), edited(towards_zero[0], Decimal))
    yield edited(Decimal, towards_zero[1])
    lines = [sorted(set(axis)) for axis in axes]
    step = min((b - a for axis in lines for a, b in pairwise(axis)), default=0)
    if len(points) <= _MOST_POINTS_TO_EDIT:
        for unit in Decimal(1), Decimal(1).scaleb(Decimal(step).adjusted()):
            yield edited(*(partial(lambda a, u, v: a.index(v) * u, a, unit) for a in lines))
    for factor in map(Decimal, ("1e3", "1e-3", "10", "0.1", "0.5")):
        yield edited(factor.__mul__, factor.__mul__)
    for axis in (0, 1) if len(points) <= _MOST_POINTS_TO_EDIT else ():
        for old in lines[axis]:
            rounded = (edit(old) for edit in _rounders(old, of_each=True))
            for new in dict.fromkeys((Decimal(0), *lines[axis], *rounded)):
                edits: list[Callable[[Decimal], Decimal]] = [Decimal, Decimal]
                edits[axis] = partial(lambda old, new, v: new if v == old else v, old, new)
                yield edited(*edits)


def _rounders(largest: Decimal, *, of_each: bool) -> Iterator[Callable[[Decimal], Decimal]]:
    """To the first place of this number, to its second, and so on."""
    if of_each:
        yield lambda value: Decimal(1).scaleb(value.adjusted()).copy_sign(value)
    for place in range(-largest.adjusted(), _MOST_DIGITS - largest.adjusted()):
        yield partial(lambda place, value: round(value, place), place)
