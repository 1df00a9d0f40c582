import Curvecount.MainTheorem.Slack
import Curvecount.Trees.Leaf

/-!
# Every tree is finite

Every branch below every multiword reaches a leaf. The number of defects and R-defects never rises.
While it stays the same, a branch can only go on twisting in one direction, and that uses up the
slack.
-/

namespace Curvecount
open Gauge
variable {w : Multiword}

/-- The number of defects: the corners that are not in pinches. -/
def defects (w : Multiword) : Int := corners w - pinches w

theorem pinches_nonneg (hw : Reduced w) : 0 ≤ pinches w := by simpa using le zero pinches hw

/-- Each pinch takes two b-letters. -/
theorem pinches_le (hw : Reduced w) : 2 * pinches w ≤ bLetters w := by
  simpa using le (zero.plus 2 pinches) bLetters hw

/-- The twist of a multiword with no defect is a leaf. -/
theorem exists_leaf (hw : Reduced w) (h : defects w = 0) : ∃ P Q K D, Leaf (twist w) P Q K D := by
  have none : corners w = pinches w := Int.sub_eq_zero.mp h
  obtain ⟨D, hD⟩ := Int.eq_ofNat_of_zero_le (short_nonneg hw.mirror)
  have fewer := short_le_defects hw.mirror
  rw [corners_mirror hw] at fewer
  have := pinches_nonneg hw.mirror
  obtain ⟨K, hK⟩ := Int.eq_ofNat_of_zero_le (a := pinches w - D) (by omega)
  obtain ⟨P, hP⟩ := Int.le.dest (pinches_le hw)
  obtain ⟨Q, hQ⟩ := Int.le.dest (a := 2 * K) (b := bLetters (mirror w) + P) <| by
    have := pinches_le hw.twist.mirror
    have := aLetters_twist hw
    have := defects_mirror_twist hw
    have := corners_mirror hw.twist
    have := corners_twist hw
    have := Leaf.short_eq_zero hw none
    omega
  exact ⟨P, Q, K, D, .of_no_defects hw none (by omega) hD (by omega) (by omega)⟩

/-- The first part of the measure: twice the defects and R-defects, and one more if L removes none.
-/
def rank (w : Multiword) : Nat :=
  if defects w = 0 then 0
  else (2 * (defects w + defects (mirror w))).toNat + if short w = 0 then 1 else 0

/-- The pair of the rank and the slack falls from a node to its children. -/
theorem rank_twist (hw : Reduced w) (h : defects w ≠ 0) :
    rank (twist w) ≤ rank w ∧ rank (mirror (twist w)) < rank w ∧
      (slack (twist w)).toNat < (slack w).toNat := by
  have own : 0 ≤ short w ∧ short w ≤ defects w ∧ defects (twist w) = defects w - short w := by
    have := short_nonneg hw; have := short_le_defects hw
    have := corners_twist hw; have := pinches_twist hw
    unfold defects; omega
  have other : short (mirror (twist w)) ≤ defects (mirror (twist w)) ∧
      defects (mirror (twist w)) ≤ short (mirror w) ∧ short (mirror w) ≤ defects (mirror w) :=
    ⟨Int.le_sub_right_of_add_le (short_le_defects hw.twist.mirror), defects_mirror_twist hw,
      Int.le_sub_right_of_add_le (short_le_defects hw.mirror)⟩
  have := short_nonneg hw.twist.mirror
  have := short_mirror_twist hw
  simp only [rank, mirror_mirror, if_neg h]
  refine ⟨?_, ?_, ?_⟩
  · (repeat' split) <;> omega
  · (repeat' split) <;> omega
  · have : slack (twist w) = slack w - defects w := slack_twist hw
    have := slack_nonneg hw.twist
    omega

/-- What holds at the leaves, and passes from the two children to their parent, holds everywhere. -/
theorem leaf_induction {motive : Multiword → Prop}
    (leaf : ∀ {w P Q K D}, Leaf w P Q K D → motive w)
    (node : ∀ {w}, motive (twist w) → motive (twist (mirror w)) → motive w) (hw : Reduced w) :
    motive w :=
  node (child hw) (child hw.mirror)
where
  child {v : Multiword} (hv : Reduced v) : motive (twist v) := by
    by_cases h : defects v = 0
    · obtain ⟨_, _, _, _, h⟩ := exists_leaf hv h
      exact leaf h
    · have := rank_twist hv h
      exact node (child hv.twist) (child hv.twist.mirror)
  termination_by (rank v, (slack v).toNat)
  decreasing_by all_goals simp only [Prod.lex_def]; omega

end Curvecount
