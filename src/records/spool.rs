//! Holds what cannot be written yet, such as the body of a file whose head depends on all of it.

use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

const BYTES_IN_MEMORY: usize = 1 << 18;

/// A buffered temporary file whose errors name its folder.
pub struct Spool(BufWriter<SpooledTempFile>);

impl Spool {
    pub fn new() -> Self {
        let file = SpooledTempFile::new(BYTES_IN_MEMORY);
        Self(BufWriter::with_capacity(1 << 16, file))
    }

    pub fn copy_to(mut self, output: &mut dyn Write) -> io::Result<()> {
        self.rewind()?;
        let mut buffered = io::BufReader::with_capacity(1 << 16, self);
        io::copy(&mut buffered, output).map(drop)
    }
}

fn named(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    io::Error::new(
        error.kind(),
        format!("temporary file in {}: {error}", folder.display()),
    )
}

impl Write for Spool {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(named)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(named)
    }
}

impl Seek for Spool {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.0.seek(position).map_err(named)
    }
}

/// Reading must follow a seek, which empties the buffer.
impl Read for Spool {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.get_mut().read(room).map_err(named)
    }
}
