//! The two stable trees of a word.

mod dot;
mod json;
pub(crate) mod tables;
mod text;

use std::io::{self, Write};

use questions::Trees;
use serde::Serialize;

pub(crate) use self::json::subtree_keys;
use crate::{Format, Sink, View, picture};

/// Writes the trees in any of their formats.
///
/// # Errors
/// If the stream fails.
pub fn write(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    match sink.format() {
        Format::Dot => dot::write(sink.out, trees),
        Format::Latex => tables::write(sink, trees),
        Format::Svg | Format::Tikz => picture::trees(sink, trees),
        _ => sink.view(trees),
    }
}

impl View for Trees {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        text::write(out, self)
    }

    fn json(&self) -> impl Serialize {
        json::keys(self)
    }
}
