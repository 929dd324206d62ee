"""Finds the rotation of a mesh, which is a surface that is given as a list of its faces."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from planemap.errors import InputError, names
from planemap.graph.plane_graph import Edge, Vertex

Face: TypeAlias = Sequence[Vertex]


def sides_of(face: Face) -> Iterator[Edge]:
    """Each vertex of a face with the next one, and the last with the first."""
    return zip(face, [*face[1:], face[0]], strict=True)


def oriented_alike(faces: Sequence[Face]) -> list[Face]:
    """The faces, with some reversed so that all agree with the first of their component.

    Two faces agree if they run along their common edge in opposite directions. Raises `InputError`
    if they cannot all agree, as on a Möbius strip.
    """
    faces_at = _faces_at_edges(faces)
    is_reversed: dict[int, bool] = {}
    for first in range(len(faces)):
        if first in is_reversed:
            continue
        is_reversed[first] = False
        stack = [first]
        while stack:
            number = stack.pop()
            for side in sides_of(faces[number]):
                for other, tail in faces_at[frozenset(side)]:
                    disagrees = other != number and tail == side[0]
                    must_reverse = not is_reversed[number] if disagrees else is_reversed[number]
                    if other not in is_reversed:
                        is_reversed[other] = must_reverse
                        stack.append(other)
                    elif is_reversed[other] != must_reverse:
                        raise InputError(f"the mesh is one-sided: see the edge {names(side)}")
    return [face[::-1] if is_reversed[number] else face for number, face in enumerate(faces)]


def _faces_at_edges(faces: Sequence[Face]) -> dict[frozenset[Vertex], list[tuple[int, Vertex]]]:
    """For each edge, the number of each face beside it, and the end at which that face enters."""
    faces_at: dict[frozenset[Vertex], list[tuple[int, Vertex]]] = defaultdict(list)
    for number, face in enumerate(faces):
        for side in sides_of(face):
            beside = faces_at[frozenset(side)]
            beside.append((number, side[0]))
            if len(beside) > 2:
                raise InputError(
                    f"the mesh is no surface: three faces share the edge {names(side)}"
                )
    return faces_at


def borders_of(faces: Sequence[Face]) -> list[Face]:
    """The faces that would close the holes of a mesh whose faces are oriented alike.

    They run along the edges that have only one face, against the direction of that face.
    """
    sides = dict.fromkeys(side for face in faces for side in sides_of(face))
    following: dict[Vertex, Vertex] = {}
    for tail, head in sides:
        if (head, tail) not in sides:
            if head in following:
                raise _pinched(head)
            following[head] = tail
    borders: list[Face] = []
    for start in list(following):
        if start in following:
            borders.append(_pop_cycle(start, following))
    return borders


def rotation_of(faces: Sequence[Face]) -> dict[Vertex, list[Vertex]]:
    """The clockwise neighbours of each vertex, from the counterclockwise faces of a closed mesh."""
    clockwise: defaultdict[Vertex, dict[Vertex, Vertex]] = defaultdict(dict)
    for face in faces:
        for i, vertex in enumerate(face):
            before = face[i - 1]
            after = face[(i + 1) % len(face)]
            clockwise[vertex][before] = after
    rotation = {}
    for vertex, following in clockwise.items():
        first_neighbour = next(iter(following))
        rotation[vertex] = _pop_cycle(first_neighbour, following)
        if following:  # a second cycle is left
            raise _pinched(vertex)
    return rotation


def _pop_cycle(start: Vertex, following: dict[Vertex, Vertex]) -> list[Vertex]:
    """Remove the cycle through `start` from a permutation, and return it."""
    cycle = [start]
    vertex = following.pop(start)
    while vertex != start:
        cycle.append(vertex)
        vertex = following.pop(vertex)
    return cycle


def _pinched(vertex: Vertex) -> InputError:
    return InputError(f"the mesh is no surface: two fans of faces meet only in {vertex!r}")
