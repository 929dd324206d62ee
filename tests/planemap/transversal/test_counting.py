from collections import Counter
from itertools import combinations

import pytest
from scipy.stats import chisquare

import planecheck
import planemap
from planecheck.subjects.transversal.proofs import structure_formula
from planemap import InputError, count_structures, random_structure, random_triangulation
from planemap.generate import hard_triangulations as shapes
from planemap.transversal import counting, merge_tree


def relabelled(graph):
    """Return the graph with its vertices in reverse order, which changes the order of merging."""
    rotation = dict(reversed(graph.rotation.items()))
    return planemap.PlaneGraph.from_rotation(rotation, outer=graph.outer)


@pytest.mark.parametrize(("size", "seed"), [(30, 1), (45, 2)])
def test_an_outside_model_counter_agrees(size, seed):
    pyganak = pytest.importorskip("pyganak")
    graph = random_triangulation(size, seed=seed)
    counter = pyganak.Counter()
    for clause in structure_formula(graph).clauses:
        counter.add_clause(clause)
    assert count_structures(graph) == counter.count() > 10_000


def test_the_count_is_the_same_in_any_order_and_however_the_tree_was_improved(monkeypatch):
    graph = random_triangulation(120, seed=3)
    count = count_structures(graph)
    monkeypatch.setattr(merge_tree, "_ROWS_FOR_A_ROTATION", 1)
    monkeypatch.setattr(merge_tree, "_SWEEPS", (10,))
    assert (
        count_structures(relabelled(graph)) == count_structures(graph.mirrored()) == count > 2**64
    )


@pytest.mark.parametrize(
    "shape", [shapes.nested_triangulation, shapes.fan_triangulation, shapes.thin_triangulation]
)
def test_hard_shapes(shape):
    graph = shape(17)
    assert count_structures(graph) == sum(1 for _ in planemap.all_structures(graph))


def test_samples_pass_a_chi_squared_test():
    graph = random_triangulation(16, seed=0)
    every = [structure.edge_codes.tobytes() for structure in planemap.all_structures(graph)]
    met = Counter(
        random_structure(graph, seed=s).edge_codes.tobytes() for s in range(20 * len(every))
    )
    assert met.keys() == set(every) and len(every) == 93
    assert chisquare(list(met.values())).pvalue > 0.001


def test_samples_of_a_huge_lattice_are_structures_and_follow_the_seed():
    graph = random_triangulation(100, seed=1)
    samples = [random_structure(graph, seed=seed) for seed in range(4)]
    assert all(planecheck.check_structure(graph, list(sample)) for sample in samples)
    assert all(one != other for one, other in combinations(samples, 2))
    counting._latest.clear()
    assert random_structure(graph, seed=2) == samples[2]


def test_past_a_limit_it_is_undecided(monkeypatch):
    graph = random_triangulation(60, seed=5)
    assert planemap.UndecidedError is planecheck.UndecidedError
    with pytest.raises(planemap.UndecidedError, match="over 0 s"):
        count_structures(graph, time_limit=0)
    monkeypatch.setattr(counting, "_MOST_ROWS", 50)
    with pytest.raises(planemap.UndecidedError, match="over 50 rows"):
        random_structure(graph)


@pytest.mark.parametrize("options", [{"seed": -1}, {"seed": "1"}, {"time_limit": float("nan")}])
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="must be"):
        random_structure(random_triangulation(5, seed=1), **options)


def test_other_graphs_are_refused():
    with pytest.raises(InputError, match="triangulation"):
        count_structures(planemap.PlaneGraph.from_edges(["ab", "bc", "ca"]))
