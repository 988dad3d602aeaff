//! A file on disk that is read over a long time, whatever the host and others do to it meanwhile.
//!
//! It is read, never mapped: a mapped file that someone cuts short kills the host program.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::descriptor::{Descriptor, Stamp};
use super::gate::GatedLock;
use super::source::Source;

/// A file whose bytes are all of one edition: it refuses to go on once a part that was read differs.
pub(crate) struct DiskFile {
    path: PathBuf,
    length: u64,
    /// Of what was read, by offset and length. They tell a touched file from a rewritten one.
    checksums: GatedLock<BTreeMap<(u64, usize), u32>>,
    /// The stamp is the last with which the checksums are known to hold.
    open: GatedLock<(Arc<Descriptor>, Stamp)>,
}

impl DiskFile {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        let (descriptor, stamp) = Descriptor::open(path)?;
        Ok(Self {
            path: std::path::absolute(path)?,
            length: stamp.length,
            checksums: GatedLock::default(),
            open: GatedLock::new((Arc::new(descriptor), stamp)),
        })
    }

    /// Goes on after the file was touched or its descriptor closed, if the checksums still hold.
    fn renew(&self, descriptor: Arc<Descriptor>) -> io::Result<()> {
        let (descriptor, stamp) = match descriptor.stamp() {
            Some(stamp) if descriptor.is_ours() => (descriptor, stamp),
            _ => Descriptor::open(&self.path).map(|(new, stamp)| (Arc::new(new), stamp))?,
        };
        let is_same = |((offset, length), checksum)| {
            let mut bytes = vec![0; length];
            descriptor.read_at(offset, &mut bytes).is_ok() && crc32fast::hash(&bytes) == checksum
        };
        let checksums = self.checksums.lock().clone();
        if stamp.length != self.length || !checksums.into_iter().all(is_same) {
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
        self.length
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        const TRIES: usize = 4;
        for _ in 0..TRIES {
            let (descriptor, stamp) = self.open.lock().clone();
            let outcome = descriptor.read_at(offset, buffer);
            if descriptor.stamp() == Some(stamp) {
                outcome?;
                let (part, checksum) = ((offset, buffer.len()), crc32fast::hash(buffer));
                self.checksums.lock().insert(part, checksum);
                return Ok(());
            }
            self.renew(descriptor)?;
        }
        Err(changed())
    }
}
