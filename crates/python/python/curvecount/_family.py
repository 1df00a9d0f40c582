"""Families of curves such as a^p b^q, and the one formula that counts all their members."""

from __future__ import annotations

import json
import warnings
from decimal import Decimal
from operator import index
from typing import Any, SupportsIndex

from ._arguments import steps
from ._curve import Curve
from ._curvecount import DEFAULT_BUDGET, FamilyForm, Medium, Powers
from ._function import CountingFunction
from ._immutable import Immutable
from ._notebook import Mathematics


def _values(values: dict[str, SupportsIndex | str]) -> str:
    """Values as the program's `--at` takes them. `str` refuses an `int` of over 4,300 digits."""
    return ",".join(
        f"{name}=({value if isinstance(value, str) else Decimal(index(value))})"
        for name, value in values.items()
    )


def _expression(text: str) -> Any:
    from ._sympy import read

    return read(text)


class Family(Immutable, Mathematics):
    """A curve or multicurve whose exponents are affine in parameters among k, m, n, p, q, r, s, t.

    With no parameter it is one curve, whose exponents may be of any size.

    >>> Family("a^p b^q").at(q=2)
    Family('a^p b^2')
    """

    __slots__ = ("_oriented", "_powers")
    _oriented: bool
    _powers: Powers

    def __new__(cls, text: str, *, oriented: bool = False) -> Family:
        return cls._from(Powers(text), bool(oriented))

    @classmethod
    def _from(cls, powers: Powers, oriented: bool) -> Family:
        made = object.__new__(cls)
        object.__setattr__(made, "_powers", powers)
        object.__setattr__(made, "_oriented", oriented)
        return made

    @classmethod
    def _of(cls, text: str, oriented: bool) -> Family:
        """Stored pickles call this, so it keeps its name and the form of its arguments."""
        return cls(text, oriented=oriented)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The parameters, in alphabetical order."""
        return tuple(self._powers.parameters())

    @property
    def oriented(self) -> bool:
        """Whether a member differs from its inverse."""
        return self._oriented

    def at(self, **values: SupportsIndex | str) -> Family:
        """The family with values for some parameters: integers, or texts such as `p="p+q"`."""
        return Family._from(self._powers.at(_values(values)), self._oriented)

    def curve(self, **values: SupportsIndex | str) -> Curve:
        """One member, if it is short enough to spell."""
        member = self.at(**values)
        if member.parameters:
            raise ValueError(f"a member needs an integer for {member.parameters[0]}")
        return Curve(str(member), oriented=self._oriented)

    def formula(
        self, *, mirror: bool = False, budget: SupportsIndex = DEFAULT_BUDGET
    ) -> FamilyFormula:
        """The formula of every member. If the family is refused, a `ValueError` says why."""
        formula = FamilyFormula._of(self, bool(mirror), steps(budget))
        if warning := formula._form.warning():
            warnings.warn(warning, stacklevel=2)
        return formula

    def latex(self) -> str:
        """The word with its exponents, for LaTeX's mathematics mode."""
        return self._powers.latex()

    _latex_ = latex

    def __eq__(self, other: object) -> bool:
        """Whether two families are written alike."""
        if isinstance(other, Family):
            return (str(self), self._oriented) == (str(other), other._oriented)
        return NotImplemented

    def __hash__(self) -> int:
        return hash((str(self), self._oriented))

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return Family._of, (str(self), self._oriented)

    def __str__(self) -> str:
        return str(self._powers)

    def __repr__(self) -> str:
        return f"Family({str(self)!r}{', oriented=True' if self._oriented else ''})"


class FamilyFormula(Immutable):
    """The number of curves of each length in the type of each member of a family.

    It is proved whenever all parameters are at least `bound`, unless a proviso applies. What
    depends on the parameters is a SymPy expression; `to_dict` has it as text, and needs no SymPy.

    >>> f = Family("a^n b^2").formula()
    >>> f.bound, f.to_dict()["growth"], f.member(n=3)(10)
    (3, '4/(n-2)', 12)
    """

    __slots__ = ("_arguments", "_form")
    _arguments: tuple[Family, bool, int]
    _form: FamilyForm

    def __new__(cls, *_arguments: object) -> FamilyFormula:
        raise TypeError("a FamilyFormula comes from Family.formula()")

    @classmethod
    def _of(cls, family: Family, mirror: bool, budget: int) -> FamilyFormula:
        """Stored pickles call this, so it keeps its name and the form of its arguments."""
        made = object.__new__(cls)
        object.__setattr__(made, "_form", family._powers.formula(family.oriented, mirror, budget))
        object.__setattr__(made, "_arguments", (family, mirror, budget))
        return made

    def to_dict(self) -> dict[str, Any]:
        """All that the program's JSON has, with each expression as text."""
        found: dict[str, Any] = json.loads(self._form.json(), parse_int=lambda x: int(Decimal(x)))
        return found

    @property
    def family(self) -> Family:
        """The family."""
        return self._arguments[0]

    @property
    def bound(self) -> int:
        """The formula holds when every parameter is at least this."""
        return int(self.to_dict()["from"])

    @property
    def exceptions(self) -> tuple[int, ...] | None:
        """With one parameter, its positive values where the formula fails; None if not checked."""
        found = self.to_dict()["exceptions"]
        return None if found is None else tuple(found)

    @property
    def provisos(self) -> tuple[tuple[Any, ...], ...]:
        """The members that are left out: those at which all expressions of one proviso are 0."""
        return tuple(tuple(map(_expression, proviso)) for proviso in self.to_dict()["unless"])

    @property
    def threshold(self) -> Any:
        """The length from which the count is its terms and a periodic part."""
        return _expression(self.to_dict()["threshold"])

    @property
    def growth(self) -> Any:
        """The growth g: about g·3L²/π² curves have length at most L."""
        return _expression(self.to_dict()["growth"])

    @property
    def self_intersection(self) -> Any:
        """The self-intersection number, from `self_intersection_bound` on; None if not known."""
        text = self.to_dict()["self_intersection"]
        return None if text is None else _expression(text)

    @property
    def self_intersection_bound(self) -> int | None:
        """`self_intersection` holds when every parameter is at least this."""
        bound: int | None = self.to_dict()["self_intersection_from"]
        return bound

    def to_sympy(self, length: Any = None) -> Any:
        """The count as an expression in the parameters and `length`, by default the symbol L.

        It is exact at every positive length.
        """
        from ._sympy import expression

        found = self.to_dict()
        if str(length) in found["parameters"]:
            raise ValueError(f"{length} is a parameter, so the length needs another symbol")
        terms, rays, points = (
            [tuple(map(_expression, part.values())) for part in found[key]]
            for key in ("terms", "rays", "points")
        )
        return expression(terms, rays, points, length)

    def member(
        self, *, budget: SupportsIndex = DEFAULT_BUDGET, **values: SupportsIndex | str
    ) -> CountingFunction:
        """The count of any one member. If the formula does not cover it, it is computed anew."""
        return CountingFunction._from(self._form.member(_values(values), steps(budget)))

    def latex(self, *, caption: bool = True) -> str:
        """The statement for a paper, or without `caption` its equation. It needs amsmath alone."""
        return self._form.latex(Medium.latex(bool(caption)))

    def gp(self) -> str:
        """A PARI/GP function `count`, of the length and then of the parameters."""
        return self._form.gp()

    def __eq__(self, other: object) -> bool:
        """Whether two formulas are of one family, as it is written, in one convention."""
        if isinstance(other, FamilyFormula):
            return self._arguments[:2] == other._arguments[:2]
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._arguments[:2])

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return FamilyFormula._of, self._arguments

    def __str__(self) -> str:
        return self._form.text()

    def __repr__(self) -> str:
        return f"<FamilyFormula of {self.family!r}>"

    def _repr_latex_(self) -> str:
        return self._form.inline()
