//! A file on disk that is read over a long time, whatever the host and others do to it meanwhile.
//!
//! It is read, never mapped: a mapped file that someone cuts short kills the host program.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::descriptor::{Descriptor, Stamp};
use super::gate::GatedLock;
use super::record::Record;
use super::source::Source;

/// A file whose bytes are all of one edition: it refuses to go on once a part that was read differs.
pub(crate) struct DiskFile {
    record: Arc<Record>,
    /// The stamp is the last with which the record is known to hold.
    open: GatedLock<(Arc<Descriptor>, Stamp)>,
}

impl DiskFile {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let (descriptor, stamp) = Descriptor::open(path)?;
        Ok(Self {
            record: Arc::new(Record::new(std::path::absolute(path)?, stamp)),
            open: GatedLock::new((Arc::new(descriptor), stamp)),
        })
    }

    /// Goes on after the file was touched or its descriptor closed, if the record still holds.
    fn renew(&self, descriptor: Arc<Descriptor>) -> io::Result<()> {
        let (descriptor, stamp) = match descriptor.stamp() {
            Some(stamp) if descriptor.is_ours() => (descriptor, stamp),
            _ => Descriptor::open(&self.record.path).map(|(new, stamp)| (Arc::new(new), stamp))?,
        };
        if !self.record.holds(&descriptor, stamp) {
            return Err(changed());
        }
        let _dropped_after_unlocking =
            std::mem::replace(&mut *self.open.lock(), (descriptor, stamp));
        Ok(())
    }
}

fn changed() -> io::Error {
    io::Error::other("the file has changed since it was opened")
}

impl Source for DiskFile {
    fn len(&self) -> u64 {
        self.record.first_stamp.length
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        const TRIES: usize = 4;
        for _ in 0..TRIES {
            let (descriptor, stamp) = self.open.lock().clone();
            let outcome = descriptor.read_at(offset, buffer);
            if descriptor.stamp() == Some(stamp) {
                outcome?;
                self.record.add(offset, buffer);
                return Ok(());
            }
            self.renew(descriptor)?;
        }
        Err(changed())
    }

    fn record(&self) -> Option<Arc<Record>> {
        Some(self.record.clone())
    }
}
