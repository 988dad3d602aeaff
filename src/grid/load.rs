//! From the names of a list to its grids.
//!
//! One rule tells whether a grid is fresh: it was asked for in the cache's present era, which
//! `forget_grids` ends. Its owner asks again for any other.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::detect;
use super::list::{GridList, LoadedGrid};
use super::model::GridKind;
use super::names::{all_names, embedded, other_names};
use crate::error::{Code, Error};
use crate::files::{Cache, DiskFile, Files, GatedLock, Lookup, Source, SystemFiles};

type Shared = Arc<LoadedGrid>;

static LOADED: Cache<Shared> = Cache::new(Code::UnreadableGrid);

/// Makes the next list read its files again. Lists that exist keep what they have.
pub(crate) fn forget_grids() {
    LOADED.clear();
}

impl GridList {
    /// Loads a comma-separated list. A name after `@` may be absent, but not damaged.
    pub(crate) fn load(names: &str, kind: GridKind, files: &dyn Files) -> Result<Self, Error> {
        OwnedGrids::default().list(names, kind, files)
    }

    /// The list of one file on disk, whose path may hold commas and any bytes.
    pub(crate) fn of_file(path: &Path, kind: GridKind) -> Result<Self, Error> {
        let shown = path.display().to_string();
        let lookup = Lookup::on_disk(&shown, &std::path::absolute(path).unwrap_or(path.into()));
        match load(lookup, &SystemFiles, None)? {
            Some(loaded) if loaded.grid.kind == kind => Ok(Self {
                grids: vec![loaded],
                covers_the_world: false,
            }),
            Some(_) => Err(wrong_kind(&shown, kind)),
            None => Err(Error::grid(format!("the grid {shown} was not found"))),
        }
    }
}

/// The grids that names have led to, each with its era. They stay, whatever becomes of the folder,
/// the environment and the search path. Only a name that has led nowhere is looked for again.
#[derive(Default)]
pub(crate) struct OwnedGrids(GatedLock<BTreeMap<String, (u64, Shared)>>);

impl Clone for OwnedGrids {
    fn clone(&self) -> Self {
        Self(GatedLock::new(self.0.lock().clone()))
    }
}

impl OwnedGrids {
    /// As `GridList::load`.
    pub(crate) fn list(
        &self,
        names: &str,
        kind: GridKind,
        files: &dyn Files,
    ) -> Result<GridList, Error> {
        let mut list = GridList::default();
        let entries = names.split(',').map(str::trim);
        for entry in entries.filter(|entry| !entry.is_empty()) {
            let name = entry.strip_prefix('@').unwrap_or(entry);
            if name == "null" {
                list.covers_the_world = true;
                break;
            }
            match self.grid(name, files)? {
                Some(loaded) if loaded.grid.kind == kind => list.grids.push(loaded),
                Some(_) => return Err(wrong_kind(name, kind)),
                None if entry.starts_with('@') => {}
                None => return Err(not_found(name, files)),
            }
        }
        Ok(list)
    }

    fn grid(&self, name: &str, files: &dyn Files) -> Result<Option<Shared>, Error> {
        let era = LOADED.era();
        let owned = self.0.lock().get(name).cloned();
        let found = match &owned {
            Some((since, grid)) if *since >= era => return Ok(Some(grid.clone())),
            Some((_, old)) => read_again(name, old)?.or_else(|| Some(old.clone())),
            None => search(name, files)?,
        };
        Ok(found.map(|found| {
            let mut all = self.0.lock();
            let kept = all.entry(name.into()).or_insert((era, found.clone()));
            // Another thread may have been faster.
            if kept.0 < era {
                *kept = (era, found.clone());
            }
            kept.1.clone()
        }))
    }

    pub(crate) fn count(&self, kind: GridKind) -> usize {
        let all = self.0.lock();
        all.values().filter(|(_, it)| it.grid.kind == kind).count()
    }
}

/// What now stands at the path of `old`, if that can be opened.
fn read_again(name: &str, old: &LoadedGrid) -> Result<Option<Shared>, Error> {
    match &old.path {
        Some(path) if old.is_on_disk && DiskFile::open(path).is_ok() => {
            load(Lookup::on_disk(name, path), &SystemFiles, None)
        }
        _ => Ok(None),
    }
}

/// Tries a name on the search path and among the embedded grids, and then its other names.
fn search(name: &str, files: &dyn Files) -> Result<Option<Shared>, Error> {
    let load = |name: String| load(Lookup::new(&name, files), files, embedded(&name)).transpose();
    all_names(name).find_map(load).transpose()
}

fn load(
    lookup: Lookup,
    files: &dyn Files,
    built_in: Option<Arc<dyn Source>>,
) -> Result<Option<Shared>, Error> {
    let is_on_disk = lookup.is_on_disk();
    let read = |path: Option<&Path>, source| {
        let contents = detect::read(source)?;
        Ok(Arc::new(LoadedGrid {
            path: path.map(Into::into),
            is_on_disk,
            grid: contents.to_grid()?,
            header: contents.header,
        }))
    };
    LOADED.get_or_read(lookup, files, |opened| match opened {
        Some((path, source)) => read(Some(path), source)
            .map(Some)
            .map_err(|error: Error| error.within(path.display())),
        None => built_in.map(|source| read(None, source)).transpose(),
    })
}

pub(super) fn not_found(name: &str, files: &dyn Files) -> Error {
    let others = match other_names(name).join(" or ") {
        others if others.is_empty() || !name.is_ascii() => String::new(),
        others => format!("; {others} would serve as well"),
    };
    let places = Lookup::new(name, files).not_found(name);
    Error::grid(format!("the grid {places}{others}"))
}

fn wrong_kind(name: &str, wanted: GridKind) -> Error {
    Error::grid(match wanted {
        GridKind::Horizontal => format!("{name} holds heights: it belongs in +geoidgrids"),
        GridKind::Vertical => format!("{name} holds horizontal shifts: it belongs in +nadgrids"),
    })
}
