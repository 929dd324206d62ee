"""A report for the terminal: a table with a row for each claim, and then the explanations."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table
from rich.text import Text

from planecheck.reports.phrases import outcome, reach_text, sampling_text, short_reach_text
from planecheck.reports.results import Result, without_answer
from planecheck.verdict import Status
from planemap.errors import printable
from planemap.formats.document import Document

if TYPE_CHECKING:
    from planecheck.reports.report import Report

WIDTH_WITHOUT_A_TERMINAL = 140
_LONGEST_LINE = 4000
_LONGEST_BUG_REPORT = 8000
_MOST_CLAIMS_NAMED = 6
_GAP_BETWEEN_COLUMNS = 2
# These say how to replay a case, and are no part of its instance.
_KEYS_OF_A_CASE = ("claim", "claims", "expected", "role", "candidate", "command", "sampling")


def print_report(report: Report, console: Console) -> None:
    if report.origin:
        console.print(Text(f"{printable(report.origin)}\n", "bold"), soft_wrap=True)
    console.print(_table(report, console.width))
    for line in _explanations(report):
        # Wrapping would break a replay command that is copied from the terminal.
        console.print(line, soft_wrap=True)


def as_text(report: Report) -> str:
    text = io.StringIO()
    console = Console(
        file=text, width=WIDTH_WITHOUT_A_TERMINAL, color_system=None, force_jupyter=False
    )
    print_report(report, console)
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def distinct_bug_reports(report: Report) -> list[str]:
    """Each bug report once, though one input may refute several claims."""
    return list(dict.fromkeys(result.bug_report for result in report.claims if result.bug_report))


# ---- The table


class _Column(NamedTuple):
    title: str
    cells: list[str]
    justify: JustifyMethod = "right"

    @property
    def width(self) -> int:
        return max(len(text) for text in [self.title, *self.cells])


def _table(report: Report, width: int) -> Table:
    columns = _columns(report, width)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in columns:
        table.add_column(column.title, justify=column.justify, overflow="fold")
    for row, result in enumerate(report.claims):
        styles = {"Verdict": _style(result)}
        cells = [
            Text(printable(column.cells[row]), styles.get(column.title, "")) for column in columns
        ]
        table.add_row(*cells)
    return table


def _columns(report: Report, width: int) -> list[_Column]:
    """Where the terminal is narrow, sizes lose their units and the times are left out."""
    results = report.claims
    counted = "Graphs" if "input_documents" in report.options else "Instances"
    columns = [
        _Column("Claim", [result.id for result in results], "left"),
        _Column("Verdict", [outcome(result) for result in results], "left"),
        _Column(counted, [_instances_text(result) for result in results]),
    ]
    if any(result.passed_over for result in results):
        counts = [f"{result.passed_over:,}" if result.passed_over else "" for result in results]
        columns.append(_Column("Passed over", counts))
    if any(result.repeat for result in results):
        for option, key in ("--max-size", "max_size"), ("--samples", "samples"):
            values = [str(result.repeat[key]) if result.repeat else "" for result in results]
            columns.append(_Column(option, values))
    in_full = [
        *columns,
        _Column("Reach", [reach_text(result) for result in results], "left"),
        _Column("Seconds", [f"{result.seconds:.1f}" for result in results]),
    ]
    gaps = _GAP_BETWEEN_COLUMNS * (len(in_full) - 1)
    if sum(column.width for column in in_full) + gaps <= width:
        return in_full
    return [*columns, _Column("Reach", [short_reach_text(result) for result in results], "left")]


def _instances_text(result: Result) -> str:
    """The number of instances, with the marks that the footnotes explain."""
    text = f"{result.instances:,}"
    if result.skipped_by_symmetry:
        text += "*"
    if result.sampled:
        text += "†"
    return text


def _style(result: Result) -> str:
    if result.passed:
        return "green"
    return "bold red" if result.failed else "yellow"


# ---- Below the table


def _explanations(report: Report) -> Iterator[Text]:
    yield Text()
    yield from _footnotes(report)
    yield from _failures(report)
    yield from _first_bug_report(report)
    yield from _undecided(report)
    if report.not_applicable:
        yield _not_applicable(report)
    if any(result.repeat for result in report.claims):
        yield Text("A claim's --max-size and --samples, in place of --budget, repeat its row.")
    yield Text(f"{report.summary} ({report.seconds:.1f} s, seed {report.seed})", "bold")


def _footnotes(report: Report) -> Iterator[Text]:
    skipped = sum(result.skipped_by_symmetry for result in report.claims)
    if skipped:
        yield Text(
            f"* Of large instances that are rotations or reflections of each other, one was "
            f"checked: {skipped:,} checks skipped. The claims symmetry.* cover the rest.\n"
        )
    ids_by_text: dict[str, list[str]] = {}
    for result in report.claims:
        if result.sampled:
            ids_by_text.setdefault(sampling_text(result), []).append(result.id)
    lines = []
    for text, ids in ids_by_text.items():
        subject = ids[0] if len(ids) == 1 else f"Each of {_named_or_counted(ids)}"
        lines.append(printable(f"† {subject} {text}.") + "\n")
    if lines:
        yield Text("".join(lines))


def _failures(report: Report) -> Iterator[Text]:
    """Each failed claim. One with the same bug report as an earlier claim only points to that."""
    first_claim_with: dict[str, str] = {}
    for result in report.claims:
        if result.verdict == Status.UNDECIDED:
            continue
        if result.bug_report in first_claim_with:
            earlier = first_claim_with[result.bug_report]
            yield _heading(result).append(f"  As for {printable(earlier)}.\n")
        elif result.failed:
            if result.bug_report:
                first_claim_with[result.bug_report] = result.id
            yield _failure(result)


def _heading(result: Result) -> Text:
    return Text.assemble((printable(result.id), "bold red"), f": {printable(result.statement)}\n")


def _failure(result: Result) -> Text:
    text = _heading(result)
    if result.counterexample is None:
        return text.append("  It should be refuted, but no counterexample was found.\n")
    text.append(f"  What is wrong: {printable(result.reason)}\n")
    instance = without_answer(Document(result.counterexample)).without(*_KEYS_OF_A_CASE)
    shown = instance.to_json().replace('"format": "planecheck/1", ', "", 1)
    if len(shown) > _LONGEST_LINE:
        shown = f"{shown[:_LONGEST_LINE]} ..."
    text.append(f"  Instance: {printable(shown)}\n")
    if result.replay and len(result.replay) <= _LONGEST_LINE:
        text.append(f"  Replay: {printable(result.replay)}\n")
    elif result.replay:
        text.append(
            "  Replay: it is long, so keep it with --save DIR, then planecheck replay DIR\n"
        )
    return text


def _first_bug_report(report: Report) -> Iterator[Text]:
    bug_reports = distinct_bug_reports(report)
    if not bug_reports:
        return
    title = "A bug report to paste"
    if len(bug_reports) > 1:
        title += f", the first of {len(bug_reports)}; --bug-report FILE writes them all"
    yield Text(f"{title}:\n", "bold")
    if len(bug_reports[0]) > _LONGEST_BUG_REPORT:
        yield Text("It is long, so keep it with --bug-report FILE.\n")
    else:
        yield Text(printable(bug_reports[0]))


def _undecided(report: Report) -> Iterator[Text]:
    ids_by_reason: dict[str, list[str]] = {}
    for result in report.claims:
        if result.verdict == Status.UNDECIDED:
            ids_by_reason.setdefault(result.reason, []).append(result.id)
    for reason, ids in ids_by_reason.items():
        explanation = printable(f" ({_named_or_counted(ids)}): {reason}")
        yield Text.assemble(("Undecided", "yellow"), explanation, "\n")


def _not_applicable(report: Report) -> Text:
    ids = list(report.not_applicable)
    nothing = "0 of the graphs" if "input_documents" in report.options else "no instance"
    sentence = f"{len(ids)} more applied to {nothing}"
    if len(ids) <= _MOST_CLAIMS_NAMED:
        sentence += f": {', '.join(ids)}"
    return Text(printable(f"{sentence}."))


def _named_or_counted(ids: list[str]) -> str:
    return ", ".join(ids) if len(ids) <= _MOST_CLAIMS_NAMED else f"{len(ids)} claims"
