//! The two trees, growing to the right, with a row for each stable subtree.

use super::canvas::{Anchor, Canvas, GREY, INK, colour, text_width};
use crate::Trees;
use crate::tree::{places, root_name, subtree_count};

/// The picture.
pub fn trees(trees: &Trees<'_>) -> String {
    const MARGIN: f64 = 20.0;
    const ROW: f64 = 46.0;
    const EDGE: f64 = 56.0;
    const FORKS: f64 = 560.0;
    let placed = Vec::from_iter(places(trees.tree()));
    // Where a word at every fork would make the picture too wide, only the leaves have one.
    let mut above = Vec::new();
    let deep = placed.iter().filter(|at| at.node.leaf().is_none()).any(|at| {
        above.truncate(at.node.depth());
        above.push(EDGE + text_width(&trees.label(at)));
        above.iter().sum::<f64>() > FORKS
    });
    let label = |at: &crate::tree::Placed<'_>| {
        if deep && at.node.leaf().is_none() { String::new() } else { trees.label(at) }
    };
    let labels = Vec::from_iter(placed.iter().map(label));

    // Leaves take the rows in turn, and a fork stands midway between its children.
    let (mut heights, mut bottom) = (vec![0.0; placed.len()], MARGIN + 14.0);
    for at in &placed {
        bottom += if at.node.depth() == 0 { 18.0 } else { 0.0 };
        heights[at.index] = bottom + ROW / 2.0;
        bottom += if at.node.leaf().is_some() { ROW } else { 0.0 };
    }
    let mut below = Vec::new();
    for at in placed.iter().rev() {
        if at.node.leaf().is_none() {
            heights[at.index] = below.drain(below.len() - 2..).sum::<f64>() / 2.0;
        }
        below.push(heights[at.index]);
    }

    let (mut canvas, blue) = (Canvas::default(), colour(0));
    let heading = format!("γ = {}", trees.subject);
    canvas.text((MARGIN, MARGIN), Anchor::Start, INK, &heading);
    let (mut width, mut ancestors) = (MARGIN + text_width(&heading), Vec::<(f64, f64)>::new());
    for (at, label) in placed.iter().zip(&labels) {
        let y = heights[at.index];
        ancestors.truncate(at.node.depth());
        let mut x = MARGIN + text_width("T(Sγ) ");
        if let Some((&(from, level), twist)) = ancestors.last().zip(at.node.twist()) {
            x = from + if deep { 0.6 * EDGE } else { EDGE };
            let fork = x - 26.0;
            canvas.line([(from, level), (fork, level), (fork, y), (x, y)], GREY, 1.2);
            let beside = if y < level { -10.0 } else { 11.0 };
            canvas.text((fork + 12.0, y + beside), Anchor::Middle, GREY, &twist.to_string());
        } else {
            canvas.text((MARGIN, y), Anchor::Start, GREY, root_name(at.root));
        }
        if !label.is_empty() {
            canvas.text(
                (x + 6.0, y),
                Anchor::Start,
                if at.node.leaf().is_some() { &blue } else { INK },
                label,
            );
            x += text_width(label) + 12.0;
        }
        ancestors.push((x, y));
        if let Some(leaf) = at.node.leaf() {
            canvas.polygon([(x, y), (x + 44.0, y - 17.0), (x + 44.0, y + 17.0)], "#cfe5f3", &blue);
            let count = subtree_count(leaf);
            canvas.text((x + 54.0, y), Anchor::Start, INK, &count);
            width = width.max(x + 54.0 + text_width(&count));
        }
    }
    canvas
        .finish((width + MARGIN, bottom + 10.0), &format!("The stable trees of {}", trees.subject))
}
