"""A record of finished parts, from which an interrupted audit resumes.

The journal is one file of lines, each a checksum and a JSON object. The first says which audit it
belongs to. A line that a crash tore fails its checksum, and its part simply runs again. A line with
`steps` says what a run set out to do, and is for reports alone.
"""

import json
import os
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from filelock import FileLock, Timeout

from planecheck.auditing.ledger import Ledger
from planecheck.auditing.part import Tally
from planecheck.auditing.plan import Part, Stage, Step
from planemap.errors import InputError

FORMAT = "planecheck-journal/2"
FILE_NAME = "parts.log"


class Journal:
    def __init__(self, file: BinaryIO, folder: Path, identity: Mapping[str, Any]) -> None:
        self._file, self._folder = file, folder
        header = json.loads(json.dumps({**identity, "format": FORMAT}))
        file.seek(0)
        records, torn = decode_lines(file.read())
        if records:
            self._require_same_audit(records[0], header)
        elif not _encode(header).startswith(torn):
            raise InputError(f"{file.name} is not the journal of this audit; use another folder")
        self._records = [record for record in records[1:] if record is not None]
        file.truncate(file.tell() - len(torn))
        if not records:
            self._append(header)

    def fill(self, ledger: Ledger) -> int:
        """Enter what earlier runs finished, and give the number of parts."""
        return enter_parts(self._records, ledger)

    def announce(self, run: Mapping[str, Any]) -> None:
        run = json.loads(json.dumps(run))
        if run != next((each for each in reversed(self._records) if "steps" in each), None):
            self._append(run)

    def record(self, part: Part, tallies: Mapping[str, Tally]) -> None:
        """What the surroundings spoiled is left out, and so runs again."""
        if kept := {id: vars(tally) for id, tally in tallies.items() if not tally.is_lost}:
            self._append({"step": part.step, "index": part.index, "tallies": kept})

    def _append(self, record: Mapping[str, Any]) -> None:
        try:
            unwritten = _encode(record)
            while unwritten:
                unwritten = unwritten[self._file.write(unwritten) :]
            os.fsync(self._file.fileno())
        except OSError as error:
            raise InputError(
                f"cannot write the journal in {self._folder}: {error.strerror}. "
                "What it holds is safe, and the same command resumes from it"
            ) from None

    def _require_same_audit(self, found: Mapping[str, Any] | None, own: Mapping[str, Any]) -> None:
        if found is None:
            raise InputError(f"{self._file.name} is damaged or no journal; use another folder")
        for key, value in own.items():
            if found.get(key) != value:
                raise InputError(
                    f"the journal in {self._folder} is from another audit: "
                    f"{_difference(key, found.get(key), value)}. Use another folder; "
                    "`planecheck report` shows what this one holds"
                )


@contextmanager
def open_journal(folder: Path, identity: Mapping[str, Any]) -> Iterator[Journal]:
    """The journal in a folder. `identity` holds everything on which a tally depends."""
    lock = FileLock(folder / "lock", blocking=False)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
        file = (folder / FILE_NAME).open("a+b", buffering=0)
    except Timeout:
        raise InputError(f"another audit is using the journal in {folder}") from None
    except OSError as error:
        raise InputError(f"cannot keep a journal in {folder}: {error.strerror}") from None
    try:
        with file:
            yield Journal(file, folder, identity)
    finally:
        lock.release()


def decode_lines(content: bytes) -> tuple[list[dict[str, Any] | None], bytes]:
    """Each line's record, or None if it is damaged; and what follows the last line end."""
    *lines, torn = content.split(b"\n")
    return list(map(_decode, lines)), torn


def enter_parts(records: Sequence[Mapping[str, Any]], ledger: Ledger) -> int:
    parts = [record for record in records if "tallies" in record]
    for record in parts:
        tallies = {id: Tally(**tally) for id, tally in record["tallies"].items()}
        ledger.add(step_from(record["step"]), record["index"], tallies)
    return len(parts)


def step_from(values: Sequence[Any]) -> Step:
    stage, size, parts = values
    return Step(Stage(stage), size, parts)


def _encode(record: Mapping[str, Any]) -> bytes:
    text = json.dumps(record).encode()
    return b"%08x %s\n" % (zlib.crc32(text), text)


def _decode(line: bytes) -> dict[str, Any] | None:
    checksum, _, text = line.partition(b" ")
    return json.loads(text) if text and checksum == b"%08x" % zlib.crc32(text) else None


def _difference(key: str, then: Any, now: Any) -> str:
    if isinstance(then, dict) and isinstance(now, dict):
        key = next(name for name in then | now if then.get(name) != now.get(name))
        then, now = then.get(key), now.get(key)
    if isinstance(then, list) and isinstance(now, list) and (odd := set(then) ^ set(now)):
        return f"its {key} differ, such as {min(odd)}"
    return f"its {key} was {then}, and is now {now}"
