"""Searching for every type up to a self-intersection number, on one machine or many."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from concurrent.futures import Executor
from functools import partial
from itertools import islice
from typing import Literal, NamedTuple, SupportsIndex, cast, overload

from ._arguments import whole_number
from ._census import Census
from ._census_sums import CensusSums
from ._curvecount import Assembly, Totals, Types, census_shard
from ._numbers import as_integer
from ._shards import DaskClient, FilePath, Shard, ShardFiles, Sharding, checked_shard

# Far past the limit of any census, so that an endless iterator is refused for that limit.
_MOST_NUMBERS_READ = 1000

_Numbers = SupportsIndex | Iterable[SupportsIndex]


class _Selection(NamedTuple):
    """Which types a census holds. `Census` has the same attributes."""

    least: int
    limit: int
    oriented: bool
    mirror: bool
    all: bool
    filling: bool | None
    chiral: bool | None
    stabiliser: int | None


def _checked_limit(limit: SupportsIndex) -> int:
    return whole_number(limit, "a self-intersection number", 32)


def _least_and_limit(numbers: _Numbers) -> tuple[int, int]:
    """The least and the greatest self-intersection number. Sage's [2..3] is a list."""
    if isinstance(numbers, Iterable) and as_integer(numbers) is None:
        listed = [_checked_limit(number) for number in islice(numbers, _MOST_NUMBERS_READ)]
        if not listed or listed != list(range(listed[0], listed[0] + len(listed))):
            raise ValueError(
                f"a census takes a range that is not empty and has step 1, not {numbers}"
            )
        return listed[0], listed[-1]
    return 0, _checked_limit(cast(SupportsIndex, numbers))


def _checked_filter(wanted: bool | None, name: str) -> bool | None:
    if wanted not in (True, False, None):
        raise TypeError(f"`{name}` is True, False or None, not {wanted!r}")
    return None if wanted is None else bool(wanted)


def _search_shard(limit: int, sums: bool, shard: Shard, partition: int | None) -> bytes:
    """What an executor runs. Unlike a native function, it is sure to survive a pickle."""
    return census_shard(limit, sums, shard, partition)


def census_part(
    limit: SupportsIndex,
    index: SupportsIndex,
    count: SupportsIndex,
    *,
    sums: bool = False,
    partition: SupportsIndex | None = None,
) -> bytes:
    """Search shard `index` of `count`, from 1. The bytes are those of the program's file.

    With `sums` it holds only sums. To add to shards that an earlier version searched, give the
    `partition` in their first line.
    """
    number = None if partition is None else whole_number(partition, "the partition", 32)
    return census_shard(_checked_limit(limit), bool(sums), checked_shard(index, count), number)


@overload
def census(
    limit: _Numbers,
    *,
    oriented: bool = ...,
    mirror: bool = ...,
    all: bool = ...,
    filling: bool | None = ...,
    chiral: bool | None = ...,
    stabiliser: SupportsIndex | None = ...,
    sums: Literal[False] = ...,
    executor: Executor | DaskClient | None = ...,
    shards: SupportsIndex | None = ...,
    work_dir: FilePath | None = ...,
    parts: ShardFiles | None = ...,
) -> Census: ...
@overload
def census(
    limit: _Numbers,
    *,
    oriented: bool = ...,
    mirror: bool = ...,
    all: bool = ...,
    filling: bool | None = ...,
    chiral: bool | None = ...,
    stabiliser: SupportsIndex | None = ...,
    sums: Literal[True],
    executor: Executor | DaskClient | None = ...,
    shards: SupportsIndex | None = ...,
    work_dir: FilePath | None = ...,
    parts: ShardFiles | None = ...,
) -> CensusSums: ...
def census(
    limit: _Numbers,
    *,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    filling: bool | None = None,
    chiral: bool | None = None,
    stabiliser: SupportsIndex | None = None,
    sums: bool = False,
    executor: Executor | DaskClient | None = None,
    shards: SupportsIndex | None = None,
    work_dir: FilePath | None = None,
    parts: ShardFiles | None = None,
) -> Census | CensusSums:
    """Every primitive essential type with at most `limit` self-intersections, or in a range of them.

    `all` adds powers and peripheral curves. `filling`, `chiral` and the order of the `stabiliser` are
    filters: a type must pass all that are given. `sums` keeps only the number of types and the sum of
    their formulas for each k, which is faster and takes little memory.

    An `executor` or a Dask client searches the shards. `shards` is their number, by default 32. A
    `work_dir` keeps finished shards, and resumes from them. `parts` takes the place of a search:
    each is the bytes of a shard, a file, a pattern such as "shard-*.jsonl", or a folder.

    >>> census(5).type_counts
    (1, 2, 6, 15, 33, 70)
    """
    least, last = _least_and_limit(limit)
    filling, chiral = _checked_filter(filling, "filling"), _checked_filter(chiral, "chiral")
    order = None if stabiliser is None else whole_number(stabiliser, "the order of a stabiliser", 8)
    selection = _Selection(least, last, oriented, mirror, all, filling, chiral, order)
    sharding = Sharding(executor, shards, work_dir, parts)
    search = partial(_search_shard, last, bool(sums))

    found: Types | Totals
    if not sharding.is_used:
        found = Totals.search(selection) if sums else Types.search(selection)
    elif sums:
        assembly = Assembly.for_totals(selection, sharding.will_search)
        found = sharding.gather(assembly, search).totals(selection)
    else:
        found = sharding.gather(Assembly.for_types(selection), search).types(selection)
    if caution := found.warning():
        warnings.warn(caution, stacklevel=2)
    if isinstance(found, Totals):
        return CensusSums(_totals=found, **selection._asdict())
    return Census(_types=found, **selection._asdict())
