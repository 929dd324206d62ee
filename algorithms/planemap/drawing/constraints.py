"""The least integers that keep given distances."""

import numpy as np

from planemap.kernels import Ints, Longs, kernel


@kernel
def least_solution(count: int, lower: Ints, upper: Ints, gap: Longs) -> Longs:
    """The least values from 0 with `value[upper] >= value[lower] + gap`. No cycle may occur."""
    unsettled = np.full(count, 0, np.int32)
    first = np.full(count, -1, np.int32)
    following = np.full(len(lower), -1, np.int32)
    for i in range(len(lower)):
        unsettled[upper[i]] += 1
        following[i], first[lower[i]] = first[lower[i]], i
    value = np.full(count, 0, np.int64)
    settled = np.full(count, 0, np.int32)
    waiting = 0
    for v in range(count):
        if unsettled[v] == 0:
            settled[waiting] = v
            waiting += 1
    while waiting:
        waiting -= 1
        i = first[settled[waiting]]
        while i >= 0:
            value[upper[i]] = max(value[upper[i]], value[lower[i]] + gap[i])
            unsettled[upper[i]] -= 1
            if unsettled[upper[i]] == 0:
                settled[waiting] = upper[i]
                waiting += 1
            i = following[i]
    return value
