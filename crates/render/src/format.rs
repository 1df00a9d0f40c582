//! The formats, and their options.

use crate::picture::Width;

/// How an answer is written. Each command offers some of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For people.
    Text,
    /// One object a line.
    Json,
    /// A table with a header.
    Csv,
    /// For a document that loads amsmath.
    Latex,
    /// A Python function.
    Python,
    /// A PARI/GP function.
    Gp,
    /// An entry for the On-Line Encyclopedia of Integer Sequences.
    Oeis,
    /// A proof that Lean checks.
    Lean,
    /// Source for Graphviz.
    Dot,
    /// A picture.
    Svg,
    /// A picture for a document that loads TikZ.
    Tikz,
}

impl Format {
    /// What users call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Latex => "latex",
            Self::Python => "python",
            Self::Gp => "gp",
            Self::Oeis => "oeis",
            Self::Lean => "lean",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
        }
    }

    /// Whether it is a kind of picture that is drawn here.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Tikz)
    }
}

/// A format with its options.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// The format.
    pub format: Format,
    /// Whether JSON has every integer as a string, for readers that would round it.
    pub quote_integers: bool,
    /// Whether a picture, or LaTeX, says what it shows. In a float, the float's own caption does.
    pub captions: bool,
    /// The width of a picture in TikZ, unless it is to have its natural one.
    pub width: Option<Width>,
}

impl From<Format> for Style {
    fn from(format: Format) -> Self {
        Self { format, quote_integers: false, captions: true, width: None }
    }
}
