"""A stream of JSON documents: a line each, spread over lines, side by side, or in a list."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from planemap.errors import InputError
from planemap.formats.json import exact as exact_json
from planemap.formats.json import large as large_json
from planemap.formats.limits import MAX_NESTING, NestingError, require_small_document
from planemap.formats.records import Record

_BETWEEN_VALUES = re.compile(r"(?:[\s,\x1e]++|(?:#|//|```).*+)*+")
_INDENT = re.compile(r"[ \t]*")
_REST_OF_LINE = re.compile(".*")
_ALWAYS_RETRIED = 2**16


def json_values(blocks: Iterable[str]) -> Iterator[Record]:
    """Each value with its place, as soon as its last line is in; an `InputError` for a bad one."""
    scanner = _Scanner()
    pending: list[str] = []
    size = tried = depth = 0
    for block in chain(blocks, [None]):
        if block is not None:
            pending.append(block)
            size += len(block)
            require_small_document(size, scanner.line)
            # Parsing an unfinished value again after every block would take quadratic time.
            if _ALWAYS_RETRIED < size < 16 * tried:
                depth += sum(exact_json.bracket_steps(block))
                if depth > 0:
                    continue
        text, pending = "".join(pending), []
        yield from scanner.values(text, last=block is None)
        pending = [text[scanner.position :]]
        size = tried = len(pending[0])
        depth = sum(exact_json.bracket_steps(pending[0]))


class _Scanner:
    """Reads the values of one text after another, counting lines."""

    def __init__(self) -> None:
        self.line = 1
        self.position = 0
        self._next_value: re.Pattern[str] | None = None  # set while a bad value is being skipped

    def values(self, text: str, *, last: bool) -> Iterator[Record]:
        """Stops with `position` before a value that the next text may finish."""
        self.position, end = 0, len(text.rstrip())
        while self._find_value(text):
            place = f"line {self.line}"
            try:
                value, after = large_json.decode(text, self.position)
            except json.JSONDecodeError as error:
                if error.pos >= end and not last:
                    return
                yield place, InputError(self._describe(error, error.pos >= end))
                self._give_up(text)
            except InputError as error:
                if isinstance(error, NestingError) and not self._is_deep_on_its_line(text):
                    raise InputError(f"{place}: {error}") from None  # each line would fail again
                yield place, error
                self._give_up(text)
            else:
                yield place, value
                self._move(text, after)

    def _find_value(self, text: str) -> bool:
        if self._next_value:
            found = self._next_value.search(text, self.position)
            self._move(text, found.start() if found else len(text))
            self._next_value = None if found else self._next_value
        self._move(text, _end_of(_BETWEEN_VALUES, text, self.position))
        return self.position < len(text)

    def _is_deep_on_its_line(self, text: str) -> bool:
        line = text[self.position : _end_of(_REST_OF_LINE, text, self.position)]
        return line.count("[") + line.count("{") > MAX_NESTING

    def _give_up(self, text: str) -> None:
        """Go on at the next line that is not the inside or the end of the bad value."""
        start = text.rfind("\n", 0, self.position) + 1
        indent = _end_of(_INDENT, text, start) - start
        self._next_value = re.compile(rf'^[ \t]{{0,{indent}}}[^\s}}\]",]', re.MULTILINE)
        self._move(text, self.position + 1)

    def _describe(self, error: json.JSONDecodeError, at_end: bool) -> str:
        line = self.line + error.doc.count("\n", self.position, error.pos)
        found = error.doc[error.pos : error.pos + 1]
        unclosed_string = error.msg.startswith("Unterminated") or found == "\n"
        if at_end or unclosed_string or (found == "{" and error.colno == 1):
            return "not valid JSON: the document is truncated, or lacks a closing bracket or quote"
        reason = error.msg.removesuffix(" at")
        return f"not valid JSON: {reason} at line {line}, column {error.colno}"

    def _move(self, text: str, position: int) -> None:
        self.line += text.count("\n", self.position, position)
        self.position = position


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start
