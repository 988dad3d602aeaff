//! Tells a file that was only touched from one that was rewritten.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::descriptor::{Descriptor, Stamp};
use super::gate::GatedLock;

/// What was read from a file.
pub(crate) struct Record {
    pub(super) path: PathBuf,
    pub(super) first_stamp: Stamp,
    /// By offset and length.
    checksums: GatedLock<BTreeMap<(u64, usize), u32>>,
}

impl Record {
    pub(super) fn new(path: PathBuf, first_stamp: Stamp) -> Self {
        Self {
            path,
            first_stamp,
            checksums: GatedLock::default(),
        }
    }

    pub(super) fn add(&self, offset: u64, bytes: &[u8]) {
        let checksum = crc32fast::hash(bytes);
        self.checksums
            .lock()
            .insert((offset, bytes.len()), checksum);
    }

    /// Whether another file or other content now stands at the path. A file that is gone is not.
    pub(crate) fn is_superseded(&self) -> bool {
        Descriptor::open(&self.path).is_ok_and(|(descriptor, stamp)| {
            stamp.identity != self.first_stamp.identity || !self.holds(&descriptor, stamp)
        })
    }

    pub(super) fn holds(&self, descriptor: &Descriptor, stamp: Stamp) -> bool {
        let is_same = |((offset, length), checksum)| {
            let mut bytes = vec![0; length];
            descriptor.read_at(offset, &mut bytes).is_ok() && crc32fast::hash(&bytes) == checksum
        };
        stamp.length == self.first_stamp.length && {
            let checksums = self.checksums.lock().clone();
            checksums.into_iter().all(is_same)
        }
    }
}
