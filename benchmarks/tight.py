"""The minimal structure and the tight drawing, beside Boost's and networkx's Chrobak–Payne."""

import pickle
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

import planemap
from boost import boost_is_available, chrobak_payne_seconds
from harness import best_seconds, in_fresh_process, peak_megabytes, print_table, shuffled

NETWORKX_LIMIT = 100_000  # it takes minutes beyond


def save(vertices: int, path: Path) -> None:
    path.write_bytes(pickle.dumps(shuffled(planemap.random_triangulation(vertices - 4, seed=1))))


def ours(path: Path) -> tuple[float, float]:
    graph = pickle.loads(path.read_bytes())
    return best_seconds(lambda: planemap.draw(graph, method="tight"), 4), peak_megabytes()


def boost(path: Path) -> float | None:
    return chrobak_payne_seconds(pickle.loads(path.read_bytes())) if boost_is_available() else None


def networkx(path: Path) -> float:
    embedding = nx.PlanarEmbedding()
    embedding.set_data(pickle.loads(path.read_bytes()).rotation)
    return best_seconds(lambda: nx.combinatorial_embedding_to_pos(embedding), 1)


def rows(vertices: int, path: Path) -> Iterator[list[object]]:
    in_fresh_process(save, vertices, path)
    seconds, megabytes = in_fresh_process(ours, path)
    yield [vertices, f"Minimal structure and tight drawing ({megabytes:.0f} MB)", seconds, 1.0]
    others = {"Boost": boost, "networkx": networkx}
    for name, measure in others.items():
        is_too_slow = measure is networkx and vertices > NETWORKX_LIMIT
        if not is_too_slow and (theirs := in_fresh_process(measure, path)) is not None:
            yield [vertices, name, theirs, theirs / seconds]


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        print_table(
            "Drawing a uniform triangulation, embedding given, labels shuffled",
            ["Vertices", "Work", "Seconds", "÷ ours"],
            (row for size in (100_000, 1_000_000) for row in rows(size, Path(folder, "graph"))),
        )
