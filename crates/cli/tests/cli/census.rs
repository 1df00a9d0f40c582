//! `census`: its views, its shards and its work folder.

mod sums;

use std::{fs, path::Path};

use counting::BigRational;
use serde_json::{Value, json};

use crate::run::{run, run_in};

fn files(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let names = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names = names.filter(|name| !name.starts_with('.'));
    let mut files =
        Vec::from_iter(names.map(|name| (name.clone(), fs::read(folder.join(name)).unwrap())));
    files.sort();
    files
}

#[test]
fn the_three_views() {
    let totals = run("census 3 --format json").rows();
    let rows = Vec::from_iter(
        totals.iter().map(|row| json!([row["self_intersection"], row["types"], row["growth"]])),
    );
    assert_eq!(
        json!(rows),
        json!([[0, 1, "2"], [1, 2, "9/2"], [2, 6, "197/18"], [3, 15, "2023/72"]])
    );
    let types = run("census 5 --types --mirror --format json").rows();
    assert_eq!(
        (types.len(), types.iter().filter(|row| row["euler_threshold"].is_null()).count()),
        (103, 8)
    );
    assert_eq!(
        (&types[1]["curve"], &types[1]["filling"], &types[2]["filling"]),
        (&json!("abaB"), &json!(false), &json!(false))
    );
    assert_eq!(
        run("census 1 --lengths 4 --all --format csv").ok(),
        "self_intersection,length,count\n0,4,5\n1,4,6\n"
    );
}

#[test]
fn shards_give_every_view_and_faults_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    for i in 1..=3 {
        here(&format!("census 7 --shard {i}/3 --output p{i} --threads {i}")).ok();
    }
    for view in ["", "--types --mirror", "--lengths 1..20 --oriented --all", "--format latex"] {
        assert_eq!(
            here(&format!("census 7 {view} --from p3 p1 p2")).ok(),
            run(&format!("census 7 {view} --threads 1")).ok()
        );
    }
    here("census 6 --shard 3/3 --output other").ok();
    fs::write(folder.path().join("cut"), &fs::read(folder.path().join("p3")).unwrap()[..400])
        .unwrap();
    here("census 7 --from p1 p3").refused("shard 2/3 is missing");
    here("census 7 --from p1 p2 p3 p2").refused("p2: shard 2/3 is repeated");
    here("census 7 --from p1 p2 cut").refused("cut: the shard is truncated");
    here("census 7 --from p1 p2 other").refused("other: shard 3/3 is mismatched");
    here("census 7 --shard 1/4 --output stray").ok();
    here("census 7 --from stray p1 p2 p3").refused("the first shard is stray");
    here("census 7 --from p1 p2 absent").refused("absent");
    here("census 7 --from p1 p2 p3 --output ./p2").refused("p2: it is a shard to be read");
    here("census 7 --shard 1/3 --format csv").refused("always JSON Lines");
    here("census 2 --work-dir work").ok();
    here("census 2 --work-dir work --output work/census-2-part-0003-of-16.jsonl")
        .refused("would replace");
    here("census 3 --work-dir . --output census-3-part-0001-of-16.jsonl").refused("would replace");
    here("census 2 --work-dir work --output work/totals.txt").ok();
    let part = |i: u32| folder.path().join(format!("work/census-2-part-{i:04}-of-16.jsonl"));
    fs::copy(part(5), part(4)).unwrap();
    here("census 2 --work-dir work").refused("0004-of-16.jsonl: shard 5/16 is mismatched");
}

#[cfg(unix)]
#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    use crate::run::command;

    let folder = tempfile::tempdir().unwrap();
    let (unbroken, broken) = (folder.path().join("unbroken"), folder.path().join("broken"));
    let expected = run_in(folder.path(), "census 10 --format json --work-dir unbroken").ok();
    let parts = files(&unbroken);
    fs::create_dir(&broken).unwrap();
    for finished in [1, 5, 11] {
        // The next part's name leads to a pipe. The run finds nothing in it and searches the part, and
        // then waits for a reader that never comes. So it is killed midway however fast it is.
        let pipe = broken.join(&parts[finished].0);
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let mut run = command("census 10 --work-dir broken");
        let mut child =
            run.current_dir(&folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        drop(fs::OpenOptions::new().write(true).open(&pipe).unwrap());
        while !broken.join(&parts[finished - 1].0).exists() {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().code(), None, "it ended by the signal");
        fs::remove_file(pipe).unwrap();
        assert_eq!(files(&broken), parts[..finished]);
    }
    let first = broken.join(&files(&broken)[0].0);
    let written = fs::metadata(&first).unwrap().modified().unwrap();
    assert_eq!(run_in(folder.path(), "census 10 --format json --work-dir broken").ok(), expected);
    assert_eq!(
        (files(&broken), fs::metadata(&first).unwrap().modified().unwrap()),
        (files(&unbroken), written)
    );
    assert_eq!(run("census 10 --format json").ok(), expected);
}

/// A limit on the size of files makes a write fail partway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_loses_no_finished_part() {
    let folder = tempfile::tempdir().unwrap();
    let (expected, work) =
        (run_in(folder.path(), "census 8 --work-dir work").ok(), folder.path().join("work"));
    let whole = files(&work);
    whole[4..].iter().for_each(|(name, _)| fs::remove_file(work.join(name)).unwrap());
    let full = crate::run::shell(
        folder.path(),
        "trap '' XFSZ; ulimit -f 1; curvecount census 8 --work-dir work",
    );
    full.refused("part-0005-of-16.jsonl: cannot write it");
    assert_eq!((files(&work), fs::read_dir(&work).unwrap().count()), (whole[..4].to_vec(), 4));
    assert_eq!(
        (run_in(folder.path(), "census 8 --work-dir work").ok(), files(&work)),
        (expected, whole)
    );
}

#[test]
fn a_folder_of_another_partition_is_refused_before_any_search() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "census-4-part-0002-of-16.jsonl");
    let stored = format!("{}/tests/data/census-v1-partition1-4-2of16.jsonl", crate::run::ROOT);
    fs::copy(stored, folder.path().join(name)).unwrap();
    run_in(folder.path(), "census 4 --work-dir .").refused(&format!("{name}: another version"));
    assert_eq!(files(folder.path()).len(), 1);
}

#[test]
fn parts_open_as_powershell_saves_them() {
    let folder = tempfile::tempdir().unwrap();
    let part = |index: u32| {
        format!(
            "\u{feff}{}",
            run(&format!("census 4 --shard {index}/2")).ok().replace('\n', "\r\n")
        )
    };
    let utf16: Vec<u8> = part(2).encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("first"), part(1)).unwrap();
    fs::write(folder.path().join("second"), utf16).unwrap();
    assert_eq!(run_in(folder.path(), "census 4 --from first second").ok(), run("census 4").ok());
}

#[test]
fn a_folder_that_the_release_left_unfinished_is_finished() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "census-6-part-0005-of-16.jsonl");
    let stored = format!("{}/tests/data/census-v1-partition2-6-5of16.jsonl", crate::run::ROOT);
    fs::copy(&stored, folder.path().join(name)).unwrap();
    let written = || fs::metadata(folder.path().join(name)).unwrap().modified().unwrap();
    let before = written();
    assert_eq!(run_in(folder.path(), "census 6 --work-dir .").ok(), run("census 6").ok());
    let parts = files(folder.path());
    assert_eq!((parts.len(), &parts[4].1, written()), (16, &fs::read(stored).unwrap(), before));
    for (index, (_, part)) in (1..).zip(parts) {
        assert_eq!(
            part,
            run(&format!("census 6 --shard {index}/16 --partition 2")).ok().as_bytes()
        );
    }
    run("census 6 --shard 1/16 --partition 1").refused("partitions 2 and 3, not 1");
}

#[cfg(unix)]
#[test]
fn parts_may_be_pipes_and_more_than_can_be_open() {
    let folder = tempfile::tempdir().unwrap();
    let here = |script: &str| crate::run::shell(folder.path(), script);
    here("for i in $(seq 40); do curvecount census 6 --shard $i/40 --output p$i; done").ok();
    for view in ["", "--types"] {
        let expected = run(&format!("census 6 {view}")).ok();
        assert_eq!(
            here(&format!("ulimit -n 16; curvecount census 6 {view} --from p*")).ok(),
            expected
        );
        let piped = format!("curvecount census 6 {view} --from <(cat p1) <(cat p2) p[3-9] p??");
        assert_eq!(here(&piped).ok(), expected);
        let last_is_changed = "p? p[1-3]? <(sed 's/crc32\":[0-9]*/crc32\":1/' p40)";
        here(&format!("curvecount census 6 {view} --from {last_is_changed}")).refused("checksum");
    }
}

fn fraction(value: &Value) -> BigRational {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn ranges_and_filters_narrow_every_view() {
    let all = run("census 6 --all --types --frequency --format json").rows();
    for (flags, key, wanted) in [
        ("--filling", "/filling", json!(true)),
        ("--non-filling", "/filling", json!(false)),
        ("--chiral", "/chiral", json!(true)),
        ("--achiral", "/chiral", json!(false)),
        ("--stabiliser 2", "/stabiliser/order", json!(2)),
        ("--stabiliser 6", "/stabiliser/order", json!(6)),
    ] {
        let view =
            |view: &str| run(&format!("census 2..6 --all {flags} {view} --format json")).rows();
        let mut passing = all.clone();
        passing.retain(|row| {
            row["self_intersection"].as_u64() >= Some(2) && row.pointer(key) == Some(&wanted)
        });
        assert_eq!(view("--types --frequency"), passing, "{flags}");

        let totals = view("");
        assert_eq!(totals.len(), 5);
        for (k, total) in (2..).zip(totals) {
            let rows = passing.iter().filter(|row| row["self_intersection"] == k);
            assert_eq!(
                (&total["self_intersection"], &total["types"]),
                (&json!(k), &json!(rows.clone().count()))
            );
            assert_eq!(fraction(&total["growth"]), rows.map(|row| fraction(&row["growth"])).sum());
        }
        let in_classes =
            view("--classes").into_iter().map(|class| class["curves"].as_array().unwrap().len());
        assert_eq!(in_classes.sum::<usize>(), passing.len());
        for format in ["text", "csv", "latex"] {
            for view in ["", "--totients", "--types --frequency", "--lengths 9 --cumulative"] {
                run(&format!("census 1..3 {flags} {view} --format {format}")).ok();
            }
        }
    }
    let counts = |flags: &str| {
        let rows = run(&format!("census 3..5 --lengths 1..20 {flags} --format json")).rows();
        Vec::from_iter(rows.iter().map(|row| row["count"].as_u64().unwrap()))
    };
    let added = counts("--chiral").into_iter().zip(counts("--achiral")).map(|(x, y)| x + y);
    assert_eq!(Vec::from_iter(added), counts(""));
}

#[test]
fn a_frequency_is_a_share_of_the_growth() {
    let totals = run("census 4 --mirror --format json").rows();
    for row in run("census 4 --mirror --types --frequency --format json").rows() {
        let total = &totals[row["self_intersection"].as_u64().unwrap() as usize];
        assert_eq!(
            fraction(&row["frequency"]) * fraction(&total["growth"]),
            fraction(&row["growth"])
        );
    }
    let table = run("census 1..1 --types --frequency --format csv").ok();
    let lines = Vec::from_iter(table.lines());
    assert!(
        lines[0].ends_with(",growth_decimal,stabiliser_order,twist,frequency,frequency_decimal")
    );
    assert!(lines[1].ends_with(",1/2,0.5,2,true,1/9,0.111111111111111"), "{table}");
}

#[test]
fn totals_add_up_the_counts_and_one_k_is_a_b_file() {
    let b_file = |flags: &str| {
        let text = run(&format!("census 3..3 --lengths 1..20000 {flags}")).ok();
        let numbers =
            |line: &str| Vec::from_iter(line.split(' ').map(|n| n.parse::<u64>().unwrap()));
        Vec::from_iter(text.lines().map(numbers))
    };
    let (mut total, totals) = (0, b_file("--cumulative"));
    for (length, row) in (1..).zip(b_file("")) {
        total += row[1];
        assert_eq!((row[0], &totals[length as usize - 1]), (length, &vec![length, total]));
    }
    let table = run("census 2..3 --lengths 7 2..20000 --cumulative").ok();
    let ends =
        Vec::from_iter(table.lines().skip(2).map(|line| line.split(' ').next_back().unwrap()));
    let expected = [&totals[6]].into_iter().chain(&totals[1..]).map(|row| row[1].to_string());
    assert_eq!(
        (ends[0], Vec::from_iter(expected)),
        ("k=3", Vec::from_iter(ends[1..].iter().map(|end| end.to_string())))
    );
}

/// Replaces some text in a shard, and makes its checksum again.
fn forge(path: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(old), "{text}");
    let text = text.replacen(old, new, 1);
    let (lines, end) = text.split_at(text.find("{\"end\"").unwrap());
    let step = |crc: u32, _| crc >> 1 ^ if crc % 2 == 1 { 0xedb8_8320 } else { 0 };
    let crc = !lines.bytes().fold(!0, |crc, byte| (0..8).fold(crc ^ u32::from(byte), step));
    fs::write(path, format!("{lines}{}:{crc}}}\n", end.rsplit_once(':').unwrap().0)).unwrap();
}

#[test]
fn sums_that_no_search_gives_are_refused_even_if_the_checksum_is_remade() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    for negative in [r#""rays":[[1000,7,-1000000]]"#, r#""rays":[[0,1,-1],[1,1,1]]"#] {
        here("census 0 --sums --shard 1/1 --output sums").ok();
        forge(&folder.path().join("sums"), r#""rays":[]"#, negative);
        for view in ["", "--lengths 0..1000", "--lengths 1000 --cumulative", "--totients"] {
            here(&format!("census 0 --from sums {view}")).refused("the sum for k = 0 takes away");
        }
    }
    // There are two simple curves of length 1, `a` and `b`.
    let huge = format!("[{}", u64::MAX);
    for (count, cause) in
        [("[1", "the shards count 2"), (&huge, "more curves than there are words")]
    {
        here("tally 1 --sums --shard 1/1 --output tally").ok();
        forge(&folder.path().join("tally"), "[2", count);
        for view in ["", "--types --all --oriented"] {
            here(&format!("tally 1 --from tally {view}")).refused(cause);
        }
    }
}

#[test]
fn questions_that_mean_nothing_are_refused() {
    run("census 5..3").refused("J ≤ K");
    run("census 3..51").refused("the limit is 50");
    run("census 3 --filling --non-filling").refused("cannot be used with");
    run("census 3 --frequency").refused("--types");
    run("census 3 --lengths 5 --frequency").refused("cannot be used with");
    run("census 3 --cumulative").refused("--lengths");
    run("census 40 --lengths 10^14 --cumulative").refused("the limit is length 10^13");
    run("census 3 --lengths 10^12 --cumulative --budget 10").refused("budget");
    run("census 2..3 --shard 1/2").refused("every k up to K");
    run("census 3 --shard 1/2 --chiral").refused("cannot be used with");
    assert!(run("census 3 --stabiliser 5").err.contains("no stabiliser has the order 5"));
}

/// A search notes which types share a formula, and writes that once. Shards have no such notes.
#[test]
fn types_that_share_a_formula_are_written_as_if_each_were_alone() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), "census 9 --shard 1/1 --output all").ok();
    for view in [
        "--totients --mirror",
        "--format json --oriented --frequency",
        "--format csv --all",
        "--format latex",
    ] {
        let alone = run_in(folder.path(), &format!("census 9 --types {view} --from all")).ok();
        assert!(run(&format!("census 9 --types {view}")).ok() == alone, "{view}");
    }
}
