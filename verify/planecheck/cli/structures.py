"""`planecheck structures`: the transversal structures of an irreducible triangulation."""

from collections.abc import Iterator
from enum import StrEnum
from typing import Annotated

import typer

from planecheck.cli.options import File, Output, SourceFormat

_KEYS_OF_A_DRAWING = ("positions", "rectangles", "method", "width", "height")


class Engine(StrEnum):
    CONSTRUCT = "construct"
    SOLVER = "solver"


def structures(
    file: File,
    minimal: Annotated[bool, typer.Option("--minimal", help="The minimum; the default.")] = False,
    maximal: Annotated[bool, typer.Option("--maximal", help="The maximum.")] = False,
    every: Annotated[bool, typer.Option("--all", help="A document for each structure.")] = False,
    just_count: Annotated[bool, typer.Option("--count", help="Their number.")] = False,
    lattice: Annotated[
        bool, typer.Option("--lattice", help="All of them, with their Hasse diagram.")
    ] = False,
    engine: Annotated[
        Engine, typer.Option(help="construct: ComputeMinimal and flips. solver: CP-SAT.")
    ] = Engine.CONSTRUCT,
    seconds: Annotated[
        float,
        typer.Option(
            "--time-limit",
            metavar="SECONDS",
            min=0,
            help="For counting or solving one graph. Past it the answer is undecided.",
        ),
    ] = 60,
    source_format: SourceFormat = None,
    output: Output = None,
) -> None:
    """Give an irreducible triangulation its transversal structures."""
    from planecheck.cli.stream import Answer, answer_each
    from planecheck.engines.structures import Constructed, Solved
    from planemap.formats.document import Document

    if minimal + maximal + just_count + lattice + (every and not just_count) > 1:
        raise typer.BadParameter("give one of --minimal, --maximal, --all, --count and --lattice")

    def answers(document: Document) -> Iterator[Answer]:
        graph = document.graph()
        source = (Solved if engine == Engine.SOLVER else Constructed)(graph, seconds)
        if just_count:
            yield Answer(str(source.count()))
            return
        # What `draw` made belongs to its own structure, while a user's positions stay.
        drawn = _KEYS_OF_A_DRAWING if "method" in document and "structure" in document else ()
        base = document.without("structure", "lattice", "witness", "verdict", *drawn)
        base = base.updated(rotation=graph.rotation, outer=graph.outer)
        if lattice:
            members, covers = source.hasse_diagram()
            yield Answer(base.updated(lattice={"structures": members, "covers": covers}))
            return
        for structure in source.all() if every else [source.end(is_upper=maximal)]:
            yield Answer(base.updated(structure=structure))

    answer_each(file, source_format, output, answers)
