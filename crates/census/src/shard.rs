//! The name of one share of a search.

use std::{fmt, str::FromStr};

use counting::freegroup::padded;

use crate::Error;
use crate::parts::label::Job;

/// Shard I of N, with I counted from 1. It reads and prints as `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The whole search.
    pub const WHOLE: Self = Self { index: 1, count: 1 };
    /// The most shards that a search is split into.
    pub const MAX_PARTS: u32 = 1_000_000;

    /// Shard `index` of `count`.
    ///
    /// # Errors
    /// Unless 1 ≤ `index` ≤ `count` ≤ [`MAX_PARTS`](Self::MAX_PARTS).
    pub fn new(index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=count).contains(&index) || count > Self::MAX_PARTS {
            return Err(Error::BadShard(format!("{index}/{count}")));
        }
        Ok(Self { index, count })
    }

    /// The shards in which a folder keeps a census that can be resumed, each with its file's name.
    /// Folders that users have stored rely on both.
    pub fn in_folder(limit: u32) -> impl Iterator<Item = (Self, String)> {
        let job = Job::Types(limit);
        job.shards_in_folder().map(move |shard| (shard, job.file_name(shard)))
    }

    /// Every shard of a search in `count` shards, in order.
    pub(crate) fn all(count: u32) -> impl Iterator<Item = Self> {
        (1..=count).map(move |index| Self { index, count })
    }

    /// Whether this shard searches the unit with this number, counted from 0. The units are dealt
    /// to the shards in turn, like cards.
    pub(crate) fn owns(self, unit_number: u64) -> bool {
        unit_number % u64::from(self.count) + 1 == u64::from(self.index)
    }

    /// Which shard this is, from 1: the I of `I/N`.
    pub fn index(self) -> u32 {
        self.index
    }

    /// How many shards the search has: the N of `I/N`.
    pub fn count(self) -> u32 {
        self.count
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bad_shard = || Error::BadShard(text.into());
        let number = |text: &str| {
            let number = counting::freegroup::integer::whole_number(text).ok();
            number.and_then(|number| number.try_into().ok()).ok_or_else(bad_shard)
        };
        let (index, count) = text.split_once('/').ok_or_else(bad_shard)?;
        Self::new(number(index)?, number(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        padded(f, |out| write!(out, "{}/{}", self.index, self.count))
    }
}
