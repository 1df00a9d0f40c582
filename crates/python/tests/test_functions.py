"""Counts as functions: arithmetic, equality, comparison and the totient form."""

import pickle
from fractions import Fraction

import pytest

from curvecount import CountingFunction, Curve, Guess, Totient, census, identify

F, G, H = (Curve(word).formula() for word in ("aabAB", "aabbAAB", "aaabbb"))


def test_arithmetic_gives_the_arithmetic_of_the_counts():
    combined = 3 * H - G * 2 + -F + sum([F, G, H])
    assert [combined(n) for n in range(60)] == [4 * H(n) - G(n) for n in range(60)]
    assert (F - H)(2**64 - 1) == F(2**64 - 1) - H(2**64 - 1)
    for wrong in (lambda: F + 1, lambda: F * G, lambda: F * 0.5, lambda: F.compare("a")):
        with pytest.raises(TypeError):
            wrong()
    for factor in (2**40, -(10**30)):
        with pytest.raises(ValueError, match="limit of 2"):
            factor * F


def test_functions_are_equal_by_their_values_and_formulas_by_their_forms():
    found = census(6)
    total, added = found.formula(6), sum(curve.formula() for curve in found.types(6))
    assert added.terms != total.terms
    assert added == total == added and hash(added) == hash(total) and not added - total
    assert CountingFunction(F) != G and F - G and F.compare(G)


def test_a_no_comes_with_its_witness():
    close, far = F.compare(G), F.compare(H)
    assert (close.first_difference, close.values, close.agree_from) == (5, (4, 0), 8)
    assert not far and far.agree_from is None and "is not 0" in far.witness
    form = H.totient_form()
    assert form.totients == (Totient(Fraction(6), 0, 3), Totient(Fraction(2, 3), 4, 1))
    assert (form.sawtooth, form.periodic, form.totient_sum) == (True, True, False)
    assert len(form.witnesses) == 2 and str(form).startswith("6 φ(L/3) + (2/3) φ(L−4)")


def test_they_are_immutable_and_picklable():
    for value in (
        F - 2 * H,
        H.totient_form(),
        F.compare(H),
        census(2).classes()[0],
        F.compare(Guess("1/2")),
        identify([4, 12], to=1),
    ):
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value) and str(copy) == str(value)
        with pytest.raises(AttributeError):
            value.threshold = 0


def test_a_combination_keeps_what_a_formula_has():
    combined = 2 * H - F
    assert combined.growth == 2 * H.growth - F.growth
    assert combined.cumulative(500) == sum(2 * H(n) - F(n) for n in range(501))
    assert combined.to_sympy().subs("L", 9).doit() == 2 * H(9) - F(9)
    assert r"- 4\,\varphi_{1,1}(L-4) + 8\,\varphi_{2,3}(L-4)" in combined.latex()
    assert r"8\,\varphi_{1,1}(L-4)" in (F + F)._repr_latex_()
    assert combined.compare(Guess(str(combined))) and combined.compare(Guess(combined.latex()))


def test_a_guess_is_a_function_and_is_compared_with_a_sum():
    guess = Guess("phi((n+2)/3)/2")
    assert [guess(n) for n in (1, 2, 7, 13)] == [Fraction(1, 2), 0, 1, 2]
    assert pickle.loads(pickle.dumps(guess))(13) == 2
    simple = census(0).formula(0)
    assert simple.compare(Guess("2 phi(L)")).agree_from == 1
    assert simple.compare(Guess("2 phi[1,1](L) for L >= 2"))
    assert not simple.compare(Guess("2 phi[1,1](L) for L >= 1"))
    assert Guess("4*phi(L-4)") == F != guess and not F - CountingFunction("4*phi(L-4)")
    with pytest.raises(ValueError, match="whole coefficients"):
        CountingFunction(guess)
    assert identify({5: 4, 6: 4, 7: 8, 8: 8}, to=1).matches[0].curve == Curve("aabAB")
    with pytest.raises(ValueError, match="column 5"):
        Guess("phi(x)")


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        (
            "4*phi(L-4) + phi[2,3](L)/2 - (-1)^(L+1)",
            r"4\,\varphi(L-4) +\varphi_{2,3}(L)/2 -(-1)^{L+1}",
        ),
        (
            "% $x$\n\\frac{2}{3}\\phi(L) + 4\\psi_{1/3}(L)",
            r"\tfrac{2}{3}\varphi(L) +4\psi_{1/3}(L)",
        ),
        (
            "EulerPhi[n] + 2{[3|n]} for n>=10^2",
            r"\varphi[n] +2([3\mid n]) \quad \text{for } n\ge 10^{2}",
        ),
    ],
)
def test_a_guess_shows_as_it_was_typed(text, latex):
    assert Guess(text)._repr_latex_() == rf"$\begin{{aligned}} & {latex} \end{{aligned}}$"
