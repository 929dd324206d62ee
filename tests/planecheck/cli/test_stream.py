import json
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from planecheck.cli.options import File, Output, SourceFormat
from planecheck.cli.stream import Answer, answer_each, write_answers
from planecheck.verdict import UndecidedError
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.reading import read_documents

app = typer.Typer()

ENDLESS = """
import itertools, typer
from planecheck.cli.stream import Answer, write_answers
typer.run(lambda: write_answers(map(Answer, itertools.repeat("line")), None))
"""


@app.command()
def obey(file: File, source_format: SourceFormat = None, output: Output = None):
    """Gives each document the code that it asks for."""

    def answer(document):
        code = document.fields.get("code", 0)
        if code > 1:
            raise (InputError if code == 2 else UndecidedError)(
                document.fields.get("why", "as asked")
            )
        yield Answer(document.fields.get("text", document), code)

    answer_each(file, source_format, output, answer)


def stream(*codes):
    edges = {"edges": [["a", "b"]], "positions": {"a": [0, 0], "b": [1, 0]}}
    return "".join(json.dumps({"code": code} | edges) + "\n" for code in codes)


def run(text, *arguments):
    return CliRunner().invoke(app, ["-", *map(str, arguments)], input=text, catch_exceptions=False)


@pytest.mark.parametrize(
    ("codes", "worst"), [((0, 0), 0), ((3, 0), 3), ((3, 1, 0), 1), ((1, 2, 3, 0), 2)]
)
def test_good_documents_get_their_answers_and_the_worst_code_wins(codes, worst):
    result = run(stream(*codes))
    assert result.exit_code == worst
    assert [json.loads(line)["code"] for line in result.stdout.splitlines()] == [
        code for code in codes if code < 2
    ]


def test_messages_and_notes_carry_the_place():
    assert run(stream(0, 2, 3)).stderr.splitlines() == [
        "error: standard input, line 2: as asked",
        "undecided: standard input, line 3: as asked",
    ]
    assert run("a b\nb c\na b\n").stderr.startswith("note: standard input: line 3 repeats")


def test_text_is_neither_markup_nor_escapes():
    text = "[bold]\x1b[2J"
    result = run(json.dumps({"text": text}) + json.dumps({"code": 2, "why": text}))
    assert result.stdout == "[bold]\\u001b[2J\n"
    assert result.stderr.endswith("[bold]\\u001b[2J\n")


@pytest.mark.parametrize("name", ["out.json", "out.JSONL", "out.g6", "out.s6", "out.planar_code"])
def test_a_stream_format_holds_all_answers(tmp_path, name):
    assert run(stream(0, 2, 0), "-o", tmp_path / name).stdout == ""
    assert [len(document.edges()) for document in read_documents(tmp_path / name)] == [1, 1]


@pytest.mark.parametrize("kind", ["graphml", "svg"])
def test_other_formats_take_a_file_for_each_answer(tmp_path, kind):
    assert run(stream(0), "-o", tmp_path / f"one.{kind}").exit_code == 0
    assert f"all-3.{kind}" in run(stream(0, 0, 0), "-o", tmp_path / f"all.{kind}").stderr
    assert sorted(path.stem for path in tmp_path.iterdir()) == ["all-1", "all-2", "all-3", "one"]
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1


@pytest.mark.parametrize("name", ["out.docx", "absent/out.json"])
def test_a_bad_output_is_refused_before_the_work(tmp_path, name):
    result = run(stream(3), "-o", tmp_path / name)
    assert (result.exit_code, "undecided" in result.stderr) == (2, False)
    assert "cannot write" in result.stderr


def test_a_file_is_kept_if_nothing_was_produced(tmp_path):
    (tmp_path / "out.json").write_text("old")
    assert run(stream(2), "-o", tmp_path / "out.json").exit_code == 2
    assert (tmp_path / "out.json").read_text() == "old"


def test_a_file_is_not_replaced_by_a_part_of_itself(tmp_path):
    path = tmp_path / "both.json"
    for codes, is_kept in [((0, 2), True), ((0, 1), False)]:
        path.write_text(stream(*codes))
        CliRunner().invoke(app, [str(path), "-o", str(path)], catch_exceptions=False)
        assert (path.read_text() == stream(*codes)) is is_kept


def test_the_format_given_overrules_the_extension(tmp_path):
    with pytest.raises(typer.Exit):
        write_answers([Answer(Document({"edges": [[1, 2]]}))], tmp_path / "out.txt", "graph6")
    assert (tmp_path / "out.txt").read_text() == "A_\n"


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", ENDLESS], **pipes) as process:
        assert process.stdout.readline() == b"line\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
