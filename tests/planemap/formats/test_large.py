"""The readers and the writer that keep data in arrays give just what the usual ones give."""

import io
import json
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planemap.errors import InputError
from planemap.formats import packed
from planemap.formats.json import large as large_json
from planemap.formats.reading import read_stream
from planemap.formats.tables import large as large_tables
from support.command import invoke

HEADERS = ["source target", "Target Source", "u v", "v1 v2", "a b", "node1 node2", "id neighbour"]
HEADERS += ['"from" "to"', "0 1", "x y", "Graph 1", "v3 v4"]
WORDS = ["x", "u", "source", "v1", "V1", "Paris", "PARIS", "nan", "END", "a_very_long_name_indeed"]
FLAWS = ["", "# note", "007", "1.0", "-1", "a b c", "7", "é", '"q"', "#N/A", "1e3", "2,5"]
OPTIONS = [None] * 8 + ["edges", "header", "no-header", "columns=2:1", "csv", "adjacency"]


def outcome(text, name, option, fewest):
    """Return all that a user could see of the input, and the keys whose values stayed in arrays.

    `fewest` is the size from which the arrays are used.
    """
    with (
        patch.multiple(large_tables, FEWEST_CHARACTERS=fewest, LINES_IN_AN_EXCERPT=12),
        patch.object(large_json, "FEWEST_CHARACTERS", fewest),
        patch.object(packed, "_FEWEST_WORDS", fewest),
    ):
        seen, in_arrays = [], set()
        for document in read_stream(io.BytesIO(text.encode()), name, option):
            if isinstance(document, InputError):
                seen.append(str(document))
                continue
            in_arrays |= {k for k, v in document._fields.items() if isinstance(v, packed.Packed)}
            seen += [document.to_json(), dict(document.fields), document.notes]
            vertices = answer_or_message(document.vertices)
            edges = answer_or_message(document.edges)
            positions = answer_or_message(document.positions)
            seen += [vertices, edges, positions]
            if not any(isinstance(answer, str) for answer in (vertices, edges, positions)):
                rows = document.position_rows()
                assert rows is None or rows.tolist() == [list(positions[v]) for v in vertices]
        return seen, in_arrays


def answer_or_message(question):
    try:
        return question()
    except InputError as error:
        return str(error)


def kept_in_arrays(text, name="in", option=None):
    """Assert that both ways read the same, and return the keys that the fast way kept in arrays."""
    fast, in_arrays = outcome(text, name, option, 0)
    slow, _ = outcome(text, name, option, 2**30)
    assert fast == slow, text
    return in_arrays


def table(random):
    """Make a table that may have a header, extras or a flaw. Return it with a name and a --from."""
    count = random.choice([4, 9, 30, 200])
    prefix = random.choice(["", "", "", "v", "node"])
    names = [f"{prefix}{v}" for v in range(count)]
    if random.random() < 0.3 and not names[0].isdecimal():
        names += random.sample(WORDS, 3)
    rows = [random.sample(names, 2) for _ in range(random.randrange(2, 40))]
    titles = random.choice(HEADERS).split() if random.random() < 0.5 else []
    for _ in range(random.choice([0, 0, 1, 2])):
        values = random.choice([["1", "2", "3"], ["0.5", "-2", "1e-3"], WORDS, names])
        rows = [[*row, random.choice(values)] for row in rows]
        if titles:
            titles.append("weight")
    if random.random() < 0.15:
        rows = [[str(i), *row] for i, row in enumerate(rows)]
        if titles:
            titles.insert(0, "")
    if random.random() < 0.1:
        rows.insert(0, [str(count), str(len(rows))])
    if random.random() < 0.15:
        random.choice(rows)[random.randrange(2)] = random.choice([*FLAWS, *names])
    if titles:
        rows.insert(0, titles)
    delimiter = random.choice(",,, \t;|")
    end = random.choice(["\n", "\n", "\r\n"])
    lines = [delimiter.join(row) for row in rows]
    if random.random() < 0.2:
        lines.insert(0, "# a mesh")
    text = end.join(lines) + random.choice([end, ""])
    return text, random.choice(["in", "in.csv", "in.txt", "in.gal"]), random.choice(OPTIONS)


def document(random):
    """Make the text of a JSON document, once or twice, in which a character may be damaged."""
    names = random.choice(
        [
            range(6),
            "abcdef",
            [1, "1", 2, "b"],
            ["a b", "]]", "]}", "é", "\\", '"', "\x85", "long" * 9],
        ]
    )
    edges = [random.sample(names, 2) for _ in range(random.randrange(1, 8))]
    rotation = {str(v): [] for v in random.sample(names, len(names))}
    for u, v in edges:
        rotation[str(u)].append(str(v))
        rotation[str(v)].append(str(u))
    numbers = random.choice([range(-3, 9), range(-3, 9), [0, 2**63, 0.5, "1/3", True]])
    positions = {v: random.choices(numbers, k=2) for v in sorted(rotation)}
    fields = {"edges": edges, "rotation": rotation, "positions": positions, "by": {"me": [[1]]}}
    fields |= {"vertices": ["z"], "nodes": [{"id": v} for v in names]}
    chosen = {key: fields[key] for key in random.sample(list(fields), random.randrange(1, 5))}
    style = random.choice([{}, {"indent": 1}, {"separators": ",:"}, {"ensure_ascii": False}])
    text = json.dumps(chosen, **style)
    for _ in range(random.choice([0, 0, 1])):
        i = random.randrange(len(text))
        text = text[:i] + random.choice(["", *'[]{},:" \n\t0aw-', "null"]) + text[i + 1 :]
    return f"{text}\n" * random.choice([1, 1, 2])


@settings(max_examples=300)
@given(st.integers(0))
def test_a_table_reads_alike_both_ways(seed):
    kept_in_arrays(*table(Random(seed)))


@settings(max_examples=300)
@given(st.integers(0))
def test_a_document_reads_alike_both_ways(seed):
    kept_in_arrays(document(Random(seed)))


def test_the_examples_above_often_take_the_fast_way():
    assert sum(bool(kept_in_arrays(*table(Random(seed)))) for seed in range(100)) > 20
    keys = [key for seed in range(100) for key in kept_in_arrays(document(Random(seed)))]
    assert min(map(keys.count, ("edges", "rotation", "positions"))) > 10


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{1},{2}"),
        ("# Nodes: 9\n# Edges: 30\n", "{1}\t{2}"),
        ("", "v{1} v{2}"),
        ("source,target\n", "{1},{2}"),
        ("a,b\n", "{1},{2}"),
        ('"from";"to";"km"\n', "town_{1};town_{2};1.5"),
        (",source,target,kind\n", "{0},{1},{2},road"),
    ],
)
def test_usual_tables_are_clean(header, row):
    rows = (row.format(i, i // 3, i // 3 + 1 + i % 3) for i in range(60))
    assert kept_in_arrays(header + "\n".join(rows)) == {"edges"}


def test_a_large_table_is_drawn_and_its_drawing_judged(tmp_path, monkeypatch):
    monkeypatch.setattr("planemap.graph.numbering.FEWEST_HALF_EDGES_TO_LOCALISE", 0)
    monkeypatch.setattr(large_tables, "FEWEST_CHARACTERS", 0)
    monkeypatch.setattr(large_json, "FEWEST_CHARACTERS", 0)
    edges = [(v, v + step) for v in range(40) for step in (1, 2, 3)]
    Random(0).shuffle(edges)
    (tmp_path / "in.csv").write_text("".join(f"{u},{v}\n" for u, v in edges))
    drawn = json.loads(invoke("draw", tmp_path / "in.csv").stdout)
    assert drawn["edges"] == [[str(u), str(v)] for u, v in edges]
    assert invoke("check", "-", documents=[drawn]).exit_code == 0
    positions = drawn["positions"]
    positions["7"], positions["8"] = positions["8"], positions["7"]
    assert invoke("check", "-", documents=[drawn]).exit_code == 1
