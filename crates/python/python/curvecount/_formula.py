"""Closed formulas for numbers of curves."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, islice
from typing import Any, NamedTuple, SupportsIndex

from ._arguments import Immutable, Lengths, natural, runs, steps
from ._curvecount import DEFAULT_BUDGET, MAX_CUMULATIVE, BudgetError, Counts
from ._results import Svg

_CHUNK = 1 << 18
_STEPS_PER_RUN = 2000


class Term(NamedTuple):
    """coefficient · φ[p,q](L − shift)."""

    coefficient: int
    p: int
    q: int
    shift: int


class Ray(NamedTuple):
    """`coefficient` at the lengths start, start + step, and so on."""

    coefficient: int
    start: int
    step: int


class Point(NamedTuple):
    """`coefficient` at one length."""

    coefficient: int
    length: int


class Formula(Immutable):
    """The number of curves of each length, in one type or several. Calling it gives that number.

    `Curve.formula` and `Census.formula` make it. Its terms, rays and points add up to the count at
    every length. Two different forms can be the same function, and `==` compares forms.
    """

    __slots__ = ("_counts", "_origin")
    _counts: Counts
    # A name for what is counted, a curve of each type on a line of its own, and the convention.
    _origin: tuple[str, str, bool, bool]

    def __init__(self) -> None:
        raise TypeError("a Formula comes from Curve.formula() or Census.formula()")

    @classmethod
    def _of(
        cls, origin: tuple[str, str, bool, bool], rewriting: bool = False, budget: int = 0
    ) -> Formula:
        formula = object.__new__(cls)
        object.__setattr__(formula, "_counts", Counts(*origin[1:], rewriting, budget))
        object.__setattr__(formula, "_origin", origin)
        return formula

    def __call__(self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET) -> int:
        """The number of curves of one length, up to 2**64 - 1."""
        return self._counts.count(natural(length, "a length"), steps(budget))

    def cumulative(self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET) -> int:
        """The number of curves of at most this length, which may be up to 10**13."""
        return self._counts.cumulative(natural(length, "a length"), steps(budget))

    def counts(
        self, lengths: Lengths, *, cumulative: bool = False, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Iterator[int]:
        """The count at each length, lazily. A range is sieved, which is far faster than calls."""

        def sieved(run: range) -> Iterator[int]:
            for first in range(run.start, run.stop, _CHUNK):
                yield from self._counts.counts(first, min(first + _CHUNK, run.stop) - 1)

        def values(run: range) -> Iterator[int]:
            if cumulative:
                # The end of a run that passes the limit is refused at once.
                first = run[-1] if run[-1] > MAX_CUMULATIVE else run.start
                return accumulate(sieved(run[1:]), initial=self.cumulative(first, budget=budget))
            return sieved(run) if run[1:] else iter([self(run.start, budget=budget)])

        return (count for run in runs(lengths) for count in values(run))

    @property
    def terms(self) -> tuple[Term, ...]:
        """The terms, sorted by p, q and shift."""
        return tuple(Term(*term) for term in self._counts.terms())

    @property
    def rays(self) -> tuple[Ray, ...]:
        """The rays. Continued backwards, they are the periodic correction."""
        return tuple(Ray(*ray) for ray in self._counts.rays())

    @property
    def points(self) -> tuple[Point, ...]:
        """The corrections at single lengths."""
        return tuple(Point(*point) for point in self._counts.points())

    @property
    def threshold(self) -> int:
        """The least length from which the terms and the periodic correction give the count."""
        return self._counts.threshold()

    @property
    def euler_threshold(self) -> int | None:
        """The least length from which a sum of Euler's φ alone gives it, if there is one."""
        return self._counts.euler_threshold()

    @property
    def period_table(self) -> tuple[int, ...] | None:
        """The periodic correction from L = 0; None if the lcm of its moduli passes 10,000."""
        table = self._counts.period_table()
        return None if table is None else tuple(table)

    @property
    def growth(self) -> Fraction:
        """About growth · 3L²/π² curves have length at most L."""
        return Fraction(*self._counts.growth())

    def latex(self) -> str:
        """Displayed equations that need amsmath alone."""
        return self._written("latex")

    def python(self) -> str:
        """The source of a self-contained Python function `count(L)`."""
        return self._written("python")

    def gp(self) -> str:
        """The source of a self-contained PARI/GP function `count(L)`."""
        return self._written("gp")

    def plot(
        self, lengths: Lengths, *, cumulative: bool = False, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Svg:
        """A plot of the counts, or of the totals beside their asymptote."""
        most = steps(budget) // _STEPS_PER_RUN
        ranges = [(run.start, run.stop - 1) for run in islice(runs(lengths), most + 1)]
        if len(ranges) > most:
            raise BudgetError(f"a budget of {steps(budget)} steps plots {most} separate lengths")
        return Svg(self._counts.plot(self._origin[0], ranges, cumulative, steps(budget)))

    def to_sympy(self, length: Any = None) -> Any:
        """An expression in `length`, by default Symbol("L"), that is exact at every length."""
        try:
            from ._sympy import expression
        except ModuleNotFoundError as error:
            raise ImportError("to_sympy() needs SymPy: pip install sympy") from error
        return expression(self, length)

    def _written(self, view: str) -> str:
        return self._counts.written(view, self._origin[0])

    def __eq__(self, other: object) -> bool:
        return self._counts == other._counts if isinstance(other, Formula) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.terms)

    def __reduce__(self) -> tuple[object, tuple[object]]:
        # Users keep pickles, so `_of` keeps its name and the form of its first argument.
        return Formula._of, (self._origin,)

    def __str__(self) -> str:
        return self._written("text")

    def __repr__(self) -> str:
        return f"<Formula {self._written('summary')}>"

    def _latex_(self) -> str:
        return self._written("inline").strip("$")

    def _repr_latex_(self) -> str:
        return self._written("inline")
