//! The width that a user gives a picture. It goes into LaTeX, so it is a number and a known unit.

use std::fmt;
use std::str::FromStr;

use questions::Error;

/// TeX's units and a document's lengths, each with its size in points in a plain article.
const UNITS: [(&str, f64); 14] = [
    ("pt", 1.0),
    ("bp", 1.004),
    ("mm", 2.845),
    ("cm", 28.45),
    ("in", 72.27),
    ("pc", 12.0),
    ("dd", 1.07),
    ("cc", 12.84),
    ("em", 10.0),
    ("ex", 4.3),
    (r"\linewidth", 345.0),
    (r"\textwidth", 345.0),
    (r"\columnwidth", 345.0),
    (r"\hsize", 345.0),
];

/// A length of TeX, such as `5cm` or `0.45\linewidth`.
#[derive(Clone, Copy, Debug)]
pub struct Width {
    number: f64,
    unit: &'static (&'static str, f64),
}

impl Width {
    /// Its size in points, if the document is a plain article.
    pub(super) fn likely_points(self) -> f64 {
        self.number * self.unit.1
    }
}

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        /// From 5 mm to 1 m. TeX cannot reckon with a picture that is far outside that.
        const POINTS: std::ops::RangeInclusive<f64> = 14.0..=2846.0;
        let name = text.trim().trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let (digits, name) = (&text.trim()[..text.trim().len() - name.len()], name.trim_start());
        // A shell drops a backslash that is not in quotes.
        let is_named =
            |unit: &&(&str, f64)| unit.0 == name || unit.0.strip_prefix('\\') == Some(name);
        let width = UNITS.iter().find(is_named).and_then(|unit| {
            let stands_alone = digits.is_empty() && unit.0.starts_with('\\');
            Some(Self { number: if stands_alone { 1.0 } else { digits.parse().ok()? }, unit })
        });
        match width {
            Some(width) if POINTS.contains(&width.likely_points()) => Ok(width),
            Some(_) => Err(Error::bad_input("a width must be from 5mm to 100cm")),
            None => Err(Error::bad_input(format!(
                r"a width is a number and a unit, such as 5cm or 0.45\linewidth; the units are {}",
                UNITS.map(|(name, _)| name).join(", ")
            ))),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.number, self.unit.0)
    }
}
