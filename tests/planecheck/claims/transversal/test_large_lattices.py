import json

import pytest

import planecheck
import planemap
from planecheck.reports.html import as_page
from planecheck.reports.junit import as_junit
from planemap.formats.results import document_of
from support.command import audited, invoke, written

GRAPH = planemap.random_triangulation(30, seed=1)
DOCUMENT = json.loads(document_of(GRAPH).to_json())


def structures(*options):
    return invoke("structures", "-", *options, documents=[DOCUMENT])


def test_count_prints_the_number_or_is_undecided():
    count = planemap.count_structures(GRAPH)
    assert written(structures("--count")) == [count] and count > 1000
    other = json.loads(document_of(planemap.random_triangulation(33, seed=1)).to_json())
    result = invoke("structures", "-", "--count", "--time-limit", 0, documents=[other])
    assert (result.exit_code, result.stdout) == (3, "")


def test_sample_writes_so_many_structures_by_the_seed():
    first = written(structures("--sample", 3, "--seed", 1))
    again = written(structures("--sample", 3, "--seed", 1))
    other = written(structures("--sample", 3, "--seed", 2))
    assert first == again != other
    assert len({str(document) for document in first}) == 3
    assert invoke("check", "-", documents=first).exit_code == 0


@pytest.mark.parametrize("options", [("--sample", 0), ("--seed", 1), ("--sample", 1, "--all")])
def test_options_that_do_not_fit_are_refused(options):
    assert structures(*options).exit_code == 2


def test_claims_about_single_structures_hold_on_samples_and_others_stay_undecided(tmp_path):
    single = (
        "tight.plane",
        "transversal.paths",
        "structure.faces",
        "rectangular.dual",
        "checker.structure",
    )
    whole = "lattice.enumeration", "lattice.rightmost-path"
    report = planecheck.audit(*single, *whole, "lattice.minimum", graphs=GRAPH, samples=1, jobs=1)
    count = planemap.count_structures(GRAPH)
    row = {"input": "graph 1", "samples": 10, "structures": str(count)}
    for id in single:
        assert (report[id].verdict, report[id].uniform_samples) == ("holds", (row,)), id
    assert {report[id].verdict for id in whole} == {"undecided"}
    assert report["lattice.minimum"].verdict == "holds" and not report["lattice.minimum"].sampled
    file = tmp_path / "report.json"
    file.write_text(report.to_json())
    pages = as_page(report).decode(), as_junit(report).decode(), invoke("report", file).stdout
    for text in str(report), *pages:
        assert f"holds on 10 uniform samples of {count:,} structures" in text
        assert "holds on samples" in text


def test_a_users_claim_meets_the_extremes_and_the_samples_of_the_seed():
    def met(seed):
        seen = []

        @planecheck.claim("notes", family="structures")
        def noting(structure):
            seen.append(structure.edge_codes)
            return True

        assert planecheck.audit(noting, graphs=GRAPH, seed=seed, samples=2, jobs=1)
        return [edge_codes.tobytes() for edge_codes in seen]

    one, other = met(1), met(2)
    assert len(set(one)) == 22 and one == met(1)
    assert one[:2] == other[:2] and one[2:] != other[2:]


def test_a_case_keeps_the_seed_of_the_samples():
    id = "transversal.erratum.path-intersection"
    _, claims = audited(id, "--input", "-", "--seed", 7, "--samples", 1, documents=[DOCUMENT])
    case = claims[id]["counterexample"]
    assert case["sampling"] == {"seed": 7, "samples": 1}
    assert invoke("replay", "-", documents=[case]).exit_code == 0
    result = invoke("replay", "-", documents=[case | {"sampling": {"seed": -1, "samples": 1}}])
    assert result.exit_code == 2 and "'sampling' must hold" in result.stderr
