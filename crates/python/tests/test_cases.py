"""The table of cases that every front end answers alike, through Python and through the program.

Each function below gives Python's answer with the keys of the program's JSON.
"""

import json
import subprocess
from dataclasses import asdict
from itertools import islice

import pytest
from tools import ROOT, program

from curvecount import (
    BudgetError,
    Curve,
    Family,
    Guess,
    MappingClass,
    Surface,
    census,
    fricke_polynomial,
    identify,
    least_length,
    tally,
    tally_list,
)

LINES = (ROOT / "tests" / "data" / "cases.jsonl").read_text("utf-8").splitlines()
POSITIONAL = (
    "command",
    "limit",
    "class",
    "curve",
    "other",
    "lengths",
    "length",
    "bounds",
    "counts",
)


def number(text):
    """The table's numbers are sums of powers, as Python reads them."""
    return int(float(text)) if "e" in text else eval(text.replace("^", "**"))


class Case(dict):
    @property
    def curve(self):
        return Curve(self["curve"], oriented=self.get("oriented", False))

    @property
    def other(self):
        return Curve(self["other"], oriented=self.get("oriented", False))

    @property
    def ranges(self):
        ends = [[number(end) for end in text.split("..")] for text in self["lengths"]]
        return [range(both[0], both[-1] + 1) for both in ends]

    def options(self, *names):
        is_number = {"budget", "to", "count", "seed", "stabiliser", "start"}
        return {n: number(self[n]) if n in is_number else self[n] for n in names if n in self}

    def arguments(self):
        def words(value):
            return value if isinstance(value, list) else [] if value is True else [value]

        positional = [key for key in POSITIONAL if key in self]
        if self["command"] == "census" and "lengths" in self:
            positional.remove("lengths")
        flags = [key for key in self if key not in (*positional, "refused", "says")]
        return [
            *(word for key in positional for word in words(self[key])),
            *(word for key in flags for word in (f"--{key}", *words(self[key]))),
            *([] if self["command"] in ("draw", "plot") else ["--format", "json"]),
        ]


def formula_keys(f):
    return {
        **{
            key: [part._asdict() for part in getattr(f, key)] for key in ("terms", "rays", "points")
        },
        **{key: getattr(f, key) for key in ("threshold", "period_table", "euler_threshold")},
        "growth": str(f.growth),
    }


def form_keys(form):
    return {
        "totients": [t._asdict() | {"coefficient": str(t.coefficient)} for t in form.totients],
        "sawteeth": [tooth._asdict() for tooth in form.sawteeth],
        **{key: getattr(form, key) for key in ("sawtooth", "periodic", "totient_sum")},
    }


def curve_keys(curve):
    return {"curve": str(curve), "length": len(curve)}


def formula_of(case, *options):
    return case.curve.formula(**case.options("mirror", "engine", *options))


def answer_compare(case):
    mirror = case.options("mirror")
    other = Guess(case["formula"]) if "formula" in case else case.other.formula(**mirror)
    found = case.curve.formula(**mirror).compare(other, **case.options("budget"))
    keys = {"first_difference": found.first_difference, "agree_from": found.agree_from}
    counts = found.values and [n if isinstance(n, int) else str(n) for n in found.values]
    return [keys | {"counts": counts}]


def answer_identify(case):
    found = identify(map(int, case["counts"]), **case.options("start", "to"))
    return [one._asdict() | {"curve": one.curve and str(one.curve)} for one in found.matches]


def answer_formula(case):
    if "totients" in case:
        form = formula_of(case).totient_form(**case.options("budget"))
        return [form_keys(form) | {"totient_threshold": form.threshold}]
    canonical = case.curve.canonical(**case.options("mirror"))
    return [{"canonical": str(canonical), **formula_keys(formula_of(case, "budget"))}]


def answer_family(case):
    values = dict(value.split("=") for value in case.get("at", "").split(",") if value)
    family = Family(case["curve"], oriented=case.get("oriented", False)).at(**values)
    return [family.formula(**case.options("mirror", "budget")).to_dict()]


def answer_count(case):
    f, options = formula_of(case), case.options("cumulative", "budget")
    pairs = (
        pair for run in case.ranges for pair in zip(run, f.counts(run, **options), strict=True)
    )
    return [{"length": length, "count": count} for length, count in pairs]


def answer_verify(case):
    if "certify" in case:
        return [{"certified": bool(case.curve.certify(**case.options("mirror")))}]
    return [asdict(case.curve.verify(**case.options("to", "mirror", "budget")))]


def answer_info(case):
    curve, mirror = case.curve, case.options("mirror")
    standard = {
        "curve": str(curve.standard_position(**mirror)),
        "matrix": curve.to_standard_position(**mirror).matrix,
    }
    keys = {
        **curve_keys(curve),
        "homology": curve.homology,
        "kind": curve.kind,
        "filling": curve.is_filling(),
        "chiral": curve.is_chiral(),
        "canonical": str(curve.canonical(**mirror)),
        "matrix": curve.to_canonical(**mirror).matrix,
        "standard_position": standard,
        "m": curve.stabiliser().m,
        "stabiliser_generators": [g.matrix for g in curve.stabiliser().generators],
        "self_intersection": curve.self_intersection(),
        "slopes": [{"slope": s, "multiplicity": n} for s, n in curve.slopes().items()],
    }
    return [keys]


def answer_same(case):
    witness = case.curve.carrying(case.other, **case.options("mirror"))
    return [{"same": witness is not None, "matrix": witness and witness.matrix}]


def answer_apply(case):
    return [curve_keys(MappingClass(case["class"])(case.curve))]


def answer_factor(case):
    found = MappingClass(case["class"]).factor()
    positive = [{"generator": name, "power": power} for name, power in found.positive]
    return [{"rotation": found.rotation, "positive": positive, "epsilon": found.epsilon}]


def answer_tree(case):
    def leaf_keys(leaf):
        names = ("coefficient", "residue", "modulus")
        correction = [dict(zip(names, part, strict=True)) for part in leaf.correction]
        return {**asdict(leaf), "correction": correction}

    tree = case.curve.tree(**case.options("engine", "trace", "budget"))
    trace = tree.trace and [asdict(node) for node in tree.trace]
    return [{"leaves": [leaf_keys(leaf) for leaf in tree.leaves], "trace": trace}]


def answer_push(case):
    return [asdict(case.curve.push())]


def answer_list(case):
    curves = (c for run in case.ranges for c in case.curve.curves(run, **case.options("mirror")))
    return [curve_keys(curve) | {"homology": curve.homology} for curve in curves]


def answer_sample(case):
    options = case.options("count", "seed", "mirror")
    return [curve_keys(curve) for curve in case.curve.sample(number(case["length"]), **options)]


def answer_intersect(case):
    def place(position):
        return {"component": position[0] + 1, "letter": position[1] + 1}

    curve, other = case.curve, case.other if "other" in case else None
    keys = {"intersection": curve.intersection(other) if other else curve.self_intersection()}
    if "pairs" in case:
        keys["pairs"] = [
            {"first": place(p.first), "second": place(p.second)}
            | {"overlap": p.overlap, "opposed": p.opposed}
            for p in curve.linking_pairs(other, **case.options("budget"))
        ]
    return [keys]


def answer_resolve(case):
    def keys(resolution):
        curve = None if resolution.curve is None else str(resolution.curve)
        return {"curve": curve, "homology": resolution.homology, "loops": resolution.loops}

    if "predominant" not in case:
        listed = case.curve.resolutions(**case.options("budget")).items()
        return [{"resolutions": [{"curve": str(c), "multiplicity": n} for c, n in listed]}]
    subtrees = [
        {key: getattr(found, key) for key in ("tree", "path", "p", "q", "shift")}
        | {"rays": {"L": keys(found.l_ray), "R": keys(found.r_ray)}, **keys(found.interior)}
        for found in case.curve.predominant_resolutions(**case.options("budget"))
    ]
    return [{"predominant": subtrees}]


def answer_trace(case):
    budget = case.options("budget")
    if "traces" not in case:
        terms = fricke_polynomial(case.curve, **budget).terms
        return [{"polynomial": [term._asdict() for term in terms]}]
    surface = Surface(case["traces"])
    trace, length = surface.exact_trace(case.curve, **budget), surface.length(case.curve)
    return [{"trace": str(trace), "hyperbolic_length": str(length)}]


def answer_geodesics(case):
    surface, options = Surface(case.get("traces", "3,3,3")), case.options("mirror", "budget")
    first, bounds = int(case["first"]) if "first" in case else None, case.get("bounds", [])
    if "multiplicities" in case:
        levels = islice(surface.multiplicities(case.curve, *bounds, **options), first)
        return [{"hyperbolic_length": str(length), "multiplicity": n} for length, n in levels]
    if "list" in case or "first" in case:
        listed = islice(surface.geodesics(case.curve, *bounds, **options), first)
        return [curve_keys(curve) | {"hyperbolic_length": str(length)} for curve, length in listed]
    if ".." in bounds[0]:
        (bounds,) = Case(lengths=bounds).ranges
    counts = [surface.count(case.curve, bound, **options) for bound in bounds]
    return [{"count": n, "constant": str(surface.constant(case.curve, **options))} for n in counts]


def answer_least_length(case):
    least = least_length(case.curve, **case.options("budget"))
    traces = least.traces and [str(trace) for trace in least.traces]
    return [asdict(least) | {"hyperbolic_length": str(least.hyperbolic_length), "traces": traces}]


def answer_draw(case):
    return case.curve.svg(**case.options("taut", "budget"))


def answer_plot(case):
    first, *others = case.ranges
    lengths = [n for run in case.ranges for n in run] if others else first
    beside = [case.other.formula()] if "other" in case else []
    return formula_of(case).plot(lengths, beside=beside, **case.options("cumulative", "budget"))


def answer_tally(case):
    shard = tuple(map(int, case.get("shard", "1/1").split("/")))
    lengths = [n for run in case.ranges for n in run]
    options = case.options("types", "oriented", "mirror", "all")
    if "list" in case:
        rows = tally_list(lengths, shard=shard, **options)
        return [row._asdict() | {"curve": str(row.curve)} for row in rows]
    return [row._asdict() for row in tally(lengths, shard=shard, **options).rows()]


def answer_census(case):
    *least, limit = map(int, case["limit"].split(".."))
    numbers = range(least[0] if least else 0, limit + 1)
    opposites = {"filling": "non-filling", "chiral": "achiral"}
    filters = {yes: yes in case for yes, no in opposites.items() if yes in case or no in case}
    found = census(numbers, **filters, **case.options("oriented", "mirror", "all", "stabiliser"))
    if "frequency" in case:
        return [{"curve": str(row.curve), "frequency": str(row.frequency)} for row in found]
    if "classes" in case:
        return [{"curves": list(map(str, c.curves))} | form_keys(c.form) for c in found.classes()]
    if "totients" in case:
        return [form_keys(found.formula(k).totient_form()) for k in numbers]
    if "types" in case:
        return [
            {"self_intersection": k, "curve": str(curve)}
            | formula_keys(curve.formula(**case.options("mirror")))
            for k in numbers
            for curve in found.types(k)
        ]
    if "lengths" in case:
        return [
            {"self_intersection": k, "length": length, "count": count}
            for k in numbers
            for run in case.ranges
            for length, count in zip(
                run, found.formula(k).counts(run, **case.options("cumulative")), strict=True
            )
        ]
    return [{"types": found.type_counts[k], **formula_keys(found.formula(k))} for k in numbers]


@pytest.mark.parametrize("line", LINES)
def test_python_agrees_with_the_program(line):
    case = Case(json.loads(line))
    answer = globals()["answer_" + case["command"].replace("-", "_")]
    ran = subprocess.run(
        [program(), *case.arguments()], check=False, capture_output=True, encoding="utf-8"
    )
    if "refused" in case:
        with pytest.raises(ValueError) as refusal:
            answer(case)
        assert case["says"] in str(refusal.value) and case["says"] in ran.stderr
        assert (refusal.type is BudgetError) == (case["refused"] == "budget")
        assert (ran.returncode, ran.stdout) == (2, "")
    elif isinstance(ours := answer(case), str):
        assert ours + "\n" == ran.stdout
    else:
        rows = [json.loads(row) for row in ran.stdout.splitlines()]
        shared = [{key: row[key] for key in own} for row, own in zip(rows, ours, strict=True)]
        assert rows and json.loads(json.dumps(ours)) == shared
