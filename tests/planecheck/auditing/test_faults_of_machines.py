"""Interruptions, full disks, dead workers and a real cluster."""

import json
import resource
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import psutil
import pytest

from support.command import PLANECHECK, invoke, without_times

# The file `pause` holds the audit at size 5, and `die` kills the first worker to get there.
CLAIMS = """
import os, pathlib, signal, sys, time
import planecheck
from limits import LIMIT

HERE = pathlib.Path({here!r})

@planecheck.claim("steady", family="irreducible", max_size=6, sample_sizes=[20])
def steady(graph):
    with (HERE / "calls").open("a") as calls:
        calls.write(".")
    if graph.vertex_count == 9:
        if (HERE / "always-die").exists():
            os.kill(os.getpid(), signal.SIGKILL)
        if (HERE / "die").exists():
            (HERE / "die").unlink()
            worker = os.getppid() if sys.argv[0].endswith("crashes.py") else os.getpid()
            os.kill(worker, signal.SIGKILL)
        while (HERE / "pause").exists():
            (HERE / "paused").touch()
            time.sleep(0.05)
    return True

@planecheck.claim("false", family="irreducible", max_size=6, sample_sizes=[])
def false(graph):
    return graph.vertex_count < LIMIT
"""
INSTANCES = 530 + 6
AUDIT = ["audit", "--claims", "mine.py", "--json", "-"]
JOURNALED = [*AUDIT, "--journal", "journal"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(CLAIMS.format(here=str(tmp_path)))
    (tmp_path / "limits.py").write_text("LIMIT = 7\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(*arguments, **options):
    return subprocess.run([*PLANECHECK, *arguments], capture_output=True, text=True, **options)


def assert_complete(result):
    assert result.returncode == 1, result.stderr
    steady, false = json.loads(result.stdout)["claims"]
    assert (steady["verdict"], steady["instances"]) == ("holds", INSTANCES)
    assert (false["verdict"], false["instances"], false["counterexample_size"]) == ("refuted", 4, 3)


def calls_during(folder, *arguments):
    """Run an audit to its end, and return how often it called the claim `steady`."""
    (folder / "calls").write_text("")
    assert_complete(run(*arguments))
    return len((folder / "calls").read_text())


def has_ended(process):
    return not process.is_running() or process.status() == "zombie"


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(
    ("how", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 130), (signal.SIGKILL, -9)]
)
def test_an_interrupted_audit_resumes_and_leaves_no_worker(folder, how, code):
    (folder / "pause").touch()
    log = folder / "journal" / "parts.log"
    command = [*PLANECHECK, *JOURNALED, "--jobs", "2"]
    # A shell starts background jobs with Ctrl-C ignored, and children inherit that.
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as audit:
        wait_until(lambda: (folder / "paused").exists() and log.read_text().count("\n") > 4)
        workers = psutil.Process(audit.pid).children(recursive=True)
        assert "another audit is using" in run(*JOURNALED).stderr
        audit.send_signal(how)
        report, messages = audit.communicate()
    assert (audit.returncode, "Traceback" in messages) == (code, False)
    assert "holds so far" in invoke("report", "journal").stdout
    if how != signal.SIGKILL:
        found = json.loads(report)
        steady = found["claims"][0]
        assert (found["partial"], steady["partial"], steady["verdict"]) == (True, True, "undecided")
        assert (steady["instances"] > 0, steady["max_size"] < 5) == (True, True)
        assert "A partial audit of 2 claims" in messages
    wait_until(lambda: all(map(has_ended, workers)))
    (folder / "pause").unlink()
    assert 91 <= calls_during(folder, *JOURNALED, "--jobs", "1") < INSTANCES


def test_a_hanging_candidate_does_not_outlive_a_killed_audit(folder):
    (folder / "slow.py").write_text("def f(G):\n    open('paused', 'w')\n    while True: pass")
    command = [*PLANECHECK, "audit", "--as", "layout", "--candidate", "slow:f", "--jobs", "1"]
    with subprocess.Popen([*command, "--time-limit", "500"]) as audit:
        wait_until((folder / "paused").exists)
        (host,) = psutil.Process(audit.pid).children()
        audit.kill()
    wait_until(lambda: has_ended(host))


def test_torn_and_damaged_records_run_again(folder):
    arguments = *JOURNALED, "--jobs", "1"
    assert calls_during(folder, *arguments) == INSTANCES
    assert calls_during(folder, *arguments) == 0
    log = folder / "journal" / "parts.log"
    log.write_bytes(log.read_bytes()[:-20])
    assert calls_during(folder, *arguments) == 3
    # The record of size 3 holds the counterexample, for which later records lack that claim.
    log.write_bytes(log.read_bytes().replace(b'"checked": 6', b'"checked": 7', 1))
    assert calls_during(folder, *arguments) >= 6
    assert calls_during(folder, *arguments) == 0


def test_a_full_disk_stops_the_audit_and_loses_nothing(folder):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3500, 3500))

    result = run(*JOURNALED, "--jobs", "1", preexec_fn=small_disk)
    assert result.returncode == 2
    assert "cannot write the journal" in result.stderr
    assert calls_during(folder, *JOURNALED, "--jobs", "1") < INSTANCES


def test_a_journal_of_other_options_or_code_is_refused(folder):
    def refusal(*more):
        result = run(*JOURNALED, "--jobs", "1", *more)
        assert result.returncode == 2
        return result.stderr

    assert_complete(run(*JOURNALED, "--jobs", "1"))
    before = (folder / "journal" / "parts.log").read_bytes()
    assert "its seed was 0, and is now 1" in refusal("--seed", "1")
    assert "its claims differ, such as false" in refusal("steady")
    (folder / "limits.py").write_text("LIMIT = 80\n")
    assert "limits.py was" in refusal()
    assert (folder / "journal" / "parts.log").read_bytes() == before


def test_a_journal_of_another_release_is_refused(tmp_path, monkeypatch):
    arguments = "audit", "bijection.closure", "--max-size", 2, "--jobs", 1, "--journal", tmp_path
    assert invoke(*arguments).exit_code == 0
    monkeypatch.setattr("planecheck.auditing.runner.code_digest", lambda: "other")
    assert "its code was" in invoke(*arguments).stderr


def test_a_file_that_is_no_journal_is_left_alone(tmp_path):
    (tmp_path / "parts.log").write_text("my notes")
    assert invoke("audit", "count.trees", "--journal", tmp_path).exit_code == 2
    assert (tmp_path / "parts.log").read_text() == "my notes"


def test_a_killed_worker_s_part_runs_again(folder):
    (folder / "die").touch()
    assert_complete(run(*AUDIT, "--jobs", "2"))
    assert not (folder / "die").exists()


def test_a_part_that_kills_every_worker_is_undecided_until_resumed(folder):
    (folder / "always-die").touch()
    steady = json.loads(run(*JOURNALED, "--jobs", "2").stdout)["claims"][0]
    assert (steady["verdict"], steady["max_size"]) == ("undecided", 4)
    assert "SIGKILL" in steady["reason"]
    (folder / "always-die").unlink()
    assert calls_during(folder, *JOURNALED, "--jobs", "1") == 91


@pytest.fixture
def cluster(tmp_path_factory):
    """A scheduler and two workers on loopback, in a folder that holds none of the user's files."""
    elsewhere = tmp_path_factory.mktemp("cluster")
    contact = elsewhere / "scheduler.json"
    with ExitStack() as stack:

        def start(*arguments):
            local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            command = [sys.executable, "-m", "dask", *arguments, *local]
            process = subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0", "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "2", "--no-nanny")
        yield address, scheduler


def test_a_cluster_may_lose_a_worker_and_then_its_scheduler(folder, cluster):
    address, scheduler = cluster
    (folder / "layouts.py").write_text("def line(G):\n    return {v: (v, v * v) for v in G}\n")
    candidate = "--as", "layout", "--candidate", "layouts:line", "--family", "plane"
    local = run(*AUDIT, *candidate, "--jobs", "1")
    (folder / "die").touch()
    remote = run(*AUDIT, *candidate, "--scheduler", address)
    assert remote.returncode == 1, remote.stderr
    assert not (folder / "die").exists()
    assert without_times(remote.stdout) == without_times(local.stdout)
    ours = run("audit", "lattice.minimum", "--max-size", "4", "--scheduler", address)
    assert ours.returncode == 0, ours.stderr
    (folder / "sizes.py").write_text("def edges(graph):\n    return graph.edge_count\n")
    census = run("census", "irreducible", "3", "--by", "sizes:edges", "--scheduler", address)
    lines = map(json.loads, census.stdout.splitlines())
    assert [(line["value"], line["count"]) for line in lines] == [(8, 1), (11, 2), (14, 6)]

    (folder / "pause").touch()
    log = folder / "journal" / "parts.log"
    command = [*PLANECHECK, *JOURNALED, "steady", "--scheduler", address]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as audit:
        wait_until(lambda: (folder / "paused").exists() and log.read_text().count("\n") > 4)
        scheduler.terminate()
        report, messages = audit.communicate()
    assert (audit.returncode, b"Traceback" in messages) == (3, False), messages
    (steady,) = json.loads(report)["claims"]
    assert f"scheduler at {address} was lost" in steady["reason"]
    (folder / "pause").unlink()
    resumed = run(*JOURNALED, "steady", "--jobs", "1")
    assert (resumed.returncode, "come from the journal" in resumed.stderr) == (0, True)
    assert 0 < steady["instances"] < json.loads(resumed.stdout)["claims"][0]["instances"]
