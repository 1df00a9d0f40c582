"""The sums of a census, without its types."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from ._arguments import Lengths, ends, steps, whole_number
from ._curvecount import DEFAULT_BUDGET, Medium, Totals
from ._formula import Formula
from ._tables import data_frame, html_table


class _FormulaOfSums(Formula):
    """A pickle of any other formula holds its types. This one has none, so it holds the sums."""

    __slots__ = ("_source",)
    _source: tuple[CensusSums, int]

    def __reduce__(self) -> tuple[object, Any]:
        return CensusSums.formula, self._source


@dataclass(frozen=True, repr=False)
class CensusSums:
    """The number of types and the sum of their formulas, for each k from `least` to `limit`.

    `census(..., sums=True)` makes it. It keeps no type, so it takes little memory. For the types
    themselves, search without `sums=True`.
    """

    least: int
    limit: int
    oriented: bool
    mirror: bool
    all: bool
    filling: bool | None
    chiral: bool | None
    stabiliser: int | None
    _totals: Totals = field(hash=False)

    @property
    def type_counts(self) -> tuple[int, ...]:
        """How many types it counts with each self-intersection number from 0."""
        return tuple(self._totals.type_counts())

    def formula(self, k: SupportsIndex) -> Formula:
        """The number of curves of each length with exactly k self-intersections."""
        k = whole_number(k, "a self-intersection number")
        formula = _FormulaOfSums._from(self._totals.formula(k))
        object.__setattr__(formula, "_source", (self, k))
        return formula

    def latex(
        self,
        lengths: Lengths,
        *,
        cumulative: bool = False,
        caption: bool = True,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """Tables of the numbers of curves of some lengths, as for `Census.latex`."""
        allowed = steps(budget) if cumulative else None
        return self._totals.latex_by_length(ends(lengths), allowed, Medium.latex(bool(caption)))

    def _rows(self) -> Iterator[tuple[int, int, float, Formula]]:
        for k in range(self.least, self.limit + 1):
            formula = self.formula(k)
            yield k, self.type_counts[k], float(formula.growth), formula

    def to_pandas(self) -> Any:
        """A `pandas.DataFrame` with a row for each k. Its `growth` is a float."""
        numbers = {"self_intersection": "int64", "types": "int64", "growth": "float64"}
        return data_frame(self._rows(), {**numbers, "formula": "object"})

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_totals": self._totals.pickled()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        vars(self)["_totals"] = Totals.unpickled(state["_totals"], self)

    def _title(self) -> str:
        return f"{'types' if self.all else 'primitive essential types'}{self._totals.remarks()}"

    def __repr__(self) -> str:
        start = f", from k = {self.least}" if self.least else ""
        counts = ", ".join(map(str, self.type_counts[self.least :]))
        return f"<CensusSums of {self._title()}{start}: {counts}>"

    def _repr_html_(self) -> str:
        rows = ((k, types, f"{growth:.10g}") for k, types, growth, _ in self._rows())
        return html_table(self._title(), ("k", "types", "growth"), rows)
