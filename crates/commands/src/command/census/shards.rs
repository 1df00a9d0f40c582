//! The flags that cut a long search into shards. `census` and `tally` both have them.

use std::path::PathBuf;

use questions::census::{Assembly, Shard};
use questions::{Error, Unlimited};
use render::Format;

use crate::{Files, Host};

/// Their heading in `--help`.
pub(crate) const HEADING: &str = "Shards, for long searches and many machines";

#[derive(clap::Args)]
pub(crate) struct ShardFlags {
    /// Search only shard I of N
    #[arg(long, value_name = "I/N", conflicts_with_all = ["from", "work_dir"], help_heading = HEADING)]
    pub(crate) shard: Option<Shard>,
    /// With --shard or --work-dir, store only sums and no curves. Such shards are small, and work
    /// for every convention and filter
    #[arg(long, help_heading = HEADING)]
    pub(crate) sums: bool,
    /// Save each finished shard in DIR. If DIR has shards already, continue from them
    #[arg(long, value_name = "DIR", help_heading = HEADING)]
    pub(crate) work_dir: Option<PathBuf>,
    /// Join all the shards of a search: files, a pattern with *, or a folder
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "work_dir")]
    #[arg(help_heading = HEADING)]
    from: Vec<PathBuf>,
}

impl ShardFlags {
    /// Whether the answer is to be put together from shards.
    pub(crate) fn joins(&self) -> bool {
        self.work_dir.is_some() || !self.from.is_empty()
    }

    /// Refuses what cannot be meant. `writes_file` says whether the answer is the file of one shard.
    pub(crate) fn check(&self, format: Format, writes_file: bool) -> Result<(), Error> {
        let refusal = if self.sums && self.shard.is_none() && !self.joins() {
            "--sums applies only to shards; give it with --shard or --work-dir"
        } else if writes_file && !matches!(format, Format::Text | Format::Json) {
            "a shard is always JSON Lines; end its file name in .jsonl, and use --format later, with --from"
        } else {
            return Ok(());
        };
        Err(Error::bad_input(refusal))
    }

    /// Reads or searches all the shards. So every checksum has held before a view begins.
    pub(crate) fn gather(
        &self,
        assembly: &mut Assembly,
        files: &dyn Files,
        host: &impl Host,
    ) -> Result<(), Error> {
        let job = assembly.job();
        if let Some(path) = &self.work_dir {
            let names = job.shards_in_folder().map(|shard| job.file_name(shard));
            let folder = files.folder(path, &Vec::from_iter(names))?;
            let resumption = assembly.resume(&*folder, &Unlimited)?;
            resumption.warnings.iter().for_each(|warning| host.warn("work-dir", warning));
            assembly.search_missing(&resumption.missing, &*folder, host)?;
        }
        let paths = files.shards(&self.from, job)?;
        for (done, path) in (0..).zip(&paths) {
            host.progress(done, paths.len() as u64)?;
            assembly.read(Some(&path.display().to_string()), files.open(path)?, host)?;
        }
        Ok(())
    }
}
