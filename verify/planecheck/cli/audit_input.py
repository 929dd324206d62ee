"""`planecheck audit --input`: reading the user's own instances."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import typer

from planecheck.claims.catalogue import is_built_in
from planecheck.cli.errors import BAD_INPUT, YES, tell
from planecheck.core.claim import Claim
from planecheck.core.family import Family
from planecheck.core.registry import DECLARATIONS
from planemap.errors import InputError
from planemap.formats.document import Document
from planemap.formats.polygons.geojson_wkt import ring_fields
from planemap.formats.reading import read_documents
from planemap.polygons.polygon import Polygon

_OF_POINTS = {name for name, declaration in DECLARATIONS.items() if declaration.is_of_points}


def read_inputs(
    files: Sequence[str], source_format: str | None, claims: Sequence[Claim]
) -> tuple[list[Document], int]:
    """The good documents, and the exit code that the bad ones deserve."""
    family_names = {claim.family.name for claim in claims}
    users_families = list(dict.fromkeys(claim.family for claim in claims if not is_built_in(claim)))
    # A triangulator may well fail on closing points. A test of simplicity is promised none.
    keeps_closing_points = any(claim.id.startswith("candidate.triangulation.") for claim in claims)
    documents = []
    code = YES
    for document in _read_all(files, source_format, family_names):
        if isinstance(document, InputError):
            tell(f"error: {document}")
            code = BAD_INPUT
            continue
        try:
            _validate(document, users_families)
            documents.append(_as_in_its_file(document) if keeps_closing_points else document)
        except InputError as error:
            tell(f"error: {document.place}: {error}")
            code = BAD_INPUT
        for note in document.notes:
            tell(f"note: {document.place}: {note}")
    if files and not documents:
        raise typer.Exit(BAD_INPUT)
    return documents, code


def _read_all(
    files: Sequence[str], source_format: str | None, family_names: set[str]
) -> Iterator[Document | InputError]:
    """The families tell whether rows of numbers are edges, corners or segments."""
    for file in files:
        yield from read_documents(
            file,
            source_format,
            polygons=family_names <= _OF_POINTS,
            segments=family_names == {"segment-sets"},
        )


def _as_in_its_file(document: Document) -> Document:
    """The document with the closing points that were dropped as it was read."""
    if not document.opened_rings:
        return document
    rings = [document.fields["polygon"], *document.fields.get("holes", [])]
    for number in document.opened_rings:
        rings[number] = [*rings[number], rings[number][0]]
    return Document({**document.fields, **ring_fields(rings)}, document.place)


def _validate(document: Document, families: Sequence[Family[Any]]) -> None:
    """A malformed document is an error, where one of another family is merely passed over.

    A graph that is not planar, or a ring that is not simple, is sound if a user's family has it.
    """
    has_more_than_segments = any(key in document for key in ("polygon", "edges", "rotation"))
    try:
        if "segments" in document and not has_more_than_segments:
            document.segments()
        elif "polygon" in document:
            Polygon(document.rings()[0], document.rings()[1:])
        else:
            document.graph()
    except InputError:
        if not any(_has_member(family, document) for family in families):
            raise


def _has_member(family: Family[Any], document: Document) -> bool:
    with suppress(InputError):
        return any(True for _ in family.from_document(document))
    return False
