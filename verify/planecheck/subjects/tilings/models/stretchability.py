"""The subset condition for stretching a path covering, as a CP-SAT model.

De Fraysseix and Ossona de Mendez, "Barycentric Systems and Stretchability", as Theorem 1 of
Kobourov, Mondal and Nishat, "Touching Triangle Representation for 3-Connected Planar Graphs": a
covering is stretchable if and only if every set of two or more paths has three free vertices. A
vertex is free if it lies on the outer face of those paths, and is internal to none of them.
"""

from collections import defaultdict
from itertools import compress

from planecheck.solvers.cp_sat import SEARCH_ONLY, UNLIMITED, Limits, solve
from planecheck.solvers.formula import Formula
from planecheck.subjects.tilings.models.skeleton import OUTSIDE, MarkedSkeleton, Path


def unstretchable_paths(skeleton: MarkedSkeleton, *, limits: Limits = UNLIMITED) -> list[Path]:
    """Return paths that show that the marking cannot be stretched, or none if it can.

    They are two or more paths with fewer than three free vertices, or one that runs into itself.
    """
    paths = skeleton.paths
    for path in paths:
        if not path.is_simple:
            return [path]
    solver = solve(_few_free_vertices(skeleton).model(), limits, **SEARCH_ONLY)
    if solver is None:
        return []
    return list(compress(paths, solver.response_proto.solution))


def _few_free_vertices(skeleton: MarkedSkeleton) -> Formula:
    """State that two or more paths are chosen, which have at most two free vertices.

    Variable i chooses path i. The clauses only force faces to be outer and vertices to be free.
    The solver gains nothing by making more of them so than it must.
    """
    paths = skeleton.paths
    formula = Formula(len(paths))
    chosen = range(len(paths))
    formula.between(2, len(paths), chosen)

    # The outer face of the chosen paths spreads from the outside, across each edge of another path.
    faces = range(OUTSIDE, skeleton.graph.vertex_count)
    is_outer = {face: formula.new_variable() for face in faces}
    formula.any_of(is_outer[OUTSIDE])
    faces_at: dict[int, set[int]] = defaultdict(set)
    ending_at: dict[int, list[int]] = defaultdict(list)
    passing_through: dict[int, list[int]] = defaultdict(list)
    for path, is_chosen in zip(paths, chosen, strict=True):
        for start, end, left, right in path.edges:
            formula.any_of(is_chosen, ~is_outer[left], is_outer[right])
            formula.any_of(is_chosen, ~is_outer[right], is_outer[left])
            faces_at[start] |= {left, right}
            faces_at[end] |= {left, right}
        for point in path.ends:
            ending_at[point].append(is_chosen)
        for point in path.inner:
            passing_through[point].append(is_chosen)

    # The end of a chosen path is free if it is on that face, and no chosen path passes through it.
    free = []
    for point, ending in ending_at.items():
        is_free, on_outer_face = formula.new_variables(2)
        for face in sorted(faces_at[point]):
            formula.any_of(~is_outer[face], on_outer_face)
        for is_chosen in ending:
            formula.any_of(~is_chosen, ~on_outer_face, *passing_through[point], is_free)
        free.append(is_free)
    formula.between(0, 2, free)
    return formula
