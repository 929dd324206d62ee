"""The embeddings of a connected planar graph that a tiling could have, up to reflection.

Two convex tiles enclose nothing between them. So every vertex of a separator of one or two
vertices lies on the outer face, and every part that it cuts off reaches the outer face too. Within
a block, the outer vertices then fix the embedding: with an apex joined to them, it is 3-connected.
What remains to choose is the outer face of a 3-connected block, which of its two sides a part
behind a separating pair turns outward, each block's mirror image, and the order of the blocks at a
cut vertex. A grid thus has one candidate, and a 3-connected graph one for each face.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, permutations, product
from typing import TypeAlias

import networkx as nx

from planecheck.verdict import Witness
from planemap.errors import names
from planemap.graph.connectivity import separating_groups
from planemap.graph.plane_graph import PlaneGraph

# Clockwise neighbours, by index. The apex marks a vertex's outer angle.
_Rotation: TypeAlias = dict[int, list[int]]
_APEX = -1


def candidate_embeddings(graph: PlaneGraph) -> Iterator[PlaneGraph | Witness]:
    """Embeddings of this graph's edges, with outer faces; or why no embedding is possible."""
    if graph.vertex_count < 3:
        yield graph
        return
    blocks = _blocks(graph)
    blocks_at = Counter(v for block in blocks for v in block)
    cuts_in = [[v for v in block if blocks_at[v] > 1] for block in blocks]
    if len(ends := [cuts[0] for cuts in cuts_in if len(cuts) == 1]) > 3:
        labels = tuple(graph.vertices[v] for v in sorted(set(ends)))
        message = (
            f"too few corners: {len(ends)} parts hang at the cut vertices {names(labels)}, "
            "each needs a corner of its own, and a triangle has three"
        )
        yield Witness("corners", message, labels)
        return
    choices = [_outer_choices(block, cuts) for block, cuts in zip(blocks, cuts_in, strict=True)]
    # The first block with a cycle keeps its side, which leaves out mirror images of the whole.
    with_cycle = [number for number, block in enumerate(blocks) if len(block) > 2]
    mirrors = [(False, True)] * len(with_cycle[1:])
    for chosen in product(*chain(*choices)):
        outer = iter(chosen)
        rotations = [
            _embed_under_apex(block, {v for _ in options for v in next(outer)})
            for block, options in zip(blocks, choices, strict=True)
        ]
        if not all(rotations):  # and no other choice of sides mends that
            yield _enclosure(graph, choices[rotations.index({})][0][0])
            return
        for mirrored in product(*mirrors):
            flipped = {n for n, flip in zip(with_cycle[1:], mirrored, strict=True) if flip}
            yield from _glued(graph, rotations, flipped, all_orders=bool(with_cycle))


def blocks_with_leaves(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    """Each block with a cycle, and one leaf for each part that hangs on it, if that is smaller.

    A tiling of the graph gives one of each: a part lies beyond a side of its cut vertex that runs
    from border to border, where one triangle can take its place.
    """
    blocks = _blocks(graph)
    blocks_at = defaultdict(list)
    for block in blocks:
        for v in block:
            blocks_at[v].append(block)
    for block in blocks:
        stalks = [(v, min(other[v])) for v in block for other in blocks_at[v] if other is not block]
        if len(block) > 2 and len(block) + len(stalks) < graph.vertex_count:
            edges = (*block.edges, *stalks)
            yield PlaneGraph.from_edges((graph.vertices[u], graph.vertices[v]) for u, v in edges)


def _blocks(graph: PlaneGraph) -> "list[nx.Graph[int]]":
    whole = _sorted_graph((u, v) for u, v in graph.origin.reshape(-1, 2).tolist())
    return [_sorted_graph(edges) for edges in nx.biconnected_component_edges(whole)]


def _enclosure(graph: PlaneGraph, separating: list[int]) -> Witness:
    labels = tuple(graph.vertices[v] for v in separating)
    message = (
        "two triangles cannot enclose other tiles, so every part that one or two vertices cut off "
        "must reach the border, and those vertices too; no embedding allows that for "
        f"{names(labels)}"
    )
    return Witness("enclosed", message, labels)


def _sorted_graph(edges: Iterable[tuple[int, int]]) -> "nx.Graph[int]":
    return nx.Graph(sorted(edges))


def _outer_choices(block: "nx.Graph[int]", cut_vertices: list[int]) -> list[list[list[int]]]:
    """Independent choices, each among some lists of vertices to put on the outer face."""
    if len(block) <= 3:
        return [[list(block)]]
    embedded = PlaneGraph.from_edges(block.edges)
    pinned = set(cut_vertices)
    if not (separating := _separating_vertices(embedded)):
        faces = sorted(map(list, embedded.faces), key=len, reverse=True)
        return [[face for face in faces if pinned <= set(face)] or [cut_vertices]]
    pinned |= separating
    choices = [[sorted(pinned)]]
    for part in nx.connected_components(nx.restricted_view(block, pinned, [])):
        attachments = nx.node_boundary(block, part)
        if len(attachments) == 2:
            closed = _sorted_graph([*block.edges(part), (min(attachments), max(attachments))])
            sides = PlaneGraph.from_edges(closed.edges).faces
            choices.append([list(face) for face in sides if attachments <= set(face)])
    return choices


def _separating_vertices(block: PlaneGraph) -> set[int]:
    """The vertices of separating pairs, and those of degree two, which need the border as well."""
    paired = {block.vertices[v] for group in separating_groups(block) for v in group}
    return paired | {v for v, around in block.rotation.items() if len(around) == 2}


def _embed_under_apex(block: "nx.Graph[int]", outer: set[int]) -> _Rotation:
    """The block with these vertices on its outer face, or nothing if that is impossible."""
    with_apex = nx.Graph([*block.edges, *((_APEX, v) for v in sorted(outer))])
    embedding = nx.check_planarity(with_apex)[1]
    if not isinstance(embedding, nx.PlanarEmbedding):
        return {}
    return {v: list(embedding.neighbors_cw_order(v)) for v in block}


def _glued(
    graph: PlaneGraph, rotations: list[_Rotation], flipped: set[int], *, all_orders: bool
) -> Iterator[PlaneGraph]:
    """The blocks, joined through their outer angles."""
    fans: dict[int, list[list[int]]] = defaultdict(list)
    for number, rotation in enumerate(rotations):
        for v, neighbours in rotation.items():
            fan = neighbours[::-1] if number in flipped else neighbours
            if _APEX in fan:
                fan = fan[fan.index(_APEX) + 1 :] + fan[: fan.index(_APEX)]
                outer_edge = v, fan[0]
            fans[v].append(fan)
    labels = graph.vertices
    orders = [
        [[*fans[v][0], *chain(*rest)] for rest in permutations(fans[v][1:])][: 1 + all_orders]
        for v in range(len(labels))
    ]
    for lists in product(*orders):
        embedded = PlaneGraph.from_rotation(
            {vertex: [labels[u] for u in fan] for vertex, fan in zip(labels, lists, strict=True)}
        )
        yield embedded.with_outer_half_edge(embedded.half_edge(*(labels[v] for v in outer_edge)))
