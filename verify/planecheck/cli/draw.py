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
    *("positions", "rectangles", "method", "width", "height", "lattice"),
    *("triangles", "tiled_by", "reason", "verdict", "witness"),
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
            drawn = _drawn(_with_outer(document, outer), method)
        except NotPlanarError as error:
            edges = ", ".join(f"{u!r}–{v!r}" for u, v in error.kuratowski)
            raise NotPlanarError(f"{error}. Its edges: {edges}", error.kuratowski) from None
        grid = " × ".join(str(drawn.fields[key]) for key in ("width", "height"))
        return [Answer(drawn, note=f"{drawn.fields['method']}, on a grid of {grid}")]

    answer_each(file, source_format, output, answer)


def _with_outer(document: Document, option: str | None) -> Document:
    """The document with the outer face of `--outer`, or else its own or that of its structure."""
    own = document.outer() or _poles(document)
    walk = own if option is None else _names_in(option)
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


def _names_in(option: str) -> tuple[str, ...]:
    import csv

    from planemap.errors import InputError

    try:
        walk = next(csv.reader([option], skipinitialspace=True, strict=True), [])
    except csv.Error as error:
        raise InputError(f"--outer {option!r} is no list of names: {error}") from None
    if not walk:
        raise InputError("--outer names no vertex")
    return tuple(walk)


def _drawn(document: Document, method: Method) -> Document:
    from planemap.drawing.result import Drawing

    result = _result(document, method)
    outer = document.outer() or result.graph.outer  # the graph forgets one that is a lone vertex
    fields: dict[str, object] = {"rotation": result.graph.rotation, "outer": outer}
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
