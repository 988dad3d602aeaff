//! The way from EPSG:31256 to another CRS.

use std::fmt;
use std::path::{Path, PathBuf};

use super::placement::TOLERANCES;
use super::{CrsDescription, Position};
use crate::crs::Shift;
use crate::files::{Lookup, SystemFiles};
use crate::{Crs, Error, PointError, Transformer};

/// The CRS of all records: MGI / Austria GK East.
pub const NATIVE_CRS: &str = "EPSG:31256";

/// Spelled out, so that no `epsg` file on the search path can change it. The Helmert parameters
/// are those of EPSG operation 1618.
const NATIVE_DEFINITION: &str = "+proj=tmerc +lon_0=16d20 +y_0=-5000000 +ellps=bessel \
    +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232 +no_defs";

/// The grid of Austria's surveying office (BEV) from MGI to ETRS89.
const AUSTRIAN_GRID: &str = "AT_GIS_GRID.gsb";

/// How the MGI datum is to be left.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum GridChoice<'a> {
    /// By `AT_GIS_GRID.gsb` if it is on the search path for grids, else by Helmert.
    Search,
    /// By this grid file. A bare name that is not in the current folder is searched for.
    File(&'a Path),
    /// By Helmert.
    Helmert,
}

/// How the MGI datum is left.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DatumShift {
    /// Not at all: the target stands on MGI, or names no datum.
    None,
    /// By the seven parameters for all Austria.
    Helmert,
    /// By this grid.
    Grid(PathBuf),
}

impl fmt::Display for DatumShift {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => write!(formatter, "none"),
            Self::Helmert => write!(formatter, "Helmert (EPSG:1618, good to about 1.5 m)"),
            Self::Grid(path) => write!(formatter, "grid {}", path.display()),
        }
    }
}

/// A setting of a [`Placement`](super::Placement) cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlacementError {
    /// The tolerance is out of range.
    #[error("the tolerance is {0} m, and must be {least} to {most} m", least = TOLERANCES.start(), most = TOLERANCES.end())]
    Tolerance(f64),
    /// The CRS is earth-centred, which takes ellipsoidal heights.
    #[error("a geocentric CRS needs ellipsoidal heights, which the MZK does not have")]
    Geocentric,
    /// The CRS text is wrong.
    #[error(transparent)]
    Crs(Error),
    /// A grid is absent or damaged.
    #[error(transparent)]
    Grid(Error),
}

pub(super) struct Reprojection {
    transformer: Transformer,
    pub shift: DatumShift,
    pub warnings: Vec<String>,
    pub description: CrsDescription,
}

impl Reprojection {
    pub fn new(text: &str, grid: GridChoice<'_>) -> Result<Self, PlacementError> {
        let mut source = Crs::new(NATIVE_DEFINITION).map_err(PlacementError::Crs)?;
        let mut target = Crs::new(text).map_err(PlacementError::Crs)?;
        if target.is_geocentric() {
            return Err(PlacementError::Geocentric);
        }
        let mut description = CrsDescription::new(text, &target, &source);
        if description.epsg == Some(31256) {
            target = source.clone();
            description = CrsDescription::new(NATIVE_CRS, &target, &source);
        }
        let mut warnings = Vec::new();
        let shift = if target.datum.shift == Shift::Unknown {
            source.datum.shift = Shift::Unknown;
            warnings.push(
                "the target CRS names no datum, so coordinates stay on MGI, about 100 m from WGS84"
                    .into(),
            );
            DatumShift::None
        } else if stands_on_mgi(&target, description.epsg, &source) {
            // Out by the grid and back by Helmert would move every point by decimetres.
            target.datum = source.datum.clone();
            DatumShift::None
        } else if let Some((name, path)) = find_grid(grid).map_err(PlacementError::Grid)? {
            source.datum.shift = Shift::Grids {
                names: name,
                fallback: None,
            };
            DatumShift::Grid(path)
        } else {
            DatumShift::Helmert
        };
        let transformer = Transformer::between(source, target).map_err(PlacementError::Grid)?;
        warnings.extend_from_slice(transformer.warnings());
        // What holds for the middle of Vienna holds for all of it.
        if transformer.forward([3_000.0, 341_000.0, 0.0]).is_ok() {
            warnings.extend(transformer.point_warnings());
        }
        Ok(Self {
            transformer,
            shift,
            warnings,
            description,
        })
    }

    /// Whether the target is EPSG:31256 itself.
    pub fn is_identity(&self) -> bool {
        self.description.epsg == Some(31256)
    }

    pub fn is_geographic(&self) -> bool {
        self.transformer.target().is_geographic()
    }

    /// Heights stay out of it, so that identical points with and without one stay identical.
    /// In Vienna 100 m of height would change the Helmert shift by 2 mm.
    pub fn apply(&self, positions: &mut [Position]) -> Result<(), PointError> {
        for position in positions {
            let [x, y, _] = self.transformer.forward([position.x, position.y, 0.0])?;
            (position.x, position.y) = (x, y);
        }
        Ok(())
    }
}

/// The EPSG definitions on MGI (Ferro) carry other Helmert parameters for the same datum.
fn stands_on_mgi(target: &Crs, epsg: Option<i32>, native: &Crs) -> bool {
    let by_austrian_grid =
        matches!(&target.datum.shift, Shift::Grids { names, .. } if names.ends_with(AUSTRIAN_GRID));
    target.datum.is_like(&native.datum)
        || by_austrian_grid
        || matches!(epsg, Some(4312 | 4805 | 31251..=31259 | 31281..=31297))
}

/// The grid's name for `+nadgrids`, and its path.
fn find_grid(choice: GridChoice<'_>) -> Result<Option<(String, PathBuf)>, Error> {
    let search = |name: &str| {
        let lookup = Lookup::new(name, &SystemFiles);
        let found = lookup.open(&SystemFiles);
        let found = found.map_err(|error| Error::grid(error.to_string()))?;
        Ok::<_, Error>(found.map(|(path, _)| (name.to_owned(), path.to_owned())))
    };
    let path = match choice {
        GridChoice::Helmert => return Ok(None),
        GridChoice::Search => return search(AUSTRIAN_GRID),
        GridChoice::File(path) if path.exists() => Path::new(".").join(path),
        GridChoice::File(path) => path.into(),
    };
    let refusal = |reason: &str| Error::grid(format!("the grid {}{reason}", path.display()));
    let name = path.to_str().filter(|name| !name.contains(','));
    let name = name.ok_or_else(|| refusal(" needs a path in UTF-8 without a comma"))?;
    search(name)?
        .ok_or_else(|| refusal(" was not found"))
        .map(Some)
}
