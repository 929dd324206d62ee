"""Exact numbers and points."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from planemap.errors import InputError

Number: TypeAlias = int | Fraction
Point: TypeAlias = tuple[Number, Number]
Triangle: TypeAlias = tuple[Point, Point, Point]
Rectangle: TypeAlias = tuple[Number, Number, Number, Number]


def exact_number(value: object) -> Number:
    """The exact value of an integer, a float, a decimal, a fraction or a string such as "2/3"."""
    if type(value) is int:
        return value
    try:
        if isinstance(value, bool):
            raise TypeError
        if isinstance(value, numbers.Rational):
            fraction = Fraction(int(value.numerator), int(value.denominator))
        elif isinstance(value, str | Decimal):
            fraction = Fraction(value)
        else:
            fraction = Fraction(*value.as_integer_ratio())  # type: ignore[attr-defined]
    except (AttributeError, TypeError, ValueError, ArithmeticError):
        raise InputError(f"{value!r} is not a finite number") from None
    return fraction.numerator if fraction.denominator == 1 else fraction


def exact_point(value: object) -> Point:
    """The exact point that a pair of numbers gives."""
    try:
        if isinstance(value, str | bytes | dict | set):
            raise TypeError
        x, y = value  # type: ignore[misc]
    except (TypeError, ValueError):
        raise InputError(f"{value!r} is not a pair of coordinates") from None
    return exact_number(x), exact_number(y)  # type: ignore[has-type]
