"""Curves and multicurves."""

from __future__ import annotations

import json
import secrets
import warnings
from collections.abc import Iterable, Iterator
from functools import partial, total_ordering
from typing import Any, Literal, Protocol, SupportsIndex, TypeAlias

from ._arguments import Engine, Immutable, Lengths, convention, is_rewriting, natural, runs, steps
from ._curvecount import DEFAULT_BUDGET, MAX_LETTERS, Words
from ._formula import Formula
from ._mapping_class import MappingClass
from ._reading import parts
from ._results import LinkingPair, Predominant, Push, Resolution, Stabiliser, Svg, Verdict
from ._tree import Tree


class _SageElement(Protocol):
    def Tietze(self) -> Iterable[int]: ...


CurveLike: TypeAlias = "str | Curve | _SageElement | Iterable[Any]"


def _joined(given: list[str | Words]) -> str:
    """Each word is read alone, so that an error points into it and no two are read as one."""
    texts: list[str] = []
    letters = 0
    for part in given:
        words, warning = Words.read(part, True) if isinstance(part, str) else (part, None)
        if warning:
            warnings.warn(f"in item {len(texts) + 1}: {warning}", stacklevel=3)
        letters += len(words)
        if letters > MAX_LETTERS:
            raise ValueError(f"together the words pass the limit of {MAX_LETTERS} letters")
        texts.append(str(words))
    return ",".join(texts)


@total_ordering
class Curve(Immutable):
    """A curve or multicurve on the once-punctured torus: cyclic words in a, b, A and B.

    It is made from a string in any spelling that the program reads, a Tietze list, a SymPy or Sage
    free-group element, or a list of those. It equals its inverse unless it is `oriented`.

    Its type is its orbit under SL₂(ℤ), or under GL₂(ℤ) where a method is given `mirror=True`. Work
    that can explode raises `BudgetError` past `budget` steps, by default about ten seconds' worth.

    >>> Curve("b^-1*a^-2") == Curve([1, 1, 2])
    True
    """

    __slots__ = ("_words",)
    _words: Words

    def __new__(cls, source: CurveLike, *, oriented: bool | None = None) -> Curve:
        given = parts(source)
        if oriented is None:
            own = {part.oriented for part in given if isinstance(part, Words)}
            if len(own) > 1:
                raise ValueError("some of the curves are oriented and some are not: give oriented=")
            oriented = True in own
        text = str(given[0]) if len(given) == 1 else _joined(given)
        words, warning = Words.read(text, bool(oriented))
        if warning:
            warnings.warn(warning, stacklevel=2)
        return cls._of(words)

    @classmethod
    def _of(cls, words: Words) -> Curve:
        curve = object.__new__(cls)
        object.__setattr__(curve, "_words", words)
        return curve

    @classmethod
    def _read(cls, text: str, oriented: bool) -> Curve:
        return cls._of(Words.read(text, oriented)[0])

    def _other(self, other: CurveLike) -> Words:
        return (other if isinstance(other, Curve) else Curve(other, oriented=self.oriented))._words

    @property
    def oriented(self) -> bool:
        """Whether the curve is told from its inverse."""
        return self._words.oriented

    @property
    def components(self) -> tuple[Curve, ...]:
        """The components, shorter ones first."""
        return tuple(Curve._read(word, self.oriented) for word in str(self).split(",") if self)

    @property
    def exponents(self) -> tuple[int, ...]:
        """For each component, the greatest p such that it is a p-th power."""
        return tuple(self._words.exponents())

    @property
    def homology(self) -> tuple[int, int]:
        """The exponent sums of a and of b in the curve as it prints."""
        return self._words.homology()

    @property
    def kind(self) -> Literal["trivial", "peripheral", "essential"]:
        """Peripheral if every component goes round the puncture, and trivial if there is none."""
        return "peripheral" if self._words.is_peripheral() else "essential" if self else "trivial"

    def inverse(self) -> Curve:
        """The curve with every component reversed."""
        return Curve._of(self._words.inverse())

    def canonical(self, *, mirror: bool = False) -> Curve:
        """The one curve that stands for the type. It is a shortest one."""
        return Curve._of(self._words.canonical(mirror)[0])

    def to_canonical(self, *, mirror: bool = False) -> MappingClass:
        """A mapping class that carries the curve to its canonical curve."""
        return MappingClass(self._words.canonical(mirror)[1])

    def standard_position(self, *, mirror: bool = False) -> Curve:
        """A shortest curve of the type whose stabiliser is in the paper's list."""
        return Curve._of(self._words.standard_position(mirror)[0])

    def to_standard_position(self, *, mirror: bool = False) -> MappingClass:
        """A mapping class that carries the curve to its standard position."""
        return MappingClass(self._words.standard_position(mirror)[1])

    def stabiliser(self) -> Stabiliser:
        """The subgroup of SL₂(ℤ) that fixes the curve."""
        order, m, fills, generators = self._words.stabiliser()
        return Stabiliser(order, bool(order) and not fills, m, tuple(map(MappingClass, generators)))

    def is_filling(self) -> bool:
        """Whether the curve meets every essential simple closed curve."""
        return self._words.stabiliser()[2]

    def is_chiral(self) -> bool:
        """Whether the mirror image has another type under SL₂(ℤ)."""
        return self._words.is_chiral()

    def slopes(self) -> dict[tuple[int, int], int]:
        """The slopes of the taut form by increasing angle, each with its number of segments."""
        return dict(self._words.slopes())

    def carrying(self, other: CurveLike, *, mirror: bool = False) -> MappingClass | None:
        """A mapping class that carries this curve to the other, or None if their types differ."""
        words = self._other(other)
        if words.oriented != self.oriented:
            raise ValueError("one of the curves is oriented and the other is not")
        rows = self._words.carrying(words, mirror)
        return None if rows is None else MappingClass(rows)

    def same_type(self, other: CurveLike, *, mirror: bool = False) -> bool:
        """Whether the two curves have one type."""
        return self.carrying(other, mirror=mirror) is not None

    def formula(
        self,
        *,
        mirror: bool = False,
        engine: Engine = "taut",
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Formula:
        """The number of curves of each length in the type."""
        name = f"the type of {self._words.abbreviated()}{convention(self.oriented, mirror)}"
        origin = (name, str(self), self.oriented, mirror)
        return Formula._of(origin, is_rewriting(engine), steps(budget))

    def verify(
        self,
        to: SupportsIndex | None = None,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Verdict:
        """Check both engines against each other, and the formula against enumeration."""
        last = None if to is None else natural(to, "a length")
        found = self._words.verify(last, mirror, steps(budget))
        return Verdict(found[3] is None, *found)

    def curves(self, lengths: Lengths, *, mirror: bool = False) -> Iterator[Curve]:
        """Every curve of the type that has this length or these lengths, lazily."""
        orbit = self._words.orbit(mirror)
        streams = (orbit.curves(length) for run in runs(lengths) for length in run)
        return (Curve._of(words) for stream in streams for words in stream)

    def sample(
        self,
        length: SupportsIndex,
        count: SupportsIndex = 1,
        *,
        seed: SupportsIndex | None = None,
        mirror: bool = False,
    ) -> Iterator[Curve]:
        """So many independent, uniformly random curves of the type and length, lazily."""
        chosen = secrets.randbits(64) if seed is None else natural(seed, "the seed")
        stream = self._words.orbit(mirror).samples(natural(length, "a length"), chosen)
        return (Curve._of(next(stream)) for _ in range(natural(count, "the count")))

    def tree(
        self,
        *,
        engine: Engine = "rewriting",
        trace: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Tree:
        """The two stable trees of this curve itself. `trace` keeps each rewriting."""
        if trace and not is_rewriting(engine):
            raise ValueError("a trace needs the engine 'rewriting'")
        return Tree._of(self, (is_rewriting(engine), trace, steps(budget)))

    def push(self) -> Push:
        """An admissible form, as in the paper's Section 2."""
        return Push(*self._words.push())

    def self_intersection(self) -> int:
        """The least number of crossings in any drawing."""
        return self._words.intersection(None)

    def intersection(self, other: CurveLike) -> int:
        """The least number of crossings with another curve."""
        return self._words.intersection(self._other(other))

    def linking_pairs(
        self, other: CurveLike | None = None, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> tuple[LinkingPair, ...]:
        """The classes of linking pairs with another curve, or within this one."""
        words = None if other is None else self._other(other)
        pairs = self._words.linking_pairs(words, steps(budget))
        return tuple(LinkingPair(*pair, between_curves=other is not None) for pair in pairs)

    def resolve(self, crossing: LinkingPair) -> tuple[Curve, Curve]:
        """The two unoriented resolutions of a crossing: keeping directions, then reversing one."""
        if crossing.between_curves:
            raise ValueError("this is a crossing of two curves: take one of their multicurve")
        i, j, k, m = (natural(n, "a position", 32) for n in (*crossing.first, *crossing.second))
        kept, turned = self._words.resolve((i, j), (k, m))
        return Curve._of(kept), Curve._of(turned)

    def resolutions(self, *, budget: SupportsIndex = DEFAULT_BUDGET) -> dict[Curve, int]:
        """A complete list of full resolutions, each with its multiplicity."""
        return {Curve._of(words): n for words, n in self._words.resolutions(steps(budget))}

    def predominant_resolutions(
        self, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> tuple[Predominant, ...]:
        """The resolutions that keep the length on each stable subtree and on its two rays."""

        def resolution(keys: Any) -> Resolution:
            curve = keys["curve"] and Curve._read(keys["curve"], False)
            return Resolution(curve, tuple(keys["homology"]), keys["loops"])

        return tuple(
            Predominant(
                *(row[key] for key in ("tree", "path", "p", "q", "shift")),
                *map(resolution, (row, row["rays"]["L"], row["rays"]["R"])),
            )
            for row in json.loads(self._words.predominant(steps(budget)))["predominant"]
        )

    def svg(self, *, taut: bool = False, budget: SupportsIndex = DEFAULT_BUDGET) -> Svg:
        """A picture in minimal position on the square, or of the path in the lattice pulled tight."""
        return Svg(self._words.svg(taut, steps(budget)))

    def __len__(self) -> int:
        return len(self._words)

    def __eq__(self, other: object) -> bool:
        return self._words == other._words if isinstance(other, Curve) else NotImplemented

    def __lt__(self, other: Curve) -> bool:
        return self._words < other._words if isinstance(other, Curve) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._words)

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return partial(Curve, oriented=self.oriented), (str(self),)

    def __str__(self) -> str:
        return str(self._words)

    def __repr__(self) -> str:
        return f"Curve({self._words.abbreviated()!r}{', oriented=True' * self.oriented})"

    def _repr_svg_(self) -> str | None:
        return str(self.svg()) if 0 < len(self) <= 500 else None
