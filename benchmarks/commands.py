"""Whole commands from file to file, beside Boost, networkx and perhaps an earlier commit."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.spatial import Delaunay

from boost import boost_is_available, whole_job
from harness import PLANECHECK, earlier_commit, print_table, run_program

NETWORKX = """
import json, sys, networkx as nx
with open(sys.argv[1]) as table:
    next(table)
    graph = nx.parse_edgelist(map(str.strip, table), delimiter=",")
positions = nx.combinatorial_embedding_to_pos(nx.check_planarity(graph)[1])
with open(sys.argv[2], "w") as document:
    json.dump({"edges": list(graph.edges), "positions": positions}, document)
"""
BUILDING = """
import sys, time, numpy as np, planemap
graph = planemap.random_triangulation(int(sys.argv[2]), seed=0)
label = np.random.default_rng(0).permutation(graph.vertex_count).tolist()
if sys.argv[1] == "rotation":
    rotation = dict(sorted((label[v], [label[u] for u in us]) for v, us in graph.rotation.items()))
    build = lambda: planemap.PlaneGraph.from_rotation(rotation)
else:
    edges = np.array(label)[graph.origin.reshape(-1, 2)]
    edges = edges if sys.argv[1] == "array" else list(map(tuple, edges.tolist()))
    build = lambda: planemap.PlaneGraph.from_edges(edges)
start = time.perf_counter()
build()
open(sys.argv[3], "w").write(str(time.perf_counter() - start))
"""
MOST_FOR_NETWORKX = 50_000


def write_mesh(path: Path, vertices: int) -> None:
    random = np.random.default_rng(0)
    triangles = Delaunay(random.random((vertices, 2))).simplices
    sides = np.concatenate([triangles[:, pair] for pair in ([0, 1], [1, 2], [2, 0])])
    edges = random.permutation(np.unique(np.sort(sides), axis=0))
    np.savetxt(path, edges, "%d", ",", header="source,target", comments="")


def command_rows(folder: Path, versions: dict[str, dict[str, str]]) -> Iterator[list[object]]:
    mesh, drawing, checked = folder / "mesh.csv", folder / "drawing.json", folder / "checked.json"
    for vertices in 50_000, 500_000:
        write_mesh(mesh, vertices)
        for name, environment in versions.items():
            for command in ["draw", mesh, "-o", drawing], ["check", drawing, "-o", checked]:
                if vertices == 50_000:  # compiles
                    run_program([*PLANECHECK, *command], **environment)
                found = run_program([*PLANECHECK, *command], **environment)
                yield [vertices, f"`{command[0]}`{name}", *found]
        if boost_is_available():
            yield [vertices, "Boost", *whole_job(mesh, drawing)]
            run_program([*PLANECHECK, "check", drawing, "-o", checked])
        if vertices <= MOST_FOR_NETWORKX:
            yield [
                vertices,
                "networkx",
                *run_program([sys.executable, "-c", NETWORKX, mesh, drawing]),
            ]


def building_rows(folder: Path, versions: dict[str, dict[str, str]]) -> Iterator[list[object]]:
    ways = {"rotation": "A rotation of lists", "list": "A list of edges", "array": "An edge array"}
    seconds = folder / "seconds"
    for way, words in ways.items():
        row: list[object] = [words]
        for environment in versions.values():
            for size in 30_000, 10**6:  # the first compiles
                run_program(
                    [sys.executable, "-c", BUILDING, way, str(size), seconds], **environment
                )
            row.append(float(seconds.read_text()))
        yield row


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        versions = {"": {}} | earlier_commit(Path(scratch))
        header = ["Vertices", "Work", "Seconds", "MB"]
        print_table("Whole commands", header, command_rows(Path(scratch), versions))
        header = ["From", *(f"Seconds{name}" for name in versions)]
        print_table("Building a PlaneGraph", header, building_rows(Path(scratch), versions))
