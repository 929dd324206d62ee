"""`structures`: a document with one structure, with each in turn, or with their lattice."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, TypeAlias

from planecheck.operations import keys
from planecheck.subjects.transversal.engines import Constructed, Solved, Triples
from planemap.exact import number_text
from planemap.formats.document import Document

Wanted: TypeAlias = Literal["minimal", "maximal", "all", "count", "lattice", "sample"]


def with_structures(
    document: Document,
    wanted: Wanted,
    engine: str,
    seconds: float,
    *,
    proof: bool = False,
    samples: int = 1,
    seed: int = 0,
) -> Iterator[Document | str]:
    """A count is a line of text."""
    graph = document.graph()
    source = (Solved if engine == "solver" else Constructed)(graph, seconds)
    if wanted == "count":
        yield number_text(source.count())
        return
    # What `draw` made belongs to its own structure, while a user's positions stay.
    drawn = keys.DRAWING if "method" in document and "structure" in document else ()
    base = keys.without_stale_keys(document, *keys.STRUCTURES, *drawn)
    base = base.updated(rotation=graph.rotation, outer=graph.outer)
    if wanted == "lattice":
        members, covers = source.hasse_diagram()
        answer = base.updated(lattice={"structures": members, "covers": covers})
        if proof:
            from planecheck.operations.proving import with_lattice_proof

            answer = with_lattice_proof(answer, seconds)
        yield answer
        return
    chosen: Iterable[Triples]
    if wanted == "sample":
        chosen = islice(source.samples(seed), samples)
    else:
        chosen = source.all() if wanted == "all" else [source.end(is_upper=wanted == "maximal")]
    for structure in chosen:
        yield base.updated(structure=structure)
