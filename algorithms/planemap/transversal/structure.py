"""A transversal structure: a colour and a direction for each inner edge."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Bytes
from planemap.notebook import ShownInNotebooks

# The roles of the half-edges at an inner vertex, clockwise from north. The twin's role is `^ 2`.
RED_OUT, BLUE_OUT, RED_IN, BLUE_IN = range(4)
BORDER = -1
# BORDER, being -1, picks the last entry.
_MIRRORED = np.array([RED_OUT, BLUE_IN, RED_IN, BLUE_OUT, BORDER], np.int8)


@dataclass(frozen=True, eq=False)
class Structure(ShownInNotebooks):
    """A transversal pair of bipolar orientations. Iterating gives `(tail, head, colour)`.

    Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
    Section 2.3.
    """

    graph: PlaneGraph
    edge_codes: Bytes  # one for each half-edge

    def __post_init__(self) -> None:
        self.edge_codes.setflags(write=False)

    def __iter__(self) -> Iterator[tuple[Vertex, Vertex, Literal["red", "blue"]]]:
        vertices, origin = self.graph.vertices, self.graph.origin.tolist()
        for h, edge_code in enumerate(self.edge_codes.tolist()):
            if RED_OUT <= edge_code <= BLUE_OUT:
                yield vertices[origin[h]], vertices[origin[h ^ 1]], "blue" if edge_code else "red"

    def __len__(self) -> int:
        return self.graph.edge_count - 4

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Structure):
            return NotImplemented
        if self.graph is other.graph:
            return self.edge_codes.tobytes() == other.edge_codes.tobytes()
        return self.graph == other.graph and set(self) == set(other)

    def __hash__(self) -> int:
        return hash(frozenset(self))

    def __repr__(self) -> str:
        red = int((self.edge_codes == RED_OUT).sum())
        return f"<Structure: {red} red and {len(self) - red} blue edges>"

    def mirrored(self) -> Structure:
        """The same colours on the mirror image, where S_b and N_b have changed places."""
        return Structure(self.graph.mirrored(), mirrored_edge_codes(self.edge_codes))


def mirrored_edge_codes(edge_codes: Bytes) -> Bytes:
    """Roles with every blue edge reversed."""
    return _MIRRORED.take(edge_codes)
