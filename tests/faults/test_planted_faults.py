"""Proof that the audit can fail: each planted fault is refuted, and each claim refutes one."""

import importlib
from pathlib import Path

import pytest

from faults.harness import verdicts_with
from faults.stand_ins import PUBLIC
from planecheck.claims.catalogue import built_in_claims

FAULTS = [
    fault
    for file in sorted(Path(__file__).parent.glob("*.py"))
    if not file.stem.startswith("test_")
    for fault in getattr(importlib.import_module(f"faults.{file.stem}"), "FAULTS", [])
]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_the_audit_refutes(fault):
    verdicts = verdicts_with(fault)
    assert {id: verdict for id, (verdict, _) in verdicts.items()} == dict.fromkeys(
        fault.refuted_by, "refuted"
    ), verdicts


def test_every_claim_refutes_a_fault():
    # An erratum needs no planting: it refutes the paper's own fault in every audit.
    sound = {id for id, claim in built_in_claims().items() if claim.expected == "holds"}
    planted = {id for fault in FAULTS for id in fault.refuted_by}
    assert planted | {public.claim for public in PUBLIC} == sound


def test_faults_lie_in_algorithms_models_and_checkers():
    assert len(FAULTS) >= 30
    for layer in "planemap.", ".models.", ".checkers.":
        assert any(layer in fault.module for fault in FAULTS)
