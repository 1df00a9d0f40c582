//! The command line.

use std::{num::NonZeroUsize, path::PathBuf};

use census::Shard;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use counting::freegroup::Budget;

use crate::lengths::{self, Lengths};

/// Exact curve counting on the once-punctured torus.
///
/// A CURVE is a word in a, b and their inverses A, B, such as aabbAAb or "a^2*b^-1", or several
/// words separated by commas. `-` reads it from standard input. Its type is its SL₂(ℤ) orbit.
///
/// Exit codes: 0 done; 1 a check answered no; 2 bad input or a limit.
#[derive(Parser)]
#[command(name = "curvecount", version, after_help = "Example:\n  curvecount formula aabbAAb")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Use at most N threads. It never changes a result
    #[arg(long, global = true, value_name = "N", help_heading = "Resources")]
    pub(crate) threads: Option<NonZeroUsize>,
    /// The steps allowed to work that can explode; the default is about ten seconds' worth
    #[arg(long, global = true, value_name = "STEPS", help_heading = "Resources")]
    #[arg(default_value_t = Budget::DEFAULT_STEPS, value_parser = lengths::number)]
    pub(crate) budget: u64,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The closed formula for the number of curves of each length in a type
    #[command(after_help = "Example:\n  curvecount formula aabbAAb --format latex")]
    Formula {
        #[command(flatten)]
        source: Source,
        /// How the stable tree is found; both give the same formula
        #[arg(long, default_value = "taut")]
        engine: Engine,
        #[command(flatten)]
        convention: Convention,
        #[arg(long, default_value = "text", value_parser = formats(&[Csv, Latex, Python, Gp]), help = FORMAT)]
        format: Format,
    },
    /// The number of curves of a type that have given lengths
    #[command(
        after_help = "Example:\n  curvecount count aabAB 1..20 10^12",
        allow_negative_numbers = true
    )]
    Count {
        #[command(flatten)]
        source: Source,
        #[arg(help = LENGTHS, required_unless_present = "each")]
        lengths: Vec<String>,
        /// Count the curves of at most each length, up to 10^13
        #[arg(long)]
        cumulative: bool,
        /// How the stable tree is found; both give the same counts
        #[arg(long, default_value = "taut")]
        engine: Engine,
        #[command(flatten)]
        convention: Convention,
        #[arg(long, default_value = "text", value_parser = formats(&[Csv]), help = FORMAT)]
        format: Format,
    },
    /// Check a formula: both engines against each other and against enumeration
    #[command(after_help = "Example:\n  curvecount verify aabbAAb --to 60")]
    Verify {
        #[command(flatten)]
        source: Source,
        /// Check the lengths up to L [default: past the threshold, where that is quick]
        #[arg(long, value_name = "L", value_parser = lengths::number)]
        to: Option<u64>,
        /// Accepted as for `formula`; both engines always run
        #[arg(long, hide = true)]
        engine: Option<Engine>,
        #[command(flatten)]
        convention: Convention,
        #[arg(long, default_value = "text", value_parser = formats(&[Csv]), help = FORMAT)]
        format: Format,
    },
    /// A curve's invariants: canonical curve, stabiliser, self-intersection and more
    #[command(after_help = "Example:\n  curvecount info aaabbabb")]
    Info {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        convention: Convention,
        #[arg(long, default_value = "text", value_parser = formats(&[Csv]), help = FORMAT)]
        format: Format,
    },
    /// Whether two curves have one type, with a mapping class that carries the first to the second
    #[command(after_help = "Example:\n  curvecount same aabb abaB")]
    Same {
        #[arg(value_name = "CURVE", help = CURVE)]
        first: String,
        /// The other curve
        #[arg(value_name = "CURVE")]
        second: String,
        #[command(flatten)]
        convention: Convention,
        #[command(flatten)]
        plain: Plain,
    },
    /// The image of a curve under a mapping class
    #[command(after_help = "Example:\n  curvecount apply \"L^3 R^-1\" aabAB")]
    Apply {
        #[arg(help = CLASS)]
        class: String,
        #[arg(help = CURVE)]
        curve: String,
        #[command(flatten)]
        convention: Convention,
        #[command(flatten)]
        plain: Plain,
    },
    /// A matrix of determinant 1 as Sⁱ · (powers of L and R) · Sᵉ
    #[command(after_help = "Example:\n  curvecount factor \"[[5,-2],[-7,3]]\"")]
    Factor {
        #[arg(help = CLASS)]
        class: String,
        #[command(flatten)]
        plain: Plain,
    },
    /// The two trees of a word as given, down to their stable subtrees
    #[command(after_help = "Example:\n  curvecount tree aabbAAbbAb --trace")]
    Tree {
        #[arg(help = CURVE)]
        curve: String,
        /// Only rewriting knows the stable words and their cancellation numbers
        #[arg(long, default_value = "rewriting")]
        engine: Engine,
        /// Show each rewriting by its name in the paper, with μ before and after
        #[arg(long)]
        trace: bool,
        #[arg(long, default_value = "text", value_parser = formats(&[Dot, Svg]), help = FORMAT)]
        format: Format,
        #[command(flatten)]
        output: Destination,
    },
    /// An admissible form of a curve, its complexity, and whether the curve is stable
    #[command(after_help = "Example:\n  curvecount push aabAAb")]
    Push {
        #[arg(help = CURVE)]
        curve: String,
        #[command(flatten)]
        plain: Plain,
    },
    /// Every curve of a type that has one of the given lengths
    #[command(after_help = "Example:\n  curvecount list aabAB 5..7", allow_negative_numbers = true)]
    List {
        #[arg(help = CURVE)]
        curve: String,
        #[arg(help = LENGTHS, required = true)]
        lengths: Vec<String>,
        #[command(flatten)]
        convention: Convention,
        #[command(flatten)]
        plain: Plain,
    },
    /// Uniformly random curves of a type and length
    #[command(
        after_help = "Example:\n  curvecount sample aabbAAb 60 --count 3 --seed 1",
        allow_negative_numbers = true
    )]
    Sample {
        #[arg(help = CURVE)]
        curve: String,
        /// The word length, up to 10^7
        #[arg(value_parser = lengths::number)]
        length: u64,
        /// How many to draw, independently
        #[arg(long, value_name = "N", default_value = "1", value_parser = lengths::number)]
        count: u64,
        /// One seed gives one sequence [default: a random one, which is reported]
        #[arg(long, value_name = "S", value_parser = lengths::number)]
        seed: Option<u64>,
        #[command(flatten)]
        convention: Convention,
        #[command(flatten)]
        plain: Plain,
    },
    /// The self-intersection number of a curve, or the intersection number of two
    #[command(after_help = "Example:\n  curvecount intersect aabaB b --pairs")]
    Intersect {
        #[command(flatten)]
        source: Source,
        /// The other curve, if any
        #[arg(value_name = "CURVE")]
        other: Option<String>,
        /// List the classes of linking pairs too
        #[arg(long)]
        pairs: bool,
        #[arg(long, default_value = "text", value_parser = formats(&[Csv]), help = FORMAT)]
        format: Format,
    },
    /// A complete list of the full resolutions of a curve's crossings
    #[command(after_help = "Example:\n  curvecount resolve aabaB")]
    Resolve {
        #[arg(help = CURVE)]
        curve: String,
        /// Give only the one that predominates on each stable subtree, and on its two rays
        #[arg(long)]
        predominant: bool,
        #[command(flatten)]
        plain: Plain,
    },
    /// All types with at most K self-intersections, and the formula for each number of them
    #[command(after_help = "Example:\n  curvecount census 3 --lengths 1..12")]
    Census(CensusArgs),
    /// A picture of a curve on the square, in minimal position, as SVG
    #[command(after_help = "Example:\n  curvecount draw aabbAAb --output curve.svg")]
    Draw {
        #[arg(help = CURVE)]
        curve: String,
        /// Draw its path through the lattice, and that path pulled tight
        #[arg(long)]
        taut: bool,
        #[command(flatten)]
        output: Destination,
    },
    /// A plot of the counts of a type against length, as SVG
    #[command(
        after_help = "Example:\n  curvecount plot aabbAAb 1..300 --output counts.svg",
        allow_negative_numbers = true
    )]
    Plot {
        #[arg(help = CURVE)]
        curve: String,
        #[arg(help = LENGTHS, required = true)]
        lengths: Vec<String>,
        /// Plot the totals, with their asymptote
        #[arg(long)]
        cumulative: bool,
        #[command(flatten)]
        convention: Convention,
        #[command(flatten)]
        output: Destination,
    },
    /// A script that completes curvecount's commands in a shell
    #[command(after_help = "Example:\n  curvecount completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct CensusArgs {
    /// The greatest self-intersection number
    #[arg(value_name = "K")]
    pub(crate) limit: u32,
    /// Count powers and peripheral curves too
    #[arg(long)]
    pub(crate) all: bool,
    /// Give one row for each type
    #[arg(long, conflicts_with = "lengths")]
    pub(crate) types: bool,
    /// Give the number of curves by length and self-intersection
    #[arg(long, num_args = 1.., value_parser = lengths::range)]
    pub(crate) lengths: Vec<Lengths>,
    #[command(flatten)]
    pub(crate) convention: Convention,
    #[arg(long, default_value = "text", value_parser = formats(&[Csv, Latex]), help = FORMAT)]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) output: Destination,
    /// Search only part I of N, and write it for --from. A part serves every convention
    #[arg(long, value_name = "I/N", conflicts_with_all = ["types", "lengths", "from", "work_dir"])]
    pub(crate) shard: Option<Shard>,
    /// Take the types from all the parts of a search
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "work_dir")]
    pub(crate) from: Vec<PathBuf>,
    /// Keep finished parts in DIR, and resume from those that are there
    #[arg(long, value_name = "DIR")]
    pub(crate) work_dir: Option<PathBuf>,
}

const CURVE: &str = "A word, several separated by commas, or - for standard input";
const CLASS: &str =
    "A matrix [[a,b],[c,d]], or a product of L, R, S and J whose right factor acts first";
const LENGTHS: &str = "Such as 100, 1..100 (both ends included), 1e12, 10^12 or 2^62-8";
const FORMAT: &str = "How the result is written";

/// One curve, or a file of them.
#[derive(Args)]
pub(crate) struct Source {
    #[arg(help = CURVE, required_unless_present = "each")]
    pub(crate) curve: Option<String>,
    /// In place of CURVE: a file with one curve a line, or a .csv or .tsv table
    #[arg(long, value_name = "FILE")]
    pub(crate) each: Option<PathBuf>,
    /// Read FILE as a table, with the words in the column of this name or number
    #[arg(long, value_name = "NAME", requires = "each")]
    pub(crate) column: Option<String>,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Convention {
    /// Tell a curve from its inverse
    #[arg(long)]
    oriented: bool,
    /// Allow mirror images: types under GL₂(ℤ)
    #[arg(long)]
    mirror: bool,
}

impl Convention {
    pub(crate) fn get(self) -> counting::Convention {
        counting::Convention::default().with_oriented(self.oriented).with_mirror(self.mirror)
    }
}

/// The format of a command that has only text and JSON.
#[derive(Args)]
pub(crate) struct Plain {
    #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
    pub(crate) format: Format,
}

#[derive(Args)]
pub(crate) struct Destination {
    /// Write to FILE, all at once, in place of standard output
    #[arg(long = "output", value_name = "FILE")]
    pub(crate) path: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Engine {
    /// From the taut form, in linear time
    Taut,
    /// The algorithm of the paper's Section 5
    Rewriting,
}

impl From<Engine> for counting::Engine {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Taut => Self::Taut,
            Engine::Rewriting => Self::Rewriting,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Csv,
    Latex,
    Python,
    Gp,
    Dot,
    Svg,
}

use Format::{Csv, Dot, Gp, Latex, Python, Svg};

/// Text, JSON and some others.
fn formats(others: &[Format]) -> impl TypedValueParser<Value = Format> {
    let all = [Format::Text, Format::Json].iter().chain(others);
    PossibleValuesParser::new(all.filter_map(Format::to_possible_value))
        .try_map(|name| Format::from_str(&name, false))
}
