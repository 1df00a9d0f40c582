import Curvecount.Words.Multicurve

/-!
# Substitutions act on multicurves

The twists L and R, the quarter turn S and the mirror J, and the relations between them. Each
relation holds because two substitutions differ by a conjugation.

`γ.L.S` is S(L(γ)): the moves are written in the order in which they are made.
-/

namespace Curvecount
variable {o : Bool}

section
variable (p q : Word)

@[simp] theorem subst_nil : subst p q [] = [] := rfl

theorem subst_append (u v : Word) : subst p q (u ++ v) = subst p q u ++ subst p q v :=
  List.flatMap_append

theorem subst_cons (x : Letter) (w : Word) : subst p q (x :: w) = subst p q [x] ++ subst p q w :=
  subst_append p q [x] w

theorem subst_inv (x : Letter) : subst p q [x.inv] = inverse (subst p q [x]) := by
  cases x <;> simp [subst, Letter.inv]

theorem subst_inverse (w : Word) : subst p q (inverse w) = inverse (subst p q w) := by
  induction w with
  | nil => rfl
  | cons x w ih =>
    rw [inverse_cons, subst_append, subst_inv, ih, subst_cons p q x w, inverse_append]

theorem subst_subst (r s w : Word) :
    subst p q (subst r s w) = subst (subst p q r) (subst p q s) w := by
  induction w with
  | nil => rfl
  | cons x w ih =>
    rw [subst_cons r s, subst_append, ih, subst_cons _ _ x w]
    have single (p q : Word) : subst p q [a] = p ∧ subst p q [b] = q ∧
        subst p q [A] = inverse p ∧ subst p q [B] = inverse q := by simp [subst]
    cases x <;> simp only [single, subst_inverse]

/-- The substitution `a ↦ p`, `b ↦ q`, on curves. -/
def Curve.map : Curve o → Curve o :=
  Quot.lift (fun w => curve o (subst p q w)) <| by
    intro _ _ h
    cases h with
    | cancel x =>
      rw [subst_cons, subst_cons p q x.inv, subst_inv, ← List.append_assoc]
      exact ((cancel_word _).append (.refl _)).curve_eq
    | rotate u v => rw [subst_append, subst_append, curve_rotate]
    | invert _ h => rw [subst_inverse, curve_inverse h]

/-- The substitution `a ↦ p`, `b ↦ q`, on multicurves. -/
def Multicurve.map : Multicurve o → Multicurve o :=
  Quot.lift (fun l => Quot.mk _ (l.map (Curve.map p q))) fun _ _ h => Quot.sound (h.map _)

theorem map_multicurve (w : Multiword) :
    (multicurve o w).map p q = multicurve o (w.map (subst p q)) := by
  refine congrArg (Quot.mk _) ?_
  rw [List.map_map, List.map_map]
  rfl

end

/-- A substitution that takes letters to letters. -/
theorem subst_eq_map {p q : Word} (f : Letter → Letter) (h : ∀ x, subst p q [x] = [f x])
    (w : Word) : subst p q w = w.map f := by
  induction w with
  | nil => rfl
  | cons x w ih => rw [subst_cons, ih, h]; rfl

/-- Substitutions that differ by conjugation with `c` act alike on curves. -/
theorem curve_subst_conjugate {p q r s : Word} (c : Word)
    (h : ∀ x, reduce (c ++ subst p q [x]) = reduce (subst r s [x] ++ c)) (w : Word) :
    curve o (subst p q w) = curve o (subst r s w) := by
  refine curve_conjugate (c := c) ?_
  induction w with
  | nil => simpa using .refl c
  | cons x w ih =>
    rw [subst_cons p q, subst_cons r s, ← List.append_assoc]
    refine ((interchangeable_of_reduce (h x)).append (.refl _)).trans ?_
    simpa using (Interchangeable.refl _).append ih

namespace Multicurve
variable (γ : Multicurve o)

theorem map_map (p q r s : Word) : (γ.map r s).map p q = γ.map (subst p q r) (subst p q s) := by
  obtain ⟨w, -, rfl⟩ := γ.exists_reduced
  simp only [map_multicurve, List.map_map, Function.comp_def, subst_subst]

theorem map_id : γ.map [a] [b] = γ := by
  obtain ⟨w, -, rfl⟩ := γ.exists_reduced
  rw [map_multicurve, List.map_id'' fun u => (subst_eq_map id (by decide) u).trans u.map_id]

theorem map_conjugate {p q r s : Word} (c : Word)
    (h : ∀ x, reduce (c ++ subst p q [x]) = reduce (subst r s [x] ++ c)) :
    γ.map p q = γ.map r s := by
  obtain ⟨w, -, rfl⟩ := γ.exists_reduced
  rw [map_multicurve, map_multicurve]
  exact multicurve_map_congr fun u _ => curve_subst_conjugate c h u

/-- The twist about `a`. -/
def L : Multicurve o := γ.map [a] [a, b]

/-- The twist about `b`. -/
def R : Multicurve o := γ.map [a, b] [b]

/-- The quarter turn. -/
def S : Multicurve o := γ.map [b] [A]

/-- The mirror. -/
def J : Multicurve o := γ.map [b] [a]

@[simp] theorem SSSS : γ.S.S.S.S = γ := by
  simp only [S, map_map]; exact γ.map_id

@[simp] theorem SSL : γ.S.S.L = γ.L.S.S := by
  simp only [S, L, map_map]; exact γ.map_conjugate [A] (by decide)

@[simp] theorem LSL : γ.L.S.L = γ.R := by
  simp only [S, L, R, map_map]; exact γ.map_conjugate [B, A] (by decide)

@[simp] theorem RSL : γ.R.S.L = γ.S := by
  simp only [S, L, R, map_map]; exact γ.map_conjugate [A] (by decide)

@[simp] theorem JJ : γ.J.J = γ := by
  simp only [J, map_map]; exact γ.map_id

theorem LJ : γ.L.J = γ.J.R := by
  simp only [J, L, R, map_map]; exact γ.map_conjugate [B] (by decide)

theorem SJ : γ.S.J = γ.J.S.S.S := by
  simp only [J, S, map_map]; rfl

end Multicurve

end Curvecount
