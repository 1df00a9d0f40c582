import Curvecount.Patterns.Defects

/-!
# The slack of a word

The *slack* counts the letters `A` after a `b`, and `a` after a `B`, with only a-letters between.
The twist takes one of them from each defect. So a word cannot be twisted for ever and keep a
defect.
-/

namespace Curvecount
open Gauge

/-- The automaton with these costs whose bit says that the last b-letter was `B`. -/
abbrev signs (cost : Bool → Letter → Letter → Int) : Automaton Bool := ⟨lastSign, cost⟩

/-- The gauge of the automaton `signs cost`. -/
def ofSigns (cost : Bool → Letter → Letter → Int) : Gauge := ofBit lastSign cost (by decide)

/-- 1 for a letter `A` if the last b-letter was `b`, and for a letter `a` if it was `B`. -/
def slackCost : Bool → Letter → Letter → Int | false, _, A | true, _, a => 1 | _, _, _ => 0

/-- The number of letters `A` after a `b`, and `a` after a `B`, with only a-letters between. -/
def slack : Gauge := ofSigns slackCost

/-- The twist keeps the b-letters, so a count by signs in the twist of `u` is such a count in `u`.
-/
theorem ofSigns_twist (cost : Bool → Letter → Letter → Int) (h : ∀ s x y, cost s x y = cost s a y)
    (u : Word) : (ofSigns cost).each (twistWord u) =
      (ofSigns fun s x y => (signs cost).total s a (written x y)).each u := by
  let M := signs fun s x y => (signs cost).total s a (written x y)
  have forget (s : Bool) (z : Letter) (v : Word) :
      (signs cost).total s z v = (signs cost).total s a v := by
    cases v with
    | nil => rfl
    | cons y v => cases y <;> simp only [Automaton.total, lastSign, h s z]
  have letter (s z x y) : (signs cost).run s z (written x y) = M.next s x y := by
    cases s <;> cases z <;> cases x <;> cases y <;> rfl
  have word (v : Word) (s z x) : (signs cost).run s z (twistFrom x v) = M.run s x v ∧
      (signs cost).total s z (twistFrom x v) = M.total s x v := by
    induction v generalizing s z x with
    | nil => exact ⟨rfl, rfl⟩
    | cons y v ih =>
      simp only [twistFrom, Automaton.run_append, Automaton.total_append, letter, ih, forget s z]
      exact ⟨rfl, rfl⟩
  exact (word u _ _ _).2.trans (congrArg (M.total · _ u) (word u _ _ _).1)

theorem ofSigns_sub (c d : Bool → Letter → Letter → Int) (u : Word) :
    (ofSigns fun s x y => c s x y - d s x y).each u = (ofSigns c).each u - (ofSigns d).each u := by
  have run (c) (v : Word) (s x) : (signs c).run s x v = (signs d).run s x v := by
    induction v generalizing s x with
    | nil => rfl
    | cons y v ih => exact ih _ _
  have total (v : Word) (s x) : (signs fun s x y => c s x y - d s x y).total s x v =
      (signs c).total s x v - (signs d).total s x v := by
    induction v generalizing s x with
    | nil => rfl
    | cons y v ih => simp only [Automaton.total, ih]; omega
  simp only [ofSigns, ofBit, total, run c, run fun s x y => c s x y - d s x y]

variable {w : Multiword}

theorem slack_nonneg (hw : Reduced w) : 0 ≤ slack w := by simpa using le zero slack hw

/-- The twist lowers the slack by the number of defects. The slack of a power of `a` depends on the
bit, so its two counts have to share one automaton. -/
theorem slack_twist (hw : Reduced w) : slack (twist w) = slack w - (corners w - pinches w) := by
  have shared : (slack.afterTwist.plus (-1) slack).each =
      (ofSigns fun s x y => (signs slackCost).total s a (written x y) - slackCost s x y).each := by
    funext u
    show slack.each (twistWord u) + -1 * slack.each u = _
    rw [slack, ofSigns_twist _ (by decide), Int.neg_one_mul, ← Int.sub_eq_add_neg, ← ofSigns_sub]
  have : slack.afterTwist.plus (-1) slack w = pinches.plus (-1) corners w := by
    rw [count, shared]
    exact eq (ofSigns _) _ hw
  simp only [count_plus, count_afterTwist] at this
  omega

end Curvecount
