"""DOT, by the grammar in Graphviz's *DOT Language*.

pydot would not do: it refuses valid files, ignores what follows a graph, and takes time
exponential in the nesting.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.limits import MAX_UNBACKED, require_shallow
from planemap.formats.records import Fields, Record, at, graph_from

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
_Attributes: TypeAlias = dict[str, str]


class _Token(NamedTuple):
    kind: str  # "a name", "the end", or the keyword or mark itself
    text: str
    line: int


def starts_as_dot(text: str) -> bool:
    """Whether the text opens a graph, by the grammar."""
    try:
        parser = _Parser(text)
        parser.heading()
    except InputError:
        return False
    return parser.token.kind == "{"


def read_dot(text: str, notes: list[str]) -> Iterator[Record]:
    """Each graph of the file, with directions dropped and `pos` as its drawing."""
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
        self._edge_attributes: list[_Attributes] = []
        self._positions: dict[str, tuple[int, _Attributes]] = {}
        self._settings: _Attributes = {}
        self._edge_defaults: _Attributes = {}
        self.heading()
        self._vertices = self._block(())
        self._accept(";")

    def heading(self) -> None:
        self._accept("strict")
        self._expect("graph", "digraph")
        if self.token.kind == "a name":
            self._name()

    def fields(self, notes: list[str]) -> Fields:
        sketch = Sketch(notes, is_rounded="bb" in self._settings)
        for vertex, (line, attributes) in self._positions.items():
            sketch.node(vertex, attributes, f"line {line}")
        if any(str(name).startswith("cluster") for path in self._subgraphs for name in path):
            notes.append("clusters are passed over")
        style = self._settings.get("splines", "").lower()
        for (_, u, v), attributes in zip(self._edges, self._edge_attributes, strict=True):
            sketch.edge(u, v, attributes)
            if style in ("curved", "ortho") and "pos" not in attributes:
                sketch.leave_out(f"splines={style} asks for curves or bends that it does not give")
        # Pinning a few nodes is usual in DOT.
        drawing = sketch.fields(self._vertices, may_be_partial=True)
        return graph_from(self._vertices, self._edges, notes) | drawing

    def _block(self, path: tuple[object, ...]) -> _Nodes:
        with at(f"line {self.token.line}"):
            require_shallow(len(path))
        nodes = self._subgraphs.setdefault(path, {})
        inherited = self._edge_defaults
        self._expect("{")
        while not self._accept("}"):
            if self._accept("edge"):
                self._edge_defaults = self._edge_defaults | self._attributes()
            elif self._accept("graph", "node"):
                self._settings |= self._attributes()
            elif not self._accept(";"):
                self._statement(path, nodes)
        self._edge_defaults = inherited
        return nodes

    def _statement(self, path: tuple[object, ...], nodes: _Nodes) -> None:
        line, is_node = self.token.line, self.token.kind == "a name"
        groups = [self._group(path)]
        if is_node and self._accept("="):
            self._settings |= dict.fromkeys(groups[0], self._name())
            return
        while self._accept("--", "->"):
            groups.append(self._group(path))
        attributes = self._attributes()
        if is_node and len(groups) == 1 and attributes.get("pos"):
            place: _Attributes = {key: attributes[key] for key in ("pos", "z") if key in attributes}
            self._positions |= dict.fromkeys(groups[0], (line, place))
        self._allowance -= sum(map(len, groups))
        self._allowance -= sum(len(tails) * len(heads) for tails, heads in pairwise(groups))
        if self._allowance < 0:
            raise InputError(f"line {line}: the subgraphs expand past the limit")
        for tails, heads in pairwise(groups):
            self._edges += [(f"line {line}", u, v) for u, v in product(tails, heads)]
        attributes = self._edge_defaults | attributes
        looks = {key: attributes[key] for key in ("pos", "color", "bends") if attributes.get(key)}
        self._edge_attributes += [looks] * (len(self._edges) - len(self._edge_attributes))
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
