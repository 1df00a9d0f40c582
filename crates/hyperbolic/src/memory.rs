//! Asking for memory in a way that may fail, where a failed allocation would abort.

use crate::Error;

/// Makes room for `more` items in a list.
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: u64) -> Result<(), Error> {
    if usize::try_from(more).is_ok_and(|more| list.try_reserve(more).is_ok()) {
        return Ok(());
    }
    Err(Error::Memory((list.len() as u64 + more).saturating_mul(size_of::<T>() as u64)))
}

/// Checks that `bytes` bytes of memory are free, before work that allocates them little by little.
pub(crate) fn check_available(bytes: u64) -> Result<(), Error> {
    let mut probe = Vec::<u8>::new();
    let outcome = reserve(&mut probe, bytes);
    // The optimiser may take out an allocation that is never used.
    std::hint::black_box(&mut probe);
    outcome
}
