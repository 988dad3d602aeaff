//! Where results go: standard output, or a file that is replaced only by a whole result.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

pub use hochwert::commands::report;
use tempfile::NamedTempFile;

use crate::interrupt;

/// Puts the file's name into an I/O error.
pub fn named(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// A device or a pipe cannot be replaced, only written to.
pub fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|old| !old.is_file())
}

/// The file to replace and its folder. A symbolic link is written through, not replaced.
fn resolve(destination: &Path) -> (PathBuf, PathBuf) {
    let destination = fs::canonicalize(destination).unwrap_or_else(|_| destination.into());
    let folder = Path::new(".").join(destination.parent().unwrap_or(Path::new("")));
    (destination, folder)
}

/// A temporary file beside its destination. Dropped or interrupted, it leaves no trace.
pub struct Draft {
    file: NamedTempFile,
    destination: PathBuf,
}

impl Draft {
    pub fn create(destination: &Path) -> io::Result<Self> {
        Self::beside(destination).map_err(|error| named(destination, error))
    }

    fn beside(destination: &Path) -> io::Result<Self> {
        let (destination, folder) = resolve(destination);
        let mut drafts = interrupt::drafts();
        let file = tempfile::Builder::new()
            .prefix(".hochwert-")
            .make_in(folder, |path| File::create_new(path))?;
        drafts.push(file.path().into());
        if let Ok(old) = fs::metadata(&destination) {
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { file, destination })
    }

    /// For writers that open the file themselves.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Puts the finished file in its place.
    pub fn commit(self) -> io::Result<()> {
        let Self { file, destination } = self;
        file.as_file()
            .sync_all()
            .and_then(|()| file.persist(&destination).map_err(|failed| failed.error))
            .map(drop)
            .map_err(|error| named(&destination, error))
    }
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
            None => (Box::new(io::stdout()), None),
            Some(path) if is_device(path) => {
                let device = File::create(path).map_err(|error| named(path, error))?;
                (Box::new(device), None)
            }
            Some(path) => {
                let spool = tempfile::tempfile_in(resolve(path).1);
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
        let mut draft = Draft::create(&self.name)?;
        (spool.rewind())
            .and_then(|()| io::copy(&mut spool, draft.file.as_file_mut()))
            .map_err(|error| named(&self.name, error))?;
        drop(spool);
        draft.commit()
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

/// "1 day", "2 days".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}
