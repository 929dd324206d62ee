"""Reading documents from a file or a pipe, in any format."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, cast

from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.json_stream import json_values
from planemap.formats.planar_code import HEADER_START, read_planar_code
from planemap.formats.source import Source


def read_documents(
    path: str | os.PathLike[str], source_format: str | None = None, *, polygons: bool = False
) -> Iterator[Document | InputError]:
    """Each document of a file, or of standard input for "-", as soon as it is in."""
    name = "standard input" if str(path) == "-" else str(path)
    try:
        with ExitStack() as stack:
            if str(path) == "-":
                stream = cast(io.BufferedIOBase, sys.stdin.buffer)
            else:
                stream = stack.enter_context(Path(path).open("rb"))
            for place, fields in _records(Source(stream, name)):
                try:
                    if isinstance(fields, InputError):
                        raise fields
                    yield Document(fields, place)
                except InputError as error:
                    yield InputError(f"{place}: {error}")
    except OSError as error:
        yield InputError(f"cannot read {name}: {error.strerror}")
    except InputError as error:
        yield error


def _records(source: Source) -> Iterator[tuple[str, Any]]:
    if source.starts_with(HEADER_START):
        yield from read_planar_code(source)
        return
    for place, value in json_values(source.blocks(), source.name):
        if isinstance(value, list):
            yield from ((f"{place}, item {i}", item) for i, item in enumerate(value, 1))
        else:
            yield place, value
