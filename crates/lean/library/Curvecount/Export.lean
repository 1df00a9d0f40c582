import Curvecount.Statement
import Curvecount.Words.FreeGroup
import Curvecount.Words.Conjugacy
import Curvecount.Words.Multicurve
import Curvecount.Words.Equality
import Curvecount.Words.Action
import Curvecount.Words.Orbit
import Curvecount.Words.Twist
import Curvecount.Patterns.Automaton
import Curvecount.Patterns.Gauge
import Curvecount.Patterns.Defects
import Curvecount.Formulas.Counting
import Curvecount.Formulas.Totient
import Curvecount.Formulas.Formula
import Curvecount.Formulas.NormalForm
import Curvecount.Formulas.Reading
import Curvecount.Trees.Paths
import Curvecount.Trees.Leaf
import Curvecount.Trees.Cover
import Curvecount.Checker.Quick
import Curvecount.Checker.Explore
import Curvecount.Checker.Count
import Curvecount.Checker.Position
import Curvecount.Checker.Certify

/-!
# What the proof of one formula needs

`curvecount formula --format lean` writes the modules above into one file, in this order and without
their `import` lines. So each of them closes every namespace and section that it opens. None but
`Statement` declares notation or a macro, or sets an option.
-/
