import Curvecount.Checker.Position
import Curvecount.Formulas.Reading

/-!
# The checker

`check` needs no certificate. It moves the given words to a good position, counts their orbit under
SL₂(ℤ), doubles the count if the mirror image is allowed and is another orbit, and compares the
result with the given formula. `certify` turns a run of it into the proof of a claim.
-/

namespace Curvecount
variable {o m : Bool} {w : Multiword}

/-- The number of orbits of SL₂(ℤ) that make up the orbit, if `m` says whether mirrors count. -/
def Count.copies (c : Count) (m : Bool) : Int := if m && !c.achiral then 2 else 1

theorem Count.Describes.exactly {c : Count} {γ : Multicurve o} (h : c.Describes γ) {n : Nat}
    {k : Int} (one : Exactly k fun δ => Orbit γ δ ∧ δ.length = n) :
    Exactly (c.copies m * k) fun δ => (Orbit γ δ ∨ (m ∧ Orbit γ.J δ)) ∧ δ.length = n := by
  cases m
  · simpa [Count.copies] using one
  by_cases achiral : Orbit γ γ.J
  · refine one.congr (by simp [Count.copies, h.achiral.mpr achiral]) fun δ => ?_
    rw [or_iff_left_of_imp fun h => achiral.trans h.2]
  · have other : Exactly k fun δ => Orbit γ.J δ ∧ δ.length = n :=
      one.of_inverse _ _ Multicurve.JJ Multicurve.JJ fun δ =>
        and_congr ⟨Orbit.J, fun h => by simpa using h.J⟩ (by rw [δ.length_J])
    exact (one.add other fun δ h h' => achiral (h.1.trans h'.1.symm)).congr
      (by simp [Count.copies, mt h.achiral.mp achiral, Int.two_mul]) (by simp [or_and_right])

/-- Whether `F` counts the orbit of `w`, in the convention `o` (oriented) and `m` (mirror). -/
noncomputable def check (o m : Bool) (w : Multiword) (F : Formula) : Bool :=
  (Position.start o w).any fun p => (countOrbit o p.best.words p.best.reduced).any fun c =>
    (c.total.scale (c.copies m)).agreesFrom 0 (F.scale c.order)

/-- The checker is sound. -/
theorem counts_of_check {F : Formula} (h : check o m w F) : Counts F.value o m w := by
  simp only [check, Option.any_eq_true] at h
  obtain ⟨p, -, c, counted, agrees⟩ := h
  have hc := countOrbit_sound counted
  intro n
  obtain ⟨k, one, total⟩ := hc.total n
  refine (hc.exactly (m := m) one).congr ?_ fun δ => by rw [inOrbit_iff p.best.orbit, hasLength_iff]
  have := Formula.eq_of_agreesFrom agrees n.zero_le
  rw [Formula.value_scale, Formula.value_scale, ← total, Int.mul_left_comm] at this
  exact Int.eq_of_mul_eq_mul_left (Int.ne_of_gt hc.pos) this

variable {f g e : Nat → Int} {F G E : Formula} {t t' : Nat}

/-- The proof of a claim: `f` is the count, and `g` equals it from the threshold `t`. -/
theorem certify [hf : ∀ L, Reads L (f L) F] [hg : ∀ L, Reads L (g L) G]
    (h : check o m w F && F.hasThreshold t G) :
    ∃ N, Counts N o m w ∧ (∀ L, N L = f L) ∧ Threshold t fun L => N L = g L := by
  have ⟨counts, threshold⟩ := Bool.and_eq_true_iff.mp h
  rw [funext fun L => (hg L).eq]
  exact ⟨_, counts_of_check counts, fun L => (hf L).eq.symm,
    Formula.threshold_of_hasThreshold threshold⟩

/-- The proof of a claim that also has a form `e` in Euler's function, from the threshold `t'`. -/
theorem certify_euler [hf : ∀ L, Reads L (f L) F] [∀ L, Reads L (g L) G]
    [he : ∀ L, Reads L (e L) E] (h : check o m w F && F.hasThreshold t G && F.hasThreshold t' E) :
    ∃ N, Counts N o m w ∧ (∀ L, N L = f L) ∧ (Threshold t fun L => N L = g L) ∧
      Threshold t' fun L => N L = e L := by
  have ⟨first, second⟩ := Bool.and_eq_true_iff.mp h
  obtain ⟨N, counts, exact, threshold⟩ := certify (f := f) (g := g) first
  refine ⟨N, counts, exact, threshold, ?_⟩
  simpa only [exact, (hf _).eq, (he _).eq] using Formula.threshold_of_hasThreshold second

end Curvecount
