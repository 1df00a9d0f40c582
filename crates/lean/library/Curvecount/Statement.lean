/-!
# What is claimed

These are all the definitions that have to be trusted. They say what a multicurve on the
once-punctured torus is, what its length and its orbit are, and what the symbols of a formula mean.

Two switches choose the convention. With `oriented`, a curve and its inverse are two curves. With
`mirror`, the mapping class group is GL₂(ℤ), and otherwise it is SL₂(ℤ).
-/

set_option autoImplicit false

namespace Curvecount

/-! ## Curves -/

/-- The generators of the fundamental group, `a` and `b`, and their inverses, `A` and `B`. -/
inductive Letter | a | b | A | B
  deriving DecidableEq

export Letter (a b A B)

/-- The inverse of a letter. -/
def Letter.inv : Letter → Letter
  | a => A | b => B | A => a | B => b

/-- A word is a list of letters, such as `[a, a, B]`. It need not be reduced. -/
abbrev Word := List Letter

/-- The inverse of a word. -/
def inverse (w : Word) : Word := (w.map Letter.inv).reverse

/-- The changes of spelling that keep a free homotopy class. -/
inductive Respelling (oriented : Bool) : Word → Word → Prop
  | cancel (x : Letter) (w : Word) : Respelling oriented (x :: x.inv :: w) w
  | rotate (u v : Word) : Respelling oriented (u ++ v) (v ++ u)
  | invert (w : Word) : oriented = false → Respelling oriented w (inverse w)

/-- A curve is a word up to respelling: a conjugacy class, perhaps up to inversion. -/
def Curve (oriented : Bool) := Quot (Respelling oriented)

/-- The curve that a word spells. -/
def curve (oriented : Bool) (w : Word) : Curve oriented := Quot.mk _ w

/-- A multicurve is a list of curves up to order. A curve may occur in it more than once. -/
def Multicurve (oriented : Bool) := Quot (@List.Perm (Curve oriented))

/-- The multicurve that has one component for each word. -/
def multicurve (oriented : Bool) (words : List Word) : Multicurve oriented :=
  Quot.mk _ (words.map (curve oriented))

/-- No rotation of `w` starts with a letter and its inverse. -/
def CyclicallyReduced (w : Word) : Prop :=
  ∀ u v x rest, w = u ++ v → v ++ u ≠ x :: x.inv :: rest

/-- The length of a multicurve is the number of letters in cyclically reduced words for it. -/
def HasLength {oriented : Bool} (γ : Multicurve oriented) (L : Nat) : Prop :=
  ∃ words, multicurve oriented words = γ ∧ (∀ w ∈ words, CyclicallyReduced w) ∧
    (words.map List.length).sum = L

/-! ## Orbits -/

/-- `subst p q` is the substitution `a ↦ p`, `b ↦ q`. -/
def subst (p q : Word) (w : Word) : Word :=
  w.flatMap fun | a => p | b => q | A => inverse p | B => inverse q

/-- The images of `a` and `b` under the twists L and R, the quarter turn S and the mirror J. These
generate the mapping class group, even without their inverses. -/
inductive Generator (mirror : Bool) : Word → Word → Prop
  | L : Generator mirror [a] [a, b]
  | R : Generator mirror [a, b] [b]
  | S : Generator mirror [b] [A]
  | J : mirror = true → Generator mirror [b] [a]

/-- The orbit of the multicurve of `start`: all that the generators lead to from it. -/
inductive InOrbit (oriented mirror : Bool) (start : List Word) : Multicurve oriented → Prop
  | self : InOrbit oriented mirror start (multicurve oriented start)
  | step {p q : Word} {words : List Word} : Generator mirror p q →
    InOrbit oriented mirror start (multicurve oriented words) →
    InOrbit oriented mirror start (multicurve oriented (words.map (subst p q)))

/-- Exactly `m` things have the property: some list of `m` entries has each of them once. -/
def Exactly {α : Type} (m : Int) (property : α → Prop) : Prop :=
  ∃ l : List α, l.Nodup ∧ (∀ x, x ∈ l ↔ property x) ∧ l.length = m

/-- For every `L`, the orbit of `words` has exactly `N L` multicurves of length `L`. -/
def Counts (N : Nat → Int) (oriented mirror : Bool) (words : List Word) : Prop :=
  ∀ L, Exactly (N L) fun γ => InOrbit oriented mirror words γ ∧ HasLength γ L

/-! ## Formulas

`L - 4` is 0 for `L < 4`, as `L` is a natural number. That does no harm: both totients are 0 at 0.
-/

/-- The number of coprime `x, y ≥ 1` with `P x + Q y = n`, for `P, Q ≥ 1`. -/
def φ (P Q n : Nat) : Int :=
  let pairs := (List.range' 1 n).flatMap fun x => (List.range' 1 n).map fun y => (x, y)
  pairs.countP fun (x, y) => P * x + Q * y = n ∧ Nat.gcd x y = 1

/-- Euler's function at `n / k`, and 0 unless that is a positive integer. -/
def euler (n k : Nat) : Int :=
  if k ∣ n then (List.range' 1 (n / k)).countP fun x => Nat.gcd x (n / k) = 1 else 0

/-- 1 at the length `n`, and 0 elsewhere. -/
def point (n L : Nat) : Int := if L = n then 1 else 0

/-- 1 at the lengths `start`, `start + step`, `start + 2 step` and so on, and 0 elsewhere. -/
def ray (start step L : Nat) : Int := if start ≤ L ∧ step ∣ L - start then 1 else 0

/-- 1 at the lengths that are `r` modulo `m`, and 0 elsewhere. -/
def residue (r m L : Nat) : Int := if L % m = r % m then 1 else 0

/-- The entry at `L` modulo `m`. The first entry is at 0. -/
def table (entries : List Int) (m L : Nat) : Int := entries.getD (L % m) 0

namespace Notation
scoped notation:max "φ[" P "," Q "](" n ")" => φ P Q n
scoped notation:max "φ(" n ")" => euler n 1
scoped notation:max (priority := high) "φ(" n:max "/" k:max ")" => euler n k
scoped notation:max (priority := high) "[" L:max " = " n:max "]" => point n L
scoped notation:max "[" L:max " ∈ " start:max " + " step:max "ℕ]" => ray start step L
scoped notation:max "[" L:max " ≡ " r:max " mod " m:max "]" => residue r m L
scoped macro:max "[" c:term,* "](" L:term " mod " m:term ")" : term => `(table [$c,*] $m $L)
end Notation

/-- `L₀` is the least positive length from which the property always holds. -/
def Threshold (L₀ : Nat) (property : Nat → Prop) : Prop :=
  1 ≤ L₀ ∧ (∀ L ≥ L₀, property L) ∧ ∀ L₁ ≥ 1, (∀ L ≥ L₁, property L) → L₀ ≤ L₁

/-! ## Theorem 1.1 of Baroni, Fisac and Liu

The claim about a particular curve uses nothing from this section. The theorem is proved in the
library, and not in the file that `curvecount` writes for a curve.
-/

/-- The curve is a power of the loop round the puncture. The power 0 is the trivial curve. -/
def Peripheral {oriented : Bool} (γ : Curve oriented) : Prop :=
  ∃ k, ∃ z ∈ [[a, B, A, b], [B, a, b, A]], γ = curve oriented (List.replicate k z).flatten

/-- From some length on, the count under SL₂(ℤ) is `m (Σ φ[P,Q](L - 4 K) + C L)`. The sum is over
a list of terms `(P, Q, K)`, and `C` is periodic and no larger than the number of terms. -/
def HasPaperFormula (m : Int) (oriented : Bool) (words : List Word) : Prop :=
  ∃ (terms : List (Nat × Nat × Nat)) (C : Nat → Int) (L₀ : Nat),
    terms ≠ [] ∧ (∀ t ∈ terms, 1 ≤ t.1 ∧ 1 ≤ t.2.1) ∧
    (∀ L, C (L + (terms.map fun (P, Q, _) => Nat.lcm P Q).prod) = C L) ∧
    (∀ L, (C L).natAbs ≤ terms.length) ∧
    ∀ L ≥ L₀, Exactly (m * ((terms.map fun (P, Q, K) => φ P Q (L - 4 * K)).sum + C L))
      fun γ => InOrbit oriented (mirror := false) words γ ∧ HasLength γ L

/-- Theorem 1.1, which the paper states for one unoriented curve. The factor 2 always serves, and 4
does if the half turn −I moves the multicurve. That includes the paper's case for 4, in which the
stabiliser has no torsion. -/
def MainTheorem : Prop := ∀ oriented words, (∃ w ∈ words, ¬Peripheral (curve oriented w)) →
  HasPaperFormula 2 oriented words ∧
  (multicurve oriented (words.map (subst [A] [B])) ≠ multicurve oriented words →
    HasPaperFormula 4 oriented words)

end Curvecount
