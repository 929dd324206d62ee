"""`planecheck ttg`: a proper touching-triangle representation, or why none exists."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from math import isnan
from typing import TYPE_CHECKING, Annotated

import typer

from planecheck.cli.options import File, Output, SourceFormat

if TYPE_CHECKING:
    from planecheck.cli.stream import Answer
    from planecheck.verdict import Witness
    from planemap.formats.document import Document
    from planemap.tilings.tiling import Tiling


class Engine(StrEnum):
    AUTO = "auto"
    CONSTRUCT = "construct"
    SOLVER = "solver"


def ttg(
    file: File,
    every: Annotated[
        bool, typer.Option("--all", help="Write every tiling, one for each corner marking.")
    ] = False,
    engine: Annotated[
        Engine,
        typer.Option(
            help="construct: the paper's algorithms. solver: CP-SAT. "
            "auto: a construction where one applies, else the solver."
        ),
    ] = Engine.AUTO,
    time_limit: Annotated[
        float,
        typer.Option(
            metavar="SECONDS", min=0, help="For each graph. Past it the answer is undecided."
        ),
    ] = 60,
    source_format: SourceFormat = None,
    output: Output = None,
) -> None:
    """Tile a triangle by triangles that touch as the graph says, or say why that is impossible.

    A given rotation and outer face are kept. With a rotation alone each face is tried, and with
    edges alone each embedding.
    """
    from planecheck.cli.stream import answer_each

    if isnan(time_limit):
        raise typer.BadParameter("nan is no number of seconds", param_hint="--time-limit")
    answer_each(file, source_format, output, lambda one: _answers(one, engine, every, time_limit))


def _answers(document: Document, engine: Engine, every: bool, seconds: float) -> Iterator[Answer]:
    from planecheck.engines.tilings import find_tilings
    from planecheck.verdict import Witness
    from planemap.errors import NotPlanarError

    question = document.without("triangles", "tiled_by", "reason", "verdict", "witness")
    try:
        graph = document.graph()
    except NotPlanarError as error:
        yield _no(question, Witness("not-planar", str(error), edges=error.kuratowski))
        return
    for outcome in find_tilings(
        graph,
        keep_rotation=document.fields.get("rotation") is not None,
        positions=document.positions() if document.fields.get("positions") else None,
        engine=engine.value,
        every=every,
        seconds=seconds,
    ):
        yield _no(question, outcome) if isinstance(outcome, Witness) else _yes(question, outcome)


def _no(document: Document, witness: Witness) -> Answer:
    from planecheck.cli.stream import NO, Answer

    result = document.updated(triangles=None, reason=witness.message, witness=witness)
    return Answer(result, NO, f"no tiling: {witness}")


def _yes(document: Document, tiling: Tiling) -> Answer:
    from planecheck.checkers.drawing import check_drawing
    from planecheck.cli.stream import Answer

    graph, note = tiling.graph, ""
    if document.fields.get("positions") and not check_drawing(graph, document.positions()):
        document = document.without("positions")
        note = "the positions are left out, as they do not draw the tiling's embedding"
    result = document.updated(
        rotation=graph.rotation,
        outer=graph.outer,
        triangles=tiling.triangles,
        tiled_by=tiling.method,
    )
    return Answer(result, note=note)
