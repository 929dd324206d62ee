"""Reads numbers and points exactly, and writes them as text.

A number is held as an integer or a fraction, whatever type it came in, so geometry never rounds.
"""

import numbers
import re
import reprlib
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from planemap.errors import InputError

Number: TypeAlias = int | Fraction
Point: TypeAlias = tuple[Number, Number]
Triangle: TypeAlias = tuple[Point, Point, Point]
Rectangle: TypeAlias = tuple[Number, Number, Number, Number]

MAX_DIGITS = 250_000
MAX_EXPONENT = 1_000

# Python converts this many digits between text and integer, whatever limit the host program has
# set. FLINT converts longer numbers.
_FEW_DIGITS = 600
_FEW_BITS = 3 * _FEW_DIGITS  # a digit is worth more than three bits
_NUMBER = re.compile(
    r"""
    (?P<sign> [+-]? )
    (?:
        (?P<numerator> [0-9]++ ) [ ]*+ / [ ]*+ (?P<denominator> [0-9]++ )
    |
        (?= \.? [0-9] )  # a decimal has a digit, before its point or after it
        (?P<whole> [0-9]*+ )
        (?: \. (?P<decimals> [0-9]*+ ) )?
        (?: [eE] (?P<exponent> [+-]? [0-9]++ ) )?
    )
    """,
    re.VERBOSE,
)


class Spelt(Fraction):
    """A fraction that remembers the float, decimal or string that it was read from.

    Messages show `given`, so that a user reads 0.1 and not a quotient of two long integers.
    """

    __slots__ = ("given",)
    given: object

    def __repr__(self) -> str:
        return repr(Fraction(self))


def exact_number(value: object) -> Number:
    """The exact value of an integer, a float, a decimal, a fraction or a string such as "2/3".

    A whole number comes back as an `int`. Booleans, infinities and NaN raise `InputError`.

    >>> exact_number("0.1"), exact_number("6/3")
    (Fraction(1, 10), 2)
    """
    if type(value) is int or type(value) is Spelt:
        return value
    try:
        if isinstance(value, float) or (isinstance(value, Decimal) and _is_short(value)):
            numerator, denominator = value.as_integer_ratio()
        elif isinstance(value, str | Decimal):
            text = value.strip() if isinstance(value, str) else decimal_text(value)
            numerator, denominator = _parse(text).as_integer_ratio()
        elif isinstance(value, bool):
            raise _not_a_number(value)
        elif isinstance(value, numbers.Rational):
            fraction = Fraction(int(value.numerator), int(value.denominator))
            return fraction.numerator if fraction.denominator == 1 else fraction
        else:  # such as NumPy's floats
            numerator, denominator = value.as_integer_ratio()  # type: ignore[attr-defined]
    except InputError:
        raise
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        raise _not_a_number(value) from None
    if denominator == 1:
        return int(numerator)
    spelt = Spelt(numerator, denominator)
    spelt.given = value
    return spelt


def _not_a_number(value: object) -> InputError:
    return InputError(f"{brief(value)} is not a finite number")


def _is_short(value: Decimal) -> bool:
    """Whether a decimal has so few digits and so small an exponent that Python can expand it."""
    return len(str(value)) < _FEW_DIGITS and -_FEW_DIGITS < value.adjusted() < _FEW_DIGITS


def exact_point(value: object) -> Point:
    """The exact point that an ordered pair of numbers gives."""
    # The first test only spares lists and tuples the second, which is slow.
    if type(value) not in (list, tuple) and isinstance(value, str | bytes | Mapping | Set):
        raise _not_a_point(value)
    try:
        x, y = value  # type: ignore[misc]
    except (TypeError, ValueError):
        raise _not_a_point(value) from None
    return exact_number(x), exact_number(y)  # type: ignore[has-type]


def _not_a_point(value: object) -> InputError:
    message = f"{brief(value)} is not a pair of coordinates"
    if _are_three_numbers(value):
        message += ": it has a third coordinate"
    return InputError(message)


def _are_three_numbers(value: Any) -> bool:
    try:
        return len(value) == 3 and all(isinstance(item, numbers.Number) for item in value)
    except TypeError:
        return False


def is_number(text: str) -> bool:
    """Whether the text spells an integer, a decimal or "p/q"."""
    return _NUMBER.fullmatch(text) is not None


def number_text(number: Number) -> str:
    """Spell a number as an integer or "p/q". Unlike `str`, this takes more than 4300 digits."""
    if number.denominator != 1:
        return f"{number_text(number.numerator)}/{number_text(number.denominator)}"
    if number.numerator.bit_length() < _FEW_BITS:
        return str(number)
    from flint import fmpz

    return str(fmpz(number.numerator))


def decimal_text(number: Decimal) -> str:
    """Spell a decimal so that it can be read back: in full, if its exponent is past the limit."""
    if MAX_EXPONENT < abs(number.adjusted()) < MAX_DIGITS:
        return f"{number:f}"
    return str(number)


def require_small_number(text: str) -> None:
    """Refuse a spelled integer or decimal that would take too long to expand."""
    if len(text) < _FEW_DIGITS and "e" not in text and "E" not in text:
        return
    digits, _, exponent = text.lower().partition("e")
    if len(digits.lstrip("+-")) > MAX_DIGITS:
        raise InputError(f"the number {brief(text)} is past the limit of {MAX_DIGITS:,} digits")
    exponent = exponent.lstrip("+-0") or "0"
    # The length is tested first, because `int` refuses a very long text.
    if len(exponent) > 9 or int(exponent) > MAX_EXPONENT:
        raise InputError(f"the exponent of {brief(text)} is past the limit of {MAX_EXPONENT:,}")


def brief(value: object) -> str:
    """Spell a value for a message, cut short however large it is."""
    return _Brief().repr(value)


class _Brief(reprlib.Repr):
    """A shortened `repr` that shows numbers, at any depth, as the user wrote them."""

    def __init__(self) -> None:
        super().__init__()
        self.maxstring = 60
        self.maxlevel = 3

    def repr1(self, x: object, level: int) -> str:
        if type(x) not in (int, Fraction, Spelt, Decimal):
            return super().repr1(x, level)
        given = getattr(x, "given", x)
        text = number_text(given) if isinstance(given, int | Fraction) else str(given).strip()
        return text if len(text) <= 40 else f"{text[:18]}...{text[-18:]}"


def _parse(text: str) -> Number:
    """Read an integer, a decimal or "p/q". Other text raises `ValueError`."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise ValueError
    for part in text.split("/"):
        require_small_number(part)
    sign, numerator, denominator, whole, decimals, exponent = match.groups("")
    if denominator:
        return Fraction(_integer(sign, numerator), _integer("", denominator))
    digits = _integer(sign, whole + decimals)
    # Unlike `int`, `Decimal` takes an exponent with any number of leading zeros.
    power = int(Decimal(exponent or 0)) - len(decimals)
    if power >= 0:
        return digits * int(10**power)
    return Fraction(digits, 10**-power)


def _integer(sign: str, digits: str) -> int:
    if len(digits) <= _FEW_DIGITS:
        return int(sign + digits)
    from flint import fmpz

    return int(fmpz(sign.strip("+") + digits))
