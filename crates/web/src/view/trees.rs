//! A walk down the two stable trees, one node at a time.

use commands::tree::Tree;
use counting::stability::{Node, Twist};
use questions::{Error, Trees, abbreviated};
use render::wording::trees::{path_with_powers, root_name, subtree_numbers};
use serde::Serialize;
use ts_rs::TS;

use super::formulas::Equation;
use super::parts::Portrait;
use super::shown::Shown;
use crate::host::Page;

/// The trees as they are seen from the node `here`. The outline has all their nodes if they are few,
/// and otherwise the roots and the nodes next to `here`. Of two children, that by L is first.
#[derive(Serialize, TS)]
pub(crate) struct Walk {
    subtrees: u64,
    is_whole: bool,
    outline: Vec<TreeNode>,
    here: u64,
    parent: Option<u64>,
    children: Vec<u64>,
    portrait: Option<Portrait>,
}

#[derive(Serialize, TS)]
struct TreeNode {
    index: u64,
    tree: &'static str,
    path: String,
    twist: Option<String>,
    // How many of its ancestors are in the outline.
    indent: u64,
    length: u64,
    name: Option<String>,
    // The word that the rewriting engine made of the curve, if it ran.
    rewritten: Option<String>,
    subtree: Option<Subtree>,
}

/// A stable subtree. It has no term if both twists fix its curve.
#[derive(Serialize, TS)]
struct Subtree {
    numbers: String,
    fixed_by: Vec<String>,
    term: Option<Equation>,
}

fn subtree(subtree: questions::Subtree) -> Subtree {
    let weights = [(Twist::L, subtree.leaf.p()), (Twist::R, subtree.leaf.q())];
    let fixing = weights.into_iter().filter(|&(_, weight)| weight == 0);
    Subtree {
        numbers: subtree_numbers(subtree.leaf),
        fixed_by: fixing.map(|(twist, _)| twist.to_string()).collect(),
        term: subtree.curves_by_length().as_ref().map(Equation::weighted),
    }
}

impl Shown for Tree {
    type View = Walk;

    fn view(&self, trees: &Trees, at: u64, _: &Page) -> Result<Walk, Error> {
        Ok(walk(trees, at))
    }
}

/// Stands at the node of an index in the order of [`Trees::nodes`], or at the first if there is none.
fn walk(trees: &Trees, index: u64) -> Walk {
    const MOST_OUTLINED: usize = 48;
    let nodes = trees.tree().nodes();
    let here = usize::try_from(index).ok().filter(|&here| here < nodes.len()).unwrap_or(0);
    let (parent, children) = (parent_of(nodes, here), children_of(nodes, here));
    let is_outlined = |index: usize| {
        nodes.len() <= MOST_OUTLINED
            || nodes[index].depth() == 0
            || index == here
            || Some(index) == parent
            || children.contains(&index)
    };

    let (mut outline, mut portrait) = (Vec::new(), None);
    let mut depths_above = Vec::new();
    for (index, node) in trees.nodes().enumerate() {
        if !is_outlined(index) {
            continue;
        }
        let curve = trees.curve_at(&node.place);
        if index == here {
            portrait = curve.as_ref().map(Portrait::of);
        }
        depths_above.retain(|&above| above < nodes[index].depth());
        outline.push(TreeNode {
            index: index as u64,
            tree: root_name(node.place.root()),
            path: path_with_powers(&node.place),
            twist: nodes[index].twist().map(|twist| twist.to_string()),
            indent: depths_above.len() as u64,
            length: nodes[index].length(),
            name: curve.as_ref().map(abbreviated),
            rewritten: node.step.map(|step| abbreviated(step.word())),
            subtree: node.subtree().map(subtree),
        });
        depths_above.push(nodes[index].depth());
    }
    Walk {
        subtrees: trees.tree().leaves().count() as u64,
        is_whole: outline.len() == nodes.len(),
        outline,
        here: here as u64,
        parent: parent.map(|parent| parent as u64),
        children: children.iter().map(|&child| child as u64).collect(),
        portrait,
    }
}

/// Each node comes before its descendants, so its parent is the last one before it that is higher.
fn parent_of(nodes: &[Node], index: usize) -> Option<usize> {
    nodes[..index].iter().rposition(|node| node.depth() < nodes[index].depth())
}

fn children_of(nodes: &[Node], index: usize) -> Vec<usize> {
    let depth = nodes[index].depth();
    let descendants = (index + 1..nodes.len()).take_while(|&later| nodes[later].depth() > depth);
    descendants.filter(|&later| nodes[later].depth() == depth + 1).collect()
}

#[cfg(test)]
mod tests {
    use counting::Multicurve;
    use counting::freegroup::Orientation;
    use counting::sl2z::MappingClass;
    use questions::{Engine, Subject, Unlimited, tree};

    use super::*;

    #[test]
    fn the_children_of_a_node_are_its_images_under_l_and_r() {
        for word in ["aabbAAbbAb", "a^30 b^30", "aab, abAB"] {
            let trees =
                tree(&Subject::read(word).unwrap().0, Engine::Taut, false, &Unlimited).unwrap();
            let curve_at = |index: u64| -> Multicurve {
                walk(&trees, index).portrait.unwrap().word.text.parse().unwrap()
            };
            for (index, node) in (0..).zip(trees.tree().nodes()) {
                let children = walk(&trees, index).children;
                assert_eq!(curve_at(index).len() as u64, node.length());
                assert_eq!(children.len(), if node.leaf().is_some() { 0 } else { 2 });
                for (child, twist) in children.into_iter().zip([Twist::L, Twist::R]) {
                    let class = MappingClass::from(twist.matrix());
                    let image = class.apply_as(&curve_at(index), Orientation::Unoriented);
                    assert_eq!(curve_at(child), image.unwrap());
                    assert_eq!(walk(&trees, child).parent, Some(index));
                }
            }
        }
    }
}
