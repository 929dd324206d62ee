"""Reading back a JSON report or a journal, of this release or of an earlier one."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import MISSING, fields, replace
from pathlib import Path
from typing import Any

from planecheck.auditing import journal
from planecheck.auditing.conclusion import ClaimInfo, conclude, set_aside_idle
from planecheck.auditing.ledger import History, Ledger
from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Stage, Step
from planecheck.auditing.suite import code_digest
from planecheck.reports.report import Report
from planecheck.reports.results import Coverage, Result
from planecheck.verdict import Status
from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.document import Document

_NUMBERED_PARTS = "planecheck-journal/1"
_UNFINISHED = "the journal ends before it does"
_JSON_TYPES: dict[str, tuple[type, ...]] = {
    "str": (str,),
    "Status": (str,),
    "int": (int,),
    "float": (int, float),
    "bool": (bool,),
    "tuple": (list,),
    "Mapping": (dict,),
    "None": (type(None),),
}


def read_saved(path: Path, notify: Callable[[str], None]) -> Report:
    """A report that says where it came from. A journal may be given as its folder."""
    file = path / journal.FILE_NAME if path.is_dir() else path
    try:
        content = file.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
    try:
        is_journal = path.is_dir() or re.match(rb"[0-9a-f]{8} ", content)
        report = _from_journal(content, notify) if is_journal else _from_json(content)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    version = report.versions.get("planecheck", "of an unknown version")
    origin = f"Saved by planecheck {version}"
    if report.code != code_digest():
        origin += ", whose code is not the one installed here. It is no verdict on this code"
    return replace(report, origin=f"{origin}.")


def _from_json(content: bytes) -> Report:
    try:
        text = content.decode("utf-8-sig")
        # A document keeps a counterexample's numbers exact, and the report's own are plain.
        exact, plain = Document.from_json(text).fields, json.loads(text)
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start} is not UTF-8, so this is no report") from None
    if not isinstance(plain.get("claims"), list):
        raise InputError("it is neither a journal nor a report from `audit --json`")
    own = {key: value for key, value in plain.items() if key not in ("format", "verdict")}
    values = _checked(Report, own, "the report")
    for key in "versions", "not_applicable":
        if not all(isinstance(value, str) for value in values.get(key, {}).values()):
            raise InputError(f"the report's {key!r} must hold strings")
    results = [
        _result(claim, original, f"claim {number}")
        for number, (claim, original) in enumerate(
            zip(plain["claims"], exact["claims"], strict=True), start=1
        )
    ]
    if not results:
        raise InputError("the report has no claim")
    values["claims"] = tuple(results)
    return Report(**values)


def _result(plain: Any, exact: Any, place: str) -> Result:
    values = _checked(Result, plain, place)
    for key in "verdict", "expected":
        if values[key] not in list(Status):
            raise InputError(f"{place}: {brief(values[key])} is no verdict")
        values[key] = Status(values[key])
    rows = _rows(values, "coverage", place, stage=str, size=int, instances=int)
    if any(row["instances"] < 1 for row in rows):
        raise InputError(f"{place}: a row of 'coverage' has no instance")
    values["uniform_samples"] = _rows(
        values, "uniform_samples", place, input=str, samples=int, structures=str
    )
    if values.get("repeat") is not None and set(values["repeat"]) != {"max_size", "samples"}:
        raise InputError(f"{place}: 'repeat' must have 'max_size' and 'samples'")
    values["coverage"] = tuple(Coverage(**row) for row in rows)
    if values["counterexample"] is not None:
        values["counterexample"] = dict(Document(exact["counterexample"]).fields)
    return Result(**values)


def _rows(values: dict[str, Any], key: str, place: str, **types: type) -> tuple[Any, ...]:
    for row in (rows := tuple(values.get(key, ()))):
        if not isinstance(row, dict) or {name: type(value) for name, value in row.items()} != types:
            raise InputError(f"{place}: {brief(row)} is no row of {key!r}")
    return rows


def _checked(kind: Any, values: Any, place: str) -> dict[str, Any]:
    """The values, if they are those of the dataclass's fields and have their types."""
    if not isinstance(values, dict):
        raise InputError(f"{place} must be an object; got {brief(values)}")
    known = {field.name: field for field in fields(kind)}
    for key, value in values.items():
        if key not in known:
            raise InputError(f"{place} has the key {brief(key)}, which this version does not know")
        names = (name.partition("[")[0] for name in str(known[key].type).split(" | "))
        if not any(type(value) in _JSON_TYPES[name] for name in names):
            raise InputError(f"{place}: {key!r} cannot be {brief(value)}")
    for key, field in known.items():
        if key not in values and field.default is MISSING and field.default_factory is MISSING:
            raise InputError(f"{place} lacks {key!r}")
    return dict(values)


def _from_journal(content: bytes, notify: Callable[[str], None]) -> Report:
    try:
        lines, torn = journal.decode_lines(content)
        if not lines or (header := lines[0]) is None:
            raise InputError("its first line is damaged, or it is no journal")
        if header["format"] not in (journal.FORMAT, _NUMBERED_PARTS):
            raise InputError(f"the format {brief(header['format'])} is unknown to this version")
        if damaged := [n for n, line in enumerate(lines + [None] * bool(torn), 1) if line is None]:
            notify(f"{len(damaged)} damaged or unfinished lines are left out, from {damaged[0]} on")
        return _added_up(header, [record for record in lines[1:] if record is not None])
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"this is no journal that planecheck wrote ({error!r})") from None


def _added_up(header: Mapping[str, Any], records: Sequence[Mapping[str, Any]]) -> Report:
    options = {key: value for key, value in header["options"].items() if key != "seed"}
    is_numbered = header["format"] == _NUMBERED_PARTS
    read = _numbered_histories if is_numbered else _histories
    histories, is_open_ended = read(header["claims"], records)
    results = [conclude(subject, history, _UNFINISHED) for subject, history in histories.items()]
    claims, idle = set_aside_idle(histories, results, options)
    return Report(
        claims=claims,
        not_applicable=idle,
        seed=header["options"]["seed"],
        options=options,
        versions=header["versions"],
        code=header["code"],
        seconds=round(sum(result.seconds for result in results), 3),
        partial=is_open_ended or any(result.partial for result in results),
    )


def _histories(
    ids: Sequence[str], records: Sequence[Mapping[str, Any]]
) -> tuple[dict[ClaimInfo, History], bool]:
    """Also whether the last run had no end in view, as one with a budget has not."""
    journal.enter_parts(records, ledger := Ledger())
    run = next((record for record in reversed(records) if "steps" in record), None)
    subjects = (
        [ClaimInfo(**each) for each in run["subjects"]] if run else [ClaimInfo(id=i) for i in ids]
    )
    planned = run and run["steps"]
    histories = {}
    for subject in subjects:
        if planned:
            steps = list(map(journal.step_from, planned[subject.id]))
            histories[subject] = ledger.history(subject.id, steps)
        else:
            histories[subject] = _open_ended(ledger.history(subject.id, ledger.steps(subject.id)))
    return histories, not planned


def _numbered_histories(
    ids: Sequence[str], records: Sequence[Mapping[str, Any]]
) -> tuple[dict[ClaimInfo, History], bool]:
    """These records do not say what their parts were, nor how many were planned."""
    parts = {record["part"]: record["tallies"] for record in records}
    histories = {}
    for id in ids:
        history: History = []
        subject = ClaimInfo(id=id)
        for tally in (Tally(**parts[n][id]) for n in sorted(parts) if id in parts[n]):
            history.append((Step(Stage.RECORDED, tally.largest, 1), tally))
            if tally.counterexample:
                case = Document.from_json(tally.counterexample).fields
                subject = ClaimInfo(id=id, expected=case.get("expected", Status.HOLDS))
                break
        histories[subject] = _open_ended(history)
    return histories, True


def _open_ended(history: History) -> History:
    """Short of a counterexample, there is always more to come."""
    if history and (last := history[-1][1]) is not None and last.counterexample:
        return history
    return [*history, (Step(Stage.RECORDED, 0, 1), None)]
