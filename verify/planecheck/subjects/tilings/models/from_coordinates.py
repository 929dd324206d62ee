"""The plane graph and the corner marking that a tiling's coordinates show."""

from collections.abc import Mapping

from planecheck.checkers.geometry import closed_steps, convex_hull
from planecheck.checkers.tiling import Piece, tile_outlines
from planecheck.subjects.tilings.models.skeleton import LONE_TILE, Marking
from planemap.exact import Triangle
from planemap.graph.plane_graph import PlaneGraph, Vertex


def contact_graph(triangles: Mapping[Vertex, Triangle]) -> PlaneGraph:
    """The side contacts of triangles that fill a triangle, with their rotation and outer face."""
    labels = list(triangles)
    outlines = dict(zip(labels, tile_outlines(list(triangles.values())), strict=True))
    graph = PlaneGraph.from_rotation(
        {
            tile: [labels[piece.across] for piece in outline if piece.across is not None]
            for tile, outline in outlines.items()
        }
    )
    for tile, outline in outlines.items():
        for before, piece in closed_steps(outline):
            if before.across is None and piece.across is not None:
                return graph.with_outer_half_edge(graph.half_edge(tile, labels[piece.across]))
    return graph


def marking_of(graph: PlaneGraph, triangles: Mapping[Vertex, Triangle]) -> Marking:
    """The marking of a tiling that keeps this graph's rotation."""
    if graph.edge_count == 0:
        return LONE_TILE
    tiles = [triangles[vertex] for vertex in graph.vertices]
    hull = convex_hull({corner for tile in tiles for corner in tile})
    border, corners, flat = set(), set[tuple[int, int]](), set()
    for v, outline in enumerate(tile_outlines(tiles)):
        towards = {int(graph.origin[h ^ 1]): h for h in graph.half_edges_at(v)}
        start = 1 + next(i for i, piece in enumerate(outline) if piece.across is not None)
        bare: list[Piece] = []
        for piece in outline[start:] + outline[:start]:
            if piece.across is None:
                bare.append(piece)
                continue
            h = towards[piece.across]
            if bare:
                border.add((h, len(bare)))
                corners.update((h, i) for i, edge in enumerate(bare, 1) if edge.start in hull)
            elif piece.end not in tiles[v]:
                flat.add(h)
            bare = []
    return Marking(frozenset(border), frozenset(corners), frozenset(flat))
