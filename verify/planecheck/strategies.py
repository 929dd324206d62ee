"""Hypothesis strategies for the families. Sizes are those of `planecheck enumerate`.

>>> from hypothesis import find
>>> find(irreducible_triangulations(), lambda graph: graph.vertex_count > 6).vertex_count
7

Those built from ternary trees shrink node by node. The others shrink to a smaller size.
"""

import functools
from random import Random
from typing import TYPE_CHECKING, Any

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from planecheck.core.registry import family_named
from planemap.generate.triangulations import is_undecomposable, with_outer_diagonal
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.closure import closure
from planemap.transversal.lattice import flips_up
from planemap.transversal.structure import Structure
from planemap.transversal.trees import LEAF, NODE, TernaryTree

if TYPE_CHECKING:
    from planemap.exact import Point
    from planemap.tilings.tiling import Tiling

__all__ = [
    "cubic_graphs",
    "four_connected_triangulations",
    "irreducible_triangulations",
    "plane_graphs",
    "polygons",
    "polyhedra",
    "quadrangulations",
    "ternary_trees",
    "tilings",
    "transversal_structures",
]

# A size with no more members than this is listed, so that shrinking can try each.
_FEW = 300
_CHOICE = st.integers(0, 2**16)


def ternary_trees(*, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[TernaryTree]:
    """Rooted ternary trees, by their number of nodes."""
    _require_sizes(min_size, max_size, 1)
    return st.lists(_CHOICE, min_size=min_size - 1, max_size=max_size - 1).map(_sprouted)


def irreducible_triangulations(
    *, min_size: int = 1, max_size: int = 30
) -> st.SearchStrategy[PlaneGraph]:
    """Irreducible triangulations of the 4-gon, by their number of inner vertices."""
    return _minimal_structures(min_size, max_size).map(lambda structure: structure.graph)


def transversal_structures(
    *, min_size: int = 1, max_size: int = 30
) -> st.SearchStrategy[Structure]:
    """Transversal structures, by their number of inner vertices. They shrink to the minimum."""
    return st.builds(_flipped, _minimal_structures(min_size, max_size), st.lists(_CHOICE))


def four_connected_triangulations(
    *, min_size: int = 6, max_size: int = 30
) -> st.SearchStrategy[PlaneGraph]:
    """4-connected triangulations, by their number of vertices."""
    _require_sizes(min_size, max_size, 6)
    graphs = irreducible_triangulations(min_size=min_size - 4, max_size=max_size - 4)
    return graphs.filter(is_undecomposable).map(with_outer_diagonal)


def quadrangulations(*, min_size: int = 5, max_size: int = 30) -> st.SearchStrategy[PlaneGraph]:
    """Simple quadrangulations, by their number of vertices."""
    return _members("quadrangulations", min_size, max_size)


def cubic_graphs(*, min_size: int = 4, max_size: int = 30) -> st.SearchStrategy[PlaneGraph]:
    """3-connected cubic plane graphs, by their number of vertices."""
    return _members("cubic", min_size, max_size)


def polyhedra(*, min_size: int = 4, max_size: int = 30) -> st.SearchStrategy[PlaneGraph]:
    """3-connected plane graphs, by their number of vertices."""
    return _members("polyhedra", min_size, max_size)


def plane_graphs(*, min_size: int = 1, max_size: int = 30) -> st.SearchStrategy[PlaneGraph]:
    """Connected plane graphs, by their number of vertices."""
    return _members("plane", min_size, max_size)


def tilings(*, min_size: int = 2, max_size: int = 12) -> "st.SearchStrategy[Tiling]":
    """Tilings of a triangle, by their number of tiles."""
    return _members("tilings", min_size, max_size)


def polygons(*, min_size: int = 3, max_size: int = 30) -> "st.SearchStrategy[list[Point]]":
    """Simple polygons, as lists of lattice points."""
    return _members("polygons", min_size, max_size).map(lambda polygon: list(polygon.points))


def _require_sizes(min_size: int, max_size: int, least: int) -> None:
    for name, value, floor in ("min_size", min_size, least), ("max_size", max_size, min_size):
        if not isinstance(value, int) or value < floor:
            raise InvalidArgument(f"{name}={value!r} must be an integer, at least {floor}")


def _sprouted(choices: list[int]) -> TernaryTree:
    """Each choice turns one leaf into a node."""
    sprout = bytes([NODE, LEAF, LEAF, LEAF])
    word = sprout
    for choice in choices:
        leaves = [i for i, letter in enumerate(word) if letter == LEAF]
        leaf = leaves[choice % len(leaves)]
        word = word[:leaf] + sprout + word[leaf + 1 :]
    return TernaryTree(word)


def _minimal_structures(min_size: int, max_size: int) -> st.SearchStrategy[Structure]:
    return st.builds(
        closure, ternary_trees(min_size=min_size, max_size=max_size), st.integers(0, 3)
    )


def _flipped(structure: Structure, choices: list[int]) -> Structure:
    for choice in choices:
        above = [flip.result for flip in flips_up(structure)] or [structure]
        structure = above[choice % len(above)]
    return structure


def _members(name: str, min_size: int, max_size: int) -> st.SearchStrategy[Any]:
    family = family_named(name)
    _require_sizes(min_size, max_size, family.min_size)
    sizes = [size for size in range(min_size, max_size + 1) if family.estimate(size)]
    if not sizes:
        raise InvalidArgument(
            f"{name} has no member from min_size={min_size} to max_size={max_size}"
        )

    def member(size: int, choice: int) -> Any:
        if family.sample is None or family.estimate(size) <= _FEW:
            listed = _listed(name, size)
            return listed[choice % len(listed)]
        return family.sample(size, Random(choice))

    return st.builds(member, st.sampled_from(sizes), _CHOICE)


@functools.cache
def _listed(name: str, size: int) -> list[Any]:
    return list(family_named(name).instances(size, 0, 1))
