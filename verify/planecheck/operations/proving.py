"""`--proof`: a document with the proof of its answer, or with the reason why it has none."""

from collections.abc import Callable
from typing import Any

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.operations.proof_judge import ProofJudge
from planecheck.operations.questions import tiling_question
from planecheck.operations.stored_proofs import FORMAT, digest, read_proofs
from planecheck.solvers.glucose import refutation
from planecheck.subjects.tilings.engines.prover import prove_no_tiling
from planecheck.subjects.transversal.proofs import structure_formula
from planecheck.verdict import UndecidedError, Verdict, Witness
from planemap.deadline import Deadline
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.fields import plain


def with_tiling_proof(document: Document, reason: Witness, seconds: float) -> Document:
    return _with(document, lambda: tiling_proof(tiling_question(document), reason, seconds))


def with_lattice_proof(document: Document, seconds: float) -> Document:
    def prove() -> dict[str, Any]:
        graph = document.graph()
        deadline = Deadline.after(seconds)
        listed: list[Any] = document.lattice()[0]
        drat = refutation(structure_formula(graph, listed), deadline)
        proof = {"format": FORMAT, "graph": digest(read_graph(graph)), "lattice": {"drat": drat}}
        _require(ProofJudge(read_proofs(proof), deadline).no_further_structure(graph, listed))
        return proof

    return _with(document, prove)


def tiling_proof(graph: GivenGraph, reason: Witness, seconds: float) -> dict[str, Any]:
    """Found and replayed within the time. Raises `UndecidedError`."""
    deadline = Deadline.after(seconds)
    try:
        found = plain(prove_no_tiling(graph, reason, deadline))
        proof = {"format": FORMAT, "graph": digest(graph), "triangles": found}
        _require(ProofJudge(read_proofs(proof), deadline).no_tiling(graph))
    except InputError as too_large:
        raise UndecidedError(str(too_large)) from None
    return proof


def _require(verdict: Verdict) -> None:
    if not verdict:
        raise UndecidedError(f"a bug in planecheck: its own proof is {verdict}")


def _with(document: Document, prove: Callable[[], dict[str, Any]]) -> Document:
    """A proof of the document's other answer stays."""
    other = document.fields.get("proof")
    if other is not None and not (isinstance(other, dict) and other.get("format") == FORMAT):
        raise InputError("the document has a 'proof' of its own, which would be lost; rename it")
    try:
        return document.updated(proof=(other or {}) | prove())
    except (UndecidedError, InputError) as why:
        return document.updated(proof=other, unproven=str(why))
