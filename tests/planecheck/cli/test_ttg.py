import json

import networkx as nx
import pytest
from typer.testing import CliRunner

from planecheck.cli.app import app
from planemap.generate.grids import rectangular_drawings

SQUARE = {"a": ["b", "d"], "b": ["c", "a"], "c": ["d", "b"], "d": ["a", "c"]}


def run(*arguments, documents=()):
    text = "".join(json.dumps(document) + "\n" for document in documents)
    result = CliRunner().invoke(app, arguments, input=text, catch_exceptions=False)
    answers = [json.loads(line) for line in result.stdout.splitlines() if line.startswith("{")]
    return result.exit_code, answers, result.stderr


def ttg(document, *options):
    return run("ttg", "-", *options, documents=[document])


def edges_of(graph):
    return {"edges": list(graph.edges)}


@pytest.mark.parametrize("engine", ["auto", "construct", "solver"])
@pytest.mark.parametrize(
    "document",
    [
        {"vertices": ["a"]},
        {"edges": [["a", "b"]]},
        edges_of(nx.cubical_graph()) | {"mine": 1, "reason": "stale", "triangles": None},
        {"rotation": SQUARE},
        {"rotation": SQUARE, "outer": list("cbad")},
        edges_of(nx.wheel_graph(5)) | {"outer": list("1234")},
    ],
)
def test_a_yes_keeps_what_was_given_and_passes_check(document, engine):
    code, (answer,), _ = ttg(document, "--engine", engine)
    assert code == 0
    assert answer["triangles"].keys() == answer["rotation"].keys() >= set(answer["outer"])
    assert "reason" not in answer
    assert all(
        answer[key] == document[key] for key in document.keys() & {"rotation", "outer", "mine"}
    )
    assert run("check", "-", documents=[answer])[0] == 0


@pytest.mark.parametrize("engine", ["auto", "construct", "solver"])
@pytest.mark.parametrize(
    ("document", "words"),
    [
        (edges_of(nx.complete_graph(5)), "not planar"),
        ({"edges": [["a", "b"]], "vertices": ["c"]}, "disconnected"),
        (edges_of(nx.octahedral_graph()), "too many flat angles"),
        (edges_of(nx.complete_bipartite_graph(2, 3)), "cannot enclose"),
    ],
)
def test_a_no_has_a_reason(document, words, engine):
    code, (answer,), messages = ttg(document, "--engine", engine)
    assert (code, answer["triangles"]) == (1, None)
    assert words in answer["reason"]
    assert answer["reason"] in messages


def test_positions_serve_the_construction_and_stay():
    methods = set()
    for graph, positions in rectangular_drawings(8):
        code, (answer,), _ = ttg({"edges": graph.edges, "positions": positions})
        assert code == 0 == run("check", "-", documents=[answer])[0]
        assert "positions" in answer
        methods.add(answer["tiled_by"])
    assert "rectangular" in methods


def test_a_drawn_outer_face_is_tried_first():
    graph = nx.wheel_graph(4)
    positions = {0: [0, 0], 1: [4, 0], 2: [0, 4], 3: [1, 1]}
    _, (first,), _ = ttg({"edges": list(graph.edges), "positions": positions})
    for shift in range(4):
        rotation = dict(list(first["rotation"].items())[shift:]) | first["rotation"]
        _, (answer,), _ = ttg({"rotation": rotation, "positions": positions})
        assert set(answer["outer"]) == set("012")
        assert "positions" in answer


def test_positions_that_would_fail_check_are_left_out_with_a_note():
    crossing = {"a": [0, 0], "b": [1, 1], "c": [1, 0], "d": [0, 1]}
    code, (answer,), messages = ttg({"rotation": SQUARE, "positions": crossing})
    assert (code, "positions" in answer) == (0, False)
    assert "positions are left out" in messages


def test_all_writes_one_document_for_each_marking():
    code, answers, _ = ttg(edges_of(nx.cycle_graph(3)), "--all")
    assert (code, len({json.dumps(answer["triangles"]) for answer in answers})) == (0, 7)


def test_the_time_limit_and_the_worst_code():
    wheel, star = edges_of(nx.wheel_graph(6)), edges_of(nx.star_graph(4))
    code, answers, messages = ttg(wheel, "--time-limit", "0")
    assert (code, answers) == (3, [])
    assert "undecided" in messages
    assert ttg(wheel, "--time-limit", "nan")[0] == 2
    code, answers, _ = run("ttg", "-", documents=[wheel, star, {"rotation": {"a": ["b"]}}, wheel])
    assert (code, [answer["triangles"] is None for answer in answers]) == (2, [False, True, False])


def test_enumerated_tilings_pass_check():
    code, tilings, _ = run("enumerate", "tilings", "4")
    assert (code, len(tilings)) == (0, 23)
    assert run("check", "-", documents=tilings)[0] == 0
