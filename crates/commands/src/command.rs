//! The commands.

pub mod apply;
pub mod census;
pub mod compare;
pub mod count;
pub mod draw;
pub mod factor;
pub mod family;
pub mod formula;
pub mod geodesics;
pub mod identify;
pub mod info;
pub mod intersect;
pub mod least_length;
pub mod list;
pub mod plot;
pub mod push;
pub mod resolve;
pub mod same;
pub mod sample;
pub mod tally;
pub mod trace;
pub mod tree;
pub mod verify;

/// An array of `function::<C>()` for each command `C`, from which a front end makes its table. A
/// command that is named here is in the program and in the page's engine.
#[macro_export]
macro_rules! for_each_command {
    ($function:ident) => {
        $crate::for_each_command!($function:
            apply::Apply census::Census compare::Compare count::Count draw::Draw factor::Factor
            formula::Formula geodesics::Geodesics info::Info intersect::Intersect list::List
            plot::Plot push::Push resolve::Resolve same::Same sample::Sample tally::Tally
            trace::Trace tree::Tree verify::Verify identify::Identify family::Family
            least_length::LeastLength)
    };
    ($function:ident: $($file:ident::$command:ident)+) => {
        [$($function::<$crate::$file::$command>()),+]
    };
}
