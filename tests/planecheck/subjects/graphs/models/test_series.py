import pytest
import sympy

from planecheck.subjects.graphs.models import counts, series
from planemap.errors import InputError


@pytest.mark.parametrize(
    ("count", "first", "published"),
    [
        (counts.count_ternary_trees, 1, [1, 3, 12, 55, 273]),
        (counts.count_irreducible, 1, [1, 2, 6, 22, 91, 408, 1938, 9614, 49335]),
        (counts.count_four_connected, 4, [1, 0, 1, 3, 12, 52, 241, 1173]),
        (counts.count_baxter, 1, [1, 2, 6, 22, 92, 422, 2074]),
        (counts.count_structures, 1, [1, 2, 6, 24, 116, 642, 3938, 26194, 186042, 1395008]),
    ],
)
def test_published_counts(count, first, published):
    assert [count(first + i) for i in range(len(published))] == published
    assert [count(size) for size in range(-1, first)] == [0] * (first + 1)


def test_formulas_agree_with_the_series():
    sizes = range(21)
    assert series.coefficients("A", 20) == tuple(map(counts.count_ternary_trees, sizes))
    assert series.coefficients("T", 20) == tuple(map(counts.count_irreducible, sizes))
    assert series.coefficients("C", 20) == tuple(counts.count_four_connected(k + 3) for k in sizes)


@pytest.mark.parametrize("name", ["A", "T", "internal"])
def test_closed_forms_agree_with_the_series(name):
    values = tuple(series.closed_form(name).subs(series.n, n) for n in range(1, 21))
    assert values == series.coefficients(name, 20)[1:]


def test_the_proofs_convention_leaves_out_the_tetrahedron():
    assert series.coefficients("C", 4) == (0, 1, 0, 1, 3)
    assert series.coefficients("printed C", 4) == (0, 0, 0, 1, 3)
    assert series.coefficients("U", 0) == (0,)


def test_the_mean_number_of_unused_coordinates():
    n = series.n
    expected = 5 * (n - 1) * (n - 2) * (n - 3) / (3 * (3 * n - 1) * (3 * n - 2))
    assert sympy.cancel(series.mean_unused_coordinates() - expected) == 0
    assert series.unused_share() == sympy.Rational(5, 27)


def test_what_has_no_quick_answer_says_so():
    with pytest.raises(InputError, match="up to 500"):
        counts.count_structures(501)
    with pytest.raises(ValueError, match="no sum of powers"):
        series.closed_form("C")
