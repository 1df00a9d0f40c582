import Curvecount.Formulas.Counting

/-!
# Totients and rays

A coprime pair (x, y) is (1, 1), or comes from a smaller one by a step of Euclid's algorithm. That
gives the recurrence of `φ P Q`. A ray is its first point and a later ray. Euler's function is
`φ k k`, but for one point.
-/

namespace Curvecount
variable {P Q : Nat}

/-- The bounds in the definition of `φ` lose no solution. -/
theorem φ_counts (hP : 0 < P) (hQ : 0 < Q) (n : Nat) : Exactly (φ P Q n) fun p : Nat × Nat =>
    0 < p.1 ∧ 0 < p.2 ∧ P * p.1 + Q * p.2 = n ∧ Nat.gcd p.1 p.2 = 1 := by
  rw [φ, List.countP_eq_length_filter]
  refine ⟨_, List.Pairwise.filter _ ?_, ?_, rfl⟩
  · have : (List.range' 1 n).Nodup := List.nodup_range'
    refine List.pairwise_flatMap.mpr ⟨fun x _ => this.map _ (by simp), this.imp fun ne => ?_⟩
    simp only [List.forall_mem_map]
    exact fun _ _ _ _ e => ne (Prod.mk.inj e).1
  · rintro ⟨x, y⟩
    have := Nat.le_mul_of_pos_left x hP
    have := Nat.le_mul_of_pos_left y hQ
    simp [List.mem_range'_1]
    omega

theorem φ_comm (hP : 0 < P) (hQ : 0 < Q) (n : Nat) : φ P Q n = φ Q P n := by
  refine Exactly.unique ?_ (φ_counts hQ hP n)
  refine (φ_counts hP hQ n).of_inverse Prod.swap Prod.swap (fun _ => rfl) (fun _ => rfl) fun p => ?_
  rw [Nat.gcd_comm, Nat.add_comm]
  exact and_left_comm

theorem φ_eq_zero (hP : 0 < P) (hQ : 0 < Q) {n : Nat} (h : n < P + Q) : φ P Q n = 0 := by
  refine (φ_counts hP hQ n).unique (.none fun p ⟨hx, hy, e, _⟩ => Nat.not_le.mpr h ?_)
  exact e ▸ Nat.add_le_add (Nat.le_mul_of_pos_right P hx) (Nat.le_mul_of_pos_right Q hy)

/-- The solutions with x > y are those of (P, P + Q), after a step of Euclid's algorithm. -/
theorem φ_counts_greater (hP : 0 < P) (n : Nat) : Exactly (φ P (P + Q) n) fun p : Nat × Nat =>
    p.2 < p.1 ∧ 0 < p.2 ∧ P * p.1 + Q * p.2 = n ∧ Nat.gcd p.1 p.2 = 1 := by
  have step (x y : Nat) : P * (x + y) + Q * y = P * x + (P + Q) * y := by
    rw [Nat.mul_add, Nat.add_mul, Nat.add_assoc]
  refine ((φ_counts hP (Nat.add_pos_left hP Q) n).image (fun p => (p.1 + p.2, p.2)) ?_).congr rfl
    fun ⟨x, y⟩ => ⟨?_, fun h => ?_⟩
  · rintro ⟨x, y⟩ ⟨x', y'⟩ e
    obtain ⟨e, rfl : y = y'⟩ := Prod.mk.inj e
    rw [show x = x' from Nat.add_right_cancel e]
  · rintro ⟨p, h, ⟨⟩⟩
    simpa [step] using h
  · obtain ⟨d, rfl⟩ : ∃ d, x = d + y := Nat.exists_eq_add_of_le' (Nat.le_of_lt h.1)
    exact ⟨(d, y), by simpa [step] using h, rfl⟩

/-- The cases x = y, x > y and x < y. -/
theorem φ_split (hP : 0 < P) (hQ : 0 < Q) (n : Nat) :
    φ P Q n = point (P + Q) n + (φ P (P + Q) n + φ Q (P + Q) n) := by
  have less : Exactly (φ Q (P + Q) n) fun p : Nat × Nat =>
      p.1 < p.2 ∧ 0 < p.1 ∧ P * p.1 + Q * p.2 = n ∧ Nat.gcd p.1 p.2 = 1 := by
    refine (Nat.add_comm Q P ▸ φ_counts_greater hQ n).of_inverse Prod.swap Prod.swap
      (fun _ => rfl) (fun _ => rfl) fun p => ?_
    rw [Nat.gcd_comm, Nat.add_comm]
    rfl
  have unequal := (φ_counts_greater (Q := Q) hP n).add less fun _ h h' => Nat.lt_asymm h.1 h'.1
  refine (φ_counts hP hQ n).unique <|
    ((Exactly.one (1, 1) (n = P + Q)).add unequal (by simp +contextual)).congr rfl
      fun ⟨x, y⟩ => ⟨?_, fun ⟨hx, hy, h⟩ => ?_⟩
  · rintro (⟨⟨⟩, rfl⟩ | ⟨lt, pos, h⟩ | ⟨lt, pos, h⟩)
    · simp
    · exact ⟨Nat.lt_trans pos lt, pos, h⟩
    · exact ⟨pos, Nat.lt_trans pos lt, h⟩
  · rcases Nat.lt_trichotomy x y with lt | rfl | lt
    · exact .inr (.inr ⟨lt, hx, h⟩)
    · obtain rfl : x = 1 := (Nat.gcd_self x).symm.trans h.2
      exact .inl ⟨rfl, by simpa using h.1.symm⟩
    · exact .inr (.inl ⟨lt, hy, h⟩)

theorem point_sub {k : Nat} (hk : 0 < k) (s n : Nat) : point k (n - s) = point (k + s) n := by
  simp only [point, show n - s = k ↔ n = k + s by omega]

/-- Euler's function counts the x ≤ m that are coprime to m, and `φ k k` those with x < m. -/
theorem euler_eq {k : Nat} (hk : 0 < k) (n : Nat) : euler n k = φ k k n + point k n := by
  unfold euler
  split
  next h =>
    obtain ⟨m, rfl⟩ := h
    have sum (x y : Nat) : k * x + k * y = k * m ↔ x + y = m := by
      rw [← Nat.mul_add, Nat.mul_left_cancel_iff hk]
    have pairs := φ_counts hk hk (k * m)
    simp only [sum] at pairs
    have proper := pairs.image_on Prod.fst fun p q ⟨_, _, _, _⟩ ⟨_, _, _, _⟩ e =>
      Prod.ext e (by omega)
    refine Exactly.unique ?_ (proper.add (.one m (k * m = k)) (by omega))
    rw [Nat.mul_div_cancel_left _ hk, List.countP_eq_length_filter]
    refine ⟨_, List.Pairwise.filter _ List.nodup_range', fun x => ?_, rfl⟩
    simp only [List.mem_filter, List.mem_range'_1, decide_eq_true_eq]
    constructor
    · rintro ⟨⟨pos, le⟩, coprime⟩
      obtain ⟨y, rfl⟩ : ∃ y, m = x + y := Nat.exists_eq_add_of_le (by omega)
      rcases y.eq_zero_or_pos with rfl | hy
      · exact .inr ⟨rfl, by simp [show x = 1 by simpa using coprime]⟩
      · exact .inl ⟨(x, y), ⟨pos, hy, rfl, by simpa using coprime⟩, rfl⟩
    · rintro (⟨p, ⟨pos, _, rfl, coprime⟩, rfl⟩ | ⟨rfl, e⟩)
      · exact ⟨⟨pos, by omega⟩, by simpa using coprime⟩
      · obtain rfl : x = 1 := Nat.eq_of_mul_eq_mul_left hk (e.trans k.mul_one.symm)
        decide
  next h =>
    rw [(φ_counts hk hk n).unique (.none fun p e => h ⟨p.1 + p.2, by rw [Nat.mul_add, e.2.2.1]⟩),
      point, if_neg fun e : n = k => h (e ▸ Nat.dvd_refl n)]
    rfl

theorem ray_split (hP : 0 < P) (s n : Nat) : ray s P n = point s n + ray (s + P) P n := by
  unfold ray point
  rcases Nat.lt_trichotomy n s with lt | rfl | lt
  · rw [if_neg (by omega), if_neg (by omega), if_neg (by omega)]; rfl
  · simp [Nat.not_le.mpr (Nat.lt_add_of_pos_right hP)]
  · have : s ≤ n ∧ P ∣ n - s ↔ s + P ≤ n ∧ P ∣ n - (s + P) := by
      constructor
      · rintro ⟨_, h⟩
        have := Nat.le_of_dvd (Nat.sub_pos_of_lt lt) h
        exact ⟨by omega, Nat.sub_sub n s P ▸ Nat.dvd_sub h (Nat.dvd_refl P)⟩
      · rintro ⟨_, h⟩
        exact ⟨Nat.le_of_lt lt,
          (show n - (s + P) + P = n - s by omega) ▸ Nat.dvd_add h (Nat.dvd_refl P)⟩
    simp only [this, if_neg (Nat.ne_of_gt lt), Int.zero_add]

/-- From its start on, a ray is a residue class. -/
theorem ray_eq_residue {s n : Nat} (h : s ≤ n) : ray s P n = residue s P n := by
  obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le h
  have : P ∣ d ↔ (s + d) % P = s % P :=
    ⟨by rintro ⟨k, rfl⟩; simp, fun e => Nat.dvd_of_mod_eq_zero (by
      simpa using Nat.sub_mod_eq_zero_of_mod_eq e)⟩
  simp [ray, residue, this]

/-- A ray that starts before its step is a whole residue class. -/
theorem ray_mod (r m n : Nat) : ray (r % m) m n = residue r m n := by
  by_cases h : r % m ≤ n
  · rw [ray_eq_residue h, residue, Nat.mod_mod, residue]
  · rw [ray, residue, if_neg (h ·.1), if_neg fun e : n % m = r % m => h (e ▸ n.mod_le m)]

end Curvecount
