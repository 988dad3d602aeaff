//! The grids that `+nadgrids` or `+geoidgrids` lists, each loaded once a process.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::formats;
use super::model::{Grid, GridKind};
use crate::error::{Error, PointError};
use crate::files::{Cache, Files, Lookup};

static LOADED: Cache<Arc<LoadedGrid>> = Cache::new();

/// Makes the next list read its files again. Lists that exist keep what they have.
pub(crate) fn forget_grids() {
    LOADED.clear();
}

pub(super) struct LoadedGrid {
    /// `None` for the embedded grid.
    path: Option<PathBuf>,
    pub(super) grid: Grid,
}

/// The first grid that holds a point serves it.
#[derive(Clone)]
pub(crate) struct GridList {
    pub(super) grids: Vec<Arc<LoadedGrid>>,
    /// The list ends in `null`, which covers the world with no shift.
    pub(crate) covers_the_world: bool,
}

impl GridList {
    /// Loads a comma-separated list. A name after `@` may be absent, but not damaged.
    pub(crate) fn load(names: &str, kind: GridKind, files: &dyn Files) -> Result<Self, Error> {
        let mut list = Self {
            grids: Vec::new(),
            covers_the_world: false,
        };
        for entry in names
            .split(',')
            .map(str::trim)
            .filter(|entry| !entry.is_empty())
        {
            let name = entry.strip_prefix('@').unwrap_or(entry);
            if name == "null" {
                list.covers_the_world = true;
                break;
            }
            let lookup = Lookup::new(name, files);
            match load_grid(name, &lookup, files)? {
                Some(loaded) if loaded.grid.kind == kind => list.grids.push(loaded),
                Some(_) => return Err(wrong_kind(name, kind)),
                None if entry.starts_with('@') => {}
                None => return Err(Error::grid(format!("the grid {}", lookup.not_found(name)))),
            }
        }
        Ok(list)
    }

    /// Whether there is no grid file, and so no shift.
    pub(crate) fn is_empty(&self) -> bool {
        self.grids.is_empty()
    }

    #[inline]
    pub(crate) fn value_at(&self, longitude: f64, latitude: f64) -> Result<[f64; 2], PointError> {
        for loaded in &self.grids {
            match loaded.grid.value_at(longitude, latitude) {
                Err(PointError::OutsideGrid) => {}
                found => return found,
            }
        }
        if self.covers_the_world {
            Ok([0.0; 2])
        } else {
            Err(PointError::OutsideGrid)
        }
    }
}

/// Each file and its extent.
impl fmt::Display for GridList {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (number, loaded) in self.grids.iter().enumerate() {
            formatter.write_str(if number == 0 { "" } else { ", else " })?;
            match &loaded.path {
                Some(path) => write!(formatter, "{}", path.display())?,
                None => formatter.write_str("the embedded BETA2007.gsb")?,
            }
            let extent = loaded.grid.extent;
            let [west, east, south, north] = [extent.west, extent.east, extent.south, extent.north]
                .map(|seconds| seconds / 3600.0);
            write!(
                formatter,
                " (longitude {west:.4}° to {east:.4}°, latitude {south:.4}° to {north:.4}°)"
            )?;
        }
        formatter.write_str(if self.covers_the_world {
            ", else no shift"
        } else {
            ""
        })
    }
}

fn load_grid(
    name: &str,
    lookup: &Lookup,
    files: &dyn Files,
) -> Result<Option<Arc<LoadedGrid>>, Error> {
    if let Some(loaded) = LOADED.get(lookup) {
        return Ok(Some(loaded));
    }
    let loaded = match lookup
        .open(files)
        .map_err(|error| Error::grid(error.to_string()))?
    {
        Some((path, source)) => {
            let same_file = lookup.narrowed_to(path);
            match LOADED.get(&same_file) {
                Some(loaded) => loaded,
                None => {
                    let grid = formats::read(source)
                        .and_then(|contents| contents.to_grid())
                        .map_err(|error| error.within(path.display()))?;
                    LOADED.keep(
                        same_file,
                        Arc::new(LoadedGrid {
                            path: Some(path.into()),
                            grid,
                        }),
                    )
                }
            }
        }
        None => {
            let Some(source) = formats::embedded(name) else {
                return Ok(None);
            };
            let grid = formats::read(source)?.to_grid()?;
            Arc::new(LoadedGrid { path: None, grid })
        }
    };
    Ok(Some(LOADED.keep(lookup.clone(), loaded)))
}

fn wrong_kind(name: &str, wanted: GridKind) -> Error {
    Error::grid(match wanted {
        GridKind::Horizontal => format!("{name} holds heights: it belongs in +geoidgrids"),
        GridKind::Vertical => format!("{name} holds horizontal shifts: it belongs in +nadgrids"),
    })
}
