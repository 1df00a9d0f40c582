//! The manual against the product.
//!
//! In a `console` block, each `$` line is run in a folder that the page's blocks share, and the
//! lines after it are what it prints; `...` stands for any lines. `console needs=TOOL` is skipped
//! where the tool is not installed. The exit code must be the one that the printed lines call for.

use std::{fs, path::PathBuf};

use crate::run::{ROOT, Ran, has, shell};

/// Stands in for Slurm: `sbatch --array=1-N … --wrap COMMAND` runs the tasks in turn.
const SBATCH: &str = r#"sbatch() { for i in $(seq ${1#--array=1-}); do SLURM_ARRAY_TASK_ID=$i sh -c "${@: -1}"; done; }"#;

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths
        .chain([format!("{ROOT}/README.md").into()])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

fn fits(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        Some((&"...", rest)) => (0..=found.len()).any(|skipped| fits(rest, &found[skipped..])),
        Some((line, rest)) => {
            found.first().is_some_and(|first| first.trim_end() == *line) && fits(rest, &found[1..])
        }
        None => found.iter().all(|line| line.is_empty()),
    }
}

/// 2 for an example that shows an error or puts its errors aside, 1 for a "no", and otherwise 0.
fn exit_code(command: &str, shown: &str) -> i32 {
    if command.starts_with("curvecount")
        && (shown.starts_with("error: ") || command.contains("2> errors"))
    {
        2
    } else {
        i32::from(shown.starts_with("no: "))
    }
}

#[test]
fn every_example_prints_what_it_shows() {
    let mut ran = 0;
    for (path, text) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for block in text.split("```console").skip(1) {
            let (options, block) = block.split("```").next().unwrap().split_once('\n').unwrap();
            if options.strip_prefix(" needs=").is_some_and(|tool| !has(tool)) {
                continue;
            }
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let command = command.replace("cargo run --release --", "curvecount");
                let script = format!("set -o pipefail; exec 2>&1; {SBATCH}; {command}");
                let Ran { code, out: found, .. } = shell(folder.path(), &script);
                assert_eq!(code, exit_code(&command, expected), "{}: $ {command}", path.display());
                let [expected, lines] = [expected, &found].map(|text| Vec::from_iter(text.lines()));
                assert!(fits(&expected, &lines), "{}: $ {command}\n{found}", path.display());
                ran += 1;
            }
        }
    }
    assert!(ran > 40);
}

/// cmd.exe drops a `^` that is not within double quotes.
#[test]
fn no_example_loses_a_caret_on_windows() {
    let helps = crate::run::command_names().into_iter().map(|name| format!("{name} --help"));
    let texts =
        helps.map(|line| crate::run::run(&line).ok()).chain(pages().into_iter().map(|page| page.1));
    let mut with_carets = 0;
    for text in texts {
        let lines = text.lines().map(|line| line.trim_start_matches(['$', ' ']));
        for line in lines.filter(|line| line.starts_with("curvecount ") && line.contains('^')) {
            // A pipe to another program, or LaTeX's dollars, make it an example for POSIX alone.
            let own = line.split(['|', '$']).next().unwrap();
            assert!(own.split('"').step_by(2).all(|bare| !bare.contains('^')), "{line}");
            with_carets += 1;
        }
    }
    assert!(with_carets > 10);
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, text) in pages() {
        // Code holds no links, and an escaped bracket closes none.
        let prose = String::from_iter(text.split('`').step_by(2)).replace("\\]", "");
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                target.starts_with("http") || path.with_file_name(target).exists(),
                "{}: {target}",
                path.display()
            );
        }
    }
}

#[test]
fn the_map_to_the_paper_names_functions_and_tests_that_exist() {
    let sources = shell(ROOT.as_ref(), "find crates tests -name '*.rs' -exec cat {} +").ok();
    let map = fs::read_to_string(format!("{ROOT}/docs/paper.md")).unwrap();
    let cells =
        map.lines().filter(|line| line.starts_with('|')).flat_map(|line| line.split('|').skip(3));
    for name in cells
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .filter_map(|path| path.rsplit("::").next())
    {
        let defined = ["fn", "struct", "enum"].iter().any(|kind| {
            ['(', '<', ' '].iter().any(|end| sources.contains(&format!("{kind} {name}{end}")))
        });
        assert!(defined, "{name}");
    }
}
