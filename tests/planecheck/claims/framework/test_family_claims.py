import csv
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from planecheck.candidates.candidate import Candidate
from planecheck.candidates.claims import ROLES, claims_about
from planecheck.candidates.instances import graphs_for_candidates
from planecheck.claims.catalogue import built_in_claims
from planecheck.claims.framework.definitions.table import DEFINITIONS
from planecheck.claims.framework.listings import judge_listing
from planecheck.subjects.polygons.families.polygons import UP_TO_PENTAGONS
from planecheck.verdict import UndecidedError

with (Path(__file__).parents[4] / "docs" / "reach.csv").open(encoding="utf-8") as file:
    REACH = {row["claim"]: row["reach"] for row in csv.DictReader(file)}
NAMED = {definition.name: definition for definition in DEFINITIONS}


def definition_of(family):
    (definition,) = [d for d in DEFINITIONS if d.family.instances is family.instances]
    return definition


def listing_claim(family):
    return built_in_claims()[f"family.{definition_of(family).name}"]


def published_reach(id):
    return int(re.search(r"\d+", REACH[id])[0])


def test_each_family_of_a_claim_is_checked_as_far_as_the_claim_goes():
    # These two have no generator: a size stands for itself, and trials are only sampled.
    claims = [c for c in built_in_claims().values() if c.family.name not in ("sizes", "trials")]
    assert len(claims) > 100
    for claim in claims:
        listing = listing_claim(claim.family)
        assert claim.max_size <= listing.max_size, (
            f"give {claim.id} max_size={listing.max_size}: {listing.id} checks no further"
        )
        assert published_reach(claim.id) <= published_reach(listing.id), (
            f"in docs/reach.csv, {claim.id} goes further than {listing.id}"
        )
        assert published_reach(listing.id) <= listing.ceiling, listing.id


@pytest.mark.parametrize("role", ROLES)
def test_each_family_of_a_role_is_checked_as_far_as_the_role_goes(role):
    names = ROLES[role].families
    claims = claims_about(Candidate.from_function(repr, 1), role, names)
    assert {claim.id.split(".")[2] for claim in claims} == set(names)
    for claim in claims:
        listing = built_in_claims()[f"family.{claim.family.name}"]
        assert listing.ceiling >= published_reach(listing.id) >= claim.max_size


@pytest.mark.parametrize("name", ROLES["layout"].families)
def test_candidates_get_the_checked_graphs_under_other_labels(name):
    definition = NAMED.get(f"{name}.outer-face", NAMED[name])
    size = definition.family.min_size + 2
    ours = Counter(map(definition.code, definition.family.instances(size, 0, 1)))
    theirs = Counter(map(definition.code, graphs_for_candidates(name).instances(size, 0, 1)))
    assert ours
    if name == "triangulations":
        # They are checked on the sphere, and candidates get them with each face outside.
        assert theirs.keys() == ours.keys()
    else:
        assert theirs == ours


def listing(*members):
    """Return the change to a family that makes it list just these members."""
    return {"instances": lambda size, part, parts: members[part::parts]}


def members(name, size):
    return list(NAMED[name].family.instances(size, 0, 1))


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("member", lambda a, b: listing(a, members("quadrangulations", 6)[0])),
        ("size", lambda a, b: listing(a, members("irreducible", 3)[0])),
        ("size", lambda a, b: {"size_of": lambda graph: graph.vertex_count}),
        ("repeated", lambda a, b: listing(a, a)),
        ("values-differ", lambda a, b: listing(a)),
        ("values-differ", lambda a, b: {"formula": lambda size: 3}),
        ("values-differ", lambda a, b: {"visit": lambda size, part, parts: 2}),
        ("values-differ", lambda a, b: {"visit": lambda size, part, parts: 1 if part < 2 else 0}),
        ("parts", lambda a, b: {"instances": lambda *share: [a, b], "visit": None}),
    ],
)
def test_each_flaw_of_a_family_is_named(kind, change):
    sound = NAMED["irreducible"]
    flawed = replace(sound.family, **change(*members("irreducible", 2)))
    assert judge_listing(sound, 2)
    assert judge_listing(replace(sound, family=flawed), 2).witness.kind == kind


def test_a_polygon_beyond_the_grid_is_surplus():
    wider = replace(NAMED["polygons.tiny"], family=NAMED["polygons"].family)
    verdict = judge_listing(wider, 3)
    assert verdict.witness.kind == "surplus"
    assert max(map(max, verdict.evidence["polygon"])) == 3


def test_a_published_count_must_agree():
    assert not judge_listing(replace(NAMED["polyhedra"], published={5: 3}), 5)


def test_a_size_beyond_the_ceiling_is_undecided():
    for id in "family.segments", "family.samples", "family.shapes":
        claim = built_in_claims()[id]
        with pytest.raises(UndecidedError):
            claim(claim.ceiling + 1)


def test_polygons_with_symmetric_corners_come_once_up_to_symmetry():
    assert [len(list(UP_TO_PENTAGONS.instances(n, 0, 1))) for n in (3, 4, 5)] == [29, 183, 895]
