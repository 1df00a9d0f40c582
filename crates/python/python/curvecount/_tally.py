"""All curves of some lengths, by self-intersection number."""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple, SupportsIndex

from ._arguments import Lengths, ends, whole_number
from ._census_rows import CurveUpToMirror
from ._curve import Curve
from ._curvecount import Assembly, Medium, Tallying, tally_shard
from ._results import Svg
from ._shards import DaskClient, FilePath, Shard, ShardFiles, Sharding, checked_shard
from ._tables import data_frame, html_table


class TallyRow(NamedTuple):
    """The number of curves, or of types, with one length and one self-intersection number."""

    length: int
    self_intersection: int
    count: int  # type: ignore[assignment]


class TalliedCurve(NamedTuple):
    """A curve that a tally counts, or the canonical curve of a type."""

    curve: Curve
    length: int
    self_intersection: int


@dataclass(frozen=True, repr=False)
class Tally:
    """What `tally` counted. It prints as a table. A notebook shows that, or one length's histogram."""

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

    def to_pandas(self) -> Any:
        """The `rows` as a `pandas.DataFrame` of integers. Those of a shard name it, as "1/4"."""
        frame = data_frame(self.rows(), dict.fromkeys(TallyRow._fields, "int64"))
        index, count = self.shard
        return frame.assign(shard=f"{index}/{count}") if count > 1 else frame

    def latex(self, *, caption: bool = True) -> str:
        """Tables with a column for each length. Without `caption` they are bare `tabular`s."""
        return self._tallying().draw(self._counts, Medium.latex(bool(caption)))

    def svg(self, *, caption: bool = True) -> Svg:
        """A histogram for each length."""
        return Svg(self._tallying().draw(self._counts, Medium.svg(bool(caption))))

    def tikz(self, *, caption: bool = True, width: str | None = None) -> str:
        """The picture of `svg` in TikZ, for LaTeX. `width` is a length such as "5cm"."""
        return self._tallying().draw(self._counts, Medium.tikz(bool(caption), width))

    def __str__(self) -> str:
        return self._tallying().text(self._counts)

    def _title(self) -> str:
        """The first line of its text, without the colon."""
        return str(self).partition(":")[0]

    def __repr__(self) -> str:
        totals = ", ".join(f"{sum(counts)} at L = {length}" for length, counts in self._counts[-3:])
        return f"<Tally: {self._title()}: {'…, ' if len(self._counts) > 3 else ''}{totals}>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def _repr_html_(self) -> str | None:
        """A notebook prefers this to the picture, so one length has none."""
        if len(self._counts) == 1:
            return None
        columns = [counts for _, counts in self._counts]
        rows = [(k, *row) for k, row in enumerate(zip_longest(*columns, fillvalue=""))]
        names = ["k", *(f"L = {length}" for length in self.lengths)]
        return html_table(self._title(), names, [*rows, ("total", *map(sum, columns))])


def _uncounted(
    types: bool, oriented: bool, mirror: bool, all: bool, shard: tuple[SupportsIndex, SupportsIndex]
) -> Tally:
    index, count = (whole_number(number, "a shard's number", 32) for number in shard)
    return Tally(bool(types), bool(oriented), bool(mirror), bool(all), (index, count), ())


def _search_shard(runs: list[tuple[int, int]], shard: Shard, _partition: int | None) -> bytes:
    """What an executor runs. A tally has only one partition."""
    return tally_shard(runs, shard)


def tally_part(lengths: Lengths, index: SupportsIndex, count: SupportsIndex) -> bytes:
    """Search shard `index` of `count`, from 1. The bytes are those of the program's file of sums."""
    return tally_shard(ends(lengths), checked_shard(index, count))


def tally(
    lengths: Lengths,
    *,
    types: bool = False,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    executor: Executor | DaskClient | None = None,
    shards: SupportsIndex | None = None,
    work_dir: FilePath | None = None,
    parts: ShardFiles | None = None,
) -> Tally:
    """Count the primitive essential curves of each length, up to 32, by self-intersection number.

    `all` adds powers and peripheral curves. `types` counts types, by their least length.
    The work nearly triples with each letter, and has no budget.

    `executor`, `shards`, `work_dir` and `parts` are as for `census`, with shards of sums.
    `shard=(i, n)` counts only shard i of n, from 1, and the counts of the shards add up.

    >>> tally(6).counts(6)
    (4, 8, 16, 20, 10)
    """
    empty = _uncounted(types, oriented, mirror, all, shard)
    sharding, tallying = Sharding(executor, shards, work_dir, parts), empty._tallying()
    if not sharding.is_used:
        found = tallying.count(ends(lengths))
    elif empty.shard == (1, 1):
        runs = list(ends(lengths))
        assembly = sharding.gather(Assembly.for_tally(runs), partial(_search_shard, runs))
        found = tallying.joined(runs, assembly)
    else:
        raise ValueError("`shard` counts one shard, so give no other search option")
    return replace(empty, _counts=tuple((length, tuple(counts)) for length, counts in found))


def tally_list(
    lengths: Lengths,
    *,
    types: bool = False,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
) -> Iterator[TalliedCurve]:
    """Each curve that `tally` counts, lazily. With `types`, the canonical curve of each type.

    >>> sorted(str(row.curve) for row in tally_list(2))
    ['aB', 'ab']
    """
    stream = _uncounted(types, oriented, mirror, all, shard)._tallying().items(ends(lengths))
    kind = CurveUpToMirror if types and mirror else Curve
    return (TalliedCurve(kind._of(words), len(words), k) for words, k in stream)
