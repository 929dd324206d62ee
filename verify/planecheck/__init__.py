"""Proves planar-graph algorithms right on every small input, or finds the smallest wrong one."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planecheck.auditing.assertion import assert_holds
    from planecheck.auditing.candidates.roles import candidate_claims
    from planecheck.auditing.report import Report
    from planecheck.auditing.runner import audit
    from planecheck.checkers.diagonals import check_diagonals
    from planecheck.checkers.drawing import check_drawing
    from planecheck.checkers.rectangles import check_rectangles
    from planecheck.checkers.structure import check_structure
    from planecheck.checkers.tiling import check_tiling
    from planecheck.claims.claim import claim
    from planecheck.engines.tilings import touching_triangles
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
    "check_rectangles",
    "check_structure",
    "check_tiling",
    "claim",
    "touching_triangles",
]

# Each name is imported when it is first used, so that importing the package costs nothing.
_HOMES = {
    "Report": "planecheck.auditing.report",
    "UndecidedError": "planecheck.verdict",
    "Verdict": "planecheck.verdict",
    "assert_holds": "planecheck.auditing.assertion",
    "assume": "planecheck.verdict",
    "audit": "planecheck.auditing.runner",
    "candidate_claims": "planecheck.auditing.candidates.roles",
    "check_diagonals": "planecheck.checkers.diagonals",
    "check_drawing": "planecheck.checkers.drawing",
    "check_rectangles": "planecheck.checkers.rectangles",
    "check_structure": "planecheck.checkers.structure",
    "check_tiling": "planecheck.checkers.tiling",
    "claim": "planecheck.claims.claim",
    "touching_triangles": "planecheck.engines.tilings",
}


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
