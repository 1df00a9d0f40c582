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

    /// Does once, before an answer is kept, what the screen and every export would each do again.
    fn prepare(_answer: &mut Self::Answer, _host: &Page) -> Result<(), Error> {
        Ok(())
    }

    /// About the fewest bytes that an answer has as text, if it is a stream that can be very long.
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
