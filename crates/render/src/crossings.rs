//! An intersection number, perhaps with its linking pairs.

use std::io::{self, Write};

use intersection::{LinkingPair, Position};
use questions::{Intersection, LinkingPairs, abbreviated};
use serde::Serialize;

use crate::json::{List, Text, object};
use crate::wording::counted;
use crate::{Record, Row, View};

/// Writes a line for each class, with its first few members.
fn write_classes(out: &mut dyn Write, pairs: &LinkingPairs) -> io::Result<()> {
    const SHOWN_MEMBERS: usize = 5;
    let names: Vec<_> = pairs.curves.iter().map(abbreviated).collect();
    let has_components = pairs.curves.iter().any(|curve| curve.components().len() > 1);
    let unit = if has_components { "component:letter" } else { "letter" };
    write!(out, "\nClasses of linking pairs of {}, by {unit} from 1:", names.join(" with "))?;

    let place = |at: Position| match has_components {
        true => format!("{}:{}", at.component() + 1, at.index() + 1),
        false => (at.index() + 1).to_string(),
    };
    for class in &pairs.classes {
        for (index, (first, second)) in class.members().take(SHOWN_MEMBERS).enumerate() {
            let before = if index == 0 { "\n  " } else { " ~ " };
            write!(out, "{before}({}, {})", place(first), place(second))?;
        }
        let members = class.overlap() + 1;
        if members > SHOWN_MEMBERS {
            write!(out, " ~ … ({members} in all)")?;
        }
    }
    if pairs.classes.is_empty() { write!(out, "\n  none") } else { Ok(()) }
}

fn pair_keys(pair: &LinkingPair) -> impl Serialize {
    let keys = |at: Position| object! { component: at.component() + 1, letter: at.index() + 1 };
    let (first, second) = pair.positions();
    object! {
        first: keys(first),
        second: keys(second),
        overlap: pair.overlap(),
        opposed: pair.is_opposed(),
    }
}

impl View for Intersection {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{}", self.number)?;
        let Some(pairs) = &self.pairs else { return Ok(()) };
        write_classes(out, pairs)?;
        match self.number - pairs.classes.len() as u64 {
            0 => Ok(()),
            rest => {
                write!(out, "\nBesides these, {} where powers close up.", counted(rest, "crossing"))
            }
        }
    }

    fn json(&self) -> impl Serialize {
        let pairs = self.pairs.as_ref().map(|pairs| {
            object! {
                curves: List::of(pairs.curves.iter().map(Text)),
                pairs: List::of(pairs.classes.iter().map(pair_keys)),
            }
        });
        object! { intersection: self.number, #[serde(flatten)] pairs }
    }
}

impl Row for Intersection {
    const COLUMNS: &[&str] = &["intersection"];

    fn cells(&self, record: &mut Record<'_>) -> io::Result<()> {
        record.cell(self.number)
    }
}
