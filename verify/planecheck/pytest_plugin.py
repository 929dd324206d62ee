"""Makes tests of the claims in test modules, and of `*.case.json` files.

pytest loads this in every project that has planecheck installed, so it imports nothing more until
it meets a claim or a case.
"""

import sys
from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("planecheck").addoption(
        "--planecheck-max-size",
        type=int,
        metavar="N",
        help="try each claim on every instance up to this size",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makeitem(
    collector: pytest.Module | pytest.Class, name: str, obj: object
) -> list[pytest.Item] | None:
    if "planecheck.core.claim" not in sys.modules:
        return None
    from planecheck.pytest_marks import marked_claims

    if not (claims := marked_claims(obj)):
        return None
    from planecheck.pytest_items import claim_items

    items = []
    for claim, marks, is_listed in claims:
        items += claim_items(collector, f"{name}[{claim.id}]" if is_listed else name, claim, marks)
    return items


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not file_path.name.endswith(".case.json"):
        return None
    from planecheck.pytest_items import CaseFile

    return CaseFile.from_parent(parent, path=file_path)
