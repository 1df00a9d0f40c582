//! Answering a question of any command.

use clap::Args;
use commands::{Asked, Invocation, Options};
use questions::{Budget, Error, lengths};
use render::Sink;

use crate::host::Page;
use crate::kept;
use crate::question::{Question, shell_line};
use crate::reply::{Refusal, Remarks, Reply};
use crate::view::Shown;

pub(crate) fn reply<C: Shown>(mut question: Question) -> Reply {
    let mut syntax = commands::syntax::<C>();
    let mut remarks = Remarks::default();
    let filled = C::fill_in(&mut question, &mut remarks);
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
    let format = (!is_for_page).then(|| format!("--format={}", question.format));
    let line = [C::NAME.into()].into_iter().chain(format).chain(question.with_budget(words));
    syntax = Options::augment_args(syntax);
    let matches = match (filled, syntax.try_get_matches_from_mut(line)) {
        (Ok(()), Ok(matches)) => matches,
        (Err(error), _) => return Reply::of(Err(Refusal::of(&error, &question, 0)), remarks),
        (_, Err(error)) => return Reply::of(Err(Refusal::of_syntax(&error, &syntax)), remarks),
    };
    let mut steps = Budget::DEFAULT_STEPS;
    let text = Invocation::<C>::new(&matches).and_then(|invocation| {
        steps = invocation.options.budget;
        answer(&invocation, &question, key, &mut remarks)
    });
    Reply::of(text.map_err(|error| Refusal::of(&error, &question, steps)), remarks)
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
            Asked::One(answer) => kept::keep(key, (answer, host.remarks())),
            Asked::Each { .. } => return Err(Page::no_files()),
        },
    };
    let (answer, warnings) = &*kept;
    remarks.0.extend(warnings.0.clone());
    if is_for_page {
        let at = question.at.as_deref().map_or(Ok(0), lengths::number)?;
        let view = command.view(answer, at, &host)?;
        // Every integer is written as a string, since JavaScript would round a number.
        return render::to_string(|out| render::json::write(out, true, &view));
    }
    render::to_string(|out| {
        command.frame(&mut Sink::new(out, *style).watched_by(&host), |sink| {
            sink.header(&command.columns())?;
            command.write(answer, sink)
        })
    })
}
