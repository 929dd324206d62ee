"""A report for the terminal."""

import io
from collections.abc import Iterator

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from planecheck.auditing.report import Report, Result, outcome
from planecheck.verdict import Status
from planemap.errors import printable

_LONGEST_REPLAY = 1500
_MOST_IDLE_CLAIMS_NAMED = 6


def print_report(report: Report, console: Console) -> None:
    console.print(_table(report))
    for line in _explanations(report):
        # Wrapping would break a replay command that is copied from the terminal.
        console.print(line, soft_wrap=True)


def as_text(report: Report) -> str:
    text = io.StringIO()
    print_report(report, Console(file=text, width=100, color_system=None, force_jupyter=False))
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def size_text(result: Result) -> str:
    """How far the claim got, in words."""
    stages = {row.stage for row in result.coverage}
    if not stages:
        return ""
    if result.counterexample is not None:
        return f"fails at {_size(result.counterexample_size or 0, result)}"
    largest = max(row.size for row in result.coverage)
    if "exhaustive" not in stages:
        return f"{'statistical, ' * result.statistical}up to {_size(largest, result)}"
    beyond = f", some to {largest}" if largest > result.max_size else ""
    return f"all to {_size(result.max_size, result)}{beyond}"


def _size(size: int, result: Result) -> str:
    if not (unit := result.size_means):
        return f"n = {size}"
    return f"{size} {unit.replace('vertices', 'vertex').removesuffix('s') if size == 1 else unit}"


def _table(report: Report) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    table.add_column("Claim", no_wrap=True)
    table.add_column("Verdict", no_wrap=True)
    table.add_column(
        "Graphs" if "input_documents" in report.options else "Instances", justify="right"
    )
    table.add_column("Reach")
    table.add_column("Seconds", justify="right", style="dim")
    for result in report.claims:
        table.add_row(
            result.id,
            Text(outcome(result), _style(result)),
            f"{result.instances:,}" + "*" * bool(result.skipped_by_symmetry),
            Text(size_text(result)),
            f"{result.seconds:.1f}",
        )
    return table


def _explanations(report: Report) -> Iterator[RenderableType]:
    yield ""
    if skipped := sum(result.skipped_by_symmetry for result in report.claims):
        yield Text(
            f"* Of large instances that are rotations or reflections of each other, one was "
            f"checked: {skipped:,} checks skipped. The claims symmetry.* cover the rest.\n"
        )
    undecided: dict[str, list[str]] = {}
    for result in report.claims:
        if result.verdict == Status.UNDECIDED:
            undecided.setdefault(result.reason, []).append(result.id)
        elif result.failed:
            yield _failure(result)
    for reason, ids in undecided.items():
        yield Text.assemble(("Undecided", "yellow"), f" ({', '.join(ids)}): {printable(reason)}\n")
    if idle := list(report.not_applicable):
        named = f": {', '.join(idle)}" if len(idle) <= _MOST_IDLE_CLAIMS_NAMED else ""
        yield Text(f"{len(idle)} more applied to 0 graphs{named}.")
    yield Text(f"{report.summary} ({report.seconds:.1f} s, seed {report.seed})", "bold")


def _failure(result: Result) -> Text:
    text = Text.assemble((result.id, "bold red"), f": {printable(result.statement)}\n")
    if result.counterexample is None:
        return text.append("  It should be refuted, but no counterexample was found.\n")
    text.append(f"  What is wrong: {printable(result.reason)}\n")
    if result.replay and len(result.replay) <= _LONGEST_REPLAY:
        text.append(f"  Replay: {printable(result.replay)}\n")
    elif result.replay:
        text.append("  The counterexample is long: keep it with --save DIR, then replay DIR.\n")
    elif graph := result.counterexample.get("rotation"):
        text.append(f"  Rotation: {printable(str(graph))[:_LONGEST_REPLAY]}\n")
    return text


def _style(result: Result) -> str:
    return "green" if result.passed else "bold red" if result.failed else "yellow"
