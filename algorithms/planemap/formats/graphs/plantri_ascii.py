"""plantri's ascii code: a graph on each line, its vertex count and clockwise lists of letters."""

import re

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.records import Fields

# Past z, plantri goes on through the bytes that follow.
_LINE = re.compile(r"([1-9][0-9]{0,2})(?:[ \t]++([a-\xff,]*+))?")


def parse_ascii(line: str) -> Fields:
    """The rotation on one line. Vertices are lettered from a.

    >>> parse_ascii("3 bc,ca,ab")
    {'rotation': {'a': ['b', 'c'], 'b': ['c', 'a'], 'c': ['a', 'b']}}
    """
    if not (match := _LINE.fullmatch(line)):
        raise InputError(f"{brief(line)} is not plantri's ascii code, such as '3 bc,ca,ab'")
    count, lists = int(match[1]), (match[2] or "").split(",")
    if len(lists) != count:
        raise InputError(f"the line is truncated or wrong: {len(lists)} lists for {count} vertices")
    return {"rotation": {chr(ord("a") + i): list(around) for i, around in enumerate(lists)}}


def looks_like_ascii(line: str) -> bool:
    """Whether the line has several lists, and no letter past its vertex count."""
    match = _LINE.fullmatch(line.strip(" \t\r"))
    if not match or "," not in line:
        return False
    return ord(max(match[2])) < ord("a") + int(match[1])
