//! What a lookup led to, kept for the life of the process.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Lookup;

/// The lock is held for a table access alone, never while a file is read or a host is called.
pub(crate) struct Cache<T>(Mutex<Option<HashMap<Lookup, T>>>);

impl<T: Clone> Cache<T> {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub(crate) fn get(&self, lookup: &Lookup) -> Option<T> {
        self.table().as_ref()?.get(lookup).cloned()
    }

    /// Keeps `value`, unless another thread was faster, and returns what is kept.
    pub(crate) fn keep(&self, lookup: Lookup, value: T) -> T {
        self.table()
            .get_or_insert_default()
            .entry(lookup)
            .or_insert(value)
            .clone()
    }

    pub(crate) fn clear(&self) {
        let _dropped_after_unlocking = self.table().take();
    }

    fn table(&self) -> MutexGuard<'_, Option<HashMap<Lookup, T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
