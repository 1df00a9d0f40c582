//! Families against the crates that count one curve at a time, and against enumeration.

mod generator;
mod members;
mod reading;
mod table;

use families::freegroup::Unlimited;
use families::{Convention, Error, Family, FamilyFormula};

fn family(text: &str) -> Family {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn formula(text: &str) -> Result<FamilyFormula, Error> {
    FamilyFormula::new(&family(text), Convention::default(), &Unlimited)
}
