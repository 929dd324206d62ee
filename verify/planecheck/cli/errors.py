"""Ending a command that does not answer documents one by one."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer

from planecheck.cli.stream import BAD_INPUT, tell
from planemap.errors import InputError


@contextmanager
def exit_on_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        tell(f"error: {error}")
        raise typer.Exit(BAD_INPUT) from None
