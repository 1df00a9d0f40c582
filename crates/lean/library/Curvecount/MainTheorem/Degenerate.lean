import Curvecount.MainTheorem.Slack
import Curvecount.Trees.Leaf

/-!
# Leaves with P = 0

If the b-letters of a word alternate in sign, then L fixes its curve. If the a-letters alternate
too, then the word always turns the same way, and so goes round the puncture. Both conditions say
that a count is 0, so they pass from a multiword to each of its words.
-/

namespace Curvecount
open Gauge
variable {o : Bool} {u : Word} {w : Multiword}

/-- The number of b-letters that are equal to the b-letter before them. At a leaf it is P. -/
def repeats : Gauge := ofSigns fun | false, _, b | true, _, B => 1 | _, _, _ => 0

theorem Leaf.repeats_eq {P Q K D : Nat} (h : Leaf w P Q K D) :
    repeats w = P ∧ repeats (mirror w) = Q := by
  have count {v} (hv : Reduced v) : repeats v + 2 * pinches v = bLetters v := by
    simpa using eq (repeats.plus 2 pinches) bLetters hv
  have := count h.reduced
  have := count h.reduced.mirror
  cases h; omega

/-- If a multiword has no repeats, then none of its words has any. -/
theorem each_of_no_repeats (hw : Reduced w) (h : repeats w = 0) (mem : u ∈ w) :
    repeats.each u = 0 := by
  have nonneg : AtMost zero repeats := by decide +kernel
  induction w with
  | nil => cases mem
  | cons v w ih =>
    have ⟨hv, hw⟩ := List.forall_mem_cons.mp hw
    have first := each_zero v ▸ nonneg.each hv
    have rest := count_zero w ▸ le zero repeats hw nonneg
    rw [count_cons] at h
    rcases List.mem_cons.mp mem with rfl | mem
    · omega
    · exact ih hw (by omega) mem

/-- If no step pays back and a reading costs nothing, one may use that each step is free. -/
theorem Automaton.free_induction {σ : Type} {M : Automaton σ} (nonneg : ∀ s x y, 0 ≤ M.cost s x y)
    {motive : σ → Letter → Word → Prop} (nil : ∀ s x, motive s x [])
    (cons : ∀ s x y v, M.cost s x y = 0 → motive (M.next s x y) y v → motive s x (y :: v))
    {s : σ} {x : Letter} (free : M.total s x u ≤ 0) : motive s x u := by
  suffices 0 ≤ M.total s x u ∧ (M.total s x u ≤ 0 → motive s x u) from this.2 free
  clear free
  induction u generalizing s x with
  | nil => exact ⟨Int.le_refl _, fun _ => nil s x⟩
  | cons y v ih =>
    have := nonneg s x y
    have ⟨_, rest⟩ := @ih (M.next s x y) y
    rw [total]
    exact ⟨by omega, fun _ => cons _ _ _ _ (by omega) (rest (by omega))⟩

theorem curve_fixed_of_no_repeats (h : repeats.each u = 0) :
    curve o (subst [a] [a, b] u) = curve o u := by
  obtain ⟨s, closed, free⟩ := h ▸ repeats.lap u
  let M : Automaton Bool := repeats.automaton
  let held (s : Bool) : Word := if s then [A] else []
  have letter : ∀ s x y, M.cost s x y = 0 →
      reduce (held s ++ subst [a] [a, b] [y]) = reduce (y :: held (M.next s x y)) := by decide
  let motive s x v := Interchangeable (held s ++ subst [a] [a, b] v) (v ++ held (M.run s x v))
  have : motive s (last u) u := by
    refine M.free_induction (motive := motive) (by decide)
      (fun s _ => by simpa [motive, Automaton.run] using .refl _) (fun s x y v free ih => ?_)
      (Int.le_of_eq free)
    unfold motive
    rw [subst_cons, ← List.append_assoc]
    exact ((interchangeable_of_reduce (letter s x y free)).append (.refl _)).trans
      ((Interchangeable.refl [y]).append ih)
  unfold motive at this
  rw [show M.run s (last u) u = s from closed] at this
  exact curve_conjugate this

/-- L fixes a multicurve in each of whose words the b-letters alternate. -/
theorem fixed_of_no_repeats (hw : Reduced w) (h : repeats w = 0) :
    (multicurve o w).L = multicurve o w := by
  rw [Multicurve.L, map_multicurve, multicurve_map_congr (f := subst [a] [a, b]) (g := id)
    fun u mem => curve_fixed_of_no_repeats (each_of_no_repeats hw h mem), List.map_id]

/-! ## Peripheral multicurves -/

/-- A power of a word is the image of a power of `a` under a substitution. -/
theorem power_eq_subst (z : Word) (k : Nat) :
    (List.replicate k z).flatten = subst z [] (List.replicate k a) := by
  simp [subst, List.flatMap_replicate]

/-- Both twists fix the loop round the puncture, and so its powers. -/
theorem Peripheral.fixed {γ : Curve o} (h : Peripheral γ) :
    γ.map [a] [a, b] = γ ∧ γ.map [a, b] [b] = γ := by
  obtain ⟨k, z, mem, rfl⟩ := h
  have fixed {p q} (h : ∀ x, reduce (subst (subst p q z) [] [x]) = reduce (subst z [] [x])) :
      curve o (subst p q (List.replicate k z).flatten) = curve o (List.replicate k z).flatten := by
    rw [power_eq_subst, subst_subst]
    exact curve_subst_conjugate [] (by simpa using h) _
  simp only [List.mem_cons, List.not_mem_nil, or_false] at mem
  rcases mem with rfl | rfl <;> exact ⟨fixed (by decide), fixed (by decide)⟩

/-- Every component of the multicurve is peripheral. -/
def AllPeripheral (γ : Multicurve o) : Prop :=
  ∃ w, multicurve o w = γ ∧ ∀ u ∈ w, Peripheral (curve o u)

theorem not_allPeripheral (h : ∃ u ∈ w, ¬Peripheral (curve o u)) :
    ¬AllPeripheral (multicurve o w) := by
  rintro ⟨v, e, all⟩
  obtain ⟨u, mem, essential⟩ := h
  obtain ⟨c, mem, e⟩ := List.mem_map.mp ((multicurve_eq_iff.mp e).mem_iff.mpr
    (List.mem_map_of_mem mem))
  exact essential (e ▸ all c mem)

theorem AllPeripheral.fixed {γ : Multicurve o} : AllPeripheral γ → γ.L = γ ∧ γ.R = γ := by
  rintro ⟨w, rfl, all⟩
  have fixed {p q} (h : ∀ u ∈ w, curve o (subst p q u) = curve o u) :
      (multicurve o w).map p q = multicurve o w := by
    rw [map_multicurve, multicurve_map_congr (g := id) h, List.map_id]
  exact ⟨fixed fun u mem => (all u mem).fixed.1, fixed fun u mem => (all u mem).fixed.2⟩

/-- A quarter turn to the left, or to the right. -/
def Letter.veer (left : Bool) (x : Letter) : Letter := if left then x.turn else x.turn.inv

/-- The digrams that do not turn the way the last one did. The bit says that it turned left. -/
def wobbles : Gauge :=
  ofBit (fun _ x y => y == x.turn) (fun s x y => if y = x.veer s then 0 else 1) (by decide)

/-- The next `n` letters of a path that always turns the same way. -/
def spiral (s : Bool) (x : Letter) : (n : Nat) → Word
  | 0 => []
  | n + 1 => x.veer s :: spiral s (x.veer s) n

/-- A spiral that closes up is a power of its first four letters. -/
theorem spiral_closed (s : Bool) (x : Letter) : ∀ n, lastFrom x (spiral s x n) = x →
    ∃ k, spiral s x n = (List.replicate k (spiral s x 4)).flatten
  | 0, _ => ⟨0, rfl⟩
  | 1, h | 2, h | 3, h => by cases s <;> cases x <;> contradiction
  | n + 4, h => by
    have e : spiral s x (n + 4) = spiral s x 4 ++ spiral s x n := by cases s <;> cases x <;> rfl
    have round : lastFrom x (spiral s x 4) = x := by cases s <;> cases x <;> rfl
    obtain ⟨k, hk⟩ := spiral_closed s x n (by rwa [e, lastFrom_append, round] at h)
    exact ⟨k + 1, by rw [e, hk]; rfl⟩

theorem peripheral_spiral (s : Bool) (x : Letter) (k : Nat) :
    Peripheral (curve o (List.replicate k (spiral s x 4)).flatten) := by
  have : ∀ s x, ∃ z ∈ [[a, B, A, b], [B, a, b, A]], ∃ i ∈ [0, 1, 2, 3], ∀ y,
      reduce (z.take i ++ subst (spiral s x 4) [] [y]) = reduce (subst z [] [y] ++ z.take i) := by
    decide +kernel
  obtain ⟨z, mem, i, -, h⟩ := this s x
  exact ⟨k, z, mem, by rw [power_eq_subst, power_eq_subst, curve_subst_conjugate _ h]⟩

theorem peripheral_of_no_wobbles (h : wobbles.each u ≤ 0) : Peripheral (curve o u) := by
  obtain ⟨s, -, free⟩ := wobbles.lap u
  let M : Automaton Bool := wobbles.automaton
  have letter : ∀ s x y, M.cost s x y = 0 → y = x.veer s ∧ M.next s x y = s := by decide
  have e : u = spiral s (last u) u.length := by
    refine M.free_induction (motive := fun s x v => v = spiral s x v.length) (by decide)
      (fun _ _ => rfl) (fun s x y v free ih => ?_) (Int.le_trans (Int.le_of_eq free) h)
    obtain ⟨rfl, same⟩ := letter s x y free
    rw [same] at ih
    exact congrArg (_ :: ·) ih
  obtain ⟨k, hk⟩ := spiral_closed s (last u) u.length (by rw [← e, lastFrom_last])
  rw [e.trans hk]
  exact peripheral_spiral _ _ k

/-- A multicurve is peripheral if both its a-letters and its b-letters alternate. -/
theorem peripheral_of_no_repeats (hw : Reduced w) (h : repeats w = 0)
    (h' : repeats (mirror w) = 0) : AllPeripheral (multicurve o w) := by
  refine ⟨w, rfl, fun u mem => peripheral_of_no_wobbles ?_⟩
  have bound : AtMost wobbles (zero.plus 3 (repeats.plus 1 repeats.afterMirror)) := by
    decide +kernel
  have : wobbles.each u ≤ zero.each u + 3 * (repeats.each u + 1 * repeats.each (u.map _)) :=
    bound.each (hw u mem)
  rwa [each_zero, each_of_no_repeats hw h mem,
    each_of_no_repeats hw.mirror h' (List.mem_map_of_mem mem)] at this

end Curvecount
