"""What a notebook shows is mathematics, of a size that can be read."""

import pickle
import re

import pytest

from curvecount import (
    Curve,
    Family,
    Guess,
    MappingClass,
    fricke_polynomial,
    identify,
    tally,
)

FORMULA = Curve("aaabbb").formula()
LONG_FORM = sum(Curve(f"a^{n} b^{n + 1}").formula() for n in range(3, 30)).totient_form()
FOUND = identify([4, 8, 16, 0, 16], to=7)
SHOWN = {
    r"6\,\varphi(L/3) + \tfrac{2}{3}\,\varphi(L-4) + 4\,\psi_{1/3}(L-4)": FORMULA.totient_form(),
    "more summands": LONG_FORM,
    r"(\approx 1.0235": LONG_FORM,
    r"a^{2n+1}(ab)^{p}": Family("a^(2n+1) (ab)^p"),
    r"does not hold for }L \ge 1": FORMULA.compare(Guess("phi(L) for L >= 1")),
    r"\text{They agree for }L \ge 8": Curve("aabAB").formula().compare(Curve("aabbAAB").formula()),
    r"\text{These counts have }2\text{ explanations": FOUND,
    r"8\,\varphi_{2,3}(L-4)": FOUND.groups[0],
    r"a^{2}b^{2}aB^{2}": FOUND.matches[0],
    r"\text{No type or sum": identify([1, 1, 1, 7], to=2),
    r"S^{3}LR^{2}L^{2}S": MappingClass([[5, -2], [-7, 3]]).factor(),
    r"-1 & 0 \\ 0 & -1": Curve("aaabb").stabiliser(),
    r"$xyz - x^{2} - y^{2} + 2$": fricke_polynomial("aabb"),
    "more terms": fricke_polynomial("a^20 b^17 A^5 B^3 ab"),
}


@pytest.mark.parametrize("wanted", SHOWN)
def test_a_value_shows_as_one_short_formula(wanted):
    value = SHOWN[wanted]
    latex = value._repr_latex_()
    assert wanted in latex
    assert re.fullmatch(r"\$[^$?]+\$", latex) and latex.isascii()
    assert latex.count("{") == latex.count("}") and len(latex) < 3000
    assert len(repr(value)) < 1200
    assert pickle.loads(pickle.dumps(value))._repr_latex_() == latex


@pytest.mark.parametrize(
    ("word", "latex"),
    [("a^14 bb", "a^{14}b^{2}"), ("aabAB", "a^{2}bAB"), ("aab,b", r"\{b,\,a^{2}b\}"), ("aA", "1")],
)
def test_a_curve_has_latex_that_reads_back(word, latex):
    assert Curve(word).latex() == latex
    assert Curve(latex) == Curve(word)


def test_a_long_curve_is_named_with_exponents():
    curve = Curve("a" * 14 + "bb")
    assert (repr(curve), str(curve)) == ("Curve('a^14 b^2')", "a" * 14 + "bb")


@pytest.mark.parametrize("word", ["a", "aabb", "abAB", "aBAbb"])
def test_a_polynomial_can_be_negated(word):
    polynomial = fricke_polynomial(word)
    negative, point = -polynomial, {"x": 3, "y": 5, "z": 11}
    value = -polynomial(**point)
    assert negative(**point) == eval(str(negative).replace("^", "**"), point) == value
    assert re.sub("[ {}]", "", negative.latex()) == re.sub("[ *]", "", str(negative))
    again = -negative
    assert (again, str(again), again.latex()) == (polynomial, str(polynomial), polynomial.latex())


def test_only_a_formula_gives_advice_on_far_lengths():
    for call, has_advice in [(FORMULA, True), (FORMULA.counts, True), (tally, False)]:
        with pytest.raises(ValueError, match="exceeds the limit") as refusal:
            call(2**64)
        assert ("gp()" in str(refusal.value)) == has_advice
