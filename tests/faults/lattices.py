"""Faults in counting, in sampling, and in the searches for small grids."""

from faults.harness import Fault

COUNTING = "planemap.transversal.counting"

FAULTS = [
    Fault(
        "ways-are-not-added-up",
        COUNTING,
        "table[first + key] += first_ways * ways",
        "table[first + key] = first_ways * ways",
        ("counting.number", "counting.ranks"),
    ),
    Fault(
        "the-last-rank-is-never-drawn",
        COUNTING,
        "random.randrange(self.count)",
        "random.randrange(max(self.count - 1, 1))",
        ("counting.uniform",),
    ),
    Fault(
        "the-seed-is-not-used",
        COUNTING,
        "Random(seed)",
        "Random()",
        ("counting.sample",),
    ),
    Fault(
        "a-stale-cycle-is-flipped",
        "planemap.drawing.flip_search",
        " and self._still_alternates(inside, turn)",
        "",
        ("smallest.flips",),
    ),
    Fault(
        "the-solver-keeps-its-first-structure",
        "planecheck.subjects.drawings.models.least_tight_grid",
        "model.minimize(area)",
        "model.maximize(area)",
        ("smallest.lattice",),
    ),
    Fault(
        "narrow-boxes-are-not-tried",
        "planecheck.subjects.drawings.models.least_grid",
        "too_narrow.get(height, -1)",
        "too_narrow.get(height, 99)",
        ("smallest.drawing",),
    ),
    Fault(
        "no-tile-may-have-the-least-area",
        "planecheck.subjects.tilings.models.least_grid",
        "self.add(products[0] < products[1])",
        "self.add(products[0] + 1 < products[1])",
        ("smallest.tiling",),
    ),
]
