"""`planecheck audit`: choosing the claims, running them and writing the reports."""

import faulthandler
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import BinaryIO, NamedTuple, NoReturn

import typer
from rich.console import Console

from planecheck.auditing.cases import with_cases
from planecheck.auditing.plan import reach
from planecheck.auditing.report import Report
from planecheck.auditing.reports.table import distinct_bug_reports, print_report
from planecheck.auditing.runner import Options, run_audit
from planecheck.auditing.user_code import load_claims
from planecheck.claims.catalogue import built_in_claims, select
from planecheck.claims.claim import Claim
from planecheck.cli.errors import explain
from planecheck.cli.progress import progress_bar
from planecheck.cli.stream import NO, UNDECIDED, YES, tell, worst_code
from planecheck.verdict import Status
from planemap.errors import InputError
from planemap.formats.replacing import replace_atomically

_CODES = {Status.HOLDS: YES, Status.REFUTED: NO, Status.UNDECIDED: UNDECIDED}
_MANY_INSTANCES = 10**5
_INTERRUPTED = 130


@dataclass
class Choice:
    claims: list[Claim] = field(default_factory=list)
    user_code: dict[str, str] = field(default_factory=dict)
    claim_files: dict[str, Path] = field(default_factory=dict)


class Destinations(NamedTuple):
    json: Path | None
    junit: Path | None
    html: Path | None
    bug_report: Path | None
    cases: Path | None


def choose_claims(
    patterns: Sequence[str],
    files: Sequence[Path],
    role: str | None = None,
    function: str | None = None,
    command: str | None = None,
    families: Sequence[str] = (),
    seconds: float = 0,
    on_input: bool = False,
) -> Choice:
    """A user's claims and candidate, or else ours; of these, the ones that the patterns match."""
    choice = Choice()
    for file in files:
        claims, digests = load_claims(file)
        choice.claims += claims
        choice.user_code |= digests
        choice.claim_files |= dict.fromkeys((claim.id for claim in claims), file)
    names = [name for family in families for name in family.split(",")]
    if role is not None:
        from planecheck.auditing.candidates.roles import claims_about, prepare_candidate

        candidate = prepare_candidate(role, function, command, seconds)
        choice.claims += claims_about(candidate, role, names, on_input=on_input)
        choice.user_code |= candidate.identity
    elif function is not None or command is not None:
        raise InputError("say with --as ROLE what the candidate does")
    choice.claims = select(choice.claims or built_in_claims().values(), patterns)
    if names and role is None:
        choice.claims = [claim for claim in choice.claims if claim.family.name in names]
        if unused := set(names) - {claim.family.name for claim in choice.claims}:
            raise InputError(f"none of the claims is about the family {min(unused)!r}")
    return choice


def run_and_report(choice: Choice, options: Options, to: Destinations, code: int) -> NoReturn:
    wanted = [
        (path, writer) for path, writer in zip(to, _WRITERS, strict=False) if path is not None
    ]
    if len({path for path, _ in wanted}) < len(wanted):
        raise InputError("each report needs a file of its own")
    codes = [code]

    @contextmanager
    def despite_errors(place: str = "") -> Iterator[None]:
        """One output that fails must not cost the others."""
        try:
            # Rich leaves by SystemExit when the pipe is closed.
            with suppress(BrokenPipeError, SystemExit):
                yield
        except Exception as error:
            codes.append(explain(error, place))

    with ExitStack() as stack:
        # An unwritable place should stop the audit before it starts, and not after it.
        files = [(_opened(path, stack), path, writer) for path, writer in wanted]
        if to.cases is not None:
            _make_folder(to.cases)
        found = _run(choice.claims, options)
        report = with_cases(found, choice.claim_files, None)
        with despite_errors():
            report = with_cases(found, choice.claim_files, to.cases) if to.cases else report
        console = Console(stderr=Path("-") in to[:-1], highlight=False)
        console.width = console.width if console.is_terminal else 130
        with despite_errors("cannot print the report: "):
            print_report(report, console)
        for (file, closing), path, writer in files:
            with despite_errors(f"no report in {path}: "), closing:
                file.write(writer(report))
    raise typer.Exit(worst_code((*codes, _CODES[report.verdict])))


def _run(claims: Sequence[Claim], options: Options) -> Report:
    _announce_size(claims, options)
    if not faulthandler.is_enabled():
        faulthandler.enable(2)  # names the signal and the line, should a claim crash this process
    # A CI's time-out should leave as little behind as Ctrl-C does.
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with progress_bar("Auditing") as progress, redirect_stdout(sys.stderr):
            return run_audit(claims, replace(options, progress=progress, notify=_note))
    except KeyboardInterrupt:
        resumable = "; the same command resumes from the journal" * (options.journal is not None)
        tell(f"interrupted{resumable}")
        raise typer.Exit(_INTERRUPTED) from None
    except OSError as error:  # which an open report would take for its own
        raise typer.Exit(explain(error)) from None
    finally:
        signal.signal(signal.SIGTERM, before)


def _note(message: str) -> None:
    tell(f"note: {message}")


def _announce_size(claims: Sequence[Claim], options: Options) -> None:
    if options.max_size is None or options.documents is not None:
        return
    if short := sum(claim.ceiling < options.max_size for claim in claims if claim.ceiling):
        _note(f"{short} claims stop short of size {options.max_size}, which they cannot reach")
    reaches = {claim.family: 0 for claim in claims}
    for claim in claims:
        reaches[claim.family] = max(reaches[claim.family], reach(claim, options.max_size))
    total = sum(
        family.estimate(size)
        for family, last in reaches.items()
        for size in range(family.min_size, last + 1)
    )
    if total > _MANY_INSTANCES:
        advice = "; --journal DIR would let it resume" * (options.journal is None)
        _note(f"this audit has about {float(f'{total:.2g}'):,.0f} instances{advice}")


def _opened(path: Path, stack: ExitStack) -> tuple[BinaryIO, ExitStack]:
    """A file, and what closes it ahead of the stack."""
    closing = stack.enter_context(ExitStack())
    is_stdout = path == Path("-")
    return sys.stdout.buffer if is_stdout else closing.enter_context(
        replace_atomically(path)
    ), closing


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None


def _as_junit(report: Report) -> bytes:
    from planecheck.auditing.reports.junit import as_junit

    return as_junit(report)


def _as_page(report: Report) -> bytes:
    from planecheck.auditing.reports.page import as_page

    return as_page(report)


_WRITERS: tuple[Callable[[Report], bytes], ...] = (
    lambda report: f"{report.to_json()}\n".encode(),
    _as_junit,
    _as_page,
    lambda report: ("\n".join(distinct_bug_reports(report)) or "No bug to report.\n").encode(),
)
