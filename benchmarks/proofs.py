"""Proving that graphs have no tiling, and replaying the proofs, as whole commands."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import print_table, run_planecheck
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.graphs.families.outer_faces import POLYHEDRA_WITH_OUTER_FACE
from planemap.formats.document import Document

INPUTS = {
    "Polyhedra up to 8 vertices, each outer face": (POLYHEDRA_WITH_OUTER_FACE, 8),
    "All graphs up to 7 vertices, as edges": (EDGE_LISTS, 7),
}


def rows(folder: Path) -> Iterator[list[object]]:
    answers = folder / "answers.jsonl"
    for name, (family, most) in INPUTS.items():
        graphs = (g for n in range(family.min_size, most + 1) for g in family.instances(n, 0, 1))
        given = "\n".join(Document(family.to_fields(graph)).to_json() for graph in graphs).encode()
        proving = run_planecheck("ttg", "-", "--proof", "-o", str(answers), given=given)[0]
        noes = [d for d in map(json.loads, answers.read_text().splitlines()) if not d["triangles"]]
        proven = [json.dumps(document) for document in noes if document["proof"]]
        replay = run_planecheck("check", "-", given="\n".join(proven).encode())[0]
        yield [name, len(noes), len(proven), proving, replay]


if __name__ == "__main__":
    header = ["Input", "Without a tiling", "Proven", "`ttg --proof` (s)", "`check` (s)"]
    with TemporaryDirectory() as scratch:
        print_table("Proofs", header, rows(Path(scratch)))
