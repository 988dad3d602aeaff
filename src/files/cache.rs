//! What a lookup led to, kept for the life of the process.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Lookup;

/// The lock is held for a table access alone, never while a file is read or a host is called.
/// A hash table would show in the host's valgrind reports as possibly lost.
pub(crate) struct Cache<T>(Mutex<BTreeMap<Lookup, T>>);

impl<T: Clone> Cache<T> {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub(crate) fn get(&self, lookup: &Lookup) -> Option<T> {
        self.table().get(lookup).cloned()
    }

    /// Keeps `value`, unless another thread was faster, and returns what is kept.
    pub(crate) fn keep(&self, lookup: Lookup, value: T) -> T {
        self.table().entry(lookup).or_insert(value).clone()
    }

    pub(crate) fn clear(&self) {
        let _dropped_after_unlocking = std::mem::take(&mut *self.table());
    }

    fn table(&self) -> MutexGuard<'_, BTreeMap<Lookup, T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
