"""Proves planar-graph algorithms right on every small input, or finds the smallest wrong one."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planecheck.auditing.runner import audit
    from planecheck.candidates.claims import candidate_claims
    from planecheck.checkers.drawing import check_drawing
    from planecheck.checkers.kuratowski import check_kuratowski
    from planecheck.checkers.polygons import check_diagonals
    from planecheck.checkers.rectangles import check_rectangles
    from planecheck.checkers.structure import check_structure
    from planecheck.checkers.tiling import check_tiling
    from planecheck.checkers.triangles import check_triangles
    from planecheck.core.claim import claim
    from planecheck.core.user_families import family
    from planecheck.reports.assertion import assert_holds
    from planecheck.reports.report import Report
    from planecheck.subjects.tilings.engines.search import touching_triangles
    from planecheck.verdict import UndecidedError, Verdict, assume

__all__ = [
    "Report",
    "UndecidedError",
    "Verdict",
    "assert_holds",
    "assume",
    "audit",
    "candidate_claims",
    "check_diagonals",
    "check_drawing",
    "check_kuratowski",
    "check_rectangles",
    "check_structure",
    "check_tiling",
    "check_triangles",
    "claim",
    "family",
    "touching_triangles",
]

_HOMES = {
    "Report": "reports.report",
    "UndecidedError": "verdict",
    "Verdict": "verdict",
    "assert_holds": "reports.assertion",
    "assume": "verdict",
    "audit": "auditing.runner",
    "candidate_claims": "candidates.claims",
    "check_diagonals": "checkers.polygons",
    "check_drawing": "checkers.drawing",
    "check_kuratowski": "checkers.kuratowski",
    "check_rectangles": "checkers.rectangles",
    "check_structure": "checkers.structure",
    "check_tiling": "checkers.tiling",
    "check_triangles": "checkers.triangles",
    "claim": "core.claim",
    "family": "core.user_families",
    "touching_triangles": "subjects.tilings.engines.search",
}


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from planemap.lazy import public_name

        return public_name(__name__, _HOMES, name)
