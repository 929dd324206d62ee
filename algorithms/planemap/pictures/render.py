"""Pictures of documents and results."""

from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.document import Document
from planemap.formats.results import document_of
from planemap.graph.plane_graph import PlaneGraph
from planemap.pictures import content
from planemap.pictures.content import Fields
from planemap.pictures.drawings import drawing_scene, polygon_scene, segments_scene
from planemap.pictures.hasse import has_cards, hasse_scene
from planemap.pictures.layout import laid_out
from planemap.pictures.lettering import Repertoire, everything, legible
from planemap.pictures.regions import region_scene
from planemap.pictures.scene import ALARM, GREY, Scene
from planemap.pictures.svg import paint_svg

KINDS = ("svg", "png", "pdf", "tex")

_ANSWERS = ("positions", "rectangles", "triangles")
_LONGEST_CAPTION = 600
_MOST_VERTICES_IN_A_NOTEBOOK = 5000


def render(document: Document, kind: str) -> bytes:
    """A picture of what the document holds, right or wrong, with its witness highlighted.

    Of `positions`, `rectangles` and `triangles` it shows the last, which is the newest.

    >>> render(Document({"polygon": [[0, 0], [2, 0], [1, 1]]}), "svg")[:4]
    b'<svg'
    """
    if kind == "svg":
        return paint_svg(scene_of(document, everything)).encode()
    if kind == "tex":
        from planemap.pictures.tikz import paint_tikz

        return paint_tikz(scene_of(document, everything)).encode()
    if kind not in KINDS:
        raise InputError(
            f"there is no picture format {brief(kind)}; choose from {', '.join(KINDS)}"
        )
    from planemap.pictures.canvas import paint_canvas
    from planemap.pictures.fonts import has_glyph

    return paint_canvas(scene_of(document, has_glyph), kind)


def scene_of(document: Document, repertoire: Repertoire) -> Scene:
    fields: Fields = document.fields
    answers = [key for key in fields if key in _ANSWERS and isinstance(fields[key], dict)]
    if isinstance(lattice := fields.get("lattice"), dict):
        structures = lattice.get("structures") or []
        is_straight = "positions" in answers and not fields.get("routes")
        if not is_straight and has_cards(structures, content.vertices_of(fields)):
            fields = laid_out(document.updated(structure=structures[0]))
        scene = hasse_scene(fields)
    elif fields.get("polygon") is not None:
        scene = polygon_scene(fields, repertoire)
    elif fields.get("segments") is not None and not content.vertices_of(fields):
        scene = segments_scene(fields, repertoire)
    elif answers and answers[-1] != "positions":
        scene = region_scene(fields, answers[-1], repertoire)
    else:
        fields = fields if answers else laid_out(document)
        scene = drawing_scene(fields, repertoire)

    reason = fields.get("reason") if fields.get("triangles", ()) is None else None
    message = content.highlight_of(fields).message or content.as_text(reason or "")
    for text, colour in (message, ALARM), (" ".join(scene.remarks), GREY):
        if text.strip():
            scene.caption(legible(" ".join(text.split()), repertoire, _LONGEST_CAPTION), colour)
    return scene


def notebook_svg(result: Any) -> str:
    """What Jupyter shows of a graph, a structure, a drawing, a dual, a tiling or a polygon."""
    graph = result if isinstance(result, PlaneGraph) else getattr(result, "graph", None)
    polygon = getattr(result, "polygon", result)
    size = len(polygon) if graph is None else graph.vertex_count
    if size > _MOST_VERTICES_IN_A_NOTEBOOK:
        # Megabytes of picture would stall the notebook, and be saved with it.
        scene = Scene(title="No picture")
        scene.caption(f"{size:,} vertices are too many to show here; write a file instead.", GREY)
        return paint_svg(scene)
    return render(document_of(result), "svg").decode()
