import pytest

from planecheck.checkers.drawing import check_drawing
from planemap.drawing.quadrangulation import quadrangulation_drawing, why_no_quadrangulation
from planemap.errors import InputError
from planemap.generate import quadrangulations as generate
from planemap.graph.canonical import canonical_form
from support.plantri import run_plantri


def test_the_generator_agrees_with_plantri():
    unrooted = {
        canonical_form(g, keep="sphere", reflect=True) for g in generate.quadrangulations(9)
    }
    assert len(unrooted) == len(run_plantri("-q", "-c2", "-m2", "-a", "9").splitlines())


def test_parts_divide_the_family():
    parts = [graph for part in range(5) for graph in generate.quadrangulations(8, part, 5)]
    assert len(parts) == 91
    assert set(parts) == set(generate.quadrangulations(8))


def test_the_sampler_reaches_every_quadrangulation():
    samples = (generate.random_quadrangulation(7, seed=seed) for seed in range(400))
    assert len({canonical_form(graph, keep="root") for graph in samples}) == 22


@pytest.mark.parametrize(
    "make",
    [
        generate.fan_quadrangulation,
        generate.nested_quadrangulation,
        lambda size: generate.random_quadrangulation(size, seed=size),
    ],
)
def test_shapes_draw_and_shrink(make):
    for size in (4, 5, 6, 31, 13_000):
        graph = make(size)
        drawing = quadrangulation_drawing(graph)
        assert graph.vertex_count == size > drawing.width + drawing.height
        assert check_drawing(graph, drawing.coordinates)
    smaller = list(generate.smaller_quadrangulations(make(12)))
    assert {(g.vertex_count, why_no_quadrangulation(g)) for g in smaller} == {(11, None)}


@pytest.mark.parametrize("arcs", [[(2, 0)], [(0, 2), (0, 4)], [(0, "x")]])
def test_arcs_must_be_a_bipolar_orientation(arcs):
    with pytest.raises(InputError, match=r"no bipolar orientation|not in the graph"):
        quadrangulation_drawing(generate.fan_quadrangulation(6), arcs)
