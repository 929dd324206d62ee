"""The arguments and options that several commands share."""

from math import isnan
from pathlib import Path
from typing import Annotated

import typer

File = Annotated[
    str,
    typer.Argument(
        metavar="FILE",
        help="The input, in any format, or - for standard input.",
        show_default=False,
    ),
]
SourceFormat = Annotated[
    str | None,
    typer.Option(
        "--from",
        metavar="FORMAT",
        help="How to read the input, where its content does not tell: json, edges, csv, tsv, "
        "adjacency, rotation, planarity, graphml, gml, dot, node-link, graph6, sparse6, ascii, "
        "planar_code, obj, off, ply, polygon or wkt. Settings follow after commas: header, "
        "no-header, columns=A:B, delimiter=NAME, decimal-comma, holes, one-ring, encoding=NAME.",
    ),
]
TargetFormat = Annotated[
    str | None,
    typer.Option(
        "--to", metavar="FORMAT", help="The format to write: jsonl, planar_code, graph6 or sparse6."
    ),
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        readable=False,
        help="Write to this file, as its extension says: .json, .jsonl, .graphml, .svg, .png, "
        ".pdf or .tex.",
    ),
]


def _a_number(seconds: float) -> float:
    if isnan(seconds):
        raise typer.BadParameter("nan is no number of seconds")
    return seconds


TimeLimit = Annotated[
    float,
    typer.Option(
        "--time-limit",
        metavar="SECONDS",
        min=0,
        callback=_a_number,
        help="For each search on one graph. Past it the answer is undecided, or the best so far.",
    ),
]
