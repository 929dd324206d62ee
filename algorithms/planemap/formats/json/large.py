"""Reading the edges, rotation and positions of a large JSON document straight into arrays.

A value is cut into *words*, which are its strings and numbers, and the punctuation between them.
Each distinct word is decoded once, as any other JSON is, and the punctuation must spell the
expected shape. For anything unusual the functions here return `None`, and `exact.py` reads the
text instead. All errors come from there.
"""

import json
import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from planemap.errors import InputError
from planemap.formats.fields import label
from planemap.formats.json import exact as exact_json
from planemap.formats.packed import (
    LONGEST_WORD,
    Packed,
    PackedEdges,
    PackedPoints,
    PackedRotation,
    numbered_words,
    word_width,
)
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Ints

FEWEST_CHARACTERS = 2**20  # in a text that is read this way; a value needs an eighth of that

_SPACE = r"[ \t\n\r]*+"
_KEY = rf'{_SPACE}"([\w -]*+)"{_SPACE}:{_SPACE}'
_FIRST_KEY = re.compile(rf"{_SPACE}\{{{_KEY}")
_NEXT_KEY = re.compile(rf"{_SPACE},{_KEY}")
_LAST_BRACE = re.compile(rf"{_SPACE}\}}")
# How a list of lists ends, and an object of lists, by their opening brackets.
_END_OF_LISTS = {"[": re.compile(rf"\]{_SPACE}\]"), "{": re.compile(rf"\]{_SPACE}\}}")}
_IS_IN_A_WORD = bytes(byte not in b"[]{},: \t\n\r" for byte in range(256))  # for `translate`
_KEYED_LISTS = re.compile(rb"\{(?:w:\[(?:w(?:,w)*+)?\][,}])++")


class _Words(NamedTuple):
    """A JSON value, cut into its words and its punctuation."""

    values: list[Any]  # the distinct words, decoded
    numbers: Ints  # for each word of the text, its index in `values`
    shape: bytes  # the text without spaces, with a w for each word


def decode(text: str, start: int = 0) -> tuple[Any, int]:
    """Do what `exact_json.decode` does, except that a large document may get `Packed` values."""
    if len(text) - start >= FEWEST_CHARACTERS:
        with suppress(json.JSONDecodeError, InputError):
            if decoded := _decode_object(text, start):
                return decoded
    return exact_json.decode(text, start)


def _decode_object(text: str, position: int) -> tuple[dict[str, Any], int] | None:
    """Decode an object member by member, packing what can be packed. Return it and its end."""
    members: dict[str, Any] = {}
    match = _FIRST_KEY.match(text, position)
    if not match:
        return None
    while match:
        key, start = match[1], match.end()
        if key in members:
            return None
        decoded = _decode_packed(text, start, key) or exact_json.decode(text, start, depth=1)
        members[key], position = decoded
        match = _NEXT_KEY.match(text, position)
    brace = _LAST_BRACE.match(text, position)
    return (members, brace.end()) if brace else None


def _decode_packed(text: str, start: int, key: str) -> tuple[Packed, int] | None:
    """Pack the value of this key, which starts at `start`. Return it and its end."""
    if key not in _PACKERS:
        return None
    end = _end_of_lists(text, start)
    if end is None or end - start < FEWEST_CHARACTERS // 8:
        return None
    words = _cut_into_words(text[start:end].encode(errors="surrogatepass"))
    if words is None:
        return None
    value = _PACKERS[key](words)
    return None if value is None else (value, end)


def _end_of_lists(text: str, start: int) -> int | None:
    """Find where the list of lists, or the object of lists, ends that starts here."""
    closing = _END_OF_LISTS.get(text[start : start + 1])
    if closing is None:
        return None
    # Neither goes on past a brace. Stopping there keeps a stream of small documents linear.
    brace = text.find("}", start)
    limit = len(text) if brace < 0 else brace + 1
    match = closing.search(text, start, limit)
    return match.end() if match else None


def _cut_into_words(data: bytes) -> _Words | None:
    """Cut the text of a value into words, unless one is long or holds an escaped quote."""
    # The search for one byte is much faster than that for two, and mostly settles it.
    has_escaped_quote = b"\\" in data and b'\\"' in data
    if has_escaped_quote or b"\0" in data:
        return None
    letters = np.frombuffer(data + bytes(LONGEST_WORD), np.uint8)
    # A byte is in a word if an odd number of quotes has come, or if it is no punctuation.
    in_word = np.logical_xor.accumulate(letters[: len(data)] == ord('"'))
    in_word |= np.frombuffer(data.translate(_IS_IN_A_WORD), np.bool_)
    bounds = np.flatnonzero(in_word[1:] != in_word[:-1]).astype(np.int32) + 1
    if in_word[-1] or not len(bounds):
        return None
    starts = bounds[::2]
    lengths = np.diff(bounds)[::2]
    width = word_width(int(lengths.max()))
    if width > LONGEST_WORD:
        return None

    punctuation = letters[: len(data)] * ~in_word  # masks the words with zeros
    punctuation[starts] = ord("w")
    shape = punctuation.tobytes().translate(None, b"\0 \t\n\r")
    del in_word, punctuation  # each is as large as the text

    words = sliding_window_view(letters, width)[starts]
    words *= np.arange(width, dtype=np.int32) < lengths[:, None]  # masks what follows each word
    distinct, numbers = numbered_words(words.view(f"S{width}").ravel())
    json_list = b"[" + b",".join(distinct) + b"]"
    values, _ = exact_json.decode(json_list.decode(errors="surrogatepass"))
    return _Words(values, numbers, shape)


def _distinct_labels(values: list[Any]) -> list[str] | None:
    """Label the values as vertices, unless one is none, or two are the same, as 7 and "7" are."""
    kinds = set(map(type, values))
    if not kinds <= {int, str}:
        return None
    labels = list(map(label, values)) if int in kinds else values
    return labels if len(set(labels)) == len(labels) else None


def _pack_edges(words: _Words) -> Packed | None:
    edge_count = len(words.numbers) // 2
    if words.shape != b"[%s[w,w]]" % (b"[w,w]," * (edge_count - 1)):
        return None
    vertices = _distinct_labels(words.values)
    return PackedEdges(vertices, words.numbers.reshape(-1, 2)) if vertices else None


def _pack_rotation(words: _Words) -> Packed | None:
    if not _KEYED_LISTS.fullmatch(words.shape) or set(map(type, words.values)) != {str}:
        return None
    shape = np.frombuffer(words.shape, np.uint8)
    is_before_colon = shape[1:] == ord(":")
    is_key = is_before_colon[shape[:-1] == ord("w")]  # an entry for each word
    keys = words.numbers[is_key]
    vertex_of_value = np.full(len(words.values), -1, np.int32)
    vertex_of_value[keys] = np.arange(len(keys))
    vertices = _distinct_labels([words.values[key] for key in keys.tolist()])
    if vertices is None or vertex_of_value.min() < 0:  # a key repeats, or a neighbour is no key
        return None
    # A list starts where its key stands among the words, less the keys before that one.
    start = np.append(np.flatnonzero(is_key), len(is_key)) - np.arange(len(keys) + 1)
    neighbour = vertex_of_value[words.numbers[~is_key]]
    return PackedRotation(NeighbourLists(vertices, start.astype(np.int32), neighbour))


def _pack_positions(words: _Words) -> Packed | None:
    vertex_count = len(words.numbers) // 3
    if words.shape != b"{%sw:[w,w]}" % (b"w:[w,w]," * (vertex_count - 1)):
        return None
    values = np.array(words.values, object)
    rows = words.numbers.reshape(-1, 3)
    keys = values[rows[:, 0]].tolist()
    coordinates = values[rows[:, 1:]]
    if set(map(type, keys)) != {str} or set(map(type, coordinates.flat)) != {int}:
        return None
    if not _distinct_labels(keys):
        return None
    try:
        return PackedPoints(keys, coordinates.astype(np.int64))
    except OverflowError:
        return None


_PACKERS = {"edges": _pack_edges, "rotation": _pack_rotation, "positions": _pack_positions}
