//! `census --sums`.

use std::fs;

use super::files;
use crate::run::{run, run_in};

#[test]
fn shards_of_sums_give_every_view_that_names_no_type() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    for i in 1..=3 {
        here(&format!("census 7 --sums --shard {i}/3 --output s{i} --threads {i}")).ok();
    }
    here("census 7 --shard 3/3 --output types").ok();
    for (view, from) in [
        ("7 --totients", "s3 s1 s2"),
        ("5..7 --lengths 1..20 --cumulative --oriented --all --chiral", "s1 s2 s3 --sums"),
        ("7 --mirror --stabiliser 2 --format json", ". --sums"),
    ] {
        assert_eq!(
            here(&format!("census {view} --from {from}")).ok(),
            run(&format!("census {view}")).ok()
        );
    }
    for view in ["--types", "--classes", "--format svg"] {
        here(&format!("census 7 {view} --from s1 s2 s3")).refused("s1: this shard holds only sums");
        here(&format!("census 7 {view} --from s1 s2 s3")).refused("search without --sums");
        here(&format!("census 7 {view} --sums --work-dir w")).refused("search without --sums");
    }
    here("census 7 --from s1 s3").refused("shard 2/3 is missing");
    here("census 7 --from s1 s2 s3 s2").refused("s2: shard 2/3 is repeated");
    here("census 7 --from s1 s2 types").refused("types: shard 3/3 is mismatched: it holds types");
    here("census 6 --from s1 s2 s3").refused("s1: shard 1/3 is mismatched");
    here("tally 7 --from s1 s2 s3").refused("not of the tally of 7");
    here("census 7 --sums").refused("with --shard or --work-dir");
    here("census 7 --sums --shard 1/3 --partition 2").refused("only in partition 3");
    for search in ["45", "45 --sums --shard 1/9", "45 --work-dir w", "43 --oriented --lengths 9"] {
        here(&format!("census {search}")).refused("would exceed the limit");
    }
    assert!(!folder.path().join("w").exists());
}

#[test]
fn a_work_folder_of_sums_is_resumed() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| run_in(folder.path(), line);
    let expected = run("census 6").ok();
    assert_eq!(here("census 6 --sums --work-dir .").ok(), expected);
    let whole = files(folder.path());
    assert_eq!((whole.len(), &*whole[2].0), (16, "census-6-sums-0003-of-16.jsonl"));

    let path = |index: usize| folder.path().join(&whole[index].0);
    fs::remove_file(path(1)).unwrap();
    fs::write(path(2), &whole[2].1[..150]).unwrap();
    let resumed = here("census 6 --sums --work-dir .");
    assert!(resumed.err.contains("0003-of-16.jsonl is truncated"));
    assert_eq!((&resumed.out, &files(folder.path())), (&expected, &whole));
    assert_eq!(here("census 6 --from .").ok(), expected);
    here("census 6 --types --from .").refused("search without --sums");

    let changed = String::from_utf8_lossy(&whole[0].1).replacen(r#""types":"#, r#""types":1"#, 1);
    fs::write(path(0), changed).unwrap();
    here("census 6 --sums --work-dir .").refused("0001-of-16.jsonl: line");
}

#[test]
fn a_folder_names_what_keeps_its_shards_from_being_joined() {
    let folder = tempfile::tempdir().unwrap();
    let here = |line: &str| crate::run::run_in(folder.path(), line);
    let whole = here("census 5 --sums --work-dir work").ok();
    here("census 4 --from work").refused("of the census to 5");
    here("census 5 --shard 1/16 --output work/stray.jsonl").ok();
    assert_eq!(here("census 5 --from work").ok(), whole);

    let name = "census-5-sums-0003-of-16.jsonl";
    for damaged in [&b""[..], b"{\"format\":\"curvec", &[0; 100]] {
        std::fs::write(folder.path().join("work").join(name), damaged).unwrap();
        here("census 5 --sums --from work").refused(name);
    }
}
