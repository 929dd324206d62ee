import math
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planecheck.checkers import drawing_embedding, drawing_sweep
from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.drawing_naive import naive_faults
from planecheck.checkers.geometry import cross
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from support.kernel_ways import WAYS, force

SQUARE = {"a": (0, 0), "b": (0, 2), "c": (2, 2), "d": (2, 0)}


def plane(**rotation):
    return PlaneGraph.from_rotation({v: list(around) for v, around in rotation.items()})


WHEEL = plane(a="bed", b="cea", c="deb", d="aec", e="abcd").with_outer("abcd")
HUB = SQUARE | {"e": (1, 1)}


@pytest.fixture(params=WAYS)
def either_way(request, monkeypatch):
    force(
        monkeypatch,
        request.param,
        drawing_sweep._sweep,
        drawing_embedding.tile_convex_polygon,
        drawing_embedding._find_wrong_rotation,
    )


def kind(verdict):
    return None if verdict else verdict.witness.kind


def assert_agrees_with_the_definition(edges, positions):
    """Compare the checker and its witness with `naive_faults`, and return the kind of fault."""
    verdict = check_drawing(edges, positions, vertices=positions)
    assert bool(verdict) == (not naive_faults(edges, positions))
    if not verdict:
        witness = verdict.witness
        involved = {*witness.vertices, *(v for edge in witness.edges for v in edge)}
        faults = naive_faults(witness.edges, {v: positions[v] for v in involved})
        assert witness.kind.replace("overlap", "vertex-on-edge") in faults
        for u, v in witness.edges:
            assert cross(positions[u], positions[v], witness.points[0]) == 0
    return kind(verdict)


def random_plane_drawing(random, side, count, density=1.0):
    """Pick points of a grid, and add edges in random order wherever the drawing stays plane."""
    points = random.sample(list(product(range(side), repeat=2)), count)
    positions = dict(enumerate(points))
    pairs = list(combinations(positions, 2))
    edges = []
    for edge in random.sample(pairs, len(pairs)):
        if random.random() < density and not naive_faults([*edges, edge], positions):
            edges.append(edge)
    return edges, positions


def rotation_by_angle(edges, positions):
    graph = nx.Graph(edges)
    graph.add_nodes_from(positions)
    return {
        v: sorted(graph[v], key=lambda u: math.atan2(positions[u][0] - x, positions[u][1] - y))
        for v, (x, y) in positions.items()
    }


@settings(max_examples=150)
@given(st.data())
def test_tiny_degenerate_grids(data):
    coordinate = st.integers(-1, 2)
    points = data.draw(st.lists(st.tuples(coordinate, coordinate), min_size=2, max_size=7))
    pairs = st.sampled_from(list(combinations(range(len(points)), 2)))
    edges = data.draw(st.lists(pairs, unique=True, max_size=8))
    assert_agrees_with_the_definition(edges, dict(enumerate(points)))


def test_one_fault_among_many_sound_edges(either_way):
    random = Random(1)
    kinds = Counter()
    for _ in range(25):
        edges, positions = random_plane_drawing(random, 5, 11, random.random())
        for _ in range(12):
            moved = positions | {random.randrange(11): (random.randrange(5), random.randrange(5))}
            kinds[assert_agrees_with_the_definition(edges, moved)] += 1
            more = sorted({*edges, tuple(sorted(random.sample(range(11), 2)))})
            kinds[assert_agrees_with_the_definition(more, positions)] += 1
    assert set(kinds) == {None, "coincident", "crossing", "overlap", "vertex-on-edge"}


def test_embedded_drawings_against_angles_and_areas(either_way):
    random = Random(2)
    kinds = Counter()
    for _ in range(60):
        edges, positions = random_plane_drawing(random, 4, 6, random.choice([0.7, 1]))
        if len({v for edge in edges for v in edge}) < 6 or not nx.is_connected(nx.Graph(edges)):
            continue
        graph = PlaneGraph.from_rotation(rotation_by_angle(edges, positions))
        for face, _ in product(graph.faces, range(4)):
            # Three of the nine numbers are no vertex, and then nothing moves.
            moved = positions | {random.randrange(9): (random.randrange(4), random.randrange(4))}
            moved = {v: moved[v] for v in positions}
            corners = [moved[v] for v in face]
            area = sum(cross((0, 0), corners[i - 1], corners[i]) for i in range(len(face)))
            verdict = check_drawing(graph.with_outer(face), moved)
            kinds[kind(verdict)] += 1
            if naive_faults(edges, moved):
                assert kind(verdict) in ("coincident", "crossing", "overlap", "vertex-on-edge")
                continue
            drawn = PlaneGraph.from_rotation(rotation_by_angle(edges, moved))
            if drawn._corners() != graph._corners():
                assert kind(verdict) == "rotation"
            else:
                assert kind(verdict) == (None if area <= 0 else "outer-face")
    assert len(kinds) == 7


def test_a_wheel_that_winds_twice_is_refuted_though_every_face_turns_left():
    rotation = {i: [(i + 1) % 5, "hub", (i - 1) % 5] for i in range(5)} | {"hub": range(5)}
    graph = PlaneGraph.from_rotation(rotation, outer=range(5))
    pentagon = [(0, 10), (9, 3), (6, -8), (-6, -8), (-9, 3)]
    assert check_drawing(graph, [*pentagon, (0, 0)])
    pentagram = [pentagon[i] for i in (0, 2, 4, 1, 3)]
    assert kind(check_drawing(graph, [*pentagram, (0, 0)])) == "crossing"


@pytest.mark.parametrize(
    "scale", [2**29 - 1, 2**31, 2**61, 2**64, 10**5000, Fraction(1, 3), 0.1], ids=range(7)
)
def test_numbers_of_any_size(scale):
    scaled = {v: (x * scale, y * scale) for v, (x, y) in HUB.items()}
    tiny = Fraction(1, 10**30)
    for graph in WHEEL, WHEEL.edges:
        assert check_drawing(graph, scaled)
        assert check_drawing(graph, scaled | {"e": (scale, tiny)})
        assert not check_drawing(graph, scaled | {"e": (scale, 0)})
        assert "cross" in str(check_drawing(graph, scaled | {"e": (scale, -tiny)}))


@pytest.mark.parametrize("bits", [29, 30, 31, 32, 33, 62])
def test_int64_arrays_do_not_overflow(bits, either_way):
    far = 2**bits - 1
    points = np.array([(-far, -far), (-far, far), (far, far), (far, -far), (far - 1, 1)])
    assert check_drawing(WHEEL, points)
    assert check_drawing(WHEEL.edges, points, vertices=WHEEL.vertices)
    assert kind(check_drawing(WHEEL, points * (-1, 1))) == "rotation"


def test_floats_are_the_numbers_they_are():
    on_the_line = {"a": (0, 0), "b": (3, 1), "c": (1, Fraction(1, 3))}
    assert kind(check_drawing(["ab"], on_the_line, vertices="c")) == "vertex-on-edge"
    assert check_drawing(["ab"], on_the_line | {"c": np.array([1, 1 / 3])}, vertices="c")


def test_denominators_too_varied_to_clear():
    path = {i: (i + Fraction(1, 2**2000 + i), i % 2) for i in range(6)}
    assert check_drawing(nx.path_graph(6), path)
    assert kind(check_drawing(nx.cycle_graph(6), path)) == "crossing"


@pytest.mark.parametrize(
    "position", [(math.nan, 0), (0, math.inf), (1,), (1, 1, 1), None, "11", (True, 1), (1j, 1)]
)
def test_a_malformed_position_refutes(position):
    witness = check_drawing(WHEEL, HUB | {"e": position}).witness
    assert (witness.kind, witness.vertices) == ("malformed", ("e",))


def test_missing_positions_refute_and_are_not_created():
    positions = defaultdict(lambda: (1, 1), SQUARE)
    assert check_drawing(WHEEL, positions).witness.vertices == ("e",)
    assert "e" not in positions
    assert kind(check_drawing(WHEEL, np.zeros((4, 2), int))) == "missing"
    for answer in np.zeros((6, 2), int), [(0, 0)] * 4 + [(1, 2, 3)]:
        assert kind(check_drawing(WHEEL, answer)) == "malformed"


def test_graphs_without_edges():
    assert check_drawing([], {})
    assert check_drawing(nx.Graph(), {})
    assert check_drawing(PlaneGraph.from_rotation({}), {})
    assert kind(check_drawing(nx.empty_graph(2), {0: (1, 1), 1: (1.0, 1)})) == "coincident"


def test_an_edge_list_with_rows_speaks_of_row_numbers():
    rows = np.array([(0, 0), (1, 1), (2, 2)])
    assert check_drawing(np.array([(2, 0)]), rows).witness.vertices == (1,)


def test_networkx_graphs_bring_their_embedding():
    mirrored = {v: (-x, y) for v, (x, y) in HUB.items()}
    embedding = nx.PlanarEmbedding()
    embedding.set_data(WHEEL.rotation)
    for graph in embedding, WHEEL.to_networkx():
        assert check_drawing(graph, HUB)
        assert kind(check_drawing(graph, mirrored)) == "rotation"
    assert check_drawing(nx.Graph(WHEEL.edges).to_directed(), mirrored)
    assert check_drawing(nx.Graph(WHEEL.edges, outer="bcda"), HUB)
    assert kind(check_drawing(nx.Graph(WHEEL.edges, outer="abcd"), mirrored)) == "outer-face"
    assert kind(check_drawing(WHEEL.edges, HUB, outer="aeb")) == "outer-face"


def test_an_outer_face_counts_only_where_it_was_given():
    k4 = PlaneGraph.from_rotation({0: [1, 3, 2], 1: [2, 3, 0], 2: [0, 3, 1], 3: [0, 1, 2]})
    positions = [(0, 0), (0, 3), (3, 0), (1, 1)]
    assert check_drawing(k4, positions)
    assert sum(bool(check_drawing(k4.with_outer(face), positions)) for face in k4.faces) == 1


def test_the_outer_face_may_not_lie_inside_another_component():
    graph = plane(a="bc", b="ca", c="ab", x="yz", y="zx", z="xy", o="")
    nested = [(0, 0), (0, 9), (9, 0), (1, 1), (1, 3), (3, 1), (4, 4)]
    assert check_drawing(graph.with_outer("abc"), nested)
    assert kind(check_drawing(graph.with_outer("xyz"), nested)) == "outer-face"
    apart = [*nested[:3], (1, -5), (1, -3), (3, -5), (4, 4)]
    assert check_drawing(graph.with_outer("xyz"), apart)


def test_an_isolated_vertex_is_seen_beside_a_triangulation():
    graph = PlaneGraph.from_rotation(WHEEL.rotation | {"f": []}, outer="abcd")
    assert kind(check_drawing(graph, HUB | {"f": (0, 1)})) == "vertex-on-edge"


def test_an_outer_edge_of_length_zero_is_seen():
    graph = plane(a="bc", b="ca", c="abd", d="c").with_outer("abcdc")
    assert kind(check_drawing(graph, [(0, 0), (2, 2), (1, -1), (1, -1)])) == "coincident"


def test_bad_graphs_are_bad_input():
    stale = WHEEL.to_networkx()
    stale.remove_edge("a", "e")
    for graph, message in [
        (["aa"], "'a', 'a' is a loop"),
        (["abc"], "not a pair"),
        ({"a": "b"}, "got dict"),
        (stale, "disagree about the edge 'a', 'e'"),
    ]:
        with pytest.raises(InputError, match=message):
            check_drawing(graph, HUB)


def test_many_long_edges_at_once():
    count = 30_000
    rows = np.array([(x, y) for y in range(count) for x in (y, 2 * count + y)])
    edges = np.arange(2 * count).reshape(-1, 2)
    assert check_drawing(edges, rows)
    rows[count] += (0, 2)
    rows[count + 1] -= (count, 2)
    assert kind(check_drawing(edges, rows)) == "crossing"


def test_a_trees_outer_walk_is_not_its_mirror_images():
    star, positions = ["oa", "ob", "oc"], {"o": (0, 0), "a": (0, 1), "b": (1, -1), "c": (-1, -1)}
    assert check_drawing(star, positions, outer="oaoboc")
    assert kind(check_drawing(star, positions, outer="oaocob")) == "outer-face"


@pytest.mark.parametrize("flip", [1, -1])
def test_two_edges_that_become_neighbours_only_when_a_third_ends(flip):
    points = {"a": (0, 0), "b": (9, 6), "c": (0, 6), "d": (9, 0), "e": (-1, 3), "f": (1, 3)}
    for start, edges in product((-2, 0), permutations(["ab", "cd", "ef"])):
        positions = {v: (x, flip * y) for v, (x, y) in (points | {"a": (start, 0)}).items()}
        assert kind(check_drawing(edges, positions)) == "crossing"
