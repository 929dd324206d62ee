"""The stored proof that a graph has no tiling: its data types, and reading it from JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from planecheck.subjects.tilings.proofs.obstacles import OUTSIDE
from planecheck.subjects.tilings.proofs.reading import (
    Drat,
    Reader,
    read_at,
    read_drat,
    read_list,
    read_object,
    read_text,
    require_few_characters,
    require_keys,
)
from planemap.errors import InputError, names
from planemap.exact import brief
from planemap.graph.plane_graph import Edge, Vertex

MOST_REGIONS = 10_000  # in one case


@dataclass(frozen=True)
class Case:
    """Why one embedding has no tiling.

    Either the `crowded` tiles lack room for their flat angles, or `drat` refutes the formula of
    the markings in which each of the `regions` has three corners. The `rotation` is left out if
    the question fixes it.
    """

    outer: list[Vertex]
    rotation: dict[Vertex, list[Vertex]] | None = None
    crowded: list[Vertex] = field(default_factory=list)
    regions: list[list[Vertex]] = field(default_factory=list)
    drat: Drat | None = None


@dataclass(frozen=True)
class NoTilingProof:
    """A short witness, or a case for each embedding. The `kind` says which fields are in use."""

    kind: str
    parts: list[list[Vertex]] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)


def read_no_tiling_proof(value: Any) -> NoTilingProof:
    """Read a proof, or raise `InputError` if it is malformed or too large."""
    require_keys(value, required=["kind"], allowed=("kind", "parts", "edges", "cases"))
    kind = value["kind"]
    if not isinstance(kind, str) or kind not in _READERS_BY_KIND:
        raise InputError(f"the kind {brief(kind)} is none of {names(_READERS_BY_KIND)}")
    cases = value.get("cases")
    if isinstance(cases, list):
        texts = [case.get("drat") for case in cases if isinstance(case, Mapping)]
        require_few_characters(sum(len(text) for text in texts if isinstance(text, str)))
    return NoTilingProof(**read_object(value, {"kind": read_text} | _READERS_BY_KIND[kind]))


def _read_cases(value: Any) -> list[Case]:
    return read_list(value, _read_case)


def _read_case(value: Any) -> Case:
    required: dict[str, Reader[Any]]
    if isinstance(value, Mapping) and "crowded" in value:
        required = {"outer": _read_vertices, "crowded": _read_vertices}
    else:
        required = {"outer": _read_vertices, "regions": _read_vertex_sets, "drat": read_drat}
    case = Case(**read_object(value, required, optional={"rotation": _read_rotation}))
    if len(case.regions) > MOST_REGIONS:
        raise InputError(f"the proof is too large: it has over {MOST_REGIONS:,} regions")
    return case


def _read_rotation(value: Any) -> dict[Vertex, list[Vertex]]:
    if not isinstance(value, Mapping):
        raise InputError(f"expected a key for each vertex, but found {brief(value)}")
    return {v: read_at(v, around, _read_vertices) for v, around in value.items()}


def _read_edges(value: Any) -> list[Edge]:
    return read_list(value, _read_edge)


def _read_edge(value: Any) -> Edge:
    """Read an edge, in which `null` stands for the outside of the triangle."""
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f"expected an edge [u, v], but found {brief(value)}")
    u, v = (OUTSIDE if end is None else _read_vertex(end) for end in value)
    return u, v


def _read_vertex_sets(value: Any) -> list[list[Vertex]]:
    return read_list(value, _read_vertices)


def _read_vertices(value: Any) -> list[Vertex]:
    return read_list(value, _read_vertex)


def _read_vertex(value: Any) -> Vertex:
    return str(value) if type(value) is int else read_text(value)


# The keys that each kind of proof has besides "kind".
_READERS_BY_KIND: dict[str, dict[str, Reader[Any]]] = {
    "empty": {},
    "disconnected": {"parts": _read_vertex_sets},
    "not-planar": {"edges": _read_edges},
    "corners": {"parts": _read_vertex_sets},
    "enclosed": {"parts": _read_vertex_sets, "edges": _read_edges},
    "flat-angles": {},
    "cases": {"parts": _read_vertex_sets, "cases": _read_cases},
}
