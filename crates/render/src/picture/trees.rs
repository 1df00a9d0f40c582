//! The two trees, growing to the right, with a row for each stable subtree.

use std::io;

use questions::{Subtree, TreeNode, Trees};

use super::canvas::{Canvas, picture};
use super::marks::{Anchor, GREY, INK, Point, colour, text_width};
use crate::wording::trees::{node_label, root_name, subtree_count};
use crate::{Format, Sink, Style};

const MARGIN: f64 = 20.0;
/// The height of a leaf's row.
const ROW: f64 = 46.0;
/// The width of an edge.
const EDGE: f64 = 56.0;

/// Writes the picture.
///
/// # Errors
/// If the stream fails.
pub fn trees(sink: &mut Sink<'_>, trees: &Trees) -> io::Result<()> {
    let layout = Layout::of(trees, sink.style);
    let title = format!("The stable trees of {}", trees.subject);
    picture(sink, &title, |canvas| layout.paint(canvas, trees))
}

struct Layout {
    has_heading: bool,
    /// How much wider than in a monospaced font a word may be.
    word_stretch: f64,
    /// Whether a word at every fork would make the picture too wide, so that only leaves have one.
    is_deep: bool,
    /// The height of each node.
    heights: Vec<f64>,
    /// The height below the last row.
    bottom: f64,
}

impl Layout {
    /// Leaves take the rows in turn, and a fork stands midway between its children.
    fn of(trees: &Trees, style: Style) -> Self {
        const GAP_BEFORE_A_TREE: f64 = 18.0;
        let (nodes, has_heading) = (trees.tree().nodes(), style.captions);
        // The capitals of a math font are wide.
        let word_stretch = if style.format == Format::Tikz { 1.15 } else { 1.0 };
        let (mut heights, mut bottom) = (Vec::new(), if has_heading { MARGIN + 14.0 } else { 0.0 });
        for node in nodes {
            bottom += if node.depth() == 0 { GAP_BEFORE_A_TREE } else { 0.0 };
            heights.push(bottom + ROW / 2.0);
            bottom += if node.leaf().is_some() { ROW } else { 0.0 };
        }
        // Read backwards, a fork comes straight after the subtrees of its two children.
        let mut children = Vec::new();
        for (node, height) in nodes.iter().zip(&mut heights).rev() {
            if node.leaf().is_none() {
                *height = children.drain(children.len() - 2..).sum::<f64>() / 2.0;
            }
            children.push(*height);
        }
        Self { has_heading, word_stretch, is_deep: has_a_wide_branch(trees), heights, bottom }
    }

    /// Returns the size of the picture.
    fn paint(&self, canvas: &mut Canvas<'_>, trees: &Trees) -> Point {
        let mut width = MARGIN;
        if self.has_heading {
            let heading = format!("γ = {}", trees.subject);
            canvas.text((MARGIN, MARGIN), Anchor::Start, INK, &heading);
            width += text_width(&heading);
        }
        // The right end of each ancestor, where the edges to its children start.
        let mut ancestors: Vec<Point> = Vec::new();
        for (node, &y) in trees.nodes().zip(&self.heights) {
            ancestors.truncate(node.place.node().depth());
            let mut x = self.paint_edge(canvas, &node, ancestors.last().copied(), y);
            if node.subtree().is_some() || !self.is_deep {
                let label = node_label(&node);
                let ink = if node.subtree().is_some() { colour(0) } else { INK.into() };
                canvas.text((x + 6.0, y), Anchor::Start, &ink, &label);
                x += self.word_stretch * text_width(&label) + 12.0;
            }
            ancestors.push((x, y));
            if let Some(subtree) = node.subtree() {
                width = width.max(paint_subtree(canvas, subtree, (x, y)));
            }
        }
        (width + MARGIN, self.bottom + 10.0)
    }

    /// Paints the edge from the parent, or the name of the tree at a root. Returns where it ends.
    fn paint_edge(
        &self,
        canvas: &mut Canvas<'_>,
        node: &TreeNode<'_>,
        parent: Option<Point>,
        y: f64,
    ) -> f64 {
        let Some(((from, level), twist)) = parent.zip(node.place.node().twist()) else {
            canvas.text((MARGIN, y), Anchor::Start, GREY, root_name(node.place.root()));
            return MARGIN + text_width("T(Sγ) ");
        };
        let x = from + if self.is_deep { 0.6 * EDGE } else { EDGE };
        let fork = x - 26.0;
        canvas.line([(from, level), (fork, level), (fork, y), (x, y)], GREY, 1.2);
        let beside = if y < level { -10.0 } else { 11.0 };
        canvas.text((fork + 12.0, y + beside), Anchor::Middle, GREY, &twist.to_string());
        x
    }
}

/// Whether the words at the forks of some branch are together too wide.
fn has_a_wide_branch(trees: &Trees) -> bool {
    const WIDEST: f64 = 560.0;
    let mut widths_above = Vec::new();
    trees.nodes().filter(|node| node.subtree().is_none()).any(|fork| {
        widths_above.truncate(fork.place.node().depth());
        widths_above.push(EDGE + text_width(&node_label(&fork)));
        widths_above.iter().sum::<f64>() > WIDEST
    })
}

/// Paints a triangle with the subtree's count beside it. Returns where that ends.
fn paint_subtree(canvas: &mut Canvas<'_>, subtree: Subtree, (x, y): Point) -> f64 {
    canvas.polygon([(x, y), (x + 44.0, y - 17.0), (x + 44.0, y + 17.0)], "#cfe5f3", &colour(0));
    let count = subtree_count(subtree);
    canvas.text((x + 54.0, y), Anchor::Start, INK, &count);
    x + 54.0 + text_width(&count)
}
