//! What a lookup led to, kept for the life of its namespace.

use std::collections::BTreeMap;

use super::gate::GatedLock;
use super::search::Lookup;

/// A hash table would show in the host's valgrind reports as possibly lost.
pub(crate) struct Cache<T>(GatedLock<BTreeMap<Lookup, T>>);

impl<T: Clone> Cache<T> {
    pub(crate) const fn new() -> Self {
        Self(GatedLock::new(BTreeMap::new()))
    }

    pub(crate) fn get(&self, lookup: &Lookup) -> Option<T> {
        self.0.lock().get(lookup).cloned()
    }

    /// Keeps `value`, unless another thread was faster, and returns what is kept.
    pub(crate) fn keep(&self, lookup: Lookup, value: T) -> T {
        let mut table = self.0.lock();
        table.retain(|lookup, _| !lookup.namespace.has_ended());
        table.entry(lookup).or_insert(value).clone()
    }

    pub(crate) fn clear(&self) {
        let _dropped_after_unlocking = std::mem::take(&mut *self.0.lock());
    }
}
