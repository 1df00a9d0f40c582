import Curvecount

/-!
# Controls

The statement is not vacuous: its symbols have the values that they should, it gives known counts,
it refutes wrong ones, and its conventions differ. The checker refuses a formula that is changed.
-/

open Curvecount Curvecount.Notation

set_option maxRecDepth 100000

/-! ## The symbols -/

/-- The values in the paper's figure of φ[2,3]. -/
example : [12, 24, 30].map (fun L => φ[2,3](L)) = [1, 1, 2] := by decide +kernel

/-- The first values of a function of the length. -/
def firstValues (f : Nat → Int) : List Int := (List.range 10).map f

example : firstValues (fun L => φ[1,1](L - 4)) = [0, 0, 0, 0, 0, 0, 1, 2, 2, 4] := by decide +kernel
example : firstValues (fun L => φ(L)) = [0, 1, 1, 2, 2, 4, 2, 6, 4, 6] := by decide
example : firstValues (fun L => φ(L/2)) = [0, 0, 1, 0, 1, 0, 2, 0, 2, 0] := by decide
example : firstValues (fun L => φ((L - 3)/2)) = [0, 0, 0, 0, 0, 1, 0, 1, 0, 2] := by decide
example : firstValues (fun L => [L = 4]) = [0, 0, 0, 0, 1, 0, 0, 0, 0, 0] := by decide
example : firstValues (fun L => [L ∈ 4 + 3ℕ]) = [0, 0, 0, 0, 1, 0, 0, 1, 0, 0] := by decide
example : firstValues (fun L => [L ≡ 1 mod 3]) = [0, 1, 0, 0, 1, 0, 0, 1, 0, 0] := by decide
example : firstValues (fun L => [7, 0, 8](L mod 3)) = [7, 0, 8, 7, 0, 8, 7, 0, 8, 7] := by decide

/-! ## Curves -/

example : curve false [a] = curve false [A] := Quot.sound (.invert [a] rfl)

/-- Reduced multiwords that the checker tells apart are different multicurves. -/
theorem differ {o : Bool} {v w : Multiword}
    (h : v.all isReduced && w.all isReduced && !same o v w) : multicurve o v ≠ multicurve o w := by
  simp only [Bool.and_eq_true, List.all_eq_true, isReduced_iff] at h
  exact fun e => by simp [(same_iff h.1.1 h.1.2).mpr e] at h

example : multicurve true [[a]] ≠ multicurve true [[A]] := differ (by decide)

example : multicurve false [[a], [a]] ≠ multicurve false [[a, a]] := differ (by decide)

example : Peripheral (curve true [a, B, A, b, a, B, A, b]) := ⟨2, _, .head _, rfl⟩

/-- Theorem 1.1 applies to some curve. -/
theorem a_essential : ¬Peripheral (curve false [a]) := fun h =>
  differ (o := false) (v := [[a, b]]) (w := [[a]]) (by decide)
    (AllPeripheral.fixed ⟨[[a]], rfl, by simpa using h⟩).2

example : HasPaperFormula 2 false [[a]] := (mainTheorem false [[a]] ⟨_, .head _, a_essential⟩).1

/-! ## Known counts -/

/-- The orbit of `words` has exactly `k` multicurves of length `L`. -/
def Has (oriented mirror : Bool) (words : List Word) (L : Nat) (k : Int) : Prop :=
  Exactly k fun γ => InOrbit oriented mirror words γ ∧ HasLength γ L

theorem has_of_check {o m : Bool} {w : Multiword} {L : Nat} {k : Int} (F : Formula)
    (h : check o m w F ∧ F.value L = k := by decide +kernel) : Has o m w L k :=
  h.2 ▸ counts_of_check h.1 L

/-- The count of unoriented simple curves. -/
def simple : Formula := [(2, .term 1 1 0), (2, .point 1)]

/-- The count of the type of `aabaBB`, which is not its own mirror image. -/
def chiral : Formula :=
  [(2, .term 1 1 0), (2, .term 1 1 4), (-4, .ray 5 1), (4, .ray 7 1), (-4, .ray 7 2), (4, .ray 9 2),
    (-2, .point 2), (-4, .point 3), (-4, .point 4), (-4, .point 5), (2, .point 6), (4, .point 7)]

theorem twelve : Has (oriented := false) (mirror := false) [[a]] 7 12 := has_of_check simple

example : Has (oriented := true) (mirror := false) [[a]] 7 24 := has_of_check (simple.scale 2)

example : Has (oriented := false) (mirror := false) [[a, a, b, a, B, B]] 20 32 :=
  has_of_check chiral

example : Has (oriented := false) (mirror := true) [[a, a, b, a, B, B]] 20 64 :=
  has_of_check (chiral.scale 2)

/-- The mirror reverses the loop round the puncture. -/
example : Has (oriented := true) (mirror := true) [[a, B, A, b]] 4 2 := has_of_check [(2, .point 4)]

/-- A wrong count is not merely unproved: it is false. -/
example : ¬∃ N, Counts N (oriented := false) (mirror := false) [[a]] ∧ N 7 = 13 :=
  fun ⟨_, counts, wrong⟩ => absurd (wrong ▸ (counts 7).unique twelve) (by decide)

/-- A property has only one threshold. -/
example {t t' : Nat} {p : Nat → Prop} (h : Threshold t p) (h' : Threshold t' p) : t = t' :=
  Nat.le_antisymm (h.2.2 t' h'.1 h'.2.1) (h'.2.2 t h.1 h.2.1)

/-! ## What the checker refuses -/

example : check false false [[a]] [(3, .term 1 1 0), (2, .point 1)] = false := by decide +kernel
example : check false false [[a]] ((1, .point 1000) :: simple) = false := by decide +kernel
example : check true false [[a]] simple = false := by decide +kernel
example : check false true [[a, a, b, a, B, B]] chiral = false := by decide +kernel
example : check false false [[a, a]] simple = false := by decide +kernel

example : (List.range 20).filter (chiral.hasThreshold · [(2, .term 1 1 0), (2, .term 1 1 4)]) = [7]
  := by decide +kernel

/-! ## A claim in the exported form, for a word that is not reduced -/

example : ∃ N : Nat → Int,
    Counts N (oriented := false) (mirror := false) [[B, a, a, a, b, b, a, A, a, b, b, b]] ∧
    (∀ L, N L = 2 * φ[2,2](L - 4) + 8 * φ[4,4](L) - 4 * [L ∈ 12 + 4ℕ] + 4 * [L ∈ 14 + 4ℕ]
      + 4 * [L = 10]) ∧
    (Threshold 9 fun L => N L = 2 * φ[2,2](L - 4) + 8 * φ[4,4](L) + [-4, 0, 4, 0](L mod 4)) ∧
    (Threshold 9 fun L => N L = 2 * φ((L - 4)/2) + 8 * φ(L/4) + [-4, 0, 4, 0](L mod 4)) :=
  certify_euler (by decide +kernel)
