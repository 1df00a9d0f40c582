import Curvecount.MainTheorem.Shade

/-!
# The paper's Theorem 1.1

Keep the sources whose shades are maximal. These shades are disjoint, and hold all long multicurves
of the orbit. Each gives one term of the formula, and two residue classes of its periodic part.
-/

namespace Curvecount
variable {o : Bool}

/-- In a finite family of sets that are nested or disjoint, some disjoint ones cover the rest. -/
theorem exists_disjoint_cover {ι α : Type} (mem : ι → α → Prop)
    (laminar : ∀ i j x, mem i x → mem j x → (∀ y, mem i y → mem j y) ∨ (∀ y, mem j y → mem i y))
    (l : List ι) : ∃ top : List ι, (∀ i ∈ top, i ∈ l) ∧ (l ≠ [] → top ≠ []) ∧
      top.Pairwise (fun i j => ∀ x, mem i x → ¬mem j x) ∧
      ∀ i ∈ l, ∀ x, mem i x → ∃ j ∈ top, mem j x := by
  classical
  induction l with
  | nil => exact ⟨[], by simp⟩
  | cons i l ih =>
    obtain ⟨top, sub, -, disjoint, cover⟩ := ih
    by_cases inside : ∃ j ∈ top, ∀ y, mem i y → mem j y
    · exact ⟨top, by grind, by grind, disjoint, by grind⟩
    refine ⟨i :: top.filter fun j => ¬∀ y, mem j y → mem i y, by grind, by simp,
      .cons (fun j hj x hi hj' => ?_) (disjoint.filter _), fun k hk x hx => ?_⟩
    · simp only [List.mem_filter, decide_eq_true_eq] at hj
      exact (laminar i j x hi hj').elim (fun h => inside ⟨j, hj.1, h⟩) hj.2
    · by_cases hi : mem i x
      · exact ⟨i, by simp, hi⟩
      obtain ⟨j, hj, hjx⟩ := cover k (by grind) x hx
      exact ⟨j, by simpa [hj] using .inr ⟨x, hjx, hi⟩, hjx⟩

/-- From some length on, `f` is the sum of these terms and a small periodic function. -/
def Shape (terms : List (Nat × Nat × Nat)) (f : Nat → Int) : Prop := ∃ (C : Nat → Int) (L₀ : Nat),
  (∀ n k, C (n + k * (terms.map fun (P, Q, _) => Nat.lcm P Q).prod) = C n) ∧
  (∀ n, (C n).natAbs ≤ terms.length) ∧
  ∀ n ≥ L₀, f n = (terms.map fun (P, Q, K) => φ P Q (n - 4 * K)).sum + C n

theorem Shape.append {s t : List (Nat × Nat × Nat)} {f g : Nat → Int} :
    Shape s f → Shape t g → Shape (s ++ t) fun n => f n + g n := by
  rintro ⟨C, L, period, small, eq⟩ ⟨C', L', period', small', eq'⟩
  refine ⟨fun n => C n + C' n, L + L', fun n k => ?_, fun n => ?_, fun n hn => ?_⟩
  · simp only [List.map_append, List.prod_append, ← Nat.mul_assoc, period']
    rw [Nat.mul_right_comm, period]
  · have := small n; have := small' n
    simp only [List.length_append]; omega
  · simp only [List.map_append, List.sum_append, eq n (by omega), eq' n (by omega)]; omega

/-- A leaf gives one term, and the difference of two residue classes. -/
theorem shape_leaf (P Q K D : Nat) : Shape [(P, Q, K)] (leafFormula P Q K D).value := by
  refine ⟨fun n => residue (P + Q + 4 * K + 2 * D) P n - residue (P + Q + 4 * K) P n,
    P + Q + 4 * K + 2 * D, fun n k => ?_, fun n => ?_, fun n hn => ?_⟩
  · obtain ⟨d, e⟩ := Nat.dvd_lcm_left P Q
    simp [residue, e, Nat.mul_left_comm k P]
  · simp only [residue]; split <;> split <;> simp
  · simp [value_leafFormula, ray_eq_residue hn, ray_eq_residue (Nat.le_of_add_right_le hn)]

/-- The term that a source gives. -/
def Source.term (s : Source o) : Nat × Nat × Nat := (s.P, s.Q, s.K)

/-- The number of nodes of length `n` below the sources. -/
def total (sources : List (Source o)) (n : Nat) : Int :=
  (sources.map fun s => (leafFormula s.P s.Q s.K s.D).value n).sum

theorem shape_total :
    ∀ sources : List (Source o), Shape (sources.map Source.term) (total sources)
  | [] => ⟨fun _ => 0, 0, by simp [total]⟩
  | s :: sources => (shape_leaf s.P s.Q s.K s.D).append (shape_total sources)

theorem hasPaperFormula {w : Multiword} {m : Int} {sources : List (Source o)} {bound : Nat}
    (ne : sources ≠ [])
    (h : ∀ n > bound,
      Exactly (m * total sources n) fun γ => Orbit (multicurve o w) γ ∧ γ.length = n) :
    HasPaperFormula m o w := by
  obtain ⟨C, L, period, small, eq⟩ := shape_total sources
  refine ⟨sources.map Source.term, C, L + bound + 1, by simpa, ?_, fun n => ?_, small,
    fun n hn => ?_⟩
  · exact List.forall_mem_map.mpr fun s _ => ⟨s.P_pos, s.Q_pos⟩
  · simpa only [Nat.one_mul] using period n 1
  · exact (h n (by omega)).congr (by rw [eq n (by omega)])
      (by simp [inOrbit_iff .self, hasLength_iff])

/-- The half turn is central, so it fixes all of an orbit or none. -/
theorem Orbit.half_turn {ρ γ : Multicurve o} (h : Orbit ρ γ) : γ.S.S = γ ↔ ρ.S.S = ρ := by
  induction h with
  | self => rfl
  | L _ ih =>
    rw [← ih, ← Multicurve.SSL]
    exact ⟨Multicurve.move_injective (m := .L), congrArg _⟩
  | S _ ih => rw [← ih]; exact ⟨Multicurve.S_injective, congrArg _⟩

theorem Orbit.of_shades {ρ γ δ : Multicurve o} (h : Orbit ρ γ) : Shades γ δ → Orbit ρ δ := by
  rintro ⟨⟨_ | _, _ | _⟩, path, -, rfl⟩
  · exact h.along path
  · exact (h.along path).S
  · exact h.S.S.along path
  · exact (h.S.S.along path).S

open Classical in
/-- Disjoint shades in one orbit have two or four multicurves for each node. -/
theorem count_shades {ρ : Multicurve o} (sources : List (Source o))
    (inOrbit : ∀ s ∈ sources, Orbit ρ s.root)
    (disjoint : sources.Pairwise fun s t => ∀ γ, Shades s.root γ → ¬Shades t.root γ) {n : Nat}
    (long : (sources.map (·.root.length)).sum < n) :
    Exactly ((if ρ.S.S = ρ then 2 else 4) * total sources n)
      fun γ => (∃ s ∈ sources, Shades s.root γ) ∧ γ.length = n := by
  induction disjoint with
  | nil => exact (Exactly.none (by simp)).congr (by simp [total]) fun _ => Iff.rfl
  | @cons s sources apart _ ih =>
    simp only [List.forall_mem_cons, List.map_cons, List.sum_cons] at inOrbit long
    have first := s.rising.count (n := n) (by omega) (s.nodes n)
    have rest := ih inOrbit.2 (by omega)
    refine (first.add rest fun γ h ⟨⟨t, ht, h'⟩, _⟩ => apart t ht γ h.1 h').congr
      ?_ (by simp [← or_and_right])
    simp only [inOrbit.1.half_turn, total, List.map_cons, List.sum_cons, Int.mul_add]

/-- Theorem 1.1 of Baroni, Fisac and Liu, for multicurves that may be oriented. -/
theorem mainTheorem : MainTheorem := by
  intro o w essential
  obtain ⟨sources, bound, ne, inOrbit, shaded⟩ := orbit_shaded (not_allPeripheral essential)
  obtain ⟨top, sub, ne', disjoint, cover⟩ := exists_disjoint_cover
    (fun s : Source o => Shades s.root) (fun s t _ => s.rising.laminar t.rising) sources
  have count (n) (hn : n > bound + (top.map (·.root.length)).sum) :=
    (count_shades (n := n) top (fun s hs => inOrbit s (sub s hs)) disjoint (by omega)).congr rfl
      (q := fun γ => Orbit (multicurve o w) γ ∧ γ.length = n) fun γ => by
        rw [and_congr_left_iff]
        refine fun _ => ⟨fun ⟨s, hs, h⟩ => (inOrbit s (sub s hs)).of_shades h, fun h => ?_⟩
        obtain ⟨s, hs, h⟩ := shaded γ h (by omega)
        exact cover s hs γ h
  have half : multicurve o (w.map (subst [A] [B])) = (multicurve o w).S.S :=
    (map_multicurve _ _ w).symm.trans ((multicurve o w).map_map [b] [A] [b] [A]).symm
  by_cases fixed : (multicurve o w).S.S = multicurve o w <;>
    simp only [fixed, if_true, if_false] at count
  · exact ⟨hasPaperFormula (ne' ne) count, fun moved => (moved (half.trans fixed)).elim⟩
  · refine ⟨hasPaperFormula (sources := top ++ top) (by simp [ne' ne])
      fun n hn => (count n hn).congr ?_ fun _ => Iff.rfl, fun _ => hasPaperFormula (ne' ne) count⟩
    simp only [total, List.map_append, List.sum_append]; omega

end Curvecount
