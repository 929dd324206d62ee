"""The `proof` of a document: reading it, and refusing what is malformed or too large."""

import hashlib
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from planecheck.checkers.drat import Step
from planecheck.checkers.inputs import GivenGraph
from planecheck.subjects.tilings.proofs import FORMAT
from planecheck.subjects.tilings.proofs.obstacles import OUTSIDE
from planemap.errors import InputError, names
from planemap.exact import brief
from planemap.graph.plane_graph import Edge, Vertex

MOST_CHARACTERS = 20_000_000  # of all refutations of one answer
MOST_REGIONS = 10_000  # of one case

_T = TypeVar("_T")
_STEP = re.compile(r"\s*(d\s)?((?:\s*-?[1-9][0-9]{0,6}\s)*+)\s*0\s*", re.ASCII)
_BROKEN_OFF = re.compile(r"\s*(d\s*)?(-?[1-9][0-9]{0,6}(?:\s+|$))*+-?", re.ASCII)
_KEYS_OF_KIND = {
    "empty": (),
    "disconnected": ("parts",),
    "not-planar": ("edges",),
    "corners": ("parts",),
    "enclosed": ("parts", "edges"),
    "flat-angles": (),
    "cases": ("parts", "cases"),
}


@dataclass(frozen=True)
class Drat:
    text: str
    steps: list[Step]


@dataclass(frozen=True)
class Case:
    """One embedding: tiles that are too crowded, or else the cuts and a refutation."""

    outer: list[Vertex]
    rotation: dict[Vertex, list[Vertex]] | None = None
    crowded: list[Vertex] = field(default_factory=list)
    regions: list[list[Vertex]] = field(default_factory=list)
    drat: Drat | None = None


@dataclass(frozen=True)
class NoTilingProof:
    kind: str
    parts: list[list[Vertex]] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)


@dataclass(frozen=True)
class Proofs:
    """By the key of the answer that each proves. `graph` only tells a mix-up from a wrong proof."""

    graph: str
    triangles: NoTilingProof | None = None
    lattice: Drat | None = None


def digest(graph: GivenGraph) -> str:
    plain = sorted(map(str, graph.vertices)), sorted(sorted(map(str, e)) for e in graph.edges)
    return hashlib.sha256(json.dumps(plain).encode()).hexdigest()[:16]


def read_proofs(value: Any) -> Proofs:
    return _within("proof", _proofs, value)


def _proofs(value: Any) -> Proofs:
    if isinstance(value, Mapping) and value.get("format", FORMAT) != FORMAT:
        raise InputError(
            f"the format {brief(value['format'])} is unknown; this version reads {FORMAT!r}"
        )
    found = _record(value, ("format", "graph"), ("triangles", "lattice"))
    if "triangles" not in found and "lattice" not in found:
        raise InputError("it has neither 'triangles' nor 'lattice'")
    return Proofs(found["graph"], found.get("triangles"), found.get("lattice"))


def _no_tiling(value: Any) -> NoTilingProof:
    kind = _record(value, ("kind",), ("parts", "edges", "cases"), is_read=False)["kind"]
    if not isinstance(kind, str) or kind not in _KEYS_OF_KIND:
        raise InputError(f"the kind {brief(kind)} is none of {names(_KEYS_OF_KIND)}")
    if isinstance(cases := value.get("cases"), list):
        texts = [case.get("drat") for case in cases if isinstance(case, Mapping)]
        _require_small(sum(len(text) for text in texts if isinstance(text, str)))
    return NoTilingProof(**_record(value, ("kind", *_KEYS_OF_KIND[kind])))


def _case(value: Any) -> Case:
    is_counted = isinstance(value, Mapping) and "crowded" in value
    keys = ("crowded",) if is_counted else ("regions", "drat")
    case = Case(**_record(value, ("outer", *keys), ("rotation",)))
    if len(case.regions) > MOST_REGIONS:
        raise InputError(f"the proof is too large: it has over {MOST_REGIONS:,} regions")
    return case


def read_drat(value: Any) -> Drat:
    """A last line that breaks off is well-formed so far, and leaves the refutation unfinished."""
    _require_small(len(text := _text(value)))
    lines, steps = text.split("\n"), []
    for number, line in enumerate(lines, 1):
        if step := _STEP.fullmatch(line):
            steps.append((number, bool(step[1]), list(map(int, step[2].split()))))
        elif re.search("[0-9]{8}", line):
            raise InputError(f"line {number} has too large a variable: of over seven digits")
        elif line.strip() and not (number == len(lines) and _BROKEN_OFF.fullmatch(line)):
            raise InputError(f"line {number} is no clause that ends in 0: {brief(line)}")
    return Drat(text, steps)


def _require_small(characters: int) -> None:
    if characters > MOST_CHARACTERS:
        raise InputError(
            f"the proof is too large: {characters:,} characters, and {MOST_CHARACTERS:,} are read"
        )


def _record(
    value: Any, required: tuple[str, ...], optional: tuple[str, ...] = (), *, is_read: bool = True
) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"expected an object with {names(required)}, but found {brief(value)}")
    if missing := [key for key in required if key not in value]:
        raise InputError(f"it lacks {names(missing)}")
    if unknown := [key for key in value if key not in required + optional]:
        raise InputError(f"{names(unknown)} has no place here")
    return {key: _within(key, _READERS[key], v) if is_read else v for key, v in value.items()}


def _within(place: str | int, read: Callable[[Any], _T], value: Any) -> _T:
    try:
        return read(value)
    except InputError as error:
        where = f"at index {place}" if isinstance(place, int) else f"in {place!r}"
        raise InputError(f"{where}: {error}") from None


def _list_of(read: Callable[[Any], _T]) -> Callable[[Any], list[_T]]:
    def items(value: Any) -> list[_T]:
        if not isinstance(value, list):
            raise InputError(f"expected a list, but found {brief(value)}")
        return [_within(i, read, item) for i, item in enumerate(value)]

    return items


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected a string, but found {brief(value)}")
    return value


def _vertex(value: Any) -> Vertex:
    return str(value) if type(value) is int else _text(value)


def _edge(value: Any) -> Edge:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"expected an edge [u, v], but found {brief(value)}")
    u, v = (OUTSIDE if end is None else _vertex(end) for end in value)
    return u, v


def _rotation(value: Any) -> dict[Vertex, list[Vertex]]:
    if not isinstance(value, Mapping):
        raise InputError(f"expected a key for each vertex, but found {brief(value)}")
    return {v: _within(v, _list_of(_vertex), around) for v, around in value.items()}


_READERS: dict[str, Callable[[Any], Any]] = {
    "format": _text,
    "graph": _text,
    "triangles": _no_tiling,
    "lattice": lambda value: _record(value, ("drat",))["drat"],
    "kind": _text,
    "parts": _list_of(_list_of(_vertex)),
    "edges": _list_of(_edge),
    "cases": _list_of(_case),
    "outer": _list_of(_vertex),
    "rotation": _rotation,
    "crowded": _list_of(_vertex),
    "regions": _list_of(_list_of(_vertex)),
    "drat": read_drat,
}
