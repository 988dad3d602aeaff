//! For each name, what was read from the file that it last led to.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use super::gate::GatedLock;
use super::namespace::Namespace;
use super::search::{Files, Lookup, Opened};
use crate::error::{Code, Error};

#[derive(Clone)]
struct Entry<T> {
    places: Vec<PathBuf>,
    /// `None` if no place had the file.
    path: Option<PathBuf>,
    value: T,
}

pub(crate) struct Cache<T> {
    /// A hash table would show in the host's valgrind reports as possibly lost.
    entries: GatedLock<BTreeMap<(Namespace, String), Entry<T>>>,
    era: AtomicU64,
    /// The error of a file that is there but cannot be opened.
    unreadable: Code,
}

impl<T: Clone> Cache<T> {
    pub(crate) const fn new(unreadable: Code) -> Self {
        Self {
            entries: GatedLock::new(BTreeMap::new()),
            era: AtomicU64::new(0),
            unreadable,
        }
    }

    /// How often it has been cleared. Whatever it gives from now on was read in this era or later.
    pub(crate) fn era(&self) -> u64 {
        self.era.load(SeqCst)
    }

    pub(crate) fn clear(&self) {
        let mut entries = self.entries.lock();
        self.era.fetch_add(1, SeqCst);
        let old = std::mem::take(&mut *entries);
        drop((entries, old));
    }

    /// `read` also gets its turn if there is no file. Its `None` is not kept.
    pub(crate) fn get_or_read(
        &self,
        lookup: Lookup,
        files: &dyn Files,
        read: impl FnOnce(Option<Opened>) -> Result<Option<T>, Error>,
    ) -> Result<Option<T>, Error> {
        let (era, key) = (self.era(), (lookup.namespace.clone(), lookup.name.clone()));
        let known = match self.entries.lock().get(&key) {
            Some(entry) if entry.places == lookup.places => return Ok(Some(entry.value.clone())),
            other => other.cloned(),
        };
        let opened = lookup.open(files);
        let opened = opened.map_err(|error| Error::new(self.unreadable, error.to_string()))?;
        let path = opened.as_ref().map(|&(path, _)| PathBuf::from(path));
        let value = match known.filter(|entry| entry.path == path) {
            Some(entry) => Some(entry.value),
            None => read(opened)?,
        };
        let places = lookup.places;
        Ok(value.map(|value| {
            self.keep(
                era,
                key,
                Entry {
                    places,
                    path,
                    value,
                },
            )
        }))
    }

    fn keep(&self, era: u64, key: (Namespace, String), mut new: Entry<T>) -> T {
        let mut entries = self.entries.lock();
        // The file may have been replaced since it was opened.
        if era != self.era() {
            return new.value;
        }
        entries.retain(|(namespace, _), _| !namespace.has_ended());
        // Another thread may have been faster.
        if let Some(entry) = entries.get_mut(&key).filter(|entry| entry.path == new.path) {
            entry.places = std::mem::take(&mut new.places);
            return entry.value.clone();
        }
        let value = new.value.clone();
        let old = entries.insert(key, new);
        drop((entries, old));
        value
    }
}
