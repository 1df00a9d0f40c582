//! The two trees, growing to the right.
//!
//! Each node has a row of its own, and a fork's row lies between those of its two branches. So there
//! is room for a word beside every node, however deep the tree.

use std::io;

use counting::stability::Twist;
use questions::{TreeNode, Trees};

use super::canvas::{Canvas, picture};
use super::fit::EM;
use super::marks::{Anchor, GREY, INK, Point, colour, text_width};
use crate::notation::{Piece, lines};
use crate::wording::trees::{node_label, root_name, subtree_count};
use crate::{Sink, Style};

const MARGIN: f64 = 20.0;
/// Where the roots stand, after the names of their trees.
const ROOTS: f64 = MARGIN + 52.0;
/// The width of an edge.
const EDGE: f64 = 28.0;
/// The width of the triangle that stands for a stable subtree.
const TRIANGLE: f64 = 22.0;
/// The gap between a node and its text.
const GAP: f64 = 8.0;
/// The height of a line of text.
const LINE: f64 = 19.0;

/// Writes the picture.
///
/// # Errors
/// If the stream fails.
pub fn trees(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    let heading = sink.style.captions.then(|| format!("γ = {}", trees.subject));
    let top = if heading.is_some() { MARGIN + 10.0 } else { 0.0 };
    let (rows, bottom) = rows(trees, sink.style, top);
    picture(sink, &format!("The stable trees of {}", trees.subject), |canvas| {
        let mut right = MARGIN;
        if let Some(heading) = &heading {
            canvas.text((MARGIN, MARGIN), Anchor::Start, INK, heading);
            right += text_width(heading);
        }
        let mut ancestors: Vec<Point> = Vec::new();
        for (node, row) in trees.nodes().zip(&rows) {
            ancestors.truncate(node.place.node().depth());
            paint_edge(canvas, &node, ancestors.last().copied(), row.at);
            ancestors.push(row.at);
            right = right.max(row.paint(canvas));
        }
        (right + MARGIN, bottom + 10.0)
    })
}

/// What is shown of one node.
struct Row {
    at: Point,
    /// Its word. At a leaf, the count of its subtree follows.
    lines: Vec<String>,
}

/// The row of each node, and the height at which the last one ends.
fn rows(trees: &Trees, style: Style, mut bottom: f64) -> (Vec<Row>, f64) {
    const GAP_BEFORE_A_TREE: f64 = 14.0;
    let mut take = |height: f64| {
        bottom += height;
        bottom - height / 2.0
    };
    let (mut rows, mut ancestors) = (Vec::<Row>::new(), Vec::<usize>::new());
    for node in trees.nodes() {
        let depth = node.place.node().depth();
        ancestors.truncate(depth);
        match (ancestors.last(), node.place.node().twist()) {
            (Some(&fork), Some(Twist::R)) => rows[fork].at.1 = take(LINE),
            (None, _) => _ = take(GAP_BEFORE_A_TREE),
            _ => {}
        }
        ancestors.push(rows.len());
        let mut row =
            Row { at: (ROOTS + EDGE * depth as f64, 0.0), lines: vec![node_label(trees, &node)] };
        if let Some(subtree) = node.subtree() {
            row.lines.extend(wrapped(&subtree_count(subtree), row.at.0, style));
            row.at.1 = take(LINE * row.lines.len() as f64 + GAP);
        }
        rows.push(row);
    }
    (rows, bottom)
}

/// A count in lines that are likely to fit to the right of a leaf at `x`.
fn wrapped(count: &str, x: f64, style: Style) -> Vec<String> {
    const MOST_CHARACTERS: usize = 56;
    /// The width of an average character of a formula, in type of 10pt.
    const POINTS_IN_A_CHARACTER: f64 = 4.4;
    let taken = (x - MARGIN + TRIANGLE + GAP) / EM * 10.0;
    // Where no room is left, the text shrinks anyway.
    let left = style.width.map(|width| width.likely_points() - taken).filter(|&left| left > 0.0);
    let room = left.map_or(MOST_CHARACTERS, |points| (points / POINTS_IN_A_CHARACTER) as usize);
    let breaks = [(" + ", "\n+ "), (" − ", "\n− "), (" for ", "\nfor "), (": ", ":\n")];
    let broken = breaks.iter().fold(count.to_owned(), |text, (from, to)| text.replace(from, to));
    lines(broken.lines().map(|piece| Piece::of_text(piece.into())), room).collect()
}

/// Paints the edge from a node's parent, or at a root the name of its tree.
fn paint_edge(canvas: &mut Canvas<'_>, node: &TreeNode<'_>, parent: Option<Point>, (x, y): Point) {
    let Some((parent, twist)) = parent.zip(node.place.node().twist()) else {
        return canvas.text((x - GAP, y), Anchor::End, GREY, root_name(node.place.root()));
    };
    canvas.line([parent, (parent.0, y), (x, y)], GREY, 1.2);
    let beside = if twist == Twist::L { -10.0 } else { 11.0 };
    canvas.text((x - EDGE / 2.0, y + beside), Anchor::Middle, GREY, &twist.to_string());
}

impl Row {
    /// Paints a dot for a fork or a triangle for a leaf, and then the text. Returns where that ends.
    fn paint(&self, canvas: &mut Canvas<'_>) -> f64 {
        let ((x, y), is_leaf) = (self.at, self.lines.len() > 1);
        let left = x + GAP + if is_leaf { TRIANGLE } else { 0.0 };
        // The text starts within the drawing, so a given width leaves the rows as high as they are.
        canvas.reserve(x, left + 1.0);
        if is_leaf {
            let corners = [(x, y), (x + TRIANGLE, y - 13.0), (x + TRIANGLE, y + 13.0)];
            canvas.polygon(corners, "#cfe5f3", &colour(0));
        } else {
            canvas.dots([(x, y)], GREY, 2.5);
        }
        let top = y - LINE * (self.lines.len() - 1) as f64 / 2.0;
        for (index, line) in self.lines.iter().enumerate() {
            let ink = if is_leaf && index == 0 { colour(0) } else { INK.into() };
            canvas.text((left, top + LINE * index as f64), Anchor::Start, &ink, line);
        }
        left + self.lines.iter().map(|line| text_width(line)).fold(0.0, f64::max)
    }
}
