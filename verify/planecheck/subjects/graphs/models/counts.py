"""Exact counts by formula or recurrence, without SymPy. `series` derives the same numbers."""

from collections import deque
from collections.abc import Sequence
from itertools import combinations, permutations
from math import comb, factorial, gcd

from planemap.errors import InputError

MOST_VERTICES_FOR_STRUCTURES = 500


def count_ternary_trees(nodes: int) -> int:
    """Count the rooted ternary trees. These are the coefficients of A = z(1 + A)³."""
    return comb(3 * nodes, nodes) // (2 * nodes + 1) if nodes > 0 else 0


def count_irreducible(inner_vertices: int) -> int:
    """Count the rooted irreducible triangulations of the 4-gon.

    >>> [count_irreducible(n) for n in range(1, 7)]
    [1, 2, 6, 22, 91, 408]

    The formula is from Fusy, *Transversal structures*, Cor. 2.
    """
    if inner_vertices < 1:
        return 0
    return 4 * count_ternary_trees(inner_vertices) // (2 * inner_vertices + 2)


def count_four_connected(vertices: int) -> int:
    """Count rooted triangulations without a separating triangle, from 4 vertices (Proposition 4).

    With z = A / (1 + A)³, the series is C = A(1 + A − A²) / (1 + 2A)². Lagrange inversion takes
    the coefficient of zᵏ in H(A) to that of uᵏ in H(u)(1 − 2u)(1 + u)³ᵏ⁻¹.
    """
    k = vertices - 3
    # Expand (1 + u)^(3k − 1) / (1 + 4u + 4u²) up to u^(k − 1), keeping the last four coefficients.
    terms = deque([0, 0, 0, 0], maxlen=4)
    binomial = 1  # the coefficient of uⁱ in the numerator
    for i in range(k):
        terms.append(binomial - 4 * terms[-1] - 4 * terms[-2])
        binomial = binomial * (3 * k - 1 - i) // (i + 1)
    # The factors that remain are u and (1 + u − u²)(1 − 2u) = 1 − u − 3u² + 2u³.
    return terms[-1] - terms[-2] - 3 * terms[-3] + 2 * terms[-4]


def count_baxter(edges: int) -> int:
    """Count the plane bipolar orientations with so many edges, which gives the Baxter numbers.

    The quadrangulations with n vertices have `count_baxter(n - 3)` orientations in all.
    """
    if edges < 1:
        return 0
    before, current = 0, 1
    for n in range(2, edges + 1):
        total = (7 * n * n + 7 * n - 2) * current + 8 * (n - 1) * (n - 2) * before
        before, current = current, total // ((n + 2) * (n + 3))
    return current


def count_structures(inner_vertices: int) -> int:
    """Count the transversal structures of all rooted irreducible triangulations, in O(n³) steps.

    >>> [count_structures(n) for n in range(1, 7)]
    [1, 2, 6, 24, 116, 642]

    As in Fusy, Narmanli and Schaeffer, *On the enumeration of plane bipolar posets and transversal
    structures*, the red edges encode a walk in the quadrant, from the y-axis to the x-axis. An
    inner vertex is a step south-east. A red face is a step north-west for its first blue edge, and
    then a step west or north for each further one.
    """
    if inner_vertices > MOST_VERTICES_FOR_STRUCTURES:
        raise InputError(
            f"structures are counted up to {MOST_VERTICES_FOR_STRUCTURES} inner vertices, because "
            f"their recurrence takes n³ steps; got {inner_vertices}"
        )
    if inner_vertices < 1:
        return 0
    # walks[x][y] counts the walks that end at (x, y). Only the steps for vertices go south, so y is
    # at most the number of vertices still to come.
    walks = [[1] * (inner_vertices + 1)]
    for height in range(inner_vertices, 0, -1):
        # Every walk takes the step south-east for the next vertex.
        walks = [[0] * height] + [column[1:] for column in walks]
        # Then come any number of faces. in_face[y] counts the walks that reach (x, y) within one.
        in_face = [0] * height
        for x in reversed(range(len(walks) - 1)):
            here, east = walks[x], walks[x + 1]
            for y in range(1, height):
                in_face[y] += east[y - 1] + in_face[y - 1]
                here[y] += in_face[y]
    return sum(column[0] for column in walks)


def count_trees(vertices: int) -> int:
    """Count the trees up to isomorphism.

    >>> [count_trees(n) for n in range(1, 9)]
    [1, 1, 1, 2, 3, 6, 11, 23]

    By Otter's formula, this is the number of trees rooted at a vertex, less the number of trees
    rooted at an edge whose two sides differ.
    """
    rooted = _rooted_tree_counts(vertices)
    ordered_pairs = sum(rooted[k] * rooted[vertices - k] for k in range(1, vertices))
    equal_pairs = rooted[vertices // 2] if vertices % 2 == 0 else 0
    return rooted[vertices] - (ordered_pairs - equal_pairs) // 2


def _rooted_tree_counts(most_vertices: int) -> list[int]:
    """Return the numbers r(n) of rooted trees with n = 0, 1, ... vertices, up to isomorphism.

    They obey n · r(n + 1) = Σ w(k) · r(n + 1 − k) over k from 1 to n, where the weight w(k) is the
    sum of d · r(d) over the divisors d of k.
    """
    rooted = [0, 1]
    weight = [0]
    for n in range(1, most_vertices):
        weight.append(sum(d * rooted[d] for d in range(1, n + 1) if n % d == 0))
        rooted.append(sum(weight[k] * rooted[n + 1 - k] for k in range(1, n + 1)) // n)
    return rooted


def count_graphs(vertices: int, colours: int = 1) -> int:
    """Count the graphs up to isomorphism, with one of so many colours on each vertex.

    >>> [count_graphs(n) for n in range(1, 5)]
    [1, 2, 4, 11]

    By Burnside's lemma, this is the mean number of graphs that a permutation of the vertices keeps.
    It keeps a graph if each cycle of vertices has one colour, and each cycle of pairs of vertices
    is all edges or has none.
    """
    kept = 0
    for permutation in permutations(range(vertices)):
        lengths = _cycle_lengths(permutation)
        pair_cycles_within = sum(length // 2 for length in lengths)
        pair_cycles_between = sum(gcd(a, b) for a, b in combinations(lengths, 2))
        kept += colours ** len(lengths) * 2 ** (pair_cycles_within + pair_cycles_between)
    return kept // factorial(vertices)


def _cycle_lengths(permutation: Sequence[int]) -> list[int]:
    unvisited = set(permutation)
    lengths = []
    for v in permutation:
        length = 0
        while v in unvisited:
            unvisited.remove(v)
            v = permutation[v]
            length += 1
        if length > 0:
            lengths.append(length)
    return lengths
