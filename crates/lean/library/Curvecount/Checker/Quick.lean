import Curvecount.Trees.Paths

/-!
# Passes over a word that the kernel runs quickly

Nearly all of the checker's time goes into reading words. The kernel runs a bare `List.rec` about
ten times as quickly as a definition by pattern matching, so each pass is written again in that way
and proved equal to the plain one. The kernel remembers what it has evaluated, so the functions of
letters and bits are in effect tables, as long as their arguments are constants.
-/

namespace Curvecount.Quick

/-- The last letter of a word. -/
noncomputable def last (w : Word) : Letter :=
  List.rec (motive := fun _ => Letter → Letter) (fun x => x) (fun y _ rest _ => rest y) w a

theorem last_eq (w : Word) : last w = Curvecount.last w := by
  unfold last Curvecount.last
  generalize a = x
  induction w generalizing x with
  | nil => rfl
  | cons y w ih => exact ih y

/-- The image of a multiword under L. -/
noncomputable def twist (w : Multiword) : Multiword := w.map fun u =>
  List.rec (motive := fun _ => Letter → Word) (fun _ => [])
    (fun y _ rest x => List.rec (rest y) (fun z _ tail => z :: tail) (written x y)) u (last u)

@[simp] theorem twist_eq (w : Multiword) : twist w = Curvecount.twist w := by
  refine List.map_congr_left fun u _ => ?_
  clear ‹u ∈ w›
  rw [twistWord, last_eq]
  generalize Curvecount.last u = x
  induction u generalizing x with
  | nil => rfl
  | cons y u ih => rw [twistFrom, ← ih y]; cases x <;> cases y <;> rfl

/-- The image of a multiword under J. -/
noncomputable def mirror (w : Multiword) : Multiword :=
  w.map fun u => List.rec [] (fun y _ rest => y.mirror :: rest) u

@[simp] theorem mirror_eq (w : Multiword) : mirror w = Curvecount.mirror w := by
  refine congrArg (List.map · w) (funext fun u => ?_)
  induction u with
  | nil => rfl
  | cons y u ih => exact congrArg _ ih

/-- The number of letters in a multiword. -/
noncomputable def size (w : Multiword) : Nat :=
  (w.map fun u => List.rec 0 (fun _ _ rest => Nat.succ rest) u).sum

@[simp] theorem size_eq (w : Multiword) : size w = Curvecount.size w := by
  refine congrArg (fun f => (List.map f w).sum) (funext fun u => ?_)
  induction u with
  | nil => rfl
  | cons y u ih => exact congrArg Nat.succ ih

theorem count_eq {f : Gauge} {quick : Word → Nat} (h : ∀ u, f.each u = quick u) (w : Multiword) :
    f w = ((w.map quick).sum : Nat) := by
  induction w with
  | nil => rfl
  | cons u w ih => rw [Gauge.count_cons, ih, h]; rfl

/-- The value of `Gauge.digrams`. -/
noncomputable def digrams (test : Letter → Letter → Bool) (w : Multiword) : Nat :=
  List.sum <| w.map fun u => List.rec (motive := fun _ => Letter → Nat) (fun _ => 0)
    (fun y _ rest x => Nat.add (test x y).toNat (rest y)) u (last u)

theorem digrams_eq (test : Letter → Letter → Bool) (w : Multiword) :
    Gauge.digrams test w = digrams test w := by
  refine count_eq (fun u => ?_) w
  simp only [Gauge.digrams, last_eq]
  generalize Curvecount.last u = x
  induction u generalizing x with
  | nil => rfl
  | cons y u ih => exact congrArg (_ + ·) (ih y)

variable (next test : Bool → Letter → Letter → Bool)

/-- The bit of an automaton after it has read a word. -/
noncomputable def run (u : Word) : Bool → Letter → Bool :=
  List.rec (fun s _ => s) (fun y _ rest s x => (next s x y).casesOn (rest false y) (rest true y)) u

/-- The number of steps of an automaton that pass a test. -/
noncomputable def total (u : Word) : Bool → Letter → Nat :=
  List.rec (fun _ _ => 0) (fun y _ rest s x =>
    Nat.add (test s x y).toNat ((next s x y).casesOn (rest false y) (rest true y))) u

/-- The value of `Gauge.ofBit`. -/
noncomputable def ofBit (w : Multiword) : Nat :=
  (w.map fun u => total next test u (run next u false (last u)) (last u)).sum

theorem ofBit_eq {h} (w : Multiword) :
    Gauge.ofBit next (fun s x y => (test s x y).toNat) h w = ofBit next test w := by
  let M : Automaton Bool := ⟨next, fun s x y => (test s x y).toNat⟩
  have pass (u : Word) (s x) :
      M.run s x u = run next u s x ∧ M.total s x u = total next test u s x := by
    induction u generalizing s x with
    | nil => exact ⟨rfl, rfl⟩
    | cons y u ih =>
      rw [Automaton.run, Automaton.total, (ih ..).1, (ih ..).2]
      simp only [run, total, M]
      cases next s x y <;> exact ⟨rfl, rfl⟩
  exact count_eq (fun u => by rw [last_eq, ← (pass ..).1, ← (pass ..).2]; rfl) w

/-- The view of a node in which a move is L. -/
noncomputable def view : Move → Multiword → Multiword
  | .L, w => w
  | .R, w => mirror w

/-- The child of a node. -/
noncomputable def apply (m : Move) (w : Multiword) : Multiword := view m (twist (view m w))

@[simp] theorem apply_eq (m : Move) (w : Multiword) : apply m w = m.apply w := by
  cases m <;> simp [apply, view, Move.apply]

end Curvecount.Quick
