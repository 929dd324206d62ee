"""Grid sizes beside networkx and OGDF, and beside the smallest grid that exists.

Run `python benchmarks/grid_area.py [peers] [optimum]`. No figure depends on the machine.
"""

import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from statistics import geometric_mean, mean

import networkx as nx
import numpy as np

from harness import print_table, skip
from planecheck.core.registry import family_named
from planecheck.subjects.drawings.models.least_grid import smallest_grid
from planemap.drawing.methods import STRAIGHT_LINE_METHODS, draw
from planemap.errors import InputError
from sample_graphs import KINDS

SIZES = (25, 100, 1024, 10_000)
SEEDS = range(3)
SMALL_FAMILIES = (("plane", 5), ("polyhedra", 7), ("quadrangulations", 7), ("irreducible", 4))
SPECIAL = {
    "Icosahedron": nx.icosahedral_graph(),
    "Dodecahedron": nx.dodecahedral_graph(),
    "Cycle": nx.cycle_graph(200),
    "Wheel": nx.wheel_graph(200),
    "Dorogovtsev–Goltsev–Mendes 2-tree": nx.dorogovtsev_goltsev_mendes_graph(6),
    "Hexagonal lattice": nx.hexagonal_lattice_graph(20, 20),
    "Triangular lattice": nx.triangular_lattice_graph(20, 40),
    "Complete binary tree": nx.balanced_tree(2, 9),
}

Size = tuple[int, int]


def ours(graph: nx.Graph) -> Size:
    drawing = draw(graph)
    return drawing.width, drawing.height


def of_networkx(graph: nx.Graph) -> Size:
    positions = nx.combinatorial_embedding_to_pos(nx.check_planarity(graph)[1])
    return tuple(np.ptp(list(positions.values()), axis=0).tolist())


def of_ogdf(graph: nx.Graph) -> Size:
    import ogdf

    copy = ogdf.Graph()
    node = {vertex: copy.new_node() for vertex in graph}
    for u, v in graph.edges:
        copy.new_edge(node[u], node[v])
    attributes = ogdf.GraphAttributes(copy)
    ogdf.PlanarDrawLayout().call(attributes)
    # OGDF multiplies its grid by the size of a node, which the common divisor undoes.
    points = np.array([(attributes.x(v), attributes.y(v)) for v in node.values()])
    points = np.rint(points - points.min(axis=0)).astype(int)
    return tuple((points.max(axis=0) // np.gcd.reduce(points.ravel())).tolist())


def compare_with_peers() -> None:
    peers = {"networkx": of_networkx, "OGDF PlanarDraw": of_ogdf}
    if find_spec("ogdf") is None:
        skip("OGDF", "pip install ogdf-py")
        del peers["OGDF PlanarDraw"]

    def row(kind: str, graphs: list[nx.Graph]) -> list[object]:
        sizes = [[layout(graph) for graph in graphs] for layout in (ours, *peers.values())]
        sides = [np.sort(each)[:, ::-1].mean(axis=0) for each in sizes]
        areas = [geometric_mean(w * h for w, h in each) for each in sizes]
        grids = [f"{width:,.0f} × {height:,.0f}" for width, height in sides]
        return [kind, len(graphs[0]), *grids, min(areas[1:]) / areas[0]]

    header = ["Graph", "Vertices", "`auto`", *peers, "Best peer's area ÷ ours"]
    samples = [(kind, make, size) for kind, make in KINDS.items() for size in SIZES]
    samples.remove(("Random tree", KINDS["Random tree"], SIZES[-1]))  # too slow in OGDF
    rows = (row(kind, [make(size, seed) for seed in SEEDS]) for kind, make, size in samples)
    print_table(f"Random graphs, mean of {len(SEEDS)}", header, rows)
    print_table("Special graphs", header, (row(name, [graph]) for name, graph in SPECIAL.items()))


def compare_with_the_optimum() -> None:
    def rows() -> Iterator[list[object]]:
        for name, size in SMALL_FAMILIES:
            family = family_named(name)
            ratios: dict[str, list[float]] = {
                method: [] for method in STRAIGHT_LINE_METHODS if method != "fary"
            }
            graphs = list(family.instances(size, 0, 1))
            for graph in graphs:
                best = smallest_grid(graph.with_outer_half_edge(graph.outer_half_edge))
                for method, found in ratios.items():
                    with suppress(InputError):
                        drawing = draw(graph, method)
                        area = drawing.width * drawing.height
                        found.append(area / (best.width * best.height) if area else 1.0)
            for method, found in ratios.items():
                if found:
                    counts = len(found), found.count(1.0)
                    yield [f"`{name}` {size}", f"`{method}`", *counts, mean(found), max(found)]

    header = ["Family", "Method", "Graphs", "Optimal", "Mean area ÷ least", "Worst"]
    print_table("Distance from the smallest grid", header, rows())


if __name__ == "__main__":
    parts = {"peers": compare_with_peers, "optimum": compare_with_the_optimum}
    for part in sys.argv[1:] or parts:
        parts[part]()
