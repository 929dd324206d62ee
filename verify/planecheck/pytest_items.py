"""The test items that the pytest plugin collects."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from planecheck.auditing.assertion import assert_holds
from planecheck.auditing.cases import Replayer, read_cases
from planecheck.auditing.runner import audit
from planecheck.claims.claim import Claim
from planecheck.verdict import UndecidedError
from planemap.errors import InputError, printable
from planemap.formats.document import Document


class _Item(pytest.Item):
    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, AssertionError | InputError | UndecidedError):
            return printable(str(excinfo.value))
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class ClaimItem(_Item):
    def __init__(self, *, claim: Claim, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.claim = claim
        self.own_markers.extend(getattr(claim.check, "pytestmark", ()))

    def runtest(self) -> None:
        max_size = self.config.getoption("--planecheck-max-size")
        assert_holds(audit(self.claim, max_size=max_size, jobs=1))


class CaseFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        for number, case in enumerate(read_cases(self.path), start=1):
            yield _CaseItem.from_parent(self, name=f"case-{number}", case=case)


class _CaseItem(_Item):
    def __init__(self, *, case: Document | InputError, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.case = case

    def runtest(self) -> None:
        if isinstance(self.case, InputError):
            raise self.case
        # A project's own test folder is code that its author already trusts.
        replayed = Replayer(runs_stored_commands=True).replay(self.case)
        if not replayed.passed:
            raise AssertionError(str(replayed))
