"""All curves of some lengths, by self-intersection number."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, SupportsIndex

from ._arguments import Lengths, ends, whole_number
from ._curvecount import Medium, Tallying
from ._results import Svg


class TallyRow(NamedTuple):
    """The number of curves, or of types, with one length and one self-intersection number."""

    length: int
    self_intersection: int
    count: int  # type: ignore[assignment]


@dataclass(frozen=True)
class Tally:
    """What `tally` counted. It prints as a table, and a notebook shows its histograms."""

    types: bool
    oriented: bool
    mirror: bool
    all: bool
    shard: tuple[int, int]
    _counts: tuple[tuple[int, tuple[int, ...]], ...] = field(repr=False)

    def _tallying(self) -> Tallying:
        return Tallying(self.types, self.oriented, self.mirror, self.all, self.shard)

    @property
    def lengths(self) -> tuple[int, ...]:
        """The lengths that were counted."""
        return tuple(length for length, _ in self._counts)

    def counts(self, length: SupportsIndex) -> tuple[int, ...]:
        """The count for each self-intersection number from 0 to the greatest that occurs."""
        found = dict(self._counts).get(whole_number(length, "a length"))
        if found is None:
            raise ValueError(f"the tally does not have the length {length}")
        return found

    def rows(self) -> Iterator[TallyRow]:
        """The counts that are not 0, ready for `pandas.DataFrame`."""
        for length, counts in self._counts:
            yield from (TallyRow(length, k, count) for k, count in enumerate(counts) if count)

    def latex(self) -> str:
        """Tables with a column for each length."""
        return self._tallying().latex(self._counts)

    def svg(self, *, caption: bool = True) -> Svg:
        """A histogram for each length."""
        return Svg(self._tallying().draw(self._counts, Medium.svg(bool(caption))))

    def tikz(self, *, caption: bool = True) -> str:
        """The picture of `svg`, for a LaTeX document that loads TikZ."""
        return self._tallying().draw(self._counts, Medium.tikz(bool(caption)))

    def __str__(self) -> str:
        return self._tallying().text(self._counts)

    def _repr_svg_(self) -> str:
        return self.svg()


def tally(
    lengths: Lengths,
    *,
    types: bool = False,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
) -> Tally:
    """Count the primitive essential curves of each length, up to 32, by self-intersection number.

    `all` adds powers and peripheral curves. `types` counts the types that have each least length.
    `shard=(i, n)` does part i of n, from 1, and the counts of the parts add up. The work nearly
    triples with each letter, and has no budget.

    >>> tally(6).counts(6)
    (4, 8, 16, 20, 10)
    """
    index, count = (whole_number(number, "a shard's number", 32) for number in shard)
    empty = Tally(bool(types), bool(oriented), bool(mirror), bool(all), (index, count), ())
    found = empty._tallying().count(ends(lengths))
    return replace(empty, _counts=tuple((length, tuple(counts)) for length, counts in found))
