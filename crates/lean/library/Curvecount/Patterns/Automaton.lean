import Curvecount.Words.Twist

/-!
# Automata that count patterns

An automaton reads a cyclic word digram by digram, and pays a cost for each. A *lap* is a reading
that ends in the state in which it starts. Automata can be run side by side, or on the twist or the
mirror image of their input. If an automaton has a potential, then no lap has a negative cost.
-/

namespace Curvecount

/-- An automaton that reads digrams, and pays for each. -/
structure Automaton (σ : Type) where
  /-- The state after a digram. -/
  next : σ → Letter → Letter → σ
  /-- The cost of a digram. -/
  cost : σ → Letter → Letter → Int

namespace Automaton
variable {σ τ : Type} (M : Automaton σ) (N : Automaton τ)

/-- The state after reading a word, from the state `s` and the previous letter `x`. -/
def run (s : σ) (x : Letter) : Word → σ
  | [] => s
  | y :: w => run (M.next s x y) y w

/-- The cost of reading a word, from the state `s` and the previous letter `x`. -/
def total (s : σ) (x : Letter) : Word → Int
  | [] => 0
  | y :: w => M.cost s x y + total (M.next s x y) y w

theorem run_append (s : σ) (x : Letter) (u v : Word) :
    M.run s x (u ++ v) = M.run (M.run s x u) (lastFrom x u) v := by
  induction u generalizing s x with
  | nil => rfl
  | cons y u ih => exact ih _ y

theorem total_append (s : σ) (x : Letter) (u v : Word) :
    M.total s x (u ++ v) = M.total s x u + M.total (M.run s x u) (lastFrom x u) v := by
  induction u generalizing s x <;> simp [total, run, lastFrom, Int.add_assoc, *]

/-- Some lap of the cyclic word ends in the state in which it starts, and costs `r`. -/
def Lap (w : Word) (r : Int) : Prop := ∃ s, M.run s (last w) w = s ∧ M.total s (last w) w = r

/-- Runs both automata, and pays the first cost and `k` times the second. -/
def combine (k : Int) : Automaton (σ × τ) where
  next s x y := (M.next s.1 x y, N.next s.2 x y)
  cost s x y := M.cost s.1 x y + k * N.cost s.2 x y

/-- Feeds `M` with what the twist writes. -/
def afterTwist : Automaton (σ × Letter) where
  next s x y := (M.run s.1 s.2 (written x y), lastFrom s.2 (written x y))
  cost s x y := M.total s.1 s.2 (written x y)

/-- Feeds `M` with the mirror image. -/
def afterMirror : Automaton σ where
  next s x y := M.next s x.mirror y.mirror
  cost s x y := M.cost s x.mirror y.mirror

variable {M N} {w : Word} {r t : Int}

theorem Lap.combine (k : Int) : M.Lap w r → N.Lap w t → (M.combine N k).Lap w (r + k * t) := by
  rintro ⟨s, hs, rfl⟩ ⟨s', hs', rfl⟩
  have (v : Word) (s s' x) : (M.combine N k).run (s, s') x v = (M.run s x v, N.run s' x v) ∧
      (M.combine N k).total (s, s') x v = M.total s x v + k * N.total s' x v := by
    induction v generalizing s s' x with
    | nil => simp [run, total]
    | cons y v ih =>
      have ⟨state, cost⟩ := ih (M.next s x y) (N.next s' x y) y
      refine ⟨state, (congrArg (_ + ·) cost).trans ?_⟩
      simp only [total, Automaton.combine, Int.mul_add]
      ac_rfl
  exact ⟨(s, s'), by rw [(this ..).1, hs, hs'], (this ..).2⟩

theorem Lap.afterTwist : M.Lap (twistWord w) r → M.afterTwist.Lap w r := by
  rintro ⟨s, hs, rfl⟩
  have (v : Word) (s z x) :
      M.afterTwist.run (s, z) x v = (M.run s z (twistFrom x v), lastFrom z (twistFrom x v)) ∧
      M.afterTwist.total (s, z) x v = M.total s z (twistFrom x v) := by
    induction v generalizing s z x with
    | nil => exact ⟨rfl, rfl⟩
    | cons y v ih =>
      rw [twistFrom, run_append, total_append, lastFrom_append]
      exact ⟨(ih ..).1, congrArg (_ + ·) (ih ..).2⟩
  exact ⟨(s, last (twistWord w)), by rw [(this ..).1, ← twistWord, hs, lastFrom_last], (this ..).2⟩

theorem Lap.afterMirror : M.Lap (w.map Letter.mirror) r → M.afterMirror.Lap w r := by
  rintro ⟨s, hs, rfl⟩
  have (v : Word) (s x) : M.afterMirror.run s x v = M.run s x.mirror (v.map Letter.mirror) ∧
      M.afterMirror.total s x v = M.total s x.mirror (v.map Letter.mirror) := by
    induction v generalizing s x with
    | nil => exact ⟨rfl, rfl⟩
    | cons y v ih => exact ⟨(ih ..).1, congrArg (_ + ·) (ih ..).2⟩
  cases w with
  | nil => exact ⟨s, rfl, rfl⟩
  | cons y w =>
    have e : last ((y :: w).map Letter.mirror) = (last (y :: w)).mirror := lastFrom_map _ y w
    exact ⟨s, by rw [(this ..).1, ← e, hs], by rw [(this ..).2, e]⟩

/-- If no step raises the potential `Φ` by more than it costs, then a lap costs at least 0. -/
theorem Lap.nonneg (Φ : σ → Letter → Int)
    (hΦ : ∀ s x y, y ≠ x.inv → Φ (M.next s x y) y ≤ Φ s x + M.cost s x y)
    (hw : CyclicallyReduced w) : M.Lap w r → 0 ≤ r := by
  rintro ⟨s, hs, rfl⟩
  have (v : Word) (s x) (h : reducedFrom x v) :
      Φ (M.run s x v) (lastFrom x v) ≤ Φ s x + M.total s x v := by
    induction v generalizing s x with
    | nil => simp [total, run, lastFrom]
    | cons y v ih =>
      rw [reducedFrom, Bool.and_eq_true, bne_iff_ne] at h
      rw [total, ← Int.add_assoc]
      exact Int.le_trans (ih _ y h.2) (Int.add_le_add_right (hΦ s x y h.1) _)
  have := this w s _ (isReduced_iff.mpr hw)
  rw [hs, lastFrom_last] at this
  omega

/-- An automaton with one bit, which it never negates, repeats itself after the first lap. -/
theorem run_run {M : Automaton Bool} (h : ∀ x y, M.next false x y → M.next true x y)
    (x : Letter) (w : Word) : M.run (M.run false x w) x w = M.run false x w := by
  have monotone : M.run false x w → M.run true x w := by
    induction w generalizing x with
    | nil => exact fun _ => rfl
    | cons y w ih =>
      rw [run, run]
      cases e : M.next false x y
      · cases M.next true x y
        · exact id
        · exact ih y
      · rw [h x y e]; exact id
  cases e : M.run false x w
  · exact e
  · exact monotone e

end Automaton

end Curvecount
