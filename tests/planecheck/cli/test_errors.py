"""No error ends with exit code 1, which means no."""

import errno
import json
import os
import subprocess

import pytest

from support.command import PLANECHECK, invoke, written

DRAWING = {"edges": [["a", "b"]], "positions": {"a": [0, 0], "b": [1, 0]}}
AUDIT = "audit", "count.trees", "--max-size", 1, "--samples", 0, "--jobs", 1
ERRORS = pytest.mark.parametrize(
    ("error", "code", "words"),
    [
        (MemoryError(), 3, "out of memory"),
        (EOFError("Ran out of input"), 2, "unexpected EOFError: Ran out of input"),
        (ImportError("no flint"), 2, "ImportError: no flint"),
        (OSError(errno.EMFILE, "Too many open files"), 2, "OSError: [Errno 24] Too many"),
    ],
)


def fail_once(monkeypatch, target, error, then=None):
    errors = [error]

    def function(*_, **__):
        if errors:
            raise errors.pop()
        return then

    monkeypatch.setattr(target, function)


@ERRORS
def test_an_error_in_an_audit_is_named(monkeypatch, tmp_path, error, code, words):
    fail_once(monkeypatch, "planecheck.cli.audit_run.run_audit", error)
    result = invoke(*AUDIT, "--json", tmp_path / "report.json")
    assert (result.exit_code, words in result.stderr) == (code, True)


@ERRORS
def test_an_error_costs_a_stream_one_document(monkeypatch, error, code, words):
    fail_once(monkeypatch, "planecheck.operations.check.check_contents", error, then={})
    result = invoke("check", "-", documents=[DRAWING] * 2)
    assert (result.exit_code, f"line 1: {words}" in result.stderr) == (code, True)
    assert [document["verdict"] for document in written(result)] == ["holds"]


@ERRORS
def test_an_error_costs_a_replay_one_case(monkeypatch, error, code, words):
    fail_once(monkeypatch, "planecheck.auditing.cases.check_contents", error, then={})
    result = invoke("replay", "-", documents=[DRAWING] * 2)
    assert (result.exit_code, f"line 1: {words}" in result.stderr) == (code, True)
    assert result.stdout == "standard input, line 2: holds\n"


def test_a_report_that_fails_does_not_cost_the_others(monkeypatch, tmp_path):
    fail_once(monkeypatch, "planecheck.reports.junit.as_junit", ImportError("no xml"))
    result = invoke(*AUDIT, "--json", tmp_path / "report.json", "--junit", tmp_path / "report.xml")
    assert (result.exit_code, "report.xml: ImportError: no xml" in result.stderr) == (2, True)
    assert json.loads((tmp_path / "report.json").read_text())["verdict"] == "holds"


@pytest.mark.parametrize("library", ["typer", "numpy"])
def test_a_broken_installation_is_named(tmp_path, library):
    (tmp_path / f"{library}.py").write_text(f"raise ImportError('{library} is broken')")
    command = [*PLANECHECK, "sample", "3"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2
    assert result.stderr == f"error: ImportError: {library} is broken (in {library}.py, line 1)\n"


def test_help_into_a_closed_pipe_is_no_refutation():
    reading, writing = os.pipe()
    os.close(reading)
    code = subprocess.call([*PLANECHECK, "--help"], stdout=writing)
    os.close(writing)
    assert code == 0
