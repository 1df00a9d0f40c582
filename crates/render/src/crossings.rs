//! Intersection numbers, linking pairs and resolutions.

use std::fmt;

use counting::stability::{Leaf, Resolution, StableTree, Twist};
use counting::{Engine, Monitor, Multicurve, Stopped};
use intersection::{BigUint, LinkingPair, Position};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::json::{List, Text, object, serialise};
use crate::tree::{charge_paths, leaf_keys, places, root_name};
use crate::{Row, Subject, abbreviated, counted};

/// An intersection number, perhaps with its linking pairs.
pub struct Intersection<'a> {
    /// The number.
    pub number: u64,
    /// One curve or two, as they print, and the classes of linking pairs on them.
    pub pairs: Option<(&'a [Multicurve], Vec<LinkingPair>)>,
}

impl fmt::Display for Intersection<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.number)?;
        let Some((curves, pairs)) = &self.pairs else { return Ok(()) };
        let names = Vec::from_iter(curves.iter().map(abbreviated)).join(" with ");
        let several = curves.iter().any(|curve| curve.components().len() > 1);
        let unit = if several { "component:letter" } else { "letter" };
        write!(f, "\nClasses of linking pairs of {names}, by {unit} from 1:")?;
        let place = |at: Position| match several {
            true => format!("{}:{}", at.component() + 1, at.index() + 1),
            false => (at.index() + 1).to_string(),
        };
        let pair_text = |(i, j)| format!("({}, {})", place(i), place(j));
        for pair in pairs {
            let mut members = Vec::from_iter(pair.members().take(5).map(pair_text));
            members.extend(
                (pair.overlap() >= 5).then(|| format!("… ({} in all)", pair.overlap() + 1)),
            );
            write!(f, "\n  {}", members.join(" ~ "))?;
        }
        if pairs.is_empty() {
            write!(f, "\n  none")?;
        }
        match self.number - pairs.len() as u64 {
            0 => Ok(()),
            rest => {
                write!(f, "\nBesides these, {} where powers close up.", counted(rest, "crossing"))
            }
        }
    }
}

impl Serialize for Intersection<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Some((curves, pairs)) = &self.pairs else {
            return object!(intersection: self.number).serialize(serializer);
        };
        let place = |at: Position| object!(component: at.component() + 1, letter: at.index() + 1);
        let pair = |pair: &LinkingPair| {
            let (first, second) = pair.positions();
            object!(first: place(first), second: place(second), overlap: pair.overlap(), opposed: pair.is_opposed())
        };
        let (curves, pairs) = (List(|| curves.iter().map(Text)), List(|| pairs.iter().map(pair)));
        object!(intersection: self.number, curves: curves, pairs: pairs).serialize(serializer)
    }
}

impl Row for Intersection<'_> {
    const COLUMNS: &'static [&'static str] = &["intersection"];

    fn cells(&self) -> Vec<String> {
        vec![self.number.to_string()]
    }
}

/// A complete list of full resolutions.
pub struct Resolutions<'a> {
    /// The curve.
    pub subject: &'a Subject,
    /// The list.
    pub list: Vec<(Multicurve, BigUint)>,
}

/// A simple multicurve in braces, with repeated components counted.
fn braced(curve: &Multicurve) -> String {
    if curve.is_empty() {
        return format!("{curve}, the empty multicurve");
    }
    let parts = curve.multiplicities().map(|(word, copies)| match copies {
        ..=3 => vec![abbreviated(&word); copies].join(", "),
        _ => format!("{copies} × {}", abbreviated(&word)),
    });
    format!("{{{}}}", Vec::from_iter(parts).join(", "))
}

impl fmt::Display for Resolutions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Full resolutions of {}, each with its multiplicity:", self.subject)?;
        let width =
            self.list.iter().map(|(_, ways)| ways).max().map_or(0, |most| most.to_string().len());
        self.list
            .iter()
            .try_for_each(|(curve, ways)| write!(f, "\n  {ways:>width$}  {}", braced(curve)))
    }
}

serialise!(Resolutions<'_>, |view| object!(
    curve: Text(view.subject.unoriented()),
    resolutions: List(|| view.list.iter().map(|(curve, ways)| {
        object!(curve: Text(curve), multiplicity: RawValue::from_string(ways.to_string()).ok())
    })),
));

/// The predominant resolutions of a curve's stable subtrees.
pub struct Predominant<'a> {
    subject: &'a Subject,
    tree: StableTree,
}

impl<'a> Predominant<'a> {
    /// Finds the subtrees. With `whole_paths`, the cost of spelling each one's path is charged too.
    ///
    /// # Errors
    /// If the monitor stops the work.
    pub fn new(
        subject: &'a Subject,
        whole_paths: bool,
        monitor: &dyn Monitor,
    ) -> Result<Self, Stopped> {
        let tree = StableTree::new(subject.curve(), Engine::Taut, monitor)?;
        if whole_paths {
            charge_paths(&tree, monitor)?;
        }
        Ok(Self { subject, tree })
    }
}

/// The multicurve, unless it has over 1,000 letters.
fn spelled(resolution: Resolution) -> Option<Multicurve> {
    (resolution.length() <= 1000).then(|| resolution.curve().ok()).flatten()
}

fn resolution_text(resolution: Resolution) -> String {
    match spelled(resolution) {
        Some(curve) => braced(&curve),
        None => format!(
            "simple curves of total class {:?}, and {} round the puncture",
            resolution.homology(),
            counted(resolution.loops(), "loop")
        ),
    }
}

impl fmt::Display for Predominant<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Predominant resolutions of {}, at the root of each stable subtree:",
            self.subject
        )?;
        for at in places(&self.tree) {
            let Some(leaf) = at.node.leaf() else { continue };
            let (p, q, k) = (leaf.p(), leaf.q(), leaf.shift() / 4);
            write!(
                f,
                "\n\n{}, path {}: (P, Q, K) = ({p}, {q}, {k})",
                root_name(at.root),
                at.path_text()
            )?;
            write!(f, "\n  interior  {}", resolution_text(leaf.predominant()))?;
            for twist in [Twist::L, Twist::R] {
                write!(
                    f,
                    "\n  {twist} ray     {}",
                    resolution_text(leaf.predominant_on_ray(twist))
                )?;
            }
        }
        Ok(())
    }
}

fn resolution_keys(resolution: Resolution) -> impl Serialize {
    object!(curve: spelled(resolution).map(Text), homology: resolution.homology(), loops: resolution.loops())
}

fn subtree_keys(leaf: Leaf) -> impl Serialize {
    let [left, right] =
        [Twist::L, Twist::R].map(|twist| resolution_keys(leaf.predominant_on_ray(twist)));
    object!(rays: object!(L: left, R: right), ..resolution_keys(leaf.predominant()))
}

serialise!(Predominant<'_>, |view| object!(
    curve: Text(view.subject.unoriented()),
    predominant: List(|| places(&view.tree).filter_map(|at| {
        let leaf = at.node.leaf()?;
        Some(leaf_keys(&at, leaf, subtree_keys(leaf)))
    })),
));
