"""DOT, by the grammar in Graphviz's *DOT Language*.

pydot would not do: it refuses valid files, ignores what follows a graph, and takes time
exponential in the nesting.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple, TypeAlias

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.limits import MAX_UNBACKED, require_shallow
from planemap.formats.records import Fields, Record, at, graph_from, point_in

_LETTER = "A-Za-z_\x80-\U0010ffff"
_TOKEN = re.compile(
    rf"""(?P<space>[ \t\n\f]++|(?://|\#)[^\n]*+|/\*.*?\*/)
    |(?P<mark>--|->|[{{}}\[\];,=:+])
    |(?P<name>[{_LETTER}][{_LETTER}0-9]*+|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?![{_LETTER}.]))
    |"(?P<quoted>(?:[^"\\]++|\\.)*+)"
    |(?P<html><)""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPES = {'\\"': '"', "\\\n": ""}
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ANGLE = re.compile("[<>]")

_Nodes: TypeAlias = dict[str, None]


class _Token(NamedTuple):
    kind: str  # "a name", "the end", or the keyword or mark itself
    text: str
    line: int


def read_dot(text: str, notes: list[str]) -> Iterator[Record]:
    """Each graph of the file, with directions dropped and `pos` as coordinates."""
    parser = _Parser(text)
    is_first = True
    while parser.token.kind != "the end":
        place = f"line {parser.token.line}"
        parser.graph()
        try:
            yield "" if is_first else place, parser.fields(notes)
        except InputError as error:
            yield "", error
        is_first = False


def _tokens(text: str) -> Iterator[_Token]:
    position, line = 0, 1
    while position < len(text):
        match = _TOKEN.match(text, position)
        end = match and (_html_end(text, position) if match["html"] else match.end())
        if not match or not end:
            rest = brief(text[position : position + 20].split("\n")[0])
            raise InputError(f"line {line}: the DOT is truncated, or needs quotes, at {rest}")
        if match["html"]:
            yield _Token("a name", text[position + 1 : end - 1], line)
        elif match["quoted"] is not None:
            name = re.sub(r"(?s)\\.", lambda pair: _ESCAPES.get(pair[0], pair[0]), match["quoted"])
            yield _Token("a name", name, line)
        elif match["mark"] or match[0].lower() in _KEYWORDS:
            yield _Token(match[0].lower(), match[0], line)
        elif match["name"]:
            yield _Token("a name", match[0], line)
        position, line = end, line + text.count("\n", position, end)
    yield _Token("the end", "", line)


def _html_end(text: str, start: int) -> int | None:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    return None


class _Parser:
    """A method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._allowance = MAX_UNBACKED + len(text)  # `{a b} -- {c d}` multiplies
        self.token = next(self._tokens)

    def graph(self) -> None:
        self._edges: list[tuple[str, str, str]] = []
        self._subgraphs: dict[tuple[object, ...], _Nodes] = {}
        self._positions: dict[str, tuple[int, str]] = {}
        self._accept("strict")
        self._expect("graph", "digraph")
        if self.token.kind == "a name":
            self._name()
        self._vertices = self._block(())
        self._accept(";")

    def fields(self, notes: list[str]) -> Fields:
        points: dict[str, Any] = {}
        for vertex, (line, text) in self._positions.items():
            with at(f"line {line}: node {brief(vertex)}"):
                points[vertex] = point_in({"pos": text})
        if 0 < len(points) < len(self._vertices):  # pinning a few nodes is usual in DOT
            notes.append("only some nodes have a pos, so the coordinates are left out")
            points = {}
        return graph_from(self._vertices, self._edges, notes, points)

    def _block(self, path: tuple[object, ...]) -> _Nodes:
        with at(f"line {self.token.line}"):
            require_shallow(len(path))
        nodes = self._subgraphs.setdefault(path, {})
        self._expect("{")
        while not self._accept("}"):
            if self._accept("graph", "node", "edge"):
                self._attributes()
            elif not self._accept(";"):
                self._statement(path, nodes)
        return nodes

    def _statement(self, path: tuple[object, ...], nodes: _Nodes) -> None:
        line, is_node = self.token.line, self.token.kind == "a name"
        groups = [self._group(path)]
        if is_node and self._accept("="):
            self._name()
            return
        while self._accept("--", "->"):
            groups.append(self._group(path))
        position = self._attributes().get("pos")
        if is_node and len(groups) == 1 and position:
            self._positions |= dict.fromkeys(groups[0], (line, position))
        self._allowance -= sum(map(len, groups))
        self._allowance -= sum(len(tails) * len(heads) for tails, heads in pairwise(groups))
        if self._allowance < 0:
            raise InputError(f"line {line}: the subgraphs expand past the limit")
        for tails, heads in pairwise(groups):
            self._edges += [(f"line {line}", u, v) for u, v in product(tails, heads)]
        for group in groups:
            nodes |= group

    def _group(self, path: tuple[object, ...]) -> _Nodes:
        """One side of an edge: a subgraph, or nodes with commas between them."""
        if self._accept("subgraph") or self.token.kind == "{":
            return self._block((*path, self._name() if self.token.kind == "a name" else object()))
        nodes: _Nodes = {}
        while not nodes or self._accept(","):
            nodes[self._name()] = None
            while self._accept(":"):  # a port
                self._name()
        return nodes

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                attributes[key] = self._name() if self._accept("=") else ""
                self._accept(",", ";")
        return attributes

    def _name(self) -> str:
        parts = [self._expect("a name")]
        while self._accept("+"):
            parts.append(self._expect("a name"))
        return "".join(parts)

    def _accept(self, *kinds: str) -> bool:
        if self.token.kind not in kinds:
            return False
        self.token = next(self._tokens)
        return True

    def _expect(self, *kinds: str) -> str:
        token = self.token
        if token.kind == "the end":
            raise InputError(f"line {token.line}: the DOT is truncated, or lacks a closing brace")
        if not self._accept(*kinds):
            raise InputError(
                f"line {token.line}: not valid DOT: expected {' or '.join(kinds)}, "
                f"but found {brief(token.text)}"
            )
        return token.text
