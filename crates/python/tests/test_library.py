"""The classes, against the stored tables, published values and each other."""

import csv
import doctest
import pickle
import re
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest
import tools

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
    groups = tools.needs("sympy.combinatorics.free_groups")
    _, x, y = groups.free_group("x, y")
    _, b, a = groups.free_group("b, a")
    expected = Curve("aabAB", oriented=True)
    for source in ([1, 1, 2, -1, -2], x**2 * y / x / y, a**2 * b / a / b, ["aabAB"], expected):
        assert Curve(source, oriented=True) == expected
    assert (
        Curve([[1], y, "x*y"]) == Curve("a,b,ab")
        and Curve([]).kind == Curve(x**0).kind == "trivial"
    )
    assert Curve((x**2 / y).array_form) == Curve("aaB")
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
    sage = tools.sage()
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
    assert Curve(sage.Word("aabAB")) == Curve(sage.vector([1, 1, 2, -1, -2])) == Curve("aabAB")
    assert Curve((x**2 * y).syllables()) == Curve(str((x**2 * y).syllables())) == Curve("aab")
    monoid, indexed = sage.FreeMonoid(2, "a,b"), sage.FreeGroup(index_set=[1, 2])
    for source in (sage.Set([1, 2, -1]), monoid.gen(0) ** 2, indexed.gen(1)):
        with pytest.raises(TypeError):
            Curve(source)


def test_matrices_numbers_and_latex_in_sage():
    sage = tools.sage()
    entries = [1, 1, 0, 1]
    for source in (
        sage.pari("[1,1;0,1]"),
        sage.gp("[1,1;0,1]"),
        sage.SL2Z(entries),
        sage.GL(2, sage.ZZ)(entries),
    ):
        assert MappingClass(source) == MappingClass("L")
    with pytest.raises(ValueError, match="must be over integers"):
        MappingClass(sage.matrix(sage.GF(3), [[1, -1], [0, 1]]))
    formula = Curve("aabbAAb").formula()
    assert sage.QQ(formula.growth) == sage.QQ(20) / 9
    assert sage.ZZ(formula(100)) / formula(9) == sage.QQ(5) / 2
    assert r"\varphi_{2,3}" in sage.latex(formula) and "pmatrix" in sage.latex(MappingClass("L"))


def test_no_object_is_read_as_another():
    for source, message in [
        (reversed("aab"), "letters of a word or the components"),
        ([1, 2.0], "not float"),
        ({1: 0, 2: 0}.keys(), "a set has none"),
    ]:
        with pytest.raises(TypeError, match=message):
            Curve(source)
    assert Curve(word for word in ("ab", "b")) == Curve(["ab", "b"]) == Curve("b,ab")
    endless = []
    endless.append(endless)
    with pytest.raises(TypeError, match="a curve is made from"):
        Curve(endless)

    class Columns:
        def __iter__(self):
            return iter([[1, 0], [1, 1]])

    for source in (Columns(), [1, 1, 0, 1], 5):
        with pytest.raises(TypeError, match="a mapping class is made from"):
            MappingClass(source)
    for source in ("aabb\naaabb", ["a", "aabb\taaabb"]):
        with pytest.warns(UserWarning, match="read as one word"):
            Curve(source)
    assert Curve([("a", 2), ("b", -1)]) == Curve("aaB")
    assert MappingClass(map(int, row.split()) for row in ["1 1", "0 1"]) == MappingClass("L")


def test_a_list_of_curves_keeps_their_orientation():
    curve = Curve("a,B", oriented=True)
    assert Curve(curve.components) == curve == Curve([curve.components[0], "B"])
    with pytest.raises(ValueError, match="some are not"):
        Curve([curve, Curve("a")])


def test_nothing_is_changed_by_making_it_again_and_stored_pickles_open():
    curve, twist = Curve("ab"), MappingClass("L")
    curve.__init__("aab")
    twist.__init__("R")
    assert (str(curve), str(twist)) == ("ab", "[[1,1],[0,1]]")
    stored = b"c__builtin__\ngetattr\n(ccurvecount\nFormula\nV_of\ntR((Vname\nVa\nI00\nI00\nttR."
    assert pickle.loads(stored)(7) == 12


def test_a_list_of_lengths_is_sieved_where_they_are_consecutive():
    formula, lengths = Curve("a").formula(), [5, 6, 7, 7, 3, 4, 12]
    assert list(formula.counts(lengths)) == [8, 4, 12, 12, 4, 4, 8]
    far = list(range(10**9, 10**9 + 3))
    assert list(formula.counts(far, cumulative=True)) == [formula.cumulative(n) for n in far]


def test_a_short_range_is_the_start_of_a_long_one_and_is_not_charged():
    formula = Curve("aabbAAb").formula()
    assert list(formula.counts(range(41), budget=0)) == list(formula.counts(range(500)))[:41]


def test_a_census_writes_its_tables():
    found = curvecount.census(2)
    assert r"1 & $a^{2}bAB$ & $4\,\varphi(L-4)$ & $1$ & $4$" in found.latex()
    assert "5 & 8 & 4 & 12 \\\\\n6 & 4 & 8 & 16 " in found.latex(range(5, 7))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Curve("aabc"), "at column 4: `c` is not the name of a generator"),
        (lambda: Curve([1, 3]), "column 5"),
        (lambda: Curve("a^(10^8)"), "limit of 10000000 letters"),
        (lambda: Curve("aA").formula(), "reduces to the identity"),
        (lambda: Curve("a").formula()(-1), "negative"),
        (lambda: Curve("a").formula()(2**64), "limit of 2^64-1; the formula's gp() is"),
        (lambda: Curve("a").formula().cumulative(10**14), "limit is length 10^13"),
        (lambda: Curve("a").formula(engine="fast"), "'taut' or 'rewriting'"),
        (lambda: Curve("aa").sample(7), "no curve of this type has length 7"),
        (lambda: MappingClass([[2, 0], [0, 1]]), "determinant 2"),
        (lambda: MappingClass("J").factor(), "determinant -1"),
        (lambda: MappingClass("L R") ** 10**40, "overflows 64 bits"),
        (lambda: MappingClass("L^(10^12)")("b"), "limit is 10000000 letters"),
        (lambda: curvecount.census(99), "limit is 50"),
        (lambda: curvecount.census(3, shards=2**21), "from 1 to 1000000"),
        (lambda: Curve(["a^6000000", "b^6000000"]), "together the words exceed"),
        (lambda: Curve("aabb").resolve(Curve("aabb").linking_pairs("aB")[0]), "of two curves"),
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
    curve = MappingClass("L^2 R")("aabbaB")
    for mirror in (False, True):
        standard = curve.standard_position(mirror=mirror)
        assert curve.to_standard_position(mirror=mirror)(curve) == standard and len(standard) == 6
    verdict = Curve("aabAB").verify(7)
    assert (verdict.checked_to, verdict.threshold, verdict.curves) == (7, 6, 16)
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
    sympy = tools.needs("sympy")
    for word, convention, counts in table("counts.tsv")[::20]:
        formula = Curve(word, oriented="oriented" in convention).formula(
            mirror="mirror" in convention
        )
        scope = {}
        exec(formula.python(), scope)  # noqa: S102
        for n, count in list(enumerate(counts.split(","), 1))[:24]:
            assert formula.to_sympy().subs(sympy.Symbol("L"), n) == scope["count"](n) == int(count)
    length = sympy.Symbol("L")
    assert sympy.lambdify(length, Curve("aabbAAb").formula().to_sympy(), "math")(9) == 16
    simple = Curve("a").formula().to_sympy(10**30 + 1)
    assert simple == 2 * sympy.totient(10**30 + 1)


def test_the_examples_in_the_docs_and_docstrings():
    tools.needs("distributed")
    tools.needs("sympy")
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
    groups = tools.needs("sympy.combinatorics.free_groups")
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


@pytest.mark.parametrize(
    "names", ["x1 x2", "x0 x1", "b c", "y z", "A B", "a z", "x X", "ab c", "g1 g2", "b a", "s t"]
)
def test_an_element_and_its_array_form_are_one_curve_or_a_refusal(names):
    def read(source):
        try:
            return {Curve(source, oriented=True)}
        except ValueError:
            return set()

    _, first, second = tools.needs("sympy.combinatorics.free_groups").free_group(names)
    for element in (first**3, second**-2, first**2 * second):
        assert len(read(element) | read(element.array_form)) == 1


def test_a_form_may_be_longer_than_a_curve():
    assert len(Curve("a b^6000000 A b").push().admissible) > 10**7


def test_certificates_say_what_they_certify():
    found = Curve("a^70000 b^70000").certify()
    assert found and found.self_intersection == 69999**2
    assert "taut form: certified" in str(found) and pickle.loads(pickle.dumps(found)) == found
