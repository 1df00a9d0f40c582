"""Curves on a hyperbolic torus: traces, lengths, and exact counts by length."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, SupportsIndex, TypeAlias

from ._arguments import steps
from ._curve import Curve, CurveLike, words_of
from ._curvecount import DEFAULT_BUDGET, Torus
from ._immutable import Immutable
from ._numbers import as_rational

Exact: TypeAlias = SupportsIndex | Fraction | Decimal | float | str


def _spelled(number: Exact) -> str:
    """A number as the program reads it. A float stands for the decimal that it prints as."""
    if (rational := as_rational(number)) is not None:
        # Python refuses to print a very long integer, but not a decimal.
        return f"{Decimal(rational.numerator)}/{Decimal(rational.denominator)}"
    return str(number)


class Geodesic(NamedTuple):
    """A curve, with its length correctly rounded to 20 significant digits."""

    curve: Curve
    hyperbolic_length: Decimal


class Surface(Immutable):
    """A hyperbolic torus with a cusp or a hole, by the traces of a, b and ab.

    The traces are three exact numbers, or text such as "29/12,29/8,29/6". Here and in a bound, a
    float stands for the decimal that it prints as. The default is the modular torus.

    >>> Surface().count("aaabbb", 100), Surface((4, 4, 4)).has_cusp
    (1734, False)
    """

    __slots__ = ("_torus",)
    _torus: Torus

    def __new__(cls, traces: str | Iterable[Exact] = (3, 3, 3)) -> Surface:
        if isinstance(traces, bytes | bytearray | AbstractSet | Mapping):
            raise TypeError(f"the traces are text or a list of three, not {type(traces).__name__}")
        text = traces if isinstance(traces, str) else ",".join(map(_spelled, traces))
        torus, warning = Torus.read(text)
        if warning:
            warnings.warn(warning, stacklevel=2)
        surface = object.__new__(cls)
        object.__setattr__(surface, "_torus", torus)
        return surface

    @property
    def traces(self) -> tuple[Fraction, Fraction, Fraction]:
        """The traces of a, b and ab."""
        x, y, z = (Fraction(*ratio) for ratio in self._torus.traces())
        return x, y, z

    @property
    def has_cusp(self) -> bool:
        """Whether it has a cusp, and not a hole."""
        return self._torus.has_cusp()

    def trace(self, curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET) -> Fraction:
        """The trace of a curve, and of a multicurve the product over its components."""
        return Fraction(*self._torus.trace(words_of(curve), steps(budget)))

    def length(self, curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET) -> Decimal:
        """The length of a curve's geodesic, correctly rounded to 20 significant digits."""
        return Decimal(self._torus.length(words_of(curve), steps(budget)))

    def count(
        self,
        curve: CurveLike,
        bound: Exact,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> int:
        """How many curves of the type have length at most the bound. The count is exact.

        It warns if the bound is a rounded length that leaves out the curves of that length.
        """
        count, warning = self._torus.count(words_of(curve), _spelled(bound), mirror, steps(budget))
        if warning:
            warnings.warn(warning, stacklevel=2)
        return count

    def constant(
        self, curve: CurveLike, *, mirror: bool = False, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Decimal:
        """The c such that the count up to T is asymptotic to c·T², correctly rounded."""
        return Decimal(self._torus.constant(words_of(curve), mirror, steps(budget)))

    def geodesics(
        self,
        curve: CurveLike,
        bound: Exact,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Iterator[Geodesic]:
        """The curves of the type that have length at most the bound, shortest first."""
        stream, warning = self._torus.geodesics(
            words_of(curve), _spelled(bound), mirror, steps(budget)
        )
        if warning:
            warnings.warn(warning, stacklevel=2)
        return (Geodesic(Curve._of(words), Decimal(length)) for words, length in stream)

    def __eq__(self, other: object) -> bool:
        return self.traces == other.traces if isinstance(other, Surface) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.traces)

    def __reduce__(self) -> tuple[type[Surface], tuple[str]]:
        return Surface, (str(self),)

    def __str__(self) -> str:
        return str(self._torus)

    def __repr__(self) -> str:
        return f"Surface({str(self)!r})"
