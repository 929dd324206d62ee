"""The worst least grid for each number of tiles, and the graphs that need it.

Run `python benchmarks/tiling_grids.py [MOST_TILES]`. No figure depends on the machine.
"""

import sys
from collections import defaultdict

from harness import print_table
from planecheck.operations.ttg import with_tilings
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planemap.formats.document import Document


def row(tiles: int) -> list[object]:
    by_area = defaultdict(list)
    for graph in EDGE_LISTS.instances(tiles, 0, 1):
        [answer] = with_tilings(Document(EDGE_LISTS.to_fields(graph)), "auto", smallest=True)
        if grid := answer.fields.get("tiling_grid"):
            if not grid["proven"]:
                raise RuntimeError(f"the least grid of {graph.edges} is not proven")
            edges = " ".join(map("".join, graph.edges))
            by_area[grid["width"] * grid["height"]].append(
                f"{edges} on {grid['width']} × {grid['height']}"
            )
    return [tiles, sum(map(len, by_area.values())), max(by_area), "; ".join(by_area[max(by_area)])]


if __name__ == "__main__":
    most = int(sys.argv[1]) if sys.argv[1:] else 6
    header = ["Tiles", "Graphs with a tiling", "Worst area", "The graphs that need it"]
    print_table("Tilings on the grid", header, map(row, range(1, most + 1)))
