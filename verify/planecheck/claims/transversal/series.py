"""Counts made by visiting every object, against the series, the formulas and the OEIS."""

from collections.abc import Iterable

from planecheck.claims.helpers import claim_on_sizes, equal
from planecheck.claims.sources import FUSY
from planecheck.subjects.graphs.models import counts
from planecheck.verdict import Verdict, first_failure
from planemap.generate import triangulations
from planemap.transversal.trees import ternary_trees

# The terms of each OEIS sequence, from n = 1.
_PUBLISHED = {
    "A001764": (1, 3, 12, 55, 273, 1428, 7752, 43263, 246675, 1430715),
    "A000139": (1, 2, 6, 22, 91, 408, 1938, 9614, 49335, 260130),
    "A000256": (1, 0, 1, 3, 12, 52, 241, 1173),
    "A342141": (1, 2, 6, 24, 116, 642, 3938, 26194, 186042, 1395008, 10948768, 89346128),
}


def _coefficient(series: str, n: int) -> int:
    from planecheck.subjects.graphs.models.series import coefficients

    # One expansion serves every size that an audit reaches.
    return coefficients(series, max(n, 12))[n]


def _counts_agree(visited: int, computed: dict[str, int], sequence: str, n: int) -> Verdict:
    """Whether visiting gives each computed count, and the sequence's n-th term if we have it."""
    wanted = dict(computed)
    if n <= len(_PUBLISHED[sequence]):
        wanted[f"OEIS {sequence}"] = _PUBLISHED[sequence][n - 1]
    return first_failure(
        equal(visited, "visiting", count, f"the {name}") for name, count in wanted.items()
    )


def _number_of(things: Iterable[object]) -> int:
    return sum(1 for _ in things)


@claim_on_sizes("count.trees", source=f"{FUSY}, Proposition 4")
def trees(n: int) -> Verdict:
    """A = z(1 + A)³ counts the rooted ternary trees."""
    computed = {"series": _coefficient("A", n), "formula": counts.count_ternary_trees(n)}
    return _counts_agree(_number_of(ternary_trees(n)), computed, "A001764", n)


@claim_on_sizes(
    "count.irreducible", source=f"{FUSY}, Corollary 2 and the proof of Proposition 4", ceiling=12
)
def irreducible(n: int) -> Verdict:
    """T = A − A², and 4(3n)! / ((2n + 2)! n!), count the rooted irreducible triangulations."""
    computed = {"series": _coefficient("T", n), "formula": counts.count_irreducible(n)}
    return _counts_agree(triangulations.visit_triangulations(n), computed, "A000139", n)


@claim_on_sizes("count.undecomposable", source=f"{FUSY}, proof of Proposition 4")
def undecomposable(n: int) -> Verdict:
    """U, from T + 1 = (U + 1) / (1 − z(U + 1)), counts the undecomposable triangulations."""
    graphs = triangulations.irreducible_triangulations(n)
    visited = sum(map(triangulations.is_undecomposable, graphs))
    return equal(visited, "visiting", _coefficient("U", n), "the series")


@claim_on_sizes("count.four-connected", source=f"{FUSY}, Proposition 4")
def four_connected(n: int) -> Verdict:
    """C = z(U + 1) counts the rooted 4-connected triangulations by their inner vertices."""
    computed = {"series": _coefficient("C", n), "formula": counts.count_four_connected(n + 3)}
    visited = _number_of(triangulations.four_connected_triangulations(n + 3))
    return _counts_agree(visited, computed, "A000256", n)


@claim_on_sizes(
    "count.erratum.four-connected",
    source=f"{FUSY}, proof of Proposition 4: a convention, whether K4 is 4-connected",
    expected="refuted",
)
def four_connected_as_printed(n: int) -> Verdict:
    """C = zU counts the rooted 4-connected triangulations by inner vertices, even if K4 is one."""
    visited = _number_of(triangulations.four_connected_triangulations(n + 3))
    return equal(visited, "visiting", _coefficient("printed C", n), "zU")


@claim_on_sizes("count.structures", source="OEIS A342141, generic rectangulations", ceiling=12)
def structures(n: int) -> Verdict:
    """The structures of all rooted irreducible triangulations are as many as quadrant walks say."""
    visited = triangulations.visit_structures(n)
    return _counts_agree(visited, {"recurrence": counts.count_structures(n)}, "A342141", n)
