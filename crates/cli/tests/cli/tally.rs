//! `tally`, against a table from a plain enumeration and against the census.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use serde_json::Value;

use crate::run::{ROOT, run, run_in};

/// The counts that are not 0, by length and self-intersection number.
fn counts(arguments: &str) -> BTreeMap<(u64, u64), u64> {
    let text = run(&format!("{arguments} --format json")).ok();
    let cell = |line| {
        let row: Value = serde_json::from_str(line).unwrap();
        let number = |key: &str| row[key].as_u64().unwrap();
        ((number("length"), number("self_intersection")), number("count"))
    };
    text.lines().map(cell).filter(|&(_, count)| count > 0).collect()
}

#[test]
fn it_gives_the_stored_table() {
    let table = std::fs::read_to_string(format!("{ROOT}/tests/data/tally.tsv")).unwrap();
    let numbers = |line: &str| -> Vec<u64> {
        line.split(|c: char| !c.is_ascii_digit()).filter_map(|cell| cell.parse().ok()).collect()
    };
    let row = table.lines().find(|line| line.starts_with("11\t")).map(numbers).unwrap();
    // The table has the peripheral curves too, and none has 11 letters.
    let expected = (0..).zip(&row[1..]).map(|(k, &count)| ((11, k), count));
    assert_eq!(counts("tally 11 --oriented"), expected.filter(|cell| cell.1 > 0).collect());
}

#[test]
fn it_equals_the_census_where_both_reach() {
    for flags in ["", "--all", "--oriented --all --mirror"] {
        let mut tallied = counts(&format!("tally 0..12 {flags}"));
        tallied.retain(|&(_, k), _| k <= 7);
        assert_eq!(tallied, counts(&format!("census 7 --lengths 0..12 {flags}")), "{flags}");
    }
}

#[test]
fn its_shards_add_up_and_a_repeated_length_counts_once() {
    let mut sum = BTreeMap::new();
    for shard in 1..=3 {
        for (cell, count) in counts(&format!("tally 9..12 12 --types --shard {shard}/3")) {
            *sum.entry(cell).or_insert(0) += count;
        }
    }
    assert_eq!(sum, counts("tally 9..12 --types"));
    assert_eq!(run("tally 5 4..5 5 --format csv").ok(), run("tally 5 4 --format csv").ok());
}

#[test]
fn the_rows_of_a_shard_name_it() {
    let table = run("tally 9 --shard 1/4 --format csv").ok();
    assert!(table.starts_with("length,self_intersection,count,shard\n"));
    assert!(table.lines().skip(1).all(|line| line.ends_with(",1/4")));
    assert_eq!(run("tally 4 --shard 1/1 --format json").rows()[0]["shard"], "1/1");
    assert_eq!(run("tally 4 --shard 1/1 --list --format json").rows()[0]["shard"], "1/1");
    assert!(run("tally 9 --shard 1/4").ok().lines().next().unwrap().contains("1/4"));
    assert!(!run("tally 9 --format json").ok().contains("shard"));
}

#[test]
fn shards_of_sums_serve_every_convention_and_faults_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    for i in 1..=3 {
        here(&format!("tally 0..9 11 --sums --shard {i}/3 --output s{i}")).ok();
    }
    for view in ["", "--oriented --all", "--types --mirror --format csv", "--types --oriented"] {
        let expected = run(&format!("tally 11 0..9 {view}")).ok();
        for source in ["--from s3 s1 s2", "--from .", "--sums --work-dir work", "--work-dir work"] {
            assert_eq!(here(&format!("tally 11 0..9 {view} {source}")).ok(), expected);
        }
        fs::remove_file(folder.path().join("work/tally-0..9_11-sums-0005-of-16.jsonl")).unwrap();
    }
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let third = fs::read_to_string(folder.path().join("s3")).unwrap();
    write("cut", &third[..300]);
    write("changed", &third.replacen("\"counts\":[", "\"counts\":[1", 1));
    write("plain", &run("tally 0..9 11 --shard 3/3 --format json").ok());
    for (from, fault) in [
        ("s1 s3", "shard 2/3 is missing"),
        ("s1 s2 s3 s1", "s1: shard 1/3 is repeated"),
        ("s1 s2 cut", "cut: the shard is truncated"),
        ("s1 s2 changed", "the checksum is wrong"),
        ("s1 s2 plain", "only shards of sums can be joined"),
        ("s1 s2 s3 --list", "search without --sums"),
    ] {
        here(&format!("tally 0..9 11 --from {from}")).refused(fault);
    }
    here("tally 0..9 --from s1").refused("of the tally of 0..9 11, not of the tally of 0..9");
    here("tally 5 --sums --shard 1/2 --format csv").refused("always JSON Lines");
}

/// Users keep files of this version, so these are never regenerated.
#[test]
fn shards_of_version_1_open_and_join_new_ones() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    for name in ["1of2", "2of2"] {
        let stored = format!("{ROOT}/tests/data/tally-sums-v1-6-{name}.jsonl");
        fs::copy(stored, folder.path().join(name)).unwrap();
    }
    here("tally 4..6 --sums --shard 2/2 --output new").ok();
    for view in ["", "--types --all --oriented", "--types --mirror"] {
        for second in ["2of2", "new"] {
            let joined = here(&format!("tally 4..6 {view} --from 1of2 {second}")).ok();
            assert_eq!(joined, run(&format!("tally 4..6 {view}")).ok());
        }
    }
}

#[test]
fn the_list_has_each_curve_that_is_counted_once() {
    for flags in ["", "--all --oriented", "--types --mirror", "--shard 2/3"] {
        let rows = run(&format!("tally 7 3..5 --list {flags} --format json")).rows();
        let words = Vec::from_iter(rows.iter().map(|row| row["curve"].as_str().unwrap()));
        assert_eq!(BTreeSet::from_iter(&words).len(), rows.len());
        assert!(
            run(&format!("tally 7 3..5 --list {flags}")).ok().lines().eq(words.iter().copied())
        );
        let mut cells = BTreeMap::new();
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("words"), words.join("\n")).unwrap();
        let infos = run_in(folder.path(), "info --each words --format json").rows();
        for (row, info) in rows.iter().zip(infos) {
            let cell =
                |row: &Value| ["length", "self_intersection"].map(|key| row[key].as_u64().unwrap());
            assert_eq!(cell(row), cell(&info));
            *cells.entry(cell(row).into()).or_insert(0) += 1;
        }
        assert_eq!(cells, counts(&format!("tally 7 3..5 {flags}")));
    }
    let table = run("tally 1 --list --format csv").ok();
    assert_eq!(table, "curve,length,self_intersection\na,1,0\nb,1,0\n");
    run("tally 5 --list --format latex").refused("text, json or csv");
    run("tally 33 --list").refused("the limit is 32");
}
