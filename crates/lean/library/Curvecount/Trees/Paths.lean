import Curvecount.Formulas.Counting
import Curvecount.Patterns.Defects
import Curvecount.Words.Orbit

/-!
# The binary tree below a multiword

Its nodes are the images of the multiword under the positive products of L and R. The tree below the
mirror image is the mirror image of the tree.
-/

namespace Curvecount
variable {o : Bool}

/-- A step from a node to one of its children. -/
inductive Move | L | R
  deriving DecidableEq

/-- A positive product of L and R. As in a composition, the first move is written last. -/
abbrev Path := List Move

/-- The child of a node. -/
def Move.apply : Move → Multiword → Multiword
  | L, w => twist w
  | R, w => mirror (twist (mirror w))

/-- The node at the end of a path. -/
def descend (w : Multiword) (path : Path) : Multiword := path.foldr Move.apply w

@[simp] theorem descend_nil (w : Multiword) : descend w [] = w := rfl

@[simp] theorem descend_cons (w : Multiword) (m : Move) (path : Path) :
    descend w (m :: path) = m.apply (descend w path) := rfl

@[simp] theorem multicurve_apply_L (w : Multiword) :
    multicurve o (Move.L.apply w) = (multicurve o w).L := multicurve_twist w

@[simp] theorem multicurve_apply_R (w : Multiword) :
    multicurve o (Move.R.apply w) = (multicurve o w).R := by
  rw [Move.apply, multicurve_mirror, multicurve_twist, multicurve_mirror, Multicurve.LJ,
    Multicurve.JJ]

/-- What the twist and the mirror keep is kept all the way down. -/
theorem descend_induction {motive : Multiword → Prop} {w : Multiword} (h : motive w)
    (twist : ∀ {v}, motive v → motive (twist v)) (mirror : ∀ {v}, motive v → motive (mirror v)) :
    ∀ path, motive (descend w path)
  | [] => h
  | .L :: path => twist (descend_induction h twist mirror path)
  | .R :: path => mirror (twist (mirror (descend_induction h twist mirror path)))

theorem Reduced.descend {w : Multiword} (h : Reduced w) (path : Path) : Reduced (descend w path) :=
  descend_induction (motive := Reduced) h .twist .mirror path

theorem Orbit.descend {γ : Multicurve o} {w : Multiword} (h : Orbit γ (multicurve o w)) :
    ∀ path, Orbit γ (multicurve o (descend w path))
  | [] => h
  | .L :: path => by simpa using (h.descend path).L
  | .R :: path => by simpa using (h.descend path).R

/-- Exactly `k` nodes at or below `w` pass the test. -/
def Below (w : Multiword) (test : Multiword → Prop) (k : Int) : Prop :=
  Exactly k fun path => test (descend w path)

namespace Below
variable {w : Multiword} {test : Multiword → Prop} {k l : Int}

theorem mirror (h : Below w (fun v => test (mirror v)) k) : Below (mirror w) test k := by
  let other : Move → Move := fun | .L => .R | .R => .L
  have twice (path : Path) : (path.map other).map other = path := by
    induction path with
    | nil => rfl
    | cons m path ih => cases m <;> exact congrArg _ ih
  have commute (path : Path) :
      descend (Curvecount.mirror w) (path.map other) = Curvecount.mirror (descend w path) := by
    induction path with
    | nil => rfl
    | cons m path ih => cases m <;> simp [ih, Move.apply, other]
  exact h.of_inverse _ _ twice twice fun path => by rw [commute]

/-- A tree is its root and two trees. -/
theorem split [DecidablePred test] (left : Below (Move.L.apply w) test k)
    (right : Below (Move.R.apply w) test l) :
    Below w test ((if test w then 1 else 0) + (k + l)) := by
  have left := left.image (· ++ [Move.L]) (by simp)
  have right := right.image (· ++ [Move.R]) (by simp)
  refine ((Exactly.one [] (test w)).add (left.add right ?_) (by simp +contextual)).congr rfl
    fun path => ?_
  · rintro _ ⟨_, _, rfl⟩; simp
  · rcases path.eq_nil_or_concat with rfl | ⟨path, _ | _, rfl⟩ <;> simp [descend]

end Below

end Curvecount
