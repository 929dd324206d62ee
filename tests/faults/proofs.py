"""Faults in what a replayed proof leaves to trust, and in the search for proofs."""

from faults.harness import Fault

MARKINGS = "planecheck.subjects.tilings.proofs.markings"
OBSTACLES = "planecheck.subjects.tilings.proofs.obstacles"
DRAT = "planecheck.checkers.drat"
PROVING = "planecheck.subjects.tilings.engines.prover"

FAULTS = [
    Fault(
        "each-bunch-has-one-edge",
        "planecheck.subjects.transversal.proofs",
        "require(-edge[i], following[i], following",
        "require(-edge[i], following",
        ("proof.clauses.structures",),
    ),
    Fault(
        "clauses-make-every-point-flat",
        MARKINGS,
        "self.require_between(0, 1, [self.flat",
        "self.require_between(1, 1, [self.flat",
        ("proof.clauses.markings",),
    ),
    Fault(
        "a-cut-asks-for-four-corners",
        MARKINGS,
        "self.at_least(3, convex)",
        "self.at_least(4, convex)",
        ("proof.cuts",),
    ),
    Fault(
        "three-leaves-lack-a-corner",
        OBSTACLES,
        "len(parts) > 3 and",
        "len(parts) > 2 and",
        ("proof.witnesses",),
    ),
    Fault(
        "every-2-connected-graph-has-one-embedding",
        "planecheck.subjects.tilings.proofs.embeddings",
        "count <= 1 + (pair in beside)",
        "count <= 9",
        ("proof.embeddings",),
    ),
    Fault(
        "one-resolvent-suffices",
        DRAT,
        "return all(self.imply(",
        "return any(self.imply(",
        ("proof.replay",),
    ),
    Fault(
        "a-dense-graph-is-called-empty",
        PROVING,
        'return {"kind": "flat-angles"}',
        'return {"kind": "empty"}',
        ("proof.tilings.polyhedra",),
    ),
    Fault(
        "a-leaf-left-out-of-the-witness",
        PROVING,
        '"parts": ends[:4]',
        '"parts": ends[:3]',
        ("proof.tilings.edges",),
    ),
    Fault(
        "a-refutation-need-not-end",
        DRAT,
        'return refuted("proof", f"line {line} of the refutation does not follow")',
        "return HOLDS",
        ("proof.lattice",),
    ),
]
