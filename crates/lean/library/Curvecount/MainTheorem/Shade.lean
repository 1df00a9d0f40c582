import Curvecount.MainTheorem.Degenerate
import Curvecount.MainTheorem.Finite
import Curvecount.MainTheorem.Rising

/-!
# Finitely many leaves shade an orbit

All long multicurves in an essential orbit lie below one of a finite list of rising leaves, the
*sources*. A leaf with P, Q > 0 rises after a few more twists. If P = 0, then L fixes the leaf, and
the branch that returns to its parent is left out.
-/

namespace Curvecount
open Multicurve (node move half descend_append descend_multicurve descend_SS)
variable {o : Bool}

/-- A rising multicurve, with the numbers that count the nodes below it. -/
structure Source (o : Bool) where
  /-- The multicurve. -/
  root : Multicurve o
  /-- The numbers of its leaf. -/
  (P Q K D : Nat)
  P_pos : 0 < P
  Q_pos : 0 < Q
  rising : Rising root
  nodes : ∀ n, Exactly ((leafFormula P Q K D).value n) fun path => (root.descend path).length = n

/-- Every long node below `γ` is below one of finitely many sources, which are below `γ`. -/
def Fed (γ : Multicurve o) : Prop := ∃ (sources : List (Source o)) (bound : Nat), sources ≠ [] ∧
  (∀ s ∈ sources, ∃ path, γ.descend path = s.root) ∧
  ∀ path, bound < (γ.descend path).length →
    ∃ s ∈ sources, ∃ p ≠ [], s.root.descend p = γ.descend path

theorem Source.fed (s : Source o) : Fed s.root :=
  ⟨[s], s.root.length, by simp, by simpa using ⟨[], rfl⟩, fun path long =>
    ⟨s, by simp, path, by rintro rfl; simp at long, rfl⟩⟩

/-- A multicurve is fed if one child is, and the other is fed or is the multicurve itself. -/
theorem Fed.of_children {γ : Multicurve o} (one : ∃ m, Fed (γ.move m))
    (each : ∀ m, γ.move m = γ ∨ Fed (γ.move m)) : Fed γ := by
  have part (m) : ∃ (sources : List (Source o)) (bound : Nat), (Fed (γ.move m) → sources ≠ []) ∧
      (∀ s ∈ sources, ∃ path, γ.descend path = s.root) ∧ (γ.move m = γ ∨
      ∀ path, bound < (γ.descend (path ++ [m])).length →
        ∃ s ∈ sources, ∃ p ≠ [], s.root.descend p = γ.descend (path ++ [m])) := by
    by_cases fed : Fed (γ.move m)
    · obtain ⟨sources, bound, ne, below, long⟩ := fed
      refine ⟨sources, bound, fun _ => ne, fun s hs => ?_,
        .inr (by simpa [descend_append] using long)⟩
      obtain ⟨path, e⟩ := below s hs
      exact ⟨path ++ [m], by simpa [descend_append] using e⟩
    · exact ⟨[], 0, by simp [fed], by simp, .inl ((each m).resolve_right fed)⟩
  have first (path) : γ.descend path = γ ∨
      ∃ m p, γ.move m ≠ γ ∧ γ.descend path = γ.descend (p ++ [m]) := by
    induction path with
    | nil => exact .inl rfl
    | cons m path ih =>
      rcases ih with e | ⟨m', p, ne, e⟩
      · by_cases h : γ.move m = γ
        · exact .inl (by simp [e, h])
        · exact .inr ⟨m, [], h, by simp [e]⟩
      · exact .inr ⟨m', m :: p, ne, by simp [e]⟩
  obtain ⟨l, bl, nel, belowl, longl⟩ := part .L
  obtain ⟨r, br, ner, belowr, longr⟩ := part .R
  refine ⟨l ++ r, γ.length + bl + br, ?_, List.forall_mem_append.mpr ⟨belowl, belowr⟩,
    fun path long => ?_⟩
  · obtain ⟨_ | _, fed⟩ := one <;> simp [nel, ner, fed]
  · rcases first path with e | ⟨_ | _, p, ne, e⟩ <;> rw [e] at long ⊢
    · omega
    · obtain ⟨s, hs, h⟩ := longl.resolve_left ne p (by omega)
      exact ⟨s, by simp [hs], h⟩
    · obtain ⟨s, hs, h⟩ := longr.resolve_left ne p (by omega)
      exact ⟨s, by simp [hs], h⟩

/-- The multicurve of `w` and its mirror image are fed, unless they are peripheral. -/
def BothFed (o : Bool) (w : Multiword) : Prop :=
  ∀ v, v = w ∨ v = mirror w → ¬AllPeripheral (multicurve o v) → Fed (multicurve o v)

/-- A node is fed if its children are. A left child that is the node itself may be left out. -/
theorem BothFed.node {w : Multiword}
    (left : multicurve o (twist w) = multicurve o w ∨ BothFed o (twist w))
    (right : BothFed o (twist (mirror w))) : BothFed o w := by
  have child {γ : Multicurve o} (h : ¬AllPeripheral γ) (m) : ¬AllPeripheral (γ.move m) := by
    intro p
    have : (γ.move m).move m = γ.move m := by
      cases m
      · exact p.fixed.1
      · exact p.fixed.2
    exact h (Multicurve.move_injective this ▸ p)
  have step {v} (h : ¬AllPeripheral (multicurve o v)) (m : Move) {u} (both : BothFed o u)
      (e : m.apply v = u ∨ m.apply v = mirror u) : Fed ((multicurve o v).move m) := by
    have same : (multicurve o v).move m = multicurve o (m.apply v) := descend_multicurve v [m]
    exact same ▸ both _ e (same ▸ child h m)
  rintro v (rfl | rfl) h
  · have right := step h .R right (.inr rfl)
    refine .of_children ⟨_, right⟩ fun
      | .R => .inr right
      | .L => left.imp ?_ (step h .L · (.inl rfl))
    exact (multicurve_twist v).symm.trans
  · have right := step h .L right (.inl rfl)
    refine .of_children ⟨_, right⟩ fun
      | .L => .inr right
      | .R => left.imp (fun e => ?_) (step h .R · (.inr (by simp [Move.apply])))
    rw [move, ← multicurve_apply_R, Move.apply, mirror_mirror, multicurve_mirror, e,
      multicurve_mirror]

namespace Leaf
variable {w : Multiword} {P Q K D : Nat}

/-- A leaf rises once `Q` outweighs the excess on its ray. -/
theorem rising (h : Leaf w P Q K D) (hP : 0 < P) (steep : 2 * D < Q) {v : Multiword}
    (hv : v = w ∨ v = mirror w) : Rising (multicurve o v) := by
  let motive v := ∃ P Q D, 0 < P ∧ 2 * D < Q ∧ (Leaf v P Q K D ∨ Leaf (mirror v) P Q K D)
  have step {v} : motive v → motive (twist v) ∧ size v < size (twist v) := by
    rintro ⟨P, Q, D, _, _, h | h⟩
    · exact ⟨⟨_, _, _, ‹_›, by omega, .inl h.left⟩, by rw [h.size_eq, h.left.size_eq]; omega⟩
    · have right := mirror_mirror v ▸ h.right
      exact ⟨⟨_, _, _, by omega, by omega, .inl right⟩,
        by rw [← size_mirror v, h.size_eq, right.size_eq]; omega⟩
  have flip {v} : motive v → motive (mirror v) := by simp [motive, or_comm]
  have root : motive w := ⟨P, Q, D, hP, steep, .inl h⟩
  have ⟨root, reduced⟩ : motive v ∧ Reduced v := by
    rcases hv with rfl | rfl
    · exact ⟨root, h.reduced⟩
    · exact ⟨flip root, h.reduced.mirror⟩
  intro path m
  have here := descend_induction root (fun h => (step h).1) flip path
  simp only [descend_multicurve, length_multicurve (reduced.descend _)]
  cases m
  · exact (step here).2
  · simpa [Move.apply] using (step (flip here)).2

theorem fed_of_steep (h : Leaf w P Q K D) (hP : 0 < P) (steep : 2 * D < Q) : BothFed o w := by
  intro v hv _
  refine Source.fed ⟨multicurve o v, P, Q, K, D, hP, by omega, h.rising hP steep hv, fun n => ?_⟩
  have below := h.below hP (by omega) n
  have ⟨below, reduced⟩ : Below v (size · = n) ((leafFormula P Q K D).value n) ∧ Reduced v := by
    rcases hv with rfl | rfl
    · exact ⟨below, h.reduced⟩
    · exact ⟨.mirror (by simpa using below), h.reduced.mirror⟩
  simpa only [Below, descend_multicurve, length_multicurve (reduced.descend _)] using below

theorem fed_of_fixed (h : Leaf w 0 Q K D) : BothFed o w := by
  have ⟨hP, hQ⟩ := h.repeats_eq
  rcases Q.eq_zero_or_pos with rfl | pos
  · rintro v (rfl | rfl) essential
    · exact (essential (peripheral_of_no_repeats h.reduced hP hQ)).elim
    · exact (essential (peripheral_of_no_repeats h.reduced.mirror hQ (by simpa using hP))).elim
  · exact .node (.inl ((multicurve_twist w).trans
      (fixed_of_no_repeats h.reduced hP))) (h.right.fed_of_steep pos (by omega))

/-- Every leaf is fed: its left children grow steeper, and its right children are steep. -/
theorem fed {w : Multiword} {Q : Nat} (h : Leaf w P Q K D) : BothFed o w := by
  rcases P.eq_zero_or_pos with e | hP
  · exact (e ▸ h).fed_of_fixed
  by_cases steep : 2 * D < Q
  · exact h.fed_of_steep hP steep
  refine .node (.inr h.left.fed) ?_
  rcases Q.eq_zero_or_pos with e | hQ
  · exact (e ▸ h.right).fed_of_fixed
  · exact h.right.fed_of_steep hQ (by omega)
termination_by 2 * D + 1 - Q

end Leaf

/-- Every essential multicurve is fed. -/
theorem fed {γ : Multicurve o} (h : ¬AllPeripheral γ) : Fed γ := by
  obtain ⟨w, hw, rfl⟩ := γ.exists_reduced
  exact leaf_induction Leaf.fed (fun left => .node (.inr left)) hw w (.inl rfl) h

theorem Orbit.along {γ δ : Multicurve o} (h : Orbit γ δ) : ∀ path, Orbit γ (δ.descend path)
  | [] => h
  | .L :: path => (h.along path).L
  | .R :: path => (h.along path).R

/-- Up to a power of S, the orbit of `γ` lies below `γ` and its quarter turn. -/
theorem Orbit.normal_form {γ δ : Multicurve o} (h : Orbit γ δ) :
    ∃ x, γ.node x = δ ∨ γ.S.node x = δ := by
  induction h with
  | self => exact ⟨((false, false), []), .inl rfl⟩
  | L _ ih =>
    obtain ⟨⟨⟨h, _ | _⟩, path⟩, e⟩ := ih
    · exact ⟨((h, false), .L :: path), by rcases e with rfl | rfl <;> simp [node, move]⟩
    match path with
    | .L :: path =>
      exact ⟨((h, false), .R :: path), by rcases e with rfl | rfl <;> simp [node, move]⟩
    | .R :: path => exact ⟨((h, true), path), by rcases e with rfl | rfl <;> simp [node, move]⟩
    | [] =>
      rcases e with rfl | rfl
      · exact ⟨((h, false), [.L]), .inr (by cases h <;> rfl)⟩
      · exact ⟨((!h, false), [.L]), .inl (by cases h <;> simp [node, move, half])⟩
  | S _ ih =>
    obtain ⟨⟨⟨h, quarter⟩, path⟩, e⟩ := ih
    refine ⟨((h ^^ quarter, !quarter), path), e.imp ?_ ?_⟩ <;> rintro rfl <;>
      cases h <;> cases quarter <;> simp [node, half, descend_SS]

/-- Finitely many sources in an essential orbit shade all of its long multicurves. -/
theorem orbit_shaded {ρ : Multicurve o} (h : ¬AllPeripheral ρ) :
    ∃ (sources : List (Source o)) (bound : Nat), sources ≠ [] ∧ (∀ s ∈ sources, Orbit ρ s.root) ∧
      ∀ γ, Orbit ρ γ → bound < γ.length → ∃ s ∈ sources, Shades s.root γ := by
  have turned : ¬AllPeripheral ρ.S := fun p =>
    h (Orbit.eq_of_fixed p.fixed.1 p.fixed.2 Orbit.self.S.symm ▸ p)
  obtain ⟨l, bl, ne, belowl, longl⟩ := fed h
  obtain ⟨r, br, -, belowr, longr⟩ := fed turned
  have shades {γ δ : Multicurve o} {p q} (ne : p ≠ []) (e : γ.descend p = δ.descend q) (t) :
      Shades γ (δ.node (t, q)) :=
    ⟨t, p, ne, by rcases t with ⟨_ | _, _ | _⟩ <;> simp [node, half, descend_SS, e]⟩
  refine ⟨l ++ r, bl + br, by simp [ne], List.forall_mem_append.mpr ⟨?_, ?_⟩, fun γ hγ long => ?_⟩
  · exact fun s hs => (belowl s hs).elim fun p e => e ▸ Orbit.self.along p
  · exact fun s hs => (belowr s hs).elim fun p e => e ▸ Orbit.self.S.along p
  obtain ⟨⟨t, path⟩, rfl | rfl⟩ := hγ.normal_form <;> rw [Multicurve.length_node] at long
  · obtain ⟨s, hs, p, ne, e⟩ := longl path (by omega)
    exact ⟨s, by simp [hs], shades ne e t⟩
  · obtain ⟨s, hs, p, ne, e⟩ := longr path (by omega)
    exact ⟨s, by simp [hs], shades ne e t⟩

end Curvecount
