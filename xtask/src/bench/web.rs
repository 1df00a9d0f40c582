//! The web page in Chromium: its time to the first answer, and its engine beside the program.

use std::convert::identity;
use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use testkit::families;

use super::measure::{Program, median, median_by, time};
use super::{RUNS, header};
use crate::web;

/// One piece of work, as the program and the engine are asked for it.
struct Work {
    name: &'static str,
    /// The program reads the curve from its standard input.
    arguments: &'static [&'static str],
    /// The keys of the engine's question, but for the curve and the format.
    keys: &'static str,
    curve: String,
}

fn works() -> [Work; 6] {
    let long = families::random(3_000_000, 1);
    [
        Work {
            name: "`formula`, a random word of 3·10⁶ letters",
            arguments: &["formula", "-"],
            keys: r#""command": "formula""#,
            curve: long.clone(),
        },
        Work {
            name: "`intersect`, the same word",
            arguments: &["intersect", "-"],
            keys: r#""command": "intersect""#,
            curve: long,
        },
        Work {
            name: "`count aabbAAb 10^11 --cumulative`",
            arguments: &["count", "-", "10^11", "--cumulative"],
            keys: r#""command": "count", "lengths": "10^11", "cumulative": true"#,
            curve: "aabbAAb".into(),
        },
        Work {
            name: "`plot aabbAAb 1..3*10^6`",
            arguments: &["plot", "-", "1..3*10^6"],
            keys: r#""command": "plot", "lengths": "1..3*10^6""#,
            curve: "aabbAAb".into(),
        },
        Work {
            name: "`verify aabbAAb --to 300`",
            arguments: &["verify", "-", "--to", "300"],
            keys: r#""command": "verify", "to": "300""#,
            curve: "aabbAAb".into(),
        },
        Work {
            name: "`census 13`",
            arguments: &["census", "13"],
            keys: r#""command": "census", "limit": "13""#,
            curve: String::new(),
        },
    ]
}

pub(super) fn run(program: &Program) -> Result<()> {
    web::build()?;
    header(&["in Chromium", "the page", "the program on one thread", "ratio"]);
    let openings = (0..RUNS).map(|_| in_browser(None)).collect::<Result<_>>()?;
    let opening = median_by(openings, identity);
    println!("| from opening to the first formula | {} | | |", time(opening));

    let folder = tempfile::tempdir()?;
    let (curve_file, question_file) = (folder.path().join("curve"), folder.path().join("question"));
    for Work { name, arguments, keys, curve } in works() {
        fs::write(&curve_file, &curve)?;
        let curve = if curve.is_empty() { curve } else { format!(r#", "curve": "{curve}""#) };
        let format = if arguments[0] == "plot" { "svg" } else { "text" };
        fs::write(&question_file, format!(r#"{{{keys}{curve}, "format": "{format}"}}"#))?;
        let arguments = [arguments, &["--threads", "1"]].concat();
        // The two take turns, so that a busy moment of the machine slows both alike.
        let (mut native, mut engine) = (Vec::new(), Vec::new());
        for _ in 0..RUNS {
            native.push(program.once(&arguments, Some(&curve_file))?);
            engine.push(in_browser(Some(&question_file))?);
        }
        let (native, engine) = (median(native).seconds, median_by(engine, identity));
        println!("| {name} | {} | {} | {:.1} |", time(engine), time(native), engine / native);
    }
    Ok(())
}

/// The seconds that the engine takes for the question in a file, or else that the page takes to open.
fn in_browser(question: Option<&Path>) -> Result<f64> {
    let mut node = web::node()?;
    let output = node.arg("tests/measure.js").args(question).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the browser could not be timed");
    String::from_utf8(output.stdout)?.trim().parse().context("the browser gave no time")
}
