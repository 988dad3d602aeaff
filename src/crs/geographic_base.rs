//! The geographic system that a system stands on: `pj_latlong_from_proj`.

use super::{Crs, Shift};
use crate::error::Error;
use crate::files::SystemFiles;

const SHAPE_KEYS: [&str; 15] = [
    "ellps", "a", "b", "es", "e", "rf", "f", "R", "R_A", "R_V", "R_a", "R_g", "R_h", "R_lat_a",
    "R_lat_g",
];

impl Crs {
    /// Longitude and latitude on the same datum and from the same prime meridian.
    pub(crate) fn geographic_base(&self) -> Result<Self, Error> {
        // PROJ.4 lets a datum's name stand for everything, and so drops a grid or an ellipsoid that
        // overrides it. We keep the short form only where it means the same.
        if self.used(&["datum"]).next().is_some() {
            let short = self.latlong_with(&["datum", "pm"])?;
            if short.datum.is_like(&self.datum) {
                return Ok(short);
            }
        }
        let mut full =
            self.latlong_with(&[&SHAPE_KEYS[..], &["towgs84", "nadgrids", "pm"]].concat())?;
        if matches!(
            self.datum.shift,
            Shift::Grids {
                fallback: Some(_),
                ..
            }
        ) {
            full.datum = self.datum.clone();
        }
        Ok(full)
    }

    fn latlong_with(&self, keys: &[&str]) -> Result<Self, Error> {
        Self::from_words(
            ["proj=latlong"].into_iter().chain(self.used(keys)),
            &SystemFiles,
        )
    }

    fn used<'a>(&'a self, keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
        keys.iter().filter_map(|key| {
            let (parameter, _) = self
                .parameters
                .iter()
                .find(|(parameter, used)| *used && parameter.key() == *key)?;
            Some(parameter.text())
        })
    }
}
