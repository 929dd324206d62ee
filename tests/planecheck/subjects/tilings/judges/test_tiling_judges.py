from itertools import permutations

import pytest

import planecheck
from planecheck.checkers.inputs import read_graph
from planecheck.subjects.tilings.engines.search import some_tiling
from planecheck.subjects.tilings.judges.answers import judge_no_tiling
from planecheck.subjects.tilings.judges.reasons import embeddings_asked, judge_reason
from planecheck.verdict import UndecidedError, Witness
from planemap import PlaneGraph
from support.verdicts import kind


def edges(text):
    return text.split()


def plane(text, outer):
    return PlaneGraph.from_edges(edges(text), outer=outer)


# Each has no tiling, for a reason that is true of none of the others.
GRAPHS = {
    "disconnected": edges("ab cd"),
    "not-planar": edges("ab ac ad ae bc bd be cd ce de"),
    "leaves": edges("ab ac ad ae"),
    "face": plane("ab bc ca ad", "abc"),
    "sides": plane("ab bc ca ad db", "abc"),
    "flat-angles": plane("ab bc ca ad bd cd ae be de", "abc"),
    "unstretchable": plane("ab ac bc bd be cd ce de", "abc"),
}
REASONS = {name: planecheck.touching_triangles(graph).witness for name, graph in GRAPHS.items()}


def test_a_no_is_refuted_by_a_checked_tiling_alone():
    assert judge_no_tiling(GRAPHS["leaves"], some_tiling)
    assert kind(judge_no_tiling(["ab", "bc"], some_tiling)) == "missed"
    with pytest.raises(UndecidedError, match="a bug in planecheck"):
        judge_no_tiling(GRAPHS["leaves"], lambda graph: {})


@pytest.mark.parametrize("name", GRAPHS)
def test_a_true_reason_holds(name):
    assert judge_reason(GRAPHS[name], REASONS[name], some_tiling)


@pytest.mark.parametrize(("name", "other"), list(permutations(GRAPHS, 2)))
def test_another_graphs_reason_is_refuted(name, other):
    assert not judge_reason(GRAPHS[name], REASONS[other], some_tiling)


@pytest.mark.parametrize(
    ("text", "old", "new", "named"),
    [
        ("ab bc bd be cf cg fg", "", "", "c"),
        ("ab ac ad ae", "", "", "abcd"),
        ("ac ad ae bc bd be", "", "", ""),
        ("ab cd", "", "", "ab"),
        ("ab ac ad ae bc bd be cd ce", "at least 3", "at least 4", None),
        ("ab ac ad ae bc bd be cd ce", "need 6", "need 7", None),
        ("ab ac ad ae bc bd be cd ce", "too many flat angles", "it is Tuesday", None),
    ],
)
def test_a_reason_with_other_tiles_or_figures_is_refuted(text, old, new, named):
    true = planecheck.touching_triangles(edges(text)).witness
    assert judge_reason(edges(text), true, some_tiling)
    assert old in true.message
    vertices = true.vertices if named is None else tuple(named)
    false = Witness(true.kind, true.message.replace(old, new), vertices)
    assert kind(judge_reason(edges(text), false, some_tiling)) == "reason"


def test_three_vertices_that_cut_a_part_off_do_not_enclose_it():
    enclosed = planecheck.touching_triangles(edges("ac ad ae bc bd be")).witness
    # It is 3-connected, and a, b and d cut off e.
    graph = plane("ab bc ca ad bd cd ae be de", "abc")
    false = Witness(enclosed.kind, enclosed.message, ("a", "b"))
    assert kind(judge_reason(graph, false, some_tiling)) == "reason"


def test_a_part_at_fault_must_be_in_the_graph_and_have_no_tiling():
    graph = edges("ab ac ad bc bd cd ae af ef ag")
    true = planecheck.touching_triangles(graph).witness
    assert true.message.startswith("even the part")
    assert judge_reason(graph, true, some_tiling)
    for part, expected in ((), "reason"), (("az",), "reason"), (("ab", "ac"), "missed"):
        false = Witness(true.kind, true.message, true.vertices, tuple(map(tuple, part)))
        assert kind(judge_reason(graph, false, some_tiling)) == expected


def test_a_name_cannot_pose_as_a_reason():
    graph = [("hub", leaf) for leaf in ("is not planar", "disconnected", "c", "d")]
    assert judge_reason(graph, planecheck.touching_triangles(graph).witness, some_tiling)


def test_a_question_leaves_open_what_it_does_not_state():
    k4 = plane("ab ac ad bc bd cd", "abc")
    questions = (
        k4,
        PlaneGraph.from_rotation(k4.rotation),
        read_graph(k4.edges, outer="abc"),
        k4.edges,
    )
    assert [len(list(embeddings_asked(read_graph(each)))) for each in questions] == [1, 4, 1, 8]
