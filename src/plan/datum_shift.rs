//! The steps from one datum to another, by way of WGS84.

use super::assembly::{Plan, Settings};
use super::step::Step;
use crate::crs::{Datum, Shift, is_null_grid};
use crate::error::Error;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::geodesy::helmert::Helmert;
use crate::grid::{GridKind, GridList, GridShift, GridUse};

/// One datum's way to WGS84, with its files loaded.
struct Route {
    grids: Option<GridList>,
    /// The ellipsoid that holds once the grids are applied.
    ellipsoid: Ellipsoid,
    helmert: Helmert,
}

impl Settings<'_> {
    fn grids(&self, names: &str, grid_use: GridUse) -> Result<GridList, Error> {
        let (side, kind) = match grid_use {
            GridUse::Forward => (0, GridKind::Horizontal),
            GridUse::Backward => (1, GridKind::Horizontal),
            GridUse::AddGeoid => (0, GridKind::Vertical),
            GridUse::SubtractGeoid => (1, GridKind::Vertical),
        };
        match self.owners {
            Some(owners) => owners[side].list(names, kind, self.files),
            None => GridList::load(names, kind, self.files),
        }
    }
}

impl Plan {
    pub(crate) fn shift_datum(
        &mut self,
        source: &Datum,
        target: &Datum,
        settings: Settings,
    ) -> Result<(), Error> {
        if source.shift == Shift::Unknown || target.shift == Shift::Unknown {
            self.warn_of_dropped_shift(source, "source", target, "target");
            self.warn_of_dropped_shift(target, "target", source, "source");
            return Ok(());
        }
        if source.is_like(target) {
            return Ok(());
        }
        let from = self.route(source, GridUse::Forward, settings)?;
        let to = self.route(target, GridUse::Backward, settings)?;
        if let Some(grids) = from.grids {
            self.push(Step::Grid(GridShift(GridUse::Forward, grids)));
        }
        if !(from.helmert.is_identity()
            && to.helmert.is_identity()
            && from.ellipsoid.is_like(&to.ellipsoid))
        {
            self.push(Step::ToGeocentric(ToGeocentric(from.ellipsoid)));
            if !from.helmert.is_identity() {
                self.push(Step::ToWgs84(from.helmert, from.helmert.forward()));
            }
            if !to.helmert.is_identity() {
                self.push(Step::FromWgs84(to.helmert, to.helmert.backward()));
            }
            self.push(Step::ToGeodetic(ToGeodetic::new(to.ellipsoid)));
        }
        if let Some(grids) = to.grids {
            self.push(Step::Grid(GridShift(GridUse::Backward, grids)));
        }
        Ok(())
    }

    fn route(
        &mut self,
        datum: &Datum,
        grid_use: GridUse,
        settings: Settings,
    ) -> Result<Route, Error> {
        let by_helmert = |helmert| Route {
            grids: None,
            ellipsoid: datum.ellipsoid,
            helmert,
        };
        let by_grids = |grids| Route {
            grids,
            ellipsoid: Ellipsoid::WGS84,
            helmert: Helmert::default(),
        };
        Ok(match &datum.shift {
            Shift::Unknown => by_helmert(Helmert::default()),
            Shift::Helmert(helmert) => by_helmert(*helmert),
            Shift::Grids {
                names,
                fallback: Some(helmert),
            } if settings
                .grids(&format!("@{}", names.trim_end_matches(",null")), grid_use)?
                .is_empty() =>
            {
                self.warn(format!(
                    "the grid {names} was not found, so the less exact +towgs84 is used"
                ));
                by_helmert(*helmert)
            }
            Shift::Grids { names, .. } => by_grids(self.load_grids(names, grid_use, settings)?),
        })
    }

    /// `None` if the list shifts nothing.
    pub(crate) fn load_grids(
        &mut self,
        names: &str,
        grid_use: GridUse,
        settings: Settings,
    ) -> Result<Option<GridList>, Error> {
        let mut grids = settings.grids(names, grid_use)?;
        if grids.is_empty() {
            if !is_null_grid(names) {
                self.warn(format!(
                    "none of the grids {names:?} was found, so nothing is shifted"
                ));
            }
            return Ok(None);
        }
        if settings.unshifted_outside_grids && !grids.covers_the_world {
            self.warn(format!(
                "points outside {names} pass unshifted, as HOCHWERT_GRID_FALLBACK or HOCHWERT_LENIENT asks"
            ));
            grids.covers_the_world = true;
        }
        Ok(Some(grids))
    }

    fn warn_of_dropped_shift(
        &mut self,
        named: &Datum,
        side: &str,
        other: &Datum,
        other_side: &str,
    ) {
        let shift = match &named.shift {
            Shift::Grids { names, .. } if !is_null_grid(names) => format!("+nadgrids={names}"),
            Shift::Helmert(helmert) if !helmert.is_identity() => "+towgs84".into(),
            Shift::Helmert(_)
                if !named.ellipsoid.is_like(&other.ellipsoid) && !other.ellipsoid.is_sphere() =>
            {
                "datum".into()
            }
            _ => return,
        };
        self.warn(format!(
            "no datum shift happens: the {side}'s {shift} is ignored, since the {other_side} names no datum \
             (give it +datum, +towgs84 or +nadgrids)"
        ));
    }
}
