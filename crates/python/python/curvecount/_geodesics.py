"""Curves on a hyperbolic torus: traces, lengths, and exact counts by length."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from typing import NamedTuple, SupportsIndex, TypeAlias

from ._arguments import steps
from ._curve import Curve, CurveLike, words_of
from ._curvecount import DEFAULT_BUDGET, GeodesicSearch, GeodesicStream, Medium, Torus
from ._immutable import Immutable
from ._numbers import as_rational
from ._results import Svg
from ._surd import Surd, exact_number

Exact: TypeAlias = SupportsIndex | Fraction | Decimal | float | str


def _spelled(number: Exact | Surd) -> str:
    """A number as the program reads it. A float stands for the decimal that it prints as."""
    if (rational := as_rational(number)) is not None:
        # Python refuses to print a very long integer, but not a decimal.
        return f"{Decimal(rational.numerator)}/{Decimal(rational.denominator)}"
    return str(number)


class Geodesic(NamedTuple):
    """A curve, with its length correctly rounded to 20 significant digits."""

    curve: Curve
    hyperbolic_length: Decimal


class Multiplicity(NamedTuple):
    """A length, correctly rounded to 20 significant digits, and how many curves have it exactly."""

    hyperbolic_length: Decimal
    multiplicity: int


@dataclass(frozen=True)
class LeastLength:
    """The infimum of a curve's length over all tori with a cusp, to 20 correct digits.

    If just one torus attains it, `traces` are those of a, b and ab there, to 12 correct digits.
    """

    hyperbolic_length: Decimal
    attained: bool
    traces: tuple[Decimal, Decimal, Decimal] | None

    def _repr_latex_(self) -> str:
        where = "on every torus" if self.attained else "not attained"
        if self.traces:
            where = f"at the traces $({', '.join(map(_latex_decimal, self.traces))})$"
        sign = "\\approx" if self.hyperbolic_length else "="
        return f"$\\inf \\ell {sign} {_latex_decimal(self.hyperbolic_length)}$, {where}"


def _latex_decimal(number: Decimal) -> str:
    digits, _, exponent = str(number).partition("E")
    return f"{digits} \\cdot 10^{{{int(exponent)}}}" if exponent else digits


def least_length(curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET) -> LeastLength:
    """The least hyperbolic length that a curve has on any torus with a cusp.

    >>> least_length("aabAb").hyperbolic_length, least_length("abaB").attained
    (Decimal('5.7745419007152413700'), False)
    """
    length, attained, traces = Torus.least_length(words_of(curve), steps(budget))
    if traces is None:
        return LeastLength(Decimal(length), attained, None)
    x, y, z = map(Decimal, traces)
    return LeastLength(Decimal(length), attained, (x, y, z))


def _rational(number: Fraction | Surd, what: str, instead: str) -> Fraction:
    if isinstance(number, Fraction):
        return number
    raise ValueError(f"{what} is irrational, so it is not a Fraction; use {instead}")


def _batches(search: GeodesicSearch) -> Iterator[GeodesicStream]:
    """Each batch passes over the curves before it again, so the batches grow with those."""
    given = 0
    while batch := search.next_batch(max(min(given, 2000), given // 16, 1)):
        given += len(batch)
        yield batch


class Surface(Immutable):
    """A hyperbolic torus with a cusp or a hole, by the traces of a, b and ab.

    The traces are three exact numbers, or text such as "29/12,29/8,29/6" or "sqrt(8),sqrt(8),4".
    Their squares and their product must be rational. Here and in a bound, a float stands for the
    decimal that it prints as. The default is the modular torus.

    >>> Surface().count("aaabbb", 100), Surface((4, 4, 4)).has_cusp
    (1734, False)
    """

    __slots__ = ("_torus",)
    _torus: Torus

    def __new__(cls, traces: str | Iterable[Exact | Surd] = (3, 3, 3)) -> Surface:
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
        """The traces of a, b and ab, if they are rational."""
        x, y, z = (_rational(trace, "a trace", "exact_traces") for trace in self.exact_traces)
        return x, y, z

    @property
    def exact_traces(self) -> tuple[Fraction | Surd, Fraction | Surd, Fraction | Surd]:
        """The traces of a, b and ab, whether rational or not."""
        x, y, z = (exact_number(*parts) for parts in self._torus.traces())
        return x, y, z

    @property
    def has_cusp(self) -> bool:
        """Whether it has a cusp, and not a hole."""
        return self._torus.has_cusp()

    def trace(self, curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET) -> Fraction:
        """The `exact_trace` of a curve, if it is rational."""
        return _rational(self.exact_trace(curve, budget=budget), "this trace", "exact_trace()")

    def exact_trace(
        self, curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Fraction | Surd:
        """The trace of a curve, or for a multicurve the product of its traces."""
        return exact_number(*self._torus.trace(words_of(curve), steps(budget)))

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
        bound: Exact | None = None,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Iterator[Geodesic]:
        """The curves of the type, shortest first, up to a bound or for ever.

        They are found in batches as they are asked for, and each batch has the whole budget.

        >>> from itertools import islice
        >>> [str(found.curve) for found in islice(Surface().geodesics("a"), 4)]
        ['a', 'b', 'ab', 'aB']
        """
        found = chain.from_iterable(self._batches(curve, bound, mirror, budget))
        return (Geodesic(Curve._of(words), Decimal(length)) for words, length in found)

    def multiplicities(
        self,
        curve: CurveLike,
        bound: Exact | None = None,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Iterator[Multiplicity]:
        """Each length of the `geodesics` once, with how many of them have it exactly."""
        batches = self._batches(curve, bound, mirror, budget)
        levels = chain.from_iterable(batch.multiplicities() for batch in batches)
        return (Multiplicity(Decimal(length), curves) for length, curves in levels)

    def _batches(
        self, curve: CurveLike, bound: Exact | None, mirror: bool, budget: SupportsIndex
    ) -> Iterator[GeodesicStream]:
        text = None if bound is None else _spelled(bound)
        search, warning = self._torus.search(words_of(curve), text, mirror, steps(budget))
        if warning:
            warnings.warn(warning, stacklevel=3)
        # The first batch is found now, so that hopeless work is refused where it is asked for.
        batches = _batches(search)
        return chain([*islice(batches, 1)], batches)

    def plot(
        self,
        curve: CurveLike,
        bounds: Exact | range,
        *,
        mirror: bool = False,
        caption: bool = True,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Svg:
        """A plot of the count beside its asymptote, up to a bound or over a range of them."""
        return Svg(self._plot(curve, bounds, mirror, Medium.svg(bool(caption)), budget))

    def plot_tikz(
        self,
        curve: CurveLike,
        bounds: Exact | range,
        *,
        mirror: bool = False,
        caption: bool = True,
        width: str | None = None,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """The picture of `plot` in TikZ, for LaTeX. `width` is a length such as "5cm"."""
        return self._plot(curve, bounds, mirror, Medium.tikz(bool(caption), width), budget)

    def _plot(
        self,
        curve: CurveLike,
        bounds: Exact | range,
        mirror: bool,
        medium: Medium,
        budget: SupportsIndex,
    ) -> str:
        if isinstance(bounds, range):
            if not bounds:
                raise ValueError("the range of bounds is empty")
            bounds = "..".join(map(str, sorted((bounds[0], bounds[-1]))))
        return self._torus.plot(words_of(curve), _spelled(bounds), mirror, medium, steps(budget))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Surface):
            return NotImplemented
        return self.exact_traces == other.exact_traces

    def __hash__(self) -> int:
        return hash(self.exact_traces)

    def __reduce__(self) -> tuple[type[Surface], tuple[str]]:
        return Surface, (str(self),)

    def __str__(self) -> str:
        return str(self._torus)

    def __repr__(self) -> str:
        return f"Surface({str(self)!r})"
