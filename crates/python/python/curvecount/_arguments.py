"""Checking the numbers and names that callers pass."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import index
from typing import Literal, NoReturn, SupportsIndex

from . import _curvecount

Lengths = SupportsIndex | Iterable[SupportsIndex]
Engine = Literal["taut", "rewriting"]


class Immutable:
    """Refuses assignment. Subclasses fill their slots with `object.__setattr__`."""

    __slots__ = ()

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")


def natural(value: SupportsIndex, what: str, bits: int = 64) -> int:
    number = index(value)
    if number < 0:
        raise ValueError(f"{what} must not be negative")
    if number >> bits:
        raise ValueError(f"{what} passes the limit of 2^{bits}-1")
    return number


def steps(budget: SupportsIndex) -> int:
    return natural(budget, "the budget")


def is_rewriting(engine: Engine) -> bool:
    if engine not in ("taut", "rewriting"):
        raise ValueError(f"the engine is 'taut' or 'rewriting', not {engine!r}")
    return engine == "rewriting"


def runs(lengths: Lengths) -> Iterator[range]:
    """Some lengths as non-empty ranges of step 1. The ends of a range are checked at once."""
    if isinstance(lengths, range) and lengths:
        natural(lengths[0], "a length")
        natural(lengths[-1], "a length")
        if lengths.step == 1:
            return iter([lengths])
    if isinstance(lengths, list | tuple):  # Sage's [1..100] is a list.
        numbers = [natural(value, "a length") for value in lengths]
        groups = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
        return (range(run[0][1], run[-1][1] + 1) for run in (list(group) for _, group in groups))
    values = lengths if isinstance(lengths, Iterable) else [natural(lengths, "a length")]
    return (range(n, n + 1) for n in (natural(value, "a length") for value in values))


def convention(oriented: bool, mirror: bool) -> str:
    """How a convention differs from the paper's, to follow a name."""
    return ", oriented" * oriented + ", with mirror images" * mirror


def set_threads(limit: SupportsIndex | None) -> None:
    """Use at most so many threads in each call, or one a core for None. No result changes."""
    if limit is not None and index(limit) < 1:
        raise ValueError("at least one thread is needed")
    _curvecount.set_threads(0 if limit is None else min(index(limit), 1 << 16))
