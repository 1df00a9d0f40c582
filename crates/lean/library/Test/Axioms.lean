import Curvecount

/-!
# The axioms

The main results rest on Lean's three standard axioms alone. An unfinished proof, or one that trusts
the compiler, would add another to these lists.
-/

open Curvecount

/-- info: Curvecount.mainTheorem : MainTheorem -/
#guard_msgs in #check mainTheorem

/-- info: 'Curvecount.mainTheorem' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms mainTheorem

/-- info: 'Curvecount.certify' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms certify

/-- info: 'Curvecount.certify_euler' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms certify_euler
