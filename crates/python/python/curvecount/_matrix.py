"""The algebra of GL₂(ℤ). `MappingClass` adds its action on curves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import index
from typing import SupportsIndex, TypeVar

from . import _curvecount
from ._immutable import Immutable
from ._notebook import Mathematics
from ._reading import matrix_text

_Self = TypeVar("_Self", bound="GroupElement")
_Matrix = tuple[tuple[int, int], tuple[int, int]]

# The order of every class of finite order divides this.
_LCM_OF_ORDERS = 12
# No class of infinite order can take a power of more bits than this. The native module takes 128.
_HUGE_POWER_BITS = 100
_HUGE_MULTIPLE_OF_ORDERS = _LCM_OF_ORDERS << 96


@dataclass(frozen=True)
class Factorisation(Mathematics):
    """S^rotation · (the powers of L and R in `positive`) · S^epsilon."""

    rotation: int
    positive: tuple[tuple[str, int], ...]
    epsilon: int
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text

    def _latex_(self) -> str:
        powers = [("S", self.rotation), *self.positive, ("S", self.epsilon)]
        return "".join(x if n == 1 else f"{x}^{{{n}}}" for x, n in powers if n) or "I"


class GroupElement(Immutable, Mathematics):
    """A matrix of determinant ±1."""

    __slots__ = ("_matrix",)
    _matrix: _Matrix

    def __new__(
        cls: type[_Self], source: str | GroupElement | Iterable[Iterable[SupportsIndex]]
    ) -> _Self:
        text = str(source) if isinstance(source, GroupElement) else matrix_text(source)
        (a, b), (c, d) = _curvecount.read_class(text)
        self = object.__new__(cls)
        object.__setattr__(self, "_matrix", ((a, b), (c, d)))
        return self

    @classmethod
    def _of_rows(cls: type[_Self], rows: Iterable[Iterable[int]]) -> _Self:
        """It passes over the constructor of a user's subclass, which may take other arguments."""
        return GroupElement.__new__(cls, rows)

    @property
    def matrix(self) -> _Matrix:
        """The two rows."""
        return self._matrix

    @property
    def determinant(self) -> int:
        """1, or -1 for a class that reverses the torus."""
        (a, b), (c, d) = self.matrix
        return a * d - b * c

    def inverse(self: _Self) -> _Self:
        """The class that undoes this one."""
        return self**-1

    def factor(self) -> Factorisation:
        """The factorisation of the paper's Lemma 2.4. The determinant must be 1."""
        found = _curvecount.factor(self.matrix)
        positive = tuple(found["positive"])
        return Factorisation(found["rotation"], positive, found["epsilon"], found["text"])

    def __mul__(self: _Self, other: _Self) -> _Self:
        if not isinstance(other, GroupElement):
            return NotImplemented
        return self._of_rows(_curvecount.multiply(self.matrix, other.matrix))

    __matmul__ = __mul__

    def __pow__(self: _Self, exponent: SupportsIndex) -> _Self:
        power = index(exponent)
        if power.bit_length() > _HUGE_POWER_BITS:
            # This smaller power is the same for a class of finite order, and too great for any other.
            power = power % _LCM_OF_ORDERS + _HUGE_MULTIPLE_OF_ORDERS
        return self._of_rows(_curvecount.power(self.matrix, power))

    def __eq__(self, other: object) -> bool:
        return self.matrix == other.matrix if isinstance(other, GroupElement) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.matrix)

    def __str__(self) -> str:
        (a, b), (c, d) = self.matrix
        return f"[[{a},{b}],[{c},{d}]]"

    def __repr__(self) -> str:
        return f"MappingClass({[list(row) for row in self.matrix]})"

    def _latex_(self) -> str:
        (a, b), (c, d) = self.matrix
        return rf"\begin{{pmatrix}} {a} & {b} \\ {c} & {d} \end{{pmatrix}}"
