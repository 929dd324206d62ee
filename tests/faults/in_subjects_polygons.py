"""Faults to plant in `planecheck.subjects.polygons`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "segments-never-share-a-point",
        module="planecheck.subjects.polygons.families.placed_graphs",
        old="combinations_with_replacement(GRID, size)",
        new="combinations(GRID, size)",
        refuted_by=("family.segments",),
    ),
    Fault(
        "rings-and-segments-keep-off-one-axis",
        module="planecheck.subjects.polygons.families.rings_and_segments",
        old="points) and any(y == 0",
        new="points) or any(y == 0",
        refuted_by=("family.rings", "family.segment-sets"),
    ),
    Fault(
        "segments-that-share-only-an-x-are-never-tried",
        module="planecheck.subjects.polygons.models.meetings",
        old="right_x[i] >= c[0]",
        new="right_x[i] > c[0]",
        refuted_by=("checker.meetings", "checker.rings"),
    ),
    Fault(
        "polygon-model-lets-diagonals-touch-corners",
        module="planecheck.subjects.polygons.models.visibility",
        old="touched == 2",
        new="touched >= 2",
        refuted_by=("polygon.counts",),
    ),
]
