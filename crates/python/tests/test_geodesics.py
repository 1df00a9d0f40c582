"""Surfaces, traces and counts by hyperbolic length."""

import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import pytest
from tools import needs

from curvecount import BudgetError, Curve, Surd, Surface, fricke_polynomial, least_length


def test_numbers_of_every_kind_are_read_exactly():
    surface = Surface((Fraction(29, 12), Decimal("3.625"), "29/6"))
    assert surface == Surface("29/12, 29/8, 29/6") != Surface() and surface.has_cusp
    assert [Surface().count("aaabbb", t) for t in (20.5, "41/2", Fraction(41, 2))] == [60] * 3
    below = Decimal("1.924847300238413789991035653697473692540")
    above = Fraction(below) + Fraction(1, 10**39)
    with pytest.warns(UserWarning, match="left out"):
        assert Surface().count("a", below) == 0
    assert Surface().count("a", above) == 3
    assert Surface([10**5000] * 3).trace("a") == 10**5000


def test_a_rounded_length_that_leaves_out_its_curves_warns():
    length = Surface().length("aab")
    with pytest.warns(UserWarning, match="raise the bound to 3.525494348078172101$") as caught:
        assert Surface().count("a", length) == len(list(Surface().geodesics("a", length))) == 3
    assert [warning.filename for warning in caught] == [__file__] * 2


def test_what_is_no_number_or_no_surface_is_refused():
    for bound in (float("nan"), float("inf"), -1, None, "1..5"):
        with pytest.raises(ValueError, match="not a number|negative"):
            Surface().count("a", bound)
    for traces, cause in (((3, 3), "not three"), ((3, 3, 7), "greater than xyz")):
        with pytest.raises(ValueError, match=cause):
            Surface(traces)
    with pytest.warns(UserWarning, match="just miss a cusp"):
        assert not Surface((2.4167, 3.625, 4.8333)).has_cusp
    with pytest.raises(BudgetError):
        Surface().count("aaabbb", 10**6, budget=10**6)


def test_a_list_agrees_with_the_count_and_with_each_length():
    surface, curve = Surface((3, 4, 5)), Curve("aaababb", oriented=True)
    listed = list(surface.geodesics(curve, 25, mirror=True))
    assert len(set(listed)) == surface.count(curve, 25, mirror=True) > 50
    assert all(surface.length(found) == length for found, length in listed)
    assert all(found.oriented and found.same_type(curve, mirror=True) for found, _ in listed)


def test_a_polynomial_is_evaluated_in_any_ring():
    polynomial, surface = fricke_polynomial("aabbAAb"), Surface("9/2,9/4,9/2")
    assert polynomial(*surface.traces) == surface.trace("aabbAAb")
    assert fricke_polynomial("aaB").latex() == "x^{2}y - xz - y"
    sympy = needs("sympy")
    assert polynomial(*sympy.symbols("x y z")) == sympy.sympify(str(polynomial))
    assert polynomial.to_sympy() == sympy.sympify(str(polynomial))


def test_a_long_polynomial_reaches_sympy():
    sympy, word = needs("sympy"), "a^70 b^70 a B"
    expression = fricke_polynomial(word).to_sympy()
    assert len(expression.args) > 3000
    point = dict(zip(sympy.symbols("x y z"), map(sympy.Integer, (3, 4, 5)), strict=True))
    assert expression.xreplace(point) == Surface((3, 4, 5)).trace(word)


def test_they_are_immutable_and_picklable():
    surface = Surface("7/2,9/2,6")
    square = Surface("√8,√8,4")
    new = square, square.exact_trace("a"), least_length("aabAb"), next(square.multiplicities("a"))
    for value in (surface, fricke_polynomial("aabAB"), next(surface.geodesics("a", 5)), *new):
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value) and str(copy) == str(value)
        with pytest.raises(AttributeError):
            value.traces = ()


def test_traces_that_have_no_order_or_are_bytes_are_refused():
    for traces in ({3, 4, 5}, b"333", {3: 1, 4: 1, 5: 1}):
        with pytest.raises(TypeError, match="list of three"):
            Surface(traces)


def test_geodesics_are_found_as_they_are_asked_for():
    surface = Surface()
    assert next(surface.geodesics("aaabbb", 10**4)) == next(surface.geodesics("aaabbb"))
    # There are 1734 up to 100.
    lengths = [found.hyperbolic_length for found in islice(surface.geodesics("aaabbb"), 1735)]
    assert lengths == sorted(lengths) and lengths[-2] <= 100 < lengths[-1]
    assert [str(found.curve) for found in surface.geodesics("abAB")] == ["abAB"]
    with pytest.raises(BudgetError):
        surface.geodesics("a^300 b^300", budget=1000)


def test_multiplicities_of_simple_curves_are_those_of_markov_numbers():
    surface, markov = Surface(), [1, 2, 5, 13, 29, 34, 89, 169, 194, 233, 433, 610, 985, 1325]
    found = list(islice(surface.multiplicities("a"), len(markov)))
    assert [level.multiplicity for level in found] == [3, 3] + [6] * 12
    traces = [(length / 2).exp() + (-length / 2).exp() for length, _ in found]
    assert [round(trace / 3) for trace in traces] == markov


def test_square_roots_are_exact_and_the_released_methods_give_only_fractions():
    square = Surface("sqrt(8),sqrt(8),4")
    assert square == Surface(("2√2", Surd(Fraction(1), 8), 4)) == Surface(square.exact_traces)
    assert square.has_cusp and square.trace("ab") == square.trace("aB") == 4
    assert square.exact_trace("aab") == Surd(Fraction(6), 2) != Surd(Fraction(-6), 2)
    with pytest.raises(ValueError, match="use exact_trace"):
        square.trace("a")
    with pytest.raises(ValueError, match="use exact_traces"):
        _ = square.traces
    with pytest.warns(UserWarning, match=r"2\*sqrt\(2\),2\*sqrt\(2\),4"):
        Surface((8**0.5, 8**0.5, 4))
    sympy = needs("sympy")
    roots = [sympy.sqrt(n) for n in (6, 12, 18)]
    expected = sympy.expand(fricke_polynomial("aabbAAb")(*roots))
    assert Surface(roots).exact_trace("aabbAAb").to_sympy() == expected
    assert sympy.sympify(square.exact_trace("aab")) == 6 * sympy.sqrt(2)


def test_square_roots_compare_and_go_into_a_polynomial_exactly():
    surface = Surface("√6,√12,√18")
    words = ["aabbAAb", "ab", "aB", "a", "abAB", "aabb", "b", "aabAB"]
    traces = [surface.exact_trace(word) for word in words]
    assert sorted(traces) == sorted(traces, key=float)
    assert [fricke_polynomial(word)(*surface.exact_traces) for word in words] == traces
    with pytest.raises(TypeError):
        surface.exact_trace("a") + surface.exact_trace("b")


def test_a_plot_ends_at_its_bound():
    assert Surface().plot("aaabbb", 20.5) == Surface().plot("aaabbb", range(21))
    with pytest.raises(ValueError, match="at least 1"):
        Surface().plot_tikz("a", 0.5)
