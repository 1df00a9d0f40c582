"""The types and sums that have a sequence of counts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from operator import index
from typing import Any, NamedTuple, SupportsIndex

from . import _curvecount
from ._arguments import steps, whole_number
from ._curve import Curve
from ._function import CountingFunction
from ._notebook import Mathematics, lines, sentence

_GROUPS_IN_A_NOTEBOOK = 5


class Match(NamedTuple):
    """A type with the counts from `start` on. If `curve` is None, it is a census sum."""

    curve: Curve | None
    self_intersection: int
    oriented: bool
    mirror: bool
    start: int

    def _repr_latex_(self) -> str:
        what = (
            sentence("all primitive essential curves") if self.curve is None else self.curve.latex()
        )
        convention = f"{'' if self.oriented else 'un'}oriented, with{'' if self.mirror else 'out'}"
        facts = f"k = {self.self_intersection}, {convention} mirror images, from L = {self.start}"
        return rf"${what} \quad {sentence(facts)}$"


@dataclass(frozen=True)
class MatchGroup(Mathematics):
    """The matches with one counting function and one start, and the 100 counts that come next."""

    function: CountingFunction
    matches: tuple[Match, ...]
    next_counts: tuple[int, ...] = field(repr=False)
    _lines: tuple[str, ...] = field(repr=False, compare=False)

    def _latex_(self) -> str:
        return lines(self._lines)


@dataclass(frozen=True, repr=False)
class Identification(Mathematics):
    """What `identify` found. It is false if nothing matched.

    `counts_to_tell_apart` is how many more counts would separate the groups. Only the next 100
    counts are considered.
    """

    groups: tuple[MatchGroup, ...]
    counts_to_tell_apart: int
    _text: str
    _summary: str

    @property
    def matches(self) -> list[Match]:
        """The matches of all groups."""
        return [match for group in self.groups for match in group.matches]

    def __bool__(self) -> bool:
        return bool(self.groups)

    def __repr__(self) -> str:
        return self._text

    def _latex_(self) -> str:
        blocks = [lines(map(sentence, self._summary.splitlines()))]
        blocks += [group._latex_() for group in self.groups[:_GROUPS_IN_A_NOTEBOOK]]
        if len(self.groups) > _GROUPS_IN_A_NOTEBOOK:
            blocks.append(
                sentence(f"The other {len(self.groups) - _GROUPS_IN_A_NOTEBOOK} are in its groups.")
            )
        return lines([r" \\[2ex] & ".join(blocks)])


def identify(
    counts: Iterable[SupportsIndex] | Mapping[int, SupportsIndex] | str,
    *,
    start: SupportsIndex | None = None,
    to: SupportsIndex = _curvecount.IDENTIFIED_TO,
    budget: SupportsIndex = _curvecount.DEFAULT_BUDGET,
) -> Identification:
    """Find the types and census sums that have these counts, up to `to` self-intersections.

    The counts are at consecutive lengths, and may be a dict by length or the text of a b-file.
    Every convention is tried, and without `start` the first length is searched for.

    >>> identify([4, 8, 16, 0, 16, 16, 8, 8, 40]).matches[0]
    Match(curve=Curve('aabbaBB'), self_intersection=6, oriented=False, mirror=False, start=7)
    """
    if isinstance(counts, bytes):
        raise TypeError("the counts are integers or a str, not bytes")
    if isinstance(counts, Mapping):
        lengths = range(min(counts, default=0), max(counts, default=0) + 1)
        start = lengths[0] if start is None else start
        counts = [counts[length] for length in lengths]
    text = counts if isinstance(counts, str) else " ".join(str(index(count)) for count in counts)
    first = None if start is None else whole_number(start, "the start")
    found = _curvecount.identify(text, first, whole_number(to, "`to`", 32), steps(budget))
    groups = tuple(_group(**fields) for fields in found["groups"])
    return Identification(groups, found["counts_to_tell_apart"], found["text"], found["summary"])


def _group(
    start: int, function: _curvecount.Function, next: list[int], matches: Any, latex: list[str]
) -> MatchGroup:
    made = (
        Match(None if words is None else Curve._of(words), k, oriented, mirror, start)
        for words, k, oriented, mirror in matches
    )
    return MatchGroup(CountingFunction._from(function), tuple(made), tuple(next), tuple(latex))
