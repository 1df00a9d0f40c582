ColorPrompt(false);;
# The unoriented curves of the type of aabAB with at most 160 letters, by breadth-first search.
F := FreeGroup(2);; a := F.1;; b := F.2;;
moves := [[a, a*b], [a, a^-1*b], [a*b, b], [a*b^-1, b], [b, a^-1]];;
Least := function(w)
  local l, n, twice, first;
  l := LetterRepAssocWord(w); n := Length(l); twice := Concatenation(l, l); first := Minimum(l);
  return Minimum(List(Positions(l, first), i -> twice{[i .. i + n - 1]}));
end;;
Cyclic := function(w)
  while Length(w ^ Subword(w, 1, 1)) < Length(w) do w := w ^ Subword(w, 1, 1); od;
  return w;
end;;
Key := w -> Minimum(Least(w), Least(w^-1));;
start := Runtime();;
queue := [a*a*b*a^-1*b^-1];; seen := Set([Immutable(Key(queue[1]))]);;
for w in queue do
  for move in moves do
    image := Cyclic(MappedWord(w, [a, b], move));
    if Length(image) <= 160 then
      key := Immutable(Key(image));
      if not key in seen then AddSet(seen, key); Add(queue, image); fi;
    fi;
  od;
od;
Print(Runtime() - start, " ", Length(queue), "\n");
