"""Keeping a child process between questions."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from planecheck.processes.child import KeptChild, MisbehaviourError, Process, ask_twice

# It answers each line with its process id, and fails on the line "fail".
SCRIPT = 'while read line; do [ "$line" = fail ] && exit 1; echo $$; done'


def start():
    return Process(["sh", "-c", SCRIPT], Path.cwd(), {}, echo=False)


def process_id(child, key="key", line="who", last=False):
    with child.running(key, start) as process:
        return process.exchange(line, 60, last=last)


def test_a_child_is_kept_for_one_key_and_one_thread():
    child = KeptChild()
    first = process_id(child)
    with ThreadPoolExecutor(1) as other_thread:
        assert other_thread.submit(process_id, child).result() != first
    assert process_id(child) == first
    assert process_id(child, key="another") != first


def test_a_child_is_replaced_after_a_failure_and_after_its_last_line():
    child = KeptChild()
    first = process_id(child)
    with pytest.raises(MisbehaviourError, match="exit code 1"):
        process_id(child, line="fail")
    second = process_id(child, last=True)
    assert len({first, second, process_id(child)}) == 3


@pytest.mark.parametrize(("only_after", "tries"), [(None, 2), ("crash", 2), ("hang", 1)])
def test_only_the_named_failure_is_tried_again(only_after, tries):
    calls = []

    def crash():
        calls.append("call")
        raise MisbehaviourError("crash", "it crashed")

    with pytest.raises(MisbehaviourError):
        ask_twice(crash, only_after=only_after)
    assert len(calls) == tries
