"""Faults to plant in `planemap.polygons`."""

from faults.harness import Fault

FAULTS = [
    Fault(
        "polygon-rule-takes-the-leftmost-vertex",
        module="planemap.polygons.diagonal_rule",
        old="as_printed: bool = False",
        new="as_printed: bool = True",
        refuted_by=("polygon.diagonal-rule",),
    ),
    Fault(
        "polygon-flat-angle-counts-as-reflex",
        module="planemap.polygons.polygon",
        old="min(turns) < 0",
        new="min(turns) <= 0",
        refuted_by=("polygon.convex",),
    ),
    Fault(
        "the-triangulator-rounds-its-points",
        module="planemap.polygons.polygon",
        old="return scaled_to_integers(self.points)",
        new="return scaled_to_integers([(round(x, 6), round(y, 6)) for x, y in self.points])",
        refuted_by=("polygon.floats",),
    ),
    Fault(
        "a-hole-may-lie-anywhere",
        module="planemap.polygons.simplicity",
        old="if v in leftmost and below not in floors:",
        new="if v in leftmost and below == lower:",
        refuted_by=["polygon.hole-placement"],
    ),
    Fault(
        "polygon-simplicity-lets-a-point-touch-an-edge",
        module="planemap.polygons.simplicity",
        old="Survey(defect, steps)",
        new="Survey(defect if isinstance(defect, Crossing | RepeatedPoint) else None, steps)",
        refuted_by=("polygon.simple",),
    ),
    Fault(
        "a-corner-may-lie-on-an-edge",
        module="planemap.polygons.simplicity",
        old="start_side * end_side > 0",
        new="start_side * end_side >= 0",
        refuted_by=("polygon.rings",),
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
        "a-3-cycle-around-a-hole-is-a-triangle",
        module="planemap.polygons.triangulation",
        old="tips[first_left - 1 : first_left + 1]",
        new="tips",
        refuted_by=["polygon.holes"],
    ),
    Fault(
        "polygon-closing-edge-is-forgotten",
        module="planemap.polygons.triangulation",
        old="if i == next_i)",
        new="if i == next_i > 0)",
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
        old="place[j] - place[i]",
        new="place[j] - place[i] - 1",
        refuted_by=("polygon.balanced-diagonal",),
    ),
    Fault(
        "the-notes-method-is-the-sweep",
        module="planemap.polygons.triangulation",
        old='"notes": rule_diagonals',
        new='"notes": sweep_diagonals',
        refuted_by=("polygon.diagonal-rule",),
    ),
    Fault(
        "polygon-kernel-takes-the-wrong-side-of-a-wall",
        module="planemap.polygons.visibility_kernel",
        old="x == next_x and y > next_y",
        new="x == next_x and y < next_y",
        refuted_by=("polygon.kernel", "polygon.pentagon", "polygon.empty-kernel"),
    ),
]
