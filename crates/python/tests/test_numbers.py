"""Whatever has `__index__` is an exact integer, and a float is the decimal that it prints as."""

import itertools
from decimal import Decimal
from fractions import Fraction

import pytest
import tools

from curvecount import (
    Curve,
    MappingClass,
    Surface,
    census,
    census_part,
    fricke_polynomial,
    tally,
)

# tr(a³⁰b³⁰) on the modular torus, by multiplying matrices.
LARGE_TRACE = 2396331108404986135046402


class Index:
    """An integer by `__index__` alone."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def integers_of(library):
    if library == "plain":
        return Index
    module, name = library.split(".")
    return getattr(tools.sage() if module == "sage" else tools.needs(module), name)


def every_call(n):
    """The results of each function that takes a number, with its integers made by `n`."""
    curve, surface = Curve([n(1), n(1), n(2), n(2)]), Surface([n(3), n(4), n(5)])
    formula, found = curve.formula(budget=10**6), census(n(2), stabiliser=n(2), shards=n(2))
    return [
        curve,
        Curve([("a", n(100)), ("b", n(100))]),
        MappingClass([[n(1), n(100)], [n(0), n(1)]]) ** n(100),
        (formula(n(100)), formula.cumulative(n(100)), (formula * n(100) + n(0))(n(100))),
        [list(formula.counts(lengths)) for lengths in (n(100), [n(99), n(100)], iter([n(9)]))],
        formula.to_sympy(n(100)),
        formula.plot([n(5), n(6)]),
        (list(curve.curves(n(6))), list(curve.sample(n(100), n(2), seed=n(7))), curve.verify(n(9))),
        (found, list(found.types(n(1))), list(found.rows(n(1))), found.formula(n(1))),
        (census([n(1), n(2)]), census_part(n(2), n(1), n(2), partition=n(3))),
        tally(n(5), shard=(n(1), n(2))).counts(n(5)),
        (surface, surface.count(curve, n(100)), list(surface.geodesics(curve, n(10)))),
        fricke_polynomial("a^30 b^30")(n(100), n(3), n(3)),
    ]


@pytest.mark.parametrize(
    "library",
    [
        "plain",
        "numpy.int8",
        "numpy.uint64",
        "numpy.array",
        "sympy.Integer",
        "sage.Integer",
        "sage.pari",
    ],
)
def test_any_integer_gives_what_an_int_gives(library):
    tools.needs("sympy")
    assert every_call(integers_of(library)) == every_call(int)


def test_a_polynomial_neither_wraps_nor_loses_digits():
    numpy, sympy = tools.needs("numpy"), tools.needs("sympy")
    large, peripheral = fricke_polynomial("a^30b^30"), fricke_polynomial("(abAB)^10")
    assert Surface().trace("a^30b^30") == LARGE_TRACE
    threes = numpy.int64(3), 3.0, numpy.float32(3), numpy.array(3.0), Decimal(3), sympy.Float(3)
    for three in (*threes, Fraction(numpy.int64(6), numpy.int64(2))):
        assert (large(three, three, three), peripheral(three, 3, three)) == (LARGE_TRACE, 2)
        assert Surface([three] * 3) == Surface()
    assert large(4.1, 4.2, numpy.float32(4.3)) == Surface("41/10,42/10,43/10").trace("a^30b^30")
    assert large(numpy.array([3, 3]), 3, 3).tolist() == [LARGE_TRACE] * 2
    rounded = peripheral(numpy.full((2, 1), 3.0), 3, numpy.array([3, 6]))
    assert rounded.dtype == float and rounded.tolist() == [[2, 2], [2, 2]]
    assert Curve("aabbAAb").formula().to_sympy(9.0) == 16


def test_a_polynomial_at_complex_numbers_is_rounded_once():
    # x² + y² + z² = xyz here, so the commutator has the trace −2.
    assert fricke_polynomial("(abAB)^20")(2, 5.5 + 0.1j, 5.5 + 2.1j) == 2
    # tr(a²b²) = xyz − x² − y² + 2.
    assert fricke_polynomial("aabb")(1j, 2, 0.5 + 1j) == -3 + 1j


def test_a_census_takes_consecutive_numbers():
    assert census([2, 3]) == census(iter((2, 3))) == census(range(2, 4))
    for numbers in ([], [1, 3], [3, 2], range(0, 4, 2)):
        with pytest.raises(ValueError, match="not empty and has step 1"):
            census(numbers)
    with pytest.raises(ValueError, match="limit"):
        census(itertools.count(2))


def test_numbers_and_ranges_as_they_are_typed_in_sage():
    sage = tools.sage()
    names = vars(sage) | {"p": fricke_polynomial("a^30b^30"), "census": census, "Surface": Surface}

    def typed(text):
        return eval(sage.preparse(text), names)

    assert typed("census([2..3])") == typed("census((2..3))") == census(range(2, 4))
    assert typed("p(3, 3, 3)") == typed("p(3.0, 3, RDF(3))") == LARGE_TRACE
    assert typed("p(4.1, 21/5, 4) == QQ(Surface([4.1, 21/5, 4]).trace('a^30b^30'))")
    residue = typed("p(Mod(3, 7), 3, 3)")
    assert (residue.modulus(), int(residue)) == (7, LARGE_TRACE % 7)
    assert typed("p(3.5, polygen(QQ), 3)(4) == p(7/2, 4, 3)")


def test_every_kind_of_float_is_its_decimal_in_a_polynomial():
    numpy, sympy, mpmath = (tools.needs(name) for name in ("numpy", "sympy", "mpmath"))
    large, peripheral = fricke_polynomial("a^30b^30"), fricke_polynomial("(abAB)^10")

    def by_chebyshev(x):
        """The commutator has the trace x² + y² + z² − xyz − 2, and here y = z = 3."""
        older, old, trace = 2, *[x * x - 9 * x + 16] * 2
        for _ in range(9):
            older, old = old, trace * old - older
        return old

    assert large(numpy.array([3], dtype=numpy.uint64), 3, 3).tolist() == [LARGE_TRACE]
    short = peripheral(numpy.array([2.1], dtype="f4"), 3, 3)
    assert short.tolist() == [float(by_chebyshev(Fraction(21, 10)))]
    assert peripheral(*[mpmath.mpc(3, 0)] * 3) == 2
    exact = by_chebyshev(3 + sympy.I / 2).expand()
    assert peripheral(3.0 + 0.5 * sympy.I, 3, 3).expand() == exact
    assert complex(peripheral(mpmath.mpc(3, 0.5), 3, 3)) == complex(exact)
    assert fricke_polynomial("aa")(numpy.polynomial.Polynomial([0, 1]), 3, 3)(5) == 23
    assert Surface().length("a^500000") == Decimal("962423.65011920689500")
