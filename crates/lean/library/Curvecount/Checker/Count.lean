import Curvecount.Checker.Explore
import Curvecount.Trees.Cover
import Curvecount.Words.Equality

/-!
# Counting an orbit of SL₂(ℤ)

The trees of a cover count the orbit several times over: once for each point in the fibre over `w`.
Those points are as long as `w`, so they are among the nodes that were collected. The same search
shows whether the mirror image of `w` is in the orbit.

There are three cases. A peripheral multicurve is alone in its orbit. One that L fixes is covered by
the cosets of L, and any other by the whole group.
-/

namespace Curvecount
variable {o : Bool}

/-- What is known of an orbit of SL₂(ℤ). -/
structure Count where
  /-- A multiple of the number of multicurves of each length. -/
  total : Formula
  /-- Which multiple it is. -/
  order : Int
  /-- Whether the orbit is its own mirror image. -/
  achiral : Bool

/-- The count is true of the orbit of `γ`. -/
structure Count.Describes (c : Count) (γ : Multicurve o) : Prop where
  pos : 0 < c.order
  total : ∀ n, ∃ k, Exactly k (fun δ => Orbit γ δ ∧ δ.length = n) ∧ c.order * k = c.total.value n
  achiral : c.achiral ↔ Orbit γ γ.J

namespace Cover
variable {w : Multiword} (C : Cover o w)

/-- The size of the fibre over `target`, from the nodes of its length in each tree. -/
def fibreSize (surveys : C.Seed → Survey) (target : Multiword) : Int :=
  (Turns.all.map fun t => (if same o (t.apply w) target then 1 else 0) +
    (C.seeds.map fun s =>
      ((surveys s).found.countP fun v => same o (t.apply v) target : Int)).sum).sum

theorem fibreSize_sound (hw : Reduced w) {surveys : C.Seed → Survey}
    (h : ∀ s, (surveys s).Describes (size w) (C.start s)) {target : Multiword}
    (ht : Reduced target) (long : size target = size w) :
    Exactly (C.fibreSize surveys target) (C.image · = multicurve o target) := by
  refine (C.count (test := fun v => size v = size w ∧ same o v target) fun t s => by
    simpa using (h s).found fun v => same o (t.apply v) target).congr
    (by simp [fibreSize]) fun p => ?_
  have hp := C.reduced_word hw p
  rw [same_iff hp ht, and_iff_right_iff_imp]
  exact fun e => by rw [← long, ← length_multicurve (o := o) hp, e, length_multicurve ht]

/-- The count of the orbit, from the surveys of the trees. -/
def countFrom (surveys : C.Seed → Survey) : Count where
  total := Formula.scale 4 ((1, .point (size w)) :: C.seeds.flatMap fun s => (surveys s).formula)
  order := C.fibreSize surveys w
  achiral := 0 < C.fibreSize surveys (mirror w)

theorem countFrom_sound (hw : Reduced w) {surveys : C.Seed → Survey}
    (h : ∀ s, (surveys s).Describes (size w) (C.start s)) :
    (C.countFrom surveys).Describes (multicurve o w) := by
  have self := C.fibreSize_sound hw h hw rfl
  have pos := self.pos (x := ((false, false), none)) rfl
  have other := multicurve_mirror (o := o) w ▸ C.fibreSize_sound hw h hw.mirror (size_mirror w)
  refine ⟨pos, fun n => ?_, decide_eq_true_iff.trans ⟨fun h => ?_, fun h => ?_⟩⟩
  · simpa [countFrom, Formula.value_flatMap, Summand.value, point, eq_comm (a := n)] using
      C.orbit_count hw self fun s => (h s).formula n
  · obtain ⟨p, e⟩ := other.exists_of_pos h
    exact e ▸ C.orbit_image p
  · exact (C.fibre self h).unique other ▸ pos

/-- The count of the orbit, if every tree of the cover ends in leaves. -/
noncomputable def explore : Option Count :=
  let survey s :=
    Curvecount.explore (size w) (4 * size w + 8) (C.child s).2 ((C.child s).1.apply w)
  if C.seeds.all fun s => (survey s).isSome then C.countFrom fun s => (survey s).getD ⟨[], []⟩
  else none

theorem explore_sound (hw : Reduced w) {c : Count} (h : C.explore = some c) :
    c.Describes (multicurve o w) := by
  simp only [explore, Option.ite_none_right_eq_some, Option.some.injEq, List.all_eq_true] at h
  refine h.2 ▸ C.countFrom_sound hw fun s => ?_
  obtain ⟨survey, e⟩ := Option.isSome_iff_exists.mp (h.1 s (C.complete s))
  rw [e]
  exact Curvecount.explore_sound (hw.turns _) e

end Cover

/-- The count of an orbit that has one multicurve. -/
def Count.single (o : Bool) (w : Multiword) : Count :=
  ⟨[(1, .point (size w))], 1, same o (mirror w) w⟩

theorem Count.single_sound {w : Multiword} (hw : Reduced w)
    (alone : ∀ δ, Orbit (multicurve o w) δ → δ = multicurve o w) :
    (single o w).Describes (multicurve o w) := by
  have orbit (δ) : Orbit (multicurve o w) δ ↔ δ = multicurve o w := ⟨alone δ, (· ▸ .self)⟩
  refine ⟨Int.one_pos, fun n => ⟨_, (Exactly.one (multicurve o w) (n = size w)).congr rfl
    fun δ => ?_, by simp [single, Summand.value, point]⟩, ?_⟩
  · rw [orbit]
    exact and_congr_right fun e => by rw [e, length_multicurve hw, eq_comm]
  · rw [orbit, ← multicurve_mirror]
    exact same_iff hw.mirror hw

/-- Whether a move fixes the multicurve of `w`. -/
noncomputable def Move.fixes (o : Bool) (m : Move) (w : Multiword) : Bool :=
  Quick.size (Quick.apply m w) == Quick.size w && same o (Quick.apply m w) w

theorem Move.fixes_sound {m : Move} {w : Multiword} (hw : Reduced w) (h : m.fixes o w) :
    multicurve o (m.apply w) = multicurve o w :=
  (same_iff (hw.descend [m]) hw).mp (Quick.apply_eq m w ▸ (Bool.and_eq_true_iff.mp h).2 :)

/-- The count of the orbit of `w`. If a twist fixes `w`, this succeeds only if L does. -/
noncomputable def countOrbit (o : Bool) (w : Multiword) (hw : Reduced w) : Option Count :=
  if fixed : Move.L.fixes o w then
    if Move.R.fixes o w then Count.single o w
    else (Cover.cosets (multicurve_apply_L w ▸ Move.fixes_sound hw fixed)).explore
  else (Cover.whole o w).explore

theorem countOrbit_sound {w : Multiword} {hw : Reduced w} {c : Count}
    (h : countOrbit o w hw = some c) : c.Describes (multicurve o w) := by
  revert h
  fun_cases countOrbit
  next hL hR =>
    rintro ⟨⟩
    exact Count.single_sound hw fun _ => Orbit.eq_of_fixed
      (multicurve_apply_L w ▸ Move.fixes_sound hw hL)
      (multicurve_apply_R w ▸ Move.fixes_sound hw hR)
  next => exact Cover.explore_sound _ hw
  next => exact Cover.explore_sound _ hw

end Curvecount
