import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from planecheck import strategies
from planecheck.core.registry import family_named
from planemap import minimal_structure
from planemap.formats.document import Document
from planemap.polygons.polygon import Polygon

FAMILIES = {
    "cubic_graphs": "cubic",
    "four_connected_triangulations": "four-connected",
    "irreducible_triangulations": "irreducible",
    "plane_graphs": "plane",
    "polygons": "polygons",
    "polyhedra": "polyhedra",
    "quadrangulations": "quadrangulations",
    "ternary_trees": "ternary-trees",
    "tilings": "tilings",
    "transversal_structures": "structures",
}


def as_instance(value):
    return Polygon(value) if isinstance(value, list) else value


@pytest.mark.parametrize("name", strategies.__all__)
@settings(max_examples=10)
@given(data=st.data())
def test_values_are_members_of_the_size_asked_for(name, data):
    family = family_named(FAMILIES[name])
    instance = as_instance(data.draw(getattr(strategies, name)(min_size=8, max_size=12)))
    (member,) = family.from_document(Document(family.to_fields(instance)))
    assert 8 <= family.size_of(member) <= 12


@pytest.mark.parametrize("name", strategies.__all__)
def test_values_shrink_to_the_least_size_that_fails(name):
    size_of = family_named(FAMILIES[name]).size_of
    found = find(getattr(strategies, name)(max_size=12), lambda x: size_of(as_instance(x)) >= 8)
    assert size_of(as_instance(found)) == 8


def test_the_hard_cases_are_reached():
    structure = find(strategies.transversal_structures(), lambda s: s != minimal_structure(s.graph))
    assert structure.graph.vertex_count <= 10
    graph = find(strategies.plane_graphs(), lambda g: len(set(g.outer)) < len(g.outer))
    assert graph.vertex_count == 3


def test_bad_sizes_are_named():
    with pytest.raises(InvalidArgument, match="min_size=3"):
        strategies.polyhedra(min_size=3)
    with pytest.raises(InvalidArgument, match="max_size=2"):
        strategies.ternary_trees(min_size=5, max_size=2)
    with pytest.raises(InvalidArgument, match="no member"):
        strategies.cubic_graphs(min_size=5, max_size=5)
