import Curvecount.Formulas.Formula

/-!
# Comparing formulas

One function has many formulas, since terms can be merged. So the difference of two formulas is
rewritten in the points, the residue classes, and the terms `φ P Q` with `2 P ≤ Q`. If no term is
left, then it is periodic beyond its last point, and one period shows whether it is 0 there. The
classes that two formulas share cancel first, so that period is short.
-/

namespace Curvecount

theorem term_split {P Q : Nat} (hP : 0 < P) (hQ : 0 < Q) (s n : Nat) :
    φ P Q (n - s) = point (P + Q + s) n + (φ P (P + Q) (n - s) + φ Q (P + Q) (n - s)) := by
  rw [φ_split hP hQ, point_sub (Nat.add_pos_left hP Q)]

/-- A term in normal form, by Euclid's algorithm. Too little fuel leaves it true, but not normal. -/
def expandTerm (s : Nat) : (fuel P Q : Nat) → Formula
  | 0, P, Q => [(1, .term P Q s)]
  | fuel + 1, P, Q =>
    if P = 0 ∨ Q = 0 ∨ 2 * P ≤ Q then [(1, .term P Q s)]
    else if Q < P then expandTerm s fuel Q P
    else if P = Q then [(1, .point (P + P + s)), (2, .term P (P + P) s)]
    else (-1, .point (Q + s)) :: (-1, .term (Q - P) Q s) :: expandTerm s fuel (Q - P) P

theorem value_expandTerm (s fuel P Q n : Nat) :
    (expandTerm s fuel P Q).value n = φ P Q (n - s) := by
  fun_induction expandTerm with
  | case1 | case2 => simp [Summand.value]
  | case3 _ P Q _ _ ih => rw [ih, φ_comm] <;> omega
  | case4 _ P =>
    have pos : 0 < P := by omega
    simp [Summand.value, term_split pos pos, Int.two_mul]
  | case5 _ P Q _ _ _ ih =>
    have := term_split (P := Q - P) (Q := P) (by omega) (by omega) s n
    rw [show Q - P + P = Q by omega] at this
    simp only [Formula.value_cons, Summand.value, ih]
    omega

/-- A ray as a residue class, less the points before its start. -/
def expandRay (step : Nat) : (fuel start : Nat) → Formula
  | 0, start => [(1, .ray start step)]
  | fuel + 1, start =>
    if 0 < step ∧ step ≤ start then
      (-1, .point (start - step)) :: expandRay step fuel (start - step)
    else [(1, .ray start step)]

theorem value_expandRay (step fuel start n : Nat) :
    (expandRay step fuel start).value n = ray start step n := by
  fun_induction expandRay with
  | case1 | case3 => simp [Summand.value]
  | case2 _ start h ih =>
    rw [Formula.value_cons, ih, ray_split h.1, Nat.sub_add_cancel h.2, Summand.value]
    omega

namespace Summand

/-- A summand in normal form. -/
def expand : Summand → Formula
  | term P Q s => expandTerm s (P + Q) P Q
  | ray start step => expandRay step start start
  | point length => [(1, point length)]

theorem value_expand (s : Summand) (n : Nat) : s.expand.value n = s.value n := by
  cases s <;> simp [expand, value, value_expandTerm, value_expandRay]

/-- A period of the summand from the length `t` on, or 0 if it has no obvious one. -/
def period (t : Nat) : Summand → Nat
  | term .. => 0
  | ray start step => if start < step then step else 0
  | point length => if length < t then 1 else 0

theorem value_periodic {s : Summand} {t T n : Nat} (pos : 0 < T) (h : s.period t ∣ T)
    (hn : t ≤ n) : s.value (n + T) = s.value n := by
  have ne : s.period t ≠ 0 := Nat.ne_of_gt (Nat.pos_of_dvd_of_pos h pos)
  cases s with
  | term => exact absurd rfl ne
  | ray start step =>
    have lt : start < step := Decidable.byContradiction fun h => ne (if_neg h)
    obtain ⟨k, rfl⟩ : step ∣ T := by rwa [period, if_pos lt] at h
    rw [value, value, ← Nat.mod_eq_of_lt lt, ray_mod, ray_mod, residue, residue,
      Nat.add_mul_mod_self_left]
  | point length =>
    have lt : length < t := Decidable.byContradiction fun h => ne (if_neg h)
    exact (if_neg (by omega)).trans (if_neg (by omega)).symm

end Summand

namespace Formula

/-- `F - G` in normal form. -/
def difference (F G : Formula) : Formula :=
  collect ((F ++ G.scale (-1)).collect.flatMap fun (c, s) => s.expand.scale c)

theorem value_difference (F G : Formula) (n : Nat) :
    (F.difference G).value n = F.value n - G.value n := by
  have (H : Formula) : value (H.flatMap fun (c, s) => s.expand.scale c) n = H.value n := by
    simp only [value_flatMap, value_scale, Summand.value_expand]
    rfl
  rw [difference, value_collect, this]
  simp [Int.sub_eq_add_neg]

/-- A period of the formula from the length `t` on, or 0 if it has no obvious one. -/
def period (t : Nat) (F : Formula) : Nat := F.foldr (fun e => Nat.lcm (e.2.period t)) 1

theorem value_periodic {F : Formula} {t T n : Nat} (pos : 0 < T) (h : F.period t ∣ T) (hn : t ≤ n) :
    F.value (n + T) = F.value n := by
  induction F with
  | nil => rfl
  | cons e F ih =>
    have ⟨first, rest⟩ := Nat.lcm_dvd_iff.mp h
    rw [value_cons e.1 e.2, value_cons e.1 e.2, ih rest, Summand.value_periodic pos first hn]

/-- Whether two formulas agree at all lengths from `t` on. -/
def agreesFrom (t : Nat) (F G : Formula) : Bool :=
  let D := F.difference G
  0 < D.period t && (List.range' t (D.period t)).all (D.value · == 0)

theorem eq_of_agreesFrom {t : Nat} {F G : Formula} (h : F.agreesFrom t G) {n : Nat} (hn : t ≤ n) :
    F.value n = G.value n := by
  rw [← Int.sub_eq_zero, ← value_difference]
  simp only [agreesFrom, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true, List.mem_range'_1,
    beq_iff_eq] at h
  generalize F.difference G = D at h
  induction n using Nat.strongRecOn with | _ n ih
  by_cases early : n < t + D.period t
  · exact h.2 n ⟨hn, early⟩
  · have ⟨lt, le, e⟩ : n - D.period t < n ∧ t ≤ n - D.period t ∧ n - D.period t + D.period t = n :=
      by omega
    rw [← e, value_periodic h.1 (Nat.dvd_refl _) le, ih _ lt le]

/-- Whether `t` is the least positive length from which two formulas agree. -/
def hasThreshold (t : Nat) (F G : Formula) : Bool :=
  1 ≤ t && F.agreesFrom t G && (t == 1 || (F.difference G).value (t - 1) != 0)

theorem threshold_of_hasThreshold {t : Nat} {F G : Formula} (h : F.hasThreshold t G) :
    Threshold t fun n => F.value n = G.value n := by
  simp only [hasThreshold, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq, beq_iff_eq,
    bne_iff_ne, value_difference] at h
  refine ⟨h.1.1, fun _ => eq_of_agreesFrom h.1.2, fun t' pos agree => ?_⟩
  rcases h.2 with rfl | differ
  · exact pos
  · exact Nat.le_of_not_lt fun lt =>
      differ (Int.sub_eq_zero.mpr (agree _ (Nat.le_sub_one_of_lt lt)))

end Formula

end Curvecount
