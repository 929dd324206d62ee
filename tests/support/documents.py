"""Reading documents from text or bytes, for the tests of the formats."""

import io
import shutil
import subprocess

import pytest

from planemap.errors import InputError
from planemap.formats.reading import read_stream


def read_all(content, source_format=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return list(read_stream(io.BytesIO(data), "in", source_format, **options))


def read_one(content, source_format=None, **options):
    [document] = read_all(content, source_format, **options)
    if isinstance(document, InputError):
        raise document
    return document


def edge_set(edges):
    return {frozenset(map(str, edge)) for edge in edges}


def run_tool(name, *arguments, given=b""):
    """What an installed program writes. Skips the test where it is not installed."""
    if (program := shutil.which(name)) is None:
        pytest.skip(f"{name} is not installed")
    return subprocess.run(
        [program, *arguments], input=given, capture_output=True, check=True
    ).stdout
