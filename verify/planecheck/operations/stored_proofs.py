"""The key `proof` of a document, which holds a proof for each answer that has one."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from planecheck.checkers.inputs import GivenGraph
from planecheck.subjects.tilings.proofs.reading import (
    Drat,
    read_at,
    read_drat,
    read_object,
    read_text,
)
from planecheck.subjects.tilings.proofs.stored import NoTilingProof, read_no_tiling_proof
from planemap.errors import InputError
from planemap.exact import brief

FORMAT = "planecheck-proof/1"


@dataclass(frozen=True)
class Proofs:
    """A document's proofs, each under the key of the answer that it proves.

    `graph` is the digest of the graph that they were made for. No proof rests on it: it only tells
    a proof of another graph from a wrong proof.
    """

    graph: str
    triangles: NoTilingProof | None = None
    lattice: Drat | None = None


def digest(graph: GivenGraph) -> str:
    """Return a short hash of the vertices and edges, which does not depend on their order."""
    vertices = sorted(map(str, graph.vertices))
    edges = sorted(sorted(map(str, edge)) for edge in graph.edges)
    return hashlib.sha256(json.dumps([vertices, edges]).encode()).hexdigest()[:16]


def read_proofs(value: Any) -> Proofs:
    """Read the value of `proof`, or raise `InputError` if it is malformed or too large."""
    return read_at("proof", value, _read_envelope)


def _read_envelope(value: Any) -> Proofs:
    # The format comes first, because another format may well have other keys.
    if isinstance(value, Mapping) and value.get("format", FORMAT) != FORMAT:
        raise InputError(
            f"the format {brief(value['format'])} is unknown; this version reads {FORMAT!r}"
        )
    fields = read_object(
        value,
        required={"format": read_text, "graph": read_text},
        optional={"triangles": read_no_tiling_proof, "lattice": _read_lattice_proof},
    )
    if "triangles" not in fields and "lattice" not in fields:
        raise InputError("it has neither 'triangles' nor 'lattice'")
    return Proofs(fields["graph"], fields.get("triangles"), fields.get("lattice"))


def _read_lattice_proof(value: Any) -> Drat:
    refutation: Drat = read_object(value, {"drat": read_drat})["drat"]
    return refutation
