//! Under a cap of 1 GB, every command in every format answers the worst input, or refuses it for
//! want of memory, for the budget or for a stated limit. Each row says how far it must be answered.
//!
//! The commands and their formats are read from `--help`, so a new one is held to this too. By
//! default the words are short and the budget small. With `CURVECOUNT_SLOW` set, as in `.ci/run`,
//! they are as long as the limits allow, which takes minutes in a release build.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use testkit::families;

use crate::run::{Ran, command_names, run, shell};

/// The sizes of the words, in letters. The longest strain the linear work, and the long ones what the
/// budget only just allows. Half of each divides 10⁷, so that `sample` finds curves of that length.
const LONGEST: usize = 10_000_000;
const LONG: usize = 4000;
const SHORT: usize = 320;
const TINY: usize = 8;

/// The ways to ask each command, where `-` reads the word. Each must be answered for words of up to
/// the given size: short words in every format, and longer ones in the first.
const QUESTIONS: &[(&str, usize)] = &[
    ("formula -", LONGEST),
    ("formula - --engine rewriting", TINY),
    ("formula - --totients", LONG),
    ("formula - --table --format latex", SHORT),
    ("family - --mirror", SHORT),
    ("compare - aabb", LONG),
    ("compare - --formula 'phi((L+2)/3)/2'", LONG),
    ("identify 4 8 --to 4", LONGEST),
    ("count - 2^64-9..2^64-1 2^64-1 10^7..10^7+9", LONGEST),
    ("count - 10^8 --cumulative", TINY),
    ("verify -", TINY),
    ("verify - --certify", LONGEST),
    ("info - --oriented --mirror", LONG),
    ("same - a", LONG),
    ("apply 'L R^-1' -", LONG),
    ("factor 'L^(10^18)'", LONGEST),
    ("tree -", TINY),
    ("tree - --trace", TINY),
    ("tree - --engine taut", LONG),
    ("push -", LONG),
    ("list - 1..99", LONG),
    ("sample - 10^7 --count 2", LONG),
    ("intersect -", LONGEST),
    ("intersect - ab --pairs", LONG),
    ("intersect - --pairs", LONG),
    ("resolve -", TINY),
    ("resolve - --predominant", LONG),
    ("census 5 --lengths 2^64-9..2^64-1", LONGEST),
    ("census 5 --classes", LONGEST),
    ("tally 0..9", LONGEST),
    ("tally 1..2^64-1 --types", 0),
    ("trace -", TINY),
    ("trace - --traces 29/12,29/8,29/6", LONG),
    ("least-length -", 0),
    ("geodesics - 100", TINY),
    ("geodesics - 20 --list", TINY),
    ("geodesics - 100 1e7 --mirror", 0),
    ("geodesics - 1e5 --traces 1e6,1e6,1e6", 0),
    ("geodesics - 1e4 --list", 0),
    ("draw -", LONG),
    ("draw - --taut", LONG),
    ("plot - 10^7..10^7+99", LONG),
    ("plot aabb a^3b^3 1..99 --cumulative --no-caption", LONGEST),
    ("completions bash", LONGEST),
];

/// The formats that a command offers, but not for this question.
fn lacking_formats(question: &str) -> &'static [&'static str] {
    match question {
        "formula - --totients" => &["python", "gp", "oeis", "lean"],
        "tree - --trace" => &["dot", "svg", "tikz"],
        "intersect - ab --pairs" | "intersect - --pairs" => &["csv"],
        "resolve -" => &["latex"],
        _ if question.starts_with("census 5 --") || question.ends_with("--list") => {
            &["svg", "tikz"]
        }
        _ => &[],
    }
}

/// The causes for which a job may be refused, as phrases of the message.
type Causes = &'static [&'static str];
const NEVER: Causes = &[];
const TOO_LARGE: Causes = &["memory", "the budget", "the limit"];
/// A curve of millions of letters need have no other of the one length that `sample` asks for.
const TOO_LARGE_OR_NONE: Causes = &["memory", "the budget", "the limit", "no curve of this type"];

fn is_slow() -> bool {
    std::env::var_os("CURVECOUNT_SLOW").is_some()
}

/// Each has the largest tree, the most components or the most slopes that its letters allow.
fn worst_words(letters: usize) -> Vec<String> {
    vec![
        format!("a^{}b^{}", letters / 2, letters / 2 - 1),
        ["a,b"].repeat(letters / 2).join(","),
        families::random(letters, 1),
    ]
}

/// The formats in which a question can be asked, as flags. They are read from its command's help.
fn formats(question: &str) -> Vec<String> {
    let help = run(&format!("{} -h", question.split(' ').next().unwrap())).ok();
    let help = Vec::from_iter(help.split_whitespace()).join(" ");
    let offered = help.split_once("--format <FORMAT>").filter(|_| !question.contains("--format"));
    let Some((_, after)) = offered else { return vec![String::new()] };
    let (_, names) = after.split_once("[possible values: ").unwrap();
    let names = names.split(']').next().unwrap().split(", ");
    let names = names.filter(|name| !lacking_formats(question).contains(name));
    names.map(|name| format!("--format {name}")).collect()
}

/// Runs the program with its output thrown away. It must answer, or refuse for one of the `causes`.
/// An allocation that failed is no such refusal, though its message speaks of memory.
fn capped(folder: &Path, arguments: &str, causes: Causes) -> Result<Ran, String> {
    let budget = if is_slow() || causes.is_empty() { "" } else { "--budget 1e7" };
    // As on a machine with many cores, whose threads alone would use up the cap.
    let script = format!(
        "ulimit -v 1000000; RAYON_NUM_THREADS=64 curvecount {arguments} {budget} > /dev/null"
    );
    let ran = shell(folder, &script);
    let has_cause = causes.iter().any(|cause| ran.err.contains(cause));
    match ran.code {
        0 | 1 => Ok(ran),
        2 if has_cause && !ran.err.contains("allocation") => Ok(ran),
        code => Err(format!("{arguments}: exit {code}: {:.200}", ran.err)),
    }
}

/// Does some jobs two at a time, and fails with all of their faults.
fn check_all<T: Sync>(jobs: &[T], check: impl Fn(&T) -> Result<(), String> + Sync) {
    let next = AtomicUsize::new(0);
    let faults = || -> Vec<String> {
        let own_jobs = std::iter::from_fn(|| jobs.get(next.fetch_add(1, Relaxed)));
        own_jobs.filter_map(|job| check(job).err()).collect()
    };
    let faults = std::thread::scope(|scope| {
        let other = scope.spawn(faults);
        [faults(), other.join().unwrap()].concat()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_command_in_every_format_answers_or_refuses() {
    for name in command_names() {
        let is_asked = QUESTIONS.iter().any(|(asked, _)| asked.split(' ').next() == Some(&name));
        assert!(is_asked, "add the command `{name}` to QUESTIONS");
    }
    let sizes: &[usize] = if is_slow() { &[LONGEST, LONG] } else { &[SHORT, TINY] };
    let folder = tempfile::tempdir().unwrap();
    let mut jobs = Vec::new();
    for &letters in sizes {
        for (index, word) in worst_words(letters).into_iter().enumerate() {
            let file = format!("word-{index}-of-{letters}-letters");
            std::fs::write(folder.path().join(&file), word).unwrap();
            for &(question, answered_to) in QUESTIONS {
                // The formats differ in how they hold a large answer, and the first word has the
                // largest. For the longest words, these commands work long for a short answer.
                let is_short = ["count", "geodesics"].iter().any(|name| question.starts_with(name));
                let one_is_enough = letters == LONGEST && (index > 0 || is_short);
                let most_formats = if one_is_enough { 1 } else { usize::MAX };
                // A question that does not read the word need not be asked again for each.
                let is_new = index == 0 || question.split(' ').any(|word| word == "-");
                // Tiny words are only for the questions that no other word has to answer.
                if is_new && (letters > TINY || answered_to == TINY) {
                    jobs.push((question, answered_to, file.clone(), letters, most_formats));
                }
            }
        }
    }
    check_all(&jobs, |&(question, answered_to, ref file, letters, most_formats)| {
        for (place, format) in formats(question).into_iter().take(most_formats).enumerate() {
            let must_answer = letters <= answered_to && (place == 0 || letters <= SHORT);
            let causes = match (must_answer, question.starts_with("sample")) {
                (true, _) => NEVER,
                (false, true) => TOO_LARGE_OR_NONE,
                (false, false) => TOO_LARGE,
            };
            let ran = capped(folder.path(), &format!("{question} {format} < {file}"), causes)?;
            // Text comes first, and no other format is charged less or passes the guard on memory.
            if ran.code == 2
                && ["--budget", "this needs about"].iter().any(|cause| ran.err.contains(cause))
            {
                break;
            }
        }
        Ok(())
    });
}

#[test]
fn large_files_and_censuses_are_answered_or_refused() {
    let size = if is_slow() { 20_000_000 } else { 2000 };
    let (commas, components) = (",".repeat(size), ["a,b"].repeat(size / 10).join(","));
    let if_slow = if is_slow() { TOO_LARGE } else { NEVER };
    let files: [(_, _, Causes); 8] = [
        ("commas.csv", format!("word,note\naabb{commas}\n"), NEVER),
        ("only-commas.csv", commas.repeat(6), &["no curve", "memory", "the limit"]),
        ("wide.csv", format!("word{commas}\n{}", "aabb\n".repeat(50)), NEVER),
        ("cells.csv", format!("{components}\n").repeat(3), &["more than one column"]),
        ("one-column.csv", format!("word\n{components}\n"), NEVER),
        ("quoted.csv", format!("word,note\naabb,\"{}\"\n", "=;\"\"".repeat(size)), if_slow),
        ("components", components.clone(), NEVER),
        ("pairs", format!("a^{0}b^{0}\n", size / 10_000 + 2).repeat(3), NEVER),
    ];
    let folder = tempfile::tempdir().unwrap();
    let mut jobs = Vec::new();
    for (name, text, causes) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
        jobs.push((format!("intersect --each {name} --format csv"), causes));
    }
    let answered = ["tree - < components", "intersect --each pairs --pairs"];
    jobs.extend(answered.map(|arguments| (arguments.into(), NEVER)));
    let power = size / 4;
    jobs.push((format!("compare a^{power}b^{0} a^{0}b^{1}", power - 1, power - 2), if_slow));
    jobs.push((format!("sample a^{0}bA^{0}b {1}", power - 1, size / 2), if_slow));
    let vast = [
        "census 32 --types",
        "census 28 --format svg",
        "geodesics a 1e10",
        "geodesics aaabb 1e5 --traces 1e400,1e400,1e401",
        "geodesics aaabb 1e11",
        "geodesics a,b 1e6 --list",
        "geodesics aaabbb 100 --traces 2.000001,10^6,1001000 --list",
        "geodesics a 100 --traces 2.00000000000000000001,1e11,1e11 --format json",
        "trace aab,aaB,abb,aBB,aabb,aaBB,a^30b^31,a^31B^30,a^29b^31",
        "census 50 --shard 1/1",
    ];
    jobs.extend(vast.map(|arguments| (arguments.into(), TOO_LARGE)));
    check_all(&jobs, |(arguments, causes)| capped(folder.path(), arguments, causes).map(drop));

    let answered =
        shell(folder.path(), "ulimit -v 1000000; curvecount intersect --each commas.csv");
    assert_eq!(answered.ok(), "aabb 1\n");
}

#[test]
fn a_cap_that_nothing_foresaw_is_still_no_abort() {
    let ran = shell(".".as_ref(), "ulimit -v 100000; curvecount formula 'a^5000000b^4999999'");
    assert!(ran.code == 2 && ran.err.contains("memory"), "{ran:?}");
}
