"""`draw`: a document with a straight-line drawing or a rectangular dual."""

from planecheck.operations import keys
from planemap.deadline import Deadline
from planemap.drawing import methods
from planemap.drawing.method_names import Method
from planemap.drawing.rectangular import RectangularDual
from planemap.drawing.result import Drawing
from planemap.errors import NotPlanarError
from planemap.formats.document import Document
from planemap.formats.packed import PackedPoints, PackedRotation


def drawn(
    document: Document,
    method: str,
    outer: tuple[str, ...] | None = None,
    *,
    solver_seconds: float | None = None,
) -> Document:
    """`outer` replaces the document's outer face. With time, the solver improves the drawing."""
    try:
        document = _with_outer(document, outer)
        result = _result(document, method)
        if solver_seconds is None:
            return _with_result(document, result, method)
        assert isinstance(result, Drawing)
        return _solved(document, result, solver_seconds)
    except NotPlanarError as error:
        edges = ", ".join(f"{u!r}–{v!r}" for u, v in error.kuratowski)
        raise NotPlanarError(f"{error}. Its edges: {edges}", error.kuratowski) from None


def _with_outer(document: Document, outer: tuple[str, ...] | None) -> Document:
    """The document with this outer face, or else its own or that of its structure."""
    own = document.outer() or _poles(document)
    walk = own if outer is None else outer
    if walk is None:
        return document
    # A structure belongs to its outer face.
    changed = (document if walk == own else document.without("structure")).updated(outer=walk)
    changed.notes = document.notes
    return changed


def _poles(document: Document) -> tuple[str, ...] | None:
    """S_r, S_b, N_r and N_b, if the document has a structure that shows them."""
    if document.fields.get("structure") is None:
        return None
    triples = document.structure()
    ends = [{t[end] for t in triples if t[2] == c} for end in (0, 1) for c in ("red", "blue")]
    poles = [ends[i] - ends[i ^ 2] for i in range(4)]
    return tuple(min(pole) for pole in poles) if all(len(pole) == 1 for pole in poles) else None


def _solved(document: Document, start: Drawing, seconds: float) -> Document:
    from planecheck.operations.questions import tiling_question
    from planecheck.subjects.drawings.engines import smallest_drawing

    keep = document.has("rotation") or tiling_question(document).plane is not None
    deadline = Deadline.after(seconds)
    drawing, proven = smallest_drawing(document.graph(), start, deadline, keep_rotation=keep)
    return _with_result(document, drawing, drawing.method).updated(proven=proven)


def _with_result(document: Document, result: Drawing | RectangularDual, method: str) -> Document:
    outer = document.outer() or result.graph.outer  # the graph forgets one that is a lone vertex
    fields: dict[str, object] = {"rotation": PackedRotation(result.graph.lists), "outer": outer}
    if result.structure is not None:
        fields["structure"] = result.structure
    fields |= {"method": method, "width": result.width, "height": result.height}
    if isinstance(result, Drawing):
        is_on_grid = not result.coordinates.dtype.hasobject
        points = PackedPoints(result.graph.vertices, result.coordinates) if is_on_grid else None
        fields |= {"method": result.method, "positions": points or result.positions}
    else:
        fields["rectangles"] = result.rectangles
    return keys.without_stale_keys(document, *keys.DRAWING, *keys.TILING, "lattice").updated(
        **fields
    )


def _result(document: Document, method: str) -> Drawing | RectangularDual:
    construction = methods.METHODS[method]
    graph = document.graph()
    if document.has("structure") and construction.from_structure is not None:
        from planecheck.subjects.transversal.documents import structure_in

        return construction.from_structure(structure_in(document))
    if not graph.outer_is_fixed and not document.has("rotation"):
        graph = methods.better_mirror_image(graph, method)
    if method == Method.RECTANGULAR:
        return construction.from_graph(graph)
    return methods.draw(graph, method)
