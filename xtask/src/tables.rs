//! The files of docs/tables.

mod census;
mod conjectures;
mod document;
mod examples;
mod families;

use anyhow::Result;

pub(crate) fn all() -> Result<Vec<(String, String)>> {
    Ok([
        examples::document()?.files("examples"),
        census::document()?.files("census"),
        conjectures::document()?.files("conjectures"),
        families::document()?.files("families"),
    ]
    .concat())
}
