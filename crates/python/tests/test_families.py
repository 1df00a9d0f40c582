"""Families, against their members counted one at a time."""

import pickle

import pytest
from tools import needs

from curvecount import BudgetError, Curve, Family


@pytest.mark.parametrize("oriented", [False, True])
def test_every_member_has_its_own_count_inside_the_range_or_not(oriented):
    family = Family("a^p b^q", oriented=oriented)
    formula = family.formula(mirror=True)
    for p, q in [(3, 4), (5, 5), (2, 7), (-4, 3), (0, 1), (30, 29)]:
        curve = Curve(f"a^({p}) b^({q})", oriented=oriented)
        assert family.curve(p=p, q=q) == curve
        assert formula.member(p=p, q=q) == curve.formula(mirror=True)


def test_expressions_are_sympys():
    sympy = needs("sympy")
    p, q, length = sympy.symbols("p q L")
    formula = Family("a^p b^q").formula(mirror=True)
    assert (formula.bound, formula.exceptions, formula.provisos) == (3, None, ((p - q,),))
    assert (formula.growth, formula.threshold) == (8 / (p * q - p - q), p + q + 1)
    assert formula.self_intersection == sympy.expand((p - 1) * (q - 1))
    member, count = formula.to_sympy().subs({p: 3, q: 5}), Curve("a^3b^5").formula(mirror=True)
    assert [member.subs(length, n) for n in range(1, 30)] == list(count.counts(range(1, 30)))
    assert Family("a^n b,a^(n+1) b,a").formula().growth == Curve("b,ab,a").formula().growth
    assert Family("a(abAB)^n").formula().self_intersection is None


def test_integers_pass_pythons_limit_on_digits():
    sympy, huge = needs("sympy"), 10**5000
    assert Family("a^n b^2").at(n=huge).formula().growth == sympy.Rational(4, huge - 2)
    assert 3 <= Family("a^(n-m) b^2").at(m=huge).formula().bound - huge < 10


def test_a_family_and_its_formula_are_values():
    formula = Family("x**n * y**2", oriented=True).formula()
    assert repr(formula) == "<FamilyFormula of Family('a^n b^2', oriented=True)>"
    again = pickle.loads(pickle.dumps(formula))
    assert (again, hash(again), str(again)) == (formula, hash(formula), str(formula))
    assert formula.exceptions == (1, 2) and formula != formula.family.formula(mirror=True)
    assert r"\varphi_{d,d}(L-4)" in formula._repr_latex_() and r"\begin{align*}" in formula.latex()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Family("a^(pq)"), "column 5"),
        (lambda: Family("a^p b a^q b").formula(), "sign of p-q"),
        (lambda: Family("a^n").at(p=1), "no parameter p"),
        (lambda: Family("a^p b^q").curve(p=1), "an integer for q"),
        (lambda: Family("a^n b^2").formula().member(), "an integer for n"),
        (lambda: Family("a^n b^2").formula().member(n=10**30), "too large"),
        (lambda: Curve("a^n b^2"), "Family"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_work_is_charged_and_floats_are_refused():
    with pytest.raises(BudgetError):
        Family("a^p b^q").formula(budget=1000)
    with pytest.raises(TypeError):
        Family("a^n").at(n=2.0)


def test_a_trivial_component_is_dropped_with_a_warning():
    with pytest.warns(UserWarning, match="component 1 reduces to the identity"):
        Family("a^n, aabb").at(n=0).formula()
