"""Elements of GL₂(ℤ), acting on curves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

from . import _curvecount
from ._arguments import Immutable
from ._reading import matrix_text

if TYPE_CHECKING:
    from ._curve import Curve, CurveLike

_Matrix = tuple[tuple[int, int], tuple[int, int]]


@dataclass(frozen=True)
class Factorisation:
    """S^rotation · (the powers of L and R in `positive`) · S^epsilon."""

    rotation: int
    positive: tuple[tuple[str, int], ...]
    epsilon: int
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


class MappingClass(Immutable):
    """A matrix of determinant ±1, whose columns are the images of a and b in homology.

    It is made from its rows, or from a product of L, R, S and J whose right factor acts first.

    >>> twist = MappingClass("L")
    >>> (twist**3).matrix, twist("b")
    (((1, 3), (0, 1)), Curve('ab'))
    """

    __slots__ = ("_matrix",)
    _matrix: _Matrix

    def __new__(
        cls, source: str | MappingClass | Iterable[Iterable[SupportsIndex]]
    ) -> MappingClass:
        text = str(source) if isinstance(source, MappingClass) else matrix_text(source)
        (a, b), (c, d) = _curvecount.read_class(text)
        self = object.__new__(cls)
        object.__setattr__(self, "_matrix", ((a, b), (c, d)))
        return self

    @property
    def matrix(self) -> _Matrix:
        """The two rows."""
        return self._matrix

    @property
    def determinant(self) -> int:
        """1, or -1 for a class that reverses the torus."""
        (a, b), (c, d) = self.matrix
        return a * d - b * c

    def inverse(self) -> MappingClass:
        """The class that undoes this one."""
        return self**-1

    def factor(self) -> Factorisation:
        """The factorisation of the paper's Lemma 2.4. The determinant must be 1."""
        rotation, positive, epsilon, text = _curvecount.factor(self.matrix)
        return Factorisation(rotation, tuple(positive), epsilon, text)

    def __call__(self, curve: CurveLike) -> Curve:
        """The image of a curve."""
        from ._curve import Curve

        words = (curve if isinstance(curve, Curve) else Curve(curve))._words
        return Curve._of(words.apply(self.matrix))

    def __mul__(self, other: MappingClass) -> MappingClass:
        if not isinstance(other, MappingClass):
            return NotImplemented
        return MappingClass(_curvecount.multiply(self.matrix, other.matrix))

    __matmul__ = __mul__

    def __pow__(self, exponent: SupportsIndex) -> MappingClass:
        n = index(exponent)
        if n.bit_length() > 100:
            # Only a class of finite order can take this power, and its order divides 12.
            n = n % 12 + (12 << 96)
        return MappingClass(_curvecount.power(self.matrix, n))

    def __eq__(self, other: object) -> bool:
        return self.matrix == other.matrix if isinstance(other, MappingClass) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.matrix)

    def __reduce__(self) -> tuple[type[MappingClass], tuple[str]]:
        return MappingClass, (str(self),)

    def __str__(self) -> str:
        (a, b), (c, d) = self.matrix
        return f"[[{a},{b}],[{c},{d}]]"

    def __repr__(self) -> str:
        return f"MappingClass({[list(row) for row in self.matrix]})"

    def _latex_(self) -> str:
        (a, b), (c, d) = self.matrix
        return rf"\begin{{pmatrix}} {a} & {b} \\ {c} & {d} \end{{pmatrix}}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"
