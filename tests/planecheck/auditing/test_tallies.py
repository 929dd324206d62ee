"""Adding tallies up, and storing them in a journal."""

import json
from pathlib import Path

from planecheck.auditing.journal import FILE_NAME, decode_lines, open_journal, tally_from
from planecheck.auditing.plan import Part, Stage
from planecheck.auditing.tally import Tally, add_up

RELEASED_JOURNAL = Path(__file__).parents[2] / "released/1accbd4/journal" / FILE_NAME


def test_counts_are_added_and_the_first_reason_stays():
    total = add_up(
        [
            Tally(checked=2, largest=9),
            Tally(checked=1, largest=4, undecided=1, undecided_because="first"),
            Tally(undecided=2, undecided_because="second", is_lost=True),
        ]
    )
    assert total == Tally(
        checked=3, largest=9, undecided=3, undecided_because="first", is_lost=True
    )


def test_a_document_counts_once():
    holds = Tally(checked=5, passed_over=2, sampled=3, sampled_what="structures")
    assert holds.as_one_document("here") == Tally(checked=1, sampled=1, sampled_what="structures")
    undecided = Tally(checked=5, undecided=2, undecided_because="hard")
    assert undecided.as_one_document("here") == Tally(undecided=1, undecided_because="here: hard")
    refuted = Tally(checked=5, undecided=2, counterexample="{}")
    assert refuted.as_one_document("here") == Tally(checked=1, counterexample="{}", found_in="here")


def test_a_released_tally_is_written_again_as_it_was(tmp_path):
    records, _ = decode_lines(RELEASED_JOURNAL.read_bytes())
    stored = next(record for record in records if "tallies" in record)["tallies"]
    tallies = {id: tally_from(fields) for id, fields in stored.items()}
    with open_journal(tmp_path, {}) as journal:
        journal.record(Part(tuple(tallies), Stage.EXHAUSTIVE), tallies)
    (_, written), _ = decode_lines((tmp_path / FILE_NAME).read_bytes())
    assert json.dumps(written["tallies"]) == json.dumps(stored)
