import Curvecount.Formulas.Totient

/-!
# Formulas as data

A formula is a list of terms, rays and points, each with a coefficient. Like summands are collected
by a merge sort.
-/

namespace Curvecount

/-- The three kinds of function that a count is made of. -/
inductive Summand
  | term (P Q shift : Nat)
  | ray (start step : Nat)
  | point (length : Nat)
  deriving DecidableEq

/-- The value of a summand at the length `n`. -/
def Summand.value (n : Nat) : Summand → Int
  | term P Q shift => φ P Q (n - shift)
  | ray start step => Curvecount.ray start step n
  | point length => Curvecount.point length n

/-- A number by which summands are sorted. Nothing has to be proved about it. -/
def Summand.key : Summand → Nat
  | term P Q shift => ((shift * 2 ^ 32 + P) * 2 ^ 32 + Q) * 3
  | ray start step => (step * 2 ^ 32 + start) * 3 + 1
  | point length => length * 3 + 2

/-- A list of summands, each with its coefficient. -/
abbrev Formula := List (Int × Summand)

namespace Formula

/-- The value of a formula at the length `n`. -/
def value (F : Formula) (n : Nat) : Int := (F.map fun (c, s) => c * s.value n).sum

@[simp] theorem value_nil (n : Nat) : value [] n = 0 := rfl

@[simp] theorem value_cons (c : Int) (s : Summand) (F : Formula) (n : Nat) :
    value ((c, s) :: F) n = c * s.value n + value F n := rfl

@[simp] theorem value_append (F G : Formula) (n : Nat) :
    value (F ++ G) n = F.value n + G.value n := by
  simp [value]

theorem value_flatMap {α : Type} (l : List α) (F : α → Formula) (n : Nat) :
    value (l.flatMap F) n = (l.map fun i => (F i).value n).sum := by
  induction l <;> simp [*]

/-- `k` times a formula. -/
def scale (k : Int) (F : Formula) : Formula := F.map fun (c, s) => (k * c, s)

@[simp] theorem value_scale (k : Int) (F : Formula) (n : Nat) :
    (F.scale k).value n = k * F.value n := by
  induction F with
  | nil => exact k.mul_zero.symm
  | cons e F ih =>
    rw [value_cons e.1 e.2, Int.mul_add, ← ih, ← Int.mul_assoc]
    rfl

/-- Copies a sorted formula up to the place of `(c, s)`, adds that, and goes on with `rest`. -/
def insert (c : Int) (s : Summand) (rest : Formula → Formula) : Formula → Formula
  | [] => (c, s) :: rest []
  | (d, t) :: G =>
    bif t.key.blt s.key then (d, t) :: insert c s rest G
    else bif t.key.beq s.key && s == t then (c + d, s) :: rest G
    else (c, s) :: rest ((d, t) :: G)

/-- The sum of two sorted formulas, sorted. -/
def merge : Formula → Formula → Formula
  | [] => id
  | (c, s) :: F => insert c s (merge F)

theorem value_merge (F G : Formula) (n : Nat) : (F.merge G).value n = F.value n + G.value n := by
  induction F generalizing G with
  | nil => exact (Int.zero_add _).symm
  | cons e F ih =>
    obtain ⟨c, s⟩ := e
    rw [merge]
    induction G with
    | nil => simp [insert, ih]
    | cons e G ih' =>
      obtain ⟨d, t⟩ := e
      simp only [insert, cond_eq_ite, Bool.and_eq_true, beq_iff_eq]
      split
      · simp only [value_cons, ih']; ac_rfl
      split
      next h => simp only [value_cons, ih, h.2, Int.add_mul]; ac_rfl
      next => simp only [value_cons, ih]; ac_rfl

/-- One round of the merge sort. -/
def mergePairs : List Formula → List Formula
  | F :: G :: rest => F.merge G :: mergePairs rest
  | few => few

theorem value_mergePairs (l : List Formula) (n : Nat) :
    value (mergePairs l).flatten n = value l.flatten n := by
  fun_induction mergePairs <;> simp [value_merge, Int.add_assoc, *]

/-- Adds up like summands, and drops those whose coefficient is 0. -/
def collect (F : Formula) : Formula :=
  (Nat.repeat mergePairs 24 (F.map ([·]))).flatten.filter (·.1 != 0)

@[simp] theorem value_collect (F : Formula) (n : Nat) : F.collect.value n = F.value n := by
  have nonzero (G : Formula) : value (G.filter (·.1 != 0)) n = G.value n := by
    induction G with
    | nil => rfl
    | cons e G ih => obtain ⟨c, s⟩ := e; by_cases h : c = 0 <;> simp [h, ih]
  have rounds (k : Nat) : value (Nat.repeat mergePairs k (F.map ([·]))).flatten n = F.value n := by
    induction k with
    | zero => exact congrArg (value · n) F.flatMap_singleton'
    | succ k ih => exact (value_mergePairs _ n).trans ih
  rw [collect, nonzero, rounds]

end Formula

end Curvecount
