"""The large values of a document, kept in arrays: edges, a rotation and integer positions.

A packed value stands for a plain one, which it builds only on demand. It can also be written as
JSON straight from its arrays. For that, the text is seen as a row of *words*, which are the strings
and numbers, each followed by an *ending*, which is the punctuation up to the next word.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from planemap.errors import printable
from planemap.formats.json import exact as exact_json
from planemap.graph.numbering import first_mentions
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Bytes, Ints, Longs

_FEWEST_WORDS = 2000  # with fewer, encoding the plain value is faster
LONGEST_WORD = 64  # bytes; in an array of words, each takes the room of the longest
_WORDS_AT_ONCE = 2**18
_ENDINGS = np.array([b", ", b"], [", b"], ", b": [", b": [], "])
# The indices of those endings, named by what they follow.
_AFTER_ITEM, _AFTER_PAIR, _AFTER_LIST, _AFTER_KEY, _AFTER_KEY_OF_EMPTY_LIST = range(5)


class _Spelling(NamedTuple):
    """A JSON text as its words and their endings."""

    values: Sequence[Any]  # the strings and numbers that occur
    words: Ints  # for each word of the text, its index in `values`
    endings: Bytes  # for each word of the text, an index in `_ENDINGS`


class Packed(ABC):
    """A large value of a document that is kept in arrays."""

    _opening = b"{"  # the text before the first word
    _closing = b"]}"  # the text from the end of the last inner list on

    @property
    @abstractmethod
    def plain(self) -> Any:
        """The same value as lists and dictionaries."""

    @abstractmethod
    def _spelling(self) -> _Spelling: ...

    def json_pieces(self) -> Iterator[bytes]:
        """Yield the JSON text of `plain`, in pieces."""
        values, words, endings = self._spelling()
        texts = exact_json.encode_each(values) if len(words) >= _FEWEST_WORDS else []
        if not texts or max(map(len, texts)) > LONGEST_WORD:
            yield printable(exact_json.encode(self.plain)).encode()
            return
        text_of_word = np.array(texts)
        # Each piece is held back for a round, because the last one needs another ending.
        piece = self._opening
        for start in range(0, len(words), _WORDS_AT_ONCE):
            yield piece
            batch = slice(start, start + _WORDS_AT_ONCE)
            piece = _interleaved(text_of_word.take(words[batch]), _ENDINGS.take(endings[batch]))
        yield piece[: piece.rindex(b"]")] + self._closing


def _interleaved(words: Any, endings: Any) -> bytes:
    """Join two arrays of byte strings in turns, without the zeros that NumPy pads them with."""
    word_bytes = words.view(np.uint8).reshape(len(words), -1)
    ending_bytes = endings.view(np.uint8).reshape(len(endings), -1)
    return np.hstack([word_bytes, ending_bytes]).tobytes().translate(None, b"\0")


@dataclass(frozen=True, eq=False)
class PackedEdges(Packed):
    """The value of `edges`."""

    vertices: Sequence[str]  # in the order of their first mention
    ends: Ints  # a row of two indices for each edge

    _opening = b"[["
    _closing = b"]]"

    @cached_property
    def plain(self) -> list[list[str]]:
        return [[self.vertices[u], self.vertices[v]] for u, v in self.ends.tolist()]

    def _spelling(self) -> _Spelling:
        endings = np.tile(np.array([_AFTER_ITEM, _AFTER_PAIR], np.int8), len(self.ends))
        return _Spelling(self.vertices, self.ends.ravel(), endings)


@dataclass(frozen=True, eq=False)
class PackedRotation(Packed):
    """The value of `rotation`."""

    lists: NeighbourLists

    @cached_property
    def plain(self) -> dict[str, list[str]]:
        return self.lists.as_dict()

    def _spelling(self) -> _Spelling:
        return _spell_keyed_lists(self.lists.vertices, self.lists.start, self.lists.neighbour)


@dataclass(frozen=True, eq=False)
class PackedPoints(Packed):
    """The value of `positions`, where all coordinates are integers of 64 bits."""

    vertices: Sequence[str]
    coordinates: Longs  # a row for each vertex

    @cached_property
    def plain(self) -> dict[str, list[int]]:
        return dict(zip(self.vertices, self.coordinates.tolist(), strict=True))

    def _spelling(self) -> _Spelling:
        flat = self.coordinates.ravel()
        firsts, numbers = first_mentions(flat)
        values = [*self.vertices, *flat[firsts].tolist()]
        start = np.arange(0, len(flat) + 1, 2, dtype=np.int32)
        return _spell_keyed_lists(values, start, numbers + np.int32(len(self.vertices)))


def _spell_keyed_lists(values: Sequence[Any], start: Ints, items: Ints) -> _Spelling:
    """Spell an object whose key `values[k]` has the list `items[start[k]:start[k + 1]]`."""
    keys = np.arange(len(start) - 1, dtype=np.int32)
    endings = np.full(len(items) + len(keys), _AFTER_ITEM, np.int8)
    # Key k is word number start[k] + k, and its list ends with word number start[k + 1] + k.
    endings[start[1:] + keys] = _AFTER_LIST
    endings[start[:-1] + keys] = np.where(np.diff(start), _AFTER_KEY, _AFTER_KEY_OF_EMPTY_LIST)
    return _Spelling(values, np.insert(items, start[:-1], keys), endings)


def unpacked(value: Any) -> Any:
    return value.plain if isinstance(value, Packed) else value


class PlainView(Mapping[str, Any]):
    """A view of a document's fields that unpacks each value when it is looked up."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = fields

    def __getitem__(self, key: str) -> Any:
        return unpacked(self._fields[key])

    def __contains__(self, key: object) -> bool:
        return key in self._fields

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)


def word_width(length: int) -> int:
    """Round a length in bytes up to a multiple of 8, as `numbered_words` needs it."""
    return (length + 7) // 8 * 8


def numbered_words(words: Any) -> tuple[list[bytes], Ints]:
    """Return the distinct strings of an array, and for each entry its index among them.

    The array's width must be a multiple of 8 bytes, because the strings are compared as integers.
    """
    firsts, numbers = first_mentions(words.view(np.int64).reshape(len(words), -1))
    return words[firsts].tolist(), numbers
