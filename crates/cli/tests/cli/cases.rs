//! The table of cases that every front end answers alike: `tests/data/cases.jsonl`.
//!
//! Here the program must answer or refuse each as the table says. The tests of Python and of the
//! page then compare their own answers with the program's.

use std::process::Command;

use serde_json::{Map, Value};

use crate::run::{PROGRAM, ROOT, feed};

/// The keys of a case that are arguments by position, in their order. The others are flags.
const POSITIONAL: [&str; 9] =
    ["command", "limit", "class", "curve", "other", "lengths", "length", "bounds", "counts"];

fn words(value: &Value) -> Vec<String> {
    match value {
        Value::String(word) => vec![word.clone()],
        Value::Array(items) => items.iter().flat_map(words).collect(),
        _ => Vec::new(),
    }
}

fn arguments(case: &Map<String, Value>) -> Vec<String> {
    let is_flag =
        |key: &str| !POSITIONAL.contains(&key) || (key == "lengths" && case["command"] == "census");
    let positional = POSITIONAL.iter().filter(|key| !is_flag(key)).filter_map(|key| case.get(*key));
    let mut arguments: Vec<_> = positional.flat_map(words).collect();
    for (key, value) in case {
        if is_flag(key) && key != "refused" && key != "says" {
            arguments.push(format!("--{key}"));
            arguments.extend(words(value));
        }
    }
    arguments
}

#[test]
fn each_case_is_answered_or_refused_as_the_table_says() {
    let table = std::fs::read_to_string(format!("{ROOT}/tests/data/cases.jsonl")).unwrap();
    assert!(table.lines().count() > 100);
    for line in table.lines() {
        let case: Map<String, Value> = serde_json::from_str(line).unwrap();
        let ran = feed(Command::new(PROGRAM).args(arguments(&case)), b"");
        match case.get("says").and_then(Value::as_str) {
            Some(cause) => {
                ran.refused(cause);
                assert_eq!(ran.err.contains("--budget"), case["refused"] == "budget", "{line}");
            }
            None => assert!(ran.code < 2 && !ran.out.is_empty(), "{line}: {ran:?}"),
        }
    }
}
