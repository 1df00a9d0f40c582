//! The grammar: real spellings, their whole kinds, refusals, and arbitrary text.

use freegroup::{Letter, Multicurve, Reading, Word};
use proptest::prelude::*;
use testkit::{config, curve, letters, multicurves};

#[test]
fn words_as_other_programs_print_them() {
    let rows = testkit::fixture("spellings.tsv");
    assert_eq!(rows.len(), 53);
    for row in rows {
        let text: String = serde_json::from_str(&row[1]).unwrap();
        let expected = (row[2] != "refused").then(|| curve(&row[2]));
        assert_eq!(text.parse::<Multicurve>().ok(), expected, "{text}");
    }
}

#[test]
fn pasted_words_mean_what_the_table_says() {
    let rows = testkit::fixture("pasted.tsv");
    let words: Vec<_> = rows.iter().filter(|row| row[1] != "class").collect();
    assert_eq!(words.len(), 4);
    for row in words {
        let text: String = serde_json::from_str(&row[2]).unwrap();
        let read = text.parse::<Reading>().map_or("refused".into(), |read| read.to_string());
        assert_eq!(read, row[3], "{text}");
    }
}

#[test]
fn a_commutator_in_gaps_spelling_gets_a_warning() {
    let warnings = |text: &str| text.parse::<Reading>().unwrap().warnings().collect::<Vec<_>>();
    for text in ["([f1,f2])", "G.1[G.1,G.2]", "a*[a,b]^2", "{[a,b], a*b}"] {
        assert!(matches!(warnings(text)[..], [warning] if warning.contains("Comm(u,v)")), "{text}");
    }
    for text in ["a[a,b]", "a·[a,b]", "Comm(f1,f2)*f1", "[f1,f2,f1]", "[1,2]*a", "[a*b]^2"] {
        assert!(warnings(text).is_empty(), "{text}");
    }
}

#[test]
fn an_error_keeps_its_span_and_hint_apart() {
    for (text, faulty, hint) in [
        ("ab cd a", "cd", Some("the generators are")),
        ("x1^2*x2^-1", "x2", Some("for x1 x2 write f1 f2")),
        ("x_{1} x_{2}", "x_{2}", Some("write f1 f2")),
        ("g1 g2", "g2", Some("write f1 f2")),
        ("G.1*Grp.2", "Grp.2", Some("keep to one pair")),
        ("a*G.1", "G.1", Some("keep to one pair")),
        ("G.1*G.12", "G.12", Some("the generators are")),
        ("a 23 b", "23", Some("write a power as a^2")),
        ("a²^3", "^", Some("as in (a^2)^3")),
        ("a^99999999 b", "99999999", None),
        ("ā → b", "→", None),
        ("a*", "", None),
    ] {
        let error = text.parse::<Reading>().unwrap_err();
        assert_eq!(&text[error.span()], faulty, "{error}");
        assert_eq!(error.hint().is_some(), hint.is_some(), "{error}");
        if let Some((found, expected)) = error.hint().zip(hint) {
            assert!(found.contains(expected) && !error.cause().contains(expected), "{error}");
        }
    }
}

#[test]
fn each_form_means_its_definition() {
    for (text, meant) in [
        ("z", "aBAb"),
        ("Z^2", "BabABabA"),
        ("a^b", "Bab"),
        ("(ab)^(a b^2)", "Babb"),
        ("a^{-1}b^(-2)a**-1 b⁻¹", "ABBAB"),
        ("a^(2^3) b^{-2^{2}} a**(2**1)", "aaaaaaaaBBBBaa"),
        ("a3b−2", "aaaBB"),
        ("a¹²", "aaaaaaaaaaaa"),
        (r"\overline{ab}\bar{b}", "BAB"),
        (r"\left(a\cdot b\right)^2", "abab"),
        (r"\mathtt{ab}^2", "abb"),
        ("a/(ab)*a", "aB"),
        ("([a,b])", "abAB"),
        ("Comm(ab,a)", "BAba"),
        ("x y^-1 X", "aBA"),
        ("x_0 x_1^2", "abb"),
        ("g_{1}^{2} g_0 g₁", "bbab"),
        ("Comm(Common.1, Common.2)", "ABab"),
        ("ab.2^2ab.1", "bba"),
        ("IdWord*x0.1/x0.2", "aB"),
        ("[2, -1]", "bA"),
        ("[[1,2],[2]]", "ab,b"),
        ("[a, b, ab]", "a,b,ab"),
        (r"\{a, b\}", "a,b"),
        ("IdWord", "1"),
        ("Id(F)", "1"),
        ("a^0 b", "b"),
        ("𝑎𝑏²", "abb"),
        (r"a{}^{-1}b (ab){}^2 \bar{a}{}^{2}", "AbababAA"),
        (r"{\tt ab}\textit{a}\biggl(ab\biggr)^2", "abaabab"),
        ("['ab', 'aB']", "ab,aB"),
        (r#"["ab", "aB"]"#, "ab,aB"),
        ("('ab',)", "ab"),
        ("((1,2),(2,-1))", "ab,bA"),
        ("[ [ 1, 2 ], [  ] ]", "ab,1"),
        ("[[a,b], a, b]", "abAB,a,b"),
        ("{[a,b]}", "abAB"),
        ("((a, 2), (b, -1), (a, 1), (b, 3))", "aaBabbb"),
        ("((x0, -2),)", "AA"),
        ("[(y, 1), (x, 2)]", "baa"),
        ("[((a, 2),), ((b, 1), (a, -1))]", "aa,bA"),
        (r"\left( \left( a, \  2\right), \  \left( b, \  -1\right)\right)", "aaB"),
        (r"ab,\quad aB", "ab,aB"),
        ("a^(b^0) b^IdWord", "ab"),
        ("b^[1,2]", "BAbab"),
        ("(((a, 2), (b, 1)), ((a, 1),))", "aab,a"),
    ] {
        let read = text.parse::<Reading>().unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(read.to_string(), meant, "{text}");
    }
}

#[test]
fn refusals_name_the_cause_and_the_place() {
    for (text, column, cause) in [
        ("", 1, "no word"),
        ("aabc", 4, "`c` is not the name"),
        ("ab x", 4, "keep to one pair"),
        ("a(ab", 2, "never closed"),
        ("ab)", 3, "closes no bracket"),
        ("a^2^3", 4, "needs brackets"),
        ("[a,b]", 1, "write ([u, v]) for the commutator"),
        ("a1", 1, "write a power with ^"),
        ("a/bb", 4, "u/(vw)"),
        ("a^bb", 4, "u^(vw)"),
        ("ab'", 3, "prime"),
        ("x[1]^2*x[2]^2", 2, "an index"),
        ("a(1)", 2, "an index"),
        ("[1,2][1]", 6, "an index"),
        (r"a{\,}^3", 6, "empty group"),
        (r"a\bar{}b", 2, "over no letter"),
        (r"\mathtt{a}0\mathtt{b}", 11, "part of a name"),
        ("[ [ a, b ], [ a*b, b ], [ a, b*a ] ]", 1, "list of lists"),
        ("[ [ a*b, b ] ]", 1, "list of lists"),
        ("[['ab','aB']]", 2, "quoted words"),
        (r#""[a,b]""#, 2, "commutator or a list"),
        (r#""ab" "aB""#, 7, "quotes go round"),
        ("((1,2), a)", 1, "commutator or a list"),
        (r"\bar{x}_0", 8, "subscript"),
        (r"a\\b", 2, r"`\\` is not read"),
        ("a\u{7}", 2, r"`\u{7}` has no meaning"),
        ("[1,3]", 4, "only 1, 2, -1 and -2"),
        (r"a^{1\,000}b", 7, "digits alone"),
        ("a^{1-3}b", 5, "digits alone"),
        ("a^[2]b", 3, "needs an integer"),
        ("a^{[-1]}b", 3, "needs an integer"),
        ("a^(1,2)b", 3, "needs an integer"),
        ("a^(1*1)b", 3, "needs an integer"),
        ("a^{}b", 3, "needs an integer"),
        (r"$aab$\qquad$abb$", 13, "separates two words"),
        (r"\texttt{ab}\quad\texttt{b}", 25, "separates two words"),
        ("[('ab', 'aB')]", 2, "quoted words"),
        ("((a, 2), (b, a))", 10, "a syllable is"),
        ("((a, 99999999),)", 6, "limit of 10000000 letters"),
        ("a 2", 3, "no space or line break"),
        ("a,,b", 3, "should come here"),
        ("a^1180591620717411303424", 3, "limit of 10000000 letters"),
        ("((a^9999)^9999)^9999", 11, "limit of 10000000 letters"),
        (&"(".repeat(100_000), 257, "limit of 256 levels"),
        (&"{".repeat(100_000), 257, "limit of 256 levels"),
    ] {
        let error = text.parse::<Reading>().unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
        assert_eq!(error.position(), (1, column), "{error}");
    }
    let shown = "ab\nbbc".parse::<Reading>().unwrap_err().to_string();
    assert!(shown.starts_with("at line 2, column 3") && shown.ends_with("  bbc\n    ^"), "{shown}");
}

#[test]
fn the_limit_itself_is_allowed() {
    assert_eq!(curve("a^9999999 b").len(), freegroup::MAX_LETTERS);
    assert!("a^9999999 bb".parse::<Reading>().is_err());
}

/// The names of the generators, then what comes before an exponent, after it, and between powers.
const STYLES: [[&str; 5]; 11] = [
    ["g0", "g1", "^", "", " "],
    ["G.1", "G.2", "^", "", "*"],
    ["Free_2.1", "Free_2.2", "^", "", " * "],
    ["f1", "f2", "^", "", "*"],
    ["x0", "x1", "^", "", "*"],
    ["x_{0}", "x_{1}", "^{", "}", "\\cdot "],
    ["F.1", "F.2", "^", "", " * "],
    ["$.1", "$.2", "^", "", " * "],
    ["a", "b", "**(", ")", "*"],
    ["x", "y", "^(", ")", "**"],
    ["\\mathtt{a}", "\\mathtt{b}", "^{", "}", ""],
];

const PIECES: &[&str] = &[
    "a",
    "b",
    "A",
    "B",
    "z",
    "x",
    "f1",
    "F.2",
    "g0",
    ".1",
    "$",
    "$.1",
    "x_{",
    "^",
    "**",
    "*",
    "/",
    ",",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "-",
    "0",
    "1",
    "2",
    "999",
    "99999999999999999999",
    "⁻",
    "²",
    "\\bar",
    "\\",
    "\\mathtt{",
    "\\left",
    "Comm",
    "Id(",
    "<identity",
    "'",
    "\"",
    " ",
    "\n",
    "\u{304}",
    "ā",
    ";",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 8 * config().cases, ..config() })]

    #[test]
    fn what_is_printed_reads_back(curve in multicurves(80), word in letters(20)) {
        prop_assert_eq!(curve.to_string().parse(), Ok(curve));
        let word = Word::from_iter(word);
        prop_assert_eq!(word.to_string().parse(), Ok(word));
    }

    #[test]
    fn any_word_is_read_in_any_style_and_broken_anywhere(
        word in letters(40),
        [a, b, open, close, times] in prop::sample::select(&STYLES[..]),
        cut in any::<prop::sample::Index>(),
    ) {
        let word = Word::from_iter(word);
        prop_assume!(!word.letters().is_empty());
        let powers = word.letters().chunk_by(|x, y| x == y).map(|run| {
            let name = if run[0].generator() == Letter::a { a } else { b };
            let sign = if run[0].is_positive() { "" } else { "-" };
            format!("{name}{open}{sign}{}{close}", run.len())
        });
        let mut text = powers.collect::<Vec<_>>().join(times);
        text.insert_str(cut.index(text.len()), "\\\n");
        prop_assert_eq!(text.parse(), Ok(word), "{}", text);
    }

    #[test]
    fn any_text_gives_a_curve_or_an_error_within_it(
        text in prop_oneof![
            any::<String>(),
            prop::collection::vec(prop::sample::select(PIECES), 0..9).prop_map(|p| p.concat()),
        ],
    ) {
        match text.parse::<Reading>() {
            Ok(read) => prop_assert_eq!(read.to_string().parse(), Ok(read.curve())),
            Err(error) => {
                prop_assert!(!text[error.span()].is_empty() || error.span().start == text.len());
                let (line, column) = error.position();
                prop_assert!(column <= text.split('\n').nth(line - 1).unwrap().chars().count() + 1);
            }
        }
    }
}
