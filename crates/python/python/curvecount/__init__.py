"""Exact curve counting on the once-punctured torus.

>>> import curvecount
>>> formula = curvecount.Curve("aabbAAb").formula()
>>> print(formula)
8 φ[2,3](L−4) + 8 φ[3,3](L) + [−8, 0, 8](L mod 3) for L ≥ 8
>>> formula(9), formula.growth
(16, Fraction(20, 9))
"""

from ._arguments import set_threads
from ._census import Census, EventualClass
from ._census_rows import CensusRow, CensusRows
from ._census_search import census, census_part
from ._census_sums import CensusSums
from ._curve import Curve, MappingClass, Predominant, Resolution, Stabiliser, Tree
from ._curvecount import DEFAULT_BUDGET, BudgetError
from ._curvecount import VERSION as __version__
from ._family import Family, FamilyFormula
from ._formula import Formula
from ._function import (
    Comparison,
    CountingFunction,
    Guess,
    GuessComparison,
    Point,
    Ray,
    Sawtooth,
    Term,
    Totient,
    TotientForm,
)
from ._geodesics import Geodesic, LeastLength, Multiplicity, Surface, least_length
from ._identify import Identification, Match, MatchGroup, identify
from ._matrix import Factorisation
from ._polynomial import FrickePolynomial, Monomial, fricke_polynomial
from ._results import Certification, LinkingPair, Push, Svg, Verdict
from ._surd import Surd
from ._tally import TalliedCurve, Tally, TallyRow, tally, tally_list, tally_part
from ._tree import Leaf, Move, Rewriting

__all__ = [
    "DEFAULT_BUDGET",
    "BudgetError",
    "Census",
    "CensusRow",
    "CensusRows",
    "CensusSums",
    "Certification",
    "Comparison",
    "CountingFunction",
    "Curve",
    "EventualClass",
    "Factorisation",
    "Family",
    "FamilyFormula",
    "Formula",
    "FrickePolynomial",
    "Geodesic",
    "Guess",
    "GuessComparison",
    "Identification",
    "Leaf",
    "LeastLength",
    "LinkingPair",
    "MappingClass",
    "Match",
    "MatchGroup",
    "Monomial",
    "Move",
    "Multiplicity",
    "Point",
    "Predominant",
    "Push",
    "Ray",
    "Resolution",
    "Rewriting",
    "Sawtooth",
    "Stabiliser",
    "Surd",
    "Surface",
    "Svg",
    "TalliedCurve",
    "Tally",
    "TallyRow",
    "Term",
    "Totient",
    "TotientForm",
    "Tree",
    "Verdict",
    "__version__",
    "census",
    "census_part",
    "fricke_polynomial",
    "identify",
    "least_length",
    "set_threads",
    "tally",
    "tally_list",
    "tally_part",
]

# Pickles and tracebacks then name the package, whose private modules are free to change.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
del _name
