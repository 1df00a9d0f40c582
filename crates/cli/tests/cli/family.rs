//! `family`: what it writes is read by GP, and compared with `count` on members.

use std::process::Command;

use crate::run::{feed, has, json, run};

fn gp(script: &str) -> String {
    feed(Command::new("gp").args(["-q", "-f"]), script.as_bytes()).out
}

#[test]
fn gp_reads_the_function_and_the_expressions() {
    if !has("gp") {
        return;
    }
    for (family, values, member) in [
        ("a^pb^q --mirror", "p=4;q=7", "a^4b^7 --mirror"),
        ("a^nb,a^(n+1)b,a", "n=6", "a^6b,a^7b,a"),
        ("a^sb^2A^3b^t --oriented", "s=9;t=8", "a^9b^2A^3b^8 --oriented"),
        ("a^pb^q --at p=200,q=3", "", "a^200b^3"),
    ] {
        let (found, formula) =
            (json(&format!("family {family}")), json(&format!("formula {member}")));
        let arguments = found["parameters"].as_array().unwrap().iter();
        let arguments =
            String::from_iter(arguments.map(|name| format!(",{}", name.as_str().unwrap())));
        let [growth, number] =
            ["growth", "self_intersection"].map(|key| found[key].as_str().unwrap());
        let script = format!(
            "{}\n{values};\nfor(L=1,300,print(L,\" \",count(L{arguments})))\nprint({growth})\nprint({number})\n",
            run(&format!("family {family} --format gp")).ok()
        );
        let word = member.split(' ').next().unwrap();
        let expected = format!(
            "{}{}\n{}\n",
            run(&format!("count {member} 1..300")).ok(),
            formula["growth"].as_str().unwrap(),
            json(&format!("intersect {word}"))["intersection"]
        );
        assert_eq!(gp(&script).replace('\r', ""), expected, "{family}");
    }
    let source = run("family a^pb^q --mirror --format gp").ok();
    let tries =
        "foreach([[4,4],[2,5],[7/2,5],[3,4]],x,print1(iferr(count(7,x[1],x[2]),e,\"no \")))";
    let count = run("count a^3b^4 7 --mirror").ok();
    assert_eq!(gp(&format!("{source}\n{tries}\n")).trim(), format!("no no no {}", count.trim()));
}

#[test]
fn formula_points_to_it() {
    for word in ["a^nb^2", "a^(10^30)b^2", "a^(n^2)"] {
        run(&format!("formula {word}")).refused("`family`");
    }
    assert!(!run("formula aabc").err.contains("family"));
    assert!(run("formula a^30b^29").ok().contains("`family`"));
    assert_eq!(json("family a^30b^29")["terms"].as_array().unwrap().len(), 6);
}

#[test]
fn a_trivial_component_is_dropped_with_a_warning() {
    for (arguments, warning) in [
        ("a^n,aabb --at n=0", "component 1 reduces to the identity"),
        (
            "a^nb^2,a^nA^n,1",
            "2 components reduce to the identity, and are dropped; the first is component 2",
        ),
    ] {
        assert!(run(&format!("family {arguments}")).err.contains(warning), "{arguments}");
    }
    assert_eq!(run("family a^n,aabb --at n=1").err, "");
}
