"""Faults in the polygon algorithms, and in the definitions that judge them."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "polygon-simplicity-lets-a-point-touch-an-edge",
        module="planemap.polygons.simplicity",
        old="    return Survey(contact, steps)",
        new="    return Survey(contact if len(contact) == 4 else (), steps)",
        refuted_by=("polygon.simple",),
    ),
    Fault(
        "polygon-sweep-cuts-off-flat-angles",
        module="planemap.polygons.sweep",
        old="points[v]) > 0",
        new="points[v]) >= 0",
        refuted_by=("polygon.sweep",),
    ),
    Fault(
        "polygon-sweep-splits-on-the-wrong-side",
        module="planemap.polygons.sweep",
        old="if old.side == _FLOOR",
        new="if old.side == _CEILING",
        refuted_by=("polygon.sweep",),
    ),
    Fault(
        "polygon-rule-takes-the-leftmost-vertex",
        module="planemap.polygons.diagonal_rule",
        old="as_printed: bool = False",
        new="as_printed: bool = True",
        refuted_by=("polygon.diagonal-rule",),
    ),
    Fault(
        "polygon-model-lets-diagonals-touch-corners",
        module="planecheck.subjects.polygons.models.visibility",
        old="touched == 2",
        new="touched >= 2",
        refuted_by=("polygon.counts",),
    ),
    Fault(
        "polygon-closing-edge-is-forgotten",
        module="planemap.polygons.triangulation",
        old="if i == same)",
        new="if i == same > 0)",
        refuted_by=("polygon.counts", "polygon.ears"),
    ),
    Fault(
        "polygon-dual-tree-counts-from-one",
        module="planemap.polygons.triangulation",
        old="enumerate(self.triangles)",
        new="enumerate(self.triangles, 1)",
        refuted_by=("polygon.dual-tree",),
    ),
    Fault(
        "polygon-balance-is-off-by-one",
        module="planemap.polygons.triangulation",
        old="rank[ends[0]])",
        new="rank[ends[0]] - 1)",
        refuted_by=("polygon.balanced-diagonal",),
    ),
    Fault(
        "polygon-flat-angle-counts-as-reflex",
        module="planemap.polygons.polygon",
        old="(area > 0) - (area < 0)",
        new="1 if area > 0 else -1",
        refuted_by=("polygon.convex",),
    ),
    Fault(
        "polygon-kernel-takes-the-wrong-side-of-a-wall",
        module="planemap.polygons.visibility_kernel",
        old="a[0] == b[0] and a[1] > b[1]",
        new="a[0] == b[0] and a[1] < b[1]",
        refuted_by=("polygon.kernel", "polygon.pentagon", "polygon.empty-kernel"),
    ),
]
