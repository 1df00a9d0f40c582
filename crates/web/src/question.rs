//! A question as the page sends it, and the command line that it stands for.

use std::collections::BTreeMap;

use clap::Arg;
use questions::{Convention, Error};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::splitting;

/// What is given for one argument.
#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Value {
    Switch(bool),
    /// A field as it was typed.
    Text(String),
    Several(Vec<String>),
}

#[derive(Deserialize)]
pub(crate) struct Question {
    pub(crate) command: String,
    /// One of the command's formats, or `page`, or `command`.
    pub(crate) format: String,
    /// The page's place in a long answer: how many items to skip, or which node to stand at.
    pub(crate) place: Option<String>,
    pub(crate) budget: Option<String>,
    /// The command's own arguments, each under its [`key`].
    #[serde(flatten)]
    pub(crate) arguments: BTreeMap<String, Value>,
}

/// Under the key of an argument, why it may not mean what was meant. Under `chosen`, what was put
/// in a blank field.
#[derive(Clone, Default, Serialize, TS)]
pub(crate) struct Remarks(pub(crate) BTreeMap<&'static str, String>);

/// What the page calls an argument: its flag, or else the name of its field.
pub(crate) fn key(argument: &Arg) -> &str {
    argument.get_long().unwrap_or(argument.get_id().as_str())
}

impl Question {
    /// The text of a field. One that is not given is blank.
    pub(crate) fn text(&self, key: &str) -> &str {
        if let Some(Value::Text(text)) = self.arguments.get(key) { text } else { "" }
    }

    /// Splits the fields that hold several numbers. One that is refused stays whole.
    pub(crate) fn split_fields(&mut self, remarks: &mut Remarks) -> Result<(), Error> {
        for key in ["lengths", "bounds"] {
            if let Some(Value::Text(line)) = self.arguments.get(key) {
                let pieces = splitting::split(line).map_err(|error| error.in_argument(key))?;
                let comma = splitting::decimal_comma(line).filter(|_| key == "bounds");
                remarks
                    .0
                    .extend(splitting::doubt(line, &pieces).or(comma).map(|doubt| (key, doubt)));
                self.arguments.insert(key.into(), Value::Several(pieces));
            }
        }
        Ok(())
    }

    pub(crate) fn convention(&self) -> Convention {
        let is_on = |key| matches!(self.arguments.get(key), Some(Value::Switch(true)));
        Convention::default().with_oriented(is_on("oriented")).with_mirror(is_on("mirror"))
    }

    /// The words that follow the command's name on a command line with this `syntax`.
    pub(crate) fn words(&self, syntax: &clap::Command) -> Vec<String> {
        let is_known = |given: &String| syntax.get_arguments().any(|known| key(known) == given);
        assert!(self.arguments.keys().all(is_known), "the page sends only a command's own keys");
        let (mut positional, mut flags) = (Vec::new(), Vec::new());
        for argument in syntax.get_arguments() {
            let values = match self.arguments.get(key(argument)) {
                None | Some(Value::Switch(false)) => continue,
                Some(Value::Switch(true)) => Vec::new(),
                Some(Value::Text(text)) => vec![text.clone()],
                Some(Value::Several(texts)) => texts.clone(),
            };
            match argument.get_long() {
                None => positional.extend(values),
                Some(flag) if values.iter().any(|value| value.starts_with('-')) => {
                    flags.extend(values.iter().map(|value| format!("--{flag}={value}")));
                }
                Some(flag) => flags.extend([format!("--{flag}")].into_iter().chain(values)),
            }
        }
        if positional.iter().any(|word| word.starts_with('-') && word != "-") {
            return [flags, vec!["--".into()], positional].concat();
        }
        [positional, flags].concat()
    }

    /// The words with the budget, which changes no answer and so is kept apart from them.
    pub(crate) fn with_budget(&self, mut words: Vec<String>) -> Vec<String> {
        if let Some(budget) = &self.budget {
            let end_of_flags = words.iter().position(|word| word == "--").unwrap_or(words.len());
            words.splice(end_of_flags..end_of_flags, ["--budget".into(), budget.clone()]);
        }
        words
    }
}

/// The line for a shell that runs a command with these words.
pub(crate) fn shell_line(command: &str, mut words: Vec<String>) -> Result<String, Error> {
    /// Linux refuses an argument of 128 kB, so a longer curve than this goes through standard input.
    const LONGEST_ARGUMENT: usize = 100_000;
    let pipe = match words.iter_mut().find(|word| word.len() > LONGEST_ARGUMENT) {
        Some(long) => format!("printf %s {} | ", quoted(&std::mem::replace(long, "-".into()))?),
        None => String::new(),
    };
    let words = words.iter().map(|word| quoted(word)).collect::<Result<Vec<_>, _>>()?;
    Ok(format!("{pipe}curvecount {command} {}", words.join(" ")))
}

/// Double quotes are right in every shell, those of Windows too, unless the word has a character that
/// some shell reads within them. Such a word is quoted for POSIX.
fn quoted(word: &str) -> Result<String, Error> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-./+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        Ok(word.into())
    } else if word.contains(|c: char| c.is_control() || "\"$`\\!%“”„".contains(c)) {
        shlex::try_quote(word).map(String::from).map_err(Error::bad_input)
    } else {
        Ok(format!("\"{word}\""))
    }
}
