//! Which of the registry's grids are installed.

use std::cell::OnceCell;
use std::fs;

use crate::error::Error;
use crate::files::{SystemFiles, search_folders};
use crate::grid::{GridKind, GridList};
use crate::registry::GridNames;

const EMBEDDED: &str = "BETA2007.gsb";

/// The names in the search folders. One pair of datums may have a hundred grids, and one listing
/// is cheaper than asking for each. It also finds Debian's CHENYX06a.gsb for EPSG's CHENyx06a.gsb.
#[derive(Default)]
pub(crate) struct InstalledGrids(OnceCell<Vec<String>>);

impl InstalledGrids {
    /// The name under which the grid can be loaded.
    pub(super) fn find(&self, names: GridNames) -> Option<&str> {
        if names.iter().any(|name| name == EMBEDDED) {
            return Some(EMBEDDED);
        }
        let files = self.0.get_or_init(list_folders);
        let place_of = |name: &str| files.iter().position(|it| it.eq_ignore_ascii_case(name));
        Some(&files[names.iter().filter_map(place_of).min()?])
    }

    /// A grid that is there but damaged is an error, never a reason to take a worse operation.
    pub(super) fn load(&self, names: GridNames, kind: GridKind) -> Result<GridList, Error> {
        let name = self.find(names).or(names.iter().next());
        GridList::load(name.unwrap_or_default(), kind, &SystemFiles)
    }
}

fn list_folders() -> Vec<String> {
    let folders = search_folders(&SystemFiles).into_iter();
    let entries = folders.flat_map(fs::read_dir).flatten().flatten();
    entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect()
}
