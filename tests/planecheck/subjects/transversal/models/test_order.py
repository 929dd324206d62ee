from itertools import combinations, product

import pytest

from planecheck.checkers.edge_colours import partition_of, triples_of
from planecheck.checkers.structure import check_maximal, check_minimal
from planecheck.subjects.transversal.models.formulas import alpha0_orientations, oriented_structures
from planecheck.subjects.transversal.models.order import (
    FlipOrder,
    orientation_order,
    partition_order,
)
from planemap.generate.triangulations import random_triangulation


def order_of(size, pairs):
    elements = [bytes([i]) for i in range(size)]
    return FlipOrder(elements, lambda x: [bytes([a]) for a, b in pairs if b == x[0]])


def is_distributive_lattice(order):
    meet, join, elements = order.meet, order.join, order.elements
    if any(None in (meet(a, b), join(a, b)) for a, b in combinations(elements, 2)):
        return False
    return all(
        meet(a, join(b, c)) == join(meet(a, b), meet(a, c))
        for a, b, c in product(elements, repeat=3)
    )


def test_birkhoffs_test_against_the_distributive_law():
    """All orders on up to four elements, bare or with a bottom and a top: M3 and N5 too."""
    found = 0
    for size, bounded in product(range(1, 5), (False, True)):
        pairs = list(combinations(range(size), 2))
        bottom, top = size, size + 1
        bounds = [pair for i in range(size) for pair in ((bottom, i), (i, top))]
        for kept in product((False, True), repeat=len(pairs)):
            chosen = [pair for pair, keep in zip(pairs, kept, strict=True) if keep]
            order = order_of(size + 2, chosen + bounds) if bounded else order_of(size, chosen)
            assert bool(order.check_distributive()) == is_distributive_lattice(order)
            found += is_distributive_lattice(order)
    assert 20 < found < 100


def test_covers_leave_out_what_follows_from_others():
    chain = order_of(3, [(0, 1), (1, 2), (0, 2)])
    assert chain.covers == [(b"\0", b"\1"), (b"\1", b"\2")]
    assert (chain.minimum, chain.maximum) == (b"\0", b"\2")


@pytest.mark.parametrize(
    ("size", "pairs", "kind"),
    [(0, [], "lattice"), (2, [(0, 1), (5, 0)], "flip"), (3, [(0, 1), (1, 2), (2, 0)], "order")],
)
def test_what_is_no_order_on_the_solutions(size, pairs, kind):
    assert order_of(size, pairs).check_distributive().witness.kind == kind


@pytest.mark.parametrize("seed", range(8))
def test_both_orders_of_a_triangulation_are_one_lattice(seed):
    graph = random_triangulation(16, seed=seed)
    structure = {partition_of(edge_codes): edge_codes for edge_codes in oriented_structures(graph)}
    partitions = partition_order(graph, structure)
    orientations = orientation_order(graph, alpha0_orientations(graph))
    assert partitions.check_distributive()
    assert orientations.check_distributive()
    assert check_minimal(graph, triples_of(graph, structure[partitions.minimum]))
    assert check_maximal(graph, triples_of(graph, structure[partitions.maximum]))

    def bicoloured(colours):
        return bytes(colours[h // 2] != colours[g // 2] for h, g in enumerate(graph.next_at_vertex))

    assert {tuple(map(bicoloured, flip)) for flip in partitions.flips} == set(orientations.covers)
