//! The datum that a grid ends on, which its list of names does not say.

use std::path::Path;
use std::sync::Arc;

use crate::crs::{self, Crs, Shift};
use crate::error::Error;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::grid::{GridList, GridUse, Header};
use crate::plan::{Plan, PointWarnings, Settings, Step, ZeroFill};
use crate::registry::{self, Datum, System};

impl Plan {
    /// Between two systems by their own `+towgs84` and `+nadgrids`, as PROJ.4 does it.
    pub(crate) fn new(source: &Crs, target: &Crs, settings: Settings) -> Result<Self, Error> {
        Self::joining(source, target, settings, |plan| {
            plan.shift_datum_with_checks([&source.datum, &target.datum], settings, None)
        })
    }

    /// `shift_datum`, with a warning of each grid that does not end where `+nadgrids` assumes.
    /// With `point_warnings`, points in a zero fill raise one.
    pub(super) fn shift_datum_with_checks(
        &mut self,
        [source, target]: [&crs::Datum; 2],
        settings: Settings,
        point_warnings: Option<&Arc<PointWarnings>>,
    ) -> Result<(), Error> {
        let mut shift = Self::default();
        shift.shift_datum(source, target, settings)?;
        for warning in shift.warnings {
            self.warn(warning);
        }
        for step in shift.steps {
            let Step::Grid(grid) = step else {
                self.push(step);
                continue;
            };
            let (own, other) = match grid.0 {
                GridUse::Forward => (source, target),
                _ => (target, source),
            };
            if let Some(warning) = wrong_end(&grid.1, own, other) {
                self.warn(warning);
            }
            match point_warnings {
                Some(_) => self.steps.extend(ZeroFill::around(grid, point_warnings)),
                None => self.push(Step::Grid(grid)),
            }
        }
        Ok(())
    }
}

fn wrong_end(grids: &GridList, own: &crs::Datum, other: &crs::Datum) -> Option<String> {
    let Shift::Grids { names, .. } = &own.shift else {
        return None;
    };
    let is_earth_centred = |axis: f64| (axis - Ellipsoid::WGS84.a).abs() < 1.0;
    let mut ends = grids
        .origins()
        .filter_map(|(path, header)| end_of(path, header));
    let (name, axis) = ends.find(|(_, axis)| !is_earth_centred(*axis))?;
    // swisstopo's recipe names the grid's own target, with the null grid, on the other side.
    let is_meant = matches!(&other.shift, Shift::Grids { names, .. } if names.ends_with("null"))
        && (other.ellipsoid.a - axis).abs() < 1.0;
    (!is_meant).then(|| {
        format!(
            "+nadgrids={names} ends on {name}, not on WGS84 as +nadgrids assumes: results may be \
             hundreds of metres off (give EPSG codes, or {name} with +nadgrids=@null as the other system)"
        )
    })
}

/// The name and the major axis of the datum that a grid leads to.
fn end_of<'a>(path: Option<&Path>, header: &'a Header) -> Option<(&'a str, f64)> {
    if header.target_axes[0] != 0.0 {
        return Some((&header.target_system, header.target_axes[0]));
    }
    let registered = || {
        let mut operations = registry::Operation::with_grid(path?.file_name()?.to_str()?);
        let step = operations
            .find(|it| it.steps().count() == 1)?
            .steps()
            .next()?;
        Some(if step.is_reversed {
            step.source
        } else {
            step.target
        })
    };
    let datum = registered().or_else(|| datums_in_header(header)[1])?;
    Some((datum.short_name(), datum.figure()[0]))
}

pub(super) fn has_axis(datum: Datum, axis: f64) -> bool {
    (datum.figure()[0] - axis).abs() < 1.0
}

/// The datums that a grid's header names, if they have the ellipsoids that it gives.
pub(super) fn datums_in_header(header: &Header) -> [Option<Datum>; 2] {
    [
        (&header.source_system, header.source_axes[0]),
        (&header.target_system, header.target_axes[0]),
    ]
    .map(|(name, axis)| {
        if name.is_empty() {
            return None;
        }
        let by_code = name.strip_prefix("EPSG").and_then(|code| code.parse().ok());
        let coded = by_code.and_then(System::find).map(System::datum);
        let fits = |datum: &Datum| !datum.is_vertical() && (axis == 0.0 || has_axis(*datum, axis));
        (coded.into_iter().chain(Datum::named(name)).find(fits)).map(Datum::base)
    })
}
