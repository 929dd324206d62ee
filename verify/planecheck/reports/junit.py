"""A report as JUnit XML, which CI services display."""

from xml.etree import ElementTree

from planecheck.reports.results import Findings, Result, outcome
from planecheck.reports.terminal import repeat_text, sampling_text, size_text
from planemap.errors import printable


def as_junit(report: Findings) -> bytes:
    """A test for each claim. An undecided one is an error, so that it cannot pass for a skip."""
    failures = sum(result.failed for result in report.claims)
    marks = "partial" * report.partial, report.origin
    totals = {
        "name": printable(" ".join(["planecheck", *(f"({mark})" for mark in marks if mark)])),
        "tests": str(len(report.claims)),
        "failures": str(failures),
        "errors": str(sum(not result.passed for result in report.claims) - failures),
        "time": str(report.seconds),
    }
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(root, "testsuite", totals, skipped="0")
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in {"seed": str(report.seed), **report.versions}.items():
        ElementTree.SubElement(properties, "property", name=printable(name), value=printable(value))
    suite.extend([_test_case(result) for result in report.claims])
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return xml + b"\n"


def _test_case(result: Result) -> ElementTree.Element:
    id = printable(result.id)
    group = f"planecheck.{id.partition('.')[0]}"
    case = ElementTree.Element("testcase", classname=group, name=id, time=str(result.seconds))
    summary = f"{outcome(result)}: {result.instances} instances; {size_text(result)}"
    summary += f"; it {sampling_text(result)}" * bool(result.sampled)
    summary += f"; {result.passed_over} were passed over" * bool(result.passed_over)
    summary += f"; to repeat it: {repeat_text(result)}" * bool(result.repeat)
    if not result.passed:
        message = printable(result.reason or summary)
        more = result.replay, result.bug_report
        tag = "failure" if result.failed else "error"
        problem = ElementTree.SubElement(case, tag, message=message, type=result.verdict)
        problem.text = printable("\n".join([result.statement, message, *filter(None, more)]))
    ElementTree.SubElement(case, "system-out").text = printable(f"{result.statement}\n{summary}")
    return case
