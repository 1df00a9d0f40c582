import Curvecount.Statement

/-!
# Words in the free group

Inverses, free reduction and conjugation. Words that are equal in the free group can stand for each
other inside any word, and conjugate words spell one curve.

Here and in all that follows, `o` is the switch `oriented`.
-/

namespace Curvecount
variable {o : Bool}

instance {p : Letter → Prop} [DecidablePred p] : Decidable (∀ x, p x) :=
  decidable_of_iff (p a ∧ p b ∧ p A ∧ p B)
    ⟨fun ⟨_, _, _, _⟩ x => by cases x <;> assumption, fun h => ⟨h _, h _, h _, h _⟩⟩

/-- The place of a letter in the alphabet. -/
def Letter.index : Letter → Nat | a => 0 | b => 1 | A => 2 | B => 3

@[simp] theorem inv_inv : ∀ x : Letter, x.inv.inv = x := by decide

@[simp] theorem inverse_nil : inverse [] = [] := rfl

@[simp] theorem inverse_cons (x : Letter) (w : Word) :
    inverse (x :: w) = inverse w ++ [x.inv] := by
  simp [inverse]

@[simp] theorem inverse_append (u v : Word) : inverse (u ++ v) = inverse v ++ inverse u := by
  simp [inverse]

@[simp] theorem inverse_inverse (w : Word) : inverse (inverse w) = w := by
  induction w <;> simp [*]

@[simp] theorem length_inverse (w : Word) : (inverse w).length = w.length := by simp [inverse]

theorem curve_cancel (x : Letter) (w : Word) : curve o (x :: x.inv :: w) = curve o w :=
  Quot.sound (.cancel x w)

theorem curve_rotate (u v : Word) : curve o (u ++ v) = curve o (v ++ u) := Quot.sound (.rotate u v)

theorem curve_inverse (h : o = false) (w : Word) : curve o (inverse w) = curve o w :=
  (Quot.sound (.invert w h)).symm

/-- Either word can stand for the other inside any word, without changing its curve. -/
def Interchangeable (u v : Word) : Prop := ∀ o s t, curve o (s ++ u ++ t) = curve o (s ++ v ++ t)

namespace Interchangeable
variable {u v w u' v' : Word}

theorem refl (u : Word) : Interchangeable u u := fun _ _ _ => rfl

theorem symm (h : Interchangeable u v) : Interchangeable v u := fun o s t => (h o s t).symm

theorem trans (h : Interchangeable u v) (h' : Interchangeable v w) : Interchangeable u w :=
  fun o s t => (h o s t).trans (h' o s t)

theorem append (h : Interchangeable u v) (h' : Interchangeable u' v') :
    Interchangeable (u ++ u') (v ++ v') := fun o s t => by
  have first := h o s (u' ++ t)
  have second := h' o (s ++ v) t
  simp only [List.append_assoc] at first second ⊢
  exact first.trans second

theorem curve_eq (h : Interchangeable u v) : curve o u = curve o v := by simpa using h o [] []

end Interchangeable

theorem cancel_letter (x : Letter) : Interchangeable [x, x.inv] [] := fun _ s t => by
  rw [List.append_assoc, curve_rotate]
  simpa using (curve_cancel x (t ++ s)).trans (curve_rotate t s)

theorem cancel_word (w : Word) : Interchangeable (w ++ inverse w) [] := by
  induction w with
  | nil => exact .refl _
  | cons x w ih =>
    have := (Interchangeable.refl [x]).append (ih.append (.refl [x.inv]))
    simpa using this.trans (cancel_letter x)

/-- Conjugate words spell one curve. -/
theorem curve_conjugate {c u v : Word} (h : Interchangeable (c ++ u) (v ++ c)) :
    curve o u = curve o v := by
  have hu := cancel_word (inverse c) o [] u
  have hv := cancel_word c o v []
  have huv := h o [] (inverse c)
  rw [List.nil_append, curve_rotate] at huv
  simp only [inverse_inverse, List.nil_append, List.append_nil, List.append_assoc] at hu hv huv
  rw [← hu, huv, hv]

/-- Free reduction. -/
def reduce : Word → Word
  | [] => []
  | x :: w => match reduce w with
    | y :: v => if y = x.inv then v else x :: y :: v
    | [] => [x]

theorem reduce_interchangeable (w : Word) : Interchangeable (reduce w) w := by
  induction w with
  | nil => exact .refl _
  | cons x w ih =>
    refine .trans ?_ ((Interchangeable.refl [x]).append ih)
    rw [reduce]
    split
    next y v h =>
      rw [h]
      split
      next hy => exact hy ▸ ((cancel_letter x).append (.refl v)).symm
      next => exact .refl _
    next h => rw [h]; exact .refl _

theorem interchangeable_of_reduce {u v : Word} (h : reduce u = reduce v) : Interchangeable u v :=
  (reduce_interchangeable u).symm.trans (h ▸ reduce_interchangeable v)

/-- Cyclic reduction. Exchanging the halves of a reduced word lets its two ends cancel. -/
def tighten (w : Word) : Word :=
  let v := reduce w
  reduce (v.drop (v.length / 2) ++ v.take (v.length / 2))

theorem curve_tighten (w : Word) : curve o (tighten w) = curve o w := by
  rw [tighten, (reduce_interchangeable _).curve_eq, curve_rotate, List.take_append_drop,
    (reduce_interchangeable _).curve_eq]

end Curvecount
