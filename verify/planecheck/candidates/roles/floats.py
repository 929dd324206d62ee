"""Making a role's demands again for coordinates that are floats."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from planecheck.candidates.role import Demand
from planecheck.core.family import Family
from planecheck.subjects.polygons.families.floats import (
    Admission,
    has_floats,
    in_floats,
    in_integers,
)
from planemap.formats.document import FLOATS, Document

# The ways of getting floats from an instance: the word in a claim's id, and those in its statement.
_WAYS = {
    "as-given": "as they are given",
    "scaled": "scaled by a power of ten from 1e-9 to 1e9",
    "offset": "far from the origin",
    "rotated": "rotated",
    "nudged": "nudged by one unit in the last place",
}


def question_with_points(instance: Any, fields: Mapping[str, Any]) -> Document:
    """A document of the fields, which also says if the instance's coordinates are floats."""
    if has_floats(instance):
        return Document({**fields, **FLOATS})
    return Document(dict(fields))


def float_demands(
    family: Family[Any], demands: Sequence[Demand], admits: Admission | None = None
) -> list[Demand]:
    """Each demand once for each way of getting floats from the family's members.

    `admits(before, after)` says whether other coordinates leave an instance in the family.
    """
    for_each_way = []
    for way, words in _WAYS.items():
        floats = in_floats(family, way, admits)
        for_each_way += [
            replace(
                demand,
                suffix=f".{way}{demand.suffix}",
                promise=f"{demand.promise}, in floats {words}",
                family=floats,
                statistical=way != "as-given",
                needs_input=way == "as-given",
            )
            for demand in demands
        ]
    return for_each_way


def in_integers_and_floats(
    on_integers: Sequence[Demand], on_floats: Sequence[Demand], admits: Admission | None = None
) -> list[Demand]:
    """The demands under `.integers`, and those under `.floats`, which must be on one family."""
    # Demands that share a family must go on doing so, to be run on each instance together.
    integer_family = {demand.family: in_integers(demand.family, admits) for demand in on_integers}
    demands = [
        replace(demand, suffix=f".integers{demand.suffix}", family=integer_family[demand.family])
        for demand in on_integers
    ]
    for demand in float_demands(on_floats[0].family, on_floats, admits):
        demands.append(replace(demand, suffix=f".floats{demand.suffix}"))
    return demands
