"""The judge of the reason that is given for "no tiling".

It reads the words that a user reads. Where several embeddings were open, the first reason that the
message gives must be true of one of them. Where markings fail for different groups of tiles, or one
marking stands as an example, the tiles that are named are not judged.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any, TypeAlias

from planecheck.checkers.geometry import is_same_walk
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import Rotation, components_of, faces_of, neighbours_of
from planecheck.subjects.graphs.judges.embeddings import judge_not_planar
from planecheck.subjects.tilings.judges.answers import Search, judge_no_tiling
from planecheck.subjects.tilings.proofs.embeddings import open_embeddings
from planecheck.verdict import HOLDS, UndecidedError, Verdict, Witness, refuted
from planemap.graph.plane_graph import PlaneGraph, Vertex

# Whether some marking gives these tiles three corners; without tiles, whether there is a marking.
HasMarking: TypeAlias = Callable[[PlaneGraph, tuple[Vertex, ...]], bool]

PART = "a block with one tile in the place of each branch, has no tiling: "
_NEEDS = re.compile(
    r"needs? (\d{1,9})(?: flat angles? at|, but (?:there are )?only) (\d{1,9}) inner"
)
_MOST_SEPARATORS = 2000


def solver_has_marking(graph: PlaneGraph, with_three_corners: tuple[Vertex, ...] = ()) -> bool:
    from planecheck.solvers.cp_sat import Limits, solve
    from planecheck.subjects.tilings.models.markings import MarkingModel

    marking = MarkingModel(graph)
    if with_three_corners:
        marking.require_three_corners(set(map(graph.index_of, with_three_corners)))
    return solve(marking.model, Limits(work=1), linearization_level=1) is not None


def judge_reason(
    graph: Any, reason: Witness, search: Search, has_marking: HasMarking = solver_has_marking
) -> Verdict:
    """The reason is one that the manual lists, and true of the vertices and edges that it names."""
    given = read_graph(graph)
    words = reason.message
    for name in (v for v in given.vertices if isinstance(v, str)):
        words = words.replace(repr(name), "")
    if "is not planar" in words:
        return judge_not_planar(given, reason.edges, reason.message)
    if PART not in words:
        words = words.split("With the outer face")[:2][-1]  # the first of several reasons
        return HOLDS if is_true(given, words, reason.vertices, has_marking) else untrue(reason)
    if not reason.edges or not set(map(frozenset, reason.edges)) < set(map(frozenset, given.edges)):
        return untrue(reason)
    own = Witness(reason.kind, reason.message.partition(PART)[2], reason.vertices)
    return judge_no_tiling(reason.edges, search) and judge_reason(
        reason.edges, own, search, has_marking
    )


def embeddings_asked(graph: GivenGraph) -> Iterator[PlaneGraph]:
    return (PlaneGraph.from_rotation(e.rotation, outer=e.outer) for e in open_embeddings(graph))


def untrue(reason: Witness) -> Verdict:
    message = f"there is no tiling, but this is not why: {reason}"
    return refuted("reason", message, vertices=reason.vertices)


def is_true(
    graph: GivenGraph, words: str, named: tuple[Vertex, ...] | None, has_marking: HasMarking
) -> bool | None:
    """`None` if the words give no cause that is known. Without `named`, any tiles may be meant."""
    around = neighbours_of(graph.vertices, graph.edges)
    components = components_of(around)
    said = {found.start(): test for cause, test in _CAUSES if (found := cause.search(words))}
    if not (said or "has no vertex" in words or "disconnected" in words):
        return None
    if not set(named or ()) <= around.keys():
        return False
    if "has no vertex" in words:
        return not around
    if "disconnected" in words:
        if named is None:
            return len(components) > 1
        return len(named) == 2 and not any(set(named) <= set(each) for each in components)
    return len(components) == 1 and said[min(said)](_Said(graph, around, words, named, has_marking))


@dataclass(frozen=True)
class _Said:
    graph: GivenGraph
    around: Rotation
    words: str
    named: tuple[Vertex, ...] | None
    has_marking: HasMarking

    @property
    def embeddings(self) -> Iterator[PlaneGraph]:
        return embeddings_asked(self.graph)

    def may_name(self, tile: Vertex) -> bool:
        return self.named in (None, (tile,))

    def separators(self, size: int) -> dict[tuple[Vertex, ...], list[list[Vertex]]]:
        """Each set of so many vertices that cuts the graph, and into which parts."""
        if len(self.around) ** size > size * _MOST_SEPARATORS:
            raise UndecidedError("the graph is too large to try each separator")
        cuts = combinations(self.around, size)
        return {cut: parts for cut in cuts if len(parts := components_of(self.around, cut)) > 1}


def _four_leaves(said: _Said) -> bool:
    leaves = {v for v, neighbours in said.around.items() if len(neighbours) == 1}
    named = leaves if said.named is None else set(said.named)
    return len(named) > 3 and named <= leaves


def _four_end_blocks(said: _Said) -> bool:
    parts_at = {v: parts for (v,), parts in said.separators(1).items()}
    named = parts_at if said.named is None else parts_at.keys() & said.named
    return sum(parts_at.keys().isdisjoint(part) for v in named for part in parts_at[v]) > 3


def _point_met_twice(said: _Said) -> bool:
    faces = (face for graph in said.embeddings for face in _inner_faces(graph))
    return any(said.may_name(v) and face.count(v) > 1 for face in faces for v in face)


def _inner_tile_lacks_sides(said: _Said) -> bool:
    degree = 1 if "has only 1 neighbour" in said.words else 2
    tiles = {v for v in said.around if said.may_name(v) and len(said.around[v]) == degree}
    return bool(tiles) and any(not tiles <= set(graph.outer) for graph in said.embeddings)


def _too_many_flat_angles(said: _Said) -> bool:
    """A tile needs a flat angle for each side past its third, and an inner face gives one."""
    degree, named = {v: len(around) for v, around in said.around.items()}, said.named
    if (figures := _NEEDS.search(said.words)) is None:
        return any(
            set(named or ()) in (set(), set(graph.outer)) and not said.has_marking(graph, ())
            for graph in said.embeddings
        )
    needed, points = map(int, figures.groups())
    if "with at least" in said.words:
        border, total = max(3, sum(max(0, 3 - d) for d in degree.values())), sum(degree.values())
        true = total + border - 3 * len(degree), total // 2 - len(degree) + 1
        return f"at least {border} " in said.words and (needed, points) == true and needed > points

    def figures_are_true(graph: PlaneGraph, tiles: tuple[Vertex, ...]) -> bool:
        beside = sum(not set(face).isdisjoint(tiles) for face in _inner_faces(graph))
        least = sum(max(0, degree[v] - 3) for v in tiles)
        # What the border adds to the need is the solver's optimum, which is not worked out again.
        return ("best way" in said.words or needed == least) and points == beside

    return needed > points and any(
        (named is None or figures_are_true(graph, named)) and not said.has_marking(graph, ())
        for graph in said.embeddings
    )


def _unstretchable(said: _Said) -> bool:
    """There are markings. Where one region is blamed for all, none gives it three corners."""
    blamed = said.named if "the paths around these tiles" in said.words else None
    marked = (graph for graph in said.embeddings if said.has_marking(graph, ()))
    return said.named != () and any(not (blamed and said.has_marking(g, blamed)) for g in marked)


def _enclosed(said: _Said) -> bool:
    """In every embedding one or two vertices cut off a part, and it or they are not outside."""
    cuts = said.separators(1) | said.separators(2)
    involved = {v for cut in cuts for v in cut}
    return (
        said.named != ()
        and all(v in involved or len(said.around[v]) == 2 for v in said.named or ())
        and all(
            any(
                not set(cut) <= set(graph.outer) or any(map(set(graph.outer).isdisjoint, parts))
                for cut, parts in cuts.items()
            )
            for graph in said.embeddings
        )
    )


def _inner_faces(graph: PlaneGraph) -> list[tuple[Vertex, ...]]:
    return [face for face in faces_of(graph.rotation) if not is_same_walk(face, graph.outer)]


_CAUSES: list[tuple[re.Pattern[str], Callable[[_Said], bool]]] = [
    (re.compile(words), test)
    for words, test in (
        ("have one neighbour each", _four_leaves),
        ("too few corners(?!: tiles)", _four_end_blocks),
        ("no simple cycle|an inner face meets", _point_met_twice),
        ("too few sides|but a triangle has three sides", _inner_tile_lacks_sides),
        ("too many flat angles", _too_many_flat_angles),
        ("can(not)? be stretched", _unstretchable),
        ("two triangles cannot enclose", _enclosed),
    )
]
