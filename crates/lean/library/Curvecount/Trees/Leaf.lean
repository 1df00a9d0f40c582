import Curvecount.Formulas.NormalForm
import Curvecount.Trees.Paths

/-!
# Leaves: the nodes below which lengths are linear

If a multiword has no defect, and only short R-defects, then L keeps its pattern counts and one R
removes its last defects. So the lengths below it are those of the Stern–Brocot tree, but for an
excess along the ray of L. These leaves take the place of the paper's stable words.
-/

namespace Curvecount

/-- `w` has no defect, and `D` R-defects, all short. `P`, `Q` and `K` are those of the paper. -/
structure Leaf (w : Multiword) (P Q K D : Nat) : Prop where
  reduced : Reduced w
  bLetters_eq : bLetters w = P + 2 * (K + D)
  aLetters_eq : bLetters (mirror w) = Q + 2 * K
  corners_eq : corners w = K + D
  pinches_eq : pinches w = K + D
  pinches_mirror_eq : pinches (mirror w) = K
  short_mirror_eq : short (mirror w) = D

/-- The count of the nodes at or below a leaf, by length. -/
def leafFormula (P Q K D : Nat) : Formula :=
  [(1, .term P Q (4 * K)), (1, .ray (P + Q + 4 * K + 2 * D) P), (-1, .ray (P + Q + 4 * K) P)]

theorem value_leafFormula (P Q K D n : Nat) : (leafFormula P Q K D).value n =
    φ P Q (n - 4 * K) + (ray (P + Q + 4 * K + 2 * D) P n - ray (P + Q + 4 * K) P n) := by
  simp [leafFormula, Summand.value, Int.sub_eq_add_neg]

namespace Leaf
variable {w : Multiword} {P Q K D : Nat}

/-- The twist of `w` is a leaf if all the defects of `w` are short, and if that leaves no doubt
about which short R-defects survive. -/
theorem of_twist (hw : Reduced w) (hP : bLetters w = P + 2 * (K + D))
    (hQ : bLetters (mirror w) + P = Q + 2 * K + 2 * short w) (hK : pinches w = K + D)
    (all_short : corners w = K + D + short w) (hD : short (mirror w) = D)
    (apart : short w = 0 ∨ D = 0) : Leaf (twist w) P Q K D := by
  have corners_eq : corners (twist w) = K + D :=
    (Int.add_left_inj _).mp ((corners_twist hw).trans all_short)
  have ⟨pinches_eq, short_eq⟩ : pinches (mirror (twist w)) = K ∧ short (mirror (twist w)) = D := by
    have upper := defects_mirror_twist hw
    have lower := short_le_defects hw.twist.mirror
    rw [corners_mirror hw.twist, corners_eq] at upper lower
    have : D ≤ short (mirror (twist w)) := by
      rcases apart with e | rfl
      · simpa [e, hD] using short_mirror_twist hw
      · exact short_nonneg hw.twist.mirror
    clear hP hQ hK all_short apart corners_eq
    omega
  refine ⟨hw.twist, (bLetters_twist hw).trans hP, ?_, corners_eq, (pinches_twist hw).trans hK,
    pinches_eq, short_eq⟩
  have := aLetters_twist hw
  rw [all_short, hP] at this
  clear hP hK all_short hD apart corners_eq pinches_eq short_eq
  omega

theorem short_eq_zero (hw : Reduced w) (h : corners w = pinches w) : short w = 0 := by
  have := short_nonneg hw
  have := short_le_defects hw
  omega

/-- The twist of a multiword with no defect is a leaf. -/
theorem of_no_defects (hw : Reduced w) (h : corners w = pinches w) (hK : pinches w = K + D)
    (hD : short (mirror w) = D) (hP : bLetters w = P + 2 * (K + D))
    (hQ : bLetters (mirror w) + P = Q + 2 * K) : Leaf (twist w) P Q K D :=
  have none := short_eq_zero hw h
  of_twist hw hP (by simpa [none]) hK (by simp [none, h, hK]) hD (.inl none)

theorem size_eq (h : Leaf w P Q K D) : size w = P + Q + 4 * K + 2 * D := by
  have := Curvecount.size_eq h.reduced
  rw [h.bLetters_eq, h.aLetters_eq] at this
  omega

theorem left (h : Leaf w P Q K D) : Leaf (twist w) P (P + Q) K D :=
  of_no_defects h.reduced (h.corners_eq.trans h.pinches_eq.symm) h.pinches_eq h.short_mirror_eq
    h.bLetters_eq (by rw [h.aLetters_eq]; omega)

theorem right (h : Leaf w P Q K D) : Leaf (twist (mirror w)) Q (P + Q) K 0 := by
  refine of_twist h.reduced.mirror h.aLetters_eq ?_ h.pinches_mirror_eq ?_ ?_ (.inr rfl)
  · rw [mirror_mirror, h.bLetters_eq, h.short_mirror_eq]; omega
  · rw [corners_mirror h.reduced, h.corners_eq, h.short_mirror_eq]; rfl
  · rw [mirror_mirror]; exact short_eq_zero h.reduced (h.corners_eq.trans h.pinches_eq.symm)

theorem le_size (h : Leaf w P Q K D) (path : Path) : P + Q + 4 * K ≤ size (descend w path) := by
  let motive v := ∃ P' Q' D', P + Q ≤ P' + Q' ∧ (Leaf v P' Q' K D' ∨ Leaf (mirror v) P' Q' K D')
  have : motive (descend w path) := by
    refine descend_induction ⟨P, Q, D, Nat.le_refl _, .inl h⟩ ?_ ?_ path
    · rintro v ⟨P', Q', D', le, h | h⟩
      · exact ⟨_, _, _, Nat.le_add_left_of_le le, .inl h.left⟩
      · exact ⟨_, _, _, Nat.le_add_left_of_le le, .inl (mirror_mirror v ▸ h.right)⟩
    · rintro v ⟨P', Q', D', le, h⟩
      exact ⟨P', Q', D', le, by rwa [mirror_mirror, or_comm]⟩
  obtain ⟨P', Q', D', le, h⟩ := this
  rw [h.elim size_eq fun h => (size_mirror _).symm.trans h.size_eq]
  exact Nat.le_add_right_of_le (Nat.add_le_add_right le _)

/-- The leaf lemma. Both sides obey one recurrence, and vanish once `P + Q` is large. -/
theorem below {w : Multiword} {P Q D : Nat} (h : Leaf w P Q K D) (hP : 0 < P) (hQ : 0 < Q)
    (n : Nat) : Below w (size · = n) ((leafFormula P Q K D).value n) := by
  by_cases small : n < P + Q + 4 * K
  · refine (Exactly.none fun path (e : _ = n) => Nat.not_le.mpr small (e ▸ h.le_size path)).congr
      ?_ fun _ => Iff.rfl
    rw [value_leafFormula, φ_eq_zero hP hQ (by omega), ray, ray, if_neg (by omega),
      if_neg (by omega)]
    rfl
  · have left := h.left.below hP (Nat.add_pos_left hP Q) n
    have right := h.right.below hQ (Nat.add_pos_left hP Q) n
    refine (Below.split (w := w) left (.mirror (by simpa using right))).congr ?_ fun _ => Iff.rfl
    have root : (if size w = n then 1 else 0) = point (P + Q + 4 * K + 2 * D) n := by
      simp only [point, h.size_eq, eq_comm]
    simp only [value_leafFormula, root, term_split hP hQ, ray_split hP (P + Q + 4 * K),
      ray_split hP (P + Q + 4 * K + 2 * D), Nat.mul_zero, Nat.add_zero, Int.sub_self]
    rw [show P + Q + 4 * K + P = P + (P + Q) + 4 * K by ac_rfl,
      show P + Q + 4 * K + 2 * D + P = P + (P + Q) + 4 * K + 2 * D by ac_rfl]
    clear root small hP hQ
    omega
termination_by n + 1 - (P + Q)

end Leaf

end Curvecount
