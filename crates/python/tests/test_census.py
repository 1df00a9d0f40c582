"""Questions to a census: ranges, filters, rows and membership."""

import copy
import pickle
import warnings
from fractions import Fraction
from itertools import accumulate, product

import pytest
import tools

from curvecount import CensusRow, Curve, census

CONVENTIONS = [
    {"oriented": oriented, "mirror": mirror}
    for oriented, mirror in product([False, True], repeat=2)
]


def test_the_curves_of_a_census_with_mirrors_warn_if_they_drop_them():
    found = census(4, mirror=True)
    with pytest.warns(UserWarning, match="mirror=True") as caught:
        assert sum(w.formula().growth for w in found.types(4)) == Fraction(98251, 1800)
    assert {warning.filename for warning in caught} == {__file__}
    chiral = next(w for w in found.types(4) if w.is_chiral())
    with pytest.warns(UserWarning, match="mirror=True"):
        chiral.curves(10)
    with pytest.warns(UserWarning, match="mirror=True"):
        chiral.sample(len(chiral))

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert sum(w.formula(mirror=True).growth for w in found.types(4)) == Fraction(108751, 1800)
        assert sum(w.formula(mirror=False).growth for w in found.types(4)) == Fraction(98251, 1800)
        assert sum(row.growth for row in found.rows(4)) == Fraction(108751, 1800)
        assert sum(w.formula().growth for w in census(4).types(4)) == Fraction(108751, 1800)
    assert chiral == Curve(str(chiral)) == pickle.loads(pickle.dumps(chiral))
    assert (hash(chiral), repr(chiral)) == (hash(Curve(str(chiral))), repr(Curve(str(chiral))))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_row_says_what_its_curve_does_under_the_convention(convention):
    found = census(4, all=True, **convention)
    assert [row.curve for row in found] == [w for k in range(5) for w in found.types(k)]
    assert len(found) == len(found.rows()) == sum(found.type_counts)
    for row in found:
        curve, k = row.curve, row.self_intersection
        formula = curve.formula(mirror=convention["mirror"])
        assert row == CensusRow(
            self_intersection=curve.self_intersection(),
            curve=curve.canonical(mirror=convention["mirror"]),
            min_length=len(curve),
            growth=formula.growth,
            frequency=formula.growth / found.formula(k).growth,
            stabiliser=curve.stabiliser().order,
            filling=curve.is_filling(),
            chiral=curve.is_chiral(),
            formula=formula,
            **convention,
        )
        assert pickle.loads(pickle.dumps(row)) == row


def test_rows_come_in_several_batches():
    found = census(9)
    assert [row.curve for row in found.rows(9)] == list(found.types(9))
    assert len(found.rows(9)) == 1126


@pytest.mark.parametrize(
    "wanted",
    [
        {"filling": True},
        {"filling": False, "chiral": True},
        {"chiral": False},
        {"stabiliser": 2, "filling": True},
    ],
)
def test_a_filter_keeps_just_the_rows_that_pass_it(wanted):
    whole = census(6, all=True)
    passing = [
        row
        for row in whole
        if row.self_intersection >= 3 and all(getattr(row, key) == wanted[key] for key in wanted)
    ]
    found = census(range(3, 7), all=True, **wanted)
    assert list(found) == passing != []
    assert found == census(range(3, 7), all=True, shards=3, **wanted) != whole
    assert found == pickle.loads(pickle.dumps(found)) == copy.deepcopy(found)
    assert found.formula(6)(20) == sum(r.formula(20) for r in passing if r.self_intersection == 6)
    assert sum(len(same.curves) for same in found.classes()) == len(passing)
    assert [row for row in whole if row in found] == passing


def test_questions_that_mean_nothing_are_refused():
    with pytest.raises(ValueError, match="starts at 2"):
        census(range(2, 4)).rows(1)
    with pytest.raises(ValueError, match="does not go to 4"):
        census(3).rows(4)
    for numbers in (range(3, 3), range(0, 6, 2)):
        with pytest.raises(ValueError, match="has step 1"):
            census(numbers)
    with pytest.raises(TypeError, match="True, False or None"):
        census(3, chiral="no")
    with pytest.warns(UserWarning, match="no stabiliser has the order 5"):
        assert len(census(3, stabiliser=5)) == 0


def test_a_census_holds_every_curve_of_its_types():
    found = census(3)
    assert "b^9 a" in found and Curve("aabb") in found and Curve("aabb", oriented=True) in found
    assert not any(text in found for text in ("aa", "abAB", "aabaBB", "a,b", "1"))
    assert "aa" in census(3, all=True) and "a" not in census(range(1, 4))
    assert all(w in census(4, mirror=True) for w in census(4).types(4))
    assert "aabAB" in census(1, oriented=True)
    with pytest.raises(ValueError, match="oriented=True"):
        assert Curve("aabAB") in census(1, oriented=True)


def test_the_rows_make_a_data_frame():
    pandas = tools.needs("pandas")
    found = census(4, mirror=True)
    frame = pandas.DataFrame(found.rows())
    assert list(frame.columns) == list(CensusRow._fields)
    assert tuple(frame.groupby("self_intersection").size()) == (1, 2, 6, 14, 27)
    assert set(frame.groupby("self_intersection")["frequency"].sum()) == {1}
    assert frame.equals(pandas.DataFrame(found)) and "abaB" in frame.to_csv()


def test_a_notebook_shows_the_first_rows():
    table = census(4)._repr_html_()
    assert table.count("<tr>") == 1 + 40 + 1 and "… and 17 more" in table
    assert ">abaB<" in table and "2 φ[2,2](L)" in table
    assert "more" not in census(4).rows(2)._repr_html_()
    assert repr(census(range(3, 5), chiral=True)) == (
        "<Census of primitive essential types, chiral, from k = 3: 2, 12>"
    )


def test_a_table_of_totals_adds_up_the_counts():
    found = census(range(2, 3))
    totals = list(accumulate(found.formula(2).counts(range(1, 10))))
    assert f"9 & {totals[-1]} " in found.latex(range(1, 10), cumulative=True)


def test_a_curve_up_to_mirror_still_warns_after_a_pickle_or_a_copy():
    chiral = next(curve for curve in census(4, mirror=True).types(4) if curve.is_chiral())
    for again in (pickle.loads(pickle.dumps(chiral)), copy.copy(chiral), copy.deepcopy(chiral)):
        with pytest.warns(UserWarning, match="mirror=True"):
            assert again.formula() == chiral.formula(mirror=False)


def test_a_census_goes_into_pandas_with_numeric_columns():
    tools.needs("pandas")
    found = census(3, all=True)
    frame = found.to_pandas()
    assert list(frame.columns) == list(next(iter(found))._fields)
    assert list(frame.growth) == [float(row.growth) for row in found]
    assert frame.growth.dtype == frame.frequency.dtype == "float64"
    assert list(frame.stabiliser.isna()) == [row.stabiliser is None for row in found]
    assert list(frame.curve) == [str(row.curve) for row in found]
    assert census(1, chiral=True).to_pandas().growth.dtype == "float64"
    sums = census(3, all=True, sums=True).to_pandas()
    by_k = frame.groupby("self_intersection").growth
    assert list(sums.types) == list(by_k.size())
    assert list(sums.growth) == pytest.approx(list(by_k.sum()))


def test_sums_and_classes_are_short_in_a_notebook():
    assert ">4.5</td>" in census(1, sums=True)._repr_html_()
    classes = census(7).classes()
    largest = max(classes, key=lambda one: len(one.curves))
    assert f"and {len(largest.curves) - 4} more" in largest._repr_latex_()
    assert len(repr(largest)) < 600
    assert f"and {len(classes) - 20} more classes" in classes._repr_latex_()
    assert classes == tuple(classes)


def test_pickled_sums_with_a_negative_count_are_refused():
    sums = census(0, sums=True)
    state = sums.__getstate__()
    ((types, terms, rays, points),) = state["_totals"]
    for forged in [
        (types, terms, rays, [(-100, 5)]),
        (types, terms, [(-1000, 900, 7)], points),
        (types, terms, [(1, 2**50, 1), (-1, 2**50, 2), (-1, 2**50 + 1, 2)], points),
    ]:
        with pytest.raises(ValueError, match="not the sums of a census"):
            copy.copy(sums).__setstate__({**state, "_totals": [forged]})
