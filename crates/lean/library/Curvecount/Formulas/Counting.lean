import Curvecount.Statement

/-!
# Finite counting

The elementary rules for the size of a finite set, in terms of `Exactly`: disjoint unions, images
under injections, and maps whose fibres all have one size.
-/

namespace Curvecount.Exactly
variable {α β : Type} {p q : α → Prop} {m k : Int}

theorem congr (h : Exactly m p) (hm : m = k) (hp : ∀ x, p x ↔ q x) : Exactly k q := by
  rwa [← hm, ← funext fun x => propext (hp x)]

theorem none (h : ∀ x, ¬p x) : Exactly 0 p := ⟨[], by simp [h]⟩

theorem one (x : α) (c : Prop) [Decidable c] : Exactly (if c then 1 else 0) fun y => y = x ∧ c := by
  split
  · exact ⟨[x], by simp [*]⟩
  · exact none (by simp [*])

theorem nonneg : Exactly m p → 0 ≤ m := by
  rintro ⟨l, -, -, rfl⟩; omega

theorem pos (h : Exactly m p) {x : α} (hx : p x) : 0 < m := by
  obtain ⟨l, -, hl, rfl⟩ := h
  have := List.length_pos_of_mem ((hl x).mpr hx)
  omega

theorem exists_of_pos (h : Exactly m p) (hm : 0 < m) : ∃ x, p x := by
  obtain ⟨_ | ⟨x, l⟩, -, hl, rfl⟩ := h
  · simp at hm
  · exact ⟨x, (hl x).mp (by simp)⟩

theorem unique : Exactly m p → Exactly k p → m = k := by
  rintro ⟨l, hl, h, rfl⟩ ⟨l', hl', h', rfl⟩
  rw [((List.perm_ext_iff_of_nodup hl hl').mpr fun x => (h x).trans (h' x).symm).length_eq]

theorem add (hp : Exactly m p) (hq : Exactly k q) (disjoint : ∀ x, p x → ¬q x) :
    Exactly (m + k) fun x => p x ∨ q x := by
  obtain ⟨l, hl, h, rfl⟩ := hp
  obtain ⟨l', hl', h', rfl⟩ := hq
  refine ⟨l ++ l', List.nodup_append.mpr ⟨hl, hl', ?_⟩, by simp [h, h'], by simp⟩
  rintro x hx _ hx' rfl
  exact disjoint x ((h x).mp hx) ((h' x).mp hx')

theorem image_on (h : Exactly m p) (f : α → β)
    (injective : ∀ x y, p x → p y → f x = f y → x = y) : Exactly m fun y => ∃ x, p x ∧ f x = y := by
  obtain ⟨l, hl, h, rfl⟩ := h
  refine ⟨l.map f, List.pairwise_map.mpr (hl.imp_of_mem ?_), by simp [h], by simp⟩
  exact fun hx hy ne e => ne (injective _ _ ((h _).mp hx) ((h _).mp hy) e)

theorem image (h : Exactly m p) (f : α → β) (injective : ∀ x y, f x = f y → x = y) :
    Exactly m fun y => ∃ x, p x ∧ f x = y := h.image_on f fun x y _ _ => injective x y

/-- A map with a two-sided inverse keeps the count. -/
theorem of_inverse {q : β → Prop} (h : Exactly m p) (f : α → β) (g : β → α)
    (left : ∀ x, g (f x) = x) (right : ∀ y, f (g y) = y) (hq : ∀ x, p x ↔ q (f x)) : Exactly m q :=
  (h.image f fun x y e => by rw [← left x, e, left]).congr rfl fun y =>
    ⟨fun ⟨x, hx, e⟩ => e ▸ (hq x).mp hx, fun hy => ⟨g y, by rwa [hq, right], right y⟩⟩

/-- Part of a finite set is finite. -/
theorem part (h : Exactly m p) (q : α → Prop) : ∃ k, Exactly k fun x => p x ∧ q x := by
  classical
  obtain ⟨l, hl, h, -⟩ := h
  exact ⟨_, l.filter (q ·), hl.filter _, by simp [h], rfl⟩

/-- The sum rule, over a list of indices. -/
theorem sum {p : α → β → Prop} {m : α → Int} (l : List α) (hl : l.Nodup)
    (h : ∀ i, Exactly (m i) (p i)) :
    Exactly (l.map m).sum fun x : α × β => x.1 ∈ l ∧ p x.1 x.2 := by
  induction l with
  | nil => exact none (by simp)
  | cons i l ih =>
    rw [List.nodup_cons] at hl
    refine (((h i).image (i, ·) (by simp)).add (ih hl.2) ?_).congr rfl fun ⟨j, x⟩ => ?_
    · rintro _ ⟨_, _, rfl⟩ ⟨mem, _⟩
      exact hl.1 mem
    · rw [List.mem_cons, or_and_right]
      refine or_congr_left ⟨?_, ?_⟩
      · rintro ⟨_, h, ⟨⟩⟩; exact ⟨rfl, h⟩
      · rintro ⟨rfl, h⟩; exact ⟨x, h, rfl⟩

/-- A map onto `q`, with `h` points in every fibre, has a domain `h` times as large. -/
theorem of_fibres (f : α → β) {h k : Int} (hh : 0 < h) {q : β → Prop}
    (fibre : ∀ y, q y → Exactly h (f · = y)) (total : Exactly k fun x => q (f x)) :
    ∃ m, Exactly m q ∧ h * m = k := by
  by_cases empty : ∀ y, ¬q y
  · exact ⟨0, none empty, by simpa using (none fun x => empty (f x)).unique total⟩
  obtain ⟨y, hy⟩ := Classical.not_forall_not.mp empty
  obtain ⟨k', rest⟩ := total.part (f · ≠ y)
  have split (z : β) : z = y ∨ (q z ∧ z ≠ y) ↔ q z := by by_cases e : z = y <;> simp [e, hy]
  have hk : h + k' = k :=
    (((fibre y hy).add rest fun _ e h => h.2 e).congr rfl fun x => split (f x)).unique total
  have := rest.nonneg
  obtain ⟨m, hm, e⟩ := of_fibres f hh (q := fun z => q z ∧ z ≠ y) (fun z hz => fibre z hz.1) rest
  exact ⟨1 + m, ((one y True).add hm fun _ e h => h.2 e.1).congr rfl (by simpa using split),
    by rw [Int.mul_add, Int.mul_one, e, hk]⟩
termination_by k.toNat
decreasing_by omega

end Curvecount.Exactly
