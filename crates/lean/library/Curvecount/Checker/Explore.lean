import Curvecount.Checker.Quick
import Curvecount.Trees.Leaf

/-!
# Exploring a tree down to its leaves

A tree is its root and two trees, and below a leaf the count is known. So a walk down to the leaves
gives a formula for the number of nodes of each length. The same walk collects the nodes of one
given length, among which the stabiliser is found later. A leaf is recognised from the pattern
counts of its parent, so its own words are never written.
-/

namespace Curvecount

/-- The numbers P, Q, K and D of the leaf `twist w`, if `w` has no defect and P, Q > 0. -/
noncomputable def twistLeaf (w : Multiword) : Option (Nat × Nat × Nat × Nat) :=
  let pinches := Quick.ofBit lastSign endsPinch w
  let D := Quick.ofBit opensDefect endsShort (Quick.mirror w)
  let P := Quick.digrams isBLetter w - 2 * pinches
  let Q := Quick.digrams isBLetter (Quick.mirror w) + P - 2 * (pinches - D)
  if Quick.digrams isCorner w = pinches ∧ D ≤ pinches ∧ 0 < P ∧ 0 < Q then
    some (P, Q, pinches - D, D)
  else none

theorem twistLeaf_sound {w : Multiword} {P Q K D : Nat} (hw : Reduced w)
    (h : twistLeaf w = some (P, Q, K, D)) : Leaf (twist w) P Q K D ∧ 0 < P ∧ 0 < Q := by
  simp only [twistLeaf, Quick.mirror_eq, Option.ite_none_right_eq_some, Option.some.injEq,
    Prod.mk.injEq] at h
  obtain ⟨⟨none, le, posP, posQ⟩, hP, hQ, hK, hD⟩ := h
  rw [hQ] at posQ
  rw [hP] at posP
  rw [hP, hK] at hQ
  rw [hD] at hK le
  have sum := Nat.eq_add_of_sub_eq le hK
  rw [sum] at hP
  have undo {x y z : Nat} (pos : 0 < z) (h : x - y = z) : (x : Int) = z + y := by omega
  exact ⟨.of_no_defects hw
    ((Quick.digrams_eq ..).trans (none ▸ (Quick.ofBit_eq ..).symm))
    ((Quick.ofBit_eq ..).trans (congrArg Nat.cast sum))
    ((Quick.ofBit_eq ..).trans (congrArg Nat.cast hD))
    ((Quick.digrams_eq ..).trans (undo posP hP))
    ((congrArg (· + (P : Int)) (Quick.digrams_eq ..)).trans (undo posQ hQ)), posP, posQ⟩

/-- What is known of a tree. -/
structure Survey where
  /-- The number of nodes of each length. -/
  formula : Formula
  /-- The nodes of one given length. -/
  found : List Multiword

/-- The survey is true of the tree below `w`, with `n` as the given length. -/
structure Survey.Describes (s : Survey) (n : Nat) (w : Multiword) : Prop where
  formula : ∀ k, Below w (size · = k) (s.formula.value k)
  found : ∀ test : Multiword → Bool, Below w (fun v => size v = n ∧ test v) (s.found.countP test)

/-- The survey of the tree below the child `m` of `w`, unless the fuel runs out. -/
noncomputable def explore (n : Nat) : (fuel : Nat) → (m : Move) → (w : Multiword) → Option Survey
  | 0, _, _ => none
  | fuel + 1, m, w =>
    match (twistLeaf (Quick.view m w)).filter fun (P, Q, K, _) => n < P + Q + 4 * K with
    | some (P, Q, K, D) => some ⟨leafFormula P Q K D, []⟩
    | none =>
      let v := Quick.apply m w
      (explore n fuel .L v).bind fun left => (explore n fuel .R v).map fun right =>
        ⟨(1, .point (Quick.size v)) :: (left.formula ++ right.formula),
          (if Quick.size v = n then [v] else []) ++ (left.found ++ right.found)⟩

theorem Survey.Describes.mirror {F : Formula} {n : Nat} {w : Multiword}
    (h : Describes ⟨F, []⟩ n w) : Describes ⟨F, []⟩ n (mirror w) :=
  ⟨fun k => .mirror (by simpa using h.formula k),
    fun test => .mirror (by simpa using h.found fun v => test (Curvecount.mirror v))⟩

theorem Leaf.describes {w : Multiword} {P Q K D n : Nat} (h : Leaf w P Q K D) (hP : 0 < P)
    (hQ : 0 < Q) (long : n < P + Q + 4 * K) : Survey.Describes ⟨leafFormula P Q K D, []⟩ n w :=
  ⟨h.below hP hQ, fun _ => Exactly.none fun path e => Nat.not_le.mpr long (e.1 ▸ h.le_size path)⟩

theorem explore_sound {n fuel : Nat} {m : Move} {w : Multiword} {s : Survey} (hw : Reduced w)
    (h : explore n fuel m w = some s) : s.Describes n (m.apply w) := by
  induction fuel generalizing m w s with
  | zero => cases h
  | succ fuel ih =>
    rw [explore] at h
    split at h
    next P Q K D e =>
      cases h
      have ⟨e, long⟩ := Option.filter_eq_some_iff.mp e
      cases m
      · have ⟨leaf, hP, hQ⟩ := twistLeaf_sound hw e
        exact leaf.describes hP hQ (of_decide_eq_true long)
      · rw [Quick.view, Quick.mirror_eq] at e
        have ⟨leaf, hP, hQ⟩ := twistLeaf_sound hw.mirror e
        exact (leaf.describes hP hQ (of_decide_eq_true long)).mirror
    next =>
      simp only [Quick.apply_eq, Quick.size_eq, Option.bind_eq_some_iff,
        Option.map_eq_some_iff] at h
      obtain ⟨l, hl, r, hr, rfl⟩ := h
      have left := ih (w := m.apply w) (hw.descend [m]) hl
      have right := ih (w := m.apply w) (hw.descend [m]) hr
      refine ⟨fun k => ((left.formula k).split (right.formula k)).congr ?_ fun _ => Iff.rfl,
        fun test => ((left.found test).split (right.found test)).congr ?_ fun _ => Iff.rfl⟩
      · simp [Summand.value, point, eq_comm]
      · by_cases size (m.apply w) = n <;> by_cases test (m.apply w) <;> simp [*, Int.add_comm]

end Curvecount
