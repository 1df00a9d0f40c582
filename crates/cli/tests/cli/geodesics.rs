//! `trace`, `geodesics` and `least-length`.

use serde_json::json;

use crate::run::{json, run};

#[test]
fn one_bound_gives_a_bare_number_and_several_give_lines() {
    assert_eq!(run("geodesics aaabbb 100").ok(), "1734\n");
    assert_eq!(run("geodesics aaabbb 41/2 1e2 32/3").ok(), "20.5 60\n100 1734\n32/3 9\n");
    assert_eq!(
        json("geodesics a 0.05"),
        json!({"bound": "0.05", "count": 0, "constant": "0.271075657068"})
    );
    assert_eq!(
        run("geodesics a 100 --format csv").ok(),
        "bound,count,constant\n100,2724,0.271075657068\n"
    );
}

#[test]
fn a_list_has_the_curves_in_the_generators_that_were_given() {
    // Here a, b and ab have the traces 3, 6 and 15, so aB has 3 and aaB has 3 too.
    let length = "1.9248473002384137900";
    let listed = run("geodesics a 2 --list --traces 3,6,15").ok();
    assert_eq!(listed, format!("{length} a\n{length} aB\n{length} aaB\n"));
    assert_eq!(run("geodesics a 1 --list").ok(), "");
    run("geodesics a 2 3 --list").refused("a list takes one bound");
}

#[test]
fn the_shortest_curves_need_no_bound() {
    let listed = run("geodesics aaabbb 40 --list").ok();
    for first in [0, 1, 5, 100] {
        let expected: String = listed.split_inclusive('\n').take(first).collect();
        assert_eq!(run(&format!("geodesics aaabbb --first {first}")).ok(), expected);
    }
    assert_eq!(run("geodesics aaabbb 40 --first 10^18").ok(), listed);
    assert_eq!(run("geodesics abAB --first 5 --format csv").ok().lines().count(), 2);
    run("geodesics a --first 10^18").refused("budget");
}

#[test]
fn multiplicities_are_given_up_to_a_bound_or_for_the_least_lengths() {
    // These are the Markov numbers 1, 2, 5, 13 and 29.
    let levels = run("geodesics a 9 --multiplicities").ok();
    assert_eq!(Vec::from_iter(levels.lines().map(|line| &line[22..])), ["3", "3", "6", "6", "6"]);
    assert_eq!(run("geodesics a --multiplicities --first 5").ok(), levels);
    assert_eq!(
        json("geodesics a 2 --multiplicities"),
        json!({"hyperbolic_length": "1.9248473002384137900", "multiplicity": 3})
    );
}

#[test]
fn a_list_by_word_length_has_the_homology_of_each_word() {
    assert_eq!(
        run("list a 2 --format csv").ok(),
        "curve,length,homology\naB,2,\"(1, -1)\"\nab,2,\"(1, 1)\"\n"
    );
}

#[test]
fn a_range_has_each_whole_bound() {
    assert_eq!(run("geodesics a 1..4 20.5").ok(), run("geodesics a 1 2 3 4 20.5").ok());
    assert_eq!(run("geodesics a 4..4").ok(), "4 6\n");
    run("geodesics a 1.5..4").refused("not a range of whole bounds");
    run("geodesics a 1..10^18").refused("budget");
    run("geodesics a 1..4 --list").refused("a list takes one bound");
}

#[test]
fn a_plot_stops_at_its_bound() {
    let plot = |bounds: &str| run(&format!("geodesics aaabbb {bounds} --format svg")).ok();
    assert_eq!(plot("101.9"), plot("0..101"));
    assert_ne!(plot("101"), plot("102"));
    assert!(plot("10..20").contains("asymptote 0.180717104712"));
    assert!(plot("9 --traces 3,4,5").contains("the traces 3, 4, 5"));
    run("geodesics a 0.5 --format tikz").refused("a bound of at least 1");
    run("geodesics a 5 --list --format svg").refused("does not go with --list");
}

#[test]
fn a_least_length_says_where_it_is_attained() {
    assert_eq!(
        json("least-length aabAAb"),
        json!({
            "hyperbolic_length": "7.0509886961563442019", "attained": true,
            "traces": ["2.44948974278", "3.46410161514", "4.24264068712"],
        })
    );
    let there = json("trace aabAAb --traces sqrt(6),sqrt(12),sqrt(18)");
    assert_eq!(there, json!({"trace": "34", "hyperbolic_length": "7.0509886961563442019"}));
    assert_eq!(
        json("least-length abaB"),
        json!({"hyperbolic_length": "3.5254943480781721009", "attained": false, "traces": null})
    );
}

#[test]
fn decimals_that_just_miss_a_cusp_are_a_hole_with_a_warning() {
    let ran = run("geodesics abAB 0 --traces 2.4167,3.625,4.8333");
    assert!(ran.err.contains("warning: these traces just miss a cusp, so the torus has a hole"));
    assert_eq!((ran.code, ran.out.as_str()), (0, "0\n"));
    assert_eq!(run("geodesics abAB 0 --traces 29/12,3.625,29/6").ok(), "1\n");
}

#[test]
fn a_printed_length_that_leaves_out_its_curves_gets_a_warning() {
    // Three simple curves have the length 3.52549434807817210093…, and three are shorter.
    for (bound, raised) in [
        ("3.5254943480781721009", "3.525494348078172101"),
        ("352549434807817e-14", "3.52549434807818"),
        ("35254943480781721009/10^19", "3.525494348078172101"),
    ] {
        let ran = run(&format!("geodesics a {bound}"));
        assert_eq!((ran.code, ran.out.as_str()), (0, "3\n"));
        assert!(
            ran.err.trim_end().ends_with(&format!("raise the bound to {raised}")),
            "{}",
            ran.err
        );
        assert_eq!(run(&format!("geodesics a {bound} --list")).err, ran.err);
        assert_eq!(run(&format!("geodesics a {raised}")).ok(), "6\n");
    }
    for bound in ["3.525", "3.5254943480781721008", "3.5254943480000000000"] {
        let ran = run(&format!("geodesics a {bound}"));
        assert_eq!((ran.out.as_str(), ran.err.as_str()), ("3\n", ""));
    }
}

#[test]
fn a_trace_is_a_polynomial_or_a_fraction() {
    assert_eq!(
        json("trace aB")["polynomial"],
        json!([{"coefficient": 1, "x": 1, "y": 1, "z": 0}, {"coefficient": -1, "x": 0, "y": 0, "z": 1}])
    );
    assert!(run("trace aaa --format latex").ok().ends_with("$\nx^{3}\n- 3x\n$\n"));
    assert_eq!(
        json("trace abAB --traces 4,4,4"),
        json!({"trace": "-18", "hyperbolic_length": "5.7745419007152413700"})
    );
}

#[cfg(unix)]
#[test]
fn pari_evaluates_a_long_polynomial_to_the_same_trace() {
    if !crate::run::has("gp") {
        return;
    }
    let symbolic =
        "(printf 'y=x;z=x;p='; curvecount trace a^15b^15 --format gp; echo 'subst(p,x,3)')";
    let values =
        crate::run::shell(".".as_ref(), &format!("{symbolic} | gp -q -f | tail -n 1")).ok();
    assert_eq!(json("trace a^15b^15 --traces 3,3,3")["trace"], values.trim());
    for word in ["aabbAAb", "a^50b^49AB", "a^60b^60", "a^999", "a^120b^120"] {
        // The default stack is enough, unless the text names a larger one.
        let text = run(&format!("trace {word} --format gp")).ok();
        let stack =
            text.split_once("gp -s ").map_or("8M", |(_, rest)| &rest[..rest.find(' ').unwrap()]);
        assert_eq!(stack == "8M", word != "a^120b^120");
        let script = format!(
            "(printf 'x=3;y=4;z=11/2;'; curvecount trace {word} --format gp) | gp -q -f -s {stack}"
        );
        let value = crate::run::shell(".".as_ref(), &script).ok();
        assert_eq!(json(&format!("trace {word} --traces 3,4,11/2"))["trace"], value.trim());
    }
}

/// A Fricke polynomial at (2, 2, 2) is the trace of the identity.
#[test]
fn gp_reads_a_long_polynomial_with_the_stack_that_it_is_told_to_have() {
    let folder = tempfile::tempdir().unwrap();
    crate::run::run_in(folder.path(), "trace a^6000 --output trace.gp").ok();
    let text = std::fs::read_to_string(folder.path().join("trace.gp")).unwrap();
    let stack = text.split_once("gp -s ").unwrap().1.split(' ').next().unwrap();
    if crate::run::has("gp") {
        let mut gp = std::process::Command::new("gp");
        gp.args(["-q", "-f", "-s", stack]).current_dir(folder.path());
        let ran = crate::run::feed(&mut gp, b"print(subst(read(\"trace.gp\"), x, 2))");
        assert_eq!((&*ran.out, &*ran.err), ("2\n", ""));
    }
}
