"""Irrational traces."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from typing import Any


@dataclass(frozen=True, eq=False)
class Surd:
    """An irrational number `coefficient`·√`radicand`, which is a trace on some torus.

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

    def _value(self) -> tuple[bool, Fraction]:
        return self.coefficient > 0, self.square

    def __eq__(self, other: object) -> bool:
        return self._value() == other._value() if isinstance(other, Surd) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._value())

    def __str__(self) -> str:
        return self._spelled(f"sqrt({Decimal(self.radicand)})", "*")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def exact_number(numerator: int, denominator: int, radicand: int) -> Fraction | Surd:
    """A number from the parts that the native module gives."""
    coefficient = Fraction(numerator, denominator)
    return coefficient if radicand == 1 else Surd(coefficient, radicand)
