import Curvecount.Words.FreeGroup

/-!
# The conjugacy theorem

Two cyclically reduced words for one curve differ by a rotation, and perhaps an inversion if the
curve is unoriented. So a curve has only one length. The proof is by confluence: it does not matter
in which order pairs of letters are cancelled.
-/

namespace Curvecount
variable {o : Bool}

/-- The two words are one cyclic word. -/
def Rotation (w w' : Word) : Prop := ∃ u v, w = u ++ v ∧ w' = v ++ u

namespace Rotation
variable {u v w : Word}

theorem refl (w : Word) : Rotation w w := ⟨w, [], by simp, by simp⟩

theorem symm : Rotation u v → Rotation v u := fun ⟨s, t, h, h'⟩ => ⟨t, s, h', h⟩

theorem trans : Rotation u v → Rotation v w → Rotation u w := by
  rintro ⟨s, t, rfl, rfl⟩ ⟨s', t', h, rfl⟩
  rcases List.append_eq_append_iff.mp h with ⟨m, rfl, rfl⟩ | ⟨m, rfl, rfl⟩
  · exact ⟨m, t' ++ t, by simp, by simp⟩
  · exact ⟨s ++ s', m, by simp, by simp⟩

theorem inverse : Rotation u v → Rotation (inverse u) (inverse v) := by
  rintro ⟨s, t, rfl, rfl⟩
  exact ⟨_, _, inverse_append s t, inverse_append t s⟩

theorem length_eq : Rotation u v → u.length = v.length := by
  rintro ⟨s, t, rfl, rfl⟩
  simp [Nat.add_comm]

theorem curve_eq : Rotation u v → curve o u = curve o v := by
  rintro ⟨s, t, rfl, rfl⟩
  exact curve_rotate s t

end Rotation

/-- `v` is what is left when one pair of letters is cancelled in the cyclic word `w`. -/
def Cancels (w v : Word) : Prop := ∃ x : Letter, Rotation w (x :: x.inv :: v)

theorem cyclicallyReduced_iff {w : Word} : CyclicallyReduced w ↔ ∀ v, ¬Cancels w v :=
  ⟨fun h rest ⟨x, u, v, hw, e⟩ => h u v x rest hw e.symm,
   fun h u v x rest hw e => h rest ⟨x, u, v, hw, e.symm⟩⟩

theorem rotation_of_overlap {x : Letter} {u v : Word} (h : x :: v = u ++ [x]) : Rotation u v := by
  cases u with
  | nil => cases h; exact .refl _
  | cons y u => cases h; exact ⟨[x], u, rfl, rfl⟩

/-- Two cancelling pairs either overlap, and leave the same, or can both be cancelled. -/
theorem diamond {x y : Letter} {u v : Word} (h : Rotation (x :: x.inv :: u) (y :: y.inv :: v)) :
    Rotation u v ∨ ∃ t t', Cancels u t ∧ Cancels v t' ∧ Rotation t t' := by
  obtain ⟨s, t, hs, ht⟩ := h
  rcases s with _ | ⟨_, _ | ⟨_, s⟩⟩
  · cases hs
    cases ht.trans (List.append_nil _)
    exact .inl (.refl _)
  · cases hs
    obtain ⟨rfl, e⟩ := List.cons.inj ht
    exact .inl (rotation_of_overlap (x := x) (by simpa using e))
  cases hs
  rcases t with _ | ⟨_, _ | ⟨_, t⟩⟩
  · cases ht
    exact .inl (by simpa using .refl _)
  · obtain ⟨rfl, e⟩ := List.cons.inj ht
    obtain ⟨rfl, rfl⟩ := List.cons.inj e
    exact .inl ⟨s, [y], rfl, by simp⟩
  · cases ht
    exact .inr ⟨t ++ s, s ++ t, ⟨y, s, y :: y.inv :: t, rfl, rfl⟩,
      ⟨x, t, x :: x.inv :: s, rfl, rfl⟩, t, s, rfl, rfl⟩

/-- Cancelling leads from `w` to a rotation of `c`. -/
inductive ReducesTo (c : Word) : Word → Prop
  | done {w} : Rotation w c → ReducesTo c w
  | step {w v} : Cancels w v → ReducesTo c v → ReducesTo c w

namespace ReducesTo
variable {c w v : Word}

theorem rotate (r : Rotation w v) : ReducesTo c w → ReducesTo c v
  | done h => done (r.symm.trans h)
  | step ⟨x, h⟩ rest => step ⟨x, r.symm.trans h⟩ rest

theorem inverse (h : ReducesTo c w) : ReducesTo (inverse c) (inverse w) := by
  induction h with
  | done h => exact done h.inverse
  | @step w v h _ ih =>
    obtain ⟨x, h⟩ := h
    exact step ⟨x, h.inverse.trans ⟨Curvecount.inverse v, [x, x.inv], by simp, rfl⟩⟩ ih

/-- It does not matter which pair is cancelled first. -/
theorem cancel (hc : CyclicallyReduced c) (h : ReducesTo c w) (hv : Cancels w v) :
    ReducesTo c v := by
  induction h generalizing v with
  | done h =>
    obtain ⟨x, hx⟩ := hv
    exact absurd ⟨x, h.symm.trans hx⟩ (cyclicallyReduced_iff.mp hc v)
  | step hu rest ih =>
    obtain ⟨⟨x, hx⟩, y, hy⟩ := And.intro hu hv
    rcases diamond (hx.symm.trans hy) with r | ⟨t, t', ht, ht', r⟩
    · exact rest.rotate r
    · exact step ht' ((ih ht).rotate r)

end ReducesTo

/-- The conjugacy theorem. -/
theorem rotation_of_curve_eq {w c : Word} (hw : CyclicallyReduced w) (hc : CyclicallyReduced c)
    (h : curve o w = curve o c) : Rotation w c ∨ (o = false ∧ Rotation (inverse w) c) := by
  have cancel (x : Letter) {u v : Word} (r : Rotation u (x :: x.inv :: v)) :
      ReducesTo c u ↔ ReducesTo c v := ⟨(·.cancel hc ⟨x, r⟩), .step ⟨x, r⟩⟩
  have rotate (u v : Word) : ReducesTo c (u ++ v) ↔ ReducesTo c (v ++ u) :=
    ⟨.rotate ⟨u, v, rfl, rfl⟩, .rotate ⟨v, u, rfl, rfl⟩⟩
  let spells : Curve o → Prop :=
    Quot.lift (fun v => ReducesTo c v ∨ (o = false ∧ ReducesTo c (inverse v))) <| by
      intro _ v h
      cases h with
      | cancel x =>
        rw [cancel x (.refl _), cancel x (u := inverse (x :: _)) (v := inverse v)
          ⟨inverse v, [x, x.inv], by simp, rfl⟩]
      | rotate u v => rw [inverse_append, inverse_append, rotate u, rotate (inverse v)]
      | invert _ h => simp only [h, true_and, inverse_inverse, or_comm]
  have : spells (curve o w) := h ▸ Or.inl (.done (.refl c))
  rcases this with r | ⟨unoriented, r⟩
  · cases r with
    | done r => exact .inl r
    | step hv _ => exact absurd hv (cyclicallyReduced_iff.mp hw _)
  · have r := r.inverse
    rw [inverse_inverse] at r
    cases r with
    | done r => exact .inr ⟨unoriented, by simpa using r.inverse⟩
    | step hv _ => exact absurd hv (cyclicallyReduced_iff.mp hw _)

/-- Every curve has a cyclically reduced word. -/
theorem Curve.exists_reduced (γ : Curve o) : ∃ w, curve o w = γ ∧ CyclicallyReduced w := by
  obtain ⟨w, rfl⟩ : ∃ w, curve o w = γ := Quot.exists_rep γ
  induction n : w.length using Nat.strongRecOn generalizing w with | _ _ ih
  by_cases h : ∃ v, Cancels w v
  · obtain ⟨v, x, r⟩ := h
    rw [r.curve_eq, curve_cancel]
    exact ih _ (n ▸ r.length_eq ▸ Nat.le_succ _) v rfl
  · exact ⟨w, rfl, cyclicallyReduced_iff.mpr (not_exists.mp h)⟩

/-- The number of letters in any cyclically reduced word for the curve. -/
noncomputable def Curve.length (γ : Curve o) : Nat := γ.exists_reduced.choose.length

theorem length_curve {w : Word} (hw : CyclicallyReduced w) : (curve o w).length = w.length := by
  have ⟨e, hv⟩ := (curve o w).exists_reduced.choose_spec
  rcases rotation_of_curve_eq hv hw e with r | ⟨-, r⟩
  · exact r.length_eq
  · exact (length_inverse _).symm.trans r.length_eq

end Curvecount
