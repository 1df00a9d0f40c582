"""The classes, against the stored tables, published values and each other."""

import csv
import doctest
import pickle
import re
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest

import curvecount
from curvecount import BudgetError, Curve, MappingClass

ROOT = Path(__file__).parents[3]


def table(name):
    with (ROOT / "tests" / "data" / name).open(encoding="utf-8") as file:
        return list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def test_every_row_of_the_table_of_counts():
    for word, convention, counts in table("counts.tsv"):
        curve = Curve(word, oriented="oriented" in convention)
        formula = curve.formula(mirror="mirror" in convention)
        expected = [int(count) for count in counts.split(",")]
        assert [formula(n) for n in range(1, 49)] == list(formula.counts(range(1, 49))) == expected
        assert formula.cumulative(48) == sum(expected)
        assert list(formula.counts(range(47, 49), cumulative=True)) == [
            sum(expected[:47]),
            sum(expected),
        ]
        assert len(set(curve.curves(20, mirror="mirror" in convention))) == expected[19]


def test_every_row_of_the_table_of_formulas():
    for word, canonical, order, twist, k, terms, period, start, euler, growth in table(
        "formulas.tsv"
    ):
        curve = Curve(word)
        formula, stabiliser = curve.formula(), curve.stabiliser()
        assert str(curve.canonical()) == canonical and curve.to_canonical()(curve) == Curve(
            canonical
        )
        assert (str(stabiliser.order or ""), stabiliser.twist) == (order, twist == "true")
        assert all(generator(curve) == curve for generator in stabiliser.generators)
        assert curve.self_intersection() == int(k)
        assert [":".join(map(str, term)) for term in formula.terms] == terms.split()
        assert ",".join(map(str, formula.period_table or ())) == period
        assert (str(formula.threshold), str(formula.euler_threshold or "")) == (start, euler)
        assert formula.growth == Fraction(growth) and formula == curve.formula(engine="rewriting")


def test_integers_are_exact_and_anything_with_an_index_is_one():
    formula = Curve([Index(1)], oriented=True).formula()
    assert formula(Index(2**63 - 25)) == 36893488147419103128  # from PARI/GP
    assert formula.cumulative(Index(4 * 10**9)) == 19453667260294358816
    assert list(formula.counts([Index(5), 7])) == [16, 24]
    assert MappingClass([[Index(1), 1], [0, 1]]) ** Index(10**18) == MappingClass("L^(10^18)")
    assert MappingClass("S") ** -(10**50 + 1) == MappingClass("S^3")
    with pytest.raises(TypeError):
        formula(5.0)


def test_values_are_immutable_hashable_and_picklable():
    curve = Curve("aabbAAbbAb")
    values = [
        *(curve, Curve("BA", oriented=True), Curve("a^99 b"), MappingClass("L J")),
        *(curve.formula(mirror=True), curve.stabiliser(), curve.tree(trace=True), curve.push()),
        *(curve.verify(), curve.linking_pairs()[0], curve.predominant_resolutions()[0]),
        *(MappingClass("L S").factor(), curvecount.census(3), curvecount.census(3).formula(3)),
    ]
    for value in values:
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value)
        for name in ("matrix", "order", "anything"):
            with pytest.raises(AttributeError):
                setattr(value, name, 0)
    assert Curve("ab") == Curve("BA") != Curve("ab", oriented=True) != Curve("BA", oriented=True)
    assert sorted([Curve("ab"), Curve("b"), Curve("a")]) == [Curve("a"), Curve("b"), Curve("ab")]


def test_curves_are_made_from_lists_and_sympy_elements():
    groups = pytest.importorskip("sympy.combinatorics.free_groups")
    _, x, y = groups.free_group("x, y")
    _, b, a = groups.free_group("b, a")
    expected = Curve("aabAB", oriented=True)
    for source in ([1, 1, 2, -1, -2], x**2 * y / x / y, a**2 * b / a / b, ["aabAB"], expected):
        assert Curve(source, oriented=True) == expected
    assert (
        Curve([[1], y, "x*y"]) == Curve("a,b,ab")
        and Curve([]).kind == Curve(x**0).kind == "trivial"
    )
    with pytest.raises(ValueError, match="3 generators"):
        Curve(groups.free_group("x, y, z")[1])
    with pytest.warns(UserWarning, match="component 2"):
        assert Curve(["a", "bB"]) == Curve("a")


def test_curves_are_made_from_what_has_the_methods_of_a_sage_element():
    class Element:
        def Tietze(self):
            return (1, 1, -2)

        def parent(self):
            return self

        def variable_names(self):
            return ("x0", "x1")

    assert Curve(Element()) == Curve("aaB")


def test_curves_are_made_from_sage_elements():
    sage = pytest.importorskip("sage.all")
    group = sage.FreeGroup(2)
    x, y = group.gens()
    assert (
        Curve(x**2 * y / x / y)
        == Curve([sage.Integer(n) for n in (1, 1, 2, -1, -2)])
        == Curve("aabAB")
    )
    assert Curve([x, y]).formula()(sage.Integer(3)) == 4
    assert MappingClass(sage.matrix([[1, 1], [0, 1]])) == MappingClass("L")
    with pytest.raises(ValueError, match="relations"):
        Curve((group / [x**2]).gen(0))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Curve("aabc"), "at column 4: `c` is not the name of a generator"),
        (lambda: Curve([1, 3]), "column 5"),
        (lambda: Curve("a^(10^8)"), "limit of 10000000 letters"),
        (lambda: Curve("aA").formula(), "reduces to the identity"),
        (lambda: Curve("a").formula()(-1), "negative"),
        (lambda: Curve("a").formula()(2**64), "limit of 2^64-1"),
        (lambda: Curve("a").formula().cumulative(10**14), "limit is length 10^13"),
        (lambda: Curve("a").formula(engine="fast"), "'taut' or 'rewriting'"),
        (lambda: Curve("aa").sample(7), "no curve of this type has length 7"),
        (lambda: MappingClass([[2, 0], [0, 1]]), "determinant 2"),
        (lambda: MappingClass("J").factor(), "determinant -1"),
        (lambda: MappingClass("L R") ** 10**40, "overflows 64 bits"),
        (lambda: MappingClass("L^(10^12)")("b"), "limit is 10000000 letters"),
        (lambda: curvecount.census(99), "limit is 50"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()


def test_work_past_its_budget_is_refused():
    with pytest.raises(BudgetError, match="budget of 1000 steps"):
        Curve("a^9 b^9").resolutions(budget=1000)


def test_lists_are_lazy():
    curves = Curve("aabAB").curves(range(10**6, 10**7))
    assert [len(curve) for curve in islice(curves, 2)] == [10**6] * 2
    assert next(Curve("a").formula().counts(range(5, 2**64))) == 8
    first, again = (list(Curve("aabAB").sample(50, 3, seed=1)) for _ in range(2))
    assert first == again and all(len(curve) == 50 and curve.same_type("aabAB") for curve in first)


def test_types_trees_and_crossings():
    assert Curve("aabb").carrying("abaB")("aabb") == Curve("abaB")
    assert not Curve("aabaBB").same_type("aabbaB")
    assert Curve("aabaBB").carrying("aabbaB", mirror=True).determinant == -1
    assert (
        Curve("a,ab,aab").intersection("abbab,b")
        == 12
        == len(Curve("a,ab,aab").linking_pairs("abbab,b"))
    )
    curve = Curve("aabaB")
    assert curve.resolutions() == {Curve("a"): 1, Curve("a,a,a"): 1, Curve("a,abAB"): 1}
    assert curve.resolve(curve.linking_pairs()[0]) == (Curve("a,abaB"), Curve("a"))
    leaves = Curve("aabbAAbbAb").tree().leaves
    assert [(leaf.path, leaf.p, leaf.q) for leaf in leaves[:3]] == [
        ("L", 5, 4),
        ("RL", 4, 5),
        ("RR", 5, 3),
    ]
    assert Curve("aabbAAbbAb").predominant_resolutions()[0].interior.curve == Curve("abbababab")


def test_notebooks_get_latex_and_pictures():
    curve = Curve("aabbAAb")
    assert r"8\,\varphi_{2,3}(L-4)" in curve.formula()._repr_latex_()
    for shown in (curve, curve.tree(), curve.svg(taut=True), curve.formula().plot(range(1, 50))):
        assert shown._repr_svg_().startswith("<svg")
    assert Curve("a^999 b")._repr_svg_() is None


def test_sympy_and_the_generated_source_are_exact_at_every_length():
    sympy = pytest.importorskip("sympy")
    for word, convention, counts in table("counts.tsv")[::20]:
        formula = Curve(word, oriented="oriented" in convention).formula(
            mirror="mirror" in convention
        )
        scope = {}
        exec(formula.python(), scope)  # noqa: S102
        for n, count in list(enumerate(counts.split(","), 1))[:24]:
            assert formula.to_sympy().subs(sympy.Symbol("L"), n) == scope["count"](n) == int(count)
    simple = Curve("a").formula().to_sympy(10**30 + 1)
    assert simple == 2 * sympy.totient(10**30 + 1)


def test_the_examples_in_the_docs_and_docstrings():
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    blocks = (
        re.findall(r"```pycon\n(.*?)```", page.read_text("utf-8"), re.DOTALL) for page in pages
    )
    texts = ["\n".join(found) for found in blocks]
    texts += [getattr(curvecount, name).__doc__ or "" for name in curvecount.__all__] + [
        curvecount.__doc__
    ]
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for text in texts:
        runner.run(
            doctest.DocTestParser().get_doctest(text, dict(vars(curvecount)), "example", None, 0)
        )
    assert runner.failures == 0 and runner.tries > 20


@pytest.mark.parametrize("names", ["b a", "y x", "f2 f1", "x1 x0"])
def test_an_element_is_the_curve_that_its_text_is(names):
    groups = pytest.importorskip("sympy.combinatorics.free_groups")
    _, second, first = groups.free_group(names)
    element = second**2 * first
    assert Curve(element) == Curve(str(element)) == Curve("abb")


def test_a_set_is_no_tietze_list():
    with pytest.raises(TypeError, match="a set has none"):
        Curve({1, 2, -1})


def test_many_lengths_keep_to_the_limits_of_one():
    formula = Curve("a").formula()
    with pytest.raises(ValueError, match=re.escape("limit is length 10^13")):
        next(formula.counts(range(10**13, 10**13 + 3), cumulative=True))
    with pytest.raises(curvecount.BudgetError):
        next(formula.counts(range(10**9, 10**9 + 3), cumulative=True, budget=10))
    with pytest.raises(curvecount.BudgetError):
        formula.plot(range(1, 10**18, 2), budget=10**6)
