"""Fricke polynomials, and their exact values."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from fractions import Fraction
from importlib import import_module
from itertools import accumulate, repeat
from numbers import Complex, Rational, Real
from textwrap import wrap
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from ._arguments import steps
from ._curve import CurveLike, words_of
from ._curvecount import DEFAULT_BUDGET, fricke
from ._notebook import lines, short_repr
from ._numbers import as_exact

_MOST_TERMS_IN_A_NOTEBOOK = 60
# Of LaTeX, about this many characters fill a line of a notebook.
_CHARACTERS_IN_A_LINE = 150

# These packages compute exactly, and some give `__index__` to a residue, which is no integer.
_ALGEBRA_SYSTEMS = ("cypari", "cypari2", "flint", "galois", "sage", "sympy")

# The real and the imaginary part of a complex number.
_Pair: TypeAlias = tuple[Any, Any]


class Monomial(NamedTuple):
    """A term of a Fricke polynomial: its coefficient, and the exponents of x, y and z."""

    coefficient: int
    x: int
    y: int
    z: int


def _package(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def _is_array(value: object) -> bool:
    is_like_numpy = hasattr(value, "__array_ufunc__") and getattr(value, "ndim", 0) > 0
    return is_like_numpy and _package(value) not in _ALGEBRA_SYSTEMS


def _made_exact(value: Any) -> Any:
    """A real number as an `int` or a `Fraction`. An element of another ring stays as it is."""
    package, is_float = _package(value), isinstance(value, Real) and not isinstance(value, Rational)
    if package == "numpy" and getattr(value, "ndim", None) == 0:
        value = value[()]  # An array of no dimension gives its number.
    elif package == "sympy" and hasattr(value, "atoms"):
        decimals = {part: as_exact(part) for part in value.atoms(import_module("sympy").Float)}
        return value.xreplace(decimals) if decimals else value
    elif package in _ALGEBRA_SYSTEMS and not is_float:
        return value
    exact = as_exact(value)
    return value if exact is None else exact


def _exact_pair(value: Any) -> _Pair | None:
    """The exact parts of a finite complex number of Python, NumPy or mpmath."""
    if not isinstance(value, Complex) or _package(value) in _ALGEBRA_SYSTEMS:
        return None
    pair = as_exact(value.real), as_exact(value.imag)
    return None if None in pair else pair


def _times(left: _Pair, right: _Pair) -> _Pair:
    (a, b), (c, d) = left, right
    return a * c - b * d, a * d + b * c


def _negated(polynomial: str, leading_minus: str) -> str:
    """A written polynomial with each of its signs changed."""
    rest = polynomial.removeprefix(leading_minus).translate(str.maketrans("+-", "-+"))
    return rest if polynomial.startswith(leading_minus) else leading_minus + rest


@dataclass(frozen=True, repr=False)
class FrickePolynomial:
    """A trace as a polynomial in x = tr a, y = tr b and z = tr ab. `fricke_polynomial` makes it.

    Call it with any three elements of a ring, such as SymPy's symbols. Its terms cancel, so numbers
    are made exact first: a float stands for the decimal that it prints as, and the value is an `int`
    or a `Fraction`. At complex numbers, and at NumPy's arrays of floats, that value is then rounded.

    >>> fricke_polynomial("(abAB)^10")(3.0, 3.0, 3.0)
    2
    """

    terms: tuple[Monomial, ...]
    _text: str = field(compare=False)
    _latex: str = field(compare=False)

    def __call__(self, x: Any, y: Any, z: Any) -> Any:
        if any(map(_is_array, (x, y, z))):
            return self._at_arrays(x, y, z)
        point = [_made_exact(value) for value in (x, y, z)]
        if "sage" in map(_package, (x, y, z)):  # Sage does not mix its numbers with `Fraction`.
            rational = import_module("sage.rings.rational").Rational
            point = [rational(value) if isinstance(value, Fraction) else value for value in point]
        if not all(isinstance(value, int | Fraction) for value in point):
            pairs = [pair for value in point if (pair := _exact_pair(value))]
            if len(pairs) == len(point):
                real, imaginary = self._at_complex_numbers(pairs)
                if "mpmath" in map(_package, point):
                    mpmath = import_module("mpmath")
                    return mpmath.mpc(mpmath.mpmathify(real), mpmath.mpmathify(imaginary))
                return complex(real, imaginary)
        x, y, z = point
        return sum(term.coefficient * x**term.x * y**term.y * z**term.z for term in self.terms)

    def _at_arrays(self, *point: Any) -> Any:
        """Integers give an array of Python's integers, which cannot wrap."""
        numpy = import_module("numpy")
        dtypes = [numpy.asarray(value).dtype for value in point]
        # Widening a short float would change its decimal, so it goes by way of that text.
        wide = {numpy.float16: float, numpy.float32: float, numpy.complex64: complex}
        widened = (
            value.astype(str).astype(wide[dtype.type]) if dtype.type in wide else value
            for value, dtype in zip(point, dtypes, strict=True)
        )
        values = numpy.frompyfunc(self, 3, 1)(*widened)
        is_rounded = any(dtype.kind in "fc" for dtype in dtypes)
        dtype = numpy.result_type(*dtypes)
        return values.astype(dtype) if is_rounded and dtype.kind in "fc" else values

    def _at_complex_numbers(self, point: list[_Pair]) -> _Pair:
        degree = max(max(term.x, term.y, term.z) for term in self.terms)
        xs, ys, zs = (list(accumulate(repeat(v, degree), _times, initial=(1, 0))) for v in point)
        values = [_times(_times(xs[i], ys[j]), _times(zs[k], (c, 0))) for c, i, j, k in self.terms]
        return sum(real for real, _ in values), sum(imaginary for _, imaginary in values)

    def __neg__(self) -> FrickePolynomial:
        """The trace for the other sign of the matrix."""
        terms = tuple(term._replace(coefficient=-term.coefficient) for term in self.terms)
        return FrickePolynomial(terms, _negated(self._text, "-"), _negated(self._latex, "- "))

    def latex(self) -> str:
        """The polynomial for LaTeX's mathematics mode."""
        return self._latex

    _latex_ = latex

    def to_sympy(self) -> Any:
        """An expression in the symbols x, y and z. SymPy cannot parse the text of a long one."""
        from ._sympy import polynomial

        return polynomial(self.terms)

    def __str__(self) -> str:
        return self._text

    __repr__ = short_repr

    def _repr_latex_(self) -> str:
        terms = re.split(" (?=[-+])", self._latex, maxsplit=_MOST_TERMS_IN_A_NOTEBOOK)
        # Without their blanks, the terms are words that can be wrapped.
        words = " ".join(term.replace(" ", "") for term in terms[:_MOST_TERMS_IN_A_NOTEBOOK])
        rows = wrap(words, _CHARACTERS_IN_A_LINE, break_long_words=False, break_on_hyphens=False)
        if (rest := len(self.terms) - _MOST_TERMS_IN_A_NOTEBOOK) > 0:
            rows.append(rf"+ \cdots \text{{ ({rest} more terms)}}")
        return f"${self._latex if len(rows) == 1 else lines(rows)}$"


def fricke_polynomial(
    curve: CurveLike, *, budget: SupportsIndex = DEFAULT_BUDGET
) -> FrickePolynomial:
    """The Fricke polynomial of a curve. For a multicurve, the product over its components.

    >>> print(fricke_polynomial("aabb"))
    x*y*z - x^2 - y^2 + 2
    """
    terms, text, latex = fricke(words_of(curve), steps(budget), Monomial)
    return FrickePolynomial(tuple(terms), text, latex.rstrip())
