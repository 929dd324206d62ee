"""JSON whose numbers keep every digit, and whose keys may not repeat."""

import json
import re
import secrets
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate
from typing import Any

from planemap.errors import InputError, printable
from planemap.exact import brief, decimal_text, exact_number, number_text, require_small_number
from planemap.formats.limits import MAX_NESTING, require_shallow

_ESCAPE = re.compile(rb"\\.")
_STRING = re.compile(rb'"[^"\n]*+"?')
_BRACKET_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_ALL_BUT_MARKS = bytes(set(range(256)) - set(b'[{]}"\n'))
# The encoder writes no decimals, so each goes through it as a string between two marks.
_MARK = secrets.token_hex(16)


def decode(text: str, start: int = 0, levels: int = MAX_NESTING) -> tuple[Any, int]:
    """The value that starts here, and its end. Decimals come back as `Decimal`.

    Raises `JSONDecodeError` for bad syntax, and `InputError` for the rest.
    """
    try:
        try:
            value, end = _DECODER.raw_decode(text, start)
        except (json.JSONDecodeError, InputError):
            raise
        except ValueError:  # an integer too long for Python's own conversion
            value, end = _LONG_DECODER.raw_decode(text, start)
    except RecursionError:
        require_shallow(MAX_NESTING + 1)
    depth = max(accumulate(bracket_steps(text[start:end])), default=0)
    require_shallow(depth + MAX_NESTING - levels)
    return value, end


def encode(value: Any) -> str:
    """One line of JSON, for what `decode` returns."""
    try:
        return _ENCODER.encode(value).replace(f'"{_MARK}', "").replace(f'{_MARK}"', "")
    except InputError:
        raise
    except ValueError:  # it holds a long integer, or a float that is not finite
        if isinstance(value, dict):
            return "{" + ", ".join(f"{encode(k)}: {encode(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(encode, value)) + "]"
        if isinstance(value, float):  # NaN and the infinities, which Python writes but JSON lacks
            return f'"{value}"'
        return _readable(number_text(value))


def encode_each(words: Sequence[str | int]) -> list[bytes]:
    lines = json.dumps(words, ensure_ascii=False, separators=("\n", ":"))[1:-1]
    return printable(lines).encode().split(b"\n")


def _readable(text: str) -> str:
    require_small_number(text)  # what is written must read back
    return text


def _marked(value: Decimal) -> str:
    return f"{_MARK}{_readable(decimal_text(value))}{_MARK}"


def bracket_steps(text: str) -> memoryview:
    """1 for each bracket that opens outside strings, and -1 for each that closes."""
    marks = _ESCAPE.sub(b"", text.encode(errors="ignore")).translate(None, _ALL_BUT_MARKS)
    outside = _STRING.sub(b"", marks.replace(b'""', b""))
    return memoryview(outside.translate(_BRACKET_STEPS, b"\n")).cast("b")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"duplicate key {brief(key)}")
    return members


def _decimal(text: str) -> Decimal:
    require_small_number(text)
    return Decimal(text)


_HOOKS: dict[str, Any] = {"object_pairs_hook": _object, "parse_float": _decimal}
_ENCODER = json.JSONEncoder(
    ensure_ascii=False, allow_nan=False, check_circular=False, default=_marked
)
_DECODER = json.JSONDecoder(**_HOOKS)
_LONG_DECODER = json.JSONDecoder(parse_int=exact_number, **_HOOKS)
