"""The types of a census as the rows of a table, and its curves where mirrors are allowed."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple, SupportsIndex

from ._arguments import Engine, Lengths
from ._curve import Curve
from ._curvecount import DEFAULT_BUDGET
from ._formula import Formula
from ._tables import data_frame, html_table

_ROWS_IN_A_NOTEBOOK = 40
_DTYPES = {
    "self_intersection": "int64",
    "curve": "str",
    "min_length": "int64",
    "growth": "float64",
    "frequency": "float64",
    "stabiliser": "Int64",
    "filling": "bool",
    "chiral": "bool",
    "oriented": "bool",
    "mirror": "bool",
    "formula": "object",
}


class CurveUpToMirror(Curve):
    """A curve from a census with `mirror=True`, where it stands for its mirror image too.

    Its methods count mirror images only if you pass `mirror=True`. For a chiral curve the default
    leaves out half of the type, so they warn unless you pass `mirror=`.
    """

    __slots__ = ()

    def _mirror(self, given: bool | None) -> bool:
        if given is None and self.is_chiral():
            warnings.warn(
                "this curve comes from a census with mirror=True, where it stands for its mirror "
                "image too, and that is left out here: pass mirror=True, or take the formula of "
                "its row in Census.rows(), or pass mirror=False to count it alone",
                stacklevel=3,
            )
        return bool(given)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return CensusRow._curve_up_to_mirror, (Curve._of(self._words),)

    def formula(
        self,
        *,
        mirror: bool | None = None,
        engine: Engine = "taut",
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Formula:
        return super().formula(mirror=self._mirror(mirror), engine=engine, budget=budget)

    def curves(self, lengths: Lengths, *, mirror: bool | None = None) -> Iterator[Curve]:
        return super().curves(lengths, mirror=self._mirror(mirror))

    def sample(
        self,
        length: SupportsIndex,
        count: SupportsIndex = 1,
        *,
        seed: SupportsIndex | None = None,
        mirror: bool | None = None,
    ) -> Iterator[Curve]:
        return super().sample(length, count, seed=seed, mirror=self._mirror(mirror))


class CensusRow(NamedTuple):
    """One type of a census. Its `formula` and `growth` are under the convention that it names.

    `curve` is the canonical curve. `frequency` is the type's share of all curves with its
    self-intersection number as the length grows, before any filter. `stabiliser` is an order, which
    is taken modulo the twist for a type that does not fill, and is None for a peripheral one.
    """

    self_intersection: int
    curve: Curve
    min_length: int
    growth: Fraction
    frequency: Fraction
    stabiliser: int | None
    filling: bool
    chiral: bool
    oriented: bool
    mirror: bool
    formula: Formula

    @classmethod
    def _curve_up_to_mirror(cls, curve: Curve) -> Curve:
        """Stored pickles call this, so it keeps its name and the form of its argument."""
        return CurveUpToMirror._of(curve._words)


class CensusRows:
    """Some rows of a census, which are worked out as they are read. `Census.rows` makes it.

    A notebook shows it as a table. `pandas.DataFrame` takes it as it is, with exact fractions.
    """

    def __init__(self, title: str, size: int, rows: Callable[[], Iterator[CensusRow]]) -> None:
        self._title, self._size, self._rows = title, size, rows

    def __iter__(self) -> Iterator[CensusRow]:
        return self._rows()

    def __len__(self) -> int:
        return self._size

    def to_pandas(self) -> Any:
        """A `pandas.DataFrame` for plots: `growth` and `frequency` are floats, and `curve` is text."""
        return data_frame(((row[0], str(row.curve), *row[2:]) for row in self), _DTYPES)

    def __repr__(self) -> str:
        return f"<CensusRows: {self._size} of the {self._title}>"

    def _repr_html_(self) -> str:
        names = ("k", "curve", "growth", "stabiliser", "filling", "chiral", "N(L)")
        rows, hidden = (
            map(_cells, islice(self, _ROWS_IN_A_NOTEBOOK)),
            self._size - _ROWS_IN_A_NOTEBOOK,
        )
        return html_table(f"{self._title}: {self._size}", names, rows, hidden)


def _cells(row: CensusRow) -> tuple[object, ...]:
    if row.stabiliser is None:
        stabiliser = "SL₂(ℤ)"
    elif row.filling:
        stabiliser = str(row.stabiliser)
    else:
        stabiliser = "twists" if row.stabiliser == 1 else "twists, −I"
    filling, chiral = ("yes" if holds else "no" for holds in (row.filling, row.chiral))
    return row.self_intersection, row.curve, row.growth, stabiliser, filling, chiral, row.formula
