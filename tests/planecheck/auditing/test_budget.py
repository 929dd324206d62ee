"""Audits by the clock. The clock here is a false one, which only the claims' checks advance."""

import json
import threading
import time
from types import SimpleNamespace

import pytest

from planecheck import UndecidedError, assume, audit, claim, family
from planecheck.auditing import part, runner
from planecheck.auditing.runner import Options, run_audit
from planecheck.auditing.saved import read_saved
from planemap import InputError, deadline, random_triangulation
from support.command import invoke


class Clock:
    """Makes claims whose checks each take so many seconds, and audits them."""

    def __init__(self):
        self.now = 0.0
        self.lock = threading.Lock()  # cannot be pickled, which keeps the audit in this process

    def claim(self, id, seconds, test=lambda graph: True, **options):
        def check(graph):
            self.now += seconds
            return test(graph)

        options.setdefault("sample_sizes", [12])
        return claim(id, family="irreducible", **options)(check)

    def audit(self, budget, *claims, **options):
        return run_audit(claims, Options(budget=budget, started=self.now, jobs=1, **options))


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    false_time = SimpleNamespace(monotonic=lambda: clock.now, perf_counter=lambda: clock.now)
    for module in runner, part, deadline:
        monkeypatch.setattr(module, "time", false_time)
    return clock


def repeatable_fields(result):
    return {key: value for key, value in vars(result).items() if key not in ("seconds", "repeat")}


def test_the_cheap_claim_gets_further_and_the_time_is_kept(clock):
    report = clock.audit(100, clock.claim("dear", 1), clock.claim("cheap", 0.02))
    assert 90 <= report.seconds <= 110
    assert (report.verdict, report.partial) == ("holds", False)
    assert (report["dear"].max_size, report["cheap"].max_size) == (4, 7)


@pytest.mark.parametrize("budget", [8, 30, 200])
def test_the_reported_sizes_repeat_each_result(clock, budget):
    claims = (
        clock.claim("true", 0.1),
        clock.claim("late", 0.01, lambda graph: graph.vertex_count < 9),
        clock.claim("large", 0.01, lambda graph: graph.vertex_count != 16),
        clock.claim(
            "passed-by", 0.05, sample_sizes=[5], examples=[random_triangulation(9, seed=1)]
        ),
    )
    report = clock.audit(budget, *claims)
    assert [result.verdict for result in report.claims] == ["holds", "refuted", "refuted", "holds"]
    for made in claims:
        again = audit(made, jobs=1, **report[made.id].repeat)
        assert repeatable_fields(again[made.id]) == repeatable_fields(report[made.id])


def test_a_journal_lets_the_next_run_go_on(clock, tmp_path):
    seen = []

    def note(graph):
        seen.append(graph)
        return True

    mine = clock.claim("mine", 0.1, note, sample_sizes=[])
    sizes = [clock.audit(35, mine, journal=tmp_path)["mine"].max_size for _ in range(3)]
    assert sizes == [5, 6, 6]
    assert [graph.vertex_count for graph in seen].count(9) == 91
    saved = read_saved(tmp_path, print)
    assert (saved.partial, saved["mine"].max_size, saved["mine"].instances > 530) == (True, 6, True)
    seen.clear()
    assert clock.audit(0.001, mine, journal=tmp_path)["mine"].max_size == 6


def test_a_claim_that_met_no_instance_is_undecided(clock):
    def only_large(graph):
        assume(graph.vertex_count > 30)
        return True

    report = clock.audit(10, clock.claim("met", 0.1), clock.claim("unmet", 0.1, only_large))
    assert (report.verdict, report["met"].verdict) == ("undecided", "holds")
    assert (report["unmet"].reason, report["unmet"].repeat) == ("the time ran out", None)


def test_too_little_time_does_not_fail_an_erratum(clock):
    erratum = clock.claim("e", 1, lambda g: g.vertex_count != 10, expected="refuted")
    assert clock.audit(20, erratum).verdict == "undecided"
    assert clock.audit(1000, erratum).verdict == "holds"


def test_an_undecided_instance_is_reported_though_its_size_is_unfinished(clock):
    def hard(graph):
        if graph.vertex_count == 10:
            raise UndecidedError("too hard")
        return True

    result = clock.audit(40, clock.claim("hard", 0.1, hard))["hard"]
    assert (result.verdict, result.reason, result.max_size) == ("undecided", "too hard", 5)


def test_it_ends_early_at_the_largest_size_that_is_allowed(clock):
    report = clock.audit(1000, clock.claim("mine", 1), max_size=3)
    assert (report["mine"].repeat, report.seconds) == ({"max_size": 3, "samples": 3}, 9 + 6)


def test_a_budget_cuts_an_audit_of_files_short(clock):
    graphs = [random_triangulation(5, seed=seed) for seed in range(40)]
    mine = clock.claim("mine", 1)
    clock.now = time.monotonic()
    report = audit(mine, graphs=graphs, budget=20, jobs=1)
    assert (report.verdict, report.partial, report["mine"].instances) == ("undecided", True, 16)


def test_a_check_that_never_returns_is_stopped():
    numbers = family("numbers", lambda n: [n], max_size=2)
    endless = claim("endless", family=numbers)(lambda n: time.sleep(10**4) or True)
    assert audit(endless, budget=1, jobs=1)["endless"].reason == "the time ran out"


def test_the_command_gives_the_sizes():
    result = invoke("audit", "count.trees", "--budget", 900, "--max-size", 3, "--json", "-")
    [found] = json.loads(result.stdout)["claims"]
    assert (result.exit_code, found["repeat"]) == (0, {"max_size": 3, "samples": 3})
    assert "--max-size" in result.stderr


@pytest.mark.parametrize("budget", [0, -1, float("nan"), float("inf"), "5"])
def test_a_budget_is_a_positive_number(budget):
    with pytest.raises(InputError, match="budget must be"):
        audit("count.trees", budget=budget)
