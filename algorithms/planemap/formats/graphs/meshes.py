"""OBJ and OFF, and the graph of any mesh. Faces run counterclockwise, and give the rotation.

meshio and trimesh would not do: they round coordinates to floats, and the one takes only triangles
from OFF while the other cuts larger faces into triangles.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from planemap.errors import InputError, names
from planemap.exact import brief, exact_point
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.records import Fields, PlacedEdge, graph_from
from planemap.formats.tables.cells import Row
from planemap.graph.faces import Face, borders_of, oriented_alike, rotation_of, sides_of

OBJ_START = re.compile(
    r"((mtllib|usemtl|[ogs]|v[tn])\b.*+\n)*+v([ \t]++[-+.\deE]++){3}.*+"
    r"(\n(mtllib|usemtl|[ogsflp]|v[tnp]?)\b.*+)*+\Z"
)
OFF_START = re.compile(r"(ST)?C?N?OFF(?=\s*+(#.*+\s*+)?\d++[ \t]++\d)")
_OFF_KEYWORD = re.compile(r"^[ \t]*(ST)?C?N?OFF", re.MULTILINE)
_OBJ_PASSED_OVER = ("vt", "vn", "g", "o", "s", "mg", "mtllib", "usemtl")


class _PlacedFace(NamedTuple):
    place: str
    vertices: Face


@dataclass
class Mesh:
    """The points, faces and edges that a reader has found. The points are numbered in order."""

    first_number: int
    points: list[Sequence[Any]] = field(default_factory=list)
    faces: list[_PlacedFace] = field(default_factory=list)
    edges: list[PlacedEdge] = field(default_factory=list)

    def add_face(self, place: str, numbers: Sequence[Any]) -> None:
        self.faces.append(_PlacedFace(place, [str(number) for number in numbers]))

    def add_edge(self, place: str, u: Any, v: Any) -> None:
        self.edges.append(PlacedEdge(place, str(u), str(v)))

    def fields(self, notes: list[str]) -> Fields:
        """Return the fields of the mesh's graph, with its drawing if all points have the same z."""
        if not (self.faces or self.edges):
            raise InputError("the mesh has no faces; is the file truncated?")
        vertices = [str(self.first_number + i) for i in range(len(self.points))]
        sketch = Sketch(notes)
        for vertex, point in zip(vertices, self.points, strict=True):
            sketch.add_node(vertex, {"pos": list(point)})
        drawing = sketch.fields(vertices)
        if not self.faces:
            return graph_from(vertices, self.edges, notes) | drawing

        positions = drawing.get("positions")
        faces = _counterclockwise(self._checked_faces(set(vertices)), positions, notes)
        borders = borders_of(faces)
        rotation = rotation_of([*faces, *borders])
        edge_count = sum(map(len, rotation.values())) // 2
        euler_characteristic = len(rotation) - edge_count + len(faces) + len(borders)
        if euler_characteristic < 1:
            raise InputError("the mesh is neither a disk nor a sphere: it has a handle, as a torus")
        for place, u, v in self.edges:
            if v not in rotation.get(u, ()):
                raise InputError(f"{place}: the line {names((u, v))} is no side of a face")
        fields: Fields = {"rotation": {vertex: rotation.get(vertex, []) for vertex in vertices}}
        if outer := _outer_face(borders, positions, notes):
            fields["outer"] = outer
        return fields | drawing

    def _checked_faces(self, vertices: set[str]) -> list[Face]:
        for place, face in self.faces:
            if unknown := [vertex for vertex in face if vertex not in vertices]:
                raise InputError(f"{place}: the mesh has no vertex {unknown[0]}")
            if len(face) < 3 or len(set(face)) < len(face):
                raise InputError(f"{place}: a face needs three or more vertices, all different")
        return [face.vertices for face in self.faces]


def _counterclockwise(given: list[Face], positions: Any, notes: list[str]) -> list[Face]:
    """Make all faces run the same way round, which is counterclockwise if they are drawn."""
    faces = oriented_alike(given)
    if positions:
        points = {vertex: exact_point(point) for vertex, point in positions.items()}
        sides = ((points[u], points[v]) for face in faces for u, v in sides_of(face))
        twice_the_area = sum(a[0] * b[1] - a[1] * b[0] for a, b in sides)
        if twice_the_area < 0:
            faces = [face[::-1] for face in faces]
    reversed_count = sum(old != new for old, new in zip(given, faces, strict=True))
    if reversed_count:
        notes.append(
            f"{reversed_count} of {len(faces)} faces were reversed, to run counterclockwise"
        )
    return faces


def _outer_face(borders: list[Face], positions: Any, notes: list[str]) -> Face | None:
    """Return the only border, or in a drawing the leftmost one, starting at its lowest number."""
    if not borders:
        return None
    if len(borders) == 1:
        outer = borders[0]
    elif positions:
        outer = min(borders, key=lambda border: min(exact_point(positions[v]) for v in border))
    else:
        notes.append(f"the mesh has {len(borders)} borders, and each counts as a face")
        return None
    start = outer.index(min(outer, key=int))
    return [*outer[start:], *outer[:start]]


def obj_fields(text: str, notes: list[str]) -> Fields:
    """Read the vertices (`v`), faces (`f`) and lines (`l`) of an OBJ file."""
    mesh = Mesh(first_number=1)
    passed_over = set()
    for row in word_rows(text):
        keyword, *values = row.cells
        if keyword == "v":
            mesh.points.append(_point(row, values))
        elif keyword == "f":
            mesh.add_face(row.place, _obj_vertices(row, len(mesh.points)))
        elif keyword == "l":
            for u, v in pairwise(_obj_vertices(row, len(mesh.points))):
                mesh.add_edge(row.place, u, v)
        elif keyword in _OBJ_PASSED_OVER:
            passed_over.add(keyword)
        else:
            raise row.fault(f"OBJ's {brief(keyword)} is not read; give vertices and faces")
    if passed_over:
        notes.append(f"groups, normals and materials are passed over: {names(sorted(passed_over))}")
    return mesh.fields(notes)


def _obj_vertices(row: Row, point_count: int) -> list[int]:
    """Read cells such as `7` or `7/2/5`. The number -1 is the latest point, -2 the one before."""
    numbers = [integer_in(row, cell.partition("/")[0]) for cell in row.cells[1:]]
    return [number if number >= 0 else point_count + 1 + number for number in numbers]


def off_fields(text: str, notes: list[str]) -> Fields:
    """Read an OFF file: a row of counts, a row for each point, and a row for each face."""
    rows = word_rows(_OFF_KEYWORD.sub("", text, count=1))
    counts = rows.pop(0) if rows else Row(1, [])
    if len(counts.cells) not in (2, 3):
        raise counts.fault("OFF starts with its numbers of vertices, faces and edges")
    point_count = integer_in(counts, counts.cells[0])
    face_count = integer_in(counts, counts.cells[1])
    if point_count + face_count != len(rows) or point_count < 0 or face_count < 0:
        raise counts.fault(
            f"the OFF is truncated or miscounted: it has {len(rows)} rows "
            f"for {point_count} vertices and {face_count} faces"
        )
    mesh = Mesh(first_number=0, points=[_point(row, row.cells) for row in rows[:point_count]])
    has_colours = False
    for row in rows[point_count:]:
        size = integer_in(row, row.cells[0])
        cells = row.cells[1:]
        if not 0 <= size <= len(cells):
            raise row.fault(f"the face lacks some of its {size} vertices; is the file truncated?")
        mesh.add_face(row.place, [integer_in(row, cell) for cell in cells[:size]])
        if len(cells) > size:
            has_colours = True
    if has_colours:
        notes.append("the colours of the faces are passed over")
    return mesh.fields(notes)


def word_rows(text: str, first_line: int = 1) -> list[Row]:
    """Split the lines into words, without comments. A backslash at its end continues a line."""
    rows: list[Row] = []
    is_continued = False
    for number, line in enumerate(text.split("\n"), first_line):
        line = line.partition("#")[0].rstrip()
        words = line.removesuffix("\\").split()
        if is_continued:
            rows[-1].cells.extend(words)
        elif words:
            rows.append(Row(number, words))
        is_continued = bool(rows) and line.endswith("\\")
    return rows


def integer_in(row: Row, cell: str) -> int:
    if not re.fullmatch("-?[0-9]{1,18}", cell):
        raise row.fault(f"expected a whole number, but found {brief(cell)}")
    return int(cell)


def _point(row: Row, values: list[str]) -> list[str]:
    """Return x, y and any z. Weights, normals and colours may follow them, and are dropped."""
    if len(values) < 2:
        raise row.fault("a coordinate is missing")
    return values[:3]
