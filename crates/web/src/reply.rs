//! What goes back to the page: an answer, or why there is none and which field is to blame.

use std::error::Error as _;

use clap::error::ContextKind;
use questions::{Error, Hint, Kind};
use serde::Serialize;
use ts_rs::TS;

use crate::question::{Question, Remarks, key};

#[derive(Serialize, TS)]
#[serde(untagged)]
pub(crate) enum Reply {
    Answered { text: String, remarks: Remarks },
    Refused { refusal: Refusal },
}

impl Reply {
    pub(crate) fn of(outcome: Result<String, Refusal>, remarks: Remarks) -> Self {
        match outcome {
            Ok(text) => Self::Answered { text, remarks },
            Err(refusal) => Self::Refused { refusal },
        }
    }
}

#[derive(Default, Serialize, TS)]
#[ts(optional_fields = nullable)]
pub(crate) struct Refusal {
    kind: Cause,
    message: String,
    /// The key of the argument that is to blame.
    field: Option<String>,
    /// The place in its text, in UTF-16 code units, which is how JavaScript indexes a string.
    span: Option<[usize; 2]>,
    advice: Option<String>,
    /// The budget to go on with, if more steps could help.
    larger_budget: Option<String>,
    /// A cheaper way to an answer that the page has.
    remedy: Option<Remedy>,
}

#[derive(Default, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum Cause {
    #[default]
    BadInput,
    Limit,
    Budget,
    Memory,
    Stopped,
    Fault,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum Remedy {
    Predominant,
    Family,
}

impl Refusal {
    /// The refusal of work that was allowed `steps`.
    pub(crate) fn of(error: &Error, question: &Question, steps: u64) -> Self {
        /// Ten times a tiny budget would be refused again at once.
        const LEAST_OFFERED: u64 = 20_000_000;
        let has = |hint| error.hints().contains(&hint);
        let export =
            has(Hint::ExportedFunction).then_some("the formula, copied as GP, takes any length");
        let text = question.text(error.argument().unwrap_or_default());
        let units_before = |byte: usize| Some(text.get(..byte)?.encode_utf16().count());
        let span = error.argument().and(error.span());
        Self {
            kind: match error.kind() {
                Kind::BadInput => Cause::BadInput,
                Kind::Limit => Cause::Limit,
                Kind::Budget => Cause::Budget,
                Kind::Memory => Cause::Memory,
                Kind::Stopped => Cause::Stopped,
                // The engine has no files, and writes only to memory.
                Kind::Storage | Kind::Output => Cause::Fault,
            },
            message: error.message().into(),
            field: error.argument().map(String::from),
            span: span.and_then(|span| Some([units_before(span.start)?, units_before(span.end)?])),
            advice: error.spelling_advice().or(export).map(String::from),
            larger_budget: has(Hint::LargerBudget)
                .then(|| steps.saturating_mul(10).max(LEAST_OFFERED).to_string()),
            remedy: (has(Hint::PredominantForDeepTrees) || has(Hint::PredominantWithoutList))
                .then_some(Remedy::Predominant)
                .or(has(Hint::Family).then_some(Remedy::Family)),
        }
    }

    /// The refusal of arguments that do not fit the command's syntax.
    pub(crate) fn of_syntax(error: &clap::Error, syntax: &clap::Command) -> Self {
        let blamed = error.get(ContextKind::InvalidArg).map(ToString::to_string);
        let argument = syntax.get_arguments().find(|argument| {
            // A missing list is named `<LENGTHS>...`, even where it need not always be given.
            let bare = |name: &str| name.replace(['<', '>', '[', ']'], "");
            blamed.as_deref().map(bare) == Some(bare(&argument.to_string()))
        });
        let whole = error.to_string();
        let message = match error.source() {
            Some(cause) => cause.to_string(),
            None if error.kind() == clap::error::ErrorKind::MissingRequiredArgument => {
                format!("nothing is given for {}", blamed.unwrap_or_default())
            }
            None => whole.lines().next().unwrap_or_default().replacen("error: ", "", 1),
        };
        Self { message, field: argument.map(|argument| key(argument).into()), ..Self::default() }
    }
}
