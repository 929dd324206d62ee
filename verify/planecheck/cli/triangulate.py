"""`planecheck triangulate`: the diagonals of a polygon."""

from collections.abc import Iterator
from enum import StrEnum
from typing import Annotated

import typer

from planecheck.cli.options import File, Output, SourceFormat


class Method(StrEnum):
    SWEEP = "sweep"
    NOTES = "notes"


def triangulate(
    file: File = "-",
    method: Annotated[
        Method,
        typer.Option(
            help="sweep takes O(n log n); notes, the rule that proves Theorem 4.1, O(n²)."
        ),
    ] = Method.SWEEP,
    details: Annotated[
        bool,
        typer.Option(
            "--details", help="Also write ears, dual_tree, balanced_diagonal, convex and kernel."
        ),
    ] = False,
    source_format: SourceFormat = None,
    output: Output = None,
) -> None:
    """Cut simple polygons into triangles, and write their diagonals."""
    from planecheck.cli.stream import Answer, answer_each
    from planemap.formats.document import Document
    from planemap.polygons.triangulation import triangulate_polygon

    def answer(document: Document) -> Iterator[Answer]:
        result = triangulate_polygon(document.polygon(), method=method)
        document = document.without("verdict", "witness").updated(diagonals=result.diagonals)
        if details or "dual_tree" in document:
            document = document.updated(
                ears=result.ears,
                # `triangles` is the key of tilings, so the nodes stand with their arcs.
                dual_tree={"nodes": result.triangles, "arcs": result.dual_tree},
                balanced_diagonal=result.balanced_diagonal,
                convex=result.polygon.is_convex,
                kernel=result.polygon.kernel,
            )
        yield Answer(document)

    answer_each(file, source_format, output, answer, polygons=True)
