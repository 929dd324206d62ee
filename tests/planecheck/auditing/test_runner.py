"""Audits from Python: verdicts, counts, shrinking and misuse."""

import io
from dataclasses import replace

import pytest
from rich.console import Console

import planecheck
from planecheck import UndecidedError, assume, audit, claim
from planecheck.auditing import part
from planecheck.core.context import shared
from planecheck.core.registry import family_named
from planecheck.reports.terminal import print_report
from planemap import InputError, PlaneGraph, random_triangulation
from support.command import without_times


def run(check, *, expected="holds", family="irreducible", **options):
    made = claim("mine", "A statement.", family=family, expected=expected)(check)
    return audit(made, max_size=4, jobs=1, **options)


def noting_in(seen):
    """A check that holds, and appends each graph to the list."""

    def check(graph):
        seen.append(graph)
        return True

    return check


def largest_degree(graph):
    return max(map(len, graph.rotation.values()))


def test_holds_counts_every_instance_and_the_size():
    result = run(lambda graph: True, samples=0)["mine"]
    assert (result.verdict, result.instances, result.max_size) == ("holds", 1 + 2 + 6 + 22, 4)
    assert [(row.size, row.instances) for row in result.coverage] == [
        (1, 1),
        (2, 2),
        (3, 6),
        (4, 22),
    ]


def test_larger_instances_follow_the_exhaustive_ones():
    result = run(lambda graph: True)["mine"]
    assert result.max_size == 4
    assert {row.stage for row in result.coverage if row.size == 300} == {"shapes", "samples"}


def test_the_counterexample_is_a_smallest_one():
    report = run(lambda graph: largest_degree(graph) < 6)
    assert not report
    assert (report.verdict, report["mine"].counterexample_size) == ("refuted", 4)


def test_a_large_failure_is_shrunk_inside_its_family():
    result = run(lambda graph: graph.vertex_count < 41)["mine"]
    case = result.counterexample
    assert result.counterexample_size == 37
    assert PlaneGraph.from_rotation(case["rotation"], outer=case["outer"]).edge_count == 3 * 41 - 7


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (lambda graph: 1 / 0, "raised ZeroDivisionError"),
        (lambda graph: "yes", "type str"),
        (lambda graph: None, "`return` missing"),
        (lambda graph: pytest.fail("no"), "raised Failed"),
        (lambda graph: exit(0), "raised SystemExit"),
    ],
)
def test_a_broken_check_never_passes_even_as_an_erratum(check, words):
    for expected in "holds", "refuted":
        report = run(check, expected=expected)
        assert not report
        assert words in report["mine"].reason


def test_an_assertion_refutes_with_its_message():
    def check(graph):
        assert graph.vertex_count < 7, "too many"

    assert run(check)["mine"].reason.startswith("too many")


def test_one_undecided_instance_keeps_a_claim_from_holding():
    def check(graph):
        if graph.vertex_count == 7:
            raise UndecidedError("out of time")

    report = run(check)
    assert (report.verdict, report["mine"].max_size, report["mine"].undecided) == (
        "undecided",
        2,
        6,
    )


def test_zero_instances_are_undecided():
    assert run(lambda graph: assume(False)).verdict == "undecided"


def test_an_erratum_passes_only_when_refuted():
    assert run(lambda graph: False, expected="refuted")
    assert run(lambda graph: True, expected="refuted").verdict == "refuted"
    assert run(lambda graph: True, expected="refuted", graphs=[random_triangulation(3, seed=0)])


def test_a_family_that_raises_refutes():
    broken = replace(family_named("irreducible"), instances=lambda *_: 1 / 0)
    assert (
        "the family 'irreducible' raised" in run(lambda graph: True, family=broken)["mine"].reason
    )


def test_a_shared_fact_is_found_once_for_each_instance():
    seen = []
    fact = shared(noting_in(seen))
    claims = [claim(id, family="irreducible")(fact) for id in ("one", "two")]
    assert audit(*claims, max_size=3, samples=0, jobs=1)
    assert len(seen) == 1 + 2 + 6


def test_skipping_by_symmetry_is_reported(monkeypatch):
    monkeypatch.setattr(part, "SYMMETRY_ABOVE", 3)
    claims = [claim(f"c{s}", family="irreducible", symmetric=s)(bool) for s in (True, False)]
    report = audit(*claims, max_size=4, samples=0, jobs=1)
    assert (report["cFalse"].instances, report["cFalse"].skipped_by_symmetry) == (31, 0)
    assert report["cTrue"].instances + report["cTrue"].skipped_by_symmetry == 31
    assert 0 < report["cTrue"].skipped_by_symmetry < 22
    assert "checks skipped" in str(report)


def test_the_seed_picks_the_samples():
    def sampled(seed):
        seen = []
        run(noting_in(seen), seed=seed)
        return [graph.edges for graph in seen]

    assert sampled(1) == sampled(1) != sampled(2)


def test_the_report_is_the_same_for_any_number_of_workers():
    claims = [
        claim("true", family="irreducible")(lambda graph: True),
        claim("late", family="irreducible")(lambda graph: len(graph.rotation[0]) < 8),
        claim("large", family="irreducible")(lambda graph: graph.vertex_count < 30),
    ]
    one, three = (audit(*claims, "count.trees", max_size=6, jobs=jobs) for jobs in (1, 3))
    assert without_times(one.to_json()) == without_times(three.to_json())
    assert [result.verdict for result in one.claims] == ["holds", "holds", "refuted", "refuted"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: audit("nothing.*"), "no claim matches 'nothing"),
        (lambda: audit(max_size=0), "max_size must be"),
        (lambda: audit(len), "patterns and claims"),
        (lambda: audit([]), "patterns and claims"),
        (lambda: audit("count.trees", graphs=[3]), "networkx"),
        (lambda: claim("a", family=None), "no family None"),
        (lambda: claim("a", family="plane", max_size="5"), "a size is an integer"),
        (lambda: claim("a b", family="plane"), "id consists of"),
        (lambda: claim("a", family="planar"), "no family 'planar'"),
        (lambda: claim("a", family="plane", expected="true"), "expected must be"),
        (lambda: audit(*[claim("a", family="plane")(bool) for _ in "12"]), "two claims"),
    ],
)
def test_misuse_is_explained(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_natural_arguments_are_accepted():
    report = audit(
        ["lattice.minimum"], graphs=random_triangulation(4, seed=1).to_networkx(), jobs=1
    )
    assert (list(report), bool(report)) == (["lattice.minimum"], True)
    path = PlaneGraph.from_edges(["ab", "bc"])
    odd = claim("odd", family="irreducible", ceiling=1, examples=[path])(lambda g: g is not path)
    assert sorted(audit(odd, jobs=1)["odd"].counterexample["rotation"]) == ["a", "b", "c"]


def test_a_narrow_terminal_gets_a_line_for_each_claim():
    report = audit("bijection.erratum", "bijection.transport", max_size=3, jobs=1)
    console = Console(width=80, record=True, file=io.StringIO())
    print_report(report, console)
    assert [line.split()[-1] for line in console.export_text().splitlines()[2:4]] == ["3", "4"]


def test_assert_holds():
    planecheck.assert_holds(run(lambda graph: True))
    with pytest.raises(AssertionError, match=r"mine +refuted"):
        planecheck.assert_holds(run(lambda graph: False))
    with pytest.raises(TypeError):
        planecheck.assert_holds(claim("never-run", family="plane")(bool))
