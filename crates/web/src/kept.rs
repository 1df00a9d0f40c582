//! The latest answers and searches, so that no export or further page of them is worked out again.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

const MOST_KEPT: usize = 32;
/// Once the engine has grown to this size, it keeps only the last answer and the searches behind it.
const MOST_BYTES: usize = 512 << 20;

thread_local! {
    /// Each value with its key, the one that was used last at the end.
    static KEPT: RefCell<Vec<(String, Rc<dyn Any>)>> = const { RefCell::new(Vec::new()) };
}

/// The value of this type that is kept under a key, if it `suits`.
pub(crate) fn find<T: 'static>(key: &str, suits: impl Fn(&T) -> bool) -> Option<Rc<T>> {
    KEPT.with_borrow_mut(|kept| {
        let place = kept.iter().position(|(own_key, value)| {
            own_key == key && value.downcast_ref().is_some_and(&suits)
        })?;
        kept[place..].rotate_left(1);
        kept.last()?.1.clone().downcast().ok()
    })
}

pub(crate) fn keep<T: 'static>(key: String, value: T) -> Rc<T> {
    let value = Rc::new(value);
    KEPT.with_borrow_mut(|kept| {
        kept.push((key, value.clone()));
        let most = if bytes_in_use() > MOST_BYTES { 3 } else { MOST_KEPT };
        kept.drain(..kept.len().saturating_sub(most));
    });
    value
}

#[cfg(target_arch = "wasm32")]
fn bytes_in_use() -> usize {
    const PAGE_BYTES: usize = 1 << 16;
    std::arch::wasm32::memory_size(0).saturating_mul(PAGE_BYTES)
}

#[cfg(not(target_arch = "wasm32"))]
fn bytes_in_use() -> usize {
    0
}
