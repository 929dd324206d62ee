"""Cases: documents that replay a verdict.

A case has the key `expected`, which is `holds` if left out. With `claim` it puts that claim to its
instance: one of ours, one from the file under `claims`, or one about the `candidate` or `command`
in a `role`. Without `claim` it checks its own contents.
"""

import re
import shlex
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from planecheck import defaults
from planecheck.auditing.crashes import Isolation
from planecheck.auditing.one_instance import Judge, is_error, is_users, judge
from planecheck.candidates.candidate import Candidate
from planecheck.candidates.claims import claims_about, prepare_candidate
from planecheck.claims.catalogue import built_in_claims
from planecheck.core.claim import Claim
from planecheck.core.context import CheckContext, SamplingOptions
from planecheck.operations.check import check_contents
from planecheck.processes.packing import pack
from planecheck.processes.user_code import digest, load_claims
from planecheck.reports.report import Report
from planecheck.reports.results import Result, question_of
from planecheck.verdict import HOLDS, NotApplicableError, UndecidedError, Verdict, first_failure
from planemap.errors import InputError
from planemap.formats.atomic import replace_atomically
from planemap.formats.document import Document
from planemap.formats.reading import read_documents

SUFFIX = ".case.json"


def with_cases(report: Report, claim_files: dict[str, Path], folder: Path | None) -> Report:
    """Give each counterexample its replay command, and save it if there is a folder."""

    def completed(result: Result) -> Result:
        if result.counterexample is None or "claim" not in result.counterexample:
            return result
        case = Document(result.counterexample)
        if result.id in claim_files:
            case = case.updated(claims=str(claim_files[result.id]))
        command = ["--command", case.fields["command"]] if "command" in case else []
        if folder is None:
            line = shlex.join(["printf", "%s", question_of(case).to_json()])
            line += " | " + shlex.join(["planecheck", "replay", "-", *command])
        else:
            line = shlex.join(["planecheck", "replay", str(_save(case, folder)), *command])
        return replace(result, counterexample=dict(case.fields), replay=line)

    return replace(report, claims=tuple(map(completed, report.claims)))


def with_replays(report: Report) -> Report:
    """Give a replay command to the counterexamples that lack one, as a journal's do."""
    anew = with_cases(report, {}, None).claims
    pairs = zip(report.claims, anew, strict=True)
    return replace(report, claims=tuple(old if old.replay else new for old, new in pairs))


def _save(case: Document, folder: Path) -> Path:
    text = f"{case.to_json()}\n".encode()
    # The digest keeps an earlier counterexample to the same claim from being overwritten.
    stem = re.sub(r"[^\w.-]", "_", case.fields["claim"])[:100]
    path = folder / f"{stem}-{digest(text)[:8]}{SUFFIX}"
    with replace_atomically(path) as file:
        file.write(text)
    return path


def read_cases(path: Path) -> Iterator[Document | InputError]:
    """The cases of a file, or of all JSON files below a folder."""
    files = [path]
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if file.suffix in (".json", ".jsonl"))
    if not files:
        yield InputError(f"{path} holds no case: no file there ends in .json or .jsonl")
    for file in files:
        yield from read_documents(str(file), "json")


@dataclass(frozen=True)
class Replayed:
    verdict: Verdict
    expected: str

    @property
    def passed(self) -> bool:
        return bool(self.verdict) == (self.expected == "holds") and not is_error(self.verdict)

    def __str__(self) -> str:
        if self.expected == "holds" or is_error(self.verdict):
            return str(self.verdict)
        if self.verdict:
            return "holds, but should be refuted"
        return f"refuted as expected: {self.verdict.witness}"


@dataclass(kw_only=True)
class Replayer:
    """Runs cases. A function, command or claims file given here replaces the one in a case."""

    function: str | None = None
    command: str | None = None
    claims_file: Path | None = None
    seconds: float = defaults.ANSWER_SECONDS
    # A case may come from anyone, so its command runs only where the caller vouches for it.
    runs_stored_commands: bool = False
    _candidates: dict[tuple[str, str | None, str | None], Candidate] = field(default_factory=dict)
    _files: dict[Path, list[Claim]] = field(default_factory=dict)
    _isolation: Isolation | None = None

    def replay(self, case: Document) -> Replayed:
        """Raises `InputError` on a bad case, and `UndecidedError`."""
        expected = case.fields.get("expected", "holds")
        if expected not in ("holds", "refuted"):
            raise InputError(f"'expected' must be 'holds' or 'refuted'; got {expected!r}")
        if (id := _text(case, "claim")) is None:
            return Replayed(first_failure(check_contents(case).values()), expected)
        claim = next((claim for claim in self._claims(case, id) if claim.id == id), None)
        if claim is None:
            raise InputError(f"there is no claim {id!r}; name its file with --claims")
        with CheckContext(sampling=_sampling_of(case)):
            return Replayed(_verdict(claim, case, self._judge), expected)

    def _judge(self, claim: Claim, instance: Any) -> Verdict:
        """A user's check runs here, for a debugger, once it has spared another process."""
        if is_users(claim):
            with suppress(InputError):
                packed = pack([claim])
                if self._isolation is None or self._isolation.packed != packed:
                    self._isolation = Isolation(packed, echo=False)
                if (crash := self._isolation.crash(claim, instance)) is not None:
                    return crash
        return judge(claim, instance)

    def _claims(self, case: Document, id: str) -> list[Claim]:
        if (role := _text(case, "role")) is not None:
            return claims_about(
                self._candidate(case, role), role, id.split(".")[2:3], on_input=True
            )
        stored = _text(case, "claims")
        file = self.claims_file or (None if stored is None else Path(stored))
        if file is not None and file not in self._files:
            self._files[file] = load_claims(file)[0]
        return [*(self._files[file] if file else []), *built_in_claims().values()]

    def _candidate(self, case: Document, role: str) -> Candidate:
        function, command = self.function, self.command
        if function is None and command is None:
            function, command = _text(case, "candidate"), _text(case, "command")
            if command is not None and not self.runs_stored_commands:
                raise InputError(
                    f"to run this case's program, add --command {shlex.quote(command)}"
                )
        if (key := (role, function, command)) not in self._candidates:
            self._candidates[key] = replace(
                prepare_candidate(*key, self.seconds), shows_stderr=True
            )
        return self._candidates[key]


def _verdict(claim: Claim, case: Document, judge: Judge) -> Verdict:
    applied = False
    for instance in claim.family.from_document(case):
        try:
            if not (verdict := judge(claim, instance)):
                return verdict
            applied = True
        except NotApplicableError:
            continue
    if not applied:
        raise UndecidedError(f"the claim {claim.id} does not apply to this case")
    return HOLDS


def _sampling_of(case: Document) -> SamplingOptions:
    """How the audit sampled the lattice. A user's own key of that name may hold anything else."""
    given = case.fields.get("sampling")
    if not isinstance(given, dict) or set(given) != set(SamplingOptions._fields):
        return SamplingOptions()
    if not all(type(value) is int and value >= 0 for value in given.values()):
        raise InputError(f"'sampling' must hold integers, 0 or more; got {given!r}")
    return SamplingOptions(**given)


def _text(case: Document, key: str) -> str | None:
    value = case.fields.get(key)
    if value is not None and not isinstance(value, str):
        raise InputError(f"{key!r} must be a string; got {value!r}")
    return value
