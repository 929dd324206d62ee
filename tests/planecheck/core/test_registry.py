import re

import pytest

from planecheck.claims.catalogue import built_in_claims
from planecheck.cli.audit_run import choose_claims
from planecheck.core.registry import DECLARATIONS, declared, family_named
from planemap import InputError
from support.command import invoke


def selected(*options):
    return {claim.id for claim in choose_claims([], [], families=options).claims}


@pytest.mark.parametrize("name", DECLARATIONS)
def test_a_family_is_as_it_was_declared(name):
    assert re.fullmatch(r"[a-z.-]+", name)
    assert vars(family_named(name)).items() >= declared(name).items()


def test_each_name_that_claims_prints_selects_just_those_claims():
    printed = re.findall(r"^(\S+)  \(family ([^,)]+)", invoke("claims").stdout, re.MULTILINE)
    assert len(printed) == len(built_in_claims())
    for name in {name for _, name in printed}:
        assert name in DECLARATIONS
        assert selected(name) == {id for id, family in printed if family == name}


@pytest.mark.parametrize(
    ("released", "name"),
    [
        ("cubic with an outer face", "cubic.outer-face"),
        ("polyhedra with an outer face", "polyhedra.outer-face"),
        ("plane, up to reflection", "plane.up-to-reflection"),
        ("rectangular drawings", "rectangular-drawings"),
    ],
)
def test_a_released_name_still_selects_its_family(released, name):
    assert selected(released) == selected(name)
    assert selected(f"rings,{released}") == selected("rings") | selected(name)


def test_cubic_selects_the_claims_on_cubic_graphs():
    assert selected("cubic") == selected("cubic.outer-face")


def test_a_name_without_claims_is_refused_with_the_names_that_have_some():
    with pytest.raises(InputError, match=r"'cubik'; they have cubic\.outer-face, disconnected"):
        selected("rings,cubik")


def test_the_help_names_each_family_that_can_be_listed():
    words = re.findall(r"[a-z-]+", invoke("enumerate", "--help").stdout)
    public = {name for name, declaration in DECLARATIONS.items() if declaration.is_public}
    assert public - set(words) == {"sizes"}


def test_segments_are_not_listed_beyond_their_definition():
    assert invoke("enumerate", "segments", 5).exit_code == 2
