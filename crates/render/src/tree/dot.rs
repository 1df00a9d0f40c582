//! The trees as source for Graphviz. Labels hold only words and numbers, which need no escaping.

use std::io::{self, Write};

use questions::Trees;

use crate::wording::trees::{node_label, root_name, subtree_count};

const LEAF_STYLE: &str =
    r##", shape=box, style="rounded,filled", color="#0072b2", fillcolor="#e3f0f8""##;

pub(super) fn write(out: &mut dyn Write, trees: &Trees) -> io::Result<()> {
    writeln!(out, "digraph trees {{\n  bgcolor=white;")?;
    writeln!(out, "  node [shape=plaintext, fontname=monospace];")?;
    let mut ancestors = Vec::new();
    for node in trees.nodes() {
        let (index, depth) = (node.place.index(), node.place.node().depth());
        let (mut label, mut style) = (node_label(trees, &node), "");
        if depth == 0 {
            label = format!(r"{}\n{label}", root_name(node.place.root()));
        }
        if let Some(subtree) = node.subtree() {
            label = format!(r"{label}\n{}", subtree_count(subtree).replace(" + ", r"\n+ "));
            style = LEAF_STYLE;
        }
        writeln!(out, "  n{index} [label=\"{label}\"{style}];")?;
        ancestors.truncate(depth);
        if let Some((parent, twist)) = ancestors.last().zip(node.place.node().twist()) {
            writeln!(out, "  n{parent} -> n{index} [label=\" {twist}\"];")?;
        }
        ancestors.push(index);
    }
    writeln!(out, "}}")
}
