"""The two stable trees of a curve."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._results import Svg

if TYPE_CHECKING:
    from ._curve import Curve


@dataclass(frozen=True)
class Leaf:
    """A maximal stable subtree of the tree "curve" or "rotated".

    `path` lists the twists to its root in the order applied, and `shift` is 4K. The correction is
    a sum of (coefficient, residue, modulus). With the term it counts the nodes from `threshold` on,
    which is None if a twist fixes the root. Only the rewriting engine knows the last five fields.
    """

    tree: str
    path: str
    p: int
    q: int
    shift: int
    length: int
    correction: tuple[tuple[int, int, int], ...]
    threshold: int | None
    word: str | None
    commutators: int | None
    c_int: int | None
    c_l: int | None
    c_r: int | None


@dataclass(frozen=True)
class Move:
    """A rewriting by its name in the paper, the component after it, and μ before and after."""

    rule: str
    word: str
    mu: tuple[int, int]


@dataclass(frozen=True)
class Rewriting:
    """The moves that were made at one node, from the word that reached it."""

    tree: str
    path: str
    start: str
    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Tree:
    """The trees T(γ) and T(Sγ), down to their stable subtrees. `Curve.tree` makes it."""

    curve: Curve
    leaves: tuple[Leaf, ...]
    trace: tuple[Rewriting, ...] | None = field(repr=False)
    _options: tuple[bool, bool, int] = field(repr=False, compare=False)

    @classmethod
    def _of(cls, curve: Curve, options: tuple[bool, bool, int]) -> Tree:
        found = json.loads(curve._words.tree("json", *options))
        for leaf in found["leaves"]:
            leaf["correction"] = tuple(tuple(part.values()) for part in leaf["correction"])
        for node in found["trace"] or ():
            node["moves"] = tuple(Move(m["rule"], m["word"], tuple(m["mu"])) for m in node["moves"])
        trace = found["trace"] and tuple(Rewriting(**node) for node in found["trace"])
        return cls(curve, tuple(Leaf(**leaf) for leaf in found["leaves"]), trace, options)

    def svg(self) -> Svg:
        """A picture, with each subtree's term."""
        return Svg(self.curve._words.tree("svg", *self._options))

    def dot(self) -> str:
        """Source for Graphviz."""
        return self.curve._words.tree("dot", *self._options)

    def __str__(self) -> str:
        return self.curve._words.tree("text", *self._options)

    def _repr_svg_(self) -> str | None:
        return str(self.svg()) if len(self.leaves) <= 200 else None
