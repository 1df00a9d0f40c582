import Curvecount.Formulas.Formula

/-!
# From a written formula to its list of summands

A claim writes its formulas as ordinary expressions in `L`, and the checker works on lists. Lean's
search for instances reads the one off the other, with a proof. Constants, residue classes and
tables become rays that start before their step, and Euler's function becomes a term and a point.
-/

namespace Curvecount

/-- The expression `x` is the value at `L` of the formula `F`, which is found from `x`. -/
class Reads (L : Nat) (x : Int) (F : outParam Formula) : Prop where
  eq : x = F.value L

namespace Reads
variable {L P Q k m r s : Nat} {c x y : Int} {F G : Formula}

/-- A constant is tried last, since every expression has the shape `c`. -/
instance (priority := low) constant : Reads L c [(c, .ray 0 1)] := ⟨by simp [Summand.value, ray]⟩

instance add [hx : Reads L x F] [hy : Reads L y G] : Reads L (x + y) (G ++ F) :=
  ⟨by rw [Formula.value_append, hx.eq, hy.eq, Int.add_comm]⟩

instance sub [hx : Reads L x F] [hy : Reads L y G] : Reads L (x - y) (G.scale (-1) ++ F) :=
  ⟨by simp [hx.eq, hy.eq, Int.sub_eq_add_neg, Int.add_comm]⟩

instance neg [hx : Reads L x F] : Reads L (-x) (F.scale (-1)) := ⟨by simp [hx.eq]⟩

instance mul [hx : Reads L x F] : Reads L (c * x) (F.scale c) := ⟨by simp [hx.eq]⟩

instance term : Reads L (φ P Q (L - s)) [(1, .term P Q s)] := ⟨by simp [Summand.value]⟩

instance unshiftedTerm : Reads L (φ P Q L) [(1, .term P Q 0)] := term (s := 0)

instance euler [NeZero k] : Reads L (euler (L - s) k) [(1, .term k k s), (1, .point (k + s))] :=
  have pos := Nat.pos_of_neZero k
  ⟨by simp [Summand.value, euler_eq pos, point_sub pos]⟩

instance unshiftedEuler [NeZero k] :
    Reads L (Curvecount.euler L k) [(1, .term k k 0), (1, .point k)] := euler (s := 0)

instance point : Reads L (point k L) [(1, .point k)] := ⟨by simp [Summand.value]⟩

instance ray : Reads L (ray s m L) [(1, .ray s m)] := ⟨by simp [Summand.value]⟩

instance residue : Reads L (residue r m L) [(1, .ray (r % m) m)] :=
  ⟨by simp [Summand.value, ray_mod]⟩

instance table {entries : List Int} [NeZero m] :
    Reads L (table entries m L) ((List.range m).map fun r => (entries.getD r 0, .ray r m)) := by
  have (k : Nat) (hk : k ≤ m) :
      Formula.value ((List.range k).map fun r => (entries.getD r 0, .ray r m)) L =
        if L % m < k then entries.getD (L % m) 0 else 0 := by
    induction k with
    | zero => rfl
    | succ k ih =>
      have last := ray_mod k m L
      rw [Curvecount.residue, Nat.mod_eq_of_lt hk] at last
      rw [List.range_succ, List.map_append, Formula.value_append, ih (Nat.le_of_lt hk)]
      by_cases e : L % m = k
      · simp [Summand.value, last, e]
      · simp [Summand.value, last, e, Nat.lt_succ_iff_lt_or_eq]
  exact ⟨((this m m.le_refl).trans (if_pos (L.mod_lt (Nat.pos_of_neZero m)))).symm⟩

end Reads

end Curvecount
