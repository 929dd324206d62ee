import math
import re

import pytest

from planecheck import check_drawing
from planemap.formats.document import Document
from planemap.pictures.render import render


def window_of(fields):
    text = " ".join(re.findall(">([^<]*)</text>", render(Document(fields), "svg").decode()))
    return next(map(float, re.findall(r"window is (\S+) wide", text)), None)


def judged(edges, positions):
    return {
        "edges": edges,
        "positions": positions,
        "witness": check_drawing(edges, positions).witness,
    }


def test_a_crossing_by_the_last_place_is_magnified():
    positions = {"a": (0, 1), "b": (2, 1), "c": (1, 2), "d": (1, math.nextafter(1, 0))}
    assert 1e-16 < window_of(judged([["a", "b"], ["c", "d"]], positions)) < 1e-14


def test_a_small_fault_in_a_large_drawing_is_magnified():
    positions = {"a": (0, 0), "b": (2, 2), "c": (0, 2), "d": (2, 0), "e": (900, 900)}
    assert 2 <= window_of(judged([["a", "b"], ["c", "d"], ["b", "e"]], positions)) < 10


@pytest.mark.parametrize("witness", [{"message": "missed", "vertices": [0, 1]}, None])
def test_a_fault_in_plain_sight_needs_no_window(witness):
    fields = {"segments": [[[0, 0], [2, 2]], [[0, 2], [2, 0]], "nonsense"], "witness": witness}
    assert window_of(fields) is None
    svg = render(Document(fields), "svg").decode()
    assert ("1′" in svg, "Not shown" in svg, "#ffc533" in svg) == (True, True, bool(witness))
