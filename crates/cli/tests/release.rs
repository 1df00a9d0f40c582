//! The program keeps the promises of its releases.
//!
//! Each case of the transcripts in `tests/data/release` is run again, and compared with what its
//! release gave. The README of that folder has the notation, and says how to record a case.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::value::RawValue;

/// Output that is compared byte for byte is recorded as a hash if it has more bytes than this.
const LONGEST_RECORDED: usize = 3000;

/// The exit code of a refusal.
const REFUSED: i32 = 2;

/// The comment under a case that was recorded again, from a later build than the release.
const CHANGED: &str = "# Changed on purpose since the release.\n";

/// What later versions promise about an output of the release.
#[derive(Clone, Copy, PartialEq)]
enum Promise {
    /// It stays, byte for byte.
    Bytes,
    /// Each key keeps its value, and keys may be added.
    Json,
    /// Each column keeps its place and its cells, and columns may be added at the end.
    Csv,
    /// Each flag that it names is still named. This is for help and for completion scripts.
    Flags,
}

impl Promise {
    fn of(arguments: &[String]) -> Self {
        if arguments.iter().any(|word| word == "--help" || word == "completions") {
            return Self::Flags;
        }
        let ending = value_of("--output", arguments).and_then(|name| name.rsplit('.').next());
        match value_of("--format", arguments).or(ending) {
            Some("json") => Self::Json,
            Some("csv") => Self::Csv,
            _ => Self::Bytes,
        }
    }

    /// The form in which an output is recorded and compared.
    fn recorded(self, output: String) -> String {
        match self {
            Self::Flags => flags_in(&output).iter().map(|flag| format!("{flag}\n")).collect(),
            Self::Bytes if output.len() > LONGEST_RECORDED => {
                format!("({} bytes with the hash {:016x})\n", output.len(), fnv1a(&output))
            }
            _ => output,
        }
    }

    /// How `now` breaks the promise, if it does.
    fn breach(self, released: &str, now: &str) -> Option<String> {
        match self {
            _ if released == now => None,
            Self::Json if !released.is_empty() => json_stream_breach(released, now),
            Self::Csv if !released.is_empty() => csv_breach(released, now),
            Self::Flags if !released.is_empty() => lost_line(released, now),
            _ => Some(first_difference(released, now)),
        }
    }
}

fn value_of<'a>(flag: &str, arguments: &'a [String]) -> Option<&'a str> {
    arguments.windows(2).find(|pair| pair[0] == flag).map(|pair| pair[1].as_str())
}

/// The long flags that a text names. Fish writes `--mirror` as `-l mirror`.
fn flags_in(text: &str) -> BTreeSet<String> {
    let text = text.replace(" -l ", " --");
    let words = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    let is_flag = |word: &&str| word.starts_with("--") && !word.ends_with('-');
    words.filter(is_flag).map(String::from).collect()
}

/// The 64-bit FNV-1a hash, which is the same on every platform and in every version of Rust.
fn fnv1a(text: &str) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    text.bytes().fold(OFFSET_BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}

fn first_difference(released: &str, now: &str) -> String {
    let (mut released, mut now) = (released.split_inclusive('\n'), now.split_inclusive('\n'));
    let mut number = 1;
    loop {
        let (was, is) = (released.next().unwrap_or(""), now.next().unwrap_or(""));
        if was != is || was.is_empty() {
            return format!("line {number}\n      was {was:?}\n      is  {is:?}");
        }
        number += 1;
    }
}

fn lost_line(released: &str, now: &str) -> Option<String> {
    let lost = released.lines().find(|line| now.lines().all(|kept| kept != *line))?;
    Some(format!("{lost:?} is gone"))
}

fn lost_phrase(phrases: &str, now: &str) -> Option<String> {
    let said = now.to_lowercase();
    let lost = phrases.lines().find(|phrase| !said.contains(&phrase.to_lowercase()))?;
    Some(format!("{lost:?} is not in {now:?}"))
}

/// Compares one JSON document, or one on each line.
fn json_stream_breach(released: &str, now: &str) -> Option<String> {
    let documents = |text| -> serde_json::Result<Vec<Box<RawValue>>> {
        serde_json::Deserializer::from_str(text).into_iter().collect()
    };
    match documents(now) {
        Ok(now) => json_list_breach("", &documents(released).unwrap(), &now),
        Err(error) => Some(format!("it is not JSON: {error}")),
    }
}

fn json_list_breach(path: &str, was: &[Box<RawValue>], is: &[Box<RawValue>]) -> Option<String> {
    if was.len() != is.len() {
        return Some(format!("{path}[] had {} items and has {}", was.len(), is.len()));
    }
    (0..was.len()).find_map(|i| json_breach(&format!("{path}[{i}]"), was[i].get(), is[i].get()))
}

/// Numbers are compared as they are written, since many are too large for any machine type.
fn json_breach(path: &str, was: &str, is: &str) -> Option<String> {
    fn both<T: serde::de::DeserializeOwned>(was: &str, is: &str) -> Option<(T, T)> {
        serde_json::from_str(was).ok().zip(serde_json::from_str(is).ok())
    }
    if let Some((was, is)) = both::<BTreeMap<String, Box<RawValue>>>(was, is) {
        return was.iter().find_map(|(key, value)| match is.get(key) {
            Some(kept) => json_breach(&format!("{path}.{key}"), value.get(), kept.get()),
            None => Some(format!("{path}.{key} is gone")),
        });
    }
    if let Some((was, is)) = both::<Vec<Box<RawValue>>>(was, is) {
        return json_list_breach(path, &was, &is);
    }
    let equal = both::<String>(was, is).map_or(was == is, |(was, is)| was == is);
    (!equal).then(|| format!("{path} was {was} and is {is}"))
}

fn csv_breach(released: &str, now: &str) -> Option<String> {
    let rows = |text: &str| -> csv::Result<Vec<csv::StringRecord>> {
        csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(text.as_bytes())
            .records()
            .collect()
    };
    let (released, now) = match rows(now) {
        Ok(now) => (rows(released).unwrap(), now),
        Err(error) => return Some(format!("it is not CSV: {error}")),
    };
    if released.len() != now.len() {
        return Some(format!("it had {} rows and has {}", released.len(), now.len()));
    }
    let mut pairs = released.iter().zip(&now);
    let (was, is) = pairs.find(|(was, is)| !was.iter().eq(is.iter().take(was.len())))?;
    Some(format!("a row\n      was {:?}\n      is  {:?}", Vec::from_iter(was), Vec::from_iter(is)))
}

/// What one run of the program gave.
#[derive(Default)]
struct Outcome {
    exit_code: i32,
    stdout: String,
    /// In a transcript, phrases from it, one on each line.
    stderr: String,
    /// The file that `--output` named.
    file: String,
}

/// One case of a transcript.
#[derive(Default)]
struct Case {
    /// The comments and blank lines before it.
    preamble: String,
    command: String,
    changed_on_purpose: bool,
    outcome: Outcome,
}

impl Case {
    fn read_all(transcript: &str) -> Vec<Self> {
        let mut cases: Vec<Self> = Vec::new();
        let mut preamble = String::new();
        for line in transcript.split_inclusive('\n') {
            if let Some(command) = line.strip_prefix("$ ") {
                let (preamble, command) = (std::mem::take(&mut preamble), command.trim().into());
                cases.push(Self { preamble, command, ..Self::default() });
            } else if line != CHANGED && line.starts_with(['#', '\n']) {
                preamble += line;
            } else {
                cases.last_mut().expect("output comes after a command").read_line(line);
            }
        }
        cases
    }

    fn read_line(&mut self, line: &str) {
        let (mark, text) = line.split_at(1);
        let text = text.strip_prefix(' ').unwrap_or(text);
        match mark {
            "#" => self.changed_on_purpose = true,
            "|" => self.outcome.stdout += text,
            "!" => self.outcome.stderr += text,
            ">" => self.outcome.file += text,
            "?" => self.outcome.exit_code = text.trim().parse().unwrap(),
            _ => panic!("this is no line of a transcript: {line}"),
        }
    }

    fn written(&self) -> String {
        let mut text = format!("{}$ {}\n", self.preamble, self.command);
        if self.changed_on_purpose {
            text += CHANGED;
        }
        let Outcome { exit_code, stdout, stderr, file } = &self.outcome;
        for (mark, output) in [('|', stdout), ('>', file), ('!', stderr)] {
            for line in output.split_inclusive('\n') {
                assert!(line.ends_with('\n'), "`{}` leaves a line unfinished", self.command);
                text += &format!("{mark}{}{line}", if line == "\n" { "" } else { " " });
            }
        }
        if *exit_code != 0 {
            text += &format!("? {exit_code}\n");
        }
        text
    }

    fn arguments(&self) -> Vec<String> {
        shlex::split(&self.command).expect("the quotes of a command are closed")
    }

    /// Runs the case in a new folder that holds a copy of each input that it names.
    fn run(&self, program: &Path) -> Outcome {
        let (folder, arguments) = (tempfile::tempdir().unwrap(), self.arguments());
        for input in files_in(&data().join("inputs")) {
            let name = input.file_name().unwrap();
            if arguments.iter().any(|argument| Path::new(argument).starts_with(name)) {
                copy(&input, &folder.path().join(name));
            }
        }
        let in_folder = |flag| value_of(flag, &arguments).map(|name| folder.path().join(name));
        let stdin = in_folder("<").map_or(Stdio::null(), |at| fs::File::open(at).unwrap().into());
        let output = Command::new(program)
            .args(arguments.iter().take_while(|word| *word != "<"))
            .current_dir(folder.path())
            .stdin(stdin)
            .output()
            .unwrap();

        let promise = Promise::of(&arguments);
        let file = in_folder("--output").and_then(|path| fs::read_to_string(path).ok());
        Outcome {
            exit_code: output.status.code().unwrap_or(-1),
            stdout: promise.recorded(String::from_utf8(output.stdout).unwrap()),
            stderr: String::from_utf8(output.stderr).unwrap(),
            file: promise.recorded(file.unwrap_or_default()),
        }
    }

    /// Takes the outcome from `program`. The phrases stay, if it says them all.
    fn record(&mut self, program: &Path) {
        let mut now = self.run(program);
        let phrases = std::mem::take(&mut self.outcome.stderr);
        if !phrases.is_empty() && lost_phrase(&phrases, &now.stderr).is_none() {
            now.stderr = phrases;
        }
        self.outcome = now;
    }

    fn breach(&self, now: &Outcome) -> Option<String> {
        let (released, promise) = (&self.outcome, Promise::of(&self.arguments()));
        if released.exit_code != now.exit_code {
            let (was, is) = (released.exit_code, now.exit_code);
            return Some(format!("the exit code was {was} and is {is}: {:?}", now.stderr));
        }
        let is_a_phrase = !released.stderr.trim().is_empty() && !released.stderr.contains("error:");
        if released.exit_code == REFUSED && !is_a_phrase {
            return Some("cut its `!` lines down to a phrase that names the cause".into());
        }
        let breaches = [
            ("standard output", promise.breach(&released.stdout, &now.stdout)),
            ("the file", promise.breach(&released.file, &now.file)),
            ("standard error", lost_phrase(&released.stderr, &now.stderr)),
        ];
        breaches.into_iter().find_map(|(place, breach)| Some(format!("{place}: {}", breach?)))
    }
}

fn data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/data/release")
}

fn files_in(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Copies a file, or a folder with all that is in it.
fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        fs::create_dir(to).unwrap();
        files_in(from).iter().for_each(|file| copy(file, &to.join(file.file_name().unwrap())));
    } else {
        fs::copy(from, to).unwrap();
    }
}

/// Records the cases that the environment asks for, and tells whether there were any.
fn record_as_asked(cases: &mut [Case], commit: &str, this_build: &Path) -> bool {
    let release = env::var_os(format!("CURVECOUNT_RELEASE_{commit}")).map(PathBuf::from);
    let accepted = env::var("CURVECOUNT_ACCEPT").unwrap_or_default();
    let mut recorded = false;
    for case in cases {
        if accepted.lines().any(|command| command == case.command) {
            case.record(this_build);
            case.changed_on_purpose = true;
            recorded = true;
        } else if let Some(release) = release.as_ref().filter(|_| !case.changed_on_purpose) {
            case.record(release);
            recorded = true;
        }
    }
    recorded
}

#[test]
fn every_case_of_e0ad360_gives_what_it_gave() {
    check_transcripts("e0ad360");
}

#[test]
fn every_case_of_d6b1bc0_gives_what_it_gave() {
    check_transcripts("d6b1bc0");
}

fn check_transcripts(commit: &str) {
    let this_build = Path::new(env!("CARGO_BIN_EXE_curvecount"));
    let mut transcripts = files_in(&data().join(commit));
    transcripts.retain(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let (mut total, mut reports) = (0, Vec::new());
    for path in transcripts {
        let mut cases = Case::read_all(&fs::read_to_string(&path).unwrap());
        if record_as_asked(&mut cases, commit, this_build) {
            fs::write(&path, cases.iter().map(Case::written).collect::<String>()).unwrap();
        }
        total += cases.len();
        for case in cases {
            if let Some(breach) = case.breach(&case.run(this_build)) {
                let name = path.file_name().unwrap().display();
                reports.push(format!("{commit}/{name}: $ {}\n    {breach:.500}", case.command));
            }
        }
    }
    assert!(total > 0, "there are no transcripts");
    assert!(
        reports.is_empty(),
        "{}\n\n{} of {total} cases differ from the release. If that is meant, see \
         tests/data/release/README.md.",
        reports.join("\n"),
        reports.len(),
    );
}

#[test]
fn only_additions_keep_a_promise() {
    let keeps = |promise: Promise, released, now| promise.breach(released, now).is_none();

    let json = r#"{"n":36893488147419103128,"rows":[{"k":"a"}]}"#;
    let wider = r#"{"rows":[{"new":1,"k":"a"}], "n":36893488147419103128}"#;
    assert!(keeps(Promise::Json, json, wider));
    for broken in [
        r#"{"n":36893488147419103129,"rows":[{"k":"a"}]}"#,
        r#"{"n":"36893488147419103128","rows":[{"k":"a"}]}"#,
        r#"{"n":36893488147419103128,"rows":[{"key":"a"}]}"#,
        r#"{"n":36893488147419103128,"rows":[{"k":"a"},{"k":"a"}]}"#,
        "",
    ] {
        assert!(!keeps(Promise::Json, json, broken), "{broken}");
    }

    let csv = "k,n\n1,2\n";
    assert!(keeps(Promise::Csv, csv, "k,n,new\n1,2,3\n"));
    for broken in ["k,new,n\n1,3,2\n", "k,n\n1,3\n", "k\n1\n", "k,n\n", "k,n\n1,2\n1,2\n"] {
        assert!(!keeps(Promise::Csv, csv, broken), "{broken}");
    }

    assert!(keeps(Promise::Flags, "--all\n", "--all\n--new\n"));
    assert!(!keeps(Promise::Flags, "--all\n", "--allow\n"));
    assert!(!keeps(Promise::Bytes, "8\n", "8"));
    assert!(!keeps(Promise::Json, "", "{}"), "a refusal writes nothing");
}

#[test]
fn a_refusal_keeps_its_exit_code_and_its_phrase() {
    let keeps = |transcript, exit_code, stderr: &str| {
        let now = Outcome { exit_code, stderr: stderr.into(), ..Outcome::default() };
        Case::read_all(transcript)[0].breach(&now).is_none()
    };
    let pinned = "$ census 51\n! the limit is 50\n? 2\n";
    assert!(keeps(pinned, 2, "error: K is 51, and the limit is 50\n"));
    assert!(!keeps(pinned, 2, "error: unexpected argument '51'\n"));
    assert!(!keeps(pinned, 101, "panicked: the limit is 50\n"));
    assert!(!keeps("$ census 51\n? 2\n", 2, "error: anything\n"), "it needs a phrase");
}
