"""Exact counts by formula or recurrence, without SymPy. `series` derives the same numbers."""

from itertools import combinations, permutations
from math import comb, factorial, gcd

from planemap.errors import InputError

MOST_VERTICES_FOR_STRUCTURES = 500


def count_ternary_trees(nodes: int) -> int:
    """Rooted ternary trees, the coefficients of A = z(1 + A)³."""
    return comb(3 * nodes, nodes) // (2 * nodes + 1) if nodes > 0 else 0


def count_irreducible(inner_vertices: int) -> int:
    """Rooted irreducible triangulations of the 4-gon (Fusy, *Transversal structures*, Cor. 2).

    >>> [count_irreducible(n) for n in range(1, 7)]
    [1, 2, 6, 22, 91, 408]
    """
    return 4 * count_ternary_trees(inner_vertices) // (2 * max(inner_vertices, 0) + 2)


def count_four_connected(vertices: int) -> int:
    """Rooted triangulations without a separating triangle, from 4 vertices (Proposition 4).

    With z = A / (1 + A)³, the series is C = A(1 + A − A²) / (1 + 2A)². Lagrange inversion takes
    the coefficient of zᵏ in H(A) to that of uᵏ in H(u)(1 − 2u)(1 + u)³ᵏ⁻¹.
    """
    k = vertices - 3
    # The last terms of (1 + u)^(3k − 1) / (1 + 2u)², the latest first.
    terms, binomial = [0, 0, 0, 0], 1
    for i in range(k):
        terms = [binomial - 4 * terms[0] - 4 * terms[1], *terms[:3]]
        binomial = binomial * (3 * k - 1 - i) // (i + 1)
    # (1 + u − u²)(1 − 2u) = 1 − u − 3u² + 2u³
    return terms[0] - terms[1] - 3 * terms[2] + 2 * terms[3]


def count_baxter(edges: int) -> int:
    """Plane bipolar orientations with so many edges. A quadrangulation's has vertices − 3."""
    before, current = 0, int(edges > 0)
    for n in range(2, edges + 1):
        total = (7 * n * n + 7 * n - 2) * current + 8 * (n - 1) * (n - 2) * before
        before, current = current, total // ((n + 2) * (n + 3))
    return current


def count_structures(inner_vertices: int) -> int:
    """Transversal structures over all rooted irreducible triangulations, in O(n³) additions.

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
    # walks[x][y] end at (x, y). Only vertices go south, so y is at most the number still to come.
    walks = [[1] * (inner_vertices + 1)]
    for height in range(inner_vertices, 0, -1):
        walks = [[0] * height, *(column[1:] for column in walks)]
        in_face = [0] * height
        for x in range(len(walks) - 2, -1, -1):
            here, east = walks[x], walks[x + 1]
            for y in range(1, height):
                in_face[y] += east[y - 1] + in_face[y - 1]
                here[y] += in_face[y]
    return sum(column[0] for column in walks)


def count_trees(vertices: int) -> int:
    """Trees up to isomorphism, by Otter's formula: those rooted at a vertex, less those rooted at
    an edge whose two sides differ.

    >>> [count_trees(n) for n in range(1, 9)]
    [1, 1, 1, 2, 3, 6, 11, 23]
    """
    rooted = [0, 1]
    for n in range(1, vertices):
        weights = (
            sum(d * rooted[d] for d in range(1, k + 1) if k % d == 0) for k in range(1, n + 1)
        )
        rooted.append(sum(weight * rooted[n - i] for i, weight in enumerate(weights)) // n)
    pairs = sum(rooted[k] * rooted[vertices - k] for k in range(1, vertices))
    return rooted[vertices] - (pairs - (0 if vertices % 2 else rooted[vertices // 2])) // 2


def count_graphs(vertices: int, colours: int = 1) -> int:
    """Graphs up to isomorphism, with one of so many colours on each vertex, by Burnside's lemma.

    >>> [count_graphs(n) for n in range(1, 5)]
    [1, 2, 4, 11]

    A permutation keeps a graph that is constant on its cycles of vertices and on those of pairs.
    """
    kept = 0
    for permutation in permutations(range(vertices)):
        image, lengths = dict(enumerate(permutation)), []
        while image:
            v, length = next(iter(image)), 0
            while v in image:
                v, length = image.pop(v), length + 1
            lengths.append(length)
        of_pairs = sum(a // 2 for a in lengths) + sum(gcd(*two) for two in combinations(lengths, 2))
        kept += colours ** len(lengths) << of_pairs
    return kept // factorial(vertices)
