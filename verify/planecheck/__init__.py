"""Proves planar-graph algorithms right on every small input, or finds the smallest wrong one."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planecheck.auditing.assertion import assert_holds
    from planecheck.auditing.candidates.roles import candidate_claims
    from planecheck.auditing.report import Report
    from planecheck.auditing.runner import audit
    from planecheck.checkers.diagonals import check_diagonals
    from planecheck.checkers.drawing import check_drawing
    from planecheck.checkers.kuratowski import check_kuratowski
    from planecheck.checkers.rectangles import check_rectangles
    from planecheck.checkers.structure import check_structure
    from planecheck.checkers.tiling import check_tiling
    from planecheck.checkers.triangles import check_triangles
    from planecheck.claims.claim import claim
    from planecheck.engines.tilings import touching_triangles
    from planecheck.families.own import family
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
    "Report": "auditing.report",
    "UndecidedError": "verdict",
    "Verdict": "verdict",
    "assert_holds": "auditing.assertion",
    "assume": "verdict",
    "audit": "auditing.runner",
    "candidate_claims": "auditing.candidates.roles",
    "check_diagonals": "checkers.diagonals",
    "check_drawing": "checkers.drawing",
    "check_kuratowski": "checkers.kuratowski",
    "check_rectangles": "checkers.rectangles",
    "check_structure": "checkers.structure",
    "check_tiling": "checkers.tiling",
    "check_triangles": "checkers.triangles",
    "claim": "claims.claim",
    "family": "families.own",
    "touching_triangles": "engines.tilings",
}


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from planemap.lazy import public_name

        return public_name(__name__, _HOMES, name)
