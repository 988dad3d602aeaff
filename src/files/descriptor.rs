//! An open file, and how to tell that it is still the one that we opened.

use std::fs::{File, Metadata};
use std::io::{self, Seek, SeekFrom};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stamp {
    /// The device and the inode.
    identity: [u64; 2],
    pub(super) length: u64,
    modified: Option<std::time::SystemTime>,
    /// When the inode changed, which no tool can set back.
    changed: [i64; 2],
}

impl From<Metadata> for Stamp {
    fn from(metadata: Metadata) -> Self {
        #[cfg(unix)]
        let (identity, changed) = {
            use std::os::unix::fs::MetadataExt;
            (
                [metadata.dev(), metadata.ino()],
                [metadata.ctime(), metadata.ctime_nsec()],
            )
        };
        #[cfg(not(unix))]
        let (identity, changed) = Default::default();
        Self {
            identity,
            length: metadata.len(),
            modified: metadata.modified().ok(),
            changed,
        }
    }
}

/// An open file whose number a daemon may close, and get again for a file of its own.
pub(super) struct Descriptor {
    /// `None` only while it is dropped.
    file: Option<File>,
    identity: [u64; 2],
    /// The file position, which our reads leave alone. It tells ours from the host's descriptor of
    /// the same file.
    mark: Option<u64>,
}

impl Descriptor {
    pub(super) fn open(path: &Path) -> io::Result<(Self, Stamp)> {
        const FIRST_MARK: u64 = 0x4857_0001;
        static OPENED: AtomicU64 = AtomicU64::new(0);
        // Asked first, since opening a named pipe would block.
        if !path.metadata()?.is_file() {
            return Err(io::Error::new(
                io::ErrorKind::NotFound,
                "not a regular file",
            ));
        }
        let mut file = File::open(path)?;
        let stamp = Stamp::from(file.metadata()?);
        let mark = SeekFrom::Start(FIRST_MARK + OPENED.fetch_add(1, Relaxed) % (1 << 28));
        let descriptor = Self {
            mark: file.seek(mark).ok(),
            file: Some(file),
            identity: stamp.identity,
        };
        Ok((descriptor, stamp))
    }

    fn file(&self) -> io::Result<&File> {
        self.file.as_ref().ok_or(io::ErrorKind::NotFound.into())
    }

    pub(super) fn stamp(&self) -> Option<Stamp> {
        self.file().and_then(File::metadata).ok().map(Stamp::from)
    }

    pub(super) fn is_ours(&self) -> bool {
        let position = || self.file().and_then(|mut file| file.stream_position()).ok();
        !cfg!(unix)
            || self.stamp().map(|stamp| stamp.identity) == Some(self.identity)
                && (self.mark.is_none() || self.mark == position())
    }

    /// Leaves the file position alone, which threads and forked processes share.
    #[cfg(unix)]
    pub(super) fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(self.file()?, buffer, offset)
    }

    #[cfg(not(unix))]
    pub(super) fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        static POSITION: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _alone = POSITION.lock();
        let mut file = self.file()?;
        file.seek(SeekFrom::Start(offset))?;
        io::Read::read_exact(&mut file, buffer)
    }
}

impl Drop for Descriptor {
    fn drop(&mut self) {
        if !self.is_ours() {
            std::mem::forget(self.file.take());
        }
    }
}
