"""The bytes and the text of one input: unpacked, decoded, and read no further than is needed."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress

from planemap.errors import InputError
from planemap.formats.limits import require_small_document

_BLOCK_BYTES = 2**16
_GZIP_MAGIC = b"\x1f\x8b\x08"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNMARKED = {
    re.compile(rb"([\t\n\r -~]\0){2}"): "utf-16-le",
    re.compile(rb"(\0[\t\n\r -~]){2}"): "utf-16-be",
}
_NOT_UTF8 = re.compile("[\udc80-\udcff]")


class Source:
    """A file or a pipe. Nothing here waits for more input than the caller asked for."""

    def __init__(self, stream: io.BufferedIOBase, name: str, encoding: str | None = None) -> None:
        self.name = name
        self.encoding = encoding
        self.notes: list[str] = []
        self._stream = stream
        self._ahead = bytearray()
        self._guessed_encoding = False
        if self.starts_with(_GZIP_MAGIC):
            packed = _Rewound(self._ahead, stream)
            self._stream, self._ahead = gzip.GzipFile(fileobj=packed, mode="rb"), bytearray()

    def starts_with(self, prefix: bytes) -> bool:
        while len(self._ahead) < len(prefix) and prefix.startswith(self._ahead) and self._fill():
            pass
        return self._ahead.startswith(prefix)

    def peek(self, count: int, offset: int = 0) -> bytes:
        """The next bytes, left unread. They are fewer only at the end."""
        while len(self._ahead) < offset + count and self._fill():
            pass
        return bytes(self._ahead[offset : offset + count])

    def available(self) -> bytes:
        """Some of the next bytes, left unread. There are none only at the end."""
        self.peek(1)
        return bytes(self._ahead[:_BLOCK_BYTES])

    def read(self, count: int) -> bytes:
        data = self.peek(count)
        del self._ahead[:count]
        return data

    def blocks(self) -> Iterator[str]:
        """The text in runs of whole lines, each ending in a plain line feed but for the last."""
        encoding = self._marked_encoding() or self.encoding
        inner = codecs.getincrementaldecoder(encoding or "utf-8")(
            "strict" if encoding else "surrogateescape"
        )
        decoder = io.IncrementalNewlineDecoder(inner, translate=True)
        line, size, more = 1, 0, True
        unfinished: list[str] = []
        while more:
            data = self.read(len(self.available()))
            more = bool(data)
            try:
                text = decoder.decode(data, final=not more)
            except UnicodeError:
                raise InputError(
                    f"{self.name}, line {line} or later: the text is truncated or not {encoding}"
                ) from None
            end = text.rfind("\n") + 1 if more else len(text)
            size = len(data) + (0 if end else size)
            require_small_document(size, f"{self.name}, line {line}")
            if end or not more:
                block, unfinished = "".join([*unfinished, text[:end]]), []
                yield self._repaired(block, line)
                line += block.count("\n")
            unfinished.append(text[end:])

    def _marked_encoding(self) -> str | None:
        start = self.peek(4)
        marked = (name for mark, name in _MARKS.items() if start.startswith(mark))
        unmarked = (name for pattern, name in _UNMARKED.items() if pattern.match(start))
        if start.startswith(codecs.BOM_UTF8):
            self.encoding = None
        return next(marked, None) or next(unmarked, None)

    def _repaired(self, block: str, first_line: int) -> str:
        """Without byte-order marks, and with the lines that are not UTF-8 read as Windows-1252."""
        if block.isascii():
            return block
        lines = [line.removeprefix("\ufeff") for line in block.split("\n")]
        for index, line in enumerate(lines):
            if _NOT_UTF8.search(line):
                lines[index] = line.encode(errors="surrogateescape").decode("latin-1")
                lines[index] = lines[index].translate(_WINDOWS_1252)
                if not self._guessed_encoding:
                    self._guessed_encoding = True
                    self.notes.append(
                        f"line {first_line + index} is not UTF-8 and was read as Windows-1252; "
                        "if names look wrong, give the code page, as in --from encoding=cp1250"
                    )
        return "\n".join(lines)

    def _fill(self) -> bool:
        try:
            data = self._stream.read1(_BLOCK_BYTES)
        except EOFError:
            raise InputError(f"{self.name}: the gzip data is truncated") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise InputError(f"{self.name}: the gzip data is damaged: {error}") from None
        self._ahead += data
        return bool(data)


class _Rewound(io.RawIOBase):
    """A stream with the bytes that were already read put back before it."""

    def __init__(self, start: bytearray, stream: io.BufferedIOBase) -> None:
        self._start, self._stream = io.BytesIO(start), stream

    def read(self, size: int = -1) -> bytes:
        return self._start.read(size) or self._stream.read1(size)


def _windows_1252() -> Iterator[tuple[int, str]]:
    for byte in range(0x80, 0xA0):
        with suppress(UnicodeError):
            yield byte, bytes([byte]).decode("cp1252")


_WINDOWS_1252 = dict(_windows_1252())
