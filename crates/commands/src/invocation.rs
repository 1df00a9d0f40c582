//! A command with the flags that every command has, and the choice of its format.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, value_parser};
use questions::{Budget, Error, lengths};
use render::picture::Width;
use render::{Format, Style};

use crate::Command;
use crate::arguments::number;

/// The heading under which `--help` lists, last, the flags that few people need.
const RARE: &str = "Rarely needed";
/// The flags of single commands that stand under that heading.
const RARE_FLAGS: [&str; 3] = ["column", "engine", "partition"];
/// A place in `--help` after clap's own flags, whose place is 999.
const LAST: usize = 1000;

/// The flags that may stand before the command's name too.
#[derive(Args)]
pub struct Options {
    /// Use at most N threads. It never changes a result
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    #[arg(help_heading = RARE, display_order = LAST)]
    pub threads: Option<NonZeroUsize>,
    /// Stop long work after this many steps. The default is about ten seconds
    #[arg(long, global = true, value_name = "STEPS", help_heading = RARE, display_order = LAST)]
    #[arg(default_value_t = Budget::DEFAULT_STEPS, value_parser = lengths::number)]
    pub budget: u64,
    /// In JSON, write integers as strings, since pandas, jq and JavaScript misread large ones
    #[arg(long, global = true, help_heading = RARE, display_order = LAST + 1)]
    quote_integers: bool,
}

fn threads(text: &str) -> Result<NonZeroUsize, Error> {
    NonZeroUsize::new(number(text)?).ok_or_else(|| Error::bad_input("it must be at least 1"))
}

/// A command's own arguments, and then the flags that say how its answer is written.
pub fn syntax<C: Command>() -> clap::Command {
    let format = Arg::new("format").long("format").value_name("FORMAT");
    let format = format
        .value_parser(PossibleValuesParser::new(C::FORMATS.iter().map(|format| format.name())))
        .help("The output format [default: from the ending of --output, or the first listed]");
    let output = Arg::new("output").long("output").value_name("FILE");
    let output = output
        .value_parser(value_parser!(PathBuf))
        .help("Write the result to FILE, but only when it is complete");
    let no_caption = Arg::new("no-caption").long("no-caption").action(ArgAction::SetTrue);
    let no_caption = no_caption
        .help("Leave out a picture's title, or the text around a LaTeX table or equation");
    let width = Arg::new("width").long("width").value_name("LENGTH").allow_hyphen_values(true);
    let width = width
        .value_parser(str::parse::<Width>)
        .help(r#"With --format tikz, the width of the picture, such as 5cm or "0.45\linewidth""#);
    let is_rare = |flag: &Arg| flag.get_long().is_some_and(|name| RARE_FLAGS.contains(&name));
    C::augment_args(clap::Command::new(C::NAME))
        .mut_args(|flag| if is_rare(&flag) { flag.help_heading(RARE) } else { flag })
        .args([format, output])
        .args(C::FORMATS.iter().any(has_captions).then_some(no_caption))
        .args(C::FORMATS.contains(&Format::Tikz).then_some(width))
}

fn has_captions(format: &Format) -> bool {
    format.is_picture() || *format == Format::Latex
}

/// All that one command line says.
pub struct Invocation<C> {
    /// The command, with its own arguments.
    pub command: C,
    /// The resources that it may use.
    pub options: Options,
    /// How its answer is written.
    pub style: Style,
    /// The file for the answer, unless that goes to standard output.
    pub output: Option<PathBuf>,
}

impl<C: Command> Invocation<C> {
    /// Takes what was matched with [`syntax`] and [`Options`], and settles the format.
    ///
    /// # Errors
    /// If the format does not go with the output's name, or with the other flags.
    pub fn new(matches: &ArgMatches) -> Result<Self, Error> {
        let command = C::from_arg_matches(matches).map_err(Error::bad_input)?;
        let options = Options::from_arg_matches(matches).map_err(Error::bad_input)?;
        let output = matches.get_one::<PathBuf>("output").filter(|path| path.as_os_str() != "-");
        let given = matches.get_one::<String>("format").map(String::as_str);
        let format = match (C::FORMATS.iter().find(|format| Some(format.name()) == given), output) {
            (Some(&format), _) => format,
            (None, Some(path)) => format_by_ending(path, C::FORMATS)?,
            (None, None) => C::FORMATS[0],
        };
        command.check(format)?;
        let captions = !matches!(matches.try_get_one("no-caption"), Ok(Some(&true)));
        let width = matches.try_get_one::<Width>("width").ok().flatten().copied();
        if width.is_some() && format != Format::Tikz {
            let message =
                format!("--width needs --format tikz, and the format is {}", format.name());
            return Err(Error::bad_input(message).in_argument("width"));
        }
        let style = Style { format, quote_integers: options.quote_integers, captions, width };
        Ok(Self { command, options, style, output: output.cloned() })
    }

    /// A warning if `--no-caption` changes nothing. It is no error, since scripts rely on that.
    pub fn warning(&self) -> Option<String> {
        let Style { format, captions, .. } = self.style;
        (!captions && !has_captions(&format)).then(|| {
            let name = format.name();
            format!("--no-caption changes only LaTeX and pictures, and the format is {name}")
        })
    }
}

/// The endings that promise a kind of file which no command writes.
const FOREIGN_ENDINGS: &str = "pdf png ps eps jpg jpeg gif webp tif tiff bmp tsv xls xlsx ods gz \
                               svgz bz2 xz zst doc docx html htm emf wmf odt zip parquet";

/// The first offered format that a file's ending names. An ending such as `.txt` names them all.
fn format_by_ending(path: &Path, offered: &[Format]) -> Result<Format, Error> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let named: &[Format] = match &*ending {
        "json" | "jsonl" | "ndjson" => &[Format::Json],
        "csv" => &[Format::Csv],
        "tex" | "latex" => &[Format::Latex, Format::Tikz],
        "py" => &[Format::Python],
        "gp" => &[Format::Gp],
        "lean" => &[Format::Lean],
        "dot" | "gv" => &[Format::Dot],
        "svg" => &[Format::Svg],
        "tikz" => &[Format::Tikz],
        _ if FOREIGN_ENDINGS.split(' ').any(|foreign| foreign == ending) => &[],
        _ => offered,
    };
    offered.iter().copied().find(|format| named.contains(format)).ok_or_else(|| {
        let names = Vec::from_iter(offered.iter().map(|format| format.name())).join(", ");
        let advice = format!("choose one of its formats ({names}), and convert the result");
        Error::bad_input(format!("this command writes no .{ending} file; {advice}"))
            .about(path.display())
    })
}
