import json
import os
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from support.command import invoke

HOSTILE = "<img src=x onerror=\"document.title='owned'\"></pre></svg>[red]&amp;\x1b[2J"
CLAIMS = f"""
import planecheck

@planecheck.claim("mine.false", {HOSTILE!r}, family="irreducible", source={HOSTILE!r})
def false(graph):
    assert {HOSTILE!r} not in graph.vertices, {HOSTILE!r}

@planecheck.claim("mine.open", "Too hard.", family="irreducible")
def too_hard(graph):
    raise planecheck.UndecidedError("no time")

@planecheck.claim("mine.true", "Fine.", family="irreducible")
def true(graph):
    return True
"""


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    (folder / "mine.py").write_text(CLAIMS)
    edges = ["ab", "bc", "cd", "da", *([corner, HOSTILE] for corner in "abcd")]
    files = [f"--{kind}={folder / f'report.{kind}'}" for kind in ("json", "junit", "html")]
    arguments = "audit", "--claims", folder / "mine.py", "--input", "-", "--jobs", 1, *files
    result = invoke(*arguments, documents=[{"edges": list(map(list, edges))}])
    assert result.exit_code == 1
    return folder, result.stdout


def test_the_terminal_gets_text(reports):
    assert "[red]&amp;\\u001b[2J" in reports[1]
    assert "\x1b" not in reports[1]


def test_json_has_the_promised_keys(reports):
    report = json.loads((reports[0] / "report.json").read_text())
    assert (report["format"], report["seed"]) == ("planecheck/1", 0)
    assert {"planecheck", "ortools", "python"} <= report["versions"].keys()
    keys = {"id", "verdict", "expected", "instances", "max_size", "seconds", "counterexample"}
    assert all(keys <= claim.keys() for claim in report["claims"])
    assert [claim["verdict"] for claim in report["claims"]] == ["refuted", "undecided", "holds"]
    assert HOSTILE in report["claims"][0]["counterexample"]["rotation"]


def test_junit_is_well_formed_and_never_passes_an_undecided_claim(reports):
    suite = ElementTree.parse(reports[0] / "report.junit").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [case[0].tag for case in suite.iter("testcase")] == ["failure", "error", "system-out"]
    assert suite.find("testcase/failure").get("message").startswith(HOSTILE[:40])


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("src", "href"))]

    def handle_data(self, data):
        self.text += data


def test_the_page_stands_alone_and_keeps_text_as_text_in_a_browser(reports, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if browser is None:
        assert not os.environ.get("CI"), "CI must have Chromium"
        pytest.skip("Chromium is not installed")
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        f"--user-data-dir={tmp_path}",
        *["--no-sandbox"] * (os.geteuid() == 0),
    ]
    command = [browser, *flags, "--dump-dom", (reports[0] / "report.html").as_uri()]
    page = Page(subprocess.run(command, capture_output=True, text=True, timeout=120).stdout)
    assert (page.tags.count("section"), page.tags.count("svg")) == (3, 1)
    assert not {"img", "script", "link"} & set(page.tags)
    assert all(link.startswith("#") for link in page.links)
    assert page.text.count(HOSTILE[:50]) >= 3
    assert all(words in page.text for words in ("Fine.", "no time", "planecheck replay"))


def test_an_unwritable_report_stops_the_audit_before_it_starts(tmp_path):
    result = invoke("audit", "--html", tmp_path / "absent" / "report.html")
    assert (result.exit_code, result.stdout) == (2, "")
