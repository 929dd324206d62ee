"""`planecheck draw`: straight-line drawings and rectangular duals."""

from __future__ import annotations

from collections.abc import Callable
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from planecheck.cli.options import File, Output, SourceFormat

if TYPE_CHECKING:
    from planemap.drawing.rectangular import RectangularDual
    from planemap.drawing.result import Drawing
    from planemap.formats.document import Document
    from planemap.transversal.structure import Structure


class Method(StrEnum):
    AUTO = "auto"
    TRANSVERSAL = "transversal"
    COMPACT = "compact"
    TIGHT = "tight"
    QUADRANGULATION = "quadrangulation"
    TREE = "tree"
    SCHNYDER = "schnyder"
    FARY = "fary"
    RECTANGULAR = "rectangular"


# What an earlier command wrote, and would contradict or hide the new drawing.
_STALE_KEYS = (
    *("positions", "rectangles", "triangles", "reason", "lattice", "witness", "kuratowski"),
    *("method", "width", "height"),
)


def draw(
    file: File = "-",
    method: Annotated[
        Method, typer.Option(help="auto draws every planar graph, on the smallest grid it finds.")
    ] = Method.AUTO,
    outer: Annotated[
        str | None,
        typer.Option(
            metavar="A,B,C",
            help='The outer face, clockwise. Put a name that holds a comma in "double quotes".',
        ),
    ] = None,
    source_format: SourceFormat = None,
    output: Output = None,
) -> None:
    """Draw each planar graph with straight edges on a small grid, keeping its embedding."""
    from planecheck.cli.stream import Answer, answer_each
    from planemap.errors import NotPlanarError

    def answer(document: Document) -> list[Answer]:
        try:
            drawn = _drawn(document if outer is None else _with_outer(document, outer), method)
        except NotPlanarError as error:
            edges = ", ".join(f"{u!r}–{v!r}" for u, v in error.kuratowski)
            raise NotPlanarError(f"{error}. Its edges: {edges}", error.kuratowski) from None
        grid = " × ".join(str(drawn.fields[key]) for key in ("width", "height"))
        return [Answer(drawn, note=f"{drawn.fields['method']}, on a grid of {grid}")]

    answer_each(file, source_format, output, answer)


def _with_outer(document: Document, text: str) -> Document:
    import csv

    from planemap.errors import InputError

    try:
        walk = next(csv.reader([text], skipinitialspace=True, strict=True), [])
    except csv.Error as error:
        raise InputError(f"--outer {text!r} is no list of names: {error}") from None
    if not walk:
        raise InputError("--outer names no vertex")
    # A structure belongs to its outer face.
    changed = document if document.outer() == tuple(walk) else document.without("structure")
    changed = changed.updated(outer=walk)
    changed.notes = document.notes
    return changed


def _drawn(document: Document, method: Method) -> Document:
    from planemap.drawing.result import Drawing

    result = _result(document, method)
    fields: dict[str, object] = {"rotation": result.graph.rotation, "outer": result.graph.outer}
    if result.structure is not None:
        fields["structure"] = result.structure
    fields |= {"method": method.value, "width": result.width, "height": result.height}
    if isinstance(result, Drawing):
        fields |= {"method": result.method, "positions": result.positions}
    else:
        fields["rectangles"] = result.rectangles
    return document.without(*_STALE_KEYS).updated(**fields)


def _result(document: Document, method: Method) -> Drawing | RectangularDual:
    from planemap.drawing import methods, rectangular, transversal
    from planemap.transversal.irreducible import why_not_irreducible
    from planemap.transversal.minimal import minimal_structure

    from_structure: dict[Method, Callable[[Structure], Drawing | RectangularDual]] = {
        Method.AUTO: transversal.tight_drawing,
        Method.TRANSVERSAL: transversal.transversal_drawing,
        Method.COMPACT: transversal.compact_drawing,
        Method.TIGHT: transversal.tight_drawing,
        Method.RECTANGULAR: rectangular.rectangular_dual,
    }
    graph = document.graph()
    if document.fields.get("structure") is not None and method in from_structure:
        from planecheck.families.transversal import structure_in

        return from_structure[method](structure_in(document))
    # Edges alone do not tell a triangulation from its mirror image, which has other structures.
    is_free = not graph.outer_is_fixed and document.fields.get("rotation") is None
    if is_free and method in from_structure and why_not_irreducible(graph) is None:
        judge = "auto" if method is Method.AUTO else "tight"
        drawings = (methods.draw(each, judge) for each in (graph, graph.mirrored()))
        graph = min(drawings, key=methods.grid_size).graph
    if method is Method.RECTANGULAR:
        return rectangular.rectangular_dual(minimal_structure(graph))
    return methods.draw(graph, method.value)
