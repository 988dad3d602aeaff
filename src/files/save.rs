//! Saves a file so that only a whole result replaces the old one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// A device or a pipe cannot be replaced, only written to.
pub fn is_device(path: &Path) -> bool {
    // Windows gives `NUL`, `CON` and their kin no metadata, but a namespace of their own.
    let is_of_windows = |path: PathBuf| path.to_string_lossy().starts_with(r"\\.\");
    (cfg!(windows) && std::path::absolute(path).is_ok_and(is_of_windows))
        || fs::metadata(path).is_ok_and(|old| !old.is_file())
}

/// The file that saving replaces: a symbolic link is written through.
pub fn resolved(destination: &Path) -> PathBuf {
    fs::canonicalize(destination).unwrap_or_else(|_| Path::new(".").join(destination))
}

/// A new file beside its destination, with the permissions of the old one. Dropped, it is removed.
pub struct Draft {
    // The file is closed before its name is removed or changed, as Windows asks.
    file: File,
    name: DraftName,
    destination: PathBuf,
}

struct DraftName(PathBuf);

impl Drop for DraftName {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

impl Draft {
    /// Creates it empty.
    pub fn beside(destination: &Path) -> io::Result<Self> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        let destination = resolved(destination);
        let draft = loop {
            let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
            let name = format!(".hochwert-{}-{number}", std::process::id());
            let path = destination.with_file_name(name);
            match File::create_new(&path) {
                // A killed process of the same number has left it.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => {
                    break Self {
                        file: file?,
                        name: DraftName(path),
                        destination,
                    };
                }
            }
        };
        if let Ok(old) = fs::metadata(&draft.destination) {
            draft.file.set_permissions(old.permissions())?;
        }
        Ok(draft)
    }

    /// For writers that open the file themselves.
    pub fn path(&self) -> &Path {
        &self.name.0
    }

    /// The open file.
    pub fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Puts the finished file in its place.
    pub fn commit(self) -> io::Result<()> {
        self.file.sync_all()?;
        drop(self.file);
        fs::rename(&self.name.0, &self.destination)
    }
}

/// Streams into a draft, and commits it.
pub(crate) fn replace(
    path: &Path,
    write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if is_device(path) {
        return write(&mut File::options().write(true).open(path)?);
    }
    let mut draft = Draft::beside(path)?;
    write(draft.file())?;
    draft.commit()
}
