//! Running any command: asking it, and writing its answer to a file or to standard output.

use std::io::{self, IsTerminal, Write};

use clap::ArgMatches;
use commands::{Asked, Command, Files, Invocation};
use files::HeldSignals;
use questions::Error;
use render::Sink;

use crate::each::FileRun;
use crate::host::{self, Terminal};
use crate::status::Status;
use crate::{progress, threads};

pub(crate) fn run<C: Command>(matches: &ArgMatches) -> Result<Status, Error> {
    let invocation = Invocation::<C>::new(matches)?;
    invocation.warning().into_iter().for_each(progress::warn);
    let Invocation { command, options, style, output } = invocation;
    let most_threads = options.threads.into_iter().chain(files::threads_under_the_cap()).min();
    if most_threads.is_some() || output.is_some() {
        threads::start(most_threads)?;
    }
    let held = HeldSignals::hold();
    progress::start();
    drop(held);
    output.as_deref().map(files::check_writable).transpose()?;

    let host = Terminal::new(options.budget, style.format, output.as_deref());
    let write = |answer: &C::Answer, sink: &mut Sink<'_>| {
        command.write(answer, sink)?;
        Ok(if C::says_no(answer) { Status::No } else { Status::Done })
    };
    let deliver = |answers: &mut dyn FnMut(&mut Sink<'_>) -> Result<Status, Error>| {
        let mut content = |out: &mut dyn Write| {
            command.frame(&mut Sink::new(out, style).watched_by(&host), &mut *answers)
        };
        match &output {
            Some(path) => files::write(path, &mut content),
            None => files::buffered(Stdout { is_terminal: io::stdout().is_terminal() }, content),
        }
    };
    match command.ask(&host)? {
        Asked::One(answer) => deliver(&mut |sink| {
            sink.header(&command.columns())?;
            write(&answer, sink)
        }),
        Asked::Each { path, column, question } => {
            let run = FileRun {
                has_output_file: output.is_some(),
                name: host::name(path),
                text: host.text(path)?,
                budget: options.budget,
                answer: &|subject, sink| write(&question(subject, sink.monitor)?, sink),
            };
            deliver(&mut |sink| run.answer_file(path, column, &command.columns(), sink))
        }
    }
}

/// Standard output. On a terminal, the first result takes the place of the progress bar.
struct Stdout {
    is_terminal: bool,
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            progress::stop();
        }
        io::stdout().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
