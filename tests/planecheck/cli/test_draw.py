import json

import networkx as nx
import pytest
from typer.testing import CliRunner

from planecheck.cli.app import app
from planemap.drawing.method_names import Method
from planemap.drawing.methods import METHODS
from planemap.drawing.transversal import tight_drawing
from planemap.formats.document import Document, graph_fields
from planemap.generate.triangulations import random_triangulation
from planemap.transversal.minimal import maximal_structure

GRAPH = random_triangulation(20, seed=5)
TRIANGULATION = json.loads(Document(graph_fields(GRAPH)).to_json())
CUBE = {"edges": list(nx.cubical_graph().edges)}


def run(command, document, *options):
    arguments = [command, "-", *options]
    return CliRunner().invoke(app, arguments, input=json.dumps(document), catch_exceptions=False)


def drawn(document, *options):
    result = run("draw", document, *options)
    assert result.exit_code == 0, result.stderr
    answer = json.loads(result.stdout)
    assert run("check", answer).exit_code == 0
    assert (
        f"{answer['method']}, on a grid of {answer['width']} × {answer['height']}" in result.stderr
    )
    return answer


def test_the_command_offers_the_methods_of_the_library():
    assert list(Method) == list(METHODS)


@pytest.mark.parametrize(
    "method", [m.value for m in Method if m not in ("quadrangulation", "tree")]
)
def test_each_method_keeps_the_embedding_and_drops_stale_keys(method):
    answer = drawn(
        TRIANGULATION | {"mine": 1, "rectangles": {}, "positions": {}}, "--method", method
    )
    assert answer.items() >= (TRIANGULATION | {"mine": 1}).items()
    assert ("rectangles" in answer) == (method == "rectangular") != ("positions" in answer)
    assert ("structure" in answer) == (method not in ("schnyder", "fary"))


def test_a_given_structure_is_drawn():
    structure = maximal_structure(GRAPH)
    given = json.loads(Document(TRIANGULATION).updated(structure=structure).to_json())
    expected = {str(v): list(point) for v, point in tight_drawing(structure).positions.items()}
    assert drawn(given)["positions"] == expected
    given["structure"][0][2] = {"red": "blue", "blue": "red"}[given["structure"][0][2]]
    assert run("draw", given).exit_code == 2


@pytest.mark.parametrize("method", ["auto", "schnyder"])
@pytest.mark.parametrize("step", [1, -1])
def test_a_structure_shows_the_outer_face(method, step):
    document = Document({"edges": GRAPH.edges[::step]}).updated(structure=maximal_structure(GRAPH))
    answer = drawn(json.loads(document.to_json()), "--method", method)
    assert answer["outer"] == TRIANGULATION["outer"]


def test_the_answers_of_other_commands_do_not_survive():
    checked = json.loads(run("check", json.loads(run("ttg", CUBE).stdout)).stdout)
    stale = {"triangles", "tiled_by", "verdict"}
    assert stale <= checked.keys()
    assert not stale & drawn(checked).keys()


def test_a_lone_vertex_stays_the_outer_face():
    assert drawn({"edges": [[1, 2]], "vertices": [3], "outer": [3]})["outer"] == ["3"]


def test_edges_alone_give_a_grid_no_larger_than_either_mirror_image():
    free, fixed = (drawn(d, "--method", "tight") for d in ({"edges": GRAPH.edges}, TRIANGULATION))
    assert free["width"] * free["height"] <= fixed["width"] * fixed["height"]


def test_outer_chooses_the_face_and_discards_the_old_structure():
    assert drawn(CUBE, "--outer", "0, 1,2,3", "--method", "quadrangulation")["outer"] == list(
        "0123"
    )
    face = list(map(str, next(face for face in GRAPH.faces if len(face) == 3)))
    answer = drawn(drawn(TRIANGULATION), "--outer", ",".join(face))
    assert answer["outer"] == face
    assert "structure" not in answer
    names = ["a,b", "c", "d"]
    triangle = {"edges": [names[:2], names[1:], names[::2]]}
    assert drawn(triangle, "--outer", '"a,b",c,d')["outer"] == names


def test_positions_give_the_embedding():
    first = drawn(TRIANGULATION, "--method", "tight")
    second = drawn({"edges": GRAPH.edges, "positions": first["positions"]}, "--method", "tight")
    assert (second["outer"], second["positions"]) == (first["outer"], first["positions"])


@pytest.mark.parametrize(
    "document", [{"edges": []}, {"vertices": ["a"]}, {"rotation": {1: [], 2: []}}]
)
def test_graphs_without_edges(document):
    assert len(drawn(document)["positions"]) == len(next(iter(document.values())))


@pytest.mark.parametrize(
    ("document", "options", "message"),
    [
        ({"edges": list(nx.complete_graph(5).edges)}, [], "K5 of 10 edges"),
        ({"edges": list(nx.complete_bipartite_graph(3, 3).edges)}, [], "'2'–'5'"),
        (CUBE, ["--method", "rectangular"], "has 4 sides"),
        (CUBE, ["--outer", "0,1,2"], "'2', '0', which is no edge"),
        (CUBE, ["--outer", ""], "names no vertex"),
        (TRIANGULATION, ["--method", "quadrangulation"], "has 3 sides"),
    ],
)
def test_bad_input_gets_code_2_and_the_reason(document, options, message):
    result = run("draw", document, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
