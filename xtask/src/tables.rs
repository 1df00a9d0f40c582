//! The files of docs/tables.

mod census;
mod conjectures;
mod document;
mod examples;
mod families;
mod lengths;

use anyhow::Result;

pub(crate) fn all() -> Result<Vec<(String, String)>> {
    let mut files = vec![("examples.lean".into(), examples::theorems()?)];
    files.extend(examples::document()?.files("examples"));
    files.extend(census::document()?.files("census"));
    files.extend(conjectures::document()?.files("conjectures"));
    files.extend(families::document()?.files("families"));
    files.extend(lengths::document()?.files("lengths"));
    Ok(files)
}
