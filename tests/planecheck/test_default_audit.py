import planecheck


def test_every_claim_gets_its_expected_verdict():
    report = planecheck.audit(jobs=1)
    planecheck.assert_holds(report)
    minimum = report["lattice.minimum"]
    exhaustive = [row.instances for row in minimum.coverage if row.stage == "exhaustive"]
    assert (minimum.max_size, exhaustive) == (7, [1, 2, 6, 22, 91, 408, 1938])
    assert not any(result.skipped_by_symmetry for result in report.claims)
