//! The formula of a family.

use commands::family;
use questions::Error;
use render::family::Statement;
use render::{Extent, Notation};
use serde::Serialize;
use ts_rs::TS;

use super::shown::Shown;
use crate::host::Page;

/// An equation in LaTeX between some sentences, whose mathematics stands between dollars.
#[derive(Serialize, TS)]
pub(crate) struct Family {
    name: String,
    opening: String,
    left: String,
    summands: Vec<String>,
    remarks: Vec<String>,
    parameters: Vec<String>,
    // The integer from which all parameters may range.
    from: String,
    // The curve, if there is no parameter and the other views can take it.
    curve: Option<String>,
}

impl Shown for family::Family {
    type View = Family;

    fn view(&self, answer: &Self::Answer, _: u64, _: &Page) -> Result<Family, Error> {
        let statement = Statement::new(answer, Notation::Latex, Extent::Summary);
        Ok(Family {
            name: answer.short_text(),
            summands: statement.summands(),
            opening: statement.opening,
            left: statement.left,
            remarks: statement.remarks,
            parameters: answer.family.parameters().into_iter().map(String::from).collect(),
            from: answer.formula.range().bound().to_string(),
            curve: answer.family.curve().is_ok().then(|| answer.family.to_string()),
        })
    }
}
