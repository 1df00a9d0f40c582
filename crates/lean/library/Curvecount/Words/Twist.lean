import Curvecount.Words.Action

/-!
# The generators on cyclically reduced words

Under L only the digrams `Ab` and `Ba` cancel, and they lose one pair of letters each. So the
reduced image of a word is written in one pass, remembering nothing but the previous letter. S and
J only rename the letters, and R is JLJ.
-/

namespace Curvecount
variable {o : Bool}

/-- The last letter of `x :: w`. -/
def lastFrom (x : Letter) : Word → Letter
  | [] => x
  | y :: w => lastFrom y w

/-- The letter before the first one, in a cyclic word. -/
def last (w : Word) : Letter := lastFrom a w

@[simp] theorem lastFrom_append (x : Letter) (u v : Word) :
    lastFrom x (u ++ v) = lastFrom (lastFrom x u) v := by
  induction u generalizing x <;> simp [lastFrom, *]

@[simp] theorem lastFrom_last (w : Word) : lastFrom (last w) w = last w := by cases w <;> rfl

theorem lastFrom_map (f : Letter → Letter) (x : Letter) (w : Word) :
    lastFrom (f x) (w.map f) = f (lastFrom x w) := by
  induction w generalizing x with
  | nil => rfl
  | cons y w ih => exact ih y

/-- No letter of `x :: w` is followed by its inverse. -/
def reducedFrom (x : Letter) : Word → Bool
  | [] => true
  | y :: w => y != x.inv && reducedFrom y w

theorem reducedFrom_append (x : Letter) (u v : Word) :
    reducedFrom x (u ++ v) = (reducedFrom x u && reducedFrom (lastFrom x u) v) := by
  induction u generalizing x <;> simp [reducedFrom, lastFrom, Bool.and_assoc, *]

/-- Whether a word is cyclically reduced, found in one pass. -/
def isReduced (w : Word) : Bool := reducedFrom (last w) w

theorem isReduced_rotate (u v : Word) : isReduced (u ++ v) = isReduced (v ++ u) := by
  cases u with
  | nil => simp
  | cons x u =>
    cases v with
    | nil => simp
    | cons y v =>
      simp only [isReduced, last, reducedFrom_append, lastFrom_append]
      exact Bool.and_comm _ _

theorem isReduced_iff {w : Word} : isReduced w ↔ CyclicallyReduced w := by
  refine ⟨?_, fun h => ?_⟩
  · rintro h u v x rest rfl e
    rw [isReduced_rotate, e] at h
    simp [isReduced, reducedFrom] at h
  have inner (v u : Word) (x : Letter) (e : w = u ++ x :: v) : reducedFrom x v := by
    induction v generalizing u x with
    | nil => rfl
    | cons y v ih =>
      rw [reducedFrom, ih (u ++ [x]) y (by simpa using e)]
      simpa using h u (x :: y :: v) x (v ++ u) e
  cases w with
  | nil => rfl
  | cons x v =>
    simp only [isReduced, reducedFrom, inner v [] x rfl, Bool.and_true, bne_iff_ne]
    rcases v.eq_nil_or_concat with rfl | ⟨u, y, rfl⟩
    · cases x <;> decide
    · simpa [last, lastFrom] using h (x :: u) [y] y u (by simp)

/-! ## The twist -/

/-- What L writes for the letter `y` after the letter `x`. The images `A` and `BA` of the capitals
end in `A`, which is held back until it is known not to cancel. -/
def written : Letter → Letter → Word
  | a, y | b, y => match y with | a => [a] | b => [a, b] | A => [] | B => [B]
  | A, y | B, y => match y with | a => [] | b => [b] | A => [A] | B => [A, B]

/-- What L writes for a word after the letter `x`. -/
def twistFrom (x : Letter) : Word → Word
  | [] => []
  | y :: w => written x y ++ twistFrom y w

/-- The cyclically reduced image of a cyclically reduced word under L. -/
def twistWord (w : Word) : Word := twistFrom (last w) w

theorem curve_twistWord (w : Word) : curve o (twistWord w) = curve o (subst [a] [a, b] w) := by
  let held : Letter → Word := fun | a | b => [] | A | B => [A]
  have letter : ∀ x y, reduce (held x ++ subst [a] [a, b] [y]) = reduce (written x y ++ held y) :=
    by decide +kernel
  have word (x : Letter) :
      Interchangeable (held x ++ subst [a] [a, b] w) (twistFrom x w ++ held (lastFrom x w)) := by
    induction w generalizing x with
    | nil => simpa [twistFrom, lastFrom] using .refl _
    | cons y w ih =>
      rw [subst_cons, ← List.append_assoc]
      refine ((interchangeable_of_reduce (letter x y)).append (.refl _)).trans ?_
      simpa [twistFrom, lastFrom] using (Interchangeable.refl _).append (ih y)
  exact (curve_conjugate (lastFrom_last w ▸ word (last w))).symm

/-- The image of a multiword under L. -/
def twist (w : Multiword) : Multiword := w.map twistWord

theorem multicurve_twist (w : Multiword) : multicurve o (twist w) = (multicurve o w).L :=
  (multicurve_map_congr fun u _ => curve_twistWord u).trans (map_multicurve _ _ w).symm

/-! ## The mirror and the quarter turn -/

/-- The image of a letter under J. -/
def Letter.mirror : Letter → Letter
  | a => b | b => a | A => B | B => A

/-- The image of a letter under S. -/
def Letter.turn : Letter → Letter
  | a => b | b => A | A => B | B => a

/-- The image of a multiword under J, which exchanges `a` and `b`, and so L and R. -/
def mirror (w : Multiword) : Multiword := w.map (List.map Letter.mirror)

/-- The image of a multiword under S. -/
def turn (w : Multiword) : Multiword := w.map (List.map Letter.turn)

@[simp] theorem mirror_mirror (w : Multiword) : mirror (mirror w) = w := by
  have : ∀ x : Letter, x.mirror.mirror = x := by decide
  simp [mirror, Function.comp_def, this]

@[simp] theorem size_mirror (w : Multiword) : size (mirror w) = size w := by
  simp [size, mirror, Function.comp_def]

@[simp] theorem size_turn (w : Multiword) : size (turn w) = size w := by
  simp [size, turn, Function.comp_def]

theorem multicurve_mirror (w : Multiword) : multicurve o (mirror w) = (multicurve o w).J := by
  rw [Multicurve.J, map_multicurve, funext (subst_eq_map Letter.mirror (by decide)), mirror]

theorem multicurve_turn (w : Multiword) : multicurve o (turn w) = (multicurve o w).S := by
  rw [Multicurve.S, map_multicurve, funext (subst_eq_map Letter.turn (by decide)), turn]

theorem CyclicallyReduced.rename {w : Word} (h : CyclicallyReduced w) (f : Letter → Letter)
    (hf : ∀ x y, (f y != (f x).inv) = (y != x.inv)) : CyclicallyReduced (w.map f) := by
  have (x : Letter) (v : Word) : reducedFrom (f x) (v.map f) = reducedFrom x v := by
    induction v generalizing x <;> simp [reducedFrom, *]
  rw [← isReduced_iff] at h ⊢
  cases w with
  | nil => rfl
  | cons x v => exact (congrArg (reducedFrom · _) (lastFrom_map f x v)).trans ((this _ _).trans h)

theorem Reduced.mirror {w : Multiword} (h : Reduced w) : Reduced (mirror w) :=
  h.map (·.rename _ (by decide))

theorem Reduced.turn {w : Multiword} (h : Reduced w) : Reduced (turn w) :=
  h.map (·.rename _ (by decide))

theorem Multicurve.length_J (γ : Multicurve o) : γ.J.length = γ.length := by
  obtain ⟨w, hw, rfl⟩ := γ.exists_reduced
  rw [← multicurve_mirror, length_multicurve hw.mirror, length_multicurve hw, size_mirror]

end Curvecount
