"""The plane graph: an immutable rotation system with an outer face."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.arguments import walk_of
from planemap.errors import InputError, names
from planemap.graph import half_edges
from planemap.graph.numbering import inverse
from planemap.graph.rotations import NeighbourLists
from planemap.kernels import Ints
from planemap.notebook import ShownInNotebooks

if TYPE_CHECKING:
    import networkx as nx

# Any hashable label. `Hashable` would reject a dict[str, ...], as mapping keys are invariant.
Vertex: TypeAlias = Any
Edge: TypeAlias = tuple[Vertex, Vertex]

_INT32 = np.dtype(np.int32)


class PlaneGraph(ShownInNotebooks):
    """A simple graph with the clockwise order of the neighbours of each vertex, and an outer face.

    >>> square = PlaneGraph.from_edges(["ab", "bc", "cd", "da", "ac"], outer=["a", "b", "c", "d"])
    >>> square.rotation["a"] in (["b", "c", "d"], ["c", "d", "b"], ["d", "b", "c"])
    True

    Inside, vertices are the indices of `vertices`. Edge e consists of the half-edges 2e and 2e + 1,
    so the twin of h is `h ^ 1`. Half-edge h leaves `origin[h]`, and `next_at_vertex[h]` follows it
    clockwise there. `next_at_vertex[h ^ 1]` follows h around the face on its left, which walks
    inner faces counterclockwise and the outer face clockwise.

    The graph may be disconnected; the outer face is then that of one component. Where no outer face
    is given, a longest one stands in, and `outer_is_fixed` is false.
    """

    vertices: Sequence[Vertex]
    vertex_count: int
    edge_count: int
    origin: Ints
    next_at_vertex: Ints
    first_half_edge: Ints  # -1 at an isolated vertex
    outer_is_fixed: bool = False

    def __init__(
        self,
        vertices: Sequence[Vertex],
        origin: npt.ArrayLike,
        next_at_vertex: npt.ArrayLike,
        outer_half_edge: int | None = None,
        first_half_edge: npt.ArrayLike | None = None,
    ) -> None:
        """Build from arrays, for algorithms. Users call `from_rotation` and its siblings."""
        self._keep(vertices, origin, next_at_vertex, first_half_edge)
        self._require_simple_rotation()
        self._require_genus_zero()
        if outer_half_edge is not None:
            self._fix_outer(outer_half_edge)

    @classmethod
    def from_rotation(
        cls, rotation: Mapping[Vertex, Iterable[Vertex]], *, outer: Sequence[Vertex] | None = None
    ) -> PlaneGraph:
        """The graph with these clockwise neighbour lists and this clockwise outer face."""
        graph = cls.from_lists(NeighbourLists.of(rotation))
        return graph if outer is None else graph.with_outer(outer)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Vertex]],
        *,
        vertices: Iterable[Vertex] = (),
        outer: Sequence[Vertex] | None = None,
    ) -> PlaneGraph:
        """Some embedding of these edges, with this outer face. Raises `NotPlanarError`."""
        from planemap.graph.embedding import embed

        return embed(edges, vertices, outer)

    @classmethod
    def from_positions(cls, edges: Any, positions: Any) -> PlaneGraph:
        """The rotation and outer face that these straight edges show. They must not cross.

        >>> PlaneGraph.from_positions([(0, 1), (1, 2), (2, 0)], [(0, 0), (1, 0), (0, 1)]).outer
        (0, 2, 1)

        `positions` maps each vertex to a point, or has a row for each: in the order of a networkx
        graph, and for a list of edges by their numbers.
        """
        from planemap.graph.drawn import embed_drawing

        if hasattr(edges, "adjacency"):
            return embed_drawing(edges.edges(), positions, order=list(edges))
        return embed_drawing(edges, positions)

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph[Any], *, outer: Sequence[Vertex] | None = None
    ) -> PlaneGraph:
        """A networkx graph, keeping the embedding that it holds, or else finding one.

        A `PlanarEmbedding` holds one, and so do `graph.graph["rotation"]` and `["outer"]`.
        """
        from planemap.graph.embedding import embed_networkx

        return embed_networkx(graph, outer)

    def to_networkx(self) -> nx.Graph[Any]:
        """A fresh networkx graph, with the embedding in `.graph["rotation"]` and `["outer"]`."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph(rotation=self.rotation, outer=list(self.outer))
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        return graph

    @property
    def edges(self) -> list[Edge]:
        """Edge e as the origins of its half-edges 2e and 2e + 1."""
        ends = list(map(self.vertices.__getitem__, self.origin.tolist()))
        return list(zip(ends[::2], ends[1::2], strict=True))

    @property
    def rotation(self) -> dict[Vertex, list[Vertex]]:
        """The neighbours of each vertex, clockwise, as a fresh dictionary."""
        return self.lists.as_dict()

    @cached_property
    def outer(self) -> tuple[Vertex, ...]:
        """The walk around the outer face, clockwise."""
        if self.outer_half_edge < 0:
            return tuple(self.vertices[:1])
        return self.face_vertices(self.outer_half_edge)

    @property
    def faces(self) -> list[tuple[Vertex, ...]]:
        """The walk around each face of each component that has an edge, the outer face too."""
        return [self.face_vertices(h) for h in self.face_half_edges()]

    def with_outer(self, outer: Sequence[Vertex]) -> PlaneGraph:
        """The same rotation, with this clockwise walk as its outer face."""
        walk = walk_of(outer)
        for vertex in walk:
            self.index_of(vertex, "the outer face")
        if len(walk) < 2:
            if self.edge_count == 0 or (walk and self.first_half_edge[self.index_of(walk[0])] < 0):
                return self
            raise InputError(f"the outer face [{names(walk)}] is too short to be a face")
        h = self.half_edge(walk[0], walk[1])
        if h < 0:
            raise InputError(f"the outer face starts with {names(walk[:2])}, which is no edge")
        face = self.face_vertices(h)
        if face == walk:
            return self.with_outer_half_edge(h)
        if self.face_vertices(h ^ 1) == walk[1::-1] + walk[:1:-1]:
            raise InputError(
                f"the outer face {names(walk)} runs counterclockwise; list it clockwise, "
                "or reverse the neighbour lists if those are counterclockwise"
            )
        raise InputError(
            f"the outer cycle {names(walk)} is no face of this rotation: "
            f"the face left of {walk[0]!r} → {walk[1]!r} is {names(face)}"
        )

    def mirrored(self) -> PlaneGraph:
        """The mirror image, with the same half-edges, outer face and first outer vertex."""
        outer = int(self.previous_at_vertex[self.outer_half_edge]) if self.edge_count else -1
        arrays = self.origin, self.previous_at_vertex
        mirror = self._unchecked(self.vertices, *arrays, self.first_half_edge)
        mirror._fix_outer(outer)
        vars(mirror).update(outer_is_fixed=self.outer_is_fixed)
        return mirror

    # The rest speaks of indices and half-edges, and serves the algorithms.

    @classmethod
    def from_lists(cls, lists: NeighbourLists) -> PlaneGraph:
        graph = cls._unchecked(lists.vertices, *lists.half_edges())
        graph._require_genus_zero()
        return graph

    @property
    def lists(self) -> NeighbourLists:
        arrays = self.origin, self.next_at_vertex, self.first_half_edge
        return NeighbourLists(self.vertices, *half_edges.list_neighbours(*arrays))

    def renumbered(
        self, vertices: Sequence[Vertex], old_half_edge: Ints, origin: Ints
    ) -> PlaneGraph:
        """The same graph, whose half-edge h was `old_half_edge[h]` and now leaves `origin[h]`."""
        new = inverse(old_half_edge)
        following = new[self.next_at_vertex[old_half_edge]]
        graph = self._unchecked(vertices, origin, following, None)
        graph._fix_outer(new[self.outer_half_edge])
        vars(graph).update(outer_is_fixed=self.outer_is_fixed)
        return graph

    def with_outer_half_edge(self, half_edge: int) -> PlaneGraph:
        """The same rotation, with the outer face on the left of this half-edge."""
        graph = object.__new__(PlaneGraph)
        graph.__dict__.update(self.__dict__)
        graph.__dict__.pop("outer", None)
        graph._fix_outer(half_edge)
        return graph

    def index_of(self, vertex: Vertex, holder: str = "the input") -> int:
        """The index of a label. `holder` says, for the error, where the label came from."""
        try:
            return self._index[vertex]
        except (KeyError, TypeError):
            raise InputError(f"{holder} names {vertex!r}, which is not in the graph") from None

    def half_edges_at(self, v: int) -> list[int]:
        """The half-edges that leave the vertex with index v, clockwise."""
        h = first = self.first_half_edge.item(v)
        if first < 0:
            return []
        around, following = [first], self.next_at_vertex.item
        while (h := following(h)) != first:
            around.append(h)
        return around

    def half_edge(self, tail: Vertex, head: Vertex) -> int:
        """The half-edge between two labels, or -1. Takes time in proportion to tail's degree."""
        target, around = self.index_of(head), self.half_edges_at(self.index_of(tail))
        return next((h for h in around if self.origin[h ^ 1] == target), -1)

    def face_walk(self, half_edge: int) -> list[int]:
        """The half-edges around the face on the left of this one, starting with it."""
        h = start = int(half_edge)
        walk, following = [start], self.next_at_vertex.item
        while (h := following(h ^ 1)) != start:
            walk.append(h)
        return walk

    def face_vertices(self, half_edge: int) -> tuple[Vertex, ...]:
        corners = map(self.origin.item, self.face_walk(half_edge))
        return tuple(map(self.vertices.__getitem__, corners))

    def face_half_edges(self) -> list[int]:
        """The least half-edge of each face, in the order of the faces' numbers."""
        return list(np.unique(self.left_face, return_index=True)[1].tolist())

    @cached_property
    def previous_at_vertex(self) -> Ints:
        return _frozen(inverse(self.next_at_vertex))

    @cached_property
    def left_face(self) -> Ints:
        """The number of the face on the left of each half-edge."""
        return _frozen(half_edges.number_faces(self.next_at_vertex)[0])

    @cached_property
    def component(self) -> Ints:
        """The number of the component of each vertex."""
        return _frozen(half_edges.number_components(self.origin, self.vertex_count)[0])

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return dict(zip(self.vertices, range(self.vertex_count), strict=True))

    @classmethod
    def _unchecked(
        cls, vertices: Sequence[Vertex], origin: Ints, following: Ints, first: Ints | None
    ) -> PlaneGraph:
        graph = object.__new__(cls)
        graph._keep(vertices, origin, following, first)
        return graph

    def _keep(self, vertices: Sequence[Vertex], origin: Any, following: Any, first: Any) -> None:
        origin = _frozen(origin)
        if first is None:
            first = half_edges.first_half_edges(origin, len(vertices))
        vars(self).update(
            vertices=vertices if isinstance(vertices, range) else tuple(vertices),
            vertex_count=len(vertices),
            edge_count=len(origin) // 2,
            origin=origin,
            next_at_vertex=_frozen(following),
            first_half_edge=_frozen(first),
        )

    def _require_simple_rotation(self) -> None:
        arrays = self.origin, self.next_at_vertex, self.first_half_edge
        if len(self.origin) % 2 or tuple(map(len, arrays[1:])) != (
            len(self.origin),
            self.vertex_count,
        ):
            raise InputError("the half-edge arrays differ in length")
        defect, h = half_edges.find_defect(*arrays)
        if defect == half_edges.BROKEN_ROTATION:
            raise InputError("next_at_vertex does not go once around each vertex")
        if defect != half_edges.SOUND:
            ends = names(self.vertices[v] for v in self.origin[[h, h ^ 1]])
            raise InputError(f"the edge {ends} is a loop or stands twice")

    def _require_genus_zero(self) -> None:
        arrays = self.origin, self.next_at_vertex, self.first_half_edge
        if deficit := half_edges.euler_deficit(*arrays):
            longest = self.outer
            raise InputError(
                f"the rotation is not plane: it has genus {deficit // 2}. Check the order of the "
                f"neighbours along its longest face, which has {len(longest)} corners: "
                f"{names(dict.fromkeys(longest))}"
            )

    @cached_property
    def outer_half_edge(self) -> int:
        """It has the outer face on its left, and is -1 where there is no edge.

        Unless it was fixed, it lies on the first longest face, at that face's first vertex.
        """
        if self.edge_count == 0:
            return -1
        walk = np.flatnonzero(self.left_face == np.bincount(self.left_face).argmax())
        return int(walk[self.origin[walk].argmin()])

    def _fix_outer(self, half_edge: int) -> None:
        if 0 <= half_edge < len(self.origin):
            self.__dict__.update(outer_half_edge=int(half_edge), outer_is_fixed=True)
        elif self.edge_count:
            raise InputError(f"there is no half-edge {half_edge} to carry the outer face")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a PlaneGraph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        # Rebuilding freezes the arrays again, which plain pickling would not.
        arrays = self.origin, self.next_at_vertex
        arguments = self.vertices, *arrays, self.outer_half_edge, self.first_half_edge
        return PlaneGraph, arguments, {"outer_is_fixed": self.outer_is_fixed}

    def _corners(self) -> frozenset[tuple[Vertex, Vertex, Vertex]]:
        ends = [self.vertices[v] for v in self.origin.tolist()]
        following = self.next_at_vertex.tolist()
        return frozenset((v, ends[h ^ 1], ends[following[h] ^ 1]) for h, v in enumerate(ends))

    def __eq__(self, other: object) -> bool:
        """Equal labels, rotation and outer walk, however the half-edges are numbered."""
        if not isinstance(other, PlaneGraph):
            return NotImplemented
        return self is other or (
            self.outer == other.outer
            and set(self.vertices) == set(other.vertices)
            and self._corners() == other._corners()
        )

    def __hash__(self) -> int:
        return hash((self.vertex_count, self.edge_count, self.outer))

    def __repr__(self) -> str:
        return (
            f"<PlaneGraph: {self.vertex_count} vertices, {self.edge_count} edges, "
            f"outer face {names(self.outer)}>"
        )


def as_plane_graph(graph: PlaneGraph | nx.Graph[Any]) -> PlaneGraph:
    return graph if isinstance(graph, PlaneGraph) else PlaneGraph.from_networkx(graph)


def _frozen(values: npt.ArrayLike) -> Ints:
    """A read-only int32 array that nobody else can write to."""
    array = np.asarray(values, _INT32)
    is_frozen = type(getattr(values, "base", None)) is bytes and array is values
    return array if is_frozen else np.frombuffer(array.tobytes(), _INT32)
