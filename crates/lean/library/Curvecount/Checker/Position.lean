import Curvecount.Checker.Count

/-!
# Choosing where to start

The trees are smallest below a shortest multicurve of the orbit, and by Whitehead's theorem single
twists lead down to one. If a twist fixes that multicurve, then its axis is `a`, `b`, `ab` or `aB`,
and one more step makes it `a`. Neither fact is proved here: any member of the orbit is a sound
place to start, and a bad one only makes the checker fail.
-/

namespace Curvecount
variable {o : Bool}

/-- A reduced multiword in the orbit of `γ`. -/
structure Position (γ : Multicurve o) where
  /-- The words. -/
  words : Multiword
  reduced : Reduced words
  orbit : Orbit γ (multicurve o words)

namespace Position
variable {γ : Multicurve o}

/-- The given words, cyclically reduced. -/
def start (o : Bool) (w : Multiword) : Option (Position (multicurve o w)) :=
  if h : (w.map tighten).all isReduced then
    some ⟨w.map tighten, fun u hu => isReduced_iff.mp (List.all_eq_true.mp h u hu), by
      rw [multicurve_map_congr (g := id) fun u _ => curve_tighten u, List.map_id]
      exact .self⟩
  else none

/-- The image under S. -/
def turn (p : Position γ) : Position γ :=
  ⟨Curvecount.turn p.words, p.reduced.turn, p.orbit.turns (false, true)⟩

/-- The image under L or R. -/
noncomputable def move (p : Position γ) (m : Move) : Position γ :=
  ⟨Quick.apply m p.words, Quick.apply_eq .. ▸ p.reduced.descend [m],
    Quick.apply_eq .. ▸ p.orbit.descend [m]⟩

/-- Twists for as long as that makes the multiword shorter. -/
noncomputable def shorten (p : Position γ) : (fuel : Nat) → Position γ
  | 0 => p
  | fuel + 1 =>
    match [p.move .L, p.move .R, p.turn.move .L, p.turn.move .R].find?
      fun q => Quick.size q.words < Quick.size p.words with
    | some q => q.shorten fuel
    | none => p

/-- A shortest multiword of the orbit, which L fixes if any twist does. -/
noncomputable def best (p : Position γ) : Position γ :=
  let q := p.shorten (size p.words)
  ([q, q.turn, q.move .R, q.turn.move .R].find? fun r => Move.L.fixes o r.words).getD q

end Position

end Curvecount
