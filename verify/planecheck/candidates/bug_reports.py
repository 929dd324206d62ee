"""A refutation as Markdown for the library's tracker, where nobody has planecheck."""

import json
import platform
import re
import shlex
from contextlib import suppress
from fractions import Fraction
from typing import Any

from planecheck.candidates.adapters import function_text, script_of, versions_behind
from planecheck.candidates.candidate import Candidate
from planecheck.candidates.role import Role
from planecheck.core.family import Family
from planecheck.processes.calls import arguments_as_text
from planemap.errors import printable
from planemap.formats.document import Document
from planemap.formats.fields import plain
from planemap.formats.json import exact as exact_json

_LONGEST_ANSWER = 2000
_LISTS = ("triangles", "intersections", "structure", "structures")
_FAILURES = {
    "exception": "Exception",
    "crash": "Crash",
    "silence": "No answer",
    "hang": "No answer in time",
    "noise": "Stray output",
}


def bug_report(candidate: Candidate, role: Role, family: Family[Any], case: Document) -> str:
    instance = next(iter(family.from_document(case)))
    question, witness = role.question(instance), case.fields["witness"]
    returned = case.fields.get("returned")
    versions = ", ".join(versions_behind(candidate) or ["not known"])
    setting = "" if candidate.is_command else f", on Python {platform.python_version()}"
    size = f"{family.size_of(instance)} {family.size_means.partition(' (')[0]}"
    reason = witness["message"].replace("the candidate", "it")
    may_be_lazy = returned.startswith("[") if returned else role.keys[0] in _LISTS
    sections = [
        f"# {_FAILURES.get(witness['kind'], 'Wrong answer')} on an input with {size}",
        f"Version: {_code(versions)}{setting}",
        "## To reproduce",
        _with_a_program(candidate, question)
        if candidate.is_command
        else _with_a_function(candidate, question, may_be_lazy),
        "## Returned",
        _block("nothing" if returned is None else returned),
        "## What is wrong",
        _block(reason),
        *_right_answer(role, instance, candidate.is_command),
    ]
    if "numbers" in question:
        sections.append("This was decided exactly, for the doubles that these decimals stand for.")
    return printable("\n\n".join(sections)) + "\n"


def returned_text(answer: Any, as_json: bool) -> str:
    """An answer in JSON's values, as the candidate's own language would spell it."""
    text = exact_json.encode(answer) if as_json else repr(_as_python(answer))
    return text if len(text) <= _LONGEST_ANSWER else f"{text[:_LONGEST_ANSWER]} ..."


def _as_python(value: Any) -> Any:
    """The host sends keys as strings, and a float as the fraction that it is."""
    if isinstance(value, dict):
        return {_as_python(key): _as_python(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_as_python, value))
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,400}(/[1-9][0-9]{0,400})?", value):
        number = Fraction(value)
        with suppress(OverflowError):
            if number.denominator > 1 and float(number) == number:
                return float(number)
        return int(number) if number.denominator == 1 else number
    return value


def _right_answer(role: Role, instance: Any, as_json: bool) -> list[str]:
    with suppress(Exception):  # the fault is reported all the same
        if role.judge(instance, answer := plain(role.solve(instance))):
            return ["## A right answer", _block(returned_text(answer, as_json))]
    return []


def _with_a_function(candidate: Candidate, question: Document, may_be_lazy: bool) -> str:
    definition, function = function_text(candidate)
    imports, lines, variables = arguments_as_text(json.loads(question.to_json()))
    names = ", ".join(variables)
    for name in names.split(", "):
        if re.search(rf"(?m)^(def |class |(from \S+ )?import (.*\W)?)?{name}\b", definition):
            *lines, names = (re.sub(rf"\b{name}\b", f"given_{name}", s) for s in (*lines, names))
    call = f"{function}({names})"
    head = [line for line in imports if line not in definition.splitlines()]
    tail = [*lines, f"print(list({call}))" if may_be_lazy else f"print({call})"]
    start = [definition, *head] if definition.startswith("from __future__") else [*head, definition]
    return _block("\n".join([*start, "", *tail]), "python")


def _with_a_program(candidate: Candidate, question: Document) -> str:
    line = f"echo {shlex.quote(question.to_json())} | {candidate.name}"
    scripts = (f"With {_code(name)}:\n\n{_block(text, '')}" for name, text in script_of(candidate))
    return "\n\n".join([*scripts, _block(line, "sh")])


def _block(text: str, language: str = "text") -> str:
    fence = "``" + _ticks(text)
    return f"{fence}{language}\n{text}\n{fence}"


def _code(text: str) -> str:
    ticks = _ticks(text)
    return f"{ticks}{' ' * (len(ticks) > 1)}{' '.join(text.split())}{' ' * (len(ticks) > 1)}{ticks}"


def _ticks(text: str) -> str:
    """More backticks than the text has in a row, so that it stays text."""
    return "`" + max(re.findall("`+", text), key=len, default="")
