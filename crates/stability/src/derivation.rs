//! The record of a run of the rewriting engine: its words, its moves and its cancellation numbers.
//!
//! The letters are the paper's. ℓ is the length of the curve, and μ the measure that the algorithm
//! lowers. The moves C, F and P are the cancellations, and the full and the partial commutator moves.

use crate::rewriting_engine::{Detail, RewrittenNode, derive};
use crate::symbol::Symbol;
use crate::{Monitor, Multicurve, Rule, Spelling, StableTree, Stopped, Twist};

/// A word at which the algorithm stops, with its cancellation numbers (Lemma 3.1).
///
/// These depend on the order of the moves. P, Q and each 4E − 2c do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TerminalWord {
    commutators: u64,
    interior: u64,
    rays: [u64; 2],
}

impl TerminalWord {
    /// Equally many pairs cancel at all nodes of a ray, and at all of the interior. So it is enough
    /// to count them at one node of each: below L, below R, and below L and then R.
    pub(crate) fn of(word: &Spelling) -> Self {
        let on_right_ray = word.twisted(Twist::R).cancelling_pairs();
        let mut image = word.twisted(Twist::L);
        let on_left_ray = image.cancelling_pairs();
        image = image.twisted(Twist::R);
        Self {
            commutators: word.count(Symbol::z),
            interior: image.cancelling_pairs(),
            rays: [on_left_ray, on_right_ray],
        }
    }

    /// E: the number of commutators.
    pub fn commutators(self) -> u64 {
        self.commutators
    }

    /// c_int: how many pairs of letters cancel at each node of the subtree's interior.
    pub fn interior_cancellations(self) -> u64 {
        self.interior
    }

    /// c_L or c_R: how many cancel at each node of a twist's ray, past the root.
    pub fn ray_cancellations(self, twist: Twist) -> u64 {
        self.rays[twist as usize]
    }
}

/// One rewriting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub(crate) rule: Rule,
    pub(crate) word: Spelling,
    pub(crate) mu_before: u64,
    pub(crate) mu_after: u64,
}

impl Move {
    /// The rule that was applied.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The component that it changed, afterwards.
    pub fn word(&self) -> &Spelling {
        &self.word
    }

    /// μ of the whole multicurve, before and after. It falls at an F or P move. A C move starts from
    /// a word that is not reduced, for which the paper does not define μ, and can raise it.
    pub fn mu(&self) -> (u64, u64) {
        (self.mu_before, self.mu_after)
    }
}

/// What the algorithm did at one node.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rewritten {
    pub(crate) start: Option<Spelling>,
    pub(crate) moves: Vec<Move>,
    pub(crate) word: Spelling,
    pub(crate) terminal: Option<TerminalWord>,
}

impl Rewritten {
    /// In a trace, the word that reached the node, before any cancellation.
    pub fn start(&self) -> Option<&Spelling> {
        self.start.as_ref()
    }

    /// In a trace, the moves in order.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The word after all moves. At a leaf it is the stable word.
    pub fn word(&self) -> &Spelling {
        &self.word
    }

    /// The cancellation numbers, at a leaf.
    pub fn terminal(&self) -> Option<TerminalWord> {
        self.terminal
    }
}

/// A run of the rewriting engine, with its words.
///
/// ```
/// use stability::{Derivation, freegroup::Unlimited};
///
/// let run = Derivation::traced(&"aabAB".parse()?, &Unlimited)?;
/// let root = &run.steps()[0];
/// assert_eq!(root.moves()[0].rule().to_string(), "F3");
/// assert_eq!(root.word().to_string(), "ZZa");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    tree: StableTree,
    steps: Vec<Rewritten>,
}

impl Derivation {
    /// Runs the algorithm, and keeps each node's word. Each node takes time linear in its word,
    /// which has up to ℓ²/4 letters. The nodes of one depth are rewritten in parallel.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(curve: &Multicurve, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        derive(curve, Detail::Words, monitor).map(Self::from_nodes)
    }

    /// Runs the algorithm as [`new`](Self::new) does, and also keeps every move with the word after it.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn traced(curve: &Multicurve, monitor: &dyn Monitor) -> Result<Self, Stopped> {
        derive(curve, Detail::Moves, monitor).map(Self::from_nodes)
    }

    fn from_nodes(nodes: Vec<RewrittenNode>) -> Self {
        let (nodes, steps) =
            nodes.into_iter().map(|rewritten| (rewritten.node, rewritten.work)).unzip();
        Self { tree: StableTree { nodes }, steps }
    }

    /// The tree.
    pub fn tree(&self) -> &StableTree {
        &self.tree
    }

    /// What was done at each of the tree's nodes, in their order.
    pub fn steps(&self) -> &[Rewritten] {
        &self.steps
    }
}
