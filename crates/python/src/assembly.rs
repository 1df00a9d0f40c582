//! A census from parts. A part goes to and from an executor as the bytes of its file.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use files::Folder;
use pyo3::prelude::*;
use questions::census::{self, Part, Partition, Shard, Source};
use questions::{Error, Monitor};

use crate::census::{SelectionFields, Types};
use crate::errors::raise;
use crate::work::{Effort, UNCHARGED, lock, run};

/// A part's number from 1, and the number of parts.
type ShardNumbers = (u32, u32);

/// Passes a number of parts on, if a search can be split into that many.
#[pyfunction]
pub(crate) fn shard_count(count: u64) -> PyResult<u32> {
    census::shard_count(count).map_err(raise)
}

/// The files that a path, a pattern or a folder stands for.
#[pyfunction]
pub(crate) fn find_parts(argument: PathBuf, limit: u32) -> PyResult<Vec<PathBuf>> {
    files::find_parts(&[argument], limit).map_err(raise)
}

#[pyfunction]
pub(crate) fn search_part(
    py: Python<'_>,
    limit: u32,
    index: u32,
    count: u32,
    partition: Option<u32>,
) -> PyResult<Vec<u8>> {
    run(py, Effort::Parallel, UNCHARGED, move |monitor| {
        let mut bytes = Vec::new();
        let partition = partition.map_or(Ok(Partition::CURRENT), census::partition)?;
        census::search_part(limit, Shard::new(index, count)?, partition, monitor)?
            .write(&mut bytes)?;
        Ok(bytes)
    })
}

/// The parts of a census that have come in so far. It is empty once it has been finished.
#[pyclass(frozen, module = "curvecount._curvecount")]
pub(crate) struct Assembly(Arc<Mutex<Option<census::Assembly>>>);

fn already_finished() -> Error {
    Error::bad_input("this census has been finished already")
}

impl Assembly {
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
}

#[pymethods]
impl Assembly {
    #[new]
    fn new(fields: SelectionFields) -> PyResult<Self> {
        let selection = fields.into();
        census::require_memory_for_types(selection, false).map_err(raise)?;
        let assembly = census::Assembly::with_scratch(selection, files::scratch());
        Ok(Self(Arc::new(Mutex::new(Some(assembly.map_err(raise)?)))))
    }

    /// Adds a part. Errors call it `name`, if it has one.
    fn add(&self, py: Python<'_>, part: &[u8], name: Option<String>) -> PyResult<()> {
        let part = part.to_vec();
        self.change(py, Effort::Parallel, move |assembly, monitor| {
            assembly.read(name.as_deref(), &part[..], monitor)
        })
    }

    /// Adds the parts in a folder. Returns those that are missing, and any warnings.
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

    /// The number of the partition in which the missing parts must be searched.
    fn partition(&self, py: Python<'_>) -> PyResult<u32> {
        self.change(py, Effort::Serial, |assembly, _| Ok(assembly.partition()?.number()))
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

    /// Keeps a part in a folder, and adds it.
    fn store(&self, py: Python<'_>, folder: PathBuf, part: &[u8]) -> PyResult<()> {
        let part = part.to_vec();
        self.change(py, Effort::Parallel, move |assembly, _| {
            assembly.store(Part::read(&part[..])?, &Folder::create(&folder)?)
        })
    }

    fn finish(&self, py: Python<'_>) -> PyResult<Types> {
        let assembly = lock(&self.0).take().ok_or_else(already_finished).map_err(raise)?;
        run(py, Effort::Parallel, UNCHARGED, move |monitor| {
            Ok(Source::parts(assembly).census(monitor)?.into())
        })
    }
}
