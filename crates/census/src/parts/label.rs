//! The first line of a shard's file, which says which shard of which search it is.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::parts::lines::LineReader;
use crate::{Error, Shard};

const TYPES_FORMAT: &str = "curvecount-census";
const SUMS_FORMAT: &str = "curvecount-census-sums";
const TALLY_FORMAT: &str = "curvecount-tally-sums";
/// The version of all three formats.
const VERSION: u32 = 1;

/// A search that is cut into shards, and what their files hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// The types of the census to this limit.
    Types(u32),
    /// The sums of the census to this limit.
    Sums(u32),
    /// The sums of the tally of these lengths.
    Tally(LengthSet),
}

impl Job {
    fn format(self) -> &'static str {
        match self {
            Self::Types(_) => TYPES_FORMAT,
            Self::Sums(_) => SUMS_FORMAT,
            Self::Tally(_) => TALLY_FORMAT,
        }
    }

    /// The job that does the same search, and keeps sums in place of types, or the reverse.
    pub fn twin(self) -> Option<Self> {
        match self {
            Self::Types(limit) => Some(Self::Sums(limit)),
            Self::Sums(limit) => Some(Self::Types(limit)),
            Self::Tally(_) => None,
        }
    }

    /// The keys and values by which a first line names this job, written with no spaces.
    pub fn signature(self) -> [String; 2] {
        let subject = match self {
            Self::Types(limit) | Self::Sums(limit) => format!(r#""max_self_intersection":{limit}"#),
            Self::Tally(lengths) => format!(r#""lengths":{:?}"#, Vec::from_iter(lengths.iter())),
        };
        [format!(r#""format":"{}""#, self.format()), subject.replace(' ', "")]
    }

    /// The shards into which a work folder cuts the search. Stored folders rely on their number.
    pub fn shards_in_folder(self) -> impl Iterator<Item = Shard> {
        let (size, small, medium) = match self {
            Self::Types(limit) | Self::Sums(limit) => (limit.into(), 20, 26),
            Self::Tally(lengths) => (lengths.iter().last().unwrap_or(0), 22, 26),
        };
        Shard::all(match size {
            _ if size <= small => 16,
            _ if size <= medium => 64,
            _ => 1024,
        })
    }

    /// The name of a shard's file in a work folder. Stored folders rely on it.
    pub fn file_name(self, shard: Shard) -> String {
        let stem = match self {
            Self::Types(limit) => format!("census-{limit}-part"),
            Self::Sums(limit) => format!("census-{limit}-sums"),
            Self::Tally(lengths) => format!("tally-{}-sums", lengths.ranges().join("_")),
        };
        format!("{stem}-{:04}-of-{}.jsonl", shard.index(), shard.count())
    }
}

/// The search alone, whatever is kept of it.
impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Types(limit) | Self::Sums(limit) => write!(f, "the census to {limit}"),
            Self::Tally(lengths) => write!(f, "the tally of {}", lengths.ranges().join(" ")),
        }
    }
}

/// Some lengths below 64. Bit L says whether the length L is among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LengthSet(u64);

impl LengthSet {
    /// The set of some lengths, unless one is too great.
    pub fn of(lengths: &[u64]) -> Option<Self> {
        let add = |bits: u64, &length: &u64| (length < 64).then(|| bits | 1 << length);
        lengths.iter().try_fold(0, add).map(Self)
    }

    /// The lengths, in increasing order.
    pub fn iter(self) -> impl Iterator<Item = u64> {
        (0..64).filter(move |length| self.0 >> length & 1 == 1)
    }

    /// The lengths as a user would type them, such as `4..7` and `10`.
    fn ranges(self) -> Vec<String> {
        let spell = |run: &[u64]| match run {
            [first, .., last] => format!("{first}..{last}"),
            _ => run[0].to_string(),
        };
        Vec::from_iter(self.iter()).chunk_by(|one, next| one + 1 == *next).map(spell).collect()
    }
}

/// Which shard of which search a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    /// The search.
    pub job: Job,
    /// The share of it.
    pub shard: Shard,
    /// The number of the way in which the search was divided. This version may not know that way.
    pub partition: u32,
}

/// The keys that the header has in every version of every format.
#[derive(Deserialize)]
struct Signature {
    format: String,
    version: u32,
}

/// A label as it is stored.
#[derive(Serialize, Deserialize)]
pub(crate) struct Header {
    format: String,
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_self_intersection: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lengths: Option<Vec<u64>>,
    part: u32,
    parts: u32,
    partition: u32,
}

impl Label {
    pub(crate) fn header(self) -> Header {
        let (max_self_intersection, lengths) = match self.job {
            Job::Types(limit) | Job::Sums(limit) => (Some(limit), None),
            Job::Tally(lengths) => (None, Some(lengths.iter().collect())),
        };
        Header {
            format: self.job.format().into(),
            version: VERSION,
            max_self_intersection,
            lengths,
            part: self.shard.index(),
            parts: self.shard.count(),
            partition: self.partition,
        }
    }

    /// The signature is checked first, because another version may have other keys in its header.
    pub(crate) fn read(file: &mut LineReader<'_>) -> Result<Self, Error> {
        const EXPECTED: &str = "the header of a shard";
        let not_a_header = file.malformed(format!("this is not {EXPECTED}"));
        let Signature { format, version } = file.parse(EXPECTED)?;
        if ![TYPES_FORMAT, SUMS_FORMAT, TALLY_FORMAT].contains(&&*format) {
            return Err(not_a_header);
        }
        if version != VERSION {
            return Err(file.malformed(format!(
                "the format has version {version}, and this program reads version {VERSION}"
            )));
        }
        let header: Header = file.parse(EXPECTED)?;
        let job = match &*format {
            TYPES_FORMAT => header.max_self_intersection.map(Job::Types),
            SUMS_FORMAT => header.max_self_intersection.map(Job::Sums),
            _ => header.lengths.as_deref().and_then(LengthSet::of).map(Job::Tally),
        };
        let shard = Shard::new(header.part, header.parts);
        let shard = shard.map_err(|error| file.malformed(error.to_string()))?;
        Ok(Self { job: job.ok_or(not_a_header)?, shard, partition: header.partition })
    }

    /// Refuses a shard of another job.
    pub(crate) fn check_job(self, expected: Job) -> Result<(), Error> {
        let reason = match self.job {
            job if job == expected => return Ok(()),
            job if job.twin() != Some(expected) => format!("it is of {job}, not of {expected}"),
            Job::Types(_) => "it holds types, and sums are being joined".into(),
            _ => "it holds only sums, and types are being joined".into(),
        };
        Err(Error::Mismatched(self.shard, reason))
    }

    /// Refuses any shard but the one that belongs in some place.
    ///
    /// # Errors
    /// If it is another.
    pub fn check_shard(self, expected: Shard) -> Result<(), Error> {
        if self.shard != expected {
            return Err(Error::Mismatched(self.shard, format!("shard {expected} belongs here")));
        }
        Ok(())
    }
}
