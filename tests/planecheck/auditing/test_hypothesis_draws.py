import sys
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import strategies as st

import planecheck
from planecheck.auditing import hypothesis_draws


def smallest_counterexample():
    numbers = planecheck.family("numbers", st.integers(0, 1000))
    [result] = planecheck.audit(
        planecheck.claim("small", family=numbers)(lambda n: n < 7), jobs=1
    ).claims
    return result.counterexample["member"]


@pytest.fixture(autouse=True)
def tried_afresh():
    hypothesis_draws._patch_works.cache_clear()
    yield
    hypothesis_draws._patch_works.cache_clear()


@pytest.mark.parametrize("module", [None, SimpleNamespace(), SimpleNamespace(GLOBAL_CONSTANTS=())])
def test_without_the_internals_hypothesis_still_draws_and_shrinks(monkeypatch, module):
    monkeypatch.setattr(hypothesis_draws, "_PROVIDERS", "changed_providers")
    monkeypatch.setitem(sys.modules, "changed_providers", module)
    assert smallest_counterexample() == "7"
    assert not hypothesis_draws._patch_works()


def test_a_patch_that_breaks_hypothesis_is_not_blamed_on_the_family(monkeypatch):
    def breaking():
        return patch("hypothesis.given", side_effect=AttributeError("no such internal"))

    monkeypatch.setattr(hypothesis_draws, "_without_local_constants", breaking)
    assert smallest_counterexample() == "7"
