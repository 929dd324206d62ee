"""`structures`: a document with one structure, with each in turn, or with their lattice."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

from planecheck.engines.documents import stale
from planecheck.engines.structures import Constructed, Solved
from planemap.formats.document import Document

Wanted: TypeAlias = Literal["minimal", "maximal", "all", "count", "lattice"]


def with_structures(
    document: Document, wanted: Wanted, engine: str, seconds: float, *, proof: bool = False
) -> Iterator[Document | str]:
    """A count is a line of text."""
    graph = document.graph()
    source = (Solved if engine == "solver" else Constructed)(graph, seconds)
    if wanted == "count":
        yield str(source.count())
        return
    # What `draw` made belongs to its own structure, while a user's positions stay.
    drawn = stale.DRAWING if "method" in document and "structure" in document else ()
    base = stale.reopened(document, *stale.STRUCTURES, *drawn)
    base = base.updated(rotation=graph.rotation, outer=graph.outer)
    if wanted == "lattice":
        members, covers = source.hasse_diagram()
        answer = base.updated(lattice={"structures": members, "covers": covers})
        if proof:
            from planecheck.engines.documents.proofs import with_lattice_proof

            answer = with_lattice_proof(answer, seconds)
        yield answer
        return
    for structure in (
        source.all() if wanted == "all" else [source.end(is_upper=wanted == "maximal")]
    ):
        yield base.updated(structure=structure)
