//! Where results go: standard output, or a file that is replaced only by a whole result.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

pub use hochwert::commands::report;
use hochwert::commands::{Draft, is_device, resolved};
pub use hochwert::text::counted;

use crate::interrupt;

/// Puts the file's name into an I/O error.
pub fn named(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// A draft of `destination` that an interrupt removes.
pub fn draft_of(destination: &Path) -> io::Result<Draft> {
    let mut drafts = interrupt::drafts();
    let draft = Draft::beside(destination).map_err(|error| named(destination, error))?;
    drafts.push(draft.path().into());
    Ok(draft)
}

/// A buffered stream to `-o FILE` or standard output. Its errors name the file.
pub struct Output {
    stream: BufWriter<Box<dyn Write + Send>>,
    name: PathBuf,
    /// The result so far. It has no name, so it vanishes however the process ends, and signals
    /// need no handler until the short moment in which it is copied to a draft.
    spool: Option<File>,
    is_terminal: bool,
}

impl Output {
    /// `None` and `-` mean standard output.
    pub fn create(path: Option<&Path>) -> io::Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let (stream, spool): (Box<dyn Write + Send>, _) = match path {
            None => (hochwert::commands::stdout(), None),
            Some(path) if is_device(path) => {
                let device = File::options()
                    .write(true)
                    .open(path)
                    .map_err(|error| named(path, error))?;
                (Box::new(device), None)
            }
            Some(path) => {
                let spool = tempfile::tempfile_in(resolved(path).parent().unwrap_or(path));
                let spool = spool.map_err(|error| named(path, error))?;
                (Box::new(spool.try_clone()?), Some(spool))
            }
        };
        Ok(Self {
            stream: BufWriter::with_capacity(1 << 16, stream),
            name: path.unwrap_or(Path::new("standard output")).into(),
            spool,
            is_terminal: path.is_none() && io::stdout().is_terminal(),
        })
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Ends the output. Without this call a file stays as it was.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        drop(self.stream);
        let Some(mut spool) = self.spool else {
            return Ok(());
        };
        let mut draft = draft_of(&self.name)?;
        (spool.rewind())
            .and_then(|()| io::copy(&mut spool, draft.file()))
            .and_then(|_| draft.commit())
            .map_err(|error| named(&self.name, error))
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream
            .write(bytes)
            .map_err(|error| named(&self.name, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream
            .flush()
            .map_err(|error| named(&self.name, error))
    }
}
