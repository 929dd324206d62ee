"""Solving difference constraints that have no cycle, by longest paths in linear time."""

import numpy as np

from planemap.kernels import Ints, Longs, kernel


@kernel
def least_solution(count: int, lower: Ints, upper: Ints, gap: Longs) -> Longs:
    """Return the least values, from 0, of `count` variables that meet the constraints.

    Constraint i demands `value[upper[i]] >= value[lower[i]] + gap[i]`. The constraints must form
    no cycle. A variable is settled once all constraints that bound it from below have been applied.
    """
    bounds_to_come = np.full(count, 0, np.int32)
    # The constraints with the same lower variable form a linked list, which ends with -1.
    first_constraint = np.full(count, -1, np.int32)
    next_constraint = np.full(len(lower), -1, np.int32)
    for i in range(len(lower)):
        bounds_to_come[upper[i]] += 1
        next_constraint[i] = first_constraint[lower[i]]
        first_constraint[lower[i]] = i

    settled = np.full(count, 0, np.int32)  # a stack of those whose constraints are yet to apply
    waiting = 0
    for variable in range(count):
        if bounds_to_come[variable] == 0:
            settled[waiting] = variable
            waiting += 1

    value = np.full(count, 0, np.int64)
    while waiting:
        waiting -= 1
        variable = settled[waiting]
        i = first_constraint[variable]
        while i >= 0:
            above = upper[i]
            value[above] = max(value[above], value[variable] + gap[i])
            bounds_to_come[above] -= 1
            if bounds_to_come[above] == 0:
                settled[waiting] = above
                waiting += 1
            i = next_constraint[i]
    return value
