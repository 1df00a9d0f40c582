//! The algorithm of the paper's Section 5: cancel, make the full commutator moves, make the partial
//! ones, and branch by L and R unless the word is terminal.
//!
//! It stops at the first stable node of each branch, and so takes polynomial time
//! (Corollary 12 of `docs/proofs.md`).
//!
//! The tree is grown one depth at a time, so that the nodes of a depth can be rewritten in parallel.
//! A node is charged for before its word is written: the roots at the start, and the children of a
//! node as soon as it is known to branch.

use monitor::cost;
use rayon::prelude::*;

use crate::patterns::{FULL, PARTIAL};
use crate::rules::{MoveMade, cancel_all, rewrite_until_none_match, unobserved};
use crate::spelling::mu;
use crate::symbol::Symbol;
use crate::{Leaf, Monitor, Move, Multicurve, Node, Rewritten, Rule, Spelling};
use crate::{Stopped, TerminalWord, Twist};

/// How much of the work is kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Only the nodes.
    Numbers,
    /// Also the word at each node.
    Words,
    /// Also every move.
    Moves,
}

/// A node with what was done there.
pub(crate) struct RewrittenNode {
    pub(crate) node: Node,
    pub(crate) work: Rewritten,
}

impl RewrittenNode {
    fn branches(&self) -> bool {
        self.node.leaf.is_none()
    }
}

/// The nodes of both trees in preorder, L before R.
pub(crate) fn derive(
    curve: &Multicurve,
    detail: Detail,
    monitor: &dyn Monitor,
) -> Result<Vec<RewrittenNode>, Stopped> {
    let run = SharedSettings { components: curve.components().len() as u64, detail, monitor };
    let (mut levels, mut level) = (Vec::new(), run.roots(curve)?);
    while !level.is_empty() {
        let children = run.children(&level)?;
        if detail == Detail::Numbers {
            // These words were kept only to find the children.
            level.iter_mut().for_each(|parent| parent.work = Rewritten::default());
        }
        levels.push(std::mem::replace(&mut level, children));
    }
    Ok(into_preorder(levels))
}

/// Lists the nodes in preorder, given those of each depth from left to right. Preorder meets the
/// nodes of one depth in that same order, so it is enough to know which depth comes next.
fn into_preorder(levels: Vec<Vec<RewrittenNode>>) -> Vec<RewrittenNode> {
    let mut nodes = Vec::with_capacity(levels.iter().map(Vec::len).sum());
    let mut levels = Vec::from_iter(levels.into_iter().map(Vec::into_iter));
    // At first the two roots are waiting.
    let mut depths_to_visit: Vec<usize> = vec![0, 0];
    while let Some(depth) = depths_to_visit.pop()
        && let Some(next) = levels[depth].next()
    {
        if next.branches() {
            depths_to_visit.extend([depth + 1; 2]);
        }
        nodes.push(next);
    }
    nodes
}

/// What all nodes of one run share.
struct SharedSettings<'a> {
    components: u64,
    detail: Detail,
    monitor: &'a dyn Monitor,
}

impl SharedSettings<'_> {
    fn charge_node(&self, symbols: u64) -> Result<(), Stopped> {
        let is_kept = self.detail != Detail::Numbers;
        self.monitor.spend(cost::rewritten_node(self.components, symbols, is_kept))
    }

    /// The nodes of γ and of Sγ.
    fn roots(&self, curve: &Multicurve) -> Result<Vec<RewrittenNode>, Stopped> {
        let root = |quarter_turns| {
            self.charge_node(curve.len() as u64)?;
            self.rewrite_node(Spelling::of(curve, quarter_turns), 0, None)
        };
        Ok(vec![root(0)?, root(1)?])
    }

    /// The next level, from left to right.
    fn children(&self, level: &[RewrittenNode]) -> Result<Vec<RewrittenNode>, Stopped> {
        let parents = level.par_iter().filter(|parent| parent.branches());
        let children = parents.flat_map(|RewrittenNode { node, work }| {
            let child =
                |twist| self.rewrite_node(work.word.twisted(twist), node.depth + 1, Some(twist));
            [Twist::L, Twist::R].into_par_iter().map(child)
        });
        children.collect()
    }

    /// Makes all the moves on the word that reaches a node, and decides whether it is a leaf.
    fn rewrite_node(
        &self,
        start: Spelling,
        depth: u32,
        twist: Option<Twist>,
    ) -> Result<RewrittenNode, Stopped> {
        self.monitor.checkpoint()?;
        let mut work = match self.detail {
            Detail::Moves => make_traced_moves(start, self.monitor)?,
            Detail::Numbers | Detail::Words => make_moves(start)?,
        };
        let mut node = Node { depth, twist, length: work.word.reduced_length(), leaf: None };
        if work.word.is_terminal() {
            let terminal = TerminalWord::of(&work.word);
            node.leaf = Some(leaf_of(&work.word, terminal));
            work.terminal = Some(terminal);
            match self.detail {
                Detail::Numbers => work.word = Spelling::default(),
                Detail::Words | Detail::Moves => work.word.standardise(),
            }
        } else {
            self.charge_node(work.word.twisted_len(Twist::L))?;
            self.charge_node(work.word.twisted_len(Twist::R))?;
        }
        Ok(RewrittenNode { node, work })
    }
}

/// The moves leave no pinch, so the word has as few `a`- and `b`-letters as any word for its curve
/// (Lemma 10 of `docs/proofs.md`).
fn make_moves(start: Spelling) -> Result<Rewritten, Stopped> {
    let word = start.rewrite_each(|word| {
        cancel_all(word, unobserved)?;
        rewrite_until_none_match(word, &FULL, unobserved)?;
        rewrite_until_none_match(word, &PARTIAL, unobserved)
    })?;
    Ok(Rewritten { word, ..Rewritten::default() })
}

/// Makes the moves of [`make_moves`], and keeps each with the word after it and with μ.
fn make_traced_moves(start: Spelling, monitor: &dyn Monitor) -> Result<Rewritten, Stopped> {
    let (mut moves, mut total_mu) = (Vec::new(), start.mu());
    let word = start.clone().rewrite_each(|word| {
        let mu_of_others = total_mu - mu(word);
        let mut record = |kind: fn(u8) -> Rule, made: MoveMade<'_>| {
            monitor.spend(cost::traced_move((made.done.len() + made.rest.len()) as u64))?;
            let after = [made.done, made.rest].concat();
            let (mu_before, mu_after) = (total_mu, mu_of_others + mu(&after));
            total_mu = mu_after;
            let (rule, word) = (kind(made.number), Spelling::of_word(after));
            moves.push(Move { rule, word, mu_before, mu_after });
            Ok(())
        };
        cancel_all(word, |made| record(Rule::Cancellation, made))?;
        rewrite_until_none_match(word, &FULL, |made| record(Rule::Full, made))?;
        rewrite_until_none_match(word, &PARTIAL, |made| record(Rule::Partial, made))
    })?;
    Ok(Rewritten { start: Some(start), moves, word, terminal: None })
}

/// The lengths below a terminal word (Lemma 3.1 of the paper).
fn leaf_of(word: &Spelling, terminal: TerminalWord) -> Leaf {
    let shift = |cancellations| 4 * terminal.commutators() - 2 * cancellations;
    Leaf {
        p: word.count(Symbol::b),
        q: word.count(Symbol::a),
        shift: shift(terminal.interior_cancellations()),
        ray_shifts: [Twist::L, Twist::R].map(|twist| shift(terminal.ray_cancellations(twist))),
    }
}
