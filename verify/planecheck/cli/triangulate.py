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
    """Cut simple polygons, with or without holes, into triangles, and write their diagonals."""
    from planecheck.cli.stream import Answer, answer_each
    from planecheck.operations.triangulate import with_diagonals
    from planemap.formats.document import Document

    def answer(document: Document) -> Iterator[Answer]:
        yield Answer(with_diagonals(document, method.value, details=details))

    answer_each(file, source_format, output, answer, polygons=True)
