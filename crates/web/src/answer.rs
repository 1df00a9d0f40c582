//! Answering a question of any command.

use std::io::{self, Write};

use clap::{ArgMatches, Args};
use commands::{Asked, Invocation, Options};
use questions::{Budget, Error, Kind, lengths};
use render::Sink;

use crate::host::Page;
use crate::kept;
use crate::question::{Question, Remarks, shell_line};
use crate::reply::{Refusal, Reply};
use crate::view::Shown;

pub(crate) fn reply<C: Shown>(mut question: Question) -> Reply {
    let syntax = commands::syntax::<C>();
    let mut remarks = Remarks::default();
    let filled =
        question.split_fields(&mut remarks).and_then(|()| C::fill_in(&mut question, &mut remarks));
    let words = question.words(&syntax);
    if question.format == "command" {
        // A line is given even for a question that is refused. The program then says why.
        let line = shell_line(C::NAME, question.with_budget(words));
        return Reply::of(line.map_err(|error| Refusal::of(&error, &question, 0)), remarks);
    }

    let is_for_page = question.format == "page";
    let key = format!("{} {words:?}", C::NAME);
    if is_for_page && C::IS_ASIDE {
        question.budget.get_or_insert(ASIDE_STEPS.to_string());
    }
    let matches = filled.map_err(|error| Refusal::of(&error, &question, 0).into());
    let matches = match matches.and_then(|()| read(&question, words, syntax)) {
        Ok(matches) => matches,
        Err(refusal) => return Reply::Refused { refusal: *refusal },
    };
    let mut steps = Budget::DEFAULT_STEPS;
    let text = Invocation::<C>::new(&matches).and_then(|invocation| {
        steps = invocation.options.budget;
        remarks.0.extend(invocation.warning().map(|warning| ("no-caption", warning)));
        answer(&invocation, &question, key, &mut remarks)
    });
    Reply::of(text.map_err(|error| Refusal::of(&error, &question, steps)), remarks)
}

/// Reads the words of a question as the program reads its arguments.
fn read(
    question: &Question,
    words: Vec<String>,
    syntax: clap::Command,
) -> Result<ArgMatches, Box<Refusal>> {
    let format = (question.format != "page").then(|| format!("--format={}", question.format));
    let line =
        [question.command.clone()].into_iter().chain(format).chain(question.with_budget(words));
    let mut syntax = Options::augment_args(syntax);
    let matches = syntax.try_get_matches_from_mut(line);
    matches.map_err(|error| Refusal::of_syntax(&error, &syntax).into())
}

/// The steps allowed at first to what the page shows unasked. That is a picture of a few thousand
/// letters, past which it is a blur and slows the page that holds it.
const ASIDE_STEPS: u64 = Budget::DEFAULT_STEPS / 100;

fn answer<C: Shown>(
    Invocation { command, options, style, .. }: &Invocation<C>,
    question: &Question,
    key: String,
    remarks: &mut Remarks,
) -> Result<String, Error> {
    let is_for_page = question.format == "page";
    let host = Page::new(options.budget, style.format, is_for_page);
    let suits = |(answer, _): &(C::Answer, Remarks)| C::can_write(answer, style.format);
    let kept = match kept::find(&key, suits) {
        Some(kept) => kept,
        None => match command.ask(&host)? {
            Asked::One(mut answer) => {
                C::prepare(&mut answer, &host)?;
                kept::keep(key, (answer, host.remarks()))
            }
            Asked::Each { .. } => return Err(Page::no_files()),
        },
    };
    let (answer, warnings) = &*kept;
    remarks.0.extend(warnings.0.clone());
    if is_for_page {
        let at = question.place.as_deref().map_or(Ok(0), lengths::number)?;
        let view = command.view(answer, at, &host)?;
        // Every integer is written as a string, since JavaScript would round a number.
        return render::to_string(|out| render::json::write(out, true, &view));
    }
    if command.least_bytes(answer) > MOST_BYTES {
        return Err(too_long());
    }
    let mut room = MOST_BYTES;
    let text = render::to_string(|out| {
        command.frame(
            &mut Sink::new(&mut Limited { out, room: &mut room }, *style).watched_by(&host),
            |sink| {
                sink.header(&command.columns())?;
                command.write(answer, sink)
            },
        )
    });
    text.map_err(|error| if room == 0 { too_long() } else { error })
}

/// A text is copied several times on its way to a file, and a browser's longest string has 512 MB.
const MOST_BYTES: u64 = 200_000_000;

fn too_long() -> Error {
    let message = format!(
        "this is over {} MB of text, which is more than a page can hold; copy the command, and the \
         program writes it to a file",
        MOST_BYTES / 1_000_000
    );
    Error::new(Kind::Limit, message)
}

/// A stream that fails once it has no room left.
struct Limited<'a> {
    out: &'a mut dyn Write,
    room: &'a mut u64,
}

impl Write for Limited<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        *self.room = self.room.saturating_sub(bytes.len() as u64);
        if *self.room == 0 { Err(io::ErrorKind::StorageFull.into()) } else { self.out.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
