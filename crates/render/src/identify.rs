//! The types and sums that have some counts.

use std::io::{self, Write};

use counting::freegroup::Orientation;
use questions::identify::{Group, Identified, LAST_TRIED, LOOKED_AHEAD, Match};
use questions::{Convention, abbreviated};

use crate::formula::write_equations;
use crate::json::{Text, object};
use crate::latex::{self, measure};
use crate::notation::{Piece, lines};
use crate::{Format, Sink, json};

/// The columns of the CSV.
pub const COLUMNS: &[&str] =
    &["curve", "self_intersection", "oriented", "mirror", "start", "group"];

/// How many groups a reader is shown.
pub const SHOWN_GROUPS: usize = 10;
/// How many matches of a group a reader is shown, under each convention.
pub const SHOWN_MATCHES: usize = 6;
/// How many of the next counts a reader is shown.
pub const SHOWN_COUNTS: usize = 12;

/// Writes the first groups as text, or every match as a row.
///
/// # Errors
/// If the stream fails.
pub fn write(sink: &mut Sink<'_>, found: &Identified) -> io::Result<()> {
    if sink.format() == Format::Text {
        sink.line(summary(found))?;
        found
            .groups
            .iter()
            .take(SHOWN_GROUPS)
            .try_for_each(|group| write_group(sink.out, group))?;
        return left_out(found).map_or(Ok(()), |remark| sink.line(format_args!("\n{remark}")));
    }
    for (group, Group { start, matches, .. }) in (1_u64..).zip(&found.groups) {
        for Match { curve, self_intersection, convention } in matches {
            let oriented = convention.orientation() == Orientation::Oriented;
            let mirror = convention.allows_mirror();
            if sink.format() == Format::Csv {
                let mut record = sink.record()?;
                record.optional(curve.as_ref())?;
                record.cell(self_intersection)?;
                [oriented, mirror].iter().try_for_each(|flag| record.cell(flag))?;
                [*start, group].iter().try_for_each(|number| record.cell(number))?;
                record.end()?;
            } else {
                let curve = curve.as_ref().map(Text);
                let keys = object! { curve, self_intersection, oriented, mirror, start, group };
                json::write(&mut *sink.out, sink.style.quote_integers, &keys)?;
                sink.line("")?;
            }
        }
    }
    Ok(())
}

/// Sentences that say how much was found, and whether more counts would help.
pub fn summary(found: &Identified) -> String {
    let scope = format!("with self-intersection at most {}", found.limit);
    let (count, start) = match (&found.groups[..], found.start) {
        ([], start) => {
            let start = start.map_or(format!("any length up to about {LAST_TRIED}"), |start| {
                format!("L = {start}")
            });
            return format!("No type or sum {scope} has these counts from {start}.");
        }
        ([_], _) => return format!("These counts have one explanation {scope}."),
        (groups, _) if groups.iter().all(|group| group.start == groups[0].start) => {
            (groups.len(), "")
        }
        (groups, _) => (groups.len(), "\nThe length of the first count would rule some out."),
    };
    let more = match found.counts_to_tell_apart() {
        (0, _) => format!("The next {LOOKED_AHEAD} counts would not tell them apart."),
        (1, true) => "One more count would tell them apart.".into(),
        (more, true) => format!("{more} more counts would tell them apart."),
        (1, false) => {
            format!("Some differ at the next count, and others agree for {LOOKED_AHEAD} more.")
        }
        (more, false) => format!(
            "Some differ within the next {more} counts, and others agree for {LOOKED_AHEAD} more."
        ),
    };
    format!("These counts have {count} explanations {scope}.\n{more}{start}")
}

/// A sentence on the groups that a reader is not shown, if there are any.
pub fn left_out(found: &Identified) -> Option<String> {
    let rest = found.groups.len().saturating_sub(SHOWN_GROUPS);
    (rest > 0).then(|| format!("The other {rest} are left out here; CSV and JSON have all."))
}

/// The matches of a group under each convention, with its name. Where mirror images change nothing,
/// two conventions have one entry.
pub fn by_convention(group: &Group) -> Vec<(String, &[Match])> {
    let are_alike = |one: &[Match], other: &[Match]| {
        let key = |Match { curve, self_intersection, convention }: &Match| {
            (curve.clone(), *self_intersection, convention.orientation())
        };
        one.iter().map(key).eq(other.iter().map(key))
    };
    let mut lists =
        group.matches.chunk_by(|one, next| one.convention == next.convention).peekable();
    let mut entries = Vec::new();
    while let Some(list) = lists.next() {
        let has_twin = lists.next_if(|next| are_alike(list, next)).is_some();
        entries.push((convention_name(list[0].convention, has_twin), list));
    }
    entries
}

fn convention_name(convention: Convention, is_either: bool) -> String {
    let mirrors = match (is_either, convention.allows_mirror()) {
        (true, _) => "with or without",
        (_, true) => "with",
        (_, false) => "without",
    };
    let prefix = if convention.orientation() == Orientation::Oriented { "" } else { "un" };
    format!("{prefix}oriented, {mirrors} mirror images")
}

/// The first few counts that follow those which were given.
fn next_counts(group: &Group) -> Vec<String> {
    group.next.iter().take(SHOWN_COUNTS).map(u128::to_string).collect()
}

/// The names of the first few matches, and how many more there are.
fn names(matches: &[Match]) -> Vec<String> {
    let name = |Match { curve, self_intersection: k, .. }: &Match| match curve {
        Some(curve) => format!("{} (k = {k})", abbreviated(curve)),
        None => format!("all primitive essential curves with k = {k}"),
    };
    let mut names = Vec::from_iter(matches.iter().take(SHOWN_MATCHES).map(name));
    let rest = matches.len() - names.len();
    names.extend((rest > 0).then(|| format!("and {rest} more")));
    names
}

fn write_group(out: &mut dyn Write, group: &Group) -> io::Result<()> {
    writeln!(out, "\nFrom L = {}, and followed by {}:", group.start, next_counts(group).join(" "))?;
    write_equations(out, &group.formula)?;
    for (convention, matches) in by_convention(group) {
        writeln!(out, "  {convention}: {}", names(matches).join(", "))?;
    }
    Ok(())
}

/// The lines that show a group in a notebook, each for math mode.
pub fn inline_group(group: &Group) -> Vec<String> {
    let start =
        format!("From L = {}, and followed by {}", group.start, next_counts(group).join(", "));
    let mut all = vec![latex::sentence(&start) + r"\text{:}", latex::inline(&group.formula)];
    for (convention, matches) in by_convention(group) {
        let heading = latex::sentence(&format!("{convention}:"));
        let names =
            names(matches).into_iter().map(|name| latex::sentence(&name).replace(" (", r"\ ("));
        let pieces = [heading]
            .into_iter()
            .chain(names)
            .map(|text| Piece::of_latex(format!(r"\quad {text}")));
        all.extend(lines(pieces, measure::NOTEBOOK));
    }
    all
}
