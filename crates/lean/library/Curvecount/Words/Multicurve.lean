import Curvecount.Words.Conjugacy

/-!
# Multicurves

A *multiword* has one word for each component of a multicurve. If its words are cyclically reduced,
then it has the length of the multicurve. Every multicurve has such a multiword.
-/

namespace Curvecount
variable {o : Bool}

/-- One word for each component of a multicurve. -/
abbrev Multiword := List Word

/-- The number of letters in a multiword. -/
def size (w : Multiword) : Nat := (w.map List.length).sum

/-- Every word of the multiword is cyclically reduced. -/
def Reduced (w : Multiword) : Prop := ∀ u ∈ w, CyclicallyReduced u

theorem Reduced.map {w : Multiword} (h : Reduced w) {f : Word → Word}
    (hf : ∀ {u}, CyclicallyReduced u → CyclicallyReduced (f u)) : Reduced (w.map f) :=
  List.forall_mem_map.mpr fun u hu => hf (h u hu)

theorem multicurve_eq_iff {v w : Multiword} :
    multicurve o v = multicurve o w ↔ (v.map (curve o)).Perm (w.map (curve o)) :=
  ⟨Quotient.exact (s := List.isSetoid _), Quot.sound⟩

/-- Multicurves are equal if they are so component by component. -/
theorem multicurve_map_congr {w : Multiword} {f g : Word → Word}
    (h : ∀ u ∈ w, curve o (f u) = curve o (g u)) :
    multicurve o (w.map f) = multicurve o (w.map g) := by
  rw [multicurve, multicurve, List.map_map, List.map_map]
  exact congrArg _ (List.map_congr_left h)

theorem Multicurve.exists_reduced (γ : Multicurve o) : ∃ w, Reduced w ∧ multicurve o w = γ := by
  obtain ⟨l, rfl⟩ := Quot.exists_rep γ
  have spec (δ : Curve o) := δ.exists_reduced.choose_spec
  refine ⟨l.map (·.exists_reduced.choose), List.forall_mem_map.mpr fun δ _ => (spec δ).2, ?_⟩
  rw [multicurve, List.map_map]
  exact congrArg _ (List.map_id'' (fun δ => (spec δ).1) l)

/-- The sum of the lengths of the components. -/
noncomputable def Multicurve.length : Multicurve o → Nat :=
  Quot.lift (fun l => (l.map Curve.length).sum) fun _ _ h => (h.map _).sum_nat

theorem length_multicurve {w : Multiword} (hw : Reduced w) : (multicurve o w).length = size w :=
  congrArg List.sum (List.map_map.trans (List.map_congr_left fun u hu => length_curve (hw u hu)))

theorem hasLength_iff {γ : Multicurve o} {n : Nat} : HasLength γ n ↔ γ.length = n := by
  constructor
  · rintro ⟨w, rfl, hw, rfl⟩
    exact length_multicurve hw
  · obtain ⟨w, hw, rfl⟩ := γ.exists_reduced
    exact fun h => ⟨w, rfl, hw, (length_multicurve hw).symm.trans h⟩

end Curvecount
