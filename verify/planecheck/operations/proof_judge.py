"""The judges of stored proofs: that there is no tiling, and that there is no further structure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from planecheck.checkers import drat
from planecheck.checkers.cnf import Cnf
from planecheck.checkers.edge_colours import Triple
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.rotations import neighbours_of
from planecheck.operations.stored_proofs import Proofs, digest
from planecheck.subjects.tilings.proofs import obstacles
from planecheck.subjects.tilings.proofs.embeddings import Embedding
from planecheck.subjects.tilings.proofs.reading import Drat
from planecheck.subjects.tilings.proofs.replay import cases_by_key, check_no_tiling
from planecheck.subjects.transversal.proofs import structure_formula
from planecheck.verdict import UndecidedError, Verdict, refuted
from planemap.deadline import Deadline
from planemap.graph.plane_graph import PlaneGraph, Vertex

_OTHER_GRAPH = refuted("proof", "the proof was made for another graph")


@dataclass(frozen=True)
class ProofJudge:
    """`export` gets each formula and its refutation, before that is replayed."""

    proofs: Proofs
    deadline: Deadline
    export: Callable[[Cnf, str], None] | None = None

    def no_tiling(self, graph: GivenGraph) -> Verdict:
        assert self.proofs.triangles
        if self.proofs.graph != digest(graph):
            return _OTHER_GRAPH
        return check_no_tiling(graph, self.proofs.triangles, self._replay)

    def no_further_structure(self, graph: PlaneGraph, listed: list[Sequence[Triple]]) -> Verdict:
        assert self.proofs.lattice
        if self.proofs.graph != digest(read_graph(graph)):
            return _OTHER_GRAPH
        verdict = self._replay(structure_formula(graph, listed), self.proofs.lattice)
        message = f"the proof does not show that these {len(listed)} are all: {verdict.witness}"
        return verdict or refuted("proof", message)

    def search_in_part(self, graph: GivenGraph, part: Any) -> None:
        """Finds no tiling, if this is the part that the proof is about."""
        proof, around = self.proofs.triangles, neighbours_of(graph.vertices, graph.edges)
        assert proof
        proved = set(map(frozenset, obstacles.contracted(around, proof.parts)))
        if proof.kind != "cases" or proved != set(map(frozenset, read_graph(part).edges)):
            raise UndecidedError("the proof takes another way")

    def leaves_a_marking(self, graph: PlaneGraph, region: tuple[Vertex, ...] = ()) -> bool:
        """Whether a proof that holds leaves it open that a marking gives the region three corners.

        A reason can thus be held against the proof, where judging it afresh would need a search.
        """
        proof = self.proofs.triangles
        assert proof
        embedding = Embedding(graph.rotation, graph.outer)
        if proof.kind in ("corners", "flat-angles") or obstacles.is_plainly_impossible(embedding):
            return False
        cases = cases_by_key(read_graph(graph), proof)
        if (case := cases.get(embedding.key) or cases.get(embedding.mirrored().key)) is not None:
            if all(set(cut) == set(region) for cut in case.regions):
                return False
            if not region:
                return True
        raise UndecidedError("the proof takes another way")

    def _replay(self, formula: Cnf, refutation: Drat) -> Verdict:
        if self.export:
            self.export(formula, refutation.text)
        return drat.replay(formula.clauses, refutation.steps, self.deadline)
