"""plantri's ascii code: a graph on each line, its vertex count and clockwise lists of letters."""

import re

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.records import Fields

# Past z, plantri goes on through the bytes that follow.
_LINE = re.compile(r"(?P<count>[1-9][0-9]{0,2})(?:[ \t]++(?P<lists>[a-\xff,]*+))?")


def parse_ascii(line: str) -> Fields:
    """Read the rotation on one line. Vertices are lettered from a.

    >>> parse_ascii("3 bc,ca,ab")
    {'rotation': {'a': ['b', 'c'], 'b': ['c', 'a'], 'c': ['a', 'b']}}
    """
    match = _LINE.fullmatch(line)
    if not match:
        raise InputError(f"{brief(line)} is not plantri's ascii code, such as '3 bc,ca,ab'")
    count = int(match["count"])
    lists = (match["lists"] or "").split(",")
    if len(lists) != count:
        raise InputError(f"the line is truncated or wrong: {len(lists)} lists for {count} vertices")
    return {"rotation": {chr(ord("a") + i): list(around) for i, around in enumerate(lists)}}


def looks_like_ascii(line: str) -> bool:
    """Whether the line has several lists, and no letter past its vertex count."""
    match = _LINE.fullmatch(line.strip(" \t\r"))
    if not match or "," not in line:
        return False
    highest_letter = max(match["lists"])
    return ord(highest_letter) < ord("a") + int(match["count"])
