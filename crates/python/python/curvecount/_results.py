"""The small values that the methods of a curve return, as far as they hold no curve."""

from dataclasses import dataclass, field


class Svg(str):
    """The source of a picture. A notebook shows the picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Verdict:
    """What `Curve.verify` found. It is true if everything agrees and every certificate holds.

    `curves` is the number that enumeration found up to the length `checked_to`. `threshold` is the formula's.
    """

    agree: bool
    checked_to: int
    threshold: int
    curves: int
    disagreement: str | None

    def __bool__(self) -> bool:
        return self.agree


@dataclass(frozen=True)
class Certification:
    """What `Curve.certify` found. It is true if every certificate holds.

    It prints as its `report`, which says what was certified and what was not.
    """

    certified: bool
    self_intersection: int | None
    report: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.certified

    def __str__(self) -> str:
        return self.report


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
