"""A report for the terminal."""

import io
import re
from collections.abc import Iterator

from rich import box
from rich.console import Console, JustifyMethod, RenderableType
from rich.table import Table
from rich.text import Text

from planecheck.reports.results import Findings, Result, outcome, question_of
from planecheck.verdict import Status
from planemap.errors import printable
from planemap.formats.document import Document

_LONGEST_LINE = 4000
_KEYS_OF_A_CASE = ("claim", "claims", "expected", "role", "candidate", "command", "sampling")
_MOST_CLAIMS_NAMED, _MOST_LATTICES_NAMED = 6, 3
_PASSED_OVER = "Passed over"
_REPEAT = "--max-size", "--samples"


def print_report(report: Findings, console: Console) -> None:
    if report.origin:
        console.print(Text(f"{printable(report.origin)}\n", "bold"), soft_wrap=True)
    console.print(_table(report, console.width))
    for line in _explanations(report):
        # Wrapping would break a replay command that is copied from the terminal.
        console.print(line, soft_wrap=True)


def as_text(report: Findings) -> str:
    text = io.StringIO()
    print_report(report, Console(file=text, width=140, color_system=None, force_jupyter=False))
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def size_text(result: Result) -> str:
    """How far the claim got, in words."""
    stages = {row.stage for row in result.coverage}
    if not stages:
        return ""
    if result.counterexample is not None:
        return f"fails at {_size(result.counterexample_size or 0, result)}"
    largest = max(row.size for row in result.coverage)
    if "exhaustive" not in stages or result.statistical:
        return f"{'statistical, ' * result.statistical}up to {_size(largest, result)}"
    beyond = f", some to {largest}" if largest > result.max_size else ""
    return f"all to {_size(result.max_size, result)}{beyond}"


def sampling_text(result: Result) -> str:
    """What a claim sampled inside its instances, in words."""
    if not result.sampled:
        return ""
    if rows := result.uniform_samples:
        verb = "holds on" if result.verdict == Status.HOLDS else "was put to"
        lattices = [
            f"{row['samples']:,} uniform samples of {_grouped(row['structures'])} structures"
            + f" ({row['input']})" * bool(row["input"])
            for row in rows[:_MOST_LATTICES_NAMED]
        ]
        if more := len(rows) - len(lattices):
            lattices.append(f"those of {more:,} more graphs")
        return f"{verb} {'; '.join(lattices)}, and the two extremes. That is no proof"
    return f"sampled the {result.sampled_what} in {result.sampled:,} of its instances"


def _grouped(digits: str) -> str:
    return re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", digits) if len(digits) < 100 else digits


def repeat_text(result: Result) -> str:
    """The options that repeat what a claim did within a budget."""
    pairs = zip(_REPEAT, _repeat_values(result), strict=True)
    return " ".join(f"{option} {value}" for option, value in pairs if value)


def _repeat_values(result: Result) -> tuple[str, str]:
    repeat = result.repeat
    return (str(repeat["max_size"]), str(repeat["samples"])) if repeat else ("", "")


def distinct_bug_reports(report: Findings) -> list[str]:
    """One input may refute several claims."""
    return list(dict.fromkeys(result.bug_report for result in report.claims if result.bug_report))


def _size(size: int, result: Result) -> str:
    if not (unit := result.size_means):
        return f"n = {size}"
    return f"{size} {unit.replace('vertices', 'vertex').removesuffix('s') if size == 1 else unit}"


def _table(report: Findings, width: int) -> Table:
    """Where the terminal is narrow, sizes lose their units and the times are left out."""
    counted = "Graphs" if "input_documents" in report.options else "Instances"
    rows = [["Claim", "Verdict", counted, "Reach", "Seconds"]]
    for result in report.claims:
        instances = f"{result.instances:,}" + "*" * bool(result.skipped_by_symmetry)
        instances += "†" * bool(result.sampled)
        rows.append(
            [result.id, outcome(result), instances, size_text(result), f"{result.seconds:.1f}"]
        )
    if any(result.passed_over for result in report.claims):
        counts = (f"{r.passed_over:,}" * bool(r.passed_over) for r in report.claims)
        for row, count in zip(rows, [_PASSED_OVER, *counts], strict=True):
            row.insert(3, count)
    if any(result.repeat for result in report.claims):
        for row, values in zip(rows, [_REPEAT, *map(_repeat_values, report.claims)], strict=True):
            row[-2:-2] = values
    if sum(max(map(len, column)) + 2 for column in zip(*rows, strict=True)) - 2 > width:
        reaches = ["Reach", *map(_short_size_text, report.claims)]
        rows = [[*row[:-2], reach] for row, reach in zip(rows, reaches, strict=True)]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for title in rows[0]:
        justify: JustifyMethod = "left" if title in ("Claim", "Verdict", "Reach") else "right"
        table.add_column(title, justify=justify, overflow="fold")
    for result, (id, verdict, *rest) in zip(report.claims, rows[1:], strict=True):
        cells = (Text(printable(cell)) for cell in rest)
        table.add_row(Text(printable(id)), Text(verdict, _style(result)), *cells)
    return table


def _short_size_text(result: Result) -> str:
    if result.counterexample is not None:
        return f"fails at {result.counterexample_size}"
    is_exhaustive = any(row.stage == "exhaustive" for row in result.coverage)
    kind = "statistical" if result.statistical else "all to" if is_exhaustive else "up to"
    largest = max((row.size for row in result.coverage), default=0)
    size = result.max_size if is_exhaustive else largest
    return kind if result.statistical else f"{kind} {size}" * bool(result.coverage)


def _explanations(report: Findings) -> Iterator[RenderableType]:
    yield ""
    if skipped := sum(result.skipped_by_symmetry for result in report.claims):
        yield Text(
            f"* Of large instances that are rotations or reflections of each other, one was "
            f"checked: {skipped:,} checks skipped. The claims symmetry.* cover the rest.\n"
        )
    if footnotes := "".join(_sampling_footnotes(report)):
        yield Text(footnotes)
    undecided: dict[str, list[str]] = {}
    first_with: dict[str, str] = {}
    for result in report.claims:
        if result.verdict == Status.UNDECIDED:
            undecided.setdefault(result.reason, []).append(result.id)
        elif result.bug_report and result.bug_report in first_with:
            yield _heading(result).append(f"  As for {printable(first_with[result.bug_report])}.\n")
        elif result.failed:
            first_with[result.bug_report or ""] = result.id
            yield _failure(result)
    if bugs := distinct_bug_reports(report):
        others = f", the first of {len(bugs)}; --bug-report FILE writes them all" * (len(bugs) > 1)
        yield Text(f"A bug report to paste{others}:\n", "bold")
        is_short = len(bugs[0]) <= 2 * _LONGEST_LINE
        bug = "\n".join(map(printable, bugs[0].split("\n")))
        yield Text(bug if is_short else "It is long, so keep it with --bug-report FILE.\n")
    for reason, ids in undecided.items():
        yield Text.assemble(("Undecided", "yellow"), printable(f" ({_named(ids)}): {reason}"), "\n")
    if idle := list(report.not_applicable):
        named = f": {', '.join(idle)}" if len(idle) <= _MOST_CLAIMS_NAMED else ""
        what = "0 of the graphs" if "input_documents" in report.options else "no instance"
        yield Text(printable(f"{len(idle)} more applied to {what}{named}."))
    if any(result.repeat for result in report.claims):
        yield Text("A claim's --max-size and --samples, in place of --budget, repeat its row.")
    yield Text(f"{report.summary} ({report.seconds:.1f} s, seed {report.seed})", "bold")


def _sampling_footnotes(report: Findings) -> Iterator[str]:
    sharing: dict[str, list[str]] = {}
    for result in (result for result in report.claims if result.sampled):
        sharing.setdefault(sampling_text(result), []).append(result.id)
    for text, ids in sharing.items():
        yield printable(f"† {'Each of ' * (len(ids) > 1)}{_named(ids)} {text}.") + "\n"


def _named(ids: list[str]) -> str:
    return ", ".join(ids) if len(ids) <= _MOST_CLAIMS_NAMED else f"{len(ids)} claims"


def _heading(result: Result) -> Text:
    return Text.assemble((printable(result.id), "bold red"), f": {printable(result.statement)}\n")


def _failure(result: Result) -> Text:
    text = _heading(result)
    if result.counterexample is None:
        return text.append("  It should be refuted, but no counterexample was found.\n")
    text.append(f"  What is wrong: {printable(result.reason)}\n")
    instance = question_of(Document(result.counterexample)).without(*_KEYS_OF_A_CASE)
    shown = instance.to_json().replace('"format": "planecheck/1", ', "", 1)
    cut = " ..." * (len(shown) > _LONGEST_LINE)
    text.append(f"  Instance: {printable(shown[:_LONGEST_LINE])}{cut}\n")
    if result.replay and len(result.replay) <= _LONGEST_LINE:
        text.append(f"  Replay: {printable(result.replay)}\n")
    elif result.replay:
        text.append(
            "  Replay: it is long, so keep it with --save DIR, then planecheck replay DIR\n"
        )
    return text


def _style(result: Result) -> str:
    return "green" if result.passed else "bold red" if result.failed else "yellow"
