//! `compare --formula` and `identify`.

use serde_json::{Value, json};
use testkit::fixture;

use crate::run::{Ran, command, feed, run};

fn compare(curve: &str, guess: &str) -> (i32, Value) {
    let ran = feed(command("compare --format json --formula -").arg(curve), guess.as_bytes());
    (ran.code, ran.rows().pop().unwrap_or_else(|| panic!("{guess}: {}", ran.err)))
}

/// The count of aabAB is 4φ(L − 4) at every length, by the paper's first table.
#[test]
fn a_guess_fails_first_at_one_length_and_holds_from_another() {
    for (guess, code, first_difference, counts, agree_from) in [
        ("4*phi(L-4)", 0, json!(null), json!(null), json!(1)),
        ("4 φ[1,1](L−4)", 0, json!(5), json!([4, 0]), json!(6)),
        ("4 φ[1,1](L−4) for L ≥ 6", 0, json!(5), json!([4, 0]), json!(6)),
        ("4 φ[1,1](L−4) for L ≥ 5", 1, json!(5), json!([4, 0]), json!(6)),
        ("4phi(n-4) + [n = 7]/2", 0, json!(7), json!([8, "17/2"]), json!(8)),
        (
            "4*phi(L-4) + [L = 10^12]",
            0,
            json!(10_u64.pow(12)),
            json!(null),
            json!(10_u64.pow(12) + 1),
        ),
        ("4*phi(L-4) - [L >= 50]", 1, json!(50), json!([88, 87]), json!(null)),
        ("4*phi(L-4) + phi((L+2)/3)", 1, json!(1), json!([0, 1]), json!(null)),
        ("4φ(L−4) for L ≥ 1 = 4φ[1,1](L−4) for L ≥ 2", 1, json!(5), json!([4, 0]), json!(6)),
        ("-4*phi(L-4)", 1, json!(5), json!([4, -4]), json!(null)),
    ] {
        let (found_code, found) = compare("aabAB", guess);
        let outcome = (found_code, &found["first_difference"], &found["agree_from"]);
        assert_eq!(outcome, (code, &first_difference, &agree_from), "{guess}");
        assert!(counts.is_null() || counts == found["counts"], "{guess}: {found}");
    }
    let witness = json!({"part": "totient", "shift": -2, "divisor": 3});
    assert_eq!(compare("aabAB", "4*phi(L-4) + phi((L+2)/3)").1["witness"], witness);
}

/// Each threshold is the least, so it is the length from which the formula must be found to hold.
#[test]
fn every_formula_that_is_printed_reads_back() {
    let mut read = 0;
    for curve in
        ["a", "abAB", "aabbAAb", "aabbAAbbAb", "a^4b^3,ab", "a^7b^5", "aabAbaBAb", "aaabAAAb"]
    {
        let text = run(&format!("formula {curve} --totients")).ok();
        let (equations, rest) = text.split_once("\n\n").unwrap().1.split_once("\n\n").unwrap();
        let mut forms = Vec::from_iter(equations.split("\n       =").map(String::from));
        forms.push(rest.split_once("\n  So ").unwrap().0.into());
        let latex = run(&format!("formula {curve} --totients --format latex")).ok();
        assert_eq!([compare(curve, equations).0, compare(curve, &latex).0], [0, 0], "{latex}");
        for form in forms {
            let range = form.split_once('≥').unwrap().1;
            let threshold = range.split([' ', ',']).nth(1).unwrap().parse::<u64>().ok();
            let (code, found) = compare(curve, &form);
            assert_eq!((code, found["agree_from"].as_u64()), (0, threshold), "{form}");
            read += 1;
        }
    }
    assert!(read >= 16);
}

fn identify(arguments: &str, input: &str) -> Ran {
    feed(&mut command(&format!("identify {arguments} --format json")), input.as_bytes())
}

#[test]
fn enumerated_counts_are_identified_under_their_convention() {
    let crossings =
        |word: &str| run(&format!("intersect {word}")).ok().trim().parse::<u32>().unwrap();
    let rows = fixture("counts.tsv").into_iter().filter(|row| !row[0].contains(','));
    let mut conventions = std::collections::BTreeSet::new();
    for row in rows.step_by(5).filter(|row| crossings(&row[0]) <= 5) {
        let [oriented, mirror] = ["oriented", "mirror"].map(|flag| row[1].contains(flag));
        let flags = [(oriented, " --oriented"), (mirror, " --mirror")];
        let flags = String::from_iter(flags.map(|(is_on, flag)| if is_on { flag } else { "" }));
        let curve = crate::run::json(&format!("formula {}{flags}", row[0]))["canonical"].clone();
        let counts = Vec::from_iter(row[2].split(',').skip(2)).join(" ");
        let found = identify(&format!("{counts} --to 5"), "").rows();
        let wanted = json!([curve, crossings(&row[0]), oriented, mirror, 3]);
        let keys = ["curve", "self_intersection", "oriented", "mirror", "start"];
        assert!(found.iter().any(|one| json!(keys.map(|key| &one[key])) == wanted), "{row:?}");
        conventions.insert((oriented, mirror));
    }
    assert!(conventions.len() >= 3, "{conventions:?}");
}

#[test]
fn every_match_has_the_counts_and_a_group_has_one_function() {
    let found = identify("4 0 8 --to 3", "").rows();
    assert!(found.len() > 20);
    let mut functions = std::collections::BTreeMap::new();
    for one in &found {
        let flags = ["oriented", "mirror"]
            .map(|flag| if one[flag] == true { format!("--{flag}") } else { String::new() });
        let asked = match one["curve"].as_str() {
            Some(curve) => format!("count {curve} 0..250"),
            None => format!("census {0}..{0} --lengths 0..250", one["self_intersection"]),
        };
        let rows = run(&format!("{asked} {} --format json", flags.join(" "))).rows();
        let counts = Vec::from_iter(rows.iter().map(|row| row["count"].as_u64().unwrap()));
        let start = one["start"].as_u64().unwrap() as usize;
        assert_eq!(counts[start..start + 3], [4, 0, 8], "{one}");
        assert_eq!(functions.entry((counts, start)).or_insert(&one["group"]), &&one["group"]);
    }
    assert_eq!(found.last().unwrap()["group"], functions.len());
}

#[test]
fn a_sum_is_identified_from_a_tally() {
    let rows = run("tally 6..13 --format json").rows();
    let counts = rows.iter().filter(|row| row["self_intersection"] == 2);
    let counts = Vec::from_iter(counts.map(|row| row["count"].to_string())).join(" ");
    let sum = json!({"curve": null, "self_intersection": 2, "oriented": false, "mirror": false, "start": 6, "group": 1});
    assert_eq!(identify(&format!("{counts} --to 3"), "").rows()[0], sum);
}

#[test]
fn a_list_and_a_b_file_are_read_however_they_are_saved() {
    let expected = identify("4 4 8 8 16 8 --to 1 --start 5", "").ok();
    for text in [
        "[4, 4, 8, 8, 16, 8, ...]",
        "\u{feff}4\r\n4\r\n8\r\n8\r\n16\r\n8\r\n",
        "# A000001: 6 terms\n1 4\n2 4\n3 8\n4 8\n5 16\n6 8\n\n",
        "length,count\n5,4\n6,4\n7,8\n8,8\n9,16\n10,8\n",
    ] {
        assert_eq!(identify("- --to 1 --start 5", text).ok(), expected, "{text}");
    }
    let far = run("count aabAB 10^15..10^15+20").ok();
    assert_eq!(identify("- --to 1", &far).rows()[0]["start"], 10_u64.pow(15));
    assert_eq!(identify("4 4 8 8 16 9 --to 2", "").code, 1);
    let last_is_wrong = run("count aabAB 1..40").ok() + "41 1\n";
    assert_eq!(identify("- --to 1", &last_is_wrong).code, 1);

    identify("-", "1 4\n3 8\n").refused("line 2, column 1: each line is read as a length");
    identify("-", "1 4\n2\n3 8\n").refused("line 2, column 1: other lines have a length");
    identify("-", "5 6 7\n4 4 8\n").refused("looks like a row of lengths");
    identify("4 -8", "").refused("column 3: this is not a count");
    identify("4 8.5", "").refused("column 3: this is not a count");
    identify("4 --start 2^64-1", "").refused("the limit");
    identify("4 --to 40", "").refused("the budget");
}

/// From L = 6 the type of a has 2φ(L) curves, that of aabAB 4φ(L − 4), and those of aa and abaB both
/// 2φ(L/2). These begin 4, 12, 8, 12; then 4, 8, 8, 16; and then 4, 0, 4, 0.
#[test]
fn it_says_how_many_more_counts_would_tell_the_matches_apart() {
    let summary = |arguments| run(&format!("identify {arguments} --to 1")).ok();
    assert!(summary("4 --start 6").contains("Some differ at the next count, and others agree"));
    assert!(summary("4 0 --start 6").contains("The next 100 counts would not tell them apart"));
    assert!(summary("4 12 --start 6").contains("one explanation"));
    // At L = 13 only 2φ(L) and 4φ(L − 4) are 24, and then they are 12 and 16.
    assert!(summary("24 --start 13").contains("One more count would tell them apart"));
}
