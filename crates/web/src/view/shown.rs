//! What a command needs in order to have a place on the page.

use commands::Command;
use questions::Error;
use serde::Serialize;
use ts_rs::TS;

use crate::host::Page;
use crate::question::{Question, Remarks};

pub(crate) trait Shown: Command {
    /// What the page is sent.
    type View: Serialize + TS + 'static;

    /// Whether the page shows it without being asked, so that it must be quick.
    const IS_ASIDE: bool = false;

    /// Turns what is particular to the page's fields into arguments that the program takes too.
    fn fill_in(_question: &mut Question, _remarks: &mut Remarks) -> Result<(), Error> {
        Ok(())
    }

    /// Runs once, before an answer is kept. It does work that the screen and each export would repeat.
    fn prepare(_answer: &mut Self::Answer, _host: &Page) -> Result<(), Error> {
        Ok(())
    }

    /// A low estimate of the bytes of an answer as text, so that a very long stream is refused early.
    fn least_bytes(&self, _answer: &Self::Answer) -> u64 {
        0
    }

    /// The part of an answer that is on the screen at the place `at`.
    fn view(&self, answer: &Self::Answer, at: u64, host: &Page) -> Result<Self::View, Error>;
}

/// An answer as the program writes it by default, for the page to show as it is.
pub(super) fn as_written<C: Command>(command: &C, answer: &C::Answer) -> Result<String, Error> {
    render::in_style(C::FORMATS[0], |sink| command.write(answer, sink))
}
