//! Where results go: standard output, or a file that is replaced only by a whole result.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub use hochwert::commands::report;
use tempfile::NamedTempFile;

/// Puts the file's name into an I/O error.
pub fn named(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// A temporary file beside its destination. Dropped without `commit`, it leaves no trace.
pub struct Draft {
    file: NamedTempFile,
    destination: PathBuf,
}

impl Draft {
    pub fn create(destination: &Path) -> io::Result<Self> {
        Self::beside(destination).map_err(|error| named(destination, error))
    }

    fn beside(destination: &Path) -> io::Result<Self> {
        // Write through a symbolic link instead of replacing it.
        let destination = fs::canonicalize(destination).unwrap_or_else(|_| destination.into());
        let folder = destination.parent().unwrap_or(Path::new(""));
        let file = tempfile::Builder::new()
            .prefix(".hochwert-")
            .make_in(Path::new(".").join(folder), |path| File::create_new(path))?;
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
    draft: Option<Draft>,
}

impl Output {
    /// `None` and `-` mean standard output.
    pub fn create(path: Option<&Path>) -> io::Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let (stream, draft): (Box<dyn Write + Send>, _) = match path {
            None => (Box::new(io::stdout()), None),
            // A device or a pipe cannot be replaced, only written to.
            Some(path) if fs::metadata(path).is_ok_and(|old| !old.is_file()) => {
                let device = File::create(path).map_err(|error| named(path, error))?;
                (Box::new(device), None)
            }
            Some(path) => {
                let draft = Draft::create(path)?;
                (Box::new(draft.file.as_file().try_clone()?), Some(draft))
            }
        };
        Ok(Self {
            stream: BufWriter::with_capacity(1 << 16, stream),
            name: path.unwrap_or(Path::new("standard output")).into(),
            draft,
        })
    }

    /// Ends the output. Without this call a file stays as it was.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        drop(self.stream);
        self.draft.map_or(Ok(()), Draft::commit)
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
