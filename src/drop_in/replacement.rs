//! A copy of our library that is to take the place of one of PROJ's.

use std::path::{Path, PathBuf};
use std::{fs, io};

use memchr::memmem;

use super::binary::{Binary, failure};
use super::releases::{self, LENIENT_SO, STRICT_DLL};
use super::{Mode, Prefix};
use crate::crs::leniency_mark;
use crate::files::save::resolved;

/// Before the name, since `ldconfig` would take `libproj.so.12.old` for the newest library.
const BACKUP: &str = "before-hochwert-";

/// What is to be written, and what is to be kept.
pub struct Replacement {
    /// The library's file, behind all links.
    pub file: PathBuf,
    /// Its new content.
    pub bytes: Vec<u8>,
    /// The name under which to keep the old file, unless that is ours or absent.
    pub backup: Option<PathBuf>,
}

impl Replacement {
    /// Chooses our library by the name of `library`, and checks that it fits. Writes nothing.
    pub fn new(library: &Path, prefix: &Prefix, mode: Mode) -> io::Result<Self> {
        let refuse = |reason: &str| Err(failure(library, reason));
        let file = resolved(library);
        let old = file.exists().then(|| Binary::read(library)).transpose()?;
        let file_name = file.file_name().unwrap_or_default().to_string_lossy();
        // A soname says more than a name such as `libproj.so`.
        let names = old.iter().map(Binary::name).chain([file_name.to_string()]);
        let Some(release) = names
            .into_iter()
            .find_map(|name| releases::of_library(&name))
        else {
            return refuse("not the name of a PROJ library; `hochwert doctor` finds that");
        };
        let Some(stand_in) = release.stand_in else {
            return refuse("PROJ 8 and later lack the old interface, and must stay");
        };
        if mode == Mode::Strict && releases::is_lenient(&file_name) {
            return refuse("programs count on this name being lenient; add --lenient");
        }
        let folder = file.parent().map(resolved).unwrap_or_default();
        if (["lib", "bin"].iter()).any(|own| folder == resolved(&prefix.path(own))) {
            return refuse("this is the installed library, on which other programs count");
        }
        let has_own_name = !file_name.starts_with("libproj.so");
        let is_of_4_9_3 = release.stand_in == releases::REFERENCE.stand_in;
        let source = prefix.path(if file_name.to_ascii_lowercase().ends_with(".dll") {
            STRICT_DLL
        } else if mode == Mode::Lenient && has_own_name && is_of_4_9_3 {
            // Under the common soname it would also serve the strict modules of a process.
            LENIENT_SO
        } else {
            stand_in
        });
        if !source.exists() {
            return refuse("it is for another system; name that package in --prefix");
        }
        let platform = Binary::read(&source)?.platform();
        if let Some(other) = (old.iter().map(Binary::platform)).find(|other| *other != platform) {
            return refuse(&format!("it is for {other}; name that package in --prefix"));
        }
        let backup = file.with_file_name(format!("{BACKUP}{file_name}"));
        Ok(Self {
            bytes: marked(&source, mode)?,
            backup: old
                .is_some_and(|old| old.mode().is_none())
                .then_some(backup),
            file,
        })
    }
}

fn marked(library: &Path, mode: Mode) -> io::Result<Vec<u8>> {
    let mut bytes = fs::read(library).map_err(|error| failure(library, error))?;
    let (mark, _) = leniency_mark();
    let digit = memmem::find(&bytes, mark).and_then(|at| bytes.get_mut(at + mark.len()));
    let digit = digit.ok_or_else(|| failure(library, "not of this release of Hochwert"))?;
    *digit = if mode == Mode::Lenient { b'1' } else { b'0' };
    Ok(bytes)
}
