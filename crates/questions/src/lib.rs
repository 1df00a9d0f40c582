#![doc = include_str!("../README.md")]

pub mod census;
mod classes;
mod count;
mod crossings;
mod curves;
mod draw;
mod error;
mod family;
mod formula;
mod functions;
pub mod geodesics;
mod guess;
pub mod identify;
mod info;
pub mod lengths;
pub mod memory;
mod plot;
mod push;
mod subject;
mod tally;
mod tree;
mod verify;

pub use counting::{Convention, Engine};
pub use monitor::{Budget, Monitor, Stopped, Unlimited};

pub use self::classes::{Factors, Sameness, apply, factor, read_class, same};
pub use self::count::{Counts, Sum, check_lengths, count};
pub use self::crossings::{Intersection, LinkingPairs, Resolutions};
pub use self::crossings::{intersect, linking_pairs, resolve, resolve_crossing};
pub use self::curves::{Listing, list, orbit, sample};
pub use self::draw::{Drawing, TautDrawing, draw, draw_taut};
pub use self::error::{Error, Hint, Kind};
pub use self::family::{FamilyAnswer, family, read_family};
pub use self::formula::{Overview, Sequence, TypeFormula};
pub use self::formula::{first_counts, formula, overview, sequence, sum_of_formulas};
pub use self::functions::{Compared, Reason, Verdict, compare, compare_with_guess, totients};
pub use self::guess::Guess;
pub use self::info::{CurveKind, Invariants, Positions, info, positions};
pub use self::lengths::Lengths;
pub use self::plot::{Plotted, Series, most_plotted_ranges, plot, plot_types};
pub use self::push::{Pushed, push};
pub use self::subject::{Subject, abbreviated, convention_remark};
pub use self::tally::{Histogram, Tallied, TallyRequest, tally};
pub use self::tree::{Predominant, Subtree, TreeNode, Trees};
pub use self::tree::{predominant, spelled_resolution, tree};
pub use self::verify::{Certified, Verified, certify, verify};
