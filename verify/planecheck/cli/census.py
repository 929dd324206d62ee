"""`planecheck census` and `enumerate --where`: a user's function over a family."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from planecheck.cli.options import FamilyName, Jobs, JournalFolder, Output, Scheduler, Size

if TYPE_CHECKING:
    from planecheck.auditing.census import Table
    from planecheck.cli.stream import Answer

_HOPELESS = 10**9


def census(
    name: FamilyName,
    size: Size,
    function: Annotated[
        str,
        typer.Option("--by", metavar="MODULE:FUNCTION", help="What to tabulate of each member."),
    ],
    jobs: Jobs = None,
    journal: JournalFolder = None,
    scheduler: Scheduler = None,
    output: Output = None,
) -> None:
    """Count a family's members up to size N by a function's value, with an example of each."""
    from planecheck.cli.stream import Answer, write_answers
    from planemap.formats.exact_json import encode

    found = tables(name, range(size + 1), function, jobs, journal, scheduler)

    def answers() -> Iterator[Answer]:
        for table in found:
            doubt = {"undecided": table.undecided} if table.undecided else {}
            for row in table.rows:
                line = {"size": table.size, "value": row.value, "count": row.count, **doubt}
                yield Answer(encode(line | {"example": dict(row.members[0].fields)}))
            yield from remarks(table)

    write_answers(answers(), output)


def tables(
    name: str,
    sizes: Sequence[int],
    function: str,
    jobs: int | None,
    journal: Path | None,
    scheduler: str | None,
    **use: Any,
) -> Iterable[Table]:
    from planecheck.auditing.census import take_census
    from planecheck.auditing.runner import Options
    from planecheck.cli.audit_run import watched
    from planecheck.families import family_named
    from planemap.errors import InputError

    family = family_named(name)
    if family.estimate(sizes[-1]) // use.get("share", (0, 1))[1] > _HOPELESS:
        raise InputError(f"size {sizes[-1]} has too many members to visit; take a smaller one")
    sizes = [size for size in sizes if size >= family.min_size]
    with watched("Visiting", Options(jobs=jobs, journal=journal, scheduler=scheduler)) as options:
        return take_census(family, sizes, function, options, **use)


def remarks(table: Table) -> Iterator[Answer]:
    """On the members that got no value."""
    from planecheck.cli.stream import UNDECIDED, Answer

    if table.passed_over:
        yield Answer(None, note=f"note: size {table.size}: {table.passed_over:,} passed over")
    if table.undecided:
        why = f"at least {table.undecided:,} left out, as {table.undecided_because}"
        yield Answer(None, UNDECIDED, f"undecided: size {table.size}: {why}")
