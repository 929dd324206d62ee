"""`check --export`: each formula and its refutation as files for an outside checker."""

from collections import Counter
from pathlib import Path

from planecheck.checkers.cnf import Cnf
from planemap.errors import InputError


class Exporter:
    """Writes each formula and its refutation into a folder, as `1-triangles-2.cnf` and `.drat`.

    The name has the document's number in the input, the answer's key, and the formula's number.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.document_number = 0
        self.written: Counter[str] = Counter()  # formulas of the current document, by key

    def next_document(self) -> None:
        self.document_number += 1
        self.written.clear()

    def __call__(self, key: str, formula: Cnf, refutation: str) -> None:
        self.written[key] += 1
        path = self.folder / f"{self.document_number}-{key}-{self.written[key]}"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            path.with_suffix(".cnf").write_text("".join(formula.dimacs()), "ascii")
            path.with_suffix(".drat").write_text(refutation, "utf-8")
        except OSError as error:
            raise InputError(f"cannot export to {self.folder}: {error.strerror or error}") from None
