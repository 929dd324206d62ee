from concurrent.futures import ThreadPoolExecutor

import pytest

from planecheck import UndecidedError
from planecheck.core.context import CheckContext, SamplingOptions, current_context, shared


def counting(calls):
    @shared
    def length(word):
        calls.append(word)
        if not word:
            raise UndecidedError("nothing to measure")
        return len(word)

    return length


def test_a_fact_is_found_once_in_a_batch_and_anew_in_the_next():
    calls = []
    length = counting(calls)
    with CheckContext() as context:
        context.start_batch(2)
        assert [length(word) for word in ("a", "bc", "a", "bc")] == [1, 2, 1, 2]
        assert calls == ["a", "bc"]
        context.start_batch(2)
        length("a")
    with CheckContext():
        length("a")
    assert calls == ["a", "bc", "a", "a"]


def test_an_undecided_fact_is_not_tried_again():
    calls = []
    length = counting(calls)
    with CheckContext():
        for _ in range(2):
            with pytest.raises(UndecidedError, match="nothing to measure"):
                length("")
    assert calls == [""]


def test_a_context_ends_with_its_block_and_stays_in_its_thread():
    with CheckContext(sampling=SamplingOptions(seed=7), is_deep=True) as context:
        assert current_context() is context
        with ThreadPoolExecutor(1) as thread:
            assert not thread.submit(current_context).result().is_deep
    assert (current_context().is_deep, current_context().sampling.seed) == (False, 0)
