//! What the views print for the paper's examples.

use counting::freegroup::Unlimited;
use counting::{Convention, CurveType, Engine, Formula};
use insta::assert_snapshot;
use questions::Subject;
use render::{Format, Sink, View, latex, to_string};
use testkit::curve;

fn formula(word: &str) -> Formula {
    Formula::of(&CurveType::of(&curve(word), Convention::default()))
}

fn written(answer: &impl View, format: Format) -> String {
    to_string(|out| Sink::new(out, format).view(answer)).unwrap()
}

fn lines<const N: usize>(words: [&str; N], view: impl Fn(&str) -> String) -> String {
    words.map(|word| format!("{word}: {}", view(word))).join("\n")
}

#[test]
fn tables_1_and_2() {
    let words = ["a", "aabAB", "abaBabAB", "aaaabb", "aabAbaBAb", "aaabbabb", "aabbAAb", "aaabbb"];
    assert_snapshot!(lines(words, |word| formula(word).to_string()));
}

#[test]
fn powers_multicurves_and_loops() {
    assert_snapshot!(lines(["aaa", "(aabb)^2", "a,b", "a,b,ab", "a,abAB", "z^2"], |word| {
        formula(word).to_string()
    }));
}

#[test]
fn the_example_of_section_3() {
    let (subject, convention) = (&Subject::of(curve("aabbAAbbAb")), Convention::default());
    let answer = questions::formula(subject, convention, Engine::Taut, &Unlimited).unwrap();
    let overview = questions::overview(&answer);
    let text = render::in_style(Format::Text, |sink| render::overview(sink, &overview));
    assert_snapshot!("section_3_formula", text.unwrap());
    assert_snapshot!("section_3_json", written(&answer, Format::Json));
    let display = to_string(|out| latex::display(out, "aabbAAbbAb", "N(L)", &answer.formula));
    assert_snapshot!("section_3_latex", display.unwrap());
    assert_snapshot!(
        "section_3_info",
        written(&questions::info(subject, convention).unwrap(), Format::Text)
    );
    let trees = questions::tree(subject, Engine::Rewriting, true, &Unlimited).unwrap();
    assert_snapshot!("section_3_trace", written(&trees, Format::Text));
    let predominant = questions::predominant(subject, &Unlimited).unwrap();
    assert_snapshot!("section_3_predominant", written(&predominant, Format::Text));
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
