import json
import pickle

import networkx as nx
import pytest

import planecheck
import planemap
from planecheck.operations.check import check_contents
from planemap.formats.document import Document

GRAPH = planemap.random_triangulation(6, seed=1)
RESULTS = {
    "structure": lambda: planemap.maximal_structure(GRAPH),
    "positions": lambda: planemap.draw(GRAPH, "fary"),
    "rectangles": lambda: planemap.rectangular_dual(planemap.minimal_structure(GRAPH)),
    "triangles": lambda: planecheck.touching_triangles(nx.cubical_graph()),
    "diagonals": lambda: planemap.triangulate_polygon([(0, 0), (4, 0), (1, 1), (0, 4)]),
}


@pytest.mark.parametrize("key", RESULTS)
def test_a_saved_result_passes_its_check(key, tmp_path):
    result = RESULTS[key]()
    planemap.save(result, tmp_path / "result.json")
    assert check_contents(Document.from_json((tmp_path / "result.json").read_text()))[key]
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


def test_graphs_are_read_back(tmp_path):
    planemap.save(GRAPH, tmp_path / "graph.json")
    (graph,) = planemap.read_graphs(tmp_path / "graph.json")
    assert graph.rotation == {str(v): list(map(str, ring)) for v, ring in GRAPH.rotation.items()}


def test_errors_name_the_place_and_keep_their_kind(tmp_path):
    (path := tmp_path / "k5.json").write_text(
        json.dumps({"edges": list(nx.complete_graph(5).edges)})
    )
    with pytest.raises(planemap.NotPlanarError, match=r"k5\.json") as caught:
        planemap.read_graphs(path)
    assert len(caught.value.kuratowski) == 10
    with pytest.raises(planemap.InputError, match="got dict"):
        planemap.save({}, path)
