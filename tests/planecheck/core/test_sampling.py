import json

import planecheck
from planecheck.core.context import shared
from planecheck.core.sampling import all_or_some
from planecheck.reports.html import as_page
from planecheck.reports.junit import as_junit
from planemap import random_triangulation


@planecheck.claim("degrees", family="irreducible", max_size=4, sample_sizes=())
def _degrees(graph):
    return all(len(graph.rotation[v]) > 2 for v in all_or_some(graph.vertices, 6, "vertices"))


def test_a_size_at_which_cases_were_sampled_is_not_called_exhaustive():
    report = planecheck.audit(_degrees, jobs=1)
    result = report["degrees"]
    assert (result.max_size, result.sampled, result.sampled_what) == (2, 28, "vertices")
    assert [row.stage for row in result.coverage] == ["exhaustive"] * 2 + ["partial"] * 2
    assert "all to 2 inner vertices, some to 4" in str(report)
    assert json.loads(report.to_json())["claims"][0]["sampled"] == 28
    for text in str(report), as_page(report).decode(), as_junit(report).decode():
        assert "sampled the vertices in 28 of its instances" in text


def test_sampling_in_a_users_graph_is_reported_and_trying_everything_is_not():
    for size, sampled in (2, 0), (3, 1):
        report = planecheck.audit(_degrees, graphs=random_triangulation(size, seed=1), jobs=1)
        assert report["degrees"].sampled == sampled
        assert ("sampled" in str(report)) == bool(sampled)


def test_a_sample_depends_on_its_seed_alone():
    samples = [all_or_some(range(100), 5, "numbers", seed) for seed in "aab"]
    assert samples[0] == samples[1] != samples[2]


def test_each_claim_that_uses_a_sampled_fact_reports_it():
    some_vertices = shared(lambda graph: all_or_some(graph.vertices, 6, "vertices"))
    claims = [
        planecheck.claim(id, family="irreducible", max_size=4, sample_sizes=())(
            lambda graph: len(some_vertices(graph)) > 0
        )
        for id in ("first", "second")
    ]
    report = planecheck.audit(claims, jobs=1)
    assert [result.sampled for result in report.claims] == [28, 28]
