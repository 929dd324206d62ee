"""The keys that belong to each kind of answer, and go when a new answer would contradict it."""

from planecheck.subjects.tilings.proofs import FORMAT
from planemap.formats.document import Document

POSITIONS = "positions", "routes"
DRAWING = *POSITIONS, "rectangles", "method", "width", "height"
STRUCTURES = "structure", "lattice"
TILING = "triangles", "tiled_by", "tiling_grid", "reason"
_PROVABLE = frozenset(("triangles", "lattice"))


def reopened(document: Document, *stale: str) -> Document:
    """The document without these keys and their proofs, and without the verdict on what it held."""
    if gone := {key for key in stale if key in _PROVABLE and key in document}:
        proof = document.fields.get("proof")
        if isinstance(proof, dict) and proof.get("format") == FORMAT:
            kept = {key: value for key, value in proof.items() if key not in gone}
            document = document.updated(proof=kept if kept.keys() & _PROVABLE else None)
        document = document.without("unproven", *["proof"] * (not document.has("proof")))
    # A user's own key may have this name too.
    if "method" in stale and document.fields.get("proven", "") in (None, "grid", "lattice"):
        document = document.without("proven")
    return document.without(*stale, "verdict", "witness", "recomputed")
