import Curvecount.Words.Action

/-!
# Orbits

L and S generate SL₂(ℤ), and can be undone, so its orbits are equal or disjoint. The mirror takes
orbits to orbits. So an orbit of GL₂(ℤ) is the union of an orbit of SL₂(ℤ) and its mirror image.
-/

namespace Curvecount
variable {o : Bool}

/-- The orbit of `γ` under SL₂(ℤ). -/
inductive Orbit (γ : Multicurve o) : Multicurve o → Prop
  | self : Orbit γ γ
  | L {δ} : Orbit γ δ → Orbit γ δ.L
  | S {δ} : Orbit γ δ → Orbit γ δ.S

namespace Orbit
variable {γ δ ε : Multicurve o}

theorem R (h : Orbit γ δ) : Orbit γ δ.R := δ.LSL ▸ h.L.S.L

theorem trans (h : Orbit γ δ) (h' : Orbit δ ε) : Orbit γ ε := by
  induction h' with
  | self => exact h
  | L _ ih => exact ih.L
  | S _ ih => exact ih.S

theorem symm (h : Orbit γ δ) : Orbit δ γ := by
  induction h with
  | self => exact self
  | @L δ _ ih => exact trans (by simpa using (self (γ := δ.L)).S.L.S.L.S.S.S) ih
  | @S δ _ ih => exact trans (by simpa using (self (γ := δ.S)).S.S.S) ih

theorem J (h : Orbit γ δ) : Orbit γ.J δ.J := by
  induction h with
  | self => exact self
  | @L δ _ ih => exact δ.LJ ▸ ih.R
  | @S δ _ ih => exact δ.SJ ▸ ih.S.S.S

/-- If both twists fix a multicurve, then it is alone in its orbit. -/
theorem eq_of_fixed (hL : γ.L = γ) (hR : γ.R = γ) (h : Orbit γ δ) : δ = γ := by
  have hS : γ.S = γ := calc
    γ.S = γ.R.S.L := γ.RSL.symm
    _ = γ.L.S.L := by rw [hL, hR]
    _ = γ := γ.LSL.trans hR
  induction h with
  | self => rfl
  | L _ ih => rw [ih, hL]
  | S _ ih => rw [ih, hS]

end Orbit

namespace InOrbit
variable {m : Bool} {w : Multiword} {γ δ : Multicurve o}

theorem map {p q : Word} (h : InOrbit o m w γ) (g : Generator m p q) :
    InOrbit o m w (γ.map p q) := by
  obtain ⟨v, -, rfl⟩ := γ.exists_reduced
  exact map_multicurve p q v ▸ h.step g

theorem orbit (h : InOrbit o m w γ) (h' : Orbit γ δ) : InOrbit o m w δ := by
  induction h' with
  | self => exact h
  | L _ ih => exact ih.map .L
  | S _ ih => exact ih.map .S

end InOrbit

/-- The orbit of the statement is that of any `γ` in it under SL₂(ℤ), and perhaps its mirror image.
-/
theorem inOrbit_iff {m : Bool} {w : Multiword} {γ δ : Multicurve o}
    (start : Orbit (multicurve o w) γ) : InOrbit o m w δ ↔ Orbit γ δ ∨ (m ∧ Orbit γ.J δ) := by
  constructor
  · intro h
    induction h with
    | self => exact .inl start.symm
    | step g _ ih =>
      rw [← map_multicurve]
      cases g with
      | L => exact ih.imp .L (.imp_right .L)
      | R => exact ih.imp .R (.imp_right .R)
      | S => exact ih.imp .S (.imp_right .S)
      | J hm => exact ih.symm.imp (fun h => γ.JJ ▸ h.2.J) fun h => ⟨hm, h.J⟩
  · have here : InOrbit o m w γ := InOrbit.self.orbit start
    exact fun h => h.elim here.orbit fun ⟨hm, h⟩ => (here.map (.J hm)).orbit h

end Curvecount
