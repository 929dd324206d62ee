"""The separating paths of a structure, and the faces on their left, from the definitions.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 3 and C.1. A path is known by the set of faces on its left, an integer with a bit for each.
"""

from collections.abc import Iterable
from itertools import pairwise

from planecheck.checkers.roles import BORDER, outer_half_edges
from planemap.graph.plane_graph import PlaneGraph


class ColourMap:
    """The red map (`outgoing` = RED_OUT) or the blue one (BLUE_OUT), with the four outer edges."""

    def __init__(self, graph: PlaneGraph, roles: list[int], outgoing: int) -> None:
        self._origin = origin = graph.origin.tolist()
        self._following = following = graph.next_at_vertex.tolist()
        self._kept = [role == BORDER or role & 1 == outgoing for role in roles]
        self.edges = [h for h, role in enumerate(roles) if role == outgoing]
        # Leftmost outgoing and rightmost ingoing edges are the first of their bunch, clockwise.
        firsts = [h for before, h in enumerate(following) if roles[before] != roles[h] != BORDER]
        poles = {origin[h] for h in outer_half_edges(graph)}
        self._leftmost, self._rightmost = (
            {origin[h]: h for h in firsts if roles[h] == role and origin[h] not in poles}
            for role in (outgoing, outgoing ^ 2)
        )
        self._crossed_by = self._dual_tree(outer_half_edges(graph)[outgoing] ^ 1)
        self.all_faces = (1 << self.face_count) - 1
        up, down = self._sums_along(self._leftmost), self._sums_along(self._rightmost)
        self.vertex_paths = {v: self.all_faces ^ down[v] ^ up[v] for v in self._leftmost}
        self.edge_paths = {
            h: self.all_faces ^ down[origin[h]] ^ self._crossed_by[h >> 1] ^ up[origin[h ^ 1]]
            for h in self.edges
        }

    def is_leftmost_outgoing(self, h: int) -> bool:
        return self._leftmost.get(self._origin[h]) == h

    def is_internal(self, h: int) -> bool:
        """Neither the leftmost edge out of its tail, nor the rightmost into its head."""
        is_rightmost_ingoing = self._rightmost.get(self._origin[h ^ 1]) == h ^ 1
        return not (is_rightmost_ingoing or self.is_leftmost_outgoing(h))

    def face_paths(self) -> list[int]:
        """The path of each face's bottom right edge. The last face's is an outer edge."""
        inner = [self.edge_paths[h] for h in self.edges if not self.is_leftmost_outgoing(h)]
        return [*inner, self.all_faces]

    def _dual_tree(self, left_border: int) -> list[int]:
        """For each edge, the faces whose way from the left border, in a spanning tree, crosses it.

        A face lies right of a path between the poles if its way crosses it an odd number of times.
        """
        following, kept = self._following, self._kept
        inner = {h >> 1 for h in self.edges}
        seen = [False] * len(kept)
        faces: list[tuple[int, int]] = []  # the half-edge by which it was entered, and its parent
        waiting = [(left_border, -1)]
        while waiting:
            h, parent = waiting.pop()
            if not seen[h]:
                faces.append((h, parent))
            while not seen[h]:
                seen[h] = True
                if h >> 1 in inner and not seen[h ^ 1]:
                    waiting.append((h ^ 1, len(faces) - 1))
                h = following[h ^ 1]
                while not kept[h]:
                    h = following[h]
        self.face_count = len(faces)
        beyond = [1 << face for face in range(len(faces))]
        crossed_by = [0] * (len(kept) // 2)
        for face in range(len(faces) - 1, 0, -1):
            entrance, parent = faces[face]
            crossed_by[entrance >> 1] = beyond[face]
            beyond[parent] |= beyond[face]
        return crossed_by

    def _sums_along(self, step: dict[int, int]) -> list[int]:
        """For each vertex, the faces whose way crosses its path of steps an odd number of times."""
        sums: list[int] = [-1 if v in step else 0 for v in range(len(step) + 4)]
        for v in step:
            trail = []
            while sums[v] < 0:
                trail.append(v)
                v = self._origin[step[v] ^ 1]
                if len(trail) > len(step):
                    raise ValueError("the edges of one colour close a directed cycle")
            for u in reversed(trail):
                sums[u] = sums[v] ^ self._crossed_by[step[u] >> 1]
                v = u
        return sums


def none_cross(paths: Iterable[int]) -> bool:
    """Two paths do not cross if the faces left of one are all left of the other."""
    return all(less & ~more == 0 for less, more in pairwise(sorted(set(paths))))
