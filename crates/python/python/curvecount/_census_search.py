"""Searching for every type up to a self-intersection number, on one machine or many."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, Protocol, SupportsIndex, cast

from ._arguments import whole_number
from ._census import Census
from ._curvecount import Assembly, Types, find_parts, search_part, shard_count
from ._numbers import as_integer

_SHARDS_FOR_AN_EXECUTOR = 32
# Far past the limit of any census, so that an endless iterator is refused for that limit.
_MOST_NUMBERS_READ = 1000

# A part's number from 1, and the number of parts.
_Shard = tuple[int, int]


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


class _DaskClient(Protocol):
    def get_executor(self) -> Executor: ...


def _as_executor(given: Any) -> Executor | None:
    """A Dask client has `submit` too, but its futures are not the standard library's."""
    if hasattr(given, "get_executor"):
        given = given.get_executor()
    if given is not None and not callable(getattr(given, "submit", None)):
        raise TypeError(
            "`executor` is a concurrent.futures.Executor, such as ProcessPoolExecutor(), or a Dask "
            f"Client, not {type(given).__name__}"
        )
    executor: Executor | None = given
    return executor


def _checked_limit(limit: SupportsIndex) -> int:
    return whole_number(limit, "a self-intersection number", 32)


def _least_and_limit(numbers: SupportsIndex | Iterable[SupportsIndex]) -> tuple[int, int]:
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


def _checked_shard_count(shards: SupportsIndex) -> int:
    return shard_count(whole_number(shards, "the number of shards"))


def census_part(
    limit: SupportsIndex,
    index: SupportsIndex,
    count: SupportsIndex,
    *,
    partition: SupportsIndex | None = None,
) -> bytes:
    """Search part `index` of `count`, from 1. The bytes are those of the program's shard file.

    To add to parts that an earlier version searched, give the `partition` in their first line.
    """
    number = None if partition is None else whole_number(partition, "the partition", 32)
    return search_part(
        _checked_limit(limit),
        whole_number(index, "the index", 32),
        _checked_shard_count(count),
        number,
    )


def _search_parts(
    limit: int, shards: Sequence[_Shard], partition: int, executor: Executor | None
) -> Iterator[bytes]:
    """Some parts, as they are finished."""
    if executor is None:
        yield from (census_part(limit, *shard, partition=partition) for shard in shards)
        return
    waiting = {executor.submit(census_part, limit, *shard, partition=partition) for shard in shards}
    try:
        for future in as_completed(waiting):
            waiting.remove(future)
            yield future.result()
    finally:
        for future in waiting:
            future.cancel()


def _resume(assembly: Assembly, limit: int, folder: Path, executor: Executor | None) -> None:
    """Add the parts that a folder has, and search and store the rest."""
    missing, cautions = assembly.resume(folder)
    for caution in cautions:
        warnings.warn(caution, stacklevel=3)
    if executor is None:
        assembly.search_missing(folder, missing)
    elif missing:
        for part in _search_parts(limit, missing, assembly.partition(), executor):
            assembly.store(folder, part)


def _add_parts(
    assembly: Assembly, limit: int, parts: Iterable[bytes | str | os.PathLike[str]]
) -> None:
    for part in [parts] if isinstance(parts, bytes | str | os.PathLike) else parts:
        if isinstance(part, bytes):
            assembly.add(part, None)
            continue
        for path in find_parts(part, limit):
            assembly.add(path.read_bytes(), str(path))


def _search_shards(
    assembly: Assembly, limit: int, shards: SupportsIndex | None, executor: Executor | None
) -> None:
    """Split a new search into `shards` parts, and add them all."""
    count = _SHARDS_FOR_AN_EXECUTOR if shards is None else _checked_shard_count(shards)
    every = [(index + 1, count) for index in range(count)]
    _add_parts(assembly, limit, _search_parts(limit, every, assembly.partition(), executor))


def census(
    limit: SupportsIndex | Iterable[SupportsIndex],
    *,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    filling: bool | None = None,
    chiral: bool | None = None,
    stabiliser: SupportsIndex | None = None,
    executor: Executor | _DaskClient | None = None,
    shards: SupportsIndex | None = None,
    work_dir: str | os.PathLike[str] | None = None,
    parts: Iterable[bytes | str | os.PathLike[str]] | None = None,
) -> Census:
    """Every primitive essential type with at most `limit` self-intersections, or in a range of them.

    `all` adds powers and peripheral curves. `filling`, `chiral` and the order of the `stabiliser` are
    filters: a type must pass all that are given.

    An `executor` or a Dask client searches the parts, of which there are `shards`, by default 32. A
    `work_dir` keeps finished parts, and resumes from them. `parts` takes the place of a search:
    each is the bytes of a part, a file, a pattern such as "part-*.jsonl", or a folder.

    >>> census(5).type_counts
    (1, 2, 6, 15, 33, 70)
    """
    (least, last), executor = _least_and_limit(limit), _as_executor(executor)
    filling, chiral = _checked_filter(filling, "filling"), _checked_filter(chiral, "chiral")
    order = None if stabiliser is None else whole_number(stabiliser, "the order of a stabiliser", 8)
    selection = _Selection(least, last, oriented, mirror, all, filling, chiral, order)

    is_split = (executor, shards, work_dir) != (None, None, None)
    if parts is not None and is_split:
        raise ValueError("`parts` takes the place of a search, so give no other way to search")
    if work_dir is not None and shards is not None:
        raise ValueError("a `work_dir` has its own number of parts, so give no `shards`")

    if parts is None and not is_split:
        types = Types.search(selection)
    else:
        assembly = Assembly(selection)
        if parts is not None:
            _add_parts(assembly, last, parts)
        elif work_dir is not None:
            _resume(assembly, last, Path(work_dir), executor)
        else:
            _search_shards(assembly, last, shards, executor)
        types = assembly.finish()
    if caution := types.warning():
        warnings.warn(caution, stacklevel=2)
    return Census(_types=types, **selection._asdict())
