import json
import subprocess
import sys

TESTS = """
import planecheck
import pytest

@planecheck.claim("edges", "There are 3n - 7 edges.", family="irreducible")
def edges(graph):
    return graph.edge_count == 3 * graph.vertex_count - 7

@planecheck.claim("small", "Every triangulation is small.", family="irreducible")
def test_small(graph):
    return graph.vertex_count < 7

@planecheck.claim("later", family="irreducible")
@pytest.mark.skip
def later(graph):
    return False

def nowhere(G):
    return {}

layouts = [planecheck.candidate_claims("layout", nowhere, families=["cubic"])]
"""


def pytest_in(folder, *arguments):
    command = [sys.executable, "-m", "pytest", "-q", "-rA", "-p", "no:cacheprovider", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def test_claims_and_cases_become_items(tmp_path):
    (tmp_path / "test_mine.py").write_text(TESTS)
    case = {"edges": [["a", "b"]], "positions": {"a": [0, 0], "b": [0, 0]}}
    cases = case | {"expected": "refuted"}, case, {"expected": "maybe"}
    (tmp_path / "flat.case.json").write_text("\n".join(map(json.dumps, cases)))
    (tmp_path / "other.json").write_text("not ours")
    output = pytest_in(tmp_path, "--planecheck-max-size", "4")
    assert "4 failed, 2 passed, 1 skipped" in output
    for words in (
        "PASSED test_mine.py::edges",
        "PASSED flat.case.json::case-1",
        "FAILED test_mine.py::layouts[candidate.layout.cubic]",
        "fails at 3 inner vertices",
        "both lie at (0, 0)",
        "'expected' must be",
    ):
        assert words in output


def test_a_project_that_does_not_use_it_pays_nothing(tmp_path):
    (tmp_path / "test_theirs.py").write_text(
        "import sys\n"
        "def test_imports():\n"
        "    ours = {name for name in sys.modules if name.startswith(('planecheck', 'planemap'))}\n"
        "    assert ours == {'planecheck', 'planecheck.pytest_plugin'}\n"
    )
    assert "1 passed" in pytest_in(tmp_path)
