import Curvecount.Words.Multicurve

/-!
# Deciding whether two multicurves are equal

By the conjugacy theorem, two cyclically reduced words are compared by trying every rotation. Read
as a number in base 8, a word of n letters is multiplied by a power of 8 modulo 8ⁿ − 1 when it is
rotated. That rules out most rotations without reading them. Multiwords are compared by matching
their words.
-/

namespace Curvecount
variable {o : Bool}

/-- A word as a number in base 8, with the lowest digit first. No digit is 0 or 7, which would make
the powers of a letter vanish. -/
def code : Word → Nat
  | [] => 0
  | x :: w => Nat.add (x.index + 1) (Nat.mul 8 (code w))

theorem code_append (u v : Word) : code (u ++ v) = code u + 8 ^ u.length * code v := by
  induction u with
  | nil => simp [code]
  | cons x u ih =>
    simp only [List.cons_append, code, ih, Nat.add_eq, Nat.mul_eq, List.length_cons,
      Nat.pow_succ', Nat.mul_add, Nat.add_assoc, Nat.mul_assoc]

theorem code_rotate (u v : Word) :
    8 ^ u.length * code (v ++ u) = code (u ++ v) + (8 ^ (v ++ u).length - 1) * code u := by
  have le := Nat.le_mul_of_pos_left (code u) (Nat.pow_pos (a := 8) (n := (v ++ u).length) (by simp))
  rw [code_append, code_append, Nat.sub_one_mul, Nat.mul_add, ← Nat.mul_assoc, ← Nat.pow_add,
    Nat.add_comm u.length, ← List.length_append]
  omega

/-- Whether `c` is a rotation of `w`. -/
def isRotation (w c : Word) : Bool :=
  let modulus := 8 ^ c.length - 1
  (List.range (c.length + 1)).any fun i =>
    Nat.beq (8 ^ i * code c % modulus) (code w % modulus) && c == w.drop i ++ w.take i

theorem isRotation_iff {w c : Word} : isRotation w c ↔ Rotation w c := by
  simp only [isRotation, List.any_eq_true, List.mem_range, Bool.and_eq_true, beq_iff_eq, Nat.beq_eq]
  constructor
  · rintro ⟨i, -, -, h⟩
    exact ⟨_, _, (List.take_append_drop i w).symm, h⟩
  · rintro ⟨u, v, rfl, rfl⟩
    exact ⟨u.length, by simp [Nat.lt_succ_iff], by rw [code_rotate, Nat.add_mul_mod_self_left],
      by simp⟩

/-- Whether two cyclically reduced words spell one curve. -/
def sameCurve (o : Bool) (w c : Word) : Bool := isRotation w c || (!o && isRotation w (inverse c))

theorem sameCurve_iff {w c : Word} (hw : CyclicallyReduced w) (hc : CyclicallyReduced c) :
    sameCurve o w c ↔ curve o w = curve o c := by
  simp only [sameCurve, Bool.or_eq_true, Bool.and_eq_true, Bool.not_eq_true', isRotation_iff]
  constructor
  · rintro (r | ⟨h, r⟩)
    · exact r.curve_eq
    · exact r.curve_eq.trans (curve_inverse h c)
  · exact fun e => (rotation_of_curve_eq hw hc e).imp_right
      (.imp_right fun r => inverse_inverse w ▸ r.inverse)

/-- Whether two reduced multiwords spell one multicurve. -/
def same (o : Bool) : Multiword → Multiword → Bool
  | [], w => w.isEmpty
  | u :: v, w => w.any (sameCurve o u) && same o v (w.eraseP (sameCurve o u))

theorem same_iff {v w : Multiword} (hv : Reduced v) (hw : Reduced w) :
    same o v w ↔ multicurve o v = multicurve o w := by
  rw [multicurve_eq_iff]
  induction v generalizing w with
  | nil => simp [same]
  | cons u v ih =>
    have ⟨hu, hv⟩ := List.forall_mem_cons.mp hv
    rw [same, Bool.and_eq_true, List.any_eq_true, ih hv fun c h => hw c (List.mem_of_mem_eraseP h)]
    by_cases found : ∃ c ∈ w, sameCurve o u c
    · have ⟨_, mem, test⟩ := found
      obtain ⟨c, s, t, -, test, rfl, erased⟩ := List.exists_of_eraseP mem test
      rw [and_iff_right found, erased, ← List.perm_cons (curve o c), List.map_cons,
        (sameCurve_iff hu (hw c (by simp))).mp test]
      have middle := (List.perm_middle (a := c) (l₁ := s) (l₂ := t)).map (curve o)
      exact ⟨(·.trans middle.symm), (·.trans middle)⟩
    · refine ⟨fun h => absurd h.1 found, fun h => absurd ?_ found⟩
      obtain ⟨c, mem, e⟩ := List.mem_map.mp (h.subset List.mem_cons_self)
      exact ⟨c, mem, (sameCurve_iff hu (hw c mem)).mpr e.symm⟩

end Curvecount
