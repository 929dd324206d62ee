import json

import pytest
from typer.testing import CliRunner

from planecheck.cli.app import app

DART = '{"polygon": [[0, 0], [4, 0], ["1/2", 0.5], [0, 4], [0, 0]], "name": "dart"}\n'
BOW_TIE = '{"polygon": [[0, 0], [2, 2], [2, 0], [0, 2]]}\n'


def run(*arguments, text):
    return CliRunner().invoke(app, list(arguments), input=text)


@pytest.mark.parametrize("method", ["sweep", "notes"])
def test_the_answer_keeps_the_document_and_passes_check(method):
    result = run("triangulate", "-", "--method", method, text=DART)
    expected = json.loads(DART) | {"format": "planecheck/1", "diagonals": [[0, 2]]}
    assert (result.exit_code, json.loads(result.stdout)) == (0, expected)
    assert run("check", "-", text=result.stdout).exit_code == 0


def test_details_of_a_coordinate_list():
    answer = json.loads(run("triangulate", "-", "--details", text="0 0\n4 0\n1 1\n0 4\n").stdout)
    assert answer["dual_tree"] == {"nodes": [[0, 1, 2], [0, 2, 3]], "arcs": [[0, 1]]}
    assert answer["ears"] == [[0, 1, 2], [0, 2, 3]]
    assert (answer["balanced_diagonal"], answer["convex"]) == ([0, 2], False)
    assert answer["kernel"] == [[0, 0], ["4/3", 0], [1, 1], [0, "4/3"]]


def test_a_bad_polygon_does_not_stop_the_stream():
    result = run("triangulate", "-", text=BOW_TIE + DART)
    assert result.exit_code == 2
    assert "point 1 (2, 2) crosses" in result.stderr
    assert json.loads(result.stdout)["name"] == "dart"


def test_a_picture_by_extension(tmp_path):
    assert run("triangulate", "-", "-o", str(tmp_path / "dart.svg"), text=DART).exit_code == 0
    assert (tmp_path / "dart.svg").read_text().count("<circle") == 4
