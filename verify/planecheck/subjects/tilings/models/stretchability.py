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
    """Paths with fewer than three free vertices, or one that runs into itself. Else nothing."""
    paths = skeleton.paths
    if crooked := [path for path in paths if not path.is_simple]:
        return crooked[:1]
    formula = Formula(len(paths))
    chosen = range(len(paths))
    formula.between(2, len(paths), chosen)
    # The outer face of the chosen paths spreads across every other edge. The solver gains
    # nothing by spreading it further, nor by calling more vertices free than it must.
    is_outer = {f: formula.new_variable() for f in range(OUTSIDE, skeleton.graph.vertex_count)}
    formula.any_of(is_outer[OUTSIDE])
    faces_at: dict[int, set[int]] = defaultdict(set)
    ending_at: dict[int, list[int]] = defaultdict(list)
    passing: dict[int, list[int]] = defaultdict(list)
    for path, is_chosen in zip(paths, chosen, strict=True):
        for start, end, left, right in path.edges:
            formula.any_of(is_chosen, ~is_outer[left], is_outer[right])
            formula.any_of(is_chosen, ~is_outer[right], is_outer[left])
            faces_at[start] |= {left, right}
            faces_at[end] |= {left, right}
        for point in path.ends:
            ending_at[point].append(is_chosen)
        for point in path.inner:
            passing[point].append(is_chosen)
    free = []
    for point, ending in ending_at.items():
        is_free, on_outer_face = formula.new_variables(2)
        for face in sorted(faces_at[point]):
            formula.any_of(~is_outer[face], on_outer_face)
        for is_chosen in ending:
            formula.any_of(~is_chosen, ~on_outer_face, *passing[point], is_free)
        free.append(is_free)
    formula.between(0, 2, free)
    if (solver := solve(formula.model(), limits, **SEARCH_ONLY)) is None:
        return []
    return list(compress(paths, solver.response_proto.solution))
