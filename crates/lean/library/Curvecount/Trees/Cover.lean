import Curvecount.Trees.Paths

/-!
# Covering an orbit evenly

A *cover* of the orbit of `w` is a set on which L and S act bijectively, with an equivariant map to
the orbit. All its fibres then have one size, which is the orbit–stabiliser theorem. The covers here
are made of `w` and a few binary trees, each taken with the four powers of S. One is SL₂(ℤ) in
normal form. The other is SL₂(ℤ)/⟨L⟩, for a multicurve that L fixes. No matrix is needed.
-/

namespace Curvecount
variable {o : Bool}

/-- A power of S: whether it has a half turn, and whether it has a quarter turn. -/
abbrev Turns := Bool × Bool

/-- The four powers of S. -/
def Turns.all : List Turns := [(false, false), (false, true), (true, false), (true, true)]

/-- The image of a multiword under a power of S. -/
def Turns.apply : Turns → Multiword → Multiword
  | (false, false), w => w
  | (false, true), w => turn w
  | (true, false), w => turn (turn w)
  | (true, true), w => turn (turn (turn w))

@[simp] theorem Turns.size_apply (t : Turns) (w : Multiword) : size (t.apply w) = size w := by
  rcases t with ⟨_ | _, _ | _⟩ <;> simp [apply]

/-- What the quarter turn keeps is kept by its powers. -/
theorem Turns.induction {motive : Multiword → Prop} {w : Multiword} (h : motive w)
    (turn : ∀ {v}, motive v → motive (turn v)) : ∀ t : Turns, motive (t.apply w)
  | (false, false) => h
  | (false, true) => turn h
  | (true, false) => turn (turn h)
  | (true, true) => turn (turn (turn h))

theorem Reduced.turns {w : Multiword} (h : Reduced w) (t : Turns) : Reduced (t.apply w) :=
  Turns.induction (motive := Reduced) h .turn t

theorem Orbit.turns {γ : Multicurve o} {w : Multiword} (h : Orbit γ (multicurve o w)) (t : Turns) :
    Orbit γ (multicurve o (t.apply w)) :=
  Turns.induction (motive := fun v => Orbit γ (multicurve o v)) h
    (fun h => multicurve_turn _ ▸ h.S) t

/-- The root, or a node in the tree below a seed. -/
abbrev Node (Seed : Type) := Option (Seed × Path)

/-- A point of a cover: a node, turned by a power of S. -/
abbrev Point (Seed : Type) := Turns × Node Seed

/-- How the trees of a cover are joined to each other. -/
structure Gluing (Seed : Type) where
  /-- Where L takes the root. -/
  rootL : Node Seed
  /-- Where S, and then L, take the root. -/
  rootLS : Node Seed
  /-- Where S, and then L, take a seed. -/
  seedLS : Seed → Point Seed

namespace Point
variable {Seed : Type}

/-- The action of S on a cover. -/
def S : Point Seed → Point Seed
  | ((half, quarter), node) => ((half ^^ quarter, !quarter), node)

/-- The action of L on a cover. Inside a tree it follows from LSL = R, LSR = S and that S² is
central. -/
def L (g : Gluing Seed) : Point Seed → Point Seed
  | ((half, false), none) => ((half, false), g.rootL)
  | ((half, false), some (s, path)) => ((half, false), some (s, .L :: path))
  | ((half, true), none) => ((half, false), g.rootLS)
  | ((half, true), some (s, [])) => ((half ^^ (g.seedLS s).1.1, (g.seedLS s).1.2), (g.seedLS s).2)
  | ((half, true), some (s, .L :: path)) => ((half, false), some (s, .R :: path))
  | ((half, true), some (s, .R :: path)) => ((half, true), some (s, path))

@[simp] theorem SSSS : ∀ p : Point Seed, p.S.S.S.S = p := by
  rintro ⟨⟨_ | _, _ | _⟩, _⟩ <;> rfl

/-- The multiword at a point. A seed is the child `(child s).2` of the root turned by `(child s).1`.
-/
def word (w : Multiword) (child : Seed → Turns × Move) : Point Seed → Multiword
  | (t, none) => t.apply w
  | (t, some (s, path)) => t.apply (descend ((child s).2.apply ((child s).1.apply w)) path)

end Point

/-- A cover of the orbit of `w`. -/
structure Cover (o : Bool) (w : Multiword) where
  /-- The names of the trees. -/
  Seed : Type
  /-- A list of the trees. -/
  seeds : List Seed
  nodup : seeds.Nodup
  complete : ∀ s, s ∈ seeds
  /-- The turn and the move that lead from `w` to the top of a tree. -/
  child : Seed → Turns × Move
  /-- How the trees are joined. -/
  gluing : Gluing Seed
  multicurve_L : ∀ p : Point Seed,
    multicurve o ((p.L gluing).word w child) = (multicurve o (p.word w child)).L
  braid : ∀ p : Point Seed, ((p.L gluing).S.L gluing).S.L gluing = p.S

namespace Cover
variable {w : Multiword} (C : Cover o w)

/-- The multiword at a point. -/
abbrev word (p : Point C.Seed) : Multiword := p.word w C.child

/-- The multicurve at a point. -/
abbrev image (p : Point C.Seed) : Multicurve o := multicurve o (C.word p)

/-- The multiword at the top of a tree. -/
abbrev start (s : C.Seed) : Multiword := (C.child s).2.apply ((C.child s).1.apply w)

theorem reduced_word (hw : Reduced w) : ∀ p, Reduced (C.word p)
  | (t, none) => hw.turns t
  | (t, some (_, path)) => (((hw.turns _).descend [_]).descend path).turns t

theorem orbit_image : ∀ p, Orbit (multicurve o w) (C.image p)
  | (t, none) => Orbit.self.turns t
  | (t, some (_, path)) => (((Orbit.self.turns _).descend [_]).descend path).turns t

theorem image_S : ∀ p, C.image p.S = (C.image p).S := by
  rintro ⟨⟨_ | _, _ | _⟩, _ | _⟩ <;>
    simp [image, word, Point.word, Point.S, Turns.apply, multicurve_turn]

/-- Every fibre is as large as the one over `w`. -/
theorem fibre {h : Int} (self : Exactly h (C.image · = multicurve o w)) {γ : Multicurve o}
    (hγ : Orbit (multicurve o w) γ) : Exactly h (C.image · = γ) := by
  induction hγ with
  | self => exact self
  | L _ ih =>
    refine ih.of_inverse (·.L C.gluing) (fun p => ((p.S.L C.gluing).S.L C.gluing).S.S.S)
      (by simp [C.braid]) (fun p => ?_) fun p => ?_
    · obtain ⟨q, rfl⟩ : ∃ q : Point C.Seed, ((q.L C.gluing).S.L C.gluing).S.L C.gluing = p :=
        ⟨p.S.S.S, by simp [C.braid]⟩
      rw [C.braid (_ : Point _).S, Point.SSSS]
    · rw [show C.image (p.L C.gluing) = (C.image p).L from C.multicurve_L p]
      exact ⟨congrArg _, fun e => by simpa using congrArg (·.S.L.S.L.S.S.S) e⟩
  | S _ ih =>
    refine ih.of_inverse (·.S) (·.S.S.S) Point.SSSS Point.SSSS fun p => ?_
    rw [image_S]
    exact ⟨congrArg _, fun e => by simpa using congrArg (·.S.S.S) e⟩

/-- The points that pass a test, counted tree by tree. -/
theorem count {test : Multiword → Prop} [DecidablePred test] {k : Turns → C.Seed → Int}
    (below : ∀ t s, Below (C.start s) (fun v => test (t.apply v)) (k t s)) :
    Exactly
      (Turns.all.map fun t => (if test (t.apply w) then 1 else 0) + (C.seeds.map (k t)).sum).sum
      fun p => test (C.word p) := by
  refine (Exactly.sum (p := fun t node => test (C.word (t, node))) Turns.all (by decide)
    fun t => ?_).congr rfl (by simp [Turns.all])
  have trees := (Exactly.sum C.seeds C.nodup (below t)).image some (by simp)
  refine ((Exactly.one none _).add trees (by simp +contextual)).congr rfl ?_
  rintro (_ | ⟨s, path⟩) <;> simp [word, Point.word, C.complete]

/-- The orbit–stabiliser theorem. -/
theorem orbit_count (hw : Reduced w) {h : Int} (self : Exactly h (C.image · = multicurve o w))
    {n : Nat} {k : C.Seed → Int} (below : ∀ s, Below (C.start s) (size · = n) (k s)) :
    ∃ m, Exactly m (fun γ => Orbit (multicurve o w) γ ∧ γ.length = n) ∧
      h * m = 4 * ((if size w = n then 1 else 0) + (C.seeds.map k).sum) := by
  have total := C.count (test := (size · = n)) (k := fun _ => k) (by simpa using below)
  refine Exactly.of_fibres C.image (self.pos (x := ((false, false), none)) rfl)
    (fun γ hγ => C.fibre self hγ.1) (total.congr (by simp [Turns.all]; omega) fun p => ?_)
  rw [and_iff_right (C.orbit_image p), length_multicurve (C.reduced_word hw p)]

/-- SL₂(ℤ): the trees below L, R, LS and RS. -/
def whole (o : Bool) (w : Multiword) : Cover o w where
  Seed := Bool × Move
  seeds := [(false, .L), (false, .R), (true, .L), (true, .R)]
  nodup := by decide
  complete := by rintro ⟨_ | _, _ | _⟩ <;> decide
  child s := ((false, s.1), s.2)
  gluing := {
    rootL := some ((false, .L), [])
    rootLS := some ((true, .L), [])
    seedLS := fun
      | (turned, .L) => ((false, false), some ((turned, .R), []))
      | (turned, .R) => ((turned, !turned), none) }
  multicurve_L := by
    rintro ⟨⟨_ | _, _ | _⟩, _ | ⟨⟨_ | _, _ | _⟩, _ | ⟨_ | _, _⟩⟩⟩ <;>
      simp [Point.L, Point.word, Turns.apply, multicurve_turn]
  braid := by
    rintro ⟨⟨_ | _, _ | _⟩, _ | ⟨⟨_ | _, _ | _⟩, _ | ⟨_ | _, _⟩⟩⟩ <;> rfl

/-- SL₂(ℤ)/⟨L⟩: the tree below R. -/
def cosets (fixed : (multicurve o w).L = multicurve o w) : Cover o w where
  Seed := Unit
  seeds := [()]
  nodup := by simp
  complete := by simp
  child _ := ((false, false), .R)
  gluing := { rootL := none, rootLS := some ((), []), seedLS := fun _ => ((false, true), none) }
  multicurve_L := by
    have : (multicurve o w).S.L = (multicurve o w).R := by rw [← Multicurve.LSL, fixed]
    rintro ⟨⟨_ | _, _ | _⟩, _ | ⟨_, _ | ⟨_ | _, _⟩⟩⟩ <;>
      simp [Point.L, Point.word, Turns.apply, multicurve_turn, fixed, this]
  braid := by
    rintro ⟨⟨_ | _, _ | _⟩, _ | ⟨_, _ | ⟨_ | _, _⟩⟩⟩ <;> rfl

end Cover

end Curvecount
