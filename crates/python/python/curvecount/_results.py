"""The small values that the methods of a curve return."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._curve import Curve
    from ._mapping_class import MappingClass


class Svg(str):
    """The source of a picture. A notebook shows the picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Stabiliser:
    """The subgroup of SL₂(ℤ) that fixes a curve.

    If `twist` is true it holds the powers of a twist, and `order` is taken modulo those. `m` is the
    paper's. Both numbers are None for the whole group.
    """

    order: int | None
    twist: bool
    m: int | None
    generators: tuple[MappingClass, ...]


@dataclass(frozen=True)
class Verdict:
    """What `Curve.verify` found. It is true if everything agrees.

    Enumeration found so many `curves` up to `checked_to`. `threshold` is the formula's.
    """

    agree: bool
    checked_to: int
    threshold: int
    curves: int
    disagreement: str | None

    def __bool__(self) -> bool:
        return self.agree


@dataclass(frozen=True)
class Push:
    """An admissible form in `abzABZ`, its complexity, and whether the curve is stable."""

    admissible: str
    complexity: int
    stable: bool


@dataclass(frozen=True)
class LinkingPair:
    """A class of linking pairs, which is one crossing.

    Each position is (component, letter), counted from 0 in the curve as it prints. From there the
    strands run together for `overlap` letters, in opposite directions if `opposed`. The second
    position is on another curve if `between_curves`.
    """

    first: tuple[int, int]
    second: tuple[int, int]
    overlap: int
    opposed: bool
    between_curves: bool = False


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
