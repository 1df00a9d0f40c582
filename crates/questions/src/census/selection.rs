//! Ranges of self-intersection numbers, and filters, as they are read and worded.

use std::str::FromStr;

use super::Filter;
use crate::{Error, lengths};

/// The self-intersection numbers that are asked for: `K` for all up to K, or `J..K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SelfIntersections {
    /// J, if it was written.
    pub least: Option<u32>,
    /// K.
    pub greatest: u32,
}

impl SelfIntersections {
    /// Whether it was written as `K..K`, to name one number.
    pub fn is_single(self) -> bool {
        self.least == Some(self.greatest)
    }
}

impl FromStr for SelfIntersections {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let most = census::MAX_SELF_INTERSECTION;
        let refusal = || {
            Error::bad_input(format!(
                "write K, or J..K with 0 ≤ J ≤ K ≤ {most}, such as 10 or 8..10"
            ))
        };
        let (first, last) = lengths::range(text).map_err(|_| refusal())?.into_inner();
        let number = |number| u32::try_from(number).map_err(|_| refusal());
        let least = text.contains("..").then(|| number(first)).transpose()?;
        Ok(Self { least, greatest: number(last)? })
    }
}

/// What a filter adds to the name of a census, such as ", filling, achiral".
pub fn filter_remark(filter: Filter) -> String {
    let filling = filter.filling.map(|fills| if fills { ", filling" } else { ", non-filling" });
    let chiral = filter.chiral.map(|is_chiral| if is_chiral { ", chiral" } else { ", achiral" });
    let stabiliser = filter.stabiliser.map(|order| format!(", stabiliser of order {order}"));
    [filling, chiral, stabiliser.as_deref()].into_iter().flatten().collect()
}

/// A warning if a filter asks for a stabiliser that no curve has.
pub fn filter_warning(filter: Filter) -> Option<String> {
    const ORDERS: [u8; 5] = [1, 2, 3, 4, 6];
    let order = filter.stabiliser.filter(|order| !ORDERS.contains(order))?;
    Some(format!("no stabiliser has the order {order}; the orders are 1, 2, 3, 4 and 6"))
}
