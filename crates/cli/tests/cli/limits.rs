//! Bad input and limits: exit 2, with the cause, and nothing on standard output.

use crate::run::{command, feed, json, run};

#[test]
fn bad_input_is_refused_by_cause() {
    for (line, cause) in [
        ("formula aabc", "column 4"),
        ("formula ''", "column 1"),
        ("same a 'a^'", "second curve"),
        ("same - -", "only one argument"),
        ("count a 2^64", "2^64-1"),
        ("count a 10^30", "formula --format gp"),
        ("count a -5", "negative"),
        ("count a 9..1", "write 1..9"),
        ("count a 1 1..10^13+1 --cumulative", "10^13"),
        ("count a 5 --format latex", "text, json, csv"),
        ("list a 1..10^7+1", "limit is 10000000"),
        ("sample aa 7", "no curve of this type has length 7"),
        ("apply [[1,2],[3,4]] a", "determinant -2"),
        ("factor J", "determinant -1"),
        ("factor '(L R)^99'", "64 bits"),
        ("tree a --trace --engine taut", "--engine rewriting"),
        ("census 51", "limit is 50"),
        ("census 3 --shard 3/2", "1 ≤ I ≤ N"),
        ("draw a --output no/such/folder.svg", "no/such/folder.svg: cannot write it: its folder"),
        ("census 3 --stabiliser 300", "300 is too large"),
        ("info a --threads 0", "--threads"),
        ("info a --each words.txt", "not both"),
    ] {
        run(line).refused(cause);
    }
    for line in
        ["formula", "verify", "tree", "push", "resolve", "draw"].map(|name| format!("{name} aA"))
    {
        run(&line).refused("identity");
    }
    for line in ["count", "list", "sample", "plot"].map(|name| format!("{name} aA 5")) {
        run(&line).refused("identity");
    }
    feed(&mut command("info -"), &[0xff, 0x00, 0xfe, 0x80]).refused("column 1");
}

#[test]
fn every_number_is_read_by_one_grammar() {
    for (line, plain, spelled) in [
        ("count a N", "20", "2*10^1"),
        ("geodesics a N", "20", "2*10^1"),
        ("trace ab --traces N,N,N", "4", "2^3-4"),
        ("census N", "2", "2^2-2"),
        ("census 3 --stabiliser N", "2", "2^2-2"),
        ("census 3 --shard N/4", "2", "2^2-2"),
        ("census 3 --shard 1/2 --partition N", "2", "2^2-2"),
        ("info a --threads N", "2", "2^2-2"),
    ] {
        assert_eq!(run(&line.replace('N', spelled)).ok(), run(&line.replace('N', plain)).ok());
    }
}

#[test]
fn work_past_the_budget_gives_no_result() {
    for line in [
        "formula a^300b^300 --engine rewriting",
        "count a 5 10^12 --cumulative --format csv",
        "verify aabbAAb --to 10^6",
        "tree a^3000b^3000 --engine taut",
        "intersect a^900b^900 --pairs",
        "resolve a^30b^30aB",
        "draw a^900b^900",
        "plot a 1..10^9",
    ] {
        run(&format!("{line} --budget 10^6")).refused("--budget");
    }
    assert_eq!(
        json("formula a^300b^300 --engine rewriting --budget 1e12"),
        json("formula a^300b^300")
    );
}

#[test]
fn a_refusal_for_size_names_a_way_round_that_works() {
    for (line, way, other) in [
        ("count W 9 --engine rewriting --budget 10^6", "--engine taut", "count W 9 --engine taut"),
        ("tree W --engine taut", "resolve --predominant", "resolve W --predominant"),
        ("resolve W --predominant --format json", "text", "resolve W --predominant --format text"),
    ] {
        run(&line.replace('W', "a^30000b^30000")).refused(way);
        run(&other.replace('W', "a^30000b^30000")).ok();
    }
}

#[test]
fn a_huge_formula_is_a_summary_in_text_and_whole_in_json() {
    let text = run("formula a^100000b^100001").ok();
    assert!(
        text.len() < 1500 && text.contains("more terms") && text.contains("--format json"),
        "{text}"
    );
    let whole = json("formula a^100000b^100001");
    assert!(whole["terms"].as_array().unwrap().len() > 100_000 && whole["period_table"].is_null());
    let row = run("formula a^100000b^100001 --format csv").ok();
    assert_eq!(row.matches('φ').count(), whole["terms"].as_array().unwrap().len());
}

#[cfg(target_os = "linux")]
#[test]
fn what_is_too_large_is_refused_within_a_gigabyte() {
    for (line, cause) in [
        ("curvecount formula a^1180591620717411303424", "10000000 letters"),
        ("curvecount formula '((a^9999)^9999)^9999'", "10000000 letters"),
        ("head -c 100000 /dev/zero | tr '\\0' '(' | curvecount formula -", "256"),
        ("yes a | curvecount formula -", "128 MiB"),
        ("curvecount formula --each /dev/zero", "128 MiB"),
        ("curvecount apply 'L^(10^12)' b", "10000000 letters"),
        // With the types alone in mind, the guard would let the long search begin.
        ("curvecount census 24 --classes", "not enough memory"),
        ("curvecount verify 'a^5000000 b^4999999' --budget 10^8", "--budget"),
    ] {
        crate::run::shell(".".as_ref(), &format!("ulimit -v 1000000; {line}")).refused(cause);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    for line in [
        "count a 1..2^64-1",
        "list a 1..10^7",
        "sample a 99 --count 1e18 --seed 1",
        "formula a^9999b^9999 --format json",
    ] {
        let ran = crate::run::shell(
            ".".as_ref(),
            &format!("set -o pipefail; curvecount {line} | head -c 1"),
        );
        assert_eq!((ran.code, ran.err.as_str()), (0, ""), "{line}");
    }
    crate::run::shell(".".as_ref(), "curvecount count a 5 > /dev/full").refused("cannot write");
}

#[cfg(target_os = "linux")]
#[test]
fn long_curves_are_listed_and_batched_in_bounded_memory() {
    let capped = |line: &str| {
        crate::run::shell(".".as_ref(), &format!("set -o pipefail; ulimit -v 400000; {line}")).ok()
    };
    assert_eq!(capped("curvecount list 'a^1000000 b^1000000' 5"), "");
    // Short rows let the batches grow. Each long row prints 4 MB.
    let rows = "{ printf 'a\\n%.0s' {1..1100}; printf 'a^4000000 b\\n%.0s' {1..80}; }";
    let line = format!("{rows} | curvecount formula --each - --format json --threads 1 | wc -l");
    assert_eq!(capped(&line).trim(), "1180");
}

#[test]
fn a_plot_is_charged_for_its_work() {
    run("plot a^50000b^49999 2^63..2^63+1e5").refused("--budget");
    assert!(run("plot a 1..2e7").ok().contains("2×10⁷"));
}

#[test]
fn what_is_made_on_the_way_may_be_longer_than_a_curve() {
    assert_eq!(json("verify a^5000001")["agree"], true);
    let form = json("push 'a b^6000000 A b'")["admissible"].take();
    assert!(form.as_str().unwrap().len() > 10_000_000);
}
