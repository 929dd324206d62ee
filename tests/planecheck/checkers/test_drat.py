import re

import pytest

from planecheck.checkers.drat import replay
from planecheck.subjects.tilings.proofs.reading import read_drat
from planecheck.verdict import UndecidedError
from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import InputError

EVERY_ROW = [[1, 2], [1, -2], [-1, 2], [-1, -2]]


def replayed(formula, text, deadline=NO_DEADLINE):
    return replay(formula, read_drat(text).steps, deadline)


@pytest.mark.parametrize("text", ["1 0\n0\n", "  -2  0\r\n\n0", "1 0\nd 1 2 0\n0\n"])
def test_unit_propagation_refutes(text):
    assert replayed(EVERY_ROW, text)


def test_a_new_variable_may_be_defined():
    assert replayed(EVERY_ROW, "3 -1 0\n-3 1 0\n3 0\n0\n")


@pytest.mark.parametrize(
    ("formula", "text", "fault"),
    [
        (EVERY_ROW, "0\n", "line 1 of the refutation does not follow"),
        (EVERY_ROW, "1 0\n", "ends before the empty clause"),
        (EVERY_ROW, "1 0\n-2", "ends before the empty clause"),
        (EVERY_ROW, "", "ends before the empty clause"),
        (EVERY_ROW, "d 1 2 0\nd -1 2 0\n2 0\n0\n", "line 3 of the refutation does not follow"),
        (EVERY_ROW[:3], "1 0\n0\n", "line 2 of the refutation does not follow"),
        ([[1, 2]], "3 0\n-3 0\n0\n", "line 2 of the refutation does not follow"),
        ([[1]], "d 1 0\n-1 0\n0\n", "line 2 of the refutation does not follow"),
    ],
)
def test_a_wrong_refutation_is_refuted_with_its_line(formula, text, fault):
    assert fault in str(replayed(formula, text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2\n0\n", "line 1 is no clause"),
        ("1 0\n1 0 2 0\n", "line 2 is no clause"),
        ("x 0\n", "line 1 is no clause"),
        ("١ 0\n", "line 1 is no clause"),
        ("123456789 0\n", "too large a variable"),
    ],
)
def test_a_malformed_line_is_refused(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_drat(text)


def test_a_replay_past_its_time_is_undecided():
    with pytest.raises(UndecidedError):
        replayed(EVERY_ROW, "1 0\n0\n", deadline=Deadline.after(0))
