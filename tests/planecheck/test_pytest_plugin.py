import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

# `make test` installs it there.
PYTEST_6 = Path(sys.prefix) / "pytest-6"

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

class TestInAClass:
    @planecheck.claim("positive", family="sizes")
    def positive(n):
        return n > 0

layouts = [planecheck.candidate_claims("layout", nowhere, families=["cubic"])]
"""

AS_ANY_TEST = """
import os, signal
import pytest
from planecheck import claim

pytestmark = pytest.mark.usefixtures("of_the_module")
FLAG, used = True, []

def about(id):
    return claim(id, family="sizes", max_size=3, sample_sizes=[])

@pytest.fixture
def of_the_module(): used.append("module")
@pytest.fixture(autouse=True)
def automatic(): used[:] = ["auto"]
@pytest.fixture
def named(): used.append("named")
@pytest.fixture(params=[2, 9])
def bound(request): return request.param

@about("a")
@pytest.mark.usefixtures("named")
def fixtures(n): assert sorted(used) == ["auto", "module", "named"]
@about("b")
def argument(n, bound): return n < bound
@about("c")
@pytest.mark.parametrize("limit", [2, 9])
def below(n, limit): return n < limit
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("limit", [9, pytest.param(2, marks=pytest.mark.xfail(strict=True))])
@about("d")
def above(n, limit): return n < limit
@about("e")
@pytest.mark.skipif("FLAG")
def condition(n): return False
@about("f")
def library(n): return bool(pytest.importorskip("no_such_library"))
@about("g")
def known(n): return n < 2 or pytest.xfail("known")
@about("h")
def fails(n):
    with pytest.raises(ZeroDivisionError):
        1 / (n - 1)
@about("i")
@pytest.mark.timeout(1000)
def slow(n):
    if n == 2:
        signal.raise_signal(signal.SIGALRM)
    return True
@claim("j", family="irreducible", max_size=1, sample_sizes=[9])
def reduced(graph): return graph.vertex_count < 6 or (graph.vertex_count < 10 and pytest.skip())

listed = pytest.mark.skip([about("k")(lambda n: False)])
each = pytest.mark.parametrize("unused", [fails])

class TestInside:
    @pytest.mark.parametrize("limit", [9])
    @about("l")
    def member(n, limit): return n < limit
"""


def pytest_in(folder, *arguments):
    command = [sys.executable, "-m", "pytest", "-q", "-rA", "-p", "no:cacheprovider", *arguments]
    return subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ).stdout


@pytest.fixture(params=["the installed pytest", "pytest 6"])
def any_pytest(request, monkeypatch):
    if request.param == "pytest 6":
        if not PYTEST_6.exists():
            pytest.skip("pytest 6 is not installed")
        monkeypatch.setenv("PYTHONPATH", str(PYTEST_6), prepend=os.pathsep)
        # The other plugins in this environment need a later pytest.
        monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
        monkeypatch.setenv("PYTEST_PLUGINS", "planecheck.pytest_plugin")


@pytest.mark.usefixtures("any_pytest")
def test_claims_and_cases_become_items(tmp_path):
    (tmp_path / "test_mine.py").write_text(TESTS)
    case = {"edges": [["a", "b"]], "positions": {"a": [0, 0], "b": [0, 0]}}
    cases = case | {"expected": "refuted"}, case, {"expected": "maybe"}
    (tmp_path / "flat.case.json").write_text("\n".join(map(json.dumps, cases)))
    (tmp_path / "other.json").write_text("not ours")
    output = pytest_in(tmp_path, "--planecheck-max-size", "4")
    assert "4 failed, 3 passed, 1 skipped" in output
    for words in (
        "PASSED test_mine.py::edges",
        "PASSED flat.case.json::case-1",
        "FAILED test_mine.py::layouts[candidate.layout.cubic]",
        "fails at 3 inner vertices",
        "both lie at (0, 0)",
        "'expected' must be",
    ):
        assert words in output


def test_marks_fixtures_and_outcomes_work_as_for_any_test(tmp_path):
    (tmp_path / "test_mine.py").write_text(AS_ANY_TEST)
    case = {"claim": "f", "claims": "test_mine.py", "size": 1}
    (tmp_path / "library.case.json").write_text(json.dumps(case))
    output = pytest_in(tmp_path, "-vv")
    assert dict(re.findall(r"^\S+::(\S+) ([A-Z]+) ", output, re.MULTILINE)) == {
        "case-1": "SKIPPED",
        "fixtures": "PASSED",
        "argument[2]": "FAILED",
        "argument[9]": "PASSED",
        "below[2]": "FAILED",
        "below[9]": "PASSED",
        "above[9]": "PASSED",
        "above[2]": "XFAIL",
        "condition": "SKIPPED",
        "library": "SKIPPED",
        "known": "XFAIL",
        "fails": "FAILED",
        "slow": "FAILED",
        "reduced": "FAILED",
        "listed[k]": "SKIPPED",
        "member[9]": "PASSED",
    }
    # Some versions of pytest also show the expected failure.
    assert set(re.findall(r"^(\w) +refuted", output, re.MULTILINE)) - {"d"} == set("bchj")
    assert "::slow - Failed: Timeout" in output


def test_a_claim_that_crashes_pytest_leaves_its_instance(tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "import os, planecheck\n"
        "crash = planecheck.claim('crash', family='sizes')(lambda n: n < 3 or os._exit(9))\n"
    )
    assert '"size": 3, "claim": "crash"}' in pytest_in(tmp_path)


def test_claims_run_if_pytest_no_longer_lets_capturing_be_suspended(tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "import planecheck\n"
        "from _pytest.capture import CaptureManager\n"
        "del CaptureManager.global_and_fixture_disabled\n"
        "positive = planecheck.claim('positive', family='sizes')(lambda n: n > 0)\n"
    )
    assert "1 passed" in pytest_in(tmp_path)


@pytest.mark.usefixtures("any_pytest")
def test_a_project_that_does_not_use_it_pays_nothing(tmp_path):
    (tmp_path / "test_theirs.py").write_text(
        "import sys\n"
        "def test_imports():\n"
        "    ours = {name for name in sys.modules if name.startswith(('planecheck', 'planemap'))}\n"
        "    assert ours == {'planecheck', 'planecheck.pytest_plugin'}\n"
    )
    assert "1 passed" in pytest_in(tmp_path)
