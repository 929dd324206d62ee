"""Judging what a document says there is not: no tiling, or no further structure.

With a proof, that is replayed. Without one the answer is found again, by another route.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from planecheck.checkers.cnf import Cnf
from planecheck.checkers.edge_colours import Triple
from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.operations.proof_judge import ProofJudge
from planecheck.operations.questions import tiling_question
from planecheck.operations.stored_proofs import read_proofs
from planecheck.subjects.tilings.judges.answers import Search, Triangles, judge_no_tiling
from planecheck.subjects.tilings.judges.reasons import HasMarking, solver_has_marking
from planecheck.subjects.tilings.judges.stated_reasons import judge_stated_reason
from planecheck.subjects.transversal.judges import judge_lattice
from planecheck.subjects.transversal.proofs import structure_formula
from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.deadline import Deadline
from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.document import Document
from planemap.graph.plane_graph import PlaneGraph, Vertex

Export = Callable[[str, Cnf, str], None]  # the answer's key, a formula and its refutation


@dataclass
class NegativeAnswerJudge:
    """For one document. `how` says, for each key that was judged, what its verdict rests on."""

    document: Document
    seconds: float
    export: Export | None = None
    how: dict[str, str] = field(default_factory=dict)

    def no_tiling(self) -> Verdict:
        question = tiling_question(self.document)
        deadline = Deadline.after(self.seconds)
        if judge := self._proof_judge("triangles"):
            search = partial(judge.search_in_part, question)
            return judge.no_tiling(question) and self._reason(
                question, search, judge.leaves_a_marking
            )

        def has_marking(graph: PlaneGraph, region: tuple[Vertex, ...]) -> bool:
            deadline.check()
            return solver_has_marking(graph, region)

        verdict = judge_no_tiling(question, self._other_engine)
        return verdict and self._reason(question, self._other_engine, has_marking)

    def lattice(self, graph: PlaneGraph) -> Verdict:
        judge = self._proof_judge("lattice")
        is_all = judge.no_further_structure if judge else self._none_is_missing
        return judge_lattice(graph, *self.document.lattice(), is_all)

    def _proof_judge(self, key: str) -> ProofJudge | None:
        if not self.document.has("proof"):
            return None
        proofs = read_proofs(self.document.fields["proof"])
        if proofs.lattice and not self.document.has("lattice"):
            raise InputError("in 'proof': it is about a 'lattice', but the document has none")
        if proofs.triangles and self.document.fields.get("triangles", ()) is not None:
            raise InputError("in 'proof': it is about 'triangles', but those are not null")
        if getattr(proofs, key) is None:
            return None
        self.how[key] = "by its proof"
        export = partial(self.export, key) if self.export else None
        return ProofJudge(proofs, Deadline.after(self.seconds), export)

    def _other_engine(self, graph: Any) -> Triangles | None:
        from planecheck.subjects.tilings.engines.search import some_tiling

        witness = self.document.fields.get("witness")
        # Only the paper's search gives this kind. Where nothing tells the engine, both run.
        kind = witness.get("kind") if isinstance(witness, Mapping) else None
        if kind == "no-tiling":
            self.how["triangles"] = "recomputed by the solver"
            return some_tiling(graph, self.seconds, "solver")
        if kind is None and (found := some_tiling(graph, self.seconds, "solver")):
            self.how["triangles"] = "recomputed by the solver"
            return found
        self.how["triangles"] = (
            f"recomputed by {'the solver and ' * (kind is None)}the paper's search"
        )
        try:
            return some_tiling(graph, self.seconds, "construct")
        except UndecidedError:
            return self._prove_afresh(graph)

    def _prove_afresh(self, graph: Any) -> Triangles | None:
        """The paper's search is the slower one on dense graphs."""
        from planecheck.operations.proving import tiling_proof
        from planecheck.subjects.tilings.engines.search import touching_triangles

        self.how["triangles"] = "recomputed by the solver, with a proof that was replayed"
        if not isinstance(found := touching_triangles(graph, time_limit=self.seconds), Verdict):
            return found.triangles
        assert found.witness
        tiling_proof(read_graph(graph), found.witness, self.seconds)
        return None

    def _reason(self, question: GivenGraph, search: Search, has_marking: HasMarking) -> Verdict:
        if (reason := self.document.fields.get("reason")) is None:
            return HOLDS
        try:
            if not isinstance(reason, str):
                raise UndecidedError(f"{brief(reason)} is no text")
            return judge_stated_reason(question, reason, search, has_marking)
        except UndecidedError as why:
            self.document.notes.append(f"the reason was not judged: {why}")
            return HOLDS

    def _none_is_missing(self, graph: PlaneGraph, listed: list[Sequence[Triple]]) -> Verdict:
        from planecheck.solvers.glucose import solution_or_refutation

        self.how["lattice"] = "recomputed by a SAT solver"
        formula = structure_formula(graph, listed)
        found = solution_or_refutation(formula, Deadline.after(self.seconds))
        if isinstance(found, str):
            return HOLDS
        message = f"there is a structure besides these {len(listed)}"
        return refuted("missing", message).showing(structure=sorted(found))
