//! The paper's constructions on plain strings, sharing no code with the library.

use std::collections::BTreeSet;

use counting::freegroup::{Orientation, Unlimited};
use counting::stability::{Derivation, Leaf, Matrix, Place, Rewritten};
use counting::{Convention, CurveType, Multicurve};

/// The image under a product of L and R, whose twists are applied from left to right.
pub(crate) fn twisted(word: &str, path: &str) -> String {
    path.chars().fold(word.into(), |word, twist| match twist {
        'L' => word.replace('b', "ab").replace('B', "BA"),
        _ => word.replace('a', "ab").replace('A', "BA"),
    })
}

pub(crate) fn image(curve: &Multicurve, path: &str) -> Multicurve {
    testkit::curve(&twisted(&curve.to_string(), path)).normalised(Orientation::Unoriented)
}

/// Whether a component has one of the subwords, cyclically.
pub(crate) fn contains(words: &str, subwords: &[&str]) -> bool {
    let has = |word: &str, part: &str| part.len() <= word.len() && word.repeat(2).contains(part);
    words.split(',').any(|word| subwords.iter().any(|part| has(word, part)))
}

/// The stretches between the commutators of a cyclic word.
pub(crate) fn stretches(word: &str) -> Vec<String> {
    let cut = word.find(['z', 'Z']).unwrap_or(0);
    format!("{}{}", &word[cut..], &word[..cut]).split(['z', 'Z']).map(String::from).collect()
}

pub(crate) fn is_mixed(stretch: &str) -> bool {
    stretch.contains(['a', 'b']) && stretch.contains(['A', 'B'])
}

pub(crate) fn is_admissible(word: &str) -> bool {
    let both = |w: &String, x, y| w.contains(x) && w.contains(y);
    !stretches(word).iter().any(|w| both(w, 'a', 'A') || both(w, 'b', 'B'))
}

pub(crate) fn complexity(word: &str) -> usize {
    stretches(word).iter().filter(|stretch| is_mixed(stretch)).map(String::len).sum()
}

/// The paper's c: the pairs of letters that cancel once the commutators are written out.
pub(crate) fn cancelling_pairs(words: &str) -> u64 {
    let written = words.replace(',', "").replace(['z', 'Z'], "1234").len();
    (written - testkit::curve(words).len()) as u64 / 2
}

fn rotations(word: &str) -> impl Iterator<Item = String> {
    (0..word.len()).map(move |i| format!("{}{}", &word[i..], &word[..i]))
}

/// The least rotation, after letters have cancelled. Commutators do not cancel.
pub(crate) fn reduced(word: &str) -> String {
    let cancels = |w: &String| ["aA", "Aa", "bB", "Bb"].iter().any(|pair| w.starts_with(pair));
    match rotations(word).find(cancels) {
        Some(word) => reduced(&word[2..]),
        None => rotations(word).min().unwrap_or_default(),
    }
}

/// Every way to apply one of the rewritings of Lemma 2.2, the preferred four if any of those fits.
pub(crate) fn rewritings(word: &str) -> Vec<String> {
    let rules = |k: usize| {
        let (all, less) = (|x: &str| x.repeat(k), |x: &str| x.repeat(k - 1));
        [
            (format!("a{}A", all("B")), all("zB")),
            (format!("a{}A", all("b")), all("bZ")),
            (format!("B{}b", all("a")), all("Za")),
            (format!("B{}b", all("A")), all("Az")),
            (format!("A{}a", all("b")), format!("bAz{}a", less("b"))),
            (format!("A{}a", all("B")), format!("A{}ZaB", less("B"))),
            (format!("b{}B", all("a")), format!("b{}zBa", less("a"))),
            (format!("b{}B", all("A")), format!("AbZ{}B", less("A"))),
        ]
    };
    let mut found = [Vec::new(), Vec::new()];
    for (i, (from, to)) in (1..word.len()).flat_map(|k| rules(k).into_iter().enumerate()) {
        found[i / 4]
            .extend(rotations(word).filter_map(|w| Some(to.clone() + w.strip_prefix(&from)?)));
    }
    found.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

/// The admissible forms that the rewritings reach in any order.
pub(crate) fn all_pushes(word: &str) -> BTreeSet<String> {
    let (mut todo, mut seen, mut forms) = (vec![reduced(word)], BTreeSet::new(), BTreeSet::new());
    while let Some(word) = todo.pop() {
        let next = rewritings(&word);
        todo.extend(next.iter().map(|w| reduced(w)).filter(|w| seen.insert(w.clone())));
        forms.extend(next.is_empty().then_some(word));
    }
    forms
}

/// A stable subtree: its numbers, what was rewritten at its root, and the matrix that leads there.
pub(crate) fn subtrees(curve: &Multicurve) -> Vec<(Leaf, Rewritten, Matrix)> {
    let (run, mut place) = (Derivation::new(curve, &Unlimited).unwrap(), Place::default());
    let leaves = run.tree().nodes().iter().zip(run.steps()).filter_map(|(node, step)| {
        place.enter(node);
        Some((node.leaf()?, step.clone(), place.matrix()))
    });
    leaves.collect()
}

pub(crate) fn kind(curve: &Multicurve) -> CurveType {
    CurveType::of(curve, Convention::default())
}

/// Every essential type that has a curve of at most this number of letters.
pub(crate) fn types(letters: usize) -> Vec<CurveType> {
    let curves = (1..=letters).flat_map(testkit::all_curves).filter(|curve| !curve.is_peripheral());
    curves
        .filter_map(|curve| Some(kind(&curve)).filter(|kind| *kind.canonical() == curve))
        .collect()
}
