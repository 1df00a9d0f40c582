"""Irrational traces."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import total_ordering
from importlib import import_module
from math import gcd, isqrt
from typing import Any


@total_ordering
@dataclass(frozen=True, eq=False)
class Surd:
    """An irrational number `coefficient`·√`radicand`, which is a trace on some torus.

    It compares and multiplies exactly with fractions and with its like, and adds to its own multiples.
    For other sums, use SymPy.

    >>> trace = Surface("sqrt(8),sqrt(8),4").exact_trace("aab")
    >>> print(trace, trace.square, round(float(trace), 3))
    6*sqrt(2) 72 8.485
    """

    coefficient: Fraction
    radicand: int

    @property
    def square(self) -> Fraction:
        """Its square, which is rational."""
        return self.coefficient**2 * self.radicand

    def to_sympy(self) -> Any:
        """The number for SymPy."""
        sympy = import_module("sympy")
        return sympy.Rational(self.coefficient) * sympy.sqrt(self.radicand)

    _sympy_ = to_sympy

    def latex(self) -> str:
        """The number for LaTeX's mathematics mode."""
        return self._spelled(f"\\sqrt{{{Decimal(self.radicand)}}}", "\\,")

    def _spelled(self, root: str, times: str) -> str:
        if abs(self.coefficient) == 1:
            return root if self.coefficient > 0 else f"-{root}"
        # Python refuses to print a very long integer, but not a decimal.
        above, below = map(Decimal, self.coefficient.as_integer_ratio())
        return f"{above}{times}{root}" if below == 1 else f"{above}/{below}{times}{root}"

    def __float__(self) -> float:
        above, below = map(Decimal, self.coefficient.as_integer_ratio())
        return float(above / below * Decimal(self.radicand).sqrt())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Surd | Fraction | int):
            return NotImplemented
        return _signed_square(self) == _signed_square(other)

    def __lt__(self, other: Surd | Fraction | int) -> bool:
        if not isinstance(other, Surd | Fraction | int):
            return NotImplemented
        return _signed_square(self) < _signed_square(other)

    def __hash__(self) -> int:
        return hash(_signed_square(self))

    def __mul__(self, other: Surd | Fraction | int) -> Surd | Fraction:
        if isinstance(other, Fraction | int):
            other = Surd(Fraction(other), 1)
        if not isinstance(other, Surd):
            return NotImplemented
        common = gcd(self.radicand, other.radicand)
        product = self.coefficient * other.coefficient * common
        return exact_number(
            *product.as_integer_ratio(), self.radicand * other.radicand // common**2
        )

    def __add__(self, other: Surd | Fraction | int) -> Surd | Fraction:
        if other == 0:
            return self
        # The product is rational just if the two are multiples of one root.
        if not isinstance(other, Surd) or not isinstance(product := self * other, Fraction):
            return NotImplemented
        return self * (1 + product / self.square)

    __rmul__, __radd__ = __mul__, __add__

    def __neg__(self) -> Surd:
        return Surd(-self.coefficient, self.radicand)

    def __abs__(self) -> Surd:
        return Surd(abs(self.coefficient), self.radicand)

    def __sub__(self, other: Surd | Fraction | int) -> Surd | Fraction:
        return self + -other

    def __pow__(self, exponent: int) -> Surd | Fraction:
        if not isinstance(exponent, int):
            return NotImplemented
        even = self.square ** (exponent // 2)
        return self * even if exponent % 2 else even

    def __str__(self) -> str:
        return self._spelled(f"sqrt({Decimal(self.radicand)})", "*")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def _signed_square(number: Surd | Fraction | int) -> Fraction:
    """It is in the same order as the number itself."""
    if isinstance(number, Surd):
        return number.coefficient * abs(number.coefficient) * number.radicand
    return Fraction(number) * abs(Fraction(number))


def exact_number(numerator: int, denominator: int, radicand: int) -> Fraction | Surd:
    """A fraction times a root, as a `Fraction` if it is rational."""
    coefficient, root = Fraction(numerator, denominator), isqrt(radicand)
    is_rational = root**2 == radicand or not coefficient
    return coefficient * root if is_rational else Surd(coefficient, radicand)
