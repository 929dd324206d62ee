"""Keeping the instance when a user's claim crashes the very process that runs the audit."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

from planecheck.auditing.one_instance import Judge, is_users, judge
from planecheck.core.claim import Claim
from planecheck.verdict import Verdict
from planemap.formats.document import Document

# The descriptor of standard error, which is another while pytest captures it.
real_stderr: ContextVar[int] = ContextVar("real_stderr", default=2)


@contextmanager
def judge_with_last_words() -> Iterator[Judge]:
    """A judge that announces each check to `tail`, which prints the last if this process dies."""
    try:
        tail = subprocess.Popen(
            ["tail", "-n", "1"],
            stdin=subprocess.PIPE,
            stdout=real_stderr.get(),
            bufsize=0,
            start_new_session=True,
        )
    except OSError:
        tail = None
    if tail is None or (pipe := tail.stdin) is None:
        yield judge
        return

    def announcing(claim: Claim, instance: Any) -> Verdict:
        if is_users(claim):
            with suppress(Exception):  # an example may be no member of the family
                case = Document(claim.family.to_fields(instance)).updated(claim=claim.id).to_json()
                pipe.write(f"planecheck's process ended at or after this case: {case}\n".encode())
        return judge(claim, instance)

    with tail:
        try:
            yield announcing
        finally:
            tail.kill()
