//! Each command's keys, values and exit codes.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use testkit::{STABILISERS, fixture};

use crate::run::{command, command_names, feed, json, run};

const CONVENTIONS: [&str; 4] = ["", "--oriented", "--mirror", "--oriented --mirror"];

fn applied(matrix: &Value, word: &str, flags: &str) -> Value {
    json(&format!("apply {matrix} {word} {flags}"))["curve"].take()
}

#[test]
fn the_main_job() {
    for engine in ["taut", "rewriting"] {
        let text = run(&format!("formula aabbAAb --engine {engine}")).ok();
        assert!(
            text.contains("8 φ[2,3](L−4) + 8 φ[3,3](L) + [−8, 0, 8](L mod 3) for L ≥ 8"),
            "{text}"
        );
    }
    let formula = json("formula AAABBAbab");
    assert_eq!((&formula["threshold"], &formula["min_length"]), (&json!(11), &json!(9)));
    assert_eq!(json("formula abAB")["stabiliser"], Value::Null);
}

/// The numbers of a term, ray or point, by key.
type Keys<'a> = &'a dyn Fn(&str) -> u64;

#[test]
fn the_keys_of_a_formula_give_every_count() {
    for row in fixture("counts.tsv").iter().step_by(9) {
        let flags = ["oriented", "mirror"]
            .map(|flag| if row[1].contains(flag) { format!("--{flag}") } else { String::new() });
        let formula = json(&format!("formula {} {}", row[0], flags.join(" ")));
        let sum = |key: &str, value: &dyn Fn(Keys<'_>) -> u64| -> i64 {
            let parts = formula[key].as_array().unwrap().iter();
            parts
                .map(|part| {
                    part["coefficient"].as_i64().unwrap()
                        * value(&|name| part[name].as_u64().unwrap()) as i64
                })
                .sum()
        };
        let count = |n: u64| {
            sum("terms", &|t| testkit::phi(t("p"), t("q"), n.saturating_sub(t("shift"))))
                + sum("rays", &|r| {
                    (n >= r("start") && (n - r("start")).is_multiple_of(r("step"))).into()
                })
                + sum("points", &|p| (n == p("length")).into())
        };
        assert_eq!(
            Vec::from_iter((1..=48).map(|n| count(n).to_string())).join(","),
            row[2],
            "{row:?}"
        );
    }
}

/// The large values are PARI/GP's.
#[test]
fn counts_in_each_format() {
    assert_eq!(run("count a 2^63-25 --oriented").ok(), "36893488147419103128\n");
    assert_eq!(
        run("count a 4294967291^2 --oriented --format json").ok(),
        "{\"length\":18446744030759878681,\"count\":73786976105859645560}\n"
    );
    assert_eq!(run("count a 4e9 --oriented --cumulative").ok(), "19453667260294358816\n");
    assert_eq!(run("count a 5..5").ok(), "5 8\n");
    assert_eq!(run("count a 3..4 1_000 --format csv").ok(), "length,count\n3,4\n4,4\n1000,800\n");
    assert_eq!(run("count a 3..4 1 --cumulative").ok(), "3 8\n4 12\n1 2\n");
    assert_eq!(run("count aabbAAbbAb 1..2e5 --threads 1"), run("count aabbAAbbAb 1..2e5"));
}

#[test]
fn every_printed_matrix_does_what_is_claimed() {
    for (word, _) in STABILISERS {
        for flags in CONVENTIONS {
            let given = applied(&json!([[3, 2], [-5, -3]]), word, "--oriented");
            let given = given.as_str().unwrap();
            let info = json(&format!("info {given} {flags}"));
            assert_eq!(applied(&info["matrix"], given, flags), info["canonical"]);
            assert_eq!(
                applied(&info["standard_position"]["matrix"], given, flags),
                info["standard_position"]["curve"]
            );
            for generator in info["stabiliser_generators"].as_array().unwrap() {
                assert_eq!(applied(generator, given, flags), info["curve"]);
            }
            assert_eq!(
                applied(&json(&format!("same {word} {given} {flags}"))["matrix"], word, flags),
                info["curve"]
            );
        }
    }
}

#[test]
fn types_are_told_apart() {
    let code = |line: &str| run(&format!("same {line}")).code;
    assert_eq!(
        ["aabb abaB", "aaabb aabaB", "aabAB baBAA", "aabAB baBAA --oriented"].map(code),
        [0, 1, 0, 1]
    );
    assert_eq!(["aabaBB aabbaB", "aabaBB aabbaB --mirror", "1 aA", "1 a"].map(code), [1, 0, 0, 1]);
    let matrix: [[i64; 2]; 2] =
        serde_json::from_value(json("same aabaBB aabbaB --mirror")["matrix"].take()).unwrap();
    assert_eq!(matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0], -1);
    assert_eq!(run("same a aa --format json").out, "{\"same\":false,\"matrix\":null}\n");
}

#[test]
fn the_short_answers() {
    let twist = json!({"matrix": [[1, 10_u64.pow(18)], [0, 1]], "rotation": 0, "epsilon": 0,
        "positive": [{"generator": "L", "power": 10_u64.pow(18)}]});
    assert_eq!(json("factor L^(10^18)"), twist);
    assert_eq!(json("apply 'L R' a"), json!({"curve": "aab", "length": 3}));
    assert_eq!(json("push aabAAb")["stable"], false);
    assert_eq!(json("verify aabbAAb --to 30")["checked_to"], 30);
    assert_eq!(run("intersect 'a^70000 b^70000'").ok(), "4899860001\n");
    assert_eq!(
        json("intersect '{a, ab, aab}' '{abbab, b}' --pairs")["pairs"].as_array().unwrap().len(),
        12
    );
    assert_eq!(
        json("resolve aabaB")["resolutions"][2],
        json!({"curve": "a,abAB", "multiplicity": 1})
    );
    assert_eq!(json("resolve 'a^2000 b' --predominant")["predominant"][0]["curve"], Value::Null);
    let kinds = ["aA", "zz", "aa"].map(|word| json(&format!("info {word}"))["kind"].take());
    assert_eq!(kinds, ["trivial", "peripheral", "essential"]);
}

#[test]
fn both_engines_show_the_five_subtrees() {
    for line in ["tree", "tree --engine taut", "resolve --predominant"] {
        let mut found = json(&format!("{line} aabbAAbbAb"));
        let leaves = found[if line.starts_with("tree") { "leaves" } else { "predominant" }].take();
        let rows = leaves
            .as_array()
            .unwrap()
            .iter()
            .map(|l| json!([l["tree"], l["path"], l["p"], l["q"], l["shift"]]));
        let expected = json!([
            ["curve", "L", 5, 4, 0],
            ["curve", "RL", 4, 5, 4],
            ["curve", "RR", 5, 3, 4],
            ["rotated", "L", 3, 6, 4],
            ["rotated", "R", 6, 5, 0]
        ]);
        assert_eq!(Value::from_iter(rows), expected);
    }
}

#[test]
fn each_path_leads_to_a_curve_of_its_leafs_length() {
    for leaf in json("tree a^7b^5aBBAb^3")["leaves"].as_array().unwrap() {
        let twists = leaf["path"].as_str().unwrap().chars().rev().map(|twist| format!("{twist} "));
        let class = twists.collect::<String>() + if leaf["tree"] == "rotated" { "S" } else { "I" };
        assert_eq!(json(&format!("apply '{class}' a^7b^5aBBAb^3"))["length"], leaf["length"]);
    }
}

#[test]
fn a_list_has_as_many_distinct_rows_as_the_count_says() {
    for (word, _) in STABILISERS {
        for flags in CONVENTIONS {
            let list = run(&format!("list {word} 1..24 {flags}")).ok();
            let total: usize =
                run(&format!("count {word} 24 --cumulative {flags}")).ok().trim().parse().unwrap();
            assert_eq!([list.lines().count(), BTreeSet::from_iter(list.lines()).len()], [total; 2]);
        }
    }
}

#[test]
fn a_sample_names_its_seed_and_follows_it() {
    let first = run("sample aabbAAb 1e6 --count 2");
    let seed = first.err.split_whitespace().nth(2).unwrap();
    assert_eq!(run(&format!("sample aabbAAb 1e6 --count 2 --seed {seed}")).ok(), first.out);
    assert_eq!(Vec::from_iter(first.out.lines().map(str::len)), [1_000_000; 2]);
}

#[test]
fn standard_input_and_warnings() {
    let piped = feed(&mut command("count - 9"), b"\xef\xbb\xbff1^2*f2^2*\\\r\nf1^-2*f2\r\n");
    assert_eq!((piped.out.as_str(), piped.err.as_str()), ("16\n", ""));
    assert!(feed(&mut command("count - 9"), b"aab\nabb\n").err.contains("--each"));
    for text in ["aabb\taaabb", "aabb\r\naaabb", "(aabb)\n  a^3b^2", "$aabb$\n$aaabb$"] {
        let ran = run(&format!("intersect '{text}'"));
        assert!(ran.out == "6\n" && ran.err.contains("read as one word"), "{ran:?}");
    }
    for text in ["aabb,\naaabb\n", "aabb*\n\taaabb", "aabb\n  *aaabb", "aabb aaabb"] {
        assert_eq!(run(&format!("intersect '{text}'")).err, "");
    }
    let dropped = run("count a,bB 5");
    assert!(dropped.out == "8\n" && dropped.err.contains("component 2"));
}

#[test]
fn every_help_ends_with_an_example_that_runs() {
    let (names, folder) = (command_names(), tempfile::tempdir().unwrap());
    assert_eq!(names.len(), 24);
    for name in names.iter().map(String::as_str).chain([""]) {
        let help = run(&format!("{name} --help")).ok();
        let example = help.lines().last().unwrap().trim().strip_prefix("curvecount ").unwrap();
        assert!(example.starts_with(name));
        crate::run::run_in(folder.path(), example).ok();
    }
}

#[test]
fn integers_can_be_quoted_for_readers_that_round() {
    fn quoted(value: Value) -> Value {
        match value {
            Value::Number(number) => number.to_string().into(),
            Value::Array(items) => items.into_iter().map(quoted).collect(),
            Value::Object(keys) => {
                keys.into_iter().map(|(key, value)| (key, quoted(value))).collect()
            }
            other => other,
        }
    }
    assert_eq!(
        json("count a 2^63-25 --oriented --quote-integers"),
        json!({"length": "9223372036854775783", "count": "36893488147419103128"})
    );
    for line in [
        "formula aabbAAb",
        "info aab,b",
        "resolve aabaB",
        "factor S",
        "tree aabAAb --trace",
        "intersect aabaB --pairs",
        "census 0",
        "census 0 --lengths 5",
    ] {
        assert_eq!(json(&format!("{line} --quote-integers")), quoted(json(line)), "{line}");
    }
    let piped = feed(&mut command("count --each - 5 --format json --quote-integers"), b"a\n");
    assert_eq!(piped.rows(), [json!({"line": "1", "length": "5", "count": "8"})]);
}

#[test]
fn each_fraction_in_a_table_has_a_decimal_beside_it() {
    for (line, ending) in
        [("formula aabbAAb", ",20/9,2.22222222222222\n"), ("census 1", ",9/2,4.5\n")]
    {
        let table = run(&format!("{line} --format csv")).ok();
        assert!(table.contains(",growth,growth_decimal\n") && table.ends_with(ending), "{table}");
    }
    let types = run("census 1 --types --format csv").ok();
    assert!(types.contains(",growth,growth_decimal,") && types.ends_with(",4,4,1,true\n"));
}

#[test]
fn the_commutator_of_gap_gets_a_warning() {
    let ran = run("apply 1 'f1*[f1,f2]'");
    assert!(ran.out == "aabAB\n" && ran.err.contains("Comm"), "{ran:?}");
}

#[test]
fn text_names_a_long_curve_with_exponents_that_read_back() {
    for (word, name) in [
        ("aaaaaaaaaaaaaabb", "a^14 b^2"),
        ("aaaaabbb", "aaaaabbb"),
        ("aabAbbaBaabbAB", "aabAbbaBaabbAB"),
        ("a^9bAbb,B^7", "a^9 bAb^2,B^7"),
    ] {
        let text = run(&format!("formula {word}")).ok();
        assert!(text.starts_with(&format!("Curves of length L in the type of {name}:")), "{text}");
        assert_eq!(json(&format!("info '{name}'")), json(&format!("info {word}")));
    }
    // What programs read stays in letters.
    let letters = "aaaaaaaaaaaaaabb";
    assert_eq!(json("formula a^14b^2")["curve"], letters);
    assert_eq!(run("apply I a^14b^2").ok().trim(), letters);
    let piped = feed(&mut command("count --each - 1"), b"a^14 b^2\n").ok();
    assert_eq!(piped.split(' ').next(), Some(letters));
}

#[test]
fn help_ends_with_the_rare_flags() {
    for (line, usual, rare) in [
        ("formula --help", "--help", &["--column", "--engine", "--budget", "--quote-integers"][..]),
        ("--help", "--version", &["--threads", "--quote-integers"]),
    ] {
        let help = run(line).ok();
        let places = [&usual].into_iter().chain(rare).map(|flag| help.rfind(flag).unwrap());
        assert!(places.is_sorted(), "{help}");
    }
}
