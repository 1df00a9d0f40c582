//! Starting the threads.

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use files::HeldSignals;
use questions::{Error, Kind};

/// Starts the pool, unless that is done. Otherwise the first parallel work starts it, which short
/// commands never reach.
///
/// These threads start with the signals held. So only the main thread ever receives a signal, and it
/// can put that off while it changes a file.
pub(crate) fn start(limit: Option<NonZeroUsize>) -> Result<(), Error> {
    static STARTED: OnceLock<Result<(), Error>> = OnceLock::new();
    let start = || {
        let _held = HeldSignals::hold();
        let mut pool = rayon::ThreadPoolBuilder::new();
        if let Some(limit) = limit {
            let cores = std::thread::available_parallelism().unwrap_or(limit);
            pool = pool.num_threads(cores.min(limit).get());
        }
        let refusal =
            |error| Error::new(Kind::Memory, format!("cannot start the threads: {error}"));
        pool.build_global().map_err(refusal)
    };
    STARTED.get_or_init(start).clone()
}
