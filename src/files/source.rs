//! Random access to the bytes of a file.
//!
//! Files are read, never mapped: a mapped file that someone cuts short kills the host program.

use std::borrow::Cow;
use std::fs::{File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

pub(crate) trait Source: Send + Sync {
    fn len(&self) -> u64;

    /// Fills `buffer` from `offset`, or fails.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()>;
}

impl Source for Cow<'static, [u8]> {
    fn len(&self) -> u64 {
        <[u8]>::len(self) as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let rest = usize::try_from(offset)
            .ok()
            .and_then(|offset| self.get(offset..));
        rest.unwrap_or_default().read_exact(buffer)
    }
}

/// An open file that refuses to be read once it has been rewritten in place.
pub(crate) struct DiskFile {
    file: File,
    stamp: Stamp,
}

type Stamp = (u64, Option<SystemTime>);

fn stamp(metadata: &Metadata) -> Stamp {
    (metadata.len(), metadata.modified().ok())
}

impl DiskFile {
    pub(crate) fn open(path: &Path) -> io::Result<Self> {
        // Asked first, since opening a named pipe would block.
        if !path.metadata()?.is_file() {
            return Err(io::Error::new(
                io::ErrorKind::NotFound,
                "not a regular file",
            ));
        }
        let file = File::open(path)?;
        Ok(Self {
            stamp: stamp(&file.metadata()?),
            file,
        })
    }

    /// Leaves the file position alone, which threads and forked processes share.
    #[cfg(unix)]
    fn read_positioned(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(&self.file, buffer, offset)
    }

    #[cfg(not(unix))]
    fn read_positioned(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        static POSITION: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _alone = POSITION.lock();
        (&self.file).seek(SeekFrom::Start(offset))?;
        (&self.file).read_exact(buffer)
    }
}

impl Source for DiskFile {
    fn len(&self) -> u64 {
        self.stamp.0
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.read_positioned(offset, buffer)?;
        if stamp(&self.file.metadata()?) != self.stamp {
            return Err(io::Error::other("the file has changed since it was opened"));
        }
        Ok(())
    }
}

/// A source as a stream.
pub(crate) struct SourceReader {
    source: Arc<dyn Source>,
    position: u64,
}

impl SourceReader {
    pub(crate) fn new(source: Arc<dyn Source>) -> Self {
        Self {
            source,
            position: 0,
        }
    }
}

impl Read for SourceReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.source.len().saturating_sub(self.position);
        let length = left.min(buffer.len() as u64) as usize;
        self.source.read_at(self.position, &mut buffer[..length])?;
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for SourceReader {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.source.len().checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
