import Curvecount.Patterns.Automaton

/-!
# Inequalities between pattern counts

A *gauge* is a function of cyclic words that a finite automaton adds up in one lap. On a multiword
it is the sum over the words. Gauges can be added, and composed with the twist and the mirror. A
gauge is never negative if its automaton has a potential, and the kernel can search for one. So a
linear inequality between pattern counts of `w` and of `twist w`, for all `w`, is a finite check.
-/

namespace Curvecount

/-- A function of cyclic words, with a finite automaton that computes it. -/
structure Gauge where
  /-- The value on one word. -/
  each : Word → Int
  /-- The states. -/
  {σ : Type}
  /-- A list of all the states. -/
  states : List σ
  complete : ∀ s, s ∈ states
  /-- The place of a state in the list. -/
  index : σ → Nat
  /-- The automaton. -/
  automaton : Automaton σ
  lap : ∀ w, automaton.Lap w (each w)

namespace Gauge

/-- The value on a multiword. It is written `f w`. -/
def count (f : Gauge) (w : Multiword) : Int := (w.map f.each).sum

instance : CoeFun Gauge fun _ => Multiword → Int := ⟨count⟩

theorem count_cons (f : Gauge) (u : Word) (w : Multiword) : f (u :: w) = f.each u + f w := rfl

/-- The number of digrams that pass a test. -/
def digrams (test : Letter → Letter → Bool) : Gauge :=
  let M : Automaton Unit := ⟨fun _ _ _ => (), fun _ x y => (test x y).toNat⟩
  { each w := M.total () (last w) w, states := [()], complete := by simp, index _ := 0
    automaton := M
    lap _ := ⟨(), rfl, rfl⟩ }

/-- The cost of the second lap of an automaton with one bit, which it never negates. -/
def ofBit (next : Bool → Letter → Letter → Bool) (cost : Bool → Letter → Letter → Int)
    (h : ∀ x y, next false x y → next true x y) : Gauge :=
  let M : Automaton Bool := ⟨next, cost⟩
  { each w := M.total (M.run false (last w) w) (last w) w
    states := [false, true], complete := by simp, index := Bool.toNat
    automaton := M
    lap w := ⟨_, M.run_run h _ w, rfl⟩ }

/-- The gauge that is always 0. -/
def zero : Gauge := digrams fun _ _ => false

/-- `f + k g`. -/
def plus (f : Gauge) (k : Int) (g : Gauge) : Gauge where
  each w := f.each w + k * g.each w
  states := f.states.flatMap fun s => g.states.map (s, ·)
  complete := by simp [f.complete, g.complete]
  index s := f.index s.1 * g.states.length + g.index s.2
  automaton := f.automaton.combine g.automaton k
  lap w := (f.lap w).combine k (g.lap w)

/-- The value of `f` on the twist of a word. -/
def afterTwist (f : Gauge) : Gauge where
  each w := f.each (twistWord w)
  states := f.states.flatMap fun s => [a, b, A, B].map (s, ·)
  complete := fun ⟨s, x⟩ =>
    List.mem_flatMap_of_mem (f.complete s) (List.mem_map_of_mem (by cases x <;> decide))
  index s := f.index s.1 * 4 + s.2.index
  automaton := f.automaton.afterTwist
  lap _ := (f.lap _).afterTwist

/-- The value of `f` on the mirror image of a word. -/
def afterMirror (f : Gauge) : Gauge :=
  { f with
    each w := f.each (w.map Letter.mirror)
    automaton := f.automaton.afterMirror
    lap _ := (f.lap _).afterMirror }

variable (f g : Gauge)

@[simp] theorem each_zero (u : Word) : zero.each u = 0 := by
  suffices ∀ x, zero.automaton.total () x u = 0 from this _
  induction u with
  | nil => exact fun _ => rfl
  | cons y u ih => exact fun _ => (Int.zero_add _).trans (ih y)

@[simp] theorem count_zero (w : Multiword) : zero w = 0 := by
  induction w with
  | nil => rfl
  | cons u w ih => rw [count_cons, ih, each_zero]; rfl

@[simp] theorem count_plus (k : Int) (w : Multiword) : f.plus k g w = f w + k * g w := by
  induction w with
  | nil => simp [count]
  | cons u w ih =>
    simp only [count_cons, ih]
    simp only [plus, Int.mul_add]
    ac_rfl

@[simp] theorem count_afterTwist (w : Multiword) : f.afterTwist w = f (twist w) :=
  congrArg List.sum (List.map_map (f := twistWord) (g := f.each)).symm

@[simp] theorem count_afterMirror (w : Multiword) : f.afterMirror w = f (mirror w) :=
  congrArg List.sum (List.map_map (f := List.map Letter.mirror) (g := f.each)).symm

/-! ## The search for a potential

A potential is kept as the hexadecimal digits of one number. The operations are called by their
names, as `Nat.add`, since the kernel is quickest with those.
-/

/-- The value of the digit that belongs to a state and a previous letter. -/
def place (s : f.σ) (x : Letter) : Nat := 16 ^ (f.index s * 4 + x.index)

/-- The potential of a state and a previous letter. -/
def digit (table : Nat) (s : f.σ) (x : Letter) : Nat := Nat.mod (Nat.div table (f.place s x)) 16

/-- The least potential that lets the automaton read `y` after `x` in the state `s`. -/
def need (table : Nat) (s : f.σ) (x y : Letter) : Nat :=
  Nat.sub (Nat.add (f.digit table (f.automaton.next s x y) y) (-f.automaton.cost s x y).toNat)
    (f.automaton.cost s x y).toNat

/-- The most that any of the three letters which can follow `x` needs. -/
def needs (table : Nat) (s : f.σ) (x : Letter) : Nat :=
  let max m n := Nat.add m (Nat.sub n m)
  max (f.need table s x x) (max (f.need table s x x.turn) (f.need table s x x.turn.inv))

/-- Whether `table`, or what up to `rounds` rounds of Bellman and Ford's method make of it, is a
potential. -/
def search (table : Nat) : (rounds : Nat) → Bool
  | 0 => false
  | rounds + 1 =>
    f.states.all (fun s => [a, b, A, B].all fun x => (f.needs table s x).ble (f.digit table s x)) ||
    let share s x := Nat.mul (f.needs table s x) (f.place s x)
    search (f.states.foldr (init := 0) fun s =>
      Nat.add (((share s a).add (share s b)).add ((share s A).add (share s B)))) rounds

theorem each_nonneg {table rounds : Nat} (h : f.search table rounds) {u : Word}
    (hu : CyclicallyReduced u) : 0 ≤ f.each u := by
  induction rounds generalizing table with
  | zero => cases h
  | succ _ ih =>
    refine (Bool.or_eq_true_iff.mp h).elim (fun h => ?_) ih
    refine (f.lap u).nonneg (f.digit table · ·) (fun s x y ne => ?_) hu
    have enough := Nat.le_of_ble_eq_true <|
      List.all_eq_true.mp (List.all_eq_true.mp h s (f.complete s)) x (by cases x <;> decide)
    have max (m n : Nat) : m ≤ m + (n - m) ∧ n ≤ m + (n - m) := by omega
    have most : f.need table s x y ≤ f.needs table s x := by
      obtain rfl | rfl | rfl :=
        (by decide : ∀ x y : Letter, y ≠ x.inv → y = x ∨ y = x.turn ∨ y = x.turn.inv) x y ne
      · exact (max ..).1
      · exact Nat.le_trans (max ..).1 (max ..).2
      · exact Nat.le_trans (max ..).2 (max ..).2
    have := Nat.le_trans most enough
    simp only [need, Nat.add_eq, Nat.sub_eq] at this
    omega

/-- The finite check for `f ≤ g`: the search finds a potential for `g - f`. -/
def AtMost : Prop := (g.plus (-1) f).search 0 10

variable {f g}

theorem AtMost.each (h : AtMost f g) {u : Word} (hu : CyclicallyReduced u) :
    f.each u ≤ g.each u := by
  have : 0 ≤ g.each u + -1 * f.each u := each_nonneg _ h hu
  omega

instance : Decidable (AtMost f g) := inferInstanceAs (Decidable (_ = true))

variable (f g) {w : Multiword}

/-- An inequality between gauges, which the kernel proves by finding a potential. -/
theorem le (hw : Reduced w) (h : AtMost f g := by decide +kernel) : f w ≤ g w := by
  induction w with
  | nil => exact Int.le_refl _
  | cons u w ih =>
    have ⟨hu, hw⟩ := List.forall_mem_cons.mp hw
    exact Int.add_le_add (h.each hu) (ih hw)

/-- An equation between gauges, which the kernel proves by finding two potentials. -/
theorem eq (hw : Reduced w) (h : AtMost f g ∧ AtMost g f := by decide +kernel) : f w = g w :=
  Int.le_antisymm (le f g hw h.1) (le g f hw h.2)

end Gauge

end Curvecount
