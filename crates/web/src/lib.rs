//! The engine of the web page: a question comes in as JSON, and its answer goes out as JSON.
//!
//! A question becomes the command line that the program would be given, and is read as the program
//! reads that. Its format says whether the answer is wanted as the program writes it, as the page
//! shows it, or as that command line.

mod answer;
mod fields;
mod host;
mod kept;
mod question;
mod reply;
mod splitting;
#[cfg(test)]
mod typescript;
mod view;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::question::Question;
use crate::reply::Reply;
use crate::view::Shown;

/// A command's name, and what answers it.
fn entry<C: Shown>() -> (&'static str, fn(Question) -> Reply) {
    (C::NAME, answer::reply::<C>)
}

/// Answers a question, or says why not.
///
/// # Panics
/// If the text is not the JSON of a question, which is a fault of the page.
#[wasm_bindgen]
pub fn ask(question: &str) -> String {
    host::report_panics();
    let question: Question = serde_json::from_str(question).expect("the page sends a question");
    let mut entries = commands::for_each_command!(entry).into_iter();
    let Some((_, reply)) = entries.find(|(name, _)| *name == question.command) else {
        panic!("there is no command {}", question.command)
    };
    serde_json::to_string(&reply(question)).expect("a reply is plain data")
}
