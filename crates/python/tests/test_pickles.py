"""The pickles and the public API of each release keep working.

The recordings in tests/data/release were made by each release's own package, and are never remade by
a later one. To add to them, install the release and run this file as a script, with its commit.
"""

import base64
import dataclasses
import inspect
import json
import pickle
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

import curvecount
from curvecount import BudgetError, Curve, MappingClass, census, census_part

DATA = Path(__file__).resolve().parents[3] / "tests" / "data" / "release"
PROTOCOLS = [0, 2, 5]
CHIRAL = "aabaBabAB"


def budget_error():
    with pytest.raises(BudgetError) as caught:
        Curve("aabbAAbbAb").tree(budget=10)
    return caught.value


def formula_of(word):
    return Curve(word).formula()


# How each pickled value was made. The first word of a name is that of its class.
FIRST_VALUES = {
    "Curve": lambda: Curve("aabbAAb"),
    "Curve oriented": lambda: Curve("BAA", oriented=True),
    "Curve of several components": lambda: Curve("aabb,a,abAB"),
    "Curve trivial": lambda: Curve("aA"),
    "MappingClass": lambda: MappingClass("L^3 R^-1"),
    "MappingClass reversing": lambda: MappingClass("J"),
    "Factorisation": lambda: MappingClass([[5, -2], [-7, 3]]).factor(),
    "Formula": lambda: Curve("aabbAAb").formula(),
    "Formula by rewriting": lambda: Curve("aabbAAb").formula(engine="rewriting"),
    "Formula oriented mirror": lambda: Curve(CHIRAL, oriented=True).formula(mirror=True),
    "Formula of a multicurve": lambda: Curve("aabb,a").formula(),
    "Formula peripheral": lambda: Curve("abAB").formula(),
    "Formula of a census": lambda: census(2).formula(2),
    "Formula of a full census": lambda: census(3, oriented=True, mirror=True, all=True).formula(3),
    "Term": lambda: Curve("aabbAAb").formula().terms[0],
    "Ray": lambda: Curve("aabbAAb").formula().rays[0],
    "Point": lambda: Curve("aabbAAb").formula().points[0],
    "Census": lambda: census(3),
    "Census to zero": lambda: census(0),
    "Census oriented": lambda: census(3, oriented=True),
    "Census mirror": lambda: census(3, mirror=True),
    "Census all": lambda: census(3, all=True),
    "Census oriented mirror all": lambda: census(3, oriented=True, mirror=True, all=True),
    "Tree": lambda: Curve("aabbAAb").tree(),
    "Tree traced": lambda: Curve("aabbAAb").tree(trace=True),
    "Tree taut": lambda: Curve("aabbAAb").tree(engine="taut"),
    "Tree oriented": lambda: Curve("BAbAA", oriented=True).tree(budget=10**6),
    "Leaf": lambda: Curve("aabbAAb").tree().leaves[0],
    "Leaf taut": lambda: Curve("aabbAAb").tree(engine="taut").leaves[0],
    "Rewriting": lambda: Curve("aabbAAb").tree(trace=True).trace[0],
    "Move": lambda: Curve("aabbAAb").tree(trace=True).trace[0].moves[0],
    "Stabiliser": lambda: Curve("aabb").stabiliser(),
    "Stabiliser of everything": lambda: Curve("abAB").stabiliser(),
    "Verdict": lambda: Curve("aabAB").verify(20),
    "Push": lambda: Curve("aabAAb").push(),
    "LinkingPair": lambda: Curve("aabaB").linking_pairs()[0],
    "LinkingPair of two curves": lambda: Curve("aabaB").linking_pairs("b")[0],
    "Predominant": lambda: Curve("aabaB").predominant_resolutions()[0],
    "Resolution": lambda: Curve("aabaB").predominant_resolutions()[0].interior,
    "Svg": lambda: Curve("a").svg(),
    "BudgetError": budget_error,
    "census_part": lambda: census_part,
}
VALUES = FIRST_VALUES | {
    "Census of a range": lambda: census(range(2, 4)),
    "Census filtered": lambda: census(4, filling=True, chiral=False, stabiliser=2),
    "Census filtered mirror": lambda: census(range(3, 5), mirror=True, chiral=True),
    "CensusRows": lambda: census(3, mirror=True).rows(3),
    "CensusRow": lambda: list(census(2))[-1],
    "CensusRow peripheral": lambda: list(census(0, all=True, oriented=True))[-1],
    "CensusRow chiral mirror": lambda: next(iter(census(3, mirror=True, chiral=True))),
    "Curve up to mirror": lambda: next(census(3, mirror=True, chiral=True).types(3)),
    "EventualClass": lambda: census(2).classes()[-1],
    "Formula of a filtered census": lambda: census(3, filling=True).formula(3),
    "CountingFunction": lambda: 3 * formula_of("aabbAAb") - formula_of("aabAB"),
    "CountingFunction zero": lambda: formula_of("aabb") - formula_of("abaB"),
    "Comparison": lambda: formula_of("aabAB").compare(formula_of("aabbAAB")),
    "Comparison with a witness": lambda: formula_of("aaabbb").compare(formula_of("aaabAAb")),
    "TotientForm": lambda: formula_of("aaabbb").totient_form(),
    "Totient": lambda: formula_of("aaabbb").totient_form().totients[-1],
    "Sawtooth": lambda: formula_of("aaabbb").totient_form().sawteeth[0],
    "Certification": lambda: Curve("aabbAAb").certify(),
    "Surface": lambda: curvecount.Surface(),
    "Surface of fractions": lambda: curvecount.Surface("29/12,29/8,29/6"),
    "Surface with a hole": lambda: curvecount.Surface((3, 4.5, 5)),
    "Geodesic": lambda: next(curvecount.Surface().geodesics("aabb", 10)),
    "FrickePolynomial": lambda: curvecount.fricke_polynomial("aabb"),
    "Monomial": lambda: curvecount.fricke_polynomial("aabb").terms[1],
    "Tally": lambda: curvecount.tally(range(4, 8)),
    "Tally of types": lambda: curvecount.tally(7, types=True, oriented=True, mirror=True, all=True),
    "Tally of a shard": lambda: curvecount.tally(12, shard=(2, 3)),
    "TallyRow": lambda: next(curvecount.tally(6).rows()),
}

# The values that each release pickled.
RELEASES = {"e0ad360": FIRST_VALUES, "d6b1bc0": VALUES}

# The fields that hold sentences. A pickle keeps the wording of its release.
SENTENCES = {
    "Certification": ["report"],
    "Comparison": ["witness"],
    "TotientForm": ["witnesses", "_text"],
}

# What is asked of an opened value, besides its attributes and its text.
USES = {
    "Curve": lambda curve: (len(curve), curve.canonical(), curve.self_intersection()),
    "MappingClass": lambda element: (element("aabAB"), element.inverse(), element * element),
    "Formula": lambda formula: (
        list(formula.counts(range(30))),
        formula.cumulative(1000),
        (formula.latex(), formula.python(), formula.gp(), formula.plot(range(1, 20))),
    ),
    "Census": lambda found: (
        [(list(found.types(k)), found.formula(k)) for k in range(found.least, found.limit + 1)],
        (found.formula(found.limit).latex(), list(found), "aabAb" in found),
        (found.latex(), found.latex(range(1, 9))),
    ),
    "CountingFunction": lambda function: [function(length) for length in range(30)],
    "Surface": lambda surface: (surface.count("aabb", 30), surface.trace("aabb")),
    "FrickePolynomial": lambda polynomial: (polynomial(3, 4, 5), polynomial.latex()),
    "Tally": lambda tally: (list(tally.rows()), tally.latex(), tally.svg()),
    "Tree": lambda tree: (tree.svg(), tree.dot(), tree._repr_svg_()),
    "LinkingPair": lambda pair: pair.between_curves or Curve("aabaB").resolve(pair),
    "Verdict": bool,
    "Svg": lambda picture: picture._repr_svg_(),
    "census_part": lambda function: function(3, 1, 2),
}

# The special methods that make up the API, with those that notebooks and Sage call.
SPECIAL = {
    *(f"__{name}__" for name in ("call", "len", "bool", "mul", "matmul", "pow")),
    *(f"__{name}__" for name in ("add", "radd", "sub", "rmul", "neg", "iter", "contains")),
    *(f"__{name}__" for name in ("eq", "hash", "lt", "le", "gt", "ge")),
    *("_latex_", "_repr_latex_", "_repr_svg_", "_repr_html_", "_asdict", "_replace", "_fields"),
}


@cache
def recording(release, name):
    return json.loads((DATA / release / name).read_text(encoding="utf-8"))


def opened(release, name, protocol):
    return pickle.loads(base64.b64decode(recording(release, "pickles.json")[name][str(protocol)]))


def worded_as(old, fresh):
    """The fresh value with the old one's sentences, which must be there in both or in neither."""
    kind = type(fresh).__name__
    if kind == "EventualClass":
        return dataclasses.replace(fresh, form=worded_as(old.form, fresh.form))
    sentences = {name: getattr(old, name) for name in SENTENCES.get(kind, [])}
    assert all(bool(text) == bool(getattr(fresh, name)) for name, text in sentences.items())
    return dataclasses.replace(fresh, **sentences) if sentences else fresh


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize(("release", "name"), [(r, name) for r in RELEASES for name in RELEASES[r]])
def test_a_pickle_opens_as_a_fresh_value_that_works(release, name, protocol):
    kind = name.split()[0]
    old, fresh = opened(release, name, protocol), VALUES[name]()
    assert type(old) is type(fresh)
    if kind == "BudgetError":
        # An exception equals only itself, and keeps the message that it was raised with.
        assert str(old).startswith("the work needs more than the budget of 10 steps")
        return
    if kind == "CensusRows":
        # This too equals only itself.
        assert (len(old), list(old), repr(old)) == (len(fresh), list(fresh), repr(fresh))
        return
    fresh = worded_as(old, fresh)
    assert (old, hash(old), str(old), repr(old)) == (fresh, hash(fresh), str(fresh), repr(fresh))
    for attribute in recording(release, "api.json")[kind].get("attributes", []):
        assert getattr(old, attribute) == getattr(fresh, attribute), attribute
    if kind in USES:
        assert USES[kind](old) == USES[kind](fresh)
    assert pickle.loads(pickle.dumps(old, protocol)) == fresh


@pytest.mark.parametrize("protocol", PROTOCOLS)
@pytest.mark.parametrize("release", RELEASES)
def test_opened_values_give_the_known_answers(release, protocol):
    def value(name):
        return opened(release, name, protocol)

    assert list(value("Formula").counts(range(7, 13))) == [4, 8, 16, 0, 16, 16]
    assert value("Formula of a census").growth == Fraction(197, 18)
    assert value("Census").type_counts == (1, 2, 6, 15)
    assert value("Census mirror").type_counts == (1, 2, 6, 14)
    assert value("Census all").type_counts == (2, 4, 8, 17)
    assert str(value("Curve oriented")) == "AAB"
    assert "has 4 stable subtrees" in str(value("Tree traced"))
    if release == "e0ad360":
        return
    assert value("Census of a range").type_counts == (0, 0, 6, 15)
    assert value("Surface").count("aaabbb", 100) == 1734
    assert value("Surface of fractions").trace("aabb") == Fraction(913, 36)
    # It is xyz − x² − y² + 2.
    assert value("FrickePolynomial")(3, 4, 5) == 60 - 9 - 16 + 2
    assert value("Tally").counts(6) == (4, 8, 16, 20, 10)
    assert value("Comparison").agree_from == 8
    with pytest.warns(UserWarning, match="mirror"):
        value("Curve up to mirror").formula()


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_class_has_a_pickle(release):
    classes = {name for name, entry in recording(release, "api.json").items() if "methods" in entry}
    assert {name.split()[0] for name in RELEASES[release]} == classes | {"census_part"}
    assert recording(release, "pickles.json").keys() == RELEASES[release].keys()


def parameters(function):
    """Each parameter as `name` or `name=default`, with `*` before those that need their name."""
    written = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.name == "self" or parameter.kind in (
            parameter.VAR_POSITIONAL,
            parameter.VAR_KEYWORD,
        ):
            continue
        star = "*" if parameter.kind == parameter.KEYWORD_ONLY else ""
        slash = "/" if parameter.kind == parameter.POSITIONAL_ONLY else ""
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        written.append(f"{star}{slash}{parameter.name}{default}")
    return written


def accepts_every_released_call(released, function):
    """Released parameters keep their names, places and defaults, and new ones are optional."""
    # A parameter that was required may have gained a default.
    required = {parameter.lstrip("*") for parameter in released if "=" not in parameter}
    now = []
    for parameter in parameters(function):
        name = parameter.partition("=")[0]
        now.append(name if name.lstrip("*") in required else parameter)
    positional = [parameter for parameter in released if not parameter.startswith("*")]
    by_name = {parameter.lstrip("*") for parameter in released}
    by_name_now = {parameter.lstrip("*") for parameter in now}
    return (
        now[: len(positional)] == positional
        and by_name <= by_name_now
        and all("=" in new for new in by_name_now - by_name)
    )


def test_only_compatible_signatures_are_accepted():
    released = parameters(lambda length, *, mirror=False: None)
    assert accepts_every_released_call(released, lambda length=0, new=1, mirror=False: None)
    for changed in [
        lambda size, *, mirror=False: None,
        lambda length, /, *, mirror=False: None,
        lambda *, length, mirror=False: None,
        lambda length, *, mirror=True: None,
        lambda length, *, mirror=False, new: None,
        lambda length: None,
    ]:
        assert not accepts_every_released_call(released, changed)


def released_names():
    """There are none while a release is being recorded."""
    releases = [] if __name__ == "__main__" else RELEASES
    return [(release, name) for release in releases for name in recording(release, "api.json")]


@pytest.mark.parametrize(("release", "name"), released_names())
def test_a_released_name_keeps_its_api(release, name):
    released, now = recording(release, "api.json")[name], getattr(curvecount, name)
    assert name in curvecount.__all__
    if "value" in released:
        assert now == released["value"]
    if "parameters" in released:
        assert accepts_every_released_call(released["parameters"], now), parameters(now)
    if "methods" not in released:
        return
    assert set(released["bases"]) <= {base.__name__ for base in now.__mro__}
    for method, wanted in released["methods"].items():
        assert accepts_every_released_call(wanted, getattr(now, method)), method
    for special in released["special"]:
        assert getattr(now, special) not in (None, getattr(object, special, None)), special
    example = VALUES[name]()
    for attribute in released["attributes"]:
        assert not inspect.isroutine(getattr(example, attribute)), attribute


def described(item):
    """The entry of api.json for a public class, function or constant."""
    if not callable(item):
        return {"value": item} if isinstance(item, int) else {}
    if not inspect.isclass(item):
        return {"parameters": parameters(item)}
    own_bases = [base for base in item.__mro__ if base.__module__.startswith("curvecount")]
    members = {name: getattr(item, name) for base in own_bases for name in vars(base)}
    public = {name: member for name, member in members.items() if not name.startswith("_")}
    fields = [f.name for f in dataclasses.fields(item)] if dataclasses.is_dataclass(item) else []
    attributes = {*fields, *(name for name, member in public.items() if not callable(member))}
    entry = {
        "bases": [base.__name__ for base in item.__mro__ if base.__module__ == "builtins"],
        "attributes": sorted(name for name in attributes if not name.startswith("_")),
        "methods": {
            name: parameters(member)
            for name, member in members.items()
            if callable(member) and (name in public or name == "__call__")
        },
        "special": sorted(SPECIAL & members.keys()),
    }
    # The other classes come only from methods, or take what their built-in base takes.
    has_private_field = any(name.startswith("_") for name in fields)
    if not (has_private_field or item.__name__ in ("Formula", "CensusRows", "Svg", "BudgetError")):
        entry["parameters"] = parameters(item)
    return entry


def record(release):
    def pickled(value, protocol):
        return base64.b64encode(pickle.dumps(value, protocol)).decode()

    values = RELEASES[release]
    pickles = {name: {p: pickled(make(), p) for p in PROTOCOLS} for name, make in values.items()}
    api = {name: described(getattr(curvecount, name)) for name in curvecount.__all__}
    for name, content in [("pickles.json", pickles), ("api.json", api)]:
        (DATA / release / name).write_bytes(json.dumps(content, indent=1).encode() + b"\n")


if __name__ == "__main__":
    record(sys.argv[1])
