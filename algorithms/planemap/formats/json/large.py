"""Reading the edges, rotation and positions of a large JSON document straight into arrays.

A value is cut into words and the marks between them. Each different word is decoded once, as any
other JSON is, and the marks must spell the expected shape. Whatever is at all unusual, and every
error, is left to `exact_json`.
"""

import json
import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from planemap.errors import InputError
from planemap.formats.fields import label
from planemap.formats.json import exact as exact_json
from planemap.formats.limits import MAX_NESTING
from planemap.formats.packed import (
    LONGEST_WORD,
    Packed,
    PackedEdges,
    PackedPoints,
    PackedRotation,
    numbered_words,
)
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Ints

FEWEST_CHARACTERS = 2**20

_SPACE = r"[ \t\n\r]*+"
_FIRST_KEY, _KEY = (re.compile(rf'{_SPACE}{c}{_SPACE}"([\w -]*+)"{_SPACE}:{_SPACE}') for c in "{,")
_LAST_BRACE = re.compile(rf"{_SPACE}\}}")
_END_OF_LISTS = {"[": re.compile(rf"\]{_SPACE}\]"), "{": re.compile(rf"\]{_SPACE}\}}")}
_IS_IN_A_WORD = bytes(byte not in b"[]{},: \t\n\r" for byte in range(256))
_KEYED_LISTS = re.compile(rb"\{(?:w:\[(?:w(?:,w)*+)?\][,}])++")


class _Words(NamedTuple):
    values: list[Any]  # the different ones
    numbers: Ints  # for each word, the index of its value
    shape: bytes  # the text without spaces, with a w for each word


def decode(text: str, start: int = 0) -> tuple[Any, int]:
    """As `exact_json.decode`, but a large document may hold `Packed` values."""
    try:
        found = _members(text, start) if len(text) - start >= FEWEST_CHARACTERS else None
    except (json.JSONDecodeError, InputError):
        found = None
    return found or exact_json.decode(text, start)


def _members(text: str, position: int) -> tuple[dict[str, Any], int] | None:
    members: dict[str, Any] = {}
    while key := (_KEY if members else _FIRST_KEY).match(text, position):
        if key[1] in members:
            return None
        packed = _packed(text, key.end(), _PACKERS[key[1]]) if key[1] in _PACKERS else None
        members[key[1]], position = packed or exact_json.decode(text, key.end(), MAX_NESTING - 1)
    end = _LAST_BRACE.match(text, position)
    return (members, end.end()) if end and members else None


def _packed(
    text: str, start: int, pack: Callable[[_Words], Packed | None]
) -> tuple[Packed, int] | None:
    closing = _END_OF_LISTS.get(text[start : start + 1])
    end = closing.search(text, start, _horizon(text, start)) if closing else None
    if end is None or end.end() - start < FEWEST_CHARACTERS // 8:
        return None
    words = _words(text[start : end.end()].encode(errors="surrogatepass"))
    value = words and pack(words)
    return (value, end.end()) if value else None


def _horizon(text: str, start: int) -> int:
    """No list of lists goes on past a brace, so a stream of small documents is searched once."""
    brace = text.find("}", start)
    return len(text) if brace < 0 else brace + 1


def _words(data: bytes) -> _Words | None:
    if (b"\\" in data and b'\\"' in data) or b"\0" in data:
        return None
    letters = np.frombuffer(data + bytes(LONGEST_WORD), np.uint8)
    in_word = np.logical_xor.accumulate(letters[: len(data)] == ord('"'))
    in_word |= np.frombuffer(data.translate(_IS_IN_A_WORD), np.bool_)
    edges = np.flatnonzero(in_word[1:] != in_word[:-1]).astype(np.int32) + 1
    if in_word[-1] or not len(edges):
        return None
    starts, lengths = edges[::2], np.diff(edges)[::2]
    if (width := -(-int(lengths.max()) // 8) * 8) > LONGEST_WORD:
        return None
    marks = letters[: len(data)] * ~in_word
    marks[starts] = ord("w")
    shape = marks.tobytes().translate(None, b"\0 \t\n\r")
    del in_word, marks
    words = sliding_window_view(letters, width)[starts]
    words *= np.arange(width, dtype=np.int32) < lengths[:, None]
    different, numbers = numbered_words(words.view(f"S{width}").ravel())
    listed = b"[%s]" % b",".join(different)
    return _Words(exact_json.decode(listed.decode(errors="surrogatepass"))[0], numbers, shape)


def _vertices(values: list[Any]) -> list[str] | None:
    """None where two words, such as 7 and "7", are one vertex."""
    kinds = set(map(type, values))
    vertices = list(map(label, values)) if kinds in ({int}, {int, str}) else values
    return vertices if kinds <= {int, str} and len(set(vertices)) == len(vertices) else None


def _edges(words: _Words) -> Packed | None:
    is_in_shape = words.shape == b"[%s[w,w]]" % (b"[w,w]," * (len(words.numbers) // 2 - 1))
    vertices = _vertices(words.values) if is_in_shape else None
    return PackedEdges(vertices, words.numbers.reshape(-1, 2)) if vertices else None


def _rotation(words: _Words) -> Packed | None:
    if not _KEYED_LISTS.fullmatch(words.shape) or set(map(type, words.values)) != {str}:
        return None
    marks = np.frombuffer(words.shape, np.uint8)
    is_key = (marks[1:] == ord(":"))[marks[:-1] == ord("w")]
    keys = words.numbers[is_key]
    index = np.full(len(words.values), -1, np.int32)
    index[keys] = np.arange(len(keys))
    vertices = _vertices(list(map(words.values.__getitem__, keys.tolist())))
    if vertices is None or index.min() < 0:
        return None
    start = np.append(np.flatnonzero(is_key), len(is_key)) - np.arange(len(keys) + 1)
    neighbour = index[words.numbers[~is_key]]
    return PackedRotation(NeighbourLists(vertices, start.astype(np.int32), neighbour))


def _positions(words: _Words) -> Packed | None:
    if words.shape != b"{%sw:[w,w]}" % (b"w:[w,w]," * (len(words.numbers) // 3 - 1)):
        return None
    values, rows = np.array(words.values, object), words.numbers.reshape(-1, 3)
    keys, numbers = values[rows[:, 0]].tolist(), values[rows[:, 1:]]
    if set(map(type, keys)) != {str} or set(map(type, numbers.flat)) != {int}:
        return None
    try:
        return PackedPoints(keys, numbers.astype(np.int64)) if _vertices(keys) else None
    except OverflowError:
        return None


_PACKERS = {"edges": _edges, "rotation": _rotation, "positions": _positions}
