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
_BRACKET_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")  # as signed bytes, 1 and -1
_ALL_BUT_STRUCTURE = bytes(set(range(256)) - set(b'[{]}"\n'))
# The encoder writes no decimals, so each goes through it as a string between two marks.
_MARK = secrets.token_hex(16)


def decode(text: str, start: int = 0, depth: int = 0) -> tuple[Any, int]:
    """Return the value that starts at `start`, and where it ends. Decimals come as `Decimal`.

    `depth` counts the brackets that are open around the value. Bad syntax raises
    `JSONDecodeError`; a duplicate key or a passed limit raises `InputError`.
    """
    try:
        value, end = _raw_decode(text, start)
    except RecursionError:
        require_shallow(MAX_NESTING + 1)  # raises the usual error for deep nesting
    inner_depth = max(accumulate(bracket_steps(text[start:end])), default=0)
    require_shallow(depth + inner_depth)
    return value, end


def _raw_decode(text: str, start: int) -> tuple[Any, int]:
    try:
        return _DECODER.raw_decode(text, start)
    except (json.JSONDecodeError, InputError):  # these are kinds of ValueError too
        raise
    except ValueError:  # an integer is too long for Python's own conversion
        return _LONG_DECODER.raw_decode(text, start)


def encode(value: Any) -> str:
    """Write a plain value, such as `decode` returns, as one line of JSON."""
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
    """Return the JSON text of each word. One call of the encoder does them all, for speed."""
    lines = json.dumps(words, ensure_ascii=False, separators=("\n", ":"))[1:-1]
    return printable(lines).encode().split(b"\n")


def _readable(text: str) -> str:
    require_small_number(text)  # what is written must read back
    return text


def _marked(value: Decimal) -> str:
    return f"{_MARK}{_readable(decimal_text(value))}{_MARK}"


def bracket_steps(text: str) -> memoryview:
    """Return 1 for each opening bracket outside strings and -1 for each closing one, in order."""
    unescaped = _ESCAPE.sub(b"", text.encode(errors="ignore"))
    structure = unescaped.translate(None, _ALL_BUT_STRUCTURE)
    # Most strings are now empty, and `replace` removes those much faster than the pattern does.
    outside_strings = _STRING.sub(b"", structure.replace(b'""', b""))
    return memoryview(outside_strings.translate(_BRACKET_STEPS, b"\n")).cast("b")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        [(duplicate, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"duplicate key {brief(duplicate)}")
    return members


def _decimal(text: str) -> Decimal:
    require_small_number(text)
    return Decimal(text)


_ENCODER = json.JSONEncoder(
    ensure_ascii=False, allow_nan=False, check_circular=False, default=_marked
)
_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_float=_decimal)
_LONG_DECODER = json.JSONDecoder(
    object_pairs_hook=_object, parse_float=_decimal, parse_int=exact_number
)
