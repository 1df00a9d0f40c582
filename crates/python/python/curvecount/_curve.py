"""Curves and the mapping classes that act on them.

The classes here refer to each other, and so they stand in one module.
"""

from __future__ import annotations

import secrets
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, partial, total_ordering
from typing import Any, Literal, Protocol, SupportsIndex, TypeAlias

from ._arguments import Engine, Lengths, is_rewriting, one_length, runs, steps, whole_number
from ._curvecount import DEFAULT_BUDGET, ClosedForm, Medium, Orbit, Trees, Words, predominant
from ._formula import Formula
from ._immutable import Immutable
from ._matrix import GroupElement
from ._notebook import Mathematics
from ._reading import joined, parts
from ._results import Certification, LinkingPair, Push, Svg, Verdict
from ._tree import Leaf, Rewriting, leaves_of, trace_of

# A notebook shows the picture of a curve or a tree only up to these sizes.
_MOST_LETTERS_IN_A_NOTEBOOK = 500
_MOST_LEAVES_IN_A_NOTEBOOK = 200


class _SageElement(Protocol):
    def Tietze(self) -> Iterable[int]: ...


CurveLike: TypeAlias = "str | Curve | _SageElement | Iterable[Any]"
# A component and a letter in it.
_Place: TypeAlias = tuple[int, int]


def _place(position: _Place) -> _Place:
    component, letter = (whole_number(number, "a position", 32) for number in position)
    return component, letter


@total_ordering
class Curve(Immutable):
    """A curve or multicurve on the once-punctured torus: cyclic words in a, b, A and B.

    It is made from a string in any spelling that the program reads, a Tietze list, a SymPy or Sage
    free-group element, or a list of those. It equals its inverse unless it is `oriented`.

    Its type is its orbit under SL₂(ℤ), or under GL₂(ℤ) where a method is given `mirror=True`.
    Long work raises `BudgetError` after `budget` steps. The default is about ten seconds.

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
        text = str(given[0]) if len(given) == 1 else joined(given)
        words, warning = Words.read(text, bool(oriented))
        if warning:
            warnings.warn(warning, stacklevel=2)
        return cls._of(words)

    @classmethod
    def _of(cls, words: Words) -> Curve:
        curve = object.__new__(cls)
        object.__setattr__(curve, "_words", words)
        return curve

    def _words_of_other(self, other: CurveLike) -> Words:
        """What is not a curve yet is read with this curve's orientation."""
        return (other if isinstance(other, Curve) else Curve(other, oriented=self.oriented))._words

    @property
    def oriented(self) -> bool:
        """Whether the curve and its inverse count as different."""
        return self._words.oriented

    @property
    def components(self) -> tuple[Curve, ...]:
        """The components, shorter ones first."""
        return tuple(self._words.components(Curve._of))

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
        return self._words.kind()

    def inverse(self) -> Curve:
        """The curve with every component reversed."""
        return Curve._of(self._words.inverse())

    def canonical(self, *, mirror: bool = False) -> Curve:
        """The one curve that stands for the type. It is a shortest one."""
        return Curve._of(self._words.positions(mirror)["canonical"])

    def to_canonical(self, *, mirror: bool = False) -> MappingClass:
        """A mapping class that carries the curve to its canonical curve."""
        return MappingClass(self._words.positions(mirror)["to_canonical"])

    def standard_position(self, *, mirror: bool = False) -> Curve:
        """A shortest curve of the type whose stabiliser is in the paper's list."""
        return Curve._of(self._words.positions(mirror)["standard"])

    def to_standard_position(self, *, mirror: bool = False) -> MappingClass:
        """A mapping class that carries the curve to its standard position."""
        return MappingClass(self._words.positions(mirror)["to_standard"])

    def stabiliser(self) -> Stabiliser:
        """The subgroup of SL₂(ℤ) that fixes the curve."""
        found = self._words.stabiliser()
        generators = tuple(map(MappingClass, found["generators"]))
        return Stabiliser(found["order"], found["twist"], found["m"], generators)

    def is_filling(self) -> bool:
        """Whether the curve meets every essential simple closed curve."""
        return self._words.is_filling()

    def is_chiral(self) -> bool:
        """Whether the mirror image has another type under SL₂(ℤ)."""
        return self._words.is_chiral()

    def slopes(self) -> dict[tuple[int, int], int]:
        """The slopes of the taut form by increasing angle, each with its number of segments."""
        return dict(self._words.slopes())

    def carrying(self, other: CurveLike, *, mirror: bool = False) -> MappingClass | None:
        """A mapping class that carries this curve to the other, or None if their types differ."""
        words = self._words_of_other(other)
        if words.oriented != self.oriented:
            raise ValueError("one of the curves is oriented and the other is not")
        rows = self._words.carrying(words, mirror)
        return None if rows is None else MappingClass(rows)

    def same_type(self, other: CurveLike, *, mirror: bool = False) -> bool:
        """Whether the two curves have the same type."""
        return self.carrying(other, mirror=mirror) is not None

    def formula(
        self,
        *,
        mirror: bool = False,
        engine: Engine = "taut",
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Formula:
        """The number of curves of each length in the type."""
        return Formula._from(ClosedForm(self._words, mirror, is_rewriting(engine), steps(budget)))

    def verify(
        self,
        to: SupportsIndex | None = None,
        *,
        mirror: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Verdict:
        """Check the engines against each other and against enumeration, and run `certify`."""
        last = None if to is None else one_length(to)
        return Verdict(**self._words.verify(last, mirror, steps(budget)))

    def certify(self, *, mirror: bool = False) -> Certification:
        """Check the canonical curve, taut form, tree and rays of any word, in about linear time."""
        return Certification(**self._words.certify(mirror))

    def curves(self, lengths: Lengths, *, mirror: bool = False) -> Iterator[Curve]:
        """Every curve of the type that has this length or these lengths, lazily."""
        orbit = Orbit(self._words, mirror)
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
        """`count` independent, uniformly random curves of the type and length, lazily."""
        chosen = secrets.randbits(64) if seed is None else whole_number(seed, "the seed")
        stream = Orbit(self._words, mirror).samples(one_length(length), chosen)
        return (Curve._of(next(stream)) for _ in range(whole_number(count, "the count")))

    def tree(
        self,
        *,
        engine: Engine = "rewriting",
        trace: bool = False,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> Tree:
        """The two stable trees of this curve itself. `trace` keeps each rewriting."""
        return Tree._of(self, (is_rewriting(engine), trace, steps(budget)))

    def push(self) -> Push:
        """An admissible form, as in the paper's Section 2."""
        return Push(**self._words.push())

    def self_intersection(self) -> int:
        """The least number of crossings in any drawing."""
        return self._words.intersection(None)

    def intersection(self, other: CurveLike) -> int:
        """The least number of crossings with another curve."""
        return self._words.intersection(self._words_of_other(other))

    def linking_pairs(
        self, other: CurveLike | None = None, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> tuple[LinkingPair, ...]:
        """The classes of linking pairs with another curve, or within this one."""
        words = None if other is None else self._words_of_other(other)
        # There can be millions of pairs among a few thousand positions, so equal ones are shared.
        shared = cache(lambda value: value)

        def pair(first: _Place, second: _Place, overlap: int, opposed: bool) -> LinkingPair:
            between_curves = other is not None
            return LinkingPair(shared(first), shared(second), overlap, opposed, between_curves)

        return tuple(self._words.linking_pairs(words, steps(budget), pair))

    def resolve(self, crossing: LinkingPair) -> tuple[Curve, Curve]:
        """The two unoriented resolutions of a crossing: keeping directions, then reversing one."""
        if crossing.between_curves:
            raise ValueError("this is a crossing of two curves: resolve a crossing of their union")
        kept, turned = self._words.resolve(_place(crossing.first), _place(crossing.second))
        return Curve._of(kept), Curve._of(turned)

    def resolutions(self, *, budget: SupportsIndex = DEFAULT_BUDGET) -> dict[Curve, int]:
        """A complete list of full resolutions, each with its multiplicity."""
        return dict(self._words.resolutions(steps(budget), lambda words, n: (Curve._of(words), n)))

    def predominant_resolutions(
        self, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> tuple[Predominant, ...]:
        """The resolutions that keep the length on each stable subtree and on its two rays."""

        def resolution(fields: Any) -> Resolution:
            curve = None if fields["words"] is None else Curve._of(fields["words"])
            return Resolution(curve, fields["homology"], fields["loops"])

        def subtree(tree: str, path: str, p: int, q: int, shift: int, found: Any) -> Predominant:
            return Predominant(tree, path, p, q, shift, *map(resolution, found))

        return tuple(predominant(self._words, steps(budget), subtree))

    def svg(
        self, *, taut: bool = False, caption: bool = True, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Svg:
        """A picture in minimal position on the square, or of the path in the lattice pulled tight."""
        return Svg(self._draw(taut, Medium.svg(bool(caption)), budget))

    def tikz(
        self,
        *,
        taut: bool = False,
        caption: bool = True,
        width: str | None = None,
        budget: SupportsIndex = DEFAULT_BUDGET,
    ) -> str:
        """The picture of `svg` in TikZ, for LaTeX. `width` is a length such as "5cm"."""
        return self._draw(taut, Medium.tikz(bool(caption), width), budget)

    def latex(self) -> str:
        """The word with exponents, for LaTeX's mathematics mode. It reads back as this curve."""
        return self._words.latex()

    _latex_ = latex

    def _draw(self, taut: bool, medium: Medium, budget: SupportsIndex) -> str:
        draw = self._words.draw_taut if taut else self._words.draw
        return draw(medium, steps(budget))

    def __len__(self) -> int:
        return len(self._words)

    def __eq__(self, other: object) -> bool:
        return self._words == other._words if isinstance(other, Curve) else NotImplemented

    def __lt__(self, other: Curve) -> bool:
        return self._words < other._words if isinstance(other, Curve) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._words)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return partial(Curve, oriented=self.oriented), (str(self),)

    def __str__(self) -> str:
        return str(self._words)

    def __repr__(self) -> str:
        return f"Curve({self._words.abbreviated()!r}{', oriented=True' * self.oriented})"

    def _repr_svg_(self) -> str | None:
        return str(self.svg()) if 0 < len(self) <= _MOST_LETTERS_IN_A_NOTEBOOK else None


def words_of(curve: CurveLike) -> Words:
    """The native words of a curve, or of anything that a curve is made from."""
    return (curve if isinstance(curve, Curve) else Curve(curve))._words


class MappingClass(GroupElement):
    """A matrix of determinant ±1, whose columns are the images of a and b in homology.

    It is made from its rows, or from a product of L, R, S and J whose right factor acts first.

    >>> twist = MappingClass("L")
    >>> (twist**3).matrix, twist("b")
    (((1, 3), (0, 1)), Curve('ab'))
    """

    __slots__ = ()

    def __call__(self, curve: CurveLike) -> Curve:
        """The image of a curve."""
        return Curve._of(words_of(curve).apply(self.matrix))

    def __reduce__(self) -> tuple[type[MappingClass], tuple[str]]:
        return MappingClass, (str(self),)


@dataclass(frozen=True)
class Stabiliser(Mathematics):
    """The subgroup of SL₂(ℤ) that fixes a curve.

    If `twist` is true it holds the powers of a twist, and `order` is taken modulo those. `m` is the
    paper's. Both numbers are None for the whole group.
    """

    order: int | None
    twist: bool
    m: int | None
    generators: tuple[MappingClass, ...]

    def _latex_(self) -> str:
        matrices = r",\ ".join(generator._latex_() for generator in self.generators)
        return rf"\left\langle {matrices} \right\rangle" if matrices else r"\{I\}"


@dataclass(frozen=True)
class Resolution:
    """Parallel simple curves of a total class in homology, with loops round the puncture.

    `curve` is None if it would have over 1,000 letters.
    """

    curve: Curve | None
    homology: tuple[int, int]
    loops: int


@dataclass(frozen=True)
class Predominant:
    """The resolutions that keep the length on one stable subtree, each given at its root."""

    tree: str
    path: str
    p: int
    q: int
    shift: int
    interior: Resolution
    l_ray: Resolution
    r_ray: Resolution


@dataclass(frozen=True)
class Tree:
    """The trees T(γ) and T(Sγ), down to their stable subtrees. `Curve.tree` makes it."""

    curve: Curve
    leaves: tuple[Leaf, ...]
    trace: tuple[Rewriting, ...] | None = field(repr=False)
    # Whether the engine is rewriting, whether there is a trace, and the budget.
    _options: tuple[bool, bool, int] = field(repr=False, compare=False)

    @classmethod
    def _of(cls, curve: Curve, options: tuple[bool, bool, int]) -> Tree:
        native = Trees(curve._words, *options)
        tree = cls(curve, leaves_of(native), trace_of(native), options)
        vars(tree)["_native"] = native
        return tree

    @cached_property
    def _native(self) -> Trees:
        """A pickle does not hold this, so a tree that comes from one builds it once."""
        return Trees(self.curve._words, *self._options)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def svg(self, *, caption: bool = True) -> Svg:
        """A picture, with each subtree's term."""
        return Svg(self._native.draw(Medium.svg(bool(caption))))

    def tikz(self, *, caption: bool = True, width: str | None = None) -> str:
        """The picture of `svg` in TikZ, for LaTeX. `width` is a length such as "5cm"."""
        return self._native.draw(Medium.tikz(bool(caption), width))

    def latex(self, *, caption: bool = True) -> str:
        """The stable subtrees as tables for a paper. Without `caption` they are bare `tabular`s."""
        return self._native.draw(Medium.latex(bool(caption)))

    def dot(self) -> str:
        """Source for Graphviz."""
        return self._native.dot()

    def __str__(self) -> str:
        return self._native.text()

    def _repr_svg_(self) -> str | None:
        return str(self.svg()) if len(self.leaves) <= _MOST_LEAVES_IN_A_NOTEBOOK else None
