"""A finished census: its types, their formulas, and its tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, SupportsIndex

from ._arguments import Lengths, ends, steps, whole_number
from ._census_rows import CensusRow, CensusRows, CurveUpToMirror
from ._curve import Curve, CurveLike
from ._curvecount import DEFAULT_BUDGET, ClosedForm, CurveStream, Medium, Types, Words
from ._formula import Formula
from ._function import TotientForm
from ._notebook import Mathematics, lines, listed
from ._results import Svg

# A numerator and a denominator.
_Ratio = tuple[int, int]

_CURVES_SHOWN = 4
_CLASSES_SHOWN = 20


@dataclass(frozen=True, repr=False)
class EventualClass(Mathematics):
    """The types of a census that have one count at all large lengths.

    `form` is that count. Its threshold is that of the first of the `curves`.
    """

    curves: tuple[Curve, ...]
    self_intersections: tuple[int, ...]
    form: TotientForm

    def __repr__(self) -> str:
        names = [str(curve) for curve in self.curves[:_CURVES_SHOWN]]
        if (hidden := len(self.curves) - _CURVES_SHOWN) > 0:
            names.append(f"and {hidden} more")
        return f"<EventualClass of {', '.join(names)}: {self.form!r}>"

    def _curves_latex(self) -> str:
        # Only the curves that are shown are spelled.
        shown = [curve.latex() for curve in self.curves[:_CURVES_SHOWN]]
        return listed(shown + [""] * (len(self.curves) - len(shown)), _CURVES_SHOWN)

    def _latex_(self) -> str:
        return lines([self._curves_latex() + r"\colon", r"\quad " + self.form._latex_()])


class _Classes(Mathematics, tuple[EventualClass, ...]):
    """A tuple of classes, of which a notebook shows the first few as mathematics."""

    __slots__ = ()

    def __reduce__(self) -> tuple[object, tuple[object]]:
        return tuple, (tuple(self),)

    def _latex_(self) -> str:
        rows = [one._latex_() for one in self[:_CLASSES_SHOWN]]
        if len(self) > _CLASSES_SHOWN:
            rows.append(rf"\text{{and {len(self) - _CLASSES_SHOWN} more classes}}")
        return lines(rows or [r"\text{no classes}"])


@dataclass(frozen=True, repr=False)
class Census:
    """The types that pass some filters and have between `least` and `limit` self-intersections.

    `census` makes it. Iterating over it gives its `rows`, and `curve in census` tells whether it holds
    the type of a curve.
    """

    limit: int
    oriented: bool
    mirror: bool
    all: bool
    _types: Types = field(hash=False)
    # Stored pickles may lack these, and then the defaults hold.
    least: int = 0
    filling: bool | None = None
    chiral: bool | None = None
    stabiliser: int | None = None

    @property
    def type_counts(self) -> tuple[int, ...]:
        """How many types it holds with each self-intersection number from 0."""
        return tuple(self._types.type_counts())

    def types(self, k: SupportsIndex) -> Iterator[Curve]:
        """The canonical curve of each type with exactly k self-intersections, lazily."""
        stream = self._types.curves(whole_number(k, "a self-intersection number"))
        return (self._curve(words) for words in stream)

    def rows(self, k: SupportsIndex | None = None) -> CensusRows:
        """Each type with its formula under the census's convention, for one k or for all."""
        numbers = range(self.least, self.limit + 1)
        if k is not None:
            k = whole_number(k, "a self-intersection number")
            # This refuses a number that the census does not cover.
            self._types.curves(k)
            numbers = range(k, k + 1)
        size = sum(self.type_counts[number] for number in numbers)
        return CensusRows(self._title(), size, partial(self._rows, numbers))

    def to_pandas(self) -> Any:
        """The `rows` as a `pandas.DataFrame`, with floats in place of fractions."""
        return self.rows().to_pandas()

    def _rows(self, numbers: range) -> Iterator[CensusRow]:
        for k in numbers:
            done = 0
            while batch := self._types.rows(k, done, partial(self._row, k)):
                done += len(batch)
                yield from batch

    def _row(
        self,
        k: int,
        words: Words,
        growth: _Ratio,
        frequency: _Ratio,
        stabiliser: int | None,
        filling: bool,
        chiral: bool,
        form: ClosedForm,
    ) -> CensusRow:
        return CensusRow(
            self_intersection=k,
            curve=self._curve(words),
            min_length=len(words),
            growth=Fraction(*growth),
            frequency=Fraction(*frequency),
            stabiliser=stabiliser,
            filling=filling,
            chiral=chiral,
            oriented=bool(self.oriented),
            mirror=bool(self.mirror),
            formula=Formula._from(form),
        )

    def _curve(self, words: Words) -> Curve:
        return (CurveUpToMirror if self.mirror else Curve)._of(words)

    def formula(self, k: SupportsIndex) -> Formula:
        """The number of curves of each length with exactly k self-intersections."""
        return Formula._from(self._types.formula(whole_number(k, "a self-intersection number")))

    def classes(self, *, budget: SupportsIndex = DEFAULT_BUDGET) -> tuple[EventualClass, ...]:
        """The types grouped by their counts at large lengths. Each type has the whole budget."""

        def make(curves: CurveStream, numbers: list[int], form: dict[str, Any]) -> EventualClass:
            return EventualClass(
                tuple(map(self._curve, curves)), tuple(numbers), TotientForm._of(form)
            )

        return _Classes(self._types.classes(steps(budget), make))

    def latex(
        self,
        lengths: Lengths | None = None,
        *,
        cumulative: bool = False,
        caption: bool = True,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """Tables of the types with their formulas, or of the numbers of curves of some lengths.

        `cumulative` gives the totals up to each length. Each k has the whole budget for those.
        Without `caption` a table is the bare `tabular`.
        """
        medium = Medium.latex(bool(caption))
        if lengths is None:
            if cumulative:
                raise ValueError("`cumulative` needs some lengths")
            return self._types.latex_by_type(medium)
        cumulative_budget = steps(budget) if cumulative else None
        return self._types.latex_by_length(ends(lengths), cumulative_budget, medium)

    def svg(self, *, caption: bool = True, budget: SupportsIndex = DEFAULT_BUDGET) -> Svg:
        """A picture of every type."""
        return Svg(self._types.draw(Medium.svg(bool(caption)), steps(budget)))

    def tikz(
        self,
        *,
        caption: bool = True,
        width: str | None = None,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """The picture of `svg` in TikZ, for LaTeX. `width` is a length such as "12cm"."""
        return self._types.draw(Medium.tikz(bool(caption), width), steps(budget))

    def __iter__(self) -> Iterator[CensusRow]:
        return iter(self.rows())

    def __len__(self) -> int:
        return sum(self.type_counts)

    def __contains__(self, item: CurveLike | CensusRow) -> bool:
        curve = item.curve if isinstance(item, CensusRow) else item
        if not isinstance(curve, Curve):
            curve = Curve(curve, oriented=bool(self.oriented))
        if self.oriented and not curve.oriented:
            raise ValueError("the census is oriented and the curve is not: give it oriented=True")
        return self._types.contains(curve._words)

    def __getstate__(self) -> dict[str, Any]:
        """Stored pickles have the canonical curves under `_lines`, so new ones do too."""
        state = dict(vars(self))
        state["_lines"] = tuple(state.pop("_types").pickled())
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name: value for name, value in state.items() if name != "_lines"})
        vars(self)["_types"] = Types.unpickled(state["_lines"], self)

    def _title(self) -> str:
        return f"{'types' if self.all else 'primitive essential types'}{self._types.remarks()}"

    def __repr__(self) -> str:
        start = f", from k = {self.least}" if self.least else ""
        counts = ", ".join(map(str, self.type_counts[self.least :]))
        return f"<Census of {self._title()}{start}: {counts}>"

    def _repr_html_(self) -> str:
        return self.rows()._repr_html_()
