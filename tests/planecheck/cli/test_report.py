import json

import pytest

from planecheck.auditing.saved import read_saved
from support.command import invoke, without_times

CLAIMS = "bijection.closure", "polygon.erratum.balance", "ttg.cubic"


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    files = "--json", folder / "report.json", "--journal", folder / "journal"
    result = invoke("audit", *CLAIMS, "--max-size", 2, "--samples", 0, "--jobs", 1, *files)
    assert result.exit_code == 0, result.stderr
    return folder, result.stdout


def test_a_report_is_shown_as_the_audit_showed_it(saved):
    folder, printed = saved
    result = invoke("report", folder / "report.json")
    label, _, rest = result.stdout.partition("\n\n")
    assert (result.exit_code, rest) == (0, printed)
    assert label.startswith("Saved by planecheck ")
    assert "no verdict" not in label


def test_a_finished_journal_adds_up_to_the_report(saved):
    folder, _ = saved
    report = without_times((folder / "report.json").read_text())
    for claim in report["claims"]:
        claim["replay"] = None
    for path in folder / "journal", folder / "journal" / "parts.log":
        assert without_times(read_saved(path, print).to_json()) == report


def test_a_torn_journal_is_partial_and_says_so(saved, tmp_path):
    content = (saved[0] / "journal" / "parts.log").read_bytes()
    (tmp_path / "parts.log").write_bytes(content[:-30])
    result = invoke("report", tmp_path)
    assert (result.exit_code, "A partial audit" in result.stdout) == (0, True)
    assert "1 damaged or unfinished" in result.stderr


def test_a_saved_file_is_not_written_over(saved):
    path = saved[0] / "report.json"
    assert invoke("report", path, "--html", path).exit_code == 2
    assert json.loads(path.read_text())["claims"]


def test_text_in_a_report_stays_text(saved, tmp_path):
    report = json.loads((saved[0] / "report.json").read_text())
    text = "<script>[/bold]\x1b[2J"
    report["versions"]["planecheck"] = text
    report["not_applicable"] = {text: text}
    for claim in report["claims"]:
        words = "id", "reason", "statement", "size_means", "sampled_what", "bug_report", "replay"
        claim |= dict.fromkeys(words, text) | {"passed": False, "sampled": 1}
    (path := tmp_path / "report.json").write_text(json.dumps(report))
    result = invoke("report", path, "--html", tmp_path / "page", "--junit", tmp_path / "xml")
    written = (tmp_path / "page").read_text() + (tmp_path / "xml").read_text()
    assert (result.exit_code, "[/bold]" in result.stdout) == (0, True)
    assert "<script>" not in written
    assert "\x1b" not in written + result.stdout


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda report: report.pop("seed"), "the report lacks 'seed'"),
        (lambda report: report.update(claims=[]), "has no claim"),
        (lambda report: report.update(claims="mine.py"), "neither a journal nor a report"),
        (lambda report: report.update(format="planecheck/9"), "is unknown"),
        (lambda report: report["claims"][1].update(instances="9"), "claim 2: 'instances' cannot"),
        (lambda report: report["claims"][0].update(verdict="fine"), "is no verdict"),
        (lambda report: report["claims"][0].update(coverage=[3]), "no row of 'coverage'"),
        (lambda report: report["claims"][0].update(novel=1), "does not know"),
    ],
)
def test_a_malformed_report_is_refused(saved, on_file, change, words):
    change(report := json.loads((saved[0] / "report.json").read_text()))
    result = on_file("report", "report.json", json.dumps(report))
    assert (result.exit_code, words in result.stderr) == (2, True), result.stderr


@pytest.mark.parametrize("content", [b"", b"\xff\xfe", b"[]", b"00000000 {}\n", b"a3a6bf43 {}\n"])
def test_other_files_are_refused(on_file, content):
    result = on_file("report", "file", content)
    assert (result.exit_code, "unexpected" in result.stderr) == (2, False), result.stderr
