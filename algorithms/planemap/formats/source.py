"""The bytes and the text of one input: unpacked, decoded, and read no further than is needed."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterable, Iterator

from planemap.errors import InputError
from planemap.formats.limits import GZIP_ALLOWANCE, MAX_GZIP_RATIO, require_small_document

_BLOCK_BYTES = 2**16
_GZIP_MAGIC = b"\x1f\x8b\x08"
# Without a byte-order mark, wide encodings show in the zeros of their first two characters.
_WIDE_ENCODINGS = {
    re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"): "utf-32",
    re.compile(rb"\xff\xfe|\xfe\xff"): "utf-16",
    re.compile(rb"[\t\n\r -~]\0[\t\n\r -\xff]\0"): "utf-16-le",
    re.compile(rb"\0[\t\n\r -~]\0[\t\n\r -\xff]"): "utf-16-be",
}
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_MARKS = re.compile("^\ufeff+", re.MULTILINE)  # files that were joined have several
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


class Source:
    """A file or a pipe. Nothing here waits for more input than the caller asked for."""

    def __init__(self, stream: io.BufferedIOBase, notes: list[str]) -> None:
        self._stream = stream
        self._notes = notes
        self._ahead = bytearray()
        self._guessed_encoding = False
        self._packed: _Rewound | None = None
        if self.starts_with(_GZIP_MAGIC):
            self._packed, self._ahead = _Rewound(self._ahead, stream), bytearray()
            self._stream = gzip.GzipFile(fileobj=self._packed, mode="rb")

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

    def wide_encoding(self) -> str | None:
        """UTF-16 or UTF-32, if the input starts as they do."""
        start = self.peek(2)
        if b"\0" in start or not start.isascii():
            start = self.peek(4)
        return next((name for mark, name in _WIDE_ENCODINGS.items() if mark.match(start)), None)

    def blocks(self, encoding: str | None = None) -> Iterator[str]:
        """The text in runs of whole lines, which end in plain line feeds.

        A byte-order mark overrules `encoding`. With neither, it is UTF-8 or else Windows-1252.
        """
        encoding = None if self.starts_with(codecs.BOM_UTF8) else self.wide_encoding() or encoding
        errors = "strict" if encoding else "surrogateescape"
        characters = codecs.getincrementaldecoder(encoding or "utf-8")(errors)
        decoder = io.IncrementalNewlineDecoder(characters, translate=True)
        line, size, more = 1, 0, True
        unfinished: list[str] = []
        while more:
            data = self.read(len(self.available()))
            more = bool(data)
            try:
                text = decoder.decode(data, final=not more)
            except UnicodeError:
                raise InputError(
                    f"line {line} or later: the text is truncated, or it is not {encoding}"
                ) from None
            end = text.rfind("\n") + 1 if more else len(text)
            size = len(data) + (0 if end else size)
            require_small_document(size, line)
            if end or not more:
                block, unfinished = "".join([*unfinished, text[:end]]), []
                # DOS ends a text with Ctrl-Z.
                yield self._repaired(block if more else block.removesuffix("\x1a"), line)
                line += block.count("\n")
            unfinished.append(text[end:])

    def _repaired(self, block: str, first_line: int) -> str:
        """Without byte-order marks, and with the bytes that are not UTF-8 read as Windows-1252."""
        if block.isascii():
            return block
        block = _MARKS.sub("", block)
        if not (stray := _NOT_UTF8.search(block)):
            return block
        if not self._guessed_encoding:
            self._guessed_encoding = True
            line = first_line + block.count("\n", 0, stray.start())
            self._notes.append(
                f"line {line} is not UTF-8 and was read as Windows-1252; "
                "if names look wrong, give the code page, as in --from encoding=cp1250"
            )
        return block.translate(_WINDOWS_1252)

    def _fill(self) -> bool:
        try:
            data = self._stream.read1(_BLOCK_BYTES)
        except EOFError:
            raise InputError("the gzip data is truncated") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise InputError(f"the gzip data is damaged: {error}") from None
        if self._packed:
            self._packed.count_unpacked(len(data))
        self._ahead += data
        return bool(data)


class _Rewound(io.RawIOBase):
    """A packed stream with the bytes that were already read put back before it."""

    def __init__(self, start: bytearray, stream: io.BufferedIOBase) -> None:
        self._start, self._stream = io.BytesIO(start), stream
        self._allowance = GZIP_ALLOWANCE

    def read(self, size: int = -1) -> bytes:
        data = self._start.read(size) or self._stream.read1(size)
        self._allowance += MAX_GZIP_RATIO * len(data)
        return data

    def count_unpacked(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            raise InputError(
                f"the gzip data is past the limit of {MAX_GZIP_RATIO} times its packed size; "
                "if you trust it, unpack it first"
            )


def whole_text(blocks: Iterable[str]) -> str:
    """All of the text, for the formats in which a file is one document."""
    parts, size = [], 0
    for block in blocks:
        size += len(block)
        require_small_document(size, 1)
        parts.append(block)
    return "".join(parts)
