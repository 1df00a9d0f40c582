//! Reading the counts that are to be identified: a list, or lines of a length and its count.

use counting::freegroup::ParseError;

use crate::memory::{self, Unit};
use crate::{Error, lengths};

/// Counts at consecutive lengths.
#[derive(Clone, Debug, Default)]
pub struct GivenCounts {
    /// The counts.
    pub counts: Vec<u128>,
    /// What a b-file calls the first. It is often the length, but the OEIS may count from elsewhere.
    pub first_index: Option<u64>,
}

impl GivenCounts {
    /// Reads a list such as `4 8 16` or `[4, 8, 16, ...]`, a b-file of the OEIS, or a table of `count`.
    ///
    /// # Errors
    /// If something is not a count, or lines of two numbers do not have consecutive lengths.
    pub fn read(text: &str) -> Result<Self, Error> {
        memory::require(text.len(), Unit::Item)?;
        let mistake = |piece: &str, cause: &str| {
            let start = piece.as_ptr().addr() - text.as_ptr().addr();
            ParseError::spanning(text, start..start + piece.len(), cause)
        };
        let is_separator = |c: char| c.is_whitespace() || ",;[](){}\"…".contains(c);
        let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line));
        // A table's header has no digit.
        let lines = lines.skip_while(|line| !line.contains(|c: char| c.is_ascii_digit()));
        let mut rows = Vec::new();
        for line in lines {
            let pieces = line.split(is_separator).map(|piece| piece.trim_end_matches('.'));
            let row = pieces.filter(|piece| !piece.is_empty()).map(|piece| {
                let cause = "this is not a count: write whole numbers, such as 4 8 16 0";
                let count =
                    piece.parse().ok().or_else(|| lengths::number(piece).ok().map(u128::from));
                Ok((count.ok_or_else(|| mistake(piece, cause))?, piece))
            });
            let row = row.collect::<Result<Vec<_>, Error>>()?;
            rows.extend((!row.is_empty()).then_some(row));
        }

        if let [top, bottom] = &rows[..]
            && top.len() == bottom.len()
            && top.len() > 2
            && top.is_sorted_by(|one, next| one.0 < next.0)
        {
            let cause = "this line looks like a row of lengths: give the counts alone";
            return Err(mistake(top[0].1, cause).into());
        }
        if rows.len() < 2 || rows.iter().any(|row| row.len() != 2) {
            // One damaged line must not turn the lengths of a b-file into counts.
            let is_mostly_pairs = 2 * rows.iter().filter(|row| row.len() == 2).count() > rows.len();
            return match rows.iter().find(|row| row.len() != 2).filter(|_| is_mostly_pairs) {
                Some(row) => Err(mistake(
                    row[0].1,
                    "other lines have a length and a count, but this line does not",
                )
                .into()),
                None => Ok(Self {
                    counts: rows.concat().iter().map(|cell| cell.0).collect(),
                    first_index: None,
                }),
            };
        }
        if let Some(pair) =
            rows.windows(2).find(|pair| pair[0][0].0.checked_add(1) != Some(pair[1][0].0))
        {
            let cause =
                "each line is read as a length and a count, but the lengths are not consecutive";
            return Err(mistake(pair[1][0].1, cause)
                .with_hint("put a plain list on one line")
                .into());
        }
        let counts = rows.iter().map(|row| row[1].0).collect();
        Ok(Self { counts, first_index: rows[0][0].0.try_into().ok() })
    }
}
