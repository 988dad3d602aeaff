//! A folder for generated files, and assertions on what is read from them.

use std::fs;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use hochwert::Transformer;
use hochwert::grid::GridFile;

use crate::support::{Finished, hochwert, run};

pub struct Scratch {
    folder: tempfile::TempDir,
    files: AtomicUsize,
}

impl Scratch {
    pub fn new() -> Self {
        Self {
            folder: tempfile::tempdir().unwrap(),
            files: AtomicUsize::new(0),
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A new file whose name tells nothing of its format.
    pub fn file(&self, bytes: impl AsRef<[u8]>) -> String {
        let number = self.files.fetch_add(1, Ordering::Relaxed);
        let path = self.path(&format!("grid{number}"));
        fs::write(&path, bytes).unwrap();
        path.to_str().unwrap().into()
    }

    #[track_caller]
    pub fn open(&self, bytes: impl AsRef<[u8]>) -> GridFile {
        GridFile::open(self.file(bytes)).unwrap()
    }

    /// The message must name the file and hold `reason`.
    #[track_caller]
    pub fn assert_refuses(&self, bytes: impl AsRef<[u8]>, reason: &str) {
        let path = self.file(bytes);
        let error = GridFile::open(&path).expect_err(reason);
        assert_eq!(error.number(), -38);
        assert_holds(&error.to_string(), &path);
        assert_holds(&error.to_string(), reason);
    }

    /// Runs `hochwert grid` in the folder.
    pub fn grid(&self, arguments: &[&str]) -> Finished {
        run(
            hochwert()
                .current_dir(&self.folder)
                .arg("grid")
                .args(arguments),
            "",
        )
    }
}

/// From the source datum of `+nadgrids` or `+geoidgrids` to WGS84.
pub fn through(parameter: &str, grids: &str) -> Result<Transformer, hochwert::Error> {
    Transformer::new(
        &format!("+proj=latlong +ellps=WGS84 +{parameter}={grids}"),
        "+proj=latlong +datum=WGS84",
    )
}

#[track_caller]
pub fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in: {text}");
}

#[track_caller]
pub fn assert_near<const N: usize>(found: [f64; N], expected: [f64; N], tolerance: f64) {
    let is_near = (0..N).all(|axis| (found[axis] - expected[axis]).abs() <= tolerance);
    assert!(is_near, "{found:?} is not {expected:?} within {tolerance}");
}

/// `bytes` with the first `old` replaced by `new`.
#[track_caller]
pub fn replaced(bytes: &[u8], old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Vec<u8> {
    let old = old.as_ref();
    let at = bytes
        .windows(old.len())
        .position(|part| part == old)
        .unwrap();
    [&bytes[..at], new.as_ref(), &bytes[at + old.len()..]].concat()
}
