"""Every type up to a self-intersection number, on one machine or many."""

from __future__ import annotations

import operator
import os
import secrets
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field
from io import StringIO
from pathlib import Path
from typing import SupportsIndex

from . import _curvecount
from ._arguments import Lengths, convention, natural, runs
from ._curve import Curve
from ._formula import Formula


@dataclass(frozen=True, repr=False)
class Census:
    """Every type with at most `limit` self-intersections. `census` makes it."""

    limit: int
    oriented: bool
    mirror: bool
    all: bool
    # For each self-intersection number, the canonical curves, one a line.
    _lines: tuple[str, ...] = field(hash=False)

    def _row(self, k: SupportsIndex) -> tuple[int, str]:
        number = natural(k, "a self-intersection number")
        if number > self.limit:
            raise ValueError(f"the census does not go to {number} self-intersections")
        return number, self._lines[number]

    @property
    def type_counts(self) -> tuple[int, ...]:
        """The number of types for each self-intersection number from 0."""
        return tuple(lines.count("\n") + 1 for lines in self._lines)

    def types(self, k: SupportsIndex) -> Iterator[Curve]:
        """The canonical curve of each type with exactly k self-intersections, lazily."""
        return (Curve._read(line.rstrip(), self.oriented) for line in StringIO(self._row(k)[1]))

    def formula(self, k: SupportsIndex) -> Formula:
        """The number of curves of each length with exactly k self-intersections."""
        number, lines = self._row(k)
        name = f"the census for k = {number}{convention(self.oriented, self.mirror)}"
        return Formula._of((name, lines, self.oriented, self.mirror))

    def latex(self, lengths: Lengths | None = None) -> str:
        """Tables of the types with their formulas, or of the numbers of curves of some lengths."""
        if lengths is None:
            return "\n".join(_curvecount.type_tables(self._lines, self.oriented, self.mirror))
        counts = [self.formula(k)._counts for k in range(self.limit + 1)]
        ranges = [(run.start, run.stop - 1) for run in runs(lengths)]
        return "\n".join(_curvecount.length_tables(counts, ranges))

    def __repr__(self) -> str:
        kinds = "types" if self.all else "primitive essential types"
        remark = convention(self.oriented, self.mirror)
        return f"<Census of {kinds}{remark}: {', '.join(map(str, self.type_counts))}>"


def _limit(limit: SupportsIndex) -> int:
    return natural(limit, "a self-intersection number", 32)


def _count(shards: SupportsIndex) -> int:
    count = operator.index(shards)
    if not 1 <= count <= _curvecount.MAX_PARTS:
        raise ValueError(f"the number of shards is from 1 to {_curvecount.MAX_PARTS}, not {count}")
    return count


def census_part(limit: SupportsIndex, index: SupportsIndex, count: SupportsIndex) -> bytes:
    """Search part `index` of `count`, from 1. The bytes are those of the program's shard file."""
    return _curvecount.search_part(_limit(limit), natural(index, "the index", 32), _count(count))


def _searched(
    limit: int, indices: Sequence[int], count: int, executor: Executor | None
) -> Iterator[tuple[int, bytes]]:
    """Some parts, as they are finished."""
    if executor is None:
        yield from ((index, census_part(limit, index, count)) for index in indices)
        return
    futures = {executor.submit(census_part, limit, index, count): index for index in indices}
    try:
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    finally:
        for future in futures:
            future.cancel()


def _store(path: Path, part: bytes) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(f".curvecount-{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            file.write(part)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _naming(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _resume(
    limit: int, folder: Path, executor: Executor | None, gathering: _curvecount.Gathering
) -> None:
    """Adds the parts that a folder holds, and searches and stores the others."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / name for name in _curvecount.folder_parts(limit)]
    stored, wanted = [], []
    for index, path in enumerate(paths, 1):
        with _naming(path):
            if path.exists() and gathering.add_stored(path.read_bytes(), index, len(paths)):
                stored.append(path)
            else:
                wanted.append(index)
    if stored and wanted:
        with _naming(stored[0]):
            gathering.check_resumable()
    for index, part in _searched(limit, wanted, len(paths), executor):
        _store(paths[index - 1], part)
        gathering.add(part)


def census(
    limit: SupportsIndex,
    *,
    oriented: bool = False,
    mirror: bool = False,
    all: bool = False,
    executor: Executor | None = None,
    shards: SupportsIndex | None = None,
    work_dir: str | os.PathLike[str] | None = None,
    parts: Iterable[bytes | str | os.PathLike[str]] | None = None,
) -> Census:
    """Every primitive essential type with at most `limit` self-intersections.

    `all` adds powers and peripheral curves. An `executor` searches the parts, of which there are
    `shards`, by default 32. A `work_dir` keeps finished parts, and resumes from them. `parts`, as
    bytes or paths, takes the place of a search.

    >>> census(5).type_counts
    (1, 2, 6, 15, 33, 70)
    """
    last = _limit(limit)
    gathering = _curvecount.Gathering(last)
    if parts is not None and (executor, shards, work_dir) != (None, None, None):
        raise ValueError("`parts` takes the place of a search, so give no other way to search")
    if work_dir is not None:
        if shards is not None:
            raise ValueError("a `work_dir` has its own number of parts, so give no `shards`")
        _resume(last, Path(work_dir), executor, gathering)
        parts = ()
    elif parts is None:
        default = 1 if executor is None else 32
        count = default if shards is None else _count(shards)
        parts = (part for _, part in _searched(last, range(1, count + 1), count, executor))
    elif isinstance(parts, bytes | str | os.PathLike):
        parts = [parts]

    for part in parts:
        if isinstance(part, bytes):
            gathering.add(part)
        else:
            with _naming(part):
                gathering.add(Path(part).read_bytes())
    return Census(last, oriented, mirror, all, tuple(gathering.finish(oriented, mirror, all)))
