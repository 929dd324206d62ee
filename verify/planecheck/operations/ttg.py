"""`ttg`: a document with a tiling, or with the reason why there is none."""

from collections.abc import Iterator
from functools import partial
from math import inf

from planecheck.checkers.drawing import check_drawing
from planecheck.operations import keys
from planecheck.subjects.tilings.engines.search import Engine, find_tilings, not_planar
from planecheck.verdict import Witness
from planemap.deadline import Deadline
from planemap.errors import NotPlanarError
from planemap.formats.document import Document
from planemap.tilings.tiling import Tiling


def with_tilings(
    document: Document,
    engine: Engine,
    *,
    every: bool = False,
    seconds: float | None = None,
    proof: bool = False,
    smallest: bool = False,
) -> Iterator[Document]:
    question = keys.without_stale_keys(document, *keys.TILING)

    def no(witness: Witness) -> Document:
        answer = question.updated(triangles=None, reason=witness.message, witness=witness)
        if not proof:
            return answer
        from planecheck.operations.proving import with_tiling_proof

        return with_tiling_proof(answer, witness, inf if seconds is None else seconds)

    try:
        graph = document.graph()
    except NotPlanarError as error:
        yield no(not_planar(error))
        return
    is_straight = document.fields.get("positions") and not document.routes()
    deadline = Deadline.after(seconds)
    search = partial(
        find_tilings,
        graph,
        keep_rotation=document.fields.get("rotation") is not None,
        positions=document.positions() if is_straight else None,
        engine=engine,
    )
    for outcome in search(every=every, seconds=seconds):
        if isinstance(outcome, Witness):
            yield no(outcome)
        elif smallest:
            from planecheck.subjects.tilings.engines.least_grid import grid_of, smallest_tiling

            left = None if seconds is None else deadline.left()
            best, proven = smallest_tiling(outcome, search(every=True, seconds=left), deadline)
            width, height = grid_of(best)
            grid = {"width": width, "height": height, "proven": proven}
            yield _yes(question, best).updated(tiling_grid=grid)
        else:
            yield _yes(question, outcome)


def _yes(document: Document, tiling: Tiling) -> Document:
    graph = tiling.graph
    if document.fields.get("positions") and not check_drawing(
        graph, document.positions(), routes=document.routes()
    ):
        document = document.without(*keys.POSITIONS)
    return document.updated(
        rotation=graph.rotation,
        outer=graph.outer,
        triangles=tiling.triangles,
        tiled_by=tiling.method,
    )
