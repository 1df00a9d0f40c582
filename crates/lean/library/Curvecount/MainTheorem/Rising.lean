import Curvecount.Trees.Cover

/-!
# Trees of multicurves that grow at every step

A multicurve is *rising* if every move at or below it makes it longer. Below a rising multicurve
none occurs twice, even up to a quarter turn, and the trees below two of them are nested or
disjoint. So multicurves can be counted in these trees directly, whatever the stabiliser. The
*shade* of a multicurve is all that lies strictly below it, turned by the powers of S.
-/

namespace Curvecount
variable {o : Bool}

namespace Multicurve

@[simp] theorem length_S (γ : Multicurve o) : γ.S.length = γ.length := by
  obtain ⟨w, hw, rfl⟩ := γ.exists_reduced
  rw [← multicurve_turn, length_multicurve hw.turn, length_multicurve hw, size_turn]

/-- The child of a multicurve. -/
def move (γ : Multicurve o) : Move → Multicurve o
  | .L => γ.L
  | .R => γ.R

/-- The multicurve at the end of a path. -/
def descend (γ : Multicurve o) (path : Path) : Multicurve o := path.foldr (fun m γ => γ.move m) γ

@[simp] theorem descend_nil (γ : Multicurve o) : γ.descend [] = γ := rfl

@[simp] theorem descend_cons (γ : Multicurve o) (m : Move) (path : Path) :
    γ.descend (m :: path) = (γ.descend path).move m := rfl

theorem descend_append (γ : Multicurve o) (p q : Path) :
    γ.descend (p ++ q) = (γ.descend q).descend p := List.foldr_append

theorem descend_multicurve (w : Multiword) (path : Path) :
    (multicurve o w).descend path = multicurve o (Curvecount.descend w path) := by
  induction path with
  | nil => rfl
  | cons m path ih => cases m <;> simp [ih, move]

@[simp] theorem SSR (γ : Multicurve o) : γ.S.S.R = γ.R.S.S := by rw [← LSL, SSL, SSL, LSL]

@[simp] theorem LSR (γ : Multicurve o) : γ.L.S.R = γ.S := by rw [← LSL γ.L.S, LSL γ, RSL]

theorem descend_SS (γ : Multicurve o) (path : Path) :
    γ.S.S.descend path = (γ.descend path).S.S := by
  induction path with
  | nil => rfl
  | cons m path ih => cases m <;> simp [ih, move]

theorem S_injective {γ δ : Multicurve o} (h : γ.S = δ.S) : γ = δ := by
  simpa using congrArg (·.S.S.S) h

theorem move_injective {γ δ : Multicurve o} : ∀ {m}, γ.move m = δ.move m → γ = δ
  | .L, h => S_injective (by simpa [move] using congrArg (·.S.R) h)
  | .R, h => S_injective (by simpa [move] using congrArg (·.S.L) h)

end Multicurve

/-- At or below `γ`, each move makes the multicurve longer. -/
def Rising (γ : Multicurve o) : Prop :=
  ∀ path m, (γ.descend path).length < (γ.descend (m :: path)).length

namespace Rising
variable {γ δ : Multicurve o}

theorem descend (h : Rising γ) (p : Path) : Rising (γ.descend p) := fun q m => by
  simpa [Multicurve.descend_append] using h (q ++ p) m

theorem SS (h : Rising γ) : Rising γ.S.S := fun path m => by
  simpa only [Multicurve.descend_SS, Multicurve.length_S] using h path m

theorem lt (h : Rising γ) : ∀ {path}, path ≠ [] → γ.length < (γ.descend path).length
  | [m], _ => h [] m
  | m :: m' :: path, _ => Nat.lt_trans (h.lt (List.cons_ne_nil m' path)) (h _ m)

/-- After a quarter turn, one move leads back to the parent. -/
theorem not_turned (h : Rising γ) (m : Move) : ¬Rising (γ.move m).S := fun turned => by
  have := h [] m; have := turned [] .L; have := turned [] .R
  cases m <;> simp [Multicurve.move] at * <;> omega

/-- A multicurve has at most one rising parent. -/
theorem parent (hγ : Rising γ) (hδ : Rising δ) {m m' : Move} (e : γ.move m = δ.move m') :
    m = m' := by
  have mixed {γ δ : Multicurve o} (hγ : Rising γ) (hδ : Rising δ) (e : γ.L = δ.R) : False := by
    have : γ.R = δ.S := by simpa using congrArg (·.S.L) e
    exact hγ.not_turned .R (by simpa [Multicurve.move, this] using hδ.SS)
  cases m <;> cases m'
  · rfl
  · exact (mixed hγ hδ e).elim
  · exact (mixed hδ hγ e.symm).elim
  · rfl

/-- If two trees meet, one root lies below the other. -/
theorem nested (hγ : Rising γ) (hδ : Rising δ) : ∀ {p q}, γ.descend p = δ.descend q →
    (∃ r, γ = δ.descend r ∧ q = p ++ r) ∨ (∃ r, δ = γ.descend r ∧ p = q ++ r)
  | [], q, e => .inl ⟨q, e, rfl⟩
  | p, [], e => .inr ⟨p, e.symm, rfl⟩
  | m :: p, m' :: q, e => by
    obtain rfl := (hγ.descend p).parent (hδ.descend q) e
    simpa using hγ.nested hδ (Multicurve.move_injective e)

/-- Of two multicurves of one length, neither is strictly below the other. -/
theorem injective (hγ : Rising γ) (hδ : Rising δ) (same : γ.length = δ.length) {p q : Path}
    (e : γ.descend p = δ.descend q) : γ = δ ∧ p = q := by
  rcases hγ.nested hδ e with ⟨r, rfl, rfl⟩ | ⟨r, rfl, rfl⟩ <;> by_cases h : r = []
  · simp [h]
  · have := hδ.lt h; omega
  · simp [h]
  · have := hγ.lt h; omega

end Rising

/-- The image under the half turn S², if `h` is true. -/
def Multicurve.half (γ : Multicurve o) (h : Bool) : Multicurve o := if h then γ.S.S else γ

/-- A node below `γ`, turned by a power of S. -/
def Multicurve.node (γ : Multicurve o) : Turns × Path → Multicurve o
  | ((h, false), path) => (γ.half h).descend path
  | ((h, true), path) => ((γ.half h).descend path).S

@[simp] theorem Multicurve.length_node (γ : Multicurve o) (t : Turns) (path : Path) :
    (γ.node (t, path)).length = (γ.descend path).length := by
  rcases t with ⟨_ | _, _ | _⟩ <;> simp [node, half, descend_SS]

theorem Rising.half {γ : Multicurve o} (h : Rising γ) : ∀ b, Rising (γ.half b)
  | false => h
  | true => h.SS

/-- `δ` is strictly below `γ`, up to a power of S. -/
def Shades (γ δ : Multicurve o) : Prop := ∃ t path, path ≠ [] ∧ γ.node (t, path) = δ

namespace Rising
variable {γ δ : Multicurve o}

theorem node_eq (hγ : Rising γ) (hδ : Rising δ) {t t' : Turns} {p q : Path} (hp : p ≠ [])
    (hq : q ≠ []) (e : γ.node (t, p) = δ.node (t', q)) :
    t.2 = t'.2 ∧ (γ.half t.1).descend p = (δ.half t'.1).descend q := by
  obtain ⟨m, p, rfl⟩ := List.exists_cons_of_ne_nil hp
  obtain ⟨m', q, rfl⟩ := List.exists_cons_of_ne_nil hq
  rcases t with ⟨h, _ | _⟩ <;> rcases t' with ⟨h', _ | _⟩ <;> simp only [Multicurve.node] at e
  · exact ⟨rfl, e⟩
  · exact (((hδ.half h').descend q).not_turned m' (e ▸ (hγ.half h).descend _)).elim
  · exact (((hγ.half h).descend p).not_turned m (e ▸ (hδ.half h').descend _)).elim
  · exact ⟨rfl, Multicurve.S_injective e⟩

/-- Shades are nested or disjoint. -/
theorem laminar (hγ : Rising γ) (hδ : Rising δ) {ε : Multicurve o} : Shades γ ε → Shades δ ε →
    (∀ ζ, Shades γ ζ → Shades δ ζ) ∨ (∀ ζ, Shades δ ζ → Shades γ ζ) := by
  have inside {γ δ : Multicurve o} {h h' r} (e : γ.half h = (δ.half h').descend r) (ζ) :
      Shades γ ζ → Shades δ ζ := by
    rintro ⟨⟨k, quarter⟩, path, ne, rfl⟩
    have : γ.half k = (δ.half (k ^^ h ^^ h')).descend r := by
      have undo : γ = (γ.half h).half h := by cases h <;> simp [Multicurve.half]
      rw [undo, e]
      cases k <;> cases h <;> cases h' <;> simp [Multicurve.half, Multicurve.descend_SS]
    refine ⟨(k ^^ h ^^ h', quarter), path ++ r, by simp [ne], ?_⟩
    cases quarter <;> simp only [Multicurve.node, this, Multicurve.descend_append]
  rintro ⟨t, p, hp, rfl⟩ ⟨t', q, hq, e⟩
  rcases (hγ.half _).nested (hδ.half _) (hγ.node_eq hδ hp hq e.symm).2 with ⟨r, e, -⟩ | ⟨r, e, -⟩
  · exact .inl (inside e)
  · exact .inr (inside e)

open Classical in
/-- A shade has four multicurves for each node, or two if the half turn fixes `γ`. -/
theorem count (hγ : Rising γ) {n : Nat} (long : γ.length < n) {k : Int}
    (nodes : Exactly k fun path => (γ.descend path).length = n) :
    Exactly ((if γ.S.S = γ then 2 else 4) * k) fun δ => Shades γ δ ∧ δ.length = n := by
  let turns : List Turns := [(false, false), (false, true)] ++
    if γ.S.S = γ then [] else [(true, false), (true, true)]
  have proper {path} (h : (γ.descend path).length = n) : path ≠ [] := by
    rintro rfl; simp at h; omega
  have points := Exactly.sum (m := fun _ => k) turns (by simp only [turns]; split <;> decide)
    fun _ => nodes
  refine (points.image_on γ.node ?_).congr
    (by simp only [turns]; split <;> simp <;> omega) fun δ => ⟨?_, ?_⟩
  · rintro ⟨⟨h, t⟩, p⟩ ⟨⟨h', t'⟩, q⟩ ⟨ht, hp⟩ ⟨ht', hq⟩ e
    obtain ⟨rfl, e⟩ := hγ.node_eq hγ (proper hp) (proper hq) e
    obtain ⟨same, rfl⟩ := (hγ.half _).injective (hγ.half _)
      (by cases h <;> cases h' <;> simp [Multicurve.half]) e
    cases h <;> cases h' <;> simp [Multicurve.half] at same ⊢
    · simp [turns, ← same] at ht'
    · simp [turns, same] at ht
  · rintro ⟨⟨t, path⟩, ⟨-, h⟩, rfl⟩
    exact ⟨⟨t, path, proper h, rfl⟩, by simpa using h⟩
  · rintro ⟨⟨⟨h, quarter⟩, path, -, rfl⟩, length⟩
    rw [Multicurve.length_node] at length
    by_cases fixed : γ.S.S = γ
    · exact ⟨((false, quarter), path), ⟨by cases quarter <;> simp [turns], length⟩,
        by cases quarter <;> simp [Multicurve.node, Multicurve.half, fixed]⟩
    · exact ⟨((h, quarter), path), ⟨by cases h <;> cases quarter <;> simp [turns, fixed], length⟩,
        rfl⟩

end Rising

end Curvecount
