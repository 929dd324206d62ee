"""Short witnesses against a tiling, by counting and by connectivity.

A *part* is a connected set of tiles. Convex tiles enclose nothing unless they are three, so a part
with one or two neighbours reaches the border. With one, it holds a corner of the whole triangle.
"""

from collections.abc import Collection, Sequence

from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.checkers.rotations import Rotation, components_of, neighbours_of
from planecheck.subjects.tilings.proofs.embeddings import Embedding
from planemap.graph.plane_graph import Edge, Vertex

Parts = Sequence[Sequence[Vertex]]
OUTSIDE = ("outside",)  # a vertex that no document can name


def is_cut_off(around: Rotation, parts: Parts, neighbours: int) -> bool:
    """Whether these are disjoint parts, each with so many neighbours at most."""
    tiles = [v for part in parts for v in part]
    if len(around.keys() & tiles) < len(tiles):
        return False
    for part in map(set, parts):
        inside = {v: [u for u in around[v] if u in part] for v in part}
        beside = {u for v in part for u in around[v]} - part
        if len(components_of(inside)) != 1 or len(beside) > neighbours:
            return False
    return True


def is_disconnected(around: Rotation, parts: Parts) -> bool:
    return len(parts) == 1 and is_cut_off(around, parts, 0) and len(parts[0]) < len(around)


def lacks_corners(around: Rotation, parts: Parts) -> bool:
    return len(parts) > 3 and is_cut_off(around, parts, 1)


def encloses(around: Rotation, parts: Parts, kuratowski: Sequence[Edge]) -> bool:
    """Whether the parts cannot all lie on the outer face. Without parts: if it is not planar."""
    if not is_cut_off(around, parts, 2) or any(u == v for u, v in kuratowski):
        return False
    return bool(check_kuratowski(with_outside(around, parts), kuratowski))


def with_outside(around: Rotation, parts: Parts) -> list[Edge]:
    return contracted(around, parts) + [(OUTSIDE, part[0]) for part in parts]


def contracted(around: Rotation, parts: Parts) -> list[Edge]:
    """The edges once each part has shrunk to its first tile.

    If the parts have one neighbour each, a tiling of the graph gives one of these edges: a part and
    its neighbour fill one side of a line across the triangle, where two tiles can stand for them.
    """
    name = {v: v for v in around} | {v: part[0] for part in parts for v in part}
    merged = neighbours_of((), ((name[u], name[v]) for u in around for v in around[u]))
    return [(u, v) for u in merged for v in merged[u] if u != v]


def is_too_dense(around: Rotation) -> bool:
    """Whether the tiles need more flat angles than a connected plane graph has inner faces."""
    degrees = [len(neighbours) for neighbours in around.values()]
    return len(degrees) > 2 and _flat_angles(degrees, 3) > sum(degrees) // 2 - len(degrees) + 1


def is_crowded(embedding: Embedding, tiles: Collection[Vertex]) -> bool:
    """Whether these tiles need more flat angles than they have inner points."""
    tiles, rotation = set(tiles), embedding.rotation
    if len(rotation) < 3 or not tiles <= rotation.keys():
        return False
    # Three outer angles have a border edge.
    border = 3 - sum(v not in tiles for v in embedding.outer)
    points = sum(any(v in tiles for v, _ in face) for face in embedding.inner_faces)
    return _flat_angles([len(rotation[v]) for v in tiles], border) > points


def _flat_angles(degrees: list[int], border: int) -> int:
    """One for each edge of an outline past the third, with so many border edges or more."""
    return sum(degrees) + max(border, sum(max(0, 3 - d) for d in degrees)) - 3 * len(degrees)


def is_plainly_impossible(embedding: Embedding) -> bool:
    """Whether a tile would meet an inner point twice, or an inner tile have under three sides."""
    outer = set(embedding.outer)
    return any(
        len(around) < 3 and v not in outer for v, around in embedding.rotation.items()
    ) or any(len({v for v, _ in face}) < len(face) for face in embedding.inner_faces)
