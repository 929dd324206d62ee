"""Plane graphs from plantri, and disguises for ours."""

from random import Random

from planemap.graph.plane_graph import PlaneGraph
from support.plantri import run_plantri


def plantri_graphs(*arguments):
    """The graphs that plantri lists, read from its ascii format."""
    for line in run_plantri("-a", *arguments).decode().splitlines():
        lists = line.split()[1].split(",")
        yield PlaneGraph.from_rotation(
            {chr(ord("a") + i): list(around) for i, around in enumerate(lists)}
        )


def disguised(graph, seed=0, *, keep_root=False):
    """The same plane graph, with v renamed to f"v{v}" and every list started elsewhere."""
    random = Random(seed)

    def turned(cycle, turn=True):
        start = random.randrange(len(cycle)) if cycle and turn else 0
        return [f"v{v}" for v in (*cycle[start:], *cycle[:start])]

    lists = list(graph.rotation.items())
    random.shuffle(lists)
    rotation = {f"v{v}": turned(around) for v, around in lists}
    return PlaneGraph.from_rotation(rotation, outer=turned(graph.outer, not keep_root))


def with_each_outer_face(graphs):
    return [graph.with_outer_half_edge(h) for graph in graphs for h in graph.face_half_edges()]
