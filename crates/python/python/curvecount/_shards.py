"""Cutting a census or a tally into shards: for an executor, in a work folder, or from files."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from pathlib import Path
from typing import Any, Protocol, SupportsIndex

from ._arguments import whole_number
from ._curvecount import Assembly, shard_count

_SHARDS_FOR_AN_EXECUTOR = 32

# A shard's number from 1, and the number of shards.
Shard = tuple[int, int]
# Gives the file of a shard, in a partition if one is given. It is pickled for an executor.
Search = Callable[[Shard, int | None], bytes]
FilePath = str | os.PathLike[str]
ShardFiles = bytes | FilePath | Iterable[bytes | FilePath]


class DaskClient(Protocol):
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


def _checked_count(count: SupportsIndex) -> int:
    return shard_count(whole_number(count, "the number of shards"))


def checked_shard(index: SupportsIndex, count: SupportsIndex) -> Shard:
    return whole_number(index, "the index", 32), _checked_count(count)


class Sharding:
    """Where the shards of a search come from, as the keywords of `census` and `tally` say."""

    def __init__(
        self,
        executor: Executor | DaskClient | None,
        shards: SupportsIndex | None,
        work_dir: FilePath | None,
        parts: ShardFiles | None,
    ) -> None:
        self._executor, self._folder, self._files = _as_executor(executor), work_dir, parts
        self.will_search = any(given is not None for given in (executor, shards, work_dir))
        if parts is not None and self.will_search:
            raise ValueError("`parts` replaces the search, so give no other search option")
        if work_dir is not None and shards is not None:
            raise ValueError("a `work_dir` has its own number of shards, so give no `shards`")
        self._count = _SHARDS_FOR_AN_EXECUTOR if shards is None else _checked_count(shards)
        self.is_used = self.will_search or parts is not None

    def gather(self, assembly: Assembly, search: Search) -> Assembly:
        """Add every shard to an assembly, and return it."""
        if self._files is not None:
            _add_files(assembly, self._files)
        elif self._folder is not None:
            self._resume(assembly, search, Path(self._folder))
        else:
            every = [(index + 1, self._count) for index in range(self._count)]
            _add_files(assembly, self._searched(search, every, None))
        return assembly

    def _resume(self, assembly: Assembly, search: Search, folder: Path) -> None:
        """Add the shards that a folder has, and search and store the rest."""
        missing, cautions = assembly.resume(folder)
        for caution in cautions:
            warnings.warn(caution, stacklevel=4)
        if self._executor is None:
            assembly.search_missing(folder, missing)
        elif missing:
            for file in self._searched(search, missing, assembly.partition()):
                assembly.store(folder, file)

    def _searched(
        self, search: Search, shards: Sequence[Shard], partition: int | None
    ) -> Iterator[bytes]:
        """The files of some shards, as they are finished."""
        if self._executor is None:
            yield from (search(shard, partition) for shard in shards)
            return
        waiting = {self._executor.submit(search, shard, partition) for shard in shards}
        try:
            for future in as_completed(waiting):
                waiting.remove(future)
                yield future.result()
        finally:
            for future in waiting:
                future.cancel()


def _add_files(assembly: Assembly, files: ShardFiles) -> None:
    listed = [files] if isinstance(files, bytes | str | os.PathLike) else files
    for place, file in enumerate(listed):
        if isinstance(file, bytes):
            assembly.add(file, f"parts[{place}]")
            continue
        for path in assembly.find(file):
            assembly.add(path.read_bytes(), str(path))
