import Curvecount.Export
import Curvecount.MainTheorem.Proof

/-!
# Counting curves of given word length on the once-punctured torus

Read `Statement` first: it is the only file that has to be trusted. There are two results.

* `Curvecount.mainTheorem` is Theorem 1.1 of Baroni, Fisac and Liu, *Exact curve counting of given
  word length on the once-punctured torus*, arXiv:2609.01382.
* `Curvecount.certify` proves the formula of one multicurve, by a computation in the kernel.

The folders are best read in this order.

* `Words`: curves, their lengths, and the action of the mapping class group.
* `Patterns`: what one twist does to the counts of a few subwords.
* `Formulas`: totients and rays, and how two formulas are compared.
* `Trees`: an orbit as binary trees, and the count below a leaf.
* `Checker`: the computation for one multicurve, and its soundness.
* `MainTheorem`: every tree is finite, and so every essential orbit has a formula.
-/
