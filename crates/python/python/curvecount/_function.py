"""Counts as functions: their sums and differences, their comparison, and their unique form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, SupportsIndex

from ._arguments import one_length, steps
from ._curvecount import DEFAULT_BUDGET, Function, TypedFormula
from ._immutable import Immutable
from ._notebook import Mathematics, lines, sentence, short_repr
from ._numbers import as_integer


class Term(NamedTuple):
    """coefficient · φ[p,q](L − shift)."""

    coefficient: int
    p: int
    q: int
    shift: int


class Ray(NamedTuple):
    """`coefficient` at the lengths start, start + step, and so on."""

    coefficient: int
    start: int
    step: int


class Point(NamedTuple):
    """`coefficient` at one length."""

    coefficient: int
    length: int


class Totient(NamedTuple):
    """coefficient · φ((L − shift)/divisor), where φ(x) is 0 unless x is 1, 2, 3, …."""

    coefficient: Fraction
    shift: int
    divisor: int


class Sawtooth(NamedTuple):
    """coefficient · ψ[numerator/denominator]((L − shift)/divisor).

    ψ[a/q](n) is Σ μ(d)·((a·n/(dq))) over the divisors d of n. It is 0 unless n is 1, 2, 3, ….
    """

    coefficient: int
    numerator: int
    denominator: int
    shift: int
    divisor: int


@dataclass(frozen=True, repr=False)
class TotientForm(Mathematics):
    """A count as a totient part, a sawtooth part and a periodic part, from `threshold` on.

    Each part is determined by the values at large lengths, and so is the list of `totients`. The
    other two lists are only one way to write their parts, and are empty where those are 0. So use
    `compare`, and not `==` on forms, to learn whether two counts agree. `witnesses` say why the
    sawtooth and the periodic part are not 0.
    """

    totients: tuple[Totient, ...]
    sawteeth: tuple[Sawtooth, ...]
    residue_classes: tuple[Ray, ...]
    threshold: int
    witnesses: tuple[str, ...]
    _text: str

    @classmethod
    def _of(cls, found: dict[str, Any]) -> TotientForm:
        return cls(
            tuple(
                Totient(Fraction(top, bottom), *rest) for top, bottom, *rest in found["totients"]
            ),
            tuple(map(Sawtooth._make, found["sawteeth"])),
            tuple(map(Ray._make, found["classes"])),
            found["threshold"],
            tuple(found["witnesses"]),
            found["text"],
        )

    @property
    def sawtooth(self) -> bool:
        """Whether the sawtooth part is not 0."""
        return bool(self.sawteeth)

    @property
    def periodic(self) -> bool:
        """Whether the periodic part is not 0."""
        return bool(self.residue_classes)

    @property
    def totient_sum(self) -> bool:
        """Whether some combination of totients alone gives the count at all large lengths."""
        return not (self.sawtooth or self.periodic)

    def __str__(self) -> str:
        return self._text

    __repr__ = short_repr

    def _latex_(self) -> str:
        return Function.inline_totients(self._text) or sentence(self._text)


@dataclass(frozen=True)
class Comparison(Mathematics):
    """Where two counts agree. It is true if they do at all large lengths.

    `first_difference` is None if they are equal, and `values` are the two counts there.
    `agree_from` is the least length from which they agree. If there is none, `witness` says why.
    """

    first_difference: int | None
    values: tuple[int, int] | None
    agree_from: int | None
    witness: str | None

    def __bool__(self) -> bool:
        return self.agree_from is not None

    def _sentences(self) -> list[str]:
        if self.values is None:
            return ["They agree at every length."]
        left, right = self.values
        first = f"They first differ at L = {self.first_difference}, with {left} and {right}."
        if self.agree_from is not None:
            return [f"They agree for L ≥ {self.agree_from}.", first]
        why = f"In the totient form of their difference, {self.witness}."
        return ["They differ at infinitely many lengths.", first, why]

    def _latex_(self) -> str:
        return lines(map(sentence, self._sentences()))


@dataclass(frozen=True)
class GuessComparison(Comparison):
    """Where a count and a `Guess` agree. The second of the `values` can be a `Fraction`.

    If the guess ends in a range such as "for L ≥ 8", that is `claimed_from`, and the comparison is
    true only if they agree from there on.
    """

    claimed_from: int | None

    def __bool__(self) -> bool:
        if self.agree_from is None or self.claimed_from is None:
            return super().__bool__()
        return self.agree_from <= max(self.claimed_from, 1)

    def _sentences(self) -> list[str]:
        claim = "" if self.claimed_from is None else f" for L ≥ {self.claimed_from}"
        verdict = "holds" if self else "does not hold"
        return [f"The guess {verdict}{claim or ' at all large lengths'}.", *super()._sentences()]


def _number(pair: Sequence[int]) -> Any:
    """A numerator and a denominator as an `int` if it can be, and otherwise as a `Fraction`."""
    numerator, denominator = pair
    return numerator if denominator == 1 else Fraction(numerator, denominator)


class Guess(Immutable):
    """A typed formula in the length, as curvecount prints them. Calling it gives its value.

    It may have fractions, or terms such as φ(L + 2). Without those, `CountingFunction(text)` is the
    same function, and also has arithmetic and `growth`. A guess is `==` to a count if they agree at
    every length. Two guesses are `==` if they have the same text.

    >>> guess = Guess("4*phi(L-4)")
    >>> guess(13), Curve("aabAB").formula().compare(guess).agree_from
    (24, 1)
    """

    __slots__ = ("_text", "_typed")
    _text: str
    _typed: TypedFormula

    def __init__(self, text: str, *, budget: SupportsIndex = DEFAULT_BUDGET) -> None:
        object.__setattr__(self, "_typed", TypedFormula(text, steps(budget)))
        object.__setattr__(self, "_text", text)

    def __call__(
        self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> int | Fraction:
        """The value at one length."""
        value: int | Fraction = _number(self._typed.value(one_length(length), steps(budget)))
        return value

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SumOfParts):
            return other.compare(self).first_difference is None
        return self._text == other._text if isinstance(other, Guess) else NotImplemented

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Guess, (self._text,)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Guess({self._text!r})"

    def _repr_latex_(self) -> str | None:
        latex = TypedFormula.inline(self._text)
        return latex and f"${latex}$"


class SumOfParts(Immutable, Mathematics):
    """What a `Formula` and a `CountingFunction` share. Arithmetic gives a `CountingFunction`."""

    __slots__ = ("_function",)
    _function: Function

    @property
    def terms(self) -> tuple[Term, ...]:
        """The terms, sorted by p, q and shift."""
        return tuple(self._function.terms(Term))

    @property
    def rays(self) -> tuple[Ray, ...]:
        """The rays. Continued backwards, they are the periodic correction."""
        return tuple(self._function.rays(Ray))

    @property
    def points(self) -> tuple[Point, ...]:
        """The corrections at single lengths."""
        return tuple(self._function.points(Point))

    def compare(
        self, other: SumOfParts | Guess, *, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> Comparison:
        """Compare the values with those of a formula, a function or a guess, at all lengths."""
        if isinstance(other, Guess):
            found = other._typed.verdict(self._function, steps(budget))
        elif isinstance(other, SumOfParts):
            found = self._function.compare(other._function, steps(budget))
        else:
            raise TypeError(
                f"give a Formula, a CountingFunction or a Guess, not {type(other).__name__}"
            )
        pairs = found["values"]
        values = None if pairs is None else (_number(pairs[0]), _number(pairs[1]))
        fields = found["first_difference"], values, found["agree_from"], found["witness"]
        if isinstance(other, Guess):
            return GuessComparison(*fields, found["claimed_from"])
        return Comparison(*fields)

    def cumulative(self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET) -> int:
        """The sum of the values at all lengths up to this one, which may be up to 10**13."""
        return self._function.cumulative(one_length(length), steps(budget))

    def to_sympy(self, length: Any = None) -> Any:
        """An expression in `length`, by default Symbol("L"), that is exact at every length."""
        from ._sympy import expression

        return expression(self.terms, self.rays, self.points, length)

    def _latex_(self) -> str:
        return self._function.inline_latex()

    def totient_form(self, *, budget: SupportsIndex = DEFAULT_BUDGET) -> TotientForm:
        """The unique form of the values at large lengths."""
        return TotientForm._of(self._function.totient_form(steps(budget)))

    def __add__(self, other: SumOfParts | int) -> CountingFunction:
        if isinstance(other, SumOfParts):
            return CountingFunction._from(self._function.plus(other._function))
        # `sum` starts from 0.
        return CountingFunction._from(self._function) if as_integer(other) == 0 else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: SumOfParts) -> CountingFunction:
        return self + -other if isinstance(other, SumOfParts) else NotImplemented

    def __mul__(self, factor: SupportsIndex) -> CountingFunction:
        if (integer := as_integer(factor)) is None:
            return NotImplemented
        return CountingFunction._from(self._function.times(integer))

    __rmul__ = __mul__

    def __neg__(self) -> CountingFunction:
        return self * -1

    def __hash__(self) -> int:
        return self._function.fingerprint()


class CountingFunction(SumOfParts):
    """An integer combination of formulas. Calling it gives its value, which may be negative.

    It is made from a `Formula`, from a text, or by `f + g`, `f - g` and `3 * f`. Unlike formulas,
    two are `==` when they have the same value at every length, and one is false when it is 0.

    >>> f, g = Curve("aabAB").formula(), Curve("aabbAAB").formula()
    >>> (f - g)(5), (f - g)(8), f + g - g == f
    (4, 0, True)
    """

    __slots__ = ()

    def __new__(cls, source: SumOfParts | Guess | str) -> CountingFunction:
        if isinstance(source, str):
            source = Guess(source)
        if isinstance(source, Guess):
            return cls._from(source._typed.function())
        if not isinstance(source, SumOfParts):
            raise TypeError(f"it is made from a Formula, not from {type(source).__name__}")
        return cls._from(source._function)

    @classmethod
    def _from(cls, function: Function) -> CountingFunction:
        made = object.__new__(cls)
        object.__setattr__(made, "_function", function)
        return made

    @classmethod
    def _of(cls, terms: Any, rays: Any, points: Any) -> CountingFunction:
        """Stored pickles call this, so it keeps its name and the form of its arguments."""
        return cls._from(Function(terms, rays, points))

    def __call__(self, length: SupportsIndex, *, budget: SupportsIndex = DEFAULT_BUDGET) -> int:
        """The value at one length, up to 2**64 - 1."""
        return self._function.value(one_length(length), steps(budget))

    @property
    def growth(self) -> Fraction:
        """The values up to length L add up to about growth · 3L²/π²."""
        return Fraction(*self._function.growth(DEFAULT_BUDGET))

    def latex(self) -> str:
        """Displayed equations that need amsmath alone."""
        return self._function.latex()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SumOfParts):
            return self._function.equals(other._function, DEFAULT_BUDGET)
        return NotImplemented

    __hash__ = SumOfParts.__hash__

    def __bool__(self) -> bool:
        return not self._function.equals(Function([], [], []), DEFAULT_BUDGET)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return CountingFunction._of, (self.terms, self.rays, self.points)

    def __str__(self) -> str:
        return self._function.text()

    __repr__ = short_repr
