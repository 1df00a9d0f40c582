"""Closed formulas for numbers of curves."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import SupportsIndex

from ._arguments import Lengths, ends, one_length, steps
from ._curvecount import DEFAULT_BUDGET, ClosedForm, Medium
from ._function import SumOfParts
from ._results import Svg

# Fewer small lengths than this are counted one by one in less time than a sieve takes to start.
_FEWEST_SIEVED = 100
_NO_BUDGET = 2**64 - 1
_FOR_FAR_LENGTHS = "; the formula's gp() is a function that takes any length"


class Formula(SumOfParts):
    """The number of curves of each length, in one type or several. Calling it gives that number.

    `Curve.formula` and `Census.formula` make it. Its terms, rays and points add up to the count at
    every length. Two different forms can be the same function, and `==` compares forms. `compare`
    compares values, and `f + g`, `f - g` and `3 * f` give a `CountingFunction`.
    """

    __slots__ = ("_form",)
    _form: ClosedForm

    def __init__(self) -> None:
        raise TypeError("a Formula comes from Curve.formula() or Census.formula()")

    @classmethod
    def _from(cls, form: ClosedForm) -> Formula:
        formula = object.__new__(cls)
        object.__setattr__(formula, "_form", form)
        object.__setattr__(formula, "_function", form.function())
        return formula

    @classmethod
    def _of(cls, pickled: tuple[str, str, bool, bool]) -> Formula:
        """Stored pickles call this, so it keeps its name and the form of its argument."""
        return cls._from(ClosedForm.unpickled(*pickled))

    def __call__(self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET) -> int:
        """The number of curves of one length, up to 2**64 - 1."""
        return self._form.count(one_length(length, _FOR_FAR_LENGTHS), False, steps(budget))

    def counts(
        self, lengths: Lengths, *, cumulative: bool = False, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Iterator[int]:
        """The count at each length, lazily. A range is sieved, which is far faster than calls."""

        allowed = steps(budget)

        def values(first: int, last: int) -> Iterator[int]:
            if first == last:
                yield self._form.count(first, bool(cumulative), allowed)
            elif not cumulative and last - first < _FEWEST_SIEVED and self._form.is_brief(last):
                # A range is not charged to the budget.
                yield from (self._form.count(n, False, _NO_BUDGET) for n in range(first, last + 1))
            else:
                stream = self._form.counts(first, last, bool(cumulative), allowed)
                while chunk := stream.take():
                    yield from chunk

        runs = ends(lengths, _FOR_FAR_LENGTHS)
        return (count for first, last in runs for count in values(first, last))

    @property
    def threshold(self) -> int:
        """The least length from which the terms and the periodic correction give the count."""
        return self._form.threshold()

    @property
    def euler_threshold(self) -> int | None:
        """The least length from which a sum of Euler's φ alone gives it, if there is one."""
        return self._form.euler_threshold()

    @property
    def period_table(self) -> tuple[int, ...] | None:
        """The periodic correction from L = 0; None if the lcm of its moduli passes 10,000."""
        table = self._form.period_table()
        return None if table is None else tuple(table)

    @property
    def growth(self) -> Fraction:
        """About growth · 3L²/π² curves have length at most L."""
        return Fraction(*self._form.growth())

    def latex(self, *, caption: bool = True) -> str:
        """Displayed equations that need amsmath alone. The caption is a comment above them."""
        return self._form.latex(bool(caption))

    def python(self) -> str:
        """The source of a self-contained Python function `count(L)`."""
        return self._form.python()

    def gp(self) -> str:
        """The source of a self-contained PARI/GP function `count(L)`."""
        return self._form.gp()

    def lean(self) -> str:
        """A file by which Lean checks the formula of one curve. Save it as UTF-8."""
        text, warning = self._form.lean()
        if warning:
            warnings.warn(warning, stacklevel=2)
        return text

    def oeis(self) -> str:
        """What an OEIS entry needs: first terms, formula, generating function and program."""
        return self._form.oeis()

    def plot(
        self,
        lengths: Lengths,
        *,
        beside: Iterable[Formula] = (),
        cumulative: bool = False,
        caption: bool = True,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Svg:
        """A plot of the counts, or of the totals with their asymptote, `beside` those of others."""
        return Svg(self._plot(lengths, beside, cumulative, Medium.svg(bool(caption)), budget))

    def plot_tikz(
        self,
        lengths: Lengths,
        *,
        beside: Iterable[Formula] = (),
        cumulative: bool = False,
        caption: bool = True,
        width: str | None = None,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """The picture of `plot` in TikZ, for LaTeX. `width` is a length such as "5cm"."""
        return self._plot(lengths, beside, cumulative, Medium.tikz(bool(caption), width), budget)

    def _plot(
        self,
        lengths: Lengths,
        beside: Iterable[Formula],
        cumulative: bool,
        medium: Medium,
        budget: SupportsIndex,
    ) -> str:
        others = list(beside)
        if not all(isinstance(other, Formula) for other in others):
            raise TypeError("`beside` takes formulas, such as [Curve('aabb').formula()]")
        forms = [other._form for other in others]
        return self._form.plot(forms, ends(lengths), cumulative, medium, steps(budget))

    def __eq__(self, other: object) -> bool:
        return self._form == other._form if isinstance(other, Formula) else NotImplemented

    __hash__ = SumOfParts.__hash__

    def __reduce__(self) -> tuple[object, tuple[object]]:
        return Formula._of, (self._form.pickled(),)

    def __str__(self) -> str:
        return self._form.text()

    def __repr__(self) -> str:
        return f"<Formula {self._form.summary()}>"
