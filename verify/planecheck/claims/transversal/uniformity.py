"""Pearson's χ² test, for the claims that a sampler is uniform."""

from collections.abc import Sequence


def chi_square(counts: Sequence[int], expected: int) -> tuple[float, float]:
    """Return the statistic, and the chance that a uniform sampler gives a larger one."""
    from scipy.special import chdtrc

    statistic = sum((count - expected) ** 2 for count in counts) / expected
    return statistic, chdtrc(len(counts) - 1, statistic)
