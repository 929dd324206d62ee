"""Running the planecheck command."""

import json
import sys

from typer.testing import CliRunner

from planecheck.cli.app import app

PLANECHECK = [sys.executable, "-m", "planecheck"]


def invoke(*arguments, documents=()):
    """In this process. An exception that the command lets through fails the test."""
    text = "".join(json.dumps(document) + "\n" for document in documents)
    return CliRunner().invoke(app, list(map(str, arguments)), input=text, catch_exceptions=False)


def written(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def audited(*arguments, documents=()):
    """The exit code of an audit in this process, and its JSON report's claims by id."""
    result = invoke("audit", "--jobs", 1, "--json", "-", *arguments, documents=documents)
    assert result.stdout, result.stderr
    return result.exit_code, {claim["id"]: claim for claim in json.loads(result.stdout)["claims"]}


def without_times(report_text):
    report = json.loads(report_text)
    for part in report, *report["claims"]:
        del part["seconds"]
    return report
