import planemap
from planecheck.subjects.transversal.judges import judge_lattice, judge_structures
from planemap.transversal.lattice import covers
from support.verdicts import kind

GRAPH = planemap.random_triangulation(10, seed=1)
STRUCTURES = list(planemap.all_structures(GRAPH))
LISTS, COVERS = list(map(list, STRUCTURES)), covers(STRUCTURES)


def test_each_structure_must_stand_once():
    assert judge_structures(GRAPH, LISTS)
    assert kind(judge_structures(GRAPH, LISTS[1:])) == "missing"
    assert kind(judge_structures(GRAPH, [*LISTS, LISTS[0][::-1]])) == "repeated"
    assert not judge_structures(GRAPH.mirrored(), LISTS)


def test_each_cover_must_stand_once():
    assert judge_lattice(GRAPH, LISTS, COVERS)
    assert kind(judge_lattice(GRAPH, LISTS[:-1], COVERS)) == "missing"
    upside_down = [pair[::-1] for pair in COVERS]
    for wrong in COVERS[1:], COVERS + COVERS[:1], COVERS + upside_down[:1], upside_down:
        assert kind(judge_lattice(GRAPH, LISTS, wrong)) == "covers"
