"""Checking the numbers and names that callers pass."""

import os
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import index
from typing import Literal, SupportsIndex, cast

from . import _curvecount
from ._numbers import as_integer

Lengths = SupportsIndex | Iterable[SupportsIndex]
Engine = Literal["taut", "rewriting"]

# More than any machine has cores, and few enough for the native module on any machine.
_MOST_THREADS = 1 << 16


def whole_number(value: SupportsIndex, what: str, bits: int = 64, if_large: str = "") -> int:
    """An integer that fits in `bits` bits without a sign. Errors call it `what`.

    The error for one that is too large ends with `if_large`.
    """
    number = index(value)
    if number < 0:
        raise ValueError(f"{what} must not be negative")
    if number >> bits:
        raise ValueError(f"{what} exceeds the limit of 2^{bits}-1{if_large}")
    return number


def one_length(value: SupportsIndex, if_large: str = "") -> int:
    """A word length. The error for one that is too large ends with `if_large`."""
    return whole_number(value, "a length", if_large=if_large)


def steps(budget: SupportsIndex) -> int:
    """The number of steps in a budget."""
    return whole_number(budget, "the budget")


def is_rewriting(engine: Engine) -> bool:
    if engine not in ("taut", "rewriting"):
        raise ValueError(f"the engine is 'taut' or 'rewriting', not {engine!r}")
    return engine == "rewriting"


def _consecutive(numbers: list[int]) -> Iterator[range]:
    """Along a run of consecutive numbers, each exceeds its place in the list by the same amount."""
    for excess, run in groupby(range(len(numbers)), key=lambda place: numbers[place] - place):
        places = list(run)
        yield range(places[0] + excess, places[-1] + excess + 1)


def runs(lengths: Lengths, if_large: str = "") -> Iterator[range]:
    """Some lengths as non-empty ranges of step 1. The ends of a range are checked at once."""
    if isinstance(lengths, range) and lengths:
        one_length(lengths[0], if_large)
        one_length(lengths[-1], if_large)
        if lengths.step == 1:
            return iter([lengths])
    if isinstance(lengths, list | tuple):  # Sage's [1..100] is a list.
        numbers = [one_length(value, if_large) for value in lengths]
        return _consecutive(numbers)
    # PARI's integers, and NumPy's arrays of no dimension, have `__iter__` too.
    values: Iterable[SupportsIndex]
    if isinstance(lengths, Iterable) and as_integer(lengths) is None:
        values = lengths
    else:
        values = [one_length(cast(SupportsIndex, lengths), if_large)]
    return (range(n, n + 1) for n in (one_length(value, if_large) for value in values))


def ends(lengths: Lengths, if_large: str = "") -> Iterator[tuple[int, int]]:
    """The first and the last length of each run."""
    return ((run.start, run.stop - 1) for run in runs(lengths, if_large))


def set_threads(limit: SupportsIndex | None) -> None:
    """Use at most `limit` threads in each call, or one on each core for None. No result changes."""
    if limit is not None and index(limit) < 1:
        raise ValueError("at least one thread is needed")
    _curvecount.set_threads(0 if limit is None else min(index(limit), _MOST_THREADS))


# Python warns of a fork in a process that has other threads, even idle ones.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_curvecount.end_idle_threads)
