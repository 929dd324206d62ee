"""A fault of the environment refutes nothing, and a claim's own crash does."""

import errno
import json
import shlex
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from importlib.metadata import PackageNotFoundError
from pathlib import Path

import pytest

from planecheck import audit, candidate_claims, claim
from planecheck.core.registry import family_named
from support.command import PLANECHECK, audited, invoke

CRASHES = """
import ctypes, os, pathlib
from planecheck import claim
from planemap import random_triangulation

libc = ctypes.CDLL(None)
about = lambda id, **more: claim(id, family="irreducible", max_size=2, sample_sizes=[], **more)

@about("segfault", examples=[random_triangulation(4, seed=0)])
def segfault(graph): return graph.vertex_count < 7 or libc.strlen(None)
@about("exit")
def leave(graph): return graph.vertex_count < 6 or os._exit(0)
@about("once")
def once(graph):
    if graph.vertex_count == 6 and not (mark := pathlib.Path("aborted")).exists():
        mark.touch()
        os.abort()
    return libc.abs(-1) == 1
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "broken_library.py").write_text("raise ValueError('dtype size changed')")
    return tmp_path


def raising(error):
    def function(*_, **__):
        raise error

    return function


@contextmanager
def unskipped():
    """A skip that escaped from the product would otherwise skip the test."""
    try:
        yield
    except (pytest.skip.Exception, pytest.xfail.Exception) as skip:
        raise AssertionError(f"a skip escaped: {skip}") from None


@unskipped()
def result_of(check, family="irreducible", jobs=1):
    made = claim("mine", family=family, max_size=2, sample_sizes=[9])(check)
    return audit(made, jobs=jobs)["mine"]


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (raising(MemoryError()), "MemoryError"),
        (raising(OSError(errno.ENOSPC, "No space left")), "No space left"),
        (raising(OSError(errno.EMFILE, "Too many open files")), "Too many open files"),
        (lambda *_: tempfile.mkstemp(dir="absent"), "absent"),
        (lambda *_: import_module("no_such_library"), "no_such_library"),
        (lambda *_: import_module("broken_library"), "dtype size changed"),
        (lambda *_: pytest.importorskip("no_such_library"), "no_such_library"),
        (lambda *_: pytest.xfail("known"), "known"),
    ],
)
def test_a_fault_in_a_check_or_a_generator_is_undecided(fault, words):
    family = replace(family_named("irreducible"), sample=fault)
    for result in result_of(fault), result_of(bool, family):
        assert (result.verdict, words in result.reason) == ("undecided", True)


def test_an_ordinary_error_refutes_even_after_a_handled_fault():
    def check(graph):
        try:
            import_module("no_such_library")
        except ImportError:
            return Path("absent").read_text()

    assert result_of(check).verdict == "refuted"


def test_a_fault_while_shrinking_keeps_the_counterexample():
    family = replace(family_named("irreducible"), smaller=raising(MemoryError()))
    result = result_of(lambda graph: graph.vertex_count < 9, family)
    assert (result.reason, "rotation" in result.counterexample) == (
        "the statement is false here",
        True,
    )


def test_a_check_that_needs_a_fixture_is_undecided_outside_pytest():
    result = result_of(lambda graph, tmp_path: True)
    assert (result.verdict, "'tmp_path'" in result.reason) == ("undecided", True)


def test_a_claims_file_that_skips_is_an_error(folder):
    (folder / "mine.py").write_text("import pytest\npytest.importorskip('no_such_library')")
    with unskipped():
        result = invoke("audit", "--claims", "mine.py")
    assert (result.exit_code, "mine.py, line 2" in result.stderr) == (2, True)


@pytest.mark.parametrize("instances", [["--max-size", 2], ["--input", "edge.txt"]])
def test_the_journal_keeps_no_fault(folder, instances):
    (folder / "edge.txt").write_text("a b\n")
    (folder / "mine.py").write_text(
        "import os, planecheck\n"
        "@planecheck.claim('mine', family='plane', sample_sizes=[])\n"
        "def mine(graph): return os.path.exists('mended') or __import__('no_such_library')\n"
    )
    arguments = "--claims", "mine.py", "--journal", "journal", *instances
    assert audited(*arguments)[0] == 3
    (folder / "mended").touch()
    assert audited(*arguments)[0] == 0


def test_a_worker_that_cannot_start_leaves_the_audit_undecided(monkeypatch):
    monkeypatch.setattr("loky.ProcessPoolExecutor", raising(OSError(errno.ENOSYS, "no semaphores")))
    result = result_of(bool, jobs=2)
    assert (result.verdict, "no semaphores" in result.reason) == ("undecided", True)


def test_the_report_does_without_a_library_s_version(monkeypatch):
    monkeypatch.setattr("planecheck.auditing.suite.version", raising(PackageNotFoundError()))
    assert audit("count.trees", max_size=1, samples=0, jobs=1).versions["numba"] == "missing"


def audit_of_script(folder, script):
    """Prepare a shell script as a candidate, and return a function that audits it."""
    (folder / "script.sh").write_text(script)
    made = candidate_claims("layout", command="sh script.sh", families=["plane"])
    return lambda: audit(made, max_size=1, samples=0, jobs=1).claims[0]


@pytest.mark.parametrize(
    ("script", "verdict", "words"),
    [
        ("kill -SEGV $$", "refuted", "by signal SIGSEGV"),
        ("kill -KILL $$", "undecided", "by signal SIGKILL"),
        ("printf '{\"0\": [0'; kill -KILL $$", "undecided", "by signal SIGKILL"),
        ("no-such-program", "undecided", "exit code 127"),
        ("echo MemoryError >&2; exit 1", "undecided", "MemoryError"),
    ],
)
def test_a_candidate_answers_for_its_own_death_only(folder, script, verdict, words):
    result = audit_of_script(folder, script)()
    assert (result.verdict, words in result.reason) == (verdict, True)


def test_a_candidate_that_is_killed_once_is_asked_again(folder):
    run = audit_of_script(folder, "read line; rm die && kill -KILL $$; echo '{\"0\": [0, 0]}'")
    (folder / "die").touch()
    assert (run().verdict, (folder / "die").exists()) == ("holds", False)


def test_a_candidate_that_cannot_start_again_is_undecided(folder, monkeypatch):
    run = audit_of_script(folder, "read line; echo '{\"0\": [0, 0]}'")
    monkeypatch.setattr(subprocess, "Popen", raising(PermissionError(errno.EACCES, "denied")))
    result = run()
    assert (result.verdict, "cannot start the candidate" in result.reason) == ("undecided", True)


def test_a_candidate_function_that_lacks_a_library_is_undecided():
    made = candidate_claims("layout", lambda _: __import__("no_such_library"), families=["plane"])
    result = audit(made, max_size=1, samples=0, jobs=1).claims[0]
    assert (result.verdict, "no_such_library" in result.reason) == ("undecided", True)


def run(*arguments):
    return subprocess.run([*PLANECHECK, *arguments], capture_output=True, text=True)


def test_a_claim_that_crashes_is_refuted_and_replayed(folder):
    (folder / "mine.py").write_text(CRASHES)
    result = run("audit", "--claims", "mine.py", "--jobs", "2", "--json", "-", "--save", "kept")
    assert result.returncode == 1, result.stderr
    segfault, leave, once = json.loads(result.stdout)["claims"]
    assert (segfault["counterexample_size"], "SIGSEGV" in segfault["reason"]) == (3, True)
    assert (leave["counterexample_size"], "exit code 0" in leave["reason"]) == (2, True)
    assert (once["verdict"], once["instances"], (folder / "aborted").exists()) == ("holds", 3, True)
    replayed = run(*shlex.split(segfault["replay"])[1:])
    assert (replayed.returncode, segfault["reason"] in replayed.stdout) == (1, True)


def test_a_crash_with_one_job_leaves_the_signal_and_the_instance(folder):
    (folder / "mine.py").write_text(CRASHES)
    messages = run("audit", "segfault", "--claims", "mine.py", "--jobs", "1").stderr
    assert "Segmentation fault" in messages
    case = json.loads(messages.rpartition("this case: ")[2])
    assert (case["claim"], len(case["rotation"])) == ("segfault", 8)
