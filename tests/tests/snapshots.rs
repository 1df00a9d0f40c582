//! What the views print for the paper's examples.

use counting::freegroup::Unlimited;
use counting::{Convention, CurveType, Engine, Formula};
use insta::assert_snapshot;
use render::{Info, Notation, Predominant, Subject, Trees, TypeFormula, latex};
use testkit::curve;

fn formula(word: &str) -> Formula {
    Formula::of(&CurveType::of(&curve(word), Convention::default()))
}

fn lines<const N: usize>(words: [&str; N], view: impl Fn(&str) -> String) -> String {
    words.map(|word| format!("{word}: {}", view(word))).join("\n")
}

#[test]
fn tables_1_and_2() {
    let words = ["a", "aabAB", "abaBabAB", "aaaabb", "aabAbaBAb", "aaabbabb", "aabbAAb", "aaabbb"];
    assert_snapshot!(lines(words, |word| Notation::Text.formula(&formula(word))));
}

#[test]
fn powers_multicurves_and_loops() {
    assert_snapshot!(lines(["aaa", "(aabb)^2", "a,b", "a,b,ab", "a,abAB", "z^2"], |word| {
        Notation::Text.formula(&formula(word))
    }));
}

#[test]
fn the_example_of_section_3() {
    let subject = &Subject::of(curve("aabbAAbbAb"));
    let kind = &CurveType::of(subject.curve(), Convention::default());
    let view = TypeFormula { subject, kind, formula: &Formula::of(kind) };
    assert_snapshot!("section_3_formula", view);
    assert_snapshot!("section_3_json", serde_json::to_string(&view).unwrap());
    assert_snapshot!("section_3_latex", latex::display("aabbAAbbAb", "N(L)", view.formula));
    assert_snapshot!("section_3_info", Info::of(subject, Convention::default()));
    assert_snapshot!(
        "section_3_trace",
        Trees::new(subject, Engine::Rewriting, true, &Unlimited).unwrap()
    );
    assert_snapshot!(
        "section_3_predominant",
        Predominant::new(subject, false, &Unlimited).unwrap()
    );
}

#[test]
fn refusals() {
    let texts = [
        "aabc",
        "a^",
        "(ab",
        "[a, b]",
        "a1",
        "x y a",
        "a^1180591620717411303424",
        "((a^9999)^9999)^9999",
    ];
    assert_snapshot!(lines(texts, |text| text
        .parse::<counting::Multicurve>()
        .unwrap_err()
        .to_string()));
}
