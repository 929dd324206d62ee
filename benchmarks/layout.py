"""planar_layout beside networkx's, from a networkx graph that holds no embedding."""

import networkx as nx

from harness import best_seconds, print_table
from planemap import planar_layout
from sample_graphs import KINDS

VERTICES = 100_000


def row(kind: str, graph: nx.Graph) -> list[object]:
    ours = best_seconds(lambda: planar_layout(graph), repeats=2)
    theirs = best_seconds(lambda: nx.planar_layout(graph), repeats=1)
    return [kind, ours, theirs, theirs / ours]


if __name__ == "__main__":
    print_table(
        f"planar_layout of {VERTICES:,} vertices, embedding included",
        ["Graph", "planemap (s)", "networkx (s)", "Ratio"],
        (row(kind, make(VERTICES, 1)) for kind, make in KINDS.items()),
    )
