"""The large values of a document, kept in arrays: edges, a rotation and integer positions.

Each stands for the plain value that JSON holds, and makes that only if someone asks for it.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from planemap.errors import printable
from planemap.formats.json import exact as exact_json
from planemap.graph.numbering import first_mentions
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Bytes, Ints, Longs

_FEWEST_WORDS = 2000  # for fewer, the plain way is faster
LONGEST_WORD = 64  # bytes; in an array of words, each takes the room of the longest
_WORDS_AT_ONCE = 2**18
_ENDINGS = np.array([b", ", b"], [", b"], ", b": [", b": [], "])
_ITEM, _PAIR, _LIST, _KEY, _KEY_OF_NOTHING = range(5)


class Packed(ABC):
    @property
    @abstractmethod
    def plain(self) -> Any: ...

    @abstractmethod
    def _spelling(self) -> tuple[Sequence[Any], Ints, Bytes]:
        """The names and numbers; and for each word of the text, its index and its ending."""

    brackets = b"{", b"]}"

    def json(self) -> Iterator[bytes]:
        """In pieces, what `plain` is written as."""
        values, words, endings = self._spelling()
        spelt = exact_json.encode_each(values) if len(words) >= _FEWEST_WORDS else []
        if not 0 < max(map(len, spelt), default=0) <= LONGEST_WORD:
            yield printable(exact_json.encode(self.plain)).encode()
            return
        table, piece = np.array(spelt), self.brackets[0]
        for start in range(0, len(words), _WORDS_AT_ONCE):
            yield piece
            some = slice(start, start + _WORDS_AT_ONCE)
            columns = table.take(words[some]), _ENDINGS.take(endings[some])
            padded = np.hstack(
                [column.view(np.uint8).reshape(len(column), -1) for column in columns]
            )
            piece = padded.tobytes().translate(None, b"\0")
        yield piece[: piece.rindex(b"]")] + self.brackets[1]


@dataclass(frozen=True, eq=False)
class PackedEdges(Packed):
    vertices: Sequence[str]  # in the order of their first mention
    ends: Ints  # a row for each edge

    brackets = b"[[", b"]]"

    @cached_property
    def plain(self) -> list[list[str]]:
        return [[self.vertices[u], self.vertices[v]] for u, v in self.ends.tolist()]

    def _spelling(self) -> tuple[Sequence[Any], Ints, Bytes]:
        endings = np.tile(np.array([_ITEM, _PAIR], np.int8), len(self.ends))
        return self.vertices, self.ends.ravel(), endings


@dataclass(frozen=True, eq=False)
class PackedRotation(Packed):
    lists: NeighbourLists

    @cached_property
    def plain(self) -> dict[str, list[str]]:
        return self.lists.as_dict()

    def _spelling(self) -> tuple[Sequence[Any], Ints, Bytes]:
        return self.lists.vertices, *_keyed_lists(self.lists.start, self.lists.neighbour)


@dataclass(frozen=True, eq=False)
class PackedPoints(Packed):
    vertices: Sequence[str]
    coordinates: Longs  # a row for each vertex

    @cached_property
    def plain(self) -> dict[str, list[int]]:
        return dict(zip(self.vertices, self.coordinates.tolist(), strict=True))

    def _spelling(self) -> tuple[Sequence[Any], Ints, Bytes]:
        flat = self.coordinates.ravel()
        firsts, numbers = first_mentions(flat)
        start = np.arange(0, len(flat) + 1, 2, dtype=np.int32)
        values = [*self.vertices, *flat[firsts].tolist()]
        return values, *_keyed_lists(start, numbers + np.int32(len(self.vertices)))


def _keyed_lists(start: Ints, items: Ints) -> tuple[Ints, Bytes]:
    """The words of an object whose keys are the first values."""
    keys = np.arange(len(start) - 1, dtype=np.int32)
    endings = np.full(len(items) + len(keys), _ITEM, np.int8)
    endings[start[1:] + keys] = _LIST
    endings[start[:-1] + keys] = np.where(np.diff(start), _KEY, _KEY_OF_NOTHING)
    return np.insert(items, start[:-1], keys), endings


def unpacked(value: Any) -> Any:
    return value.plain if isinstance(value, Packed) else value


class PlainView(Mapping[str, Any]):
    """Fields as JSON would hold them."""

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


def numbered_words(words: Any) -> tuple[list[bytes], Ints]:
    """The different strings of an array whose width is a multiple of 8, and each entry's number."""
    firsts, numbers = first_mentions(words.view(np.int64).reshape(len(words), -1))
    return words[firsts].tolist(), numbers
