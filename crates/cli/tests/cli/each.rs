//! `--each`, on lists and on tables as spreadsheets save them.

use serde_json::json;

use crate::run::{Ran, run_in};

fn each(name: &str, bytes: impl AsRef<[u8]>, line: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    run_in(folder.path(), &format!("{line} --each {name}"))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_bad_row_is_reported_and_the_others_are_answered() {
    let ran = each(
        "words.txt",
        "# words\n\naabb  # one\naabc\nf1^3*\\\nf2^3\na,b\n",
        "intersect --format json",
    );
    let expected =
        [(3, 1), (5, 4), (7, 1)].map(|(line, k)| json!({"line": line, "intersection": k}));
    assert_eq!((ran.code, ran.rows()), (2, expected.into()));
    assert!(ran.err.contains("words.txt: line 4: at column 4"), "{}", ran.err);
}

#[test]
fn each_row_has_the_answer_that_its_curve_has_alone() {
    let words = ["aab", "aabAB", "a,b"];
    for line in
        ["trace W", "trace W --traces 3,4,5", "geodesics W 9 12", "geodesics W 9 --list", "push W"]
    {
        let mut expected = Vec::new();
        for (word, number) in words.iter().zip(1..) {
            for mut row in crate::run::run(&(line.replace('W', word) + " --format json")).rows() {
                row["line"] = json!(number);
                expected.push(row);
            }
        }
        let of_file = |format| each("w", words.join("\n"), &(line.replace('W', "") + format));
        assert_eq!(of_file(" --format json").rows(), expected, "{line}");
        assert_eq!(of_file(" --format csv").ok().lines().count(), 1 + expected.len(), "{line}");
        assert!(of_file("").ok().starts_with("aab"), "{line}");
    }
    // tr(aab) = tr(a) tr(ab) − tr(b), and tr(aB) = tr(a) tr(b) − tr(ab).
    assert_eq!(each("w", "aab\naB", "trace").ok(), "aab x*z - y\naB x*y - z\n");
}

#[test]
fn a_bound_that_was_a_printed_length_is_warned_of_by_its_curve() {
    let ran = each("w", "a\naabAB", "geodesics 3.5254943480781721009");
    assert!(
        ran.err.starts_with("warning: a: ") && ran.out.starts_with("a 3.5254943480781721009 3\n"),
        "{ran:?}"
    );
}

#[test]
fn rows_come_in_input_order_on_any_number_of_threads() {
    let words = String::from_iter((1..600).map(|n| format!("a^{} b^2\n", 600 - n)));
    let expected = String::from_iter(
        (1..600).map(|n| format!("{{\"line\":{n},\"intersection\":{}}}\n", 599 - n)),
    );
    for threads in [1, 2] {
        assert_eq!(
            each("w", &words, &format!("intersect --format json --threads {threads}")).ok(),
            expected
        );
    }
}

#[test]
fn every_command_that_takes_a_file() {
    assert_eq!(each("w", "a\naa\n", "count 4 6").ok(), "a 4 4\na 6 4\naa 4 2\naa 6 4\n");
    assert_eq!(each("w", "a\naa\n", "count 1..30000").ok().lines().count(), 60_000);
    assert_eq!(each("w", "a\naa\n", "intersect b").ok(), "a 1\naa 2\n");
    assert_eq!(each("w", "a\n", "count 4 --format csv").ok(), "input,line,length,count\na,1,4,4\n");
    for (line, key, value) in [
        ("formula", "growth", json!("1/2")),
        ("info", "length", json!(2)),
        ("verify", "agree", json!(true)),
    ] {
        let rows = each("w", "\nAA\n", &format!("{line} --format json")).rows();
        assert_eq!((&rows[0]["line"], &rows[0][key]), (&json!(2), &value));
    }
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let plain = "name,word\né,aabb\ny,\"a,b,ab\"\n";
    let semicolons = "name;word\né;aabb\ny;a,b,ab\n";
    let tabs = semicolons.replace(';', "\t");
    let files: [(Vec<u8>, u64); 13] = [
        (plain.into(), 2),
        (format!("\u{feff}{}", plain.replace('\n', "\r\n")).into(), 2),
        (plain.replace('\n', "\r").into(), 2),
        (plain.chars().map(|c| c as u8).collect(), 2),
        (utf16(&format!("\u{feff}{tabs}"), u16::to_le_bytes), 2),
        (utf16(&tabs, u16::to_be_bytes), 2),
        (semicolons.replace(';', "|").into(), 2),
        (format!("sep=;\n{semicolons}").into(), 3),
        (format!("Curves;\n\n;\n{semicolons};\n").into(), 5),
        (format!("My table, of 2026\n{}", semicolons.replace("word", " Word ")).into(), 3),
        (
            format!("A title\n{}", semicolons.replace("word", "element").replace("y;", "second;"))
                .into(),
            3,
        ),
        ("Curves\nword\naabb\na,b,ab\n".into(), 3),
        ("aabb;1\na,b,ab;2\n".into(), 1),
    ];
    for (bytes, line) in files {
        let ran = each("t.CSV", &bytes, "intersect --format json");
        let expected = [
            json!({"line": line, "intersection": 1}),
            json!({"line": line + 1, "intersection": 3}),
        ];
        assert_eq!(
            (ran.code, ran.rows()),
            (0, expected.into()),
            "{} {}",
            String::from_utf8_lossy(&bytes),
            ran.err
        );
    }
}

#[test]
fn what_is_not_evident_is_asked_for() {
    let table = "first,second\naabb,aaabbb\nab,aa\n";
    each("t.csv", table, "intersect").refused("--column");
    each("t.csv", table, "intersect --column third").refused("\"second\"");
    each("t.csv", "word,curve\na,b\n", "intersect").refused("--column");
    each("t.csv", "word\n", "intersect").refused("no curve");
    each("t.csv", "PK\x03\x04", "intersect").refused("save it as CSV");
    for column in ["second", "2"] {
        assert_eq!(
            each("t.txt", table, &format!("intersect --column {column}")).ok(),
            "aaabbb 4\naa 1\n"
        );
    }
    each("t.csv", "id,word\n1,a,b\n", "intersect").refused("line 2: it has 3 cells");
}

#[test]
fn other_columns_come_back_and_none_is_a_formula() {
    let table = "=note,word,count\n=1+1,a,-3\n\" @x\",a,+A1\n\"two\nlines, quoted\",a,-1.5\n";
    let expected = "'=note,word,input_count,line,length,count\n'=1+1,a,-3,2,5,8\n' @x,a,'+A1,3,5,8\n\
                    \"two\nlines, quoted\",a,-1.5,4,5,8\n";
    assert_eq!(each("t.csv", table, "count 5 --format csv").ok(), expected);
    let table = "word;note\na;\"x;=1+1; =2; y;-2\t@z\n=1\"\n";
    let row = "a,\"x;'=1+1;' =2; y;-2\t'@z\n'=1\",2,5,8\n";
    assert!(each("t.csv", table, "count 5 --format csv").ok().ends_with(row));
}

#[test]
fn a_column_number_is_a_position_whatever_the_cells_hold() {
    for table in ["w,k\naabb,1\naaabb,1\n", "word,1\naabb,1\naaabb,1\n", "aabb,1\naaabb,1\n"] {
        assert_eq!(each("t.csv", table, "intersect --column 1").ok(), "aabb 1\naaabb 2\n");
    }
    assert_eq!(each("t.csv", "k,2026\n1,aabb\n", "intersect --column 2026").ok(), "aabb 1\n");
}

#[test]
fn a_title_or_a_comment_that_holds_a_word_is_not_answered() {
    for table in [
        "Words in a, b\nname,word\nfirst,aabb\n",
        "generators,a,b\n\nname,word,n\nfirst,aabb,1\n",
        "name,word\n# another, b\nfirst,aabb\n",
    ] {
        for line in ["intersect", "intersect --column word"] {
            assert_eq!(each("t.csv", table, line).ok(), "aabb 1\n");
        }
    }
}

#[test]
fn no_row_is_lost_in_silence() {
    each("t.csv", "n,word,note\n1,aabb,\"open\n2,ab,x\n", "intersect")
        .refused("line 2: a quote is never closed");
    for error in ["#N/A", "#REF!", "#NAME?"] {
        each("t.csv", format!("word\n{error}\n"), "intersect").refused("line 2");
    }
    each("w", "ab\tb\n", "intersect").refused("--column");
    assert_eq!(each("w", "  a^2\n    *b^2\na^3 *\nb^2\n", "intersect").ok(), "aabb 1\naaabb 2\n");
}

#[test]
fn a_word_goes_on_where_a_program_has_broken_it() {
    for text in [
        "[ 1, 1, 2, \n  2 ]\n[ 1, 1, 1, 2, 2 \n ]\n",
        "[\naabb\n]\n{\n aaabb\n }\n",
        "a^2/\nB^2\na^\n3*b^2\n",
        "a^2\n  /B^2\n{aaabb}\n",
        "aabb \\\\\naaabb\\\\\n",
    ] {
        assert_eq!(each("w", text, "intersect").ok(), "aabb 1\naaabb 2\n", "{text}");
    }
    // A comma or an open bracket alone is a slip, and takes no other line with it.
    let ran = each("w", "aabb,\naaabb\n(ab\naa\n", "intersect");
    assert_eq!((ran.code, ran.out.as_str()), (2, "aaabb 2\naa 1\n"));
}

#[test]
fn what_a_table_passes_over_is_told() {
    for (table, flags, code, told) in [
        ("name,word\n# 1,ab\n# 2,ab\n3,aabb\n", "", 0, "2 in all, from line 2 on"),
        ("curve,other\naabb,ab\n", "", 0, "column 1, under \"curve\""),
        ("n,element\n1,aabb\n", "--column 2", 0, "under \"element\", from line 2 on"),
        ("n,\"w(a,b)\"\n1,aabb\n", "--column 2", 0, "from line 2 on"),
        ("f1*f3\nf1^2*f2^2\n", "", 2, "line 1: at column 4"),
        ("aabc\naabb\n", "", 2, "line 1: at column 4"),
        ("1,aabc\n2,aabb\n", "--column 2", 2, "line 1: at column 4"),
    ] {
        let ran = each("t.csv", table, &format!("intersect {flags}"));
        assert!(ran.code == code && ran.out == "aabb 1\n" && ran.err.contains(told), "{ran:?}");
    }
    assert_eq!(each("t.csv", "name,word\nfirst,aabb\n", "intersect").err, "");
}

#[test]
fn a_list_that_gap_has_broken_before_a_comma_is_one_multicurve() {
    let rows = testkit::fixture("pasted.tsv");
    let row = rows.iter().find(|row| row[1] == "list").unwrap();
    let text: String = serde_json::from_str(&row[2]).unwrap();
    let ran = each("w", text, "info --oriented --format json");
    assert_eq!((ran.code, ran.rows().len()), (0, 1), "{ran:?}");
    assert_eq!(ran.rows()[0]["curve"], testkit::curve(&row[3]).to_string());
}

#[test]
fn an_empty_cell_is_called_empty() {
    each("t.csv", "word\n\"\"\n", "info").refused("line 2: its cell in column 1 is empty");
    for table in ["name,word\nfirst,\n", "name,word\nfirst,\" \"\n", "name,word\nfirst\n"] {
        each("t.csv", table, "info").refused("line 2: its cell in column 2 is empty");
    }
}

#[test]
fn a_label_with_a_dot_is_not_taken_for_a_word() {
    let ran = each("t.csv", "Fig.1,aabb\nFig.2,aaabb\n", "intersect");
    assert_eq!(ran.ok(), "aabb 1\naaabb 2\n");
    assert_eq!(each("t.csv", "7,G.1^2*G.2^2\n8,G.1\n", "intersect").ok(), "aabb 1\na 0\n");
}

#[test]
fn a_row_that_is_too_large_to_answer_beside_others_keeps_its_place() {
    let ran = each("w", "aa\na\naa\n", "count 1..1200000").ok();
    let names =
        Vec::from_iter(ran.lines().step_by(1_200_000).map(|line| line.split(' ').next().unwrap()));
    assert_eq!((names, ran.lines().count()), (vec!["aa", "a", "aa"], 3_600_000));
}
