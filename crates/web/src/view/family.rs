//! The formula of a family.

use commands::family;
use questions::Error;
use render::family::Statement;
use render::{Extent, Notation};
use serde::Serialize;
use ts_rs::TS;

use super::shown::Shown;
use crate::host::Page;
use crate::question::{Question, Remarks, Value};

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

    /// For other commands `at` is the page's own key, a place in a long answer. Here it is a flag.
    fn fill_in(question: &mut Question, _: &mut Remarks) -> Result<(), Error> {
        question.arguments.extend(question.at.take().map(|at| ("at".into(), Value::Text(at))));
        Ok(())
    }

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
