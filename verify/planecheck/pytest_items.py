"""The test items that the pytest plugin collects."""

import functools
import inspect
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from types import FunctionType
from typing import Any
from unittest.mock import patch

import pytest

from planecheck.auditing.cases import Replayer, read_cases
from planecheck.auditing.crashes import real_stderr
from planecheck.auditing.one_instance import is_users
from planecheck.auditing.runner import audit
from planecheck.core.claim import Claim
from planecheck.processes.environment_faults import is_pytest_skip
from planecheck.reports.assertion import assert_holds
from planecheck.verdict import UndecidedError
from planemap.errors import InputError, printable
from planemap.formats.document import Document


def claim_items(
    collector: pytest.Module | pytest.Class, name: str, claim: Claim, marks: Sequence[pytest.Mark]
) -> list[pytest.Item]:
    """pytest's own items for a test that audits the claim, so that marks and fixtures all work."""
    test = _as_test(claim, functools.partial(_audit, claim, collector.config), collector)
    vars(test).update(__test__=True, pytestmark=[*getattr(test, "pytestmark", ()), *marks])
    # pytest looks the function up by its name while it makes the items.
    member = staticmethod(test) if isinstance(collector, pytest.Class) else test
    with patch.object(collector.obj, name, member, create=True):
        items = collector.ihook.pytest_pycollect_makeitem(collector=collector, name=name, obj=test)
    for item in items:
        item.repr_failure = functools.partial(_failure_text, item.repr_failure)
    return list(items)


def _as_test(
    claim: Claim, run: Callable[[Mapping[str, Any]], None], collector: pytest.Module | pytest.Class
) -> Callable[..., None]:
    """A function that takes what the check takes after the instance."""

    def template(**arguments: Any) -> None:
        run(arguments)

    # A string in `skipif` or `xfail` is evaluated in the function's globals.
    test = FunctionType(template.__code__, vars(collector.module), closure=template.__closure__)
    parameters = []
    if inspect.isfunction(claim.check):
        functools.update_wrapper(test, claim.check)
        parameters = list(inspect.signature(claim.check).parameters.values())[1:]
    else:
        vars(test)["pytestmark"] = getattr(claim.check, "pytestmark", [])
    vars(test)["__signature__"] = inspect.Signature(parameters)
    return test


def _audit(claim: Claim, config: pytest.Config, arguments: Mapping[str, Any]) -> None:
    skips: list[BaseException] = []

    @functools.wraps(claim.check)
    def check(instance: Any) -> Any:
        if skips:
            raise skips[0].with_traceback(None)
        try:
            return claim.check(instance, **arguments)
        except (pytest.skip.Exception, pytest.xfail.Exception) as skip:
            skips.append(skip)
            raise

    supplied = replace(claim, check=check) if is_users(claim) else claim
    with _reaching_the_terminal(config):
        report = audit(supplied, max_size=config.getoption("--planecheck-max-size"), jobs=1)
    # A skip that came while a counterexample was reduced does not undo it.
    if skips and report[claim.id].counterexample is None:
        raise skips[0]
    assert_holds(report)


@contextmanager
def _reaching_the_terminal(config: pytest.Config) -> Iterator[None]:
    """What pytest has captured is lost if a claim crashes it."""
    capture = config.pluginmanager.get_plugin("capturemanager")
    with capture.global_and_fixture_disabled() if capture else nullcontext():
        descriptor = os.dup(2)
    token = real_stderr.set(descriptor)
    try:
        yield
    finally:
        real_stderr.reset(token)
        os.close(descriptor)


def _failure_text(
    otherwise: Callable[..., Any], excinfo: pytest.ExceptionInfo[BaseException], **style: Any
) -> Any:
    if isinstance(excinfo.value, AssertionError | InputError | UndecidedError):
        return printable(str(excinfo.value))
    return otherwise(excinfo, **style)


class CaseFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        for number, case in enumerate(read_cases(self.path), start=1):
            yield _CaseItem.from_parent(self, name=f"case-{number}", case=case)


class _CaseItem(pytest.Item):
    def __init__(self, *, case: Document | InputError, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.case = case

    def runtest(self) -> None:
        if isinstance(self.case, InputError):
            raise self.case
        # A project's own test folder is code that its author already trusts.
        try:
            replayed = Replayer(runs_stored_commands=True).replay(self.case)
        except UndecidedError as reason:
            if reason.__cause__ is not None and is_pytest_skip(reason.__cause__):
                raise reason.__cause__ from None
            raise
        if not replayed.passed:
            raise AssertionError(str(replayed))

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        return _failure_text(super().repr_failure, excinfo, style=style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
