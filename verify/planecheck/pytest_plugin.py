"""Makes tests of the claims in test modules, and of `*.case.json` files.

pytest loads this in every project that has planecheck installed, so it must do no harm there. It
imports nothing more until it meets a claim or a case, and it works with pytest 6, which exports
few of the classes that the annotations name.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import pytest

_IS_BEFORE_PYTEST_7 = not hasattr(pytest, "version_tuple")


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
        return None  # nobody can have made a claim
    from planecheck.pytest_marks import marked_claims

    claims = marked_claims(obj)
    if not claims:
        return None
    from planecheck.pytest_items import claim_items

    items = []
    for claim, marks, is_in_a_collection in claims:
        test_name = f"{name}[{claim.id}]" if is_in_a_collection else name
        items += claim_items(collector, test_name, claim, marks)
    return items


def _collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if not file_path.name.endswith(".case.json"):
        return None
    from planecheck.pytest_items import CaseFile

    return CaseFile.from_parent(parent, path=file_path)


def _collect_file_before_pytest_7(path: Any, parent: pytest.Collector) -> pytest.Collector | None:
    if not path.basename.endswith(".case.json"):
        return None
    from planecheck.pytest_items import CaseFile

    return CaseFile.from_parent(parent, fspath=path)


# pytest refuses to start if a hook names an argument that its version does not have.
pytest_collect_file = _collect_file_before_pytest_7 if _IS_BEFORE_PYTEST_7 else _collect_file
