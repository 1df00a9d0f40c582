import Curvecount.Patterns.Gauge

/-!
# Four pattern counts, and what the twist does to them

A *corner* of a cyclic word is a digram `Ab` or `Ba`. Each lies in a *pinch* `B aᵏ b`, with k any
integer, or in a *defect* `b Aᵏ b` or `B aᵏ B`, with k ≥ 1. A defect is *short* if k = 1. The twist
L shortens every defect by a letter, and so removes the short ones. The defects of the mirror image,
the *R-defects*, play that part for R.
-/

namespace Curvecount
open Gauge

/-- Whether the second letter is `b` or `B`. -/
def isBLetter : Letter → Letter → Bool | _, b | _, B => true | _, _ => false

/-- Whether a digram is `Ab` or `Ba`, and so cancels under L. -/
def isCorner : Letter → Letter → Bool | A, b | B, a => true | _, _ => false

/-- A bit that says that the last digram was `bA` or `Ba`. -/
def opensDefect : Bool → Letter → Letter → Bool | _, b, A | _, B, a => true | _, _, _ => false

/-- Whether a digram ends a short defect, given the bit of `opensDefect`. -/
def endsShort : Bool → Letter → Letter → Bool | true, A, b | true, a, B => true | _, _, _ => false

/-- A bit that says that the last b-letter was `B`. -/
def lastSign : Bool → Letter → Letter → Bool | _, _, b => false | _, _, B => true | s, _, _ => s

/-- Whether a digram ends a pinch, given the bit of `lastSign`. -/
def endsPinch : Bool → Letter → Letter → Bool | true, _, b => true | _, _, _ => false

/-- The number of letters `b` and `B`. -/
def bLetters : Gauge := digrams isBLetter

/-- The number of corners. -/
def corners : Gauge := digrams isCorner

/-- The number of short defects. -/
def short : Gauge := ofBit opensDefect (fun s x y => (endsShort s x y).toNat) (by decide)

/-- The number of pinches. The other corners are the defects. -/
def pinches : Gauge := ofBit lastSign (fun s x y => (endsPinch s x y).toNat) (by decide)

variable {w : Multiword}

theorem Reduced.twist (hw : Reduced w) : Reduced (twist w) := by
  let cancelling := digrams fun x y => y == x.inv
  have count (v : Word) (x : Letter) : 0 ≤ cancelling.automaton.total () x v ∧
      (cancelling.automaton.total () x v ≤ 0 → reducedFrom x v) := by
    induction v generalizing x with
    | nil => exact ⟨Int.le_refl _, fun _ => rfl⟩
    | cons y v ih =>
      have : cancelling.automaton.total () x (y :: v) =
        (y == x.inv).toNat + cancelling.automaton.total () y v := rfl
      have ⟨nonneg, rest⟩ := ih y
      rw [this, reducedFrom, bne]
      cases y == x.inv
      · simpa using ih y
      · simp; omega
  have none : AtMost (digrams fun x y => y == x.inv).afterTwist zero := by decide +kernel
  exact hw.map fun hu => isReduced_iff.mp ((count _ _).2 (each_zero _ ▸ none.each hu))

theorem size_eq (hw : Reduced w) : size w = bLetters w + bLetters (mirror w) := by
  let letters := digrams fun _ _ => true
  have word (v : Word) (x : Letter) : letters.automaton.total () x v = v.length := by
    induction v generalizing x with
    | nil => rfl
    | cons y v ih => exact (congrArg (1 + ·) (ih y)).trans (Int.add_comm _ _)
  have words (w : Multiword) : letters w = size w := by
    induction w with
    | nil => rfl
    | cons u w ih => rw [count_cons, ih]; exact congrArg (· + _) (word u _)
  rw [← words]
  simpa using eq (digrams fun _ _ => true) (bLetters.plus 1 bLetters.afterMirror) hw

theorem corners_mirror (hw : Reduced w) : corners (mirror w) = corners w := by
  simpa using eq corners.afterMirror corners hw

theorem bLetters_twist (hw : Reduced w) : bLetters (twist w) = bLetters w := by
  simpa using eq bLetters.afterTwist bLetters hw

/-- Each b-letter gains an a-letter, and each corner loses two. -/
theorem aLetters_twist (hw : Reduced w) :
    bLetters (mirror (twist w)) + 2 * corners w = bLetters (mirror w) + bLetters w := by
  simpa using
    eq (bLetters.afterMirror.afterTwist.plus 2 corners) (bLetters.afterMirror.plus 1 bLetters) hw

/-- The twist removes the corners of the short defects. -/
theorem corners_twist (hw : Reduced w) : corners (twist w) + short w = corners w := by
  simpa using eq (corners.afterTwist.plus 1 short) corners hw

theorem pinches_twist (hw : Reduced w) : pinches (twist w) = pinches w := by
  simpa using eq pinches.afterTwist pinches hw

theorem short_nonneg (hw : Reduced w) : 0 ≤ short w := by simpa using le zero short hw

/-- The short defects are among the defects. -/
theorem short_le_defects (hw : Reduced w) : short w + pinches w ≤ corners w := by
  simpa using le (short.plus 1 pinches) corners hw

/-- Each R-defect of the twist swallows a short R-defect of `w`. -/
theorem defects_mirror_twist (hw : Reduced w) :
    corners (mirror (twist w)) - pinches (mirror (twist w)) ≤ short (mirror w) := by
  simpa [Int.sub_eq_add_neg] using
    le (corners.plus (-1) pinches).afterMirror.afterTwist short.afterMirror hw

/-- A short R-defect survives the twist, unless it overlaps a short defect. -/
theorem short_mirror_twist (hw : Reduced w) :
    short (mirror w) ≤ short (mirror (twist w)) + 2 * short w := by
  simpa using le short.afterMirror (short.afterMirror.afterTwist.plus 2 short) hw

end Curvecount
