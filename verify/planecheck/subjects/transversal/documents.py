"""The transversal structure that a document holds."""

import numpy as np

from planecheck.checkers.edge_colours import edge_codes_of
from planecheck.checkers.structure import check_edge_codes
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.transversal.structure import Structure


def structure_in(document: Document) -> Structure:
    """Return the document's `structure`, or raise `InputError` if it is not transversal."""
    graph = document.graph()
    edge_codes = edge_codes_of(graph, document.structure())
    if not (verdict := check_edge_codes(graph, edge_codes)):
        raise InputError(f"the structure is not transversal: {verdict.witness}")
    return Structure(graph, np.frombuffer(edge_codes, np.int8))
