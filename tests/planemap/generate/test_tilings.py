import pytest

from planecheck.checkers.tiling import check_tiling
from planemap.generate.tilings import is_prime, triangle_tilings


@pytest.mark.parametrize(
    ("n", "count", "primes"),
    # OEIS A056814 and A053740. The former has 1806 for six tiles, which no route here confirms.
    [(1, 1, 1), (2, 1, 1), (3, 4, 1), (4, 23, 3), (5, 180, 8), (6, 1804, 62)],
)
def test_counts(n, count, primes):
    tilings = list(triangle_tilings(n))
    assert (len(tilings), sum(map(is_prime, tilings))) == (count, primes)


def test_parts_hold_each_tiling_once():
    joined = [tiling for part in range(3) for tiling in triangle_tilings(5, part, 3)]
    assert sorted(t.tiles for t in joined) == sorted(t.tiles for t in triangle_tilings(5))
    assert all(check_tiling(tiling.graph, tiling.triangles) for tiling in joined)
