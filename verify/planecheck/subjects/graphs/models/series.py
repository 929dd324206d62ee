"""The generating functions, derived by SymPy from their equations.

They are those of Fusy, *Transversal structures on triangulations, with application to straight-line
drawing*, Propositions 4 and 6. A is the series of rooted ternary trees. Its equation A = z(1 + A)³
makes z a rational function of A, and so every series here is one too.
"""

from functools import cache
from typing import Any, TypeAlias

import sympy
from sympy.polys.ring_series import rs_mul, rs_series_inversion, rs_series_reversion, rs_subs

Expression: TypeAlias = Any

A, z = sympy.symbols("A z")
n = sympy.Symbol("n", integer=True, positive=True)


@cache
def _z_from_trees() -> Expression:
    """Return z as a function of A."""
    [solution] = sympy.solve(sympy.Eq(A, z * (1 + A) ** 3), z)
    return solution


@cache
def in_terms_of_trees(name: str) -> Expression:
    """Return the series with this name as a function of A.

    The names are `A`; `T` for irreducible triangulations, `U` for the undecomposable ones and `C`
    for 4-connected ones, each by inner vertices; `printed C` for the proof's C = zU, which leaves
    out K₄; and `internal` for ternary trees rooted at an internal edge.
    """
    triangulations = A - A**2
    unknown = sympy.Symbol("U")
    # An irreducible triangulation is a sequence of undecomposable ones.
    sequence = sympy.Eq(triangulations + 1, (unknown + 1) / (1 - z * (unknown + 1)))
    [undecomposable] = sympy.solve(sequence, unknown, check=False, simplify=False)
    series = {
        "A": A,
        "T": triangulations,
        "U": undecomposable,
        "C": z * (undecomposable + 1),
        "printed C": z * undecomposable,
        "internal": (z * A * (1 + A) ** 2) ** 2,
    }
    return sympy.factor(series[name].subs(z, _z_from_trees()))


@cache
def coefficients(name: str, order: int) -> tuple[int, ...]:
    """Return the coefficients of z⁰ to z^order in the series with this name.

    >>> coefficients("T", 6)
    (0, 1, 2, 6, 22, 91, 408)
    """
    ring, a, x = sympy.ring([A, z], sympy.QQ)  # a and x are A and z as elements of the ring
    precision = max(order, 1) + 1

    def expanded(function: Expression) -> Expression:
        """Expand a rational function of A as a power series in A."""
        numerator, denominator = map(ring, sympy.fraction(function))
        return rs_mul(numerator, rs_series_inversion(denominator, a, precision), a, precision)

    trees = rs_series_reversion(expanded(_z_from_trees()), a, precision, x)  # A as a series in z
    series = rs_subs(expanded(in_terms_of_trees(name)), {a: trees}, x, precision)
    return tuple(int(series.coeff(x**power)) for power in range(order + 1))


@cache
def closed_form(name: str) -> Expression:
    """Return the coefficient of zⁿ as an expression in `n`, for `A`, `T` and `internal`.

    These are sums of powers (1 + A)ᵏ, whose coefficient is k/n · C(3n + k − 1, n − 1) by Lagrange
    inversion.
    """
    base = sympy.Symbol("B")  # it stands for 1 + A
    powers = sympy.expand(in_terms_of_trees(name).subs(A, base - 1))
    ratio = sympy.S.Zero  # the coefficient divided by C(3n, n), which is a rational function of n
    for term in sympy.Add.make_args(powers):
        factor, k = term.as_coeff_exponent(base)
        if not factor.is_number:
            raise ValueError(f"{name} is no sum of powers of 1 + A")
        # This is k/n · C(3n + k − 1, n − 1) / C(3n, n), written with rising factorials.
        ratio += factor * k * sympy.rf(3 * n + 1, k - 1) / sympy.rf(2 * n + 1, k)
    return sympy.factor(ratio) * sympy.binomial(3 * n, n)


@cache
def mean_unused_coordinates() -> Expression:
    """Return the mean number of unused coordinates in the drawings with `n` inner vertices.

    >>> mean_unused_coordinates()
    5*(n - 3)*(n - 2)*(n - 1)/(3*(3*n - 2)*(3*n - 1))

    It is the mean number of internal edges of a tree, which has 2n + 2 leaves to be rooted at and
    two ways to root each edge.
    """
    return sympy.factor((n + 1) * closed_form("internal") / closed_form("A"))


def unused_share() -> Expression:
    """Return the limit of `mean_unused_coordinates` divided by n."""
    return sympy.limit(mean_unused_coordinates() / n, n, sympy.oo)
