//! `--output` loses nothing: not the old file before the new one is whole, nor its links and rights.

use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::Stdio;
use std::time::Duration;
use std::{fs, path::Path};

use crate::run::{Ran, command, run, run_in, shell};

/// Each command that writes a file, with arguments that make it quick.
const WRITERS: [&str; 5] =
    ["census 0", "census 0 --shard 1/1", "tree aabb", "draw aabb", "plot a 1..9"];

fn in_new_folder(script: &str) -> Ran {
    shell(tempfile::tempdir().unwrap().path(), script)
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn a_descriptor_keeps_what_comes_before_and_after() {
    for line in WRITERS {
        let expected = format!("before\n{}after\n", run(line).ok());
        for (path, descriptor, redirection) in [
            ("/dev/stdout", 1, ">>"),
            ("/dev/stdout", 1, ">"),
            ("/dev/stderr", 2, ">"),
            ("/dev/fd/3", 3, ">"),
            ("/proc/self/fd/3", 3, ">>"),
            ("link", 1, ">"),
            ("log", 1, ">>"),
            ("log", 2, ">"),
        ] {
            let script = format!(
                "ln -s /dev/stdout link; {{ echo before >&{descriptor}; curvecount {line} --output {path}; \
                 echo after >&{descriptor}; }} {descriptor}{redirection} log; cat log"
            );
            assert_eq!(in_new_folder(&script).ok(), expected, "{script}");
        }
    }
    let script = "echo kept > log; curvecount census 0 --output /dev/stdout >> log; head -n 1 log";
    assert_eq!(in_new_folder(script).ok(), "kept\n");
    in_new_folder("curvecount census 0 --output /dev/fd/9").refused("descriptor 9 is not open");
}

#[test]
fn a_pipe_is_written_and_stays_a_pipe() {
    let script = "mkfifo pipe; cat pipe & curvecount census 0 --output pipe; wait; test -p pipe";
    assert_eq!(in_new_folder(script).ok(), run("census 0").ok());
    assert_eq!(
        in_new_folder("curvecount census 0 --output >(cat) | cat").ok(),
        run("census 0").ok()
    );
}

#[test]
fn a_file_keeps_its_links_and_permissions() {
    for line in WRITERS {
        for old in ["short".into(), "long\n".repeat(10_000)] {
            let folder = tempfile::tempdir().unwrap();
            let [file, hard, soft] = ["file", "hard", "soft"].map(|name| folder.path().join(name));
            fs::write(&file, old).unwrap();
            fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
            fs::hard_link(&file, &hard).unwrap();
            std::os::unix::fs::symlink("file", &soft).unwrap();
            run_in(folder.path(), &format!("{line} --output soft")).ok();
            assert_eq!(fs::read_to_string(hard).unwrap(), run(line).ok());
            assert_eq!(fs::metadata(file).unwrap().mode() & 0o777, 0o640);
            assert!(soft.is_symlink() && names(folder.path()).len() == 3);
        }
    }
}

#[test]
fn a_reader_of_the_old_file_sees_all_of_it() {
    for line in WRITERS {
        let script = format!(
            "echo old > file; chmod 640 file; ln -s file soft; exec 3< file; \
             curvecount {line} --output soft; cat - file <&3; ls -l file | cut -c 1-10; ls -A"
        );
        let expected = format!("old\n{}-rw-r-----\nfile\nsoft\n", run(line).ok());
        assert_eq!(in_new_folder(&script).ok(), expected);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_descriptor_of_another_process_still_leads_to_the_file() {
    let script =
        "exec 3>> log; curvecount census 0 --output /proc/$$/fd/3; echo after >&3; cat log";
    assert_eq!(in_new_folder(script).ok(), run("census 0").ok() + "after\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_temporary_folder_that_fails_is_named() {
    // Nothing can be made beside a descriptor, so the result waits in the temporary folder.
    let write = "curvecount census 0 --lengths 1..10^6 --output /proc/$$/fd/3; exit";
    for (cause, folder) in [("", "absent"), ("trap '' XFSZ; ulimit -f 100;", "small")] {
        in_new_folder(&format!("mkdir small; exec 3> file; {cause} TMPDIR={folder} {write}"))
            .refused(&format!("in the temporary folder {folder}; set TMPDIR"));
    }
}

#[test]
fn a_dangling_link_is_followed_to_its_own_folder() {
    let script = "mkdir here there; ln -s ../there/second here/first; ln -s new there/second; \
                  curvecount census 0 --output here/first && test -L here/first && cat there/new";
    assert_eq!(in_new_folder(script).ok(), run("census 0").ok());
    // The census would take days, so these are refused before the search.
    in_new_folder("ln -s absent/new link; curvecount census 40 --output link")
        .refused("link: cannot write it: its folder does not exist");
    in_new_folder("ln -s loop loop; curvecount census 40 --output loop").refused("in a circle");
    in_new_folder("curvecount census 40 --output absent/").refused("is a directory");
}

#[test]
fn a_read_only_file_is_refused() {
    for line in WRITERS {
        let folder = tempfile::tempdir().unwrap();
        let script = format!("echo kept > file; chmod a-w file; curvecount {line} --output file");
        shell(folder.path(), &script).refused("file: cannot write it: it is read-only");
        assert_eq!(fs::read_to_string(folder.path().join("file")).unwrap(), "kept\n");
    }
}

#[test]
fn a_part_is_not_replaced_under_another_name() {
    for link in ["ln", "ln -s"] {
        let script = format!(
            "curvecount census 1 --shard 1/1 --output part; {link} part other; \
             curvecount census 1 --from part --output other"
        );
        in_new_folder(&script).refused("would replace it");
    }
}

#[test]
fn a_part_that_a_pattern_or_a_folder_gives_is_not_replaced() {
    for from in ["'pa*'", "."] {
        let script = format!(
            "curvecount census 1 --shard 1/1 --output part; \
             curvecount census 1 --from {from} --output part"
        );
        in_new_folder(&script).refused("would replace it");
    }
}

#[test]
fn a_failure_or_a_signal_leaves_the_file_and_no_draft() {
    let endless = "census 0 --lengths 1..10^18 --output file";
    let folder = tempfile::tempdir().unwrap();
    let is_as_it_was = || {
        let content = fs::read_to_string(folder.path().join("file")).unwrap();
        content == "kept" && names(folder.path()) == ["file"]
    };
    fs::write(folder.path().join("file"), "kept").unwrap();
    shell(folder.path(), &format!("trap '' XFSZ; ulimit -f 100; curvecount {endless}"))
        .refused("file: cannot write it");
    assert!(is_as_it_was());

    for signal in ["TERM", "KILL"] {
        let mut child =
            command(endless).current_dir(&folder).stdout(Stdio::null()).spawn().unwrap();
        let has_written = || {
            let open = fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap().flatten();
            let mut sizes = open.filter_map(|entry| fs::metadata(entry.path()).ok());
            sizes.any(|file| file.is_file() && file.nlink() == 0 && file.len() > 1 << 16)
        };
        while !has_written() {
            std::thread::sleep(Duration::from_millis(5));
        }
        shell(folder.path(), &format!("kill -{signal} {}", child.id())).ok();
        assert_eq!(child.wait().unwrap().code(), None);
        assert!(is_as_it_was(), "{signal}");
    }
}

#[test]
fn the_ending_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (line, name, format) in [
        ("census 2", "y.csv", "csv"),
        ("census 2", "y.JSON", "json"),
        ("census 2", "y.tex", "latex"),
        ("census 2", "y.txt", "text"),
        ("census 2", "y.2026", "text"),
        ("census 2 --format json", "z.csv", ""),
        ("formula aabb", "f.py", "python"),
        ("formula aabb", "f.gp", "gp"),
        ("formula aabb", "f.tex", "latex"),
        ("tree aabb", "t.tex", "tikz"),
        ("tree aabb", "t.svg", "svg"),
        ("tree aabb", "t.gv", "dot"),
        ("draw aabb --format svg", "x.pdf", ""),
    ] {
        run_in(folder.path(), &format!("{line} --output {name}")).ok();
        let flag = if format.is_empty() { String::new() } else { format!("--format {format}") };
        let written = fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(written, run(&format!("{line} {flag}")).ok(), "{name}");
    }
    for (line, way) in [
        ("draw a --output 'a b.pdf'", "a b.pdf: this command writes no .pdf file"),
        ("plot a 1..5 --output p.png", "no .png file; choose one of its formats (svg, tikz)"),
        ("tree a --output t.csv", "no .csv file; choose one of its formats (text, json, dot, svg"),
        ("census 1 --output c.xlsx", "no .xlsx file"),
        ("census 1 --output c.pdf", "no .pdf file"),
        ("census 1 --output c.txt.gz", "no .gz file"),
        ("count a 5 --output c.tex", "no .tex file; choose one of its formats (text, json, csv)"),
        ("census 1 --shard 1/1 --output c.csv", "always JSON Lines"),
    ] {
        let empty = tempfile::tempdir().unwrap();
        run_in(empty.path(), line).refused(way);
        assert!(names(empty.path()).is_empty());
    }
}

#[test]
fn every_command_writes_to_a_file_what_it_would_print() {
    let folder = tempfile::tempdir().unwrap();
    for name in crate::run::command_names() {
        let help = run(&format!("{name} --help")).ok();
        let example = help.trim().rsplit_once("curvecount ").unwrap().1;
        let example = example.split(" --output").next().unwrap();
        let ran = run_in(folder.path(), &format!("{example} --output result"));
        let printed = run(example);
        assert_eq!((ran.code, ran.out.as_str()), (printed.code, ""), "{example}");
        assert!(printed.code < 2 && !printed.out.is_empty(), "{example}");
        assert_eq!(fs::read_to_string(folder.path().join("result")).unwrap(), printed.out);
    }
}

#[test]
fn the_curves_to_be_read_are_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("words.csv"), "word\naabb\n").unwrap();
    run_in(folder.path(), "info --each words.csv --output ./words.csv").refused("would replace it");
    #[cfg(unix)]
    for question in ["info --each -", "info -", "identify -", "compare a --formula -"] {
        let script = format!("curvecount {question} --format json --output words.csv < words.csv");
        crate::run::shell(folder.path(), &script).refused("would replace it");
    }
    fs::write(folder.path().join("bad"), "xyz\n").unwrap();
    run_in(folder.path(), "info --each bad --output words.csv").refused("no row was answered");
    assert_eq!(fs::read_to_string(folder.path().join("words.csv")).unwrap(), "word\naabb\n");
}

#[test]
fn a_picture_converts_to_pdf() {
    if crate::run::has("rsvg-convert") {
        for line in ["draw aabb", "tree aabb", "plot a 1..9"] {
            let ending = "--format svg | rsvg-convert --format pdf --output x.pdf";
            assert_eq!(
                in_new_folder(&format!("curvecount {line} {ending}; head -c 4 x.pdf")).ok(),
                "%PDF"
            );
        }
    }
}

#[test]
fn a_caption_that_a_format_cannot_leave_out_gets_a_warning() {
    let ran = run("tally 5 --no-caption");
    assert!(ran.err.contains("--no-caption changes only LaTeX and pictures"), "{ran:?}");
    assert_eq!(ran.ok(), run("tally 5").ok());
    assert_eq!(run("tally 5 --no-caption --format latex").err, "");
}
