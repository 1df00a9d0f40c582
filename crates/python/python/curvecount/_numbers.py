"""Numbers of other libraries as Python's exact ones."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Number, Rational
from operator import index
from typing import Any


def as_integer(value: Any) -> int | None:
    """The integer that `__index__` gives, if any. Arrays and fractions have one that can refuse."""
    try:
        return index(value)
    except (TypeError, ValueError):
        return None


def as_rational(value: Any) -> int | Fraction | None:
    """The value of an integer or a fraction of any library."""
    if (integer := as_integer(value)) is not None:
        return integer
    if isinstance(value, Rational):
        # Sage has methods where Python has attributes. A `Fraction` can hold NumPy's integers.
        parts: tuple[Any, Any] = value.numerator, value.denominator
        return Fraction(*(index(part() if callable(part) else part) for part in parts))
    return None


def as_exact(value: Any) -> int | Fraction | None:
    """The value of a finite real number. A float stands for the decimal that it prints as."""
    if (rational := as_rational(value)) is not None or not isinstance(value, Number):
        return rational
    try:
        decimal = Fraction(Decimal(str(value)))
    except (InvalidOperation, OverflowError, ValueError):
        return None
    return decimal.numerator if decimal.denominator == 1 else decimal
