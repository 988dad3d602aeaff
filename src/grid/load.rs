//! From the names of a list to its grids, each of which is read once a process.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use super::detect;
use super::list::{GridList, LoadedGrid};
use super::model::GridKind;
use super::names::{all_names, embedded, other_names};
use crate::error::Error;
use crate::files::{Cache, Files, GatedLock, Lookup, Source, SystemFiles};

type Shared = Arc<LoadedGrid>;

static LOADED: Cache<Shared> = Cache::new();

static TIMES_FORGOTTEN: AtomicUsize = AtomicUsize::new(0);

/// Makes the next list read its files again. Lists that exist keep what they have.
pub(crate) fn forget_grids() {
    LOADED.clear();
    TIMES_FORGOTTEN.fetch_add(1, SeqCst);
}

impl GridList {
    /// Loads a comma-separated list. A name after `@` may be absent, but not damaged.
    pub(crate) fn load(names: &str, kind: GridKind, files: &dyn Files) -> Result<Self, Error> {
        OwnedGrids::default().list(names, kind, files)
    }

    /// The list of one file on disk, whose path may hold commas and any bytes.
    pub(crate) fn of_file(path: &Path, kind: GridKind) -> Result<Self, Error> {
        let shown = path.display().to_string();
        let lookup = Lookup::on_disk(&std::path::absolute(path).unwrap_or(path.into()));
        match load_file(&lookup, &SystemFiles)? {
            Some(loaded) if loaded.grid.kind == kind => Ok(Self {
                grids: vec![loaded],
                covers_the_world: false,
            }),
            Some(_) => Err(wrong_kind(&shown, kind)),
            None => Err(Error::grid(format!("the grid {shown} was not found"))),
        }
    }
}

/// The grids that names have led to. They stay, whatever becomes of the folder, the environment and
/// the search path. Only a name that has led nowhere is looked for again.
#[derive(Default)]
pub(crate) struct OwnedGrids {
    by_name: GatedLock<Vec<(String, Shared)>>,
    /// `TIMES_FORGOTTEN` at the last renewal.
    renewed_at: AtomicUsize,
}

impl Clone for OwnedGrids {
    fn clone(&self) -> Self {
        let renewed_at = self.renewed_at.load(SeqCst).into();
        let by_name = GatedLock::new(self.by_name.lock().clone());
        Self {
            by_name,
            renewed_at,
        }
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
        let owned = |all: &[(String, Shared)]| {
            let (_, loaded) = all.iter().find(|(other, _)| other == name)?;
            Some(loaded.clone())
        };
        if let Some(loaded) = owned(&self.by_name.lock()) {
            return Ok(Some(loaded));
        }
        let Some(loaded) = load(name, files)? else {
            return Ok(None);
        };
        // Another thread may have been faster.
        let mut all = self.by_name.lock();
        Ok(owned(&all).or_else(|| {
            all.push((name.into(), loaded.clone()));
            Some(loaded.clone())
        }))
    }

    pub(crate) fn count(&self, kind: GridKind) -> usize {
        let all = self.by_name.lock();
        all.iter()
            .filter(|(_, loaded)| loaded.grid.kind == kind)
            .count()
    }

    /// After `forget_grids`, reads those grids again at whose paths something else stands by now.
    pub(crate) fn renew(&self) -> Result<(), Error> {
        let now = TIMES_FORGOTTEN.load(SeqCst);
        if self.renewed_at.load(SeqCst) == now {
            return Ok(());
        }
        let all = self.by_name.lock().clone();
        for (place, (_, old)) in all.iter().enumerate() {
            if let (Some(path), Some(record)) = (&old.path, &old.record)
                && record.is_superseded()
                && let Some(new) = load_file(&Lookup::on_disk(path), &SystemFiles)?
            {
                let _dropped_after_unlocking =
                    std::mem::replace(&mut self.by_name.lock()[place].1, new);
            }
        }
        self.renewed_at.store(now, SeqCst);
        Ok(())
    }
}

/// Tries a name on the search path and among the embedded grids, and then its other names.
pub(super) fn search<T>(
    name: &str,
    files: &dyn Files,
    on_path: impl Fn(&Lookup) -> Result<Option<T>, Error>,
    built_in: impl Fn(&Lookup, Arc<dyn Source>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    for name in all_names(name) {
        let lookup = Lookup::new(&name, files);
        if let Some(found) = on_path(&lookup)? {
            return Ok(Some(found));
        }
        if let Some(source) = embedded(&name) {
            return built_in(&lookup, source).map(Some);
        }
    }
    Ok(None)
}

fn load(name: &str, files: &dyn Files) -> Result<Option<Shared>, Error> {
    let built_in = |lookup: &Lookup, source| Ok(LOADED.keep(lookup.clone(), read(None, source)?));
    search(name, files, |lookup| load_file(lookup, files), built_in)
}

fn load_file(lookup: &Lookup, files: &dyn Files) -> Result<Option<Shared>, Error> {
    if let Some(loaded) = LOADED.get(lookup) {
        return Ok(Some(loaded));
    }
    let Some((path, source)) = open(lookup, files)? else {
        return Ok(None);
    };
    let same_file = lookup.narrowed_to(path);
    let loaded = match LOADED.get(&same_file) {
        Some(loaded) => loaded,
        None => {
            let loaded = read(Some(path), source).map_err(|error| error.within(path.display()))?;
            LOADED.keep(same_file, loaded)
        }
    };
    Ok(Some(LOADED.keep(lookup.clone(), loaded)))
}

pub(super) type Opened<'a> = (&'a Path, Arc<dyn Source>);

pub(super) fn open<'a>(lookup: &'a Lookup, files: &dyn Files) -> Result<Option<Opened<'a>>, Error> {
    let opened = lookup.open(files);
    opened.map_err(|error| Error::grid(error.to_string()))
}

fn read(path: Option<&Path>, source: Arc<dyn Source>) -> Result<Shared, Error> {
    let record = source.record();
    let contents = detect::read(source)?;
    Ok(Arc::new(LoadedGrid {
        path: path.map(Into::into),
        record,
        grid: contents.to_grid()?,
        header: contents.header,
    }))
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
