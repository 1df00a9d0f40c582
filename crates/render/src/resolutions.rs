//! Full resolutions: the complete list, and the predominant ones.

use std::io::{self, Write};

use counting::Multicurve;
use counting::stability::{Resolution, Twist};
use questions::{Predominant, Resolutions, abbreviated, spelled_resolution};
use serde::Serialize;

use crate::json::{Integer, List, Text, object};
use crate::latex::{self, Table};
use crate::tree::subtree_keys;
use crate::tree::tables::{place_cells, preface};
use crate::wording::counted;
use crate::wording::trees::{path_with_powers, root_name, subtree_numbers};
use crate::{Format, Sink, View};

/// A simple multicurve in braces, with repeated components counted.
pub fn braced(curve: &Multicurve) -> String {
    if curve.is_empty() {
        return format!("{curve}, the empty multicurve");
    }
    let parts = curve.multiplicities().map(|(word, copies)| match copies {
        ..=3 => vec![abbreviated(&word); copies].join(", "),
        _ => format!("{copies} × {}", abbreviated(&word)),
    });
    format!("{{{}}}", parts.collect::<Vec<_>>().join(", "))
}

impl View for Resolutions {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "Full resolutions of {}, each with its multiplicity:", self.subject)?;
        let greatest = self.list.iter().map(|(_, ways)| ways).max();
        let width = greatest.map_or(0, |ways| ways.to_string().len());
        for (curve, ways) in &self.list {
            write!(out, "\n  {ways:>width$}  {}", braced(curve))?;
        }
        Ok(())
    }

    fn json(&self) -> impl Serialize {
        let listed = self
            .list
            .iter()
            .map(|(curve, ways)| object! { curve: Text(curve), multiplicity: Integer(ways) });
        object! { curve: Text(self.subject.unoriented()), resolutions: List::of(listed) }
    }
}

/// A resolution in braces, or by its class in homology if it is long.
pub fn resolution_text(resolution: Resolution) -> String {
    match spelled_resolution(resolution) {
        Some(curve) => braced(&curve),
        None => format!(
            "simple curves of total class {:?}, and {} round the puncture",
            resolution.homology(),
            counted(resolution.loops(), "loop")
        ),
    }
}

/// Writes the predominant resolutions in any of their formats.
///
/// # Errors
/// If the stream fails.
pub fn predominant(sink: &mut Sink<'_>, answer: &Predominant) -> io::Result<()> {
    if sink.format() != Format::Latex {
        return sink.view(answer);
    }
    let header = ["tree", "path", "on", "resolution at the root"];
    let preface = preface("The predominant resolutions", &answer.subject);
    let mut table =
        Table::small(sink.out, "llll", &header).after(&preface).with_captions(sink.style.captions);
    for (place, leaf) in answer.subtrees() {
        let [tree, path] = place_cells(&place);
        table.row(&[tree, path, "interior".into(), resolution_cell(leaf.predominant())])?;
        for twist in [Twist::L, Twist::R] {
            let on_ray = resolution_cell(leaf.predominant_on_ray(twist));
            table.row(&["", "", &format!("${twist}$ ray"), &on_ray])?;
        }
    }
    table.finish()
}

/// A long resolution is given by its class in homology, and its loops round the puncture.
fn resolution_cell(resolution: Resolution) -> String {
    let spelled = spelled_resolution(resolution).and_then(|curve| latex::word_if_it_fits(&curve));
    spelled.unwrap_or_else(|| {
        format!("class ${:?}$, {}", resolution.homology(), counted(resolution.loops(), "loop"))
    })
}

fn resolution_keys(resolution: Resolution) -> impl Serialize {
    let curve = spelled_resolution(resolution).map(Text);
    object! { curve, homology: resolution.homology(), loops: resolution.loops() }
}

impl View for Predominant {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let subject = &self.subject;
        write!(out, "Predominant resolutions of {subject}, at the root of each stable subtree:")?;
        for (place, leaf) in self.subtrees() {
            let (root, path) = (root_name(place.root()), path_with_powers(&place));
            write!(out, "\n\n{root}, path {path}: {}", subtree_numbers(leaf))?;
            write!(out, "\n  interior  {}", resolution_text(leaf.predominant()))?;
            for twist in [Twist::L, Twist::R] {
                let on_ray = resolution_text(leaf.predominant_on_ray(twist));
                write!(out, "\n  {twist} ray     {on_ray}")?;
            }
        }
        Ok(())
    }

    fn json(&self) -> impl Serialize {
        let subtrees = self.subtrees().map(|(place, leaf)| object! {
            #[serde(flatten)] subtree: subtree_keys(&place, leaf),
            rays: object! {
                #[serde(rename = "L")] left: resolution_keys(leaf.predominant_on_ray(Twist::L)),
                #[serde(rename = "R")] right: resolution_keys(leaf.predominant_on_ray(Twist::R)),
            },
            #[serde(flatten)] interior: resolution_keys(leaf.predominant()),
        });
        object! { curve: Text(self.subject.unoriented()), predominant: List::of(subtrees) }
    }
}
