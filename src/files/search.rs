//! The search path, in PROJ.4's order.

use std::env;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::bytes::{bytes_of_text, path_from_bytes};
use super::disk::DiskFile;
use super::installed;
use super::namespace::Namespace;
use super::source::Source;

#[cfg(unix)]
const SYSTEM_FOLDERS: &[&str] = &["/usr/local/share/proj", "/usr/share/proj"];
#[cfg(not(unix))]
const SYSTEM_FOLDERS: &[&str] = &[];

/// How a host program changes the way in which files are found and opened.
pub(crate) trait Files {
    /// The path that `pj_set_finder`'s function gives for a name.
    fn found_by_host(&self, _name: &str) -> Option<PathBuf> {
        None
    }

    /// The folders of `pj_set_searchpath`.
    fn host_folders(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    fn open(&self, path: &Path) -> io::Result<Arc<dyn Source>> {
        Ok(Arc::new(DiskFile::open(path)?))
    }

    fn namespace(&self) -> Namespace {
        Namespace::FileSystem
    }
}

/// The file system, with no host program in between.
pub(crate) struct SystemFiles;

impl Files for SystemFiles {}

/// The folders in which a bare name is looked for.
pub(crate) fn search_folders(files: &dyn Files) -> Vec<PathBuf> {
    let from_environment = ["PROJ_LIB", "PROJ_DATA"]
        .into_iter()
        .filter_map(env::var_os)
        .flat_map(|list| env::split_paths(&list).collect::<Vec<_>>());
    from_environment
        .chain(files.host_folders())
        .chain(SYSTEM_FOLDERS.iter().map(PathBuf::from))
        .chain(installed::data_folder())
        .filter(is_named)
        .collect()
}

/// An empty path is what an unset shell variable leaves behind. Joined to a name, it would stand for
/// the current folder.
fn is_named<P: AsRef<Path>>(path: &P) -> bool {
    !path.as_ref().as_os_str().is_empty()
}

/// The places where a name may be, in the order in which they are tried.
pub(crate) struct Lookup {
    pub(super) namespace: Namespace,
    pub(super) name: String,
    pub(super) places: Vec<PathBuf>,
}

pub(crate) type Opened<'a> = (&'a Path, Arc<dyn Source>);

impl Lookup {
    pub(crate) fn new(name: &str, files: &dyn Files) -> Self {
        let places = match named_path(name) {
            Some(path) => vec![path],
            None if name.is_empty() => Vec::new(),
            None => {
                let folders = search_folders(files).into_iter();
                let in_folders = folders.map(|folder| folder.join(path_of(name)));
                files
                    .found_by_host(name)
                    .filter(is_named)
                    .into_iter()
                    .chain(in_folders)
                    .collect()
            }
        };
        let namespace = files.namespace();
        // A relative path must not outlive a change of folder in a cache. A host's paths are its own.
        let is_on_disk = namespace == Namespace::FileSystem;
        let anchored = |path: PathBuf| {
            if is_on_disk && path.is_relative() {
                std::path::absolute(&path).unwrap_or(path)
            } else {
                path
            }
        };
        Self {
            namespace,
            name: name.into(),
            places: places.into_iter().map(anchored).collect(),
        }
    }

    /// The lookup by which `name` leads to `path` alone, on disk.
    pub(crate) fn on_disk(name: &str, path: &Path) -> Self {
        Self {
            namespace: Namespace::FileSystem,
            name: name.into(),
            places: vec![path.into()],
        }
    }

    pub(crate) fn is_on_disk(&self) -> bool {
        self.namespace == Namespace::FileSystem
    }

    pub(crate) fn places(&self) -> &[PathBuf] {
        &self.places
    }

    /// The first file that is there. One that is there but cannot be opened is an error.
    pub(crate) fn open(&self, files: &dyn Files) -> io::Result<Option<Opened<'_>>> {
        for path in &self.places {
            match files.open(path) {
                Ok(source) => return Ok(Some((path, source))),
                Err(error)
                    if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {}
                // A folder that we may not enter is no reason to stop looking.
                Err(error) if error.kind() == ErrorKind::PermissionDenied && !path.exists() => {}
                Err(error) => {
                    return Err(io::Error::new(
                        error.kind(),
                        format!("{}: {error}", path.display()),
                    ));
                }
            }
        }
        Ok(None)
    }

    /// Says where `name` was looked for in vain.
    pub(crate) fn not_found(&self, name: &str) -> String {
        let places: Vec<_> = self
            .places
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        let advice = match named_path(name) {
            Some(_) => String::new(),
            None => {
                format!(" (name its folder in PROJ_LIB, or write ./{name} for the current folder)")
            }
        };
        format!(
            "{name} was not found; looked for {}{advice}",
            places.join(", ")
        )
    }
}

/// The path of a name that is absolute or starts with `./`, `../` or `~/`.
fn named_path(name: &str) -> Option<PathBuf> {
    let path = path_of(name);
    match path.components().next()? {
        Component::Normal(_) => {
            let below_home = path.strip_prefix("~").ok()?;
            Some(env::home_dir().filter(is_named)?.join(below_home))
        }
        _ => Some(path),
    }
}

fn path_of(name: &str) -> PathBuf {
    path_from_bytes(&bytes_of_text(name))
}
