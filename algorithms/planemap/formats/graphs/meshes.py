"""OBJ and OFF, and the graph of any mesh. Faces run counterclockwise, and give the rotation.

meshio and trimesh would not do: they round coordinates to floats, and the one takes only triangles
from OFF while the other cuts larger faces into triangles.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from planemap.errors import InputError, names
from planemap.exact import brief, exact_point
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.records import Fields, graph_from
from planemap.formats.tables.cells import Row
from planemap.graph.faces import Face, borders_of, oriented_alike, rotation_of, sides_of

OBJ_START = re.compile(
    r"((mtllib|usemtl|[ogs]|v[tn])\b.*+\n)*+v([ \t]++[-+.\deE]++){3}.*+"
    r"(\n(mtllib|usemtl|[ogsflp]|v[tnp]?)\b.*+)*+\Z"
)
OFF_START = re.compile(r"(ST)?C?N?OFF(?=\s*+(#.*+\s*+)?\d++[ \t]++\d)")
_OBJ_LOOKS = ("vt", "vn", "g", "o", "s", "mg", "mtllib", "usemtl")


@dataclass
class Mesh:
    """Vertices are numbers. Each face and edge has its place in the file."""

    first: int
    points: list[Sequence[Any]] = field(default_factory=list)
    faces: list[tuple[str, Sequence[Any]]] = field(default_factory=list)
    edges: list[tuple[str, Any, Any]] = field(default_factory=list)

    def fields(self, notes: list[str]) -> Fields:
        vertices = [str(self.first + i) for i in range(len(self.points))]
        if not (self.faces or self.edges):
            raise InputError("the mesh has no faces; is the file truncated?")
        sketch = Sketch(notes)
        for vertex, point in zip(vertices, self.points, strict=True):
            sketch.node(vertex, {"pos": list(point)})
        drawing = sketch.fields(vertices)
        edges = [(place, str(u), str(v)) for place, u, v in self.edges]
        if not self.faces:
            return graph_from(vertices, edges, notes) | drawing
        faces = self._faces(set(vertices), drawing.get("positions"), notes)
        borders = borders_of(faces)
        around = rotation_of([*faces, *borders])
        if len(around) - sum(map(len, around.values())) // 2 + len(faces) + len(borders) < 1:
            raise InputError("the mesh is neither a disk nor a sphere: it has a handle, as a torus")
        for place, u, v in edges:
            if v not in around.get(u, ()):
                raise InputError(f"{place}: the line {names((u, v))} is no side of a face")
        fields: Fields = {"rotation": {vertex: around.get(vertex, []) for vertex in vertices}}
        if len(borders) > 1 and drawing:
            points = drawing["positions"]
            borders = [min(borders, key=lambda walk: min(exact_point(points[v]) for v in walk))]
        if len(borders) > 1:
            notes.append(f"the mesh has {len(borders)} borders, and each counts as a face")
        elif borders:
            start = borders[0].index(min(borders[0], key=int))
            fields["outer"] = [*borders[0][start:], *borders[0][:start]]
        return fields | drawing

    def _faces(self, vertices: set[str], positions: Any, notes: list[str]) -> list[Face]:
        given: list[Face] = [list(map(str, face)) for _, face in self.faces]
        for (place, _), face in zip(self.faces, given, strict=True):
            if strangers := [vertex for vertex in face if vertex not in vertices]:
                raise InputError(f"{place}: the mesh has no vertex {strangers[0]}")
            if len(set(face)) < max(len(face), 3):
                raise InputError(f"{place}: a face needs three or more vertices, all different")
        faces = oriented_alike(given)
        if positions:
            points = {vertex: exact_point(point) for vertex, point in positions.items()}
            sides = ((points[u], points[v]) for face in faces for u, v in sides_of(face))
            if sum(a[0] * b[1] - a[1] * b[0] for a, b in sides) < 0:
                faces = [face[::-1] for face in faces]
        if count := sum(old != new for old, new in zip(given, faces, strict=True)):
            notes.append(f"{count} of {len(faces)} faces were reversed, to run counterclockwise")
        return faces


def obj_fields(text: str, notes: list[str]) -> Fields:
    mesh, passed_over = Mesh(1), set()
    for row in word_rows(text):
        keyword, *values = row.cells
        if keyword == "v":
            mesh.points.append(_point(row, values))
        elif keyword in ("f", "l"):
            numbers = (whole(row, value.partition("/")[0]) for value in values)
            path = [n if n >= 0 else len(mesh.points) + 1 + n for n in numbers]
            if keyword == "f":
                mesh.faces.append((row.place, path))
            else:
                mesh.edges += [(row.place, u, v) for u, v in pairwise(path)]
        elif keyword in _OBJ_LOOKS:
            passed_over.add(keyword)
        else:
            raise row.fault(f"OBJ's {brief(keyword)} is not read; give vertices and faces")
    if passed_over:
        notes.append(f"groups, normals and materials are passed over: {names(sorted(passed_over))}")
    return mesh.fields(notes)


def off_fields(text: str, notes: list[str]) -> Fields:
    counts, *rows = word_rows(re.sub(r"(?m)^[ \t]*(ST)?C?N?OFF", "", text, count=1)) or [Row(1, [])]
    if len(counts.cells) not in (2, 3):
        raise counts.fault("OFF starts with its numbers of vertices, faces and edges")
    points, faces = (whole(counts, cell) for cell in counts.cells[:2])
    if points + faces != len(rows) or min(points, faces) < 0:
        raise counts.fault(
            f"the OFF is truncated or miscounted: it has {len(rows)} rows "
            f"for {points} vertices and {faces} faces"
        )
    mesh = Mesh(0, [_point(row, row.cells) for row in rows[:points]])
    for row in rows[points:]:
        if not 0 <= (size := whole(row, row.cells[0])) < len(row.cells):
            raise row.fault(f"the face lacks some of its {size} vertices; is the file truncated?")
        mesh.faces.append((row.place, [whole(row, cell) for cell in row.cells[1 : size + 1]]))
    if any(len(row.cells) > int(row.cells[0]) + 1 for row in rows[points:]):
        notes.append("the colours of the faces are passed over")
    return mesh.fields(notes)


def word_rows(text: str, first_line: int = 1) -> list[Row]:
    """The lines that are no comments, as words. A backslash continues a line."""
    rows: list[Row] = []
    goes_on = False
    for number, line in enumerate(text.split("\n"), first_line):
        line = line.partition("#")[0].rstrip()
        if goes_on:
            rows[-1].cells.extend(line.removesuffix("\\").split())
        elif line.removesuffix("\\").strip():
            rows.append(Row(number, line.removesuffix("\\").split()))
        goes_on = bool(rows) and line.endswith("\\")
    return rows


def whole(row: Row, cell: str) -> int:
    if not re.fullmatch("-?[0-9]{1,18}", cell):
        raise row.fault(f"expected a whole number, but found {brief(cell)}")
    return int(cell)


def _point(row: Row, values: list[str]) -> list[str]:
    """Weights, normals and colours may follow the coordinates."""
    if len(values) < 2:
        raise row.fault("a coordinate is missing")
    return values[:3]
