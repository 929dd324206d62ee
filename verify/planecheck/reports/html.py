"""A report as one HTML page, which loads nothing and runs no script."""

from collections.abc import Iterator
from contextlib import suppress
from math import log1p

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from planecheck.reports.results import Coverage, Findings, Result, outcome, question_of
from planecheck.reports.terminal import repeat_text, sampling_text, size_text
from planemap.errors import InputError, printable
from planemap.formats.document import Document
from planemap.pictures.render import render


def as_page(report: Findings) -> bytes:
    return _rendered("page.html", report).encode()


def as_fragment(report: Findings) -> str:
    """Just the table, for a notebook."""
    return _rendered("summary.html", report)


def pictures_of(result: Result) -> Iterator[tuple[str, Markup]]:
    """The counterexample as SVG, with a title. A candidate's drawing may hide the input."""
    case = Document(result.counterexample or {})
    if not any(key in case for key in ("rotation", "edges", "polygon", "segments")):
        return
    question = question_of(case)
    is_redrawn = "polygon" not in case and any(
        key in case and key not in question for key in ("positions", "triangles")
    )
    shown = {"The input": question, "What was returned": case} if is_redrawn else {"": case}
    for title, document in shown.items():
        with suppress(InputError):
            yield title, Markup(render(document, "svg").decode())


def _rendered(template: str, report: Findings) -> str:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {
        "outcome": outcome,
        "reach": size_text,
        "sampling": sampling_text,
        "repeat": repeat_text,
        "pictures": pictures_of,
        "tone": lambda result: "good" if result.passed else "bad" if result.failed else "open",
        "thousands": "{:,}".format,
        "bar_height": _bar_height,
        "as_json": lambda fields: Document(fields).to_json(),
    }
    return environment.get_template(template).render(report=report)


def _bar_height(row: Coverage, rows: tuple[Coverage, ...]) -> int:
    """In pixels, on a logarithmic scale."""
    return round(44 * log1p(row.instances) / log1p(max(other.instances for other in rows)))
