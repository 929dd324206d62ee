"""planar_layout beside networkx, and how the linear-time drawing algorithms grow.

Run `python benchmarks/layout.py [networkx] [growth]`.
"""

import multiprocessing
import pickle
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

from harness import best_seconds, peak_megabytes, print_table
from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.colouring import six_colouring
from planemap.drawing.layout import planar_layout
from planemap.drawing.quadrangulation import quadrangulation_drawing
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.schnyder import schnyder_coordinates
from planemap.generate import quadrangulations, shapes
from planemap.generate.triangulations import random_triangulation
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.minimal import minimal_structure
from sample_graphs import KINDS

VERTICES = 100_000
WARM_UP = 30_000


def compare_with_networkx() -> None:
    def row(kind: str, graph: nx.Graph) -> list[object]:
        ours = best_seconds(lambda: planar_layout(graph), repeats=2)
        theirs = best_seconds(lambda: nx.planar_layout(graph), repeats=1)
        return [kind, ours, theirs, theirs / ours]

    print_table(
        f"planar_layout of {VERTICES:,} vertices, embedding included",
        ["Graph", "planemap (s)", "networkx (s)", "Ratio"],
        (row(kind, make(VERTICES, 1)) for kind, make in KINDS.items()),
    )


Maker = Callable[[int], PlaneGraph]
TRIANGULATIONS: dict[str, Maker] = {
    "random": lambda size: random_triangulation(size, seed=1),
    "nested": shapes.nested_triangulation,
    "high-degree": shapes.fan_triangulation,
}
QUADRANGULATIONS: dict[str, Maker] = {
    "random": lambda size: quadrangulations.random_quadrangulation(size, seed=1),
    "nested": quadrangulations.nested_quadrangulation,
    "high-degree": quadrangulations.fan_quadrangulation,
}
# Quadrangulations make the algorithms that augment do that too.
ALGORITHMS: dict[str, tuple[Callable[[PlaneGraph], object], dict[str, Maker]]] = {
    "Planarity test": (lambda g: plane_rotation(g.origin, g.vertex_count), TRIANGULATIONS),
    "Rectangular dual": (lambda g: rectangular_dual(minimal_structure(g)), TRIANGULATIONS),
    "6-colouring": (six_colouring, TRIANGULATIONS),
    "Quadrangulation": (quadrangulation_drawing, QUADRANGULATIONS),
    "Schnyder, augmenting": (schnyder_coordinates, QUADRANGULATIONS),
    "Tight, one completion": (lambda g: next(augmented_drawings(g)), QUADRANGULATIONS),
}


def measure(name: str, shape: str, path: Path) -> tuple[float, float]:
    """Seconds and peak megabytes. The process is fresh, so that the peak is this run's own."""
    work, makers = ALGORITHMS[name]
    work(makers[shape](WARM_UP))
    graph = pickle.loads(path.read_bytes())
    return best_seconds(lambda: work(graph), repeats=2), peak_megabytes()


def save(name: str, shape: str, size: int, path: Path) -> None:
    path.write_bytes(pickle.dumps(ALGORITHMS[name][1][shape](size)))


def growth() -> None:
    def rows(folder: Path) -> Iterator[list[object]]:
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            for name, (_, makers) in ALGORITHMS.items():
                for shape in makers:
                    results = []
                    for size in (VERTICES, 10 * VERTICES):
                        path = folder / f"{makers is TRIANGULATIONS}-{shape}-{size}"
                        if not path.exists():
                            pool.apply(save, (name, shape, size, path))
                        results.append(pool.apply(measure, (name, shape, path)))
                    (seconds, memory), (longer, more) = results
                    yield [name, shape, seconds, longer, longer / seconds, more, more / memory]

    header = ["Algorithm", "Graph", "10⁵ (s)", "10⁶ (s)", "Time ×", "10⁶ (MB)", "Memory ×"]
    with TemporaryDirectory() as folder:
        print_table("Growth from 10⁵ to 10⁶ vertices", header, rows(Path(folder)))


if __name__ == "__main__":
    parts = {"networkx": compare_with_networkx, "growth": growth}
    for part in sys.argv[1:] or parts:
        parts[part]()
