"""The transversal structure that a document holds."""

import numpy as np

from planecheck.checkers.edge_colours import roles_of
from planecheck.checkers.structure import check_roles
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.transversal.structure import Structure


def structure_in(document: Document) -> Structure:
    """The document's `structure`, which must be transversal."""
    graph = document.graph()
    roles = roles_of(graph, document.structure())
    if not (verdict := check_roles(graph, roles)):
        raise InputError(f"the structure is not transversal: {verdict.witness}")
    return Structure(graph, np.frombuffer(roles, np.int8))
