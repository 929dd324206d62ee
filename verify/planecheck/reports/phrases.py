"""A claim's result in words, which the terminal, the page and JUnit XML share."""

import re

from planecheck.reports.results import Result
from planecheck.verdict import Status

_MOST_LATTICES_NAMED = 3
_LONGEST_GROUPED_NUMBER = 99  # in digits


def outcome(result: Result) -> str:
    """The verdict in a few words, as it stands to the expected one."""
    if result.partial and result.verdict == Status.UNDECIDED and not result.undecided:
        return "holds so far" if result.instances else "not reached"
    if result.expected == Status.REFUTED:
        if result.passed and result.verdict == Status.REFUTED:
            return "refuted as expected"
        if not result.passed and result.verdict == Status.HOLDS:
            return "holds unexpectedly"
    if result.uniform_samples and result.verdict == Status.HOLDS:
        return "holds on samples"
    return str(result.verdict)


def reach_text(result: Result) -> str:
    """How far the claim got, such as "all to 7 inner vertices, some to 300"."""
    if not result.coverage:
        return ""
    if result.counterexample is not None:
        return f"fails at {_with_unit(result.counterexample_size or 0, result)}"
    largest = max(row.size for row in result.coverage)
    if result.statistical:
        return f"statistical, up to {_with_unit(largest, result)}"
    if not _has_an_exhaustive_size(result):
        return f"up to {_with_unit(largest, result)}"
    text = f"all to {_with_unit(result.max_size, result)}"
    if largest > result.max_size:
        text += f", some to {largest}"
    return text


def short_reach_text(result: Result) -> str:
    """How far the claim got, for a narrow terminal: without units, and without the samples."""
    if result.counterexample is not None:
        return f"fails at {result.counterexample_size}"
    if result.statistical:
        return "statistical"
    if not result.coverage:
        return ""
    if _has_an_exhaustive_size(result):
        return f"all to {result.max_size}"
    return f"up to {max(row.size for row in result.coverage)}"


def _has_an_exhaustive_size(result: Result) -> bool:
    return any(row.stage == "exhaustive" for row in result.coverage)


def _with_unit(size: int, result: Result) -> str:
    unit = result.size_means
    if not unit:
        return f"n = {size}"
    if size == 1:
        unit = unit.replace("vertices", "vertex").removesuffix("s")
    return f"{size} {unit}"


def sampling_text(result: Result) -> str:
    """What the claim sampled inside its instances. It completes a sentence that starts "It"."""
    if not result.sampled:
        return ""
    if not result.uniform_samples:
        return f"sampled the {result.sampled_what} in {result.sampled:,} of its instances"
    lattices = []
    for row in result.uniform_samples[:_MOST_LATTICES_NAMED]:
        text = (
            f"{row['samples']:,} uniform samples of {_in_thousands(row['structures'])} structures"
        )
        if row["input"]:
            text += f" ({row['input']})"
        lattices.append(text)
    unnamed = len(result.uniform_samples) - len(lattices)
    if unnamed:
        lattices.append(f"those of {unnamed:,} more graphs")
    verb = "holds on" if result.verdict == Status.HOLDS else "was put to"
    return f"{verb} {'; '.join(lattices)}, and the two extremes. That is no proof"


def _in_thousands(digits: str) -> str:
    """The number with commas, unless it is too long for them to help."""
    if len(digits) > _LONGEST_GROUPED_NUMBER:
        return digits
    return re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", digits)


def repeat_text(result: Result) -> str:
    """The options that repeat what a claim did within a budget."""
    if not result.repeat:
        return ""
    return f"--max-size {result.repeat['max_size']} --samples {result.repeat['samples']}"
