"""Faults in what the judges of candidates rest on, and in the families that only roles use."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "segments-that-share-only-an-x-are-never-tried",
        module="planecheck.subjects.polygons.models.meetings",
        old="ends[i][1][0] >= ends[j][0][0]",
        new="ends[i][1][0] > ends[j][0][0]",
        refuted_by=("checker.meetings", "checker.rings"),
    ),
    Fault(
        "the-prism-passes-for-k33",
        module="planecheck.checkers.kuratowski",
        old=" and not has_triangle",
        new="",
        refuted_by=("checker.kuratowski",),
    ),
    Fault(
        "the-triangulator-rounds-its-points",
        module="planemap.polygons.polygon",
        old="return scaled(self.points)",
        new="return scaled([(round(x, 6), round(y, 6)) for x, y in self.points])",
        refuted_by=("polygon.floats",),
    ),
    Fault(
        "rings-and-segments-keep-off-one-axis",
        module="planecheck.subjects.polygons.families.rings_and_segments",
        old="not any(map(min",
        new="not all(map(min",
        refuted_by=("family.rings", "family.segment-sets"),
    ),
    Fault(
        "each-part-of-the-free-trees-is-the-first",
        module="planecheck.subjects.graphs.families.trees_and_triangulations",
        old="i % parts == part",
        new="i % parts == 0",
        refuted_by=("family.trees",),
    ),
]
