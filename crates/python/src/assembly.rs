//! A search in shards. A shard goes to and from an executor as the bytes of its file.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use files::Folder;
use pyo3::prelude::*;
use questions::census::{self, Job, Selection, Shard, Source};
use questions::{Error, Monitor};

use crate::census::{SelectionFields, Types};
use crate::convert::ranges;
use crate::errors::raise;
use crate::totals::Totals;
use crate::work::{Effort, UNCHARGED, lock, run};

/// A shard's number from 1, and the number of shards.
pub(crate) type ShardNumbers = (u32, u32);

/// Passes a number of shards on, if a search can be split into that many.
#[pyfunction]
pub(crate) fn shard_count(count: u64) -> PyResult<u32> {
    census::shard_count(count).map_err(raise)
}

/// The file of one shard of a job.
pub(crate) fn search_shard(
    py: Python<'_>,
    job: Job,
    (index, count): ShardNumbers,
    partition: Option<u32>,
) -> PyResult<Vec<u8>> {
    run(py, Effort::Parallel, UNCHARGED, move |monitor| {
        let mut file = Vec::new();
        census::search_shard(job, Shard::new(index, count)?, partition, monitor)?
            .write(&mut file)?;
        Ok(file)
    })
}

#[pyfunction]
pub(crate) fn census_shard(
    py: Python<'_>,
    limit: u32,
    sums: bool,
    shard: ShardNumbers,
    partition: Option<u32>,
) -> PyResult<Vec<u8>> {
    search_shard(py, if sums { Job::Sums(limit) } else { Job::Types(limit) }, shard, partition)
}

/// The shards of a search that have come in so far. It is empty once it has been finished.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Assembly(Arc<Mutex<Option<census::Assembly>>>);

fn already_finished() -> Error {
    Error::bad_input("this search has been finished already")
}

impl Assembly {
    fn of(assembly: Result<census::Assembly, Error>) -> PyResult<Self> {
        Ok(Self(Arc::new(Mutex::new(Some(assembly.map_err(raise)?)))))
    }

    /// Runs work on the assembly, unless it has been finished.
    fn change<T: Send + 'static>(
        &self,
        py: Python<'_>,
        effort: Effort,
        change: impl FnOnce(&mut census::Assembly, &dyn Monitor) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let assembly = self.0.clone();
        run(py, effort, UNCHARGED, move |monitor| {
            change(lock(&assembly).as_mut().ok_or_else(already_finished)?, monitor)
        })
    }

    pub(crate) fn take(&self) -> PyResult<census::Assembly> {
        lock(&self.0).take().ok_or_else(already_finished).map_err(raise)
    }
}

#[pymethods]
impl Assembly {
    #[staticmethod]
    fn for_types(fields: SelectionFields) -> PyResult<Self> {
        let advice = "pass sums=True to join it, or search without sums=True";
        Self::of(census::Assembly::for_types(fields.into(), files::scratch(), advice))
    }

    /// If it `will_search`, sums that would be too large are refused now.
    #[staticmethod]
    fn for_totals(fields: SelectionFields, will_search: bool) -> PyResult<Self> {
        let selection = Selection::from(fields);
        if will_search {
            census::check_sums(selection).map_err(raise)?;
        }
        Self::of(census::Assembly::for_sums(Job::Sums(selection.limit), files::scratch()))
    }

    #[staticmethod]
    fn for_tally(runs: &Bound<'_, PyAny>) -> PyResult<Self> {
        let job = questions::tally_job(&ranges(runs, u64::MAX)?).map_err(raise)?;
        Self::of(census::Assembly::for_sums(job, files::scratch()))
    }

    /// The files that a path, a pattern or a folder stands for.
    fn find(&self, py: Python<'_>, argument: PathBuf) -> PyResult<Vec<PathBuf>> {
        self.change(py, Effort::Serial, |assembly, _| {
            files::find_shards(&[argument], assembly.job())
        })
    }

    /// Adds a shard. Errors call it `name`, if it has one.
    fn add(&self, py: Python<'_>, file: &[u8], name: Option<String>) -> PyResult<()> {
        let file = file.to_vec();
        self.change(py, Effort::Parallel, move |assembly, monitor| {
            assembly.read(name.as_deref(), &file[..], monitor).map(drop)
        })
    }

    /// Adds the shards in a folder. Returns those that are missing, and any warnings.
    fn resume(
        &self,
        py: Python<'_>,
        folder: PathBuf,
    ) -> PyResult<(Vec<ShardNumbers>, Vec<String>)> {
        self.change(py, Effort::Parallel, move |assembly, monitor| {
            let census::Resumption { missing, warnings } =
                assembly.resume(&Folder::create(&folder)?, monitor)?;
            Ok((missing.iter().map(|shard| (shard.index(), shard.count())).collect(), warnings))
        })
    }

    /// The number of the partition in which the missing shards must be searched, if that is settled.
    fn partition(&self, py: Python<'_>) -> PyResult<Option<u32>> {
        self.change(py, Effort::Serial, |assembly, _| assembly.partition())
    }

    fn search_missing(
        &self,
        py: Python<'_>,
        folder: PathBuf,
        missing: Vec<ShardNumbers>,
    ) -> PyResult<()> {
        self.change(py, Effort::Parallel, move |assembly, monitor| {
            let shards = missing.into_iter().map(|(index, count)| Shard::new(index, count));
            let shards = shards.collect::<Result<Vec<_>, _>>()?;
            assembly.search_missing(&shards, &Folder::create(&folder)?, monitor)
        })
    }

    /// Adds a shard, and keeps it in a folder.
    fn store(&self, py: Python<'_>, folder: PathBuf, file: &[u8]) -> PyResult<()> {
        let file = file.to_vec();
        self.change(py, Effort::Parallel, move |assembly, monitor| {
            assembly.store(&file, &Folder::create(&folder)?, monitor)
        })
    }

    fn types(&self, py: Python<'_>, fields: SelectionFields) -> PyResult<Types> {
        let assembly = self.take()?;
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            Ok(Source::shards(fields.into(), assembly).census(monitor)?.into())
        })
    }

    fn totals(&self, py: Python<'_>, fields: SelectionFields) -> PyResult<Totals> {
        let (assembly, selection) = (self.take()?, fields.into());
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            Ok(Totals::new(selection, Source::shards(selection, assembly).totals(monitor)?))
        })
    }
}
