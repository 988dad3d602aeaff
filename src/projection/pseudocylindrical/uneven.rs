//! Maps with straight parallels, on which the meridians are not evenly spaced.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Denoyer); Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections" (Ginsburg).

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::PointError;
use crate::parameters::Parameters;
use crate::projection::numerical::{Outline, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn denoyer(_: &Parameters, frame: &mut Frame) -> Built {
    let easting = |longitude: f64, latitude: f64| {
        let bend = 0.95 - longitude / 12.0 + longitude.powi(3) / 600.0;
        longitude * (bend * latitude * (0.9 + 0.03 * latitude.powi(4))).cos()
    };
    uneven(frame, easting, |latitude| latitude, 4.8)
}

pub(super) fn ginsburg_8(_: &Parameters, frame: &mut Frame) -> Built {
    let easting = |longitude: f64, latitude: f64| {
        let on_equator = longitude * (0.87 - 0.000_952_426 * longitude.powi(4));
        on_equator * (1.0 - 0.162_388 * latitude * latitude)
    };
    let northing = |latitude: f64| latitude * (1.0 + latitude * latitude / 12.0);
    uneven(frame, easting, northing, 3.67)
}

fn uneven(
    frame: &mut Frame,
    easting: fn(f64, f64) -> f64,
    northing: fn(f64) -> f64,
    max_longitude: f64,
) -> Built {
    frame.use_sphere();
    Ok(Box::new(Uneven {
        easting,
        northing,
        max_longitude,
        outline: Outline::of(frame).within(max_longitude),
    }))
}

struct Uneven {
    /// For a longitude that is not negative.
    easting: fn(f64, f64) -> f64,
    northing: fn(f64) -> f64,
    /// Further out, which takes `+over`, the meridians turn back.
    max_longitude: f64,
    outline: Outline,
}

impl Uneven {
    /// Above 88.4° Denoyer's inner meridians cross the central one. Within their reach, which is
    /// returned, three places share each point.
    fn overlap(&self, latitude: f64) -> f64 {
        const STEP: f64 = 1e-6;
        let easting = |longitude| (self.easting)(longitude, latitude);
        if easting(STEP) >= 0.0 {
            return 0.0;
        }
        let slope = |longitude| easting(longitude + STEP) - easting(longitude);
        -easting(rising_root_by_secants(&slope, [0.0, PI], 0.1))
    }
}

impl Projection for Uneven {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        if longitude.abs() > self.max_longitude {
            return Err(PointError::OutsideDomain);
        }
        let x = longitude.signum() * (self.easting)(longitude.abs(), latitude);
        Ok((x, (self.northing)(latitude)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let too_north = |latitude| (self.northing)(latitude) - y.abs();
        let latitude = rising_root_by_secants(&too_north, [0.0, FRAC_PI_2], y.abs()).copysign(y);
        // All that overlaps at the pole itself is the same place.
        if latitude.abs() < FRAC_PI_2 - 1e-10 && x.abs() < self.overlap(latitude) {
            return Err(PointError::NoConvergence);
        }
        let too_east = |longitude| (self.easting)(longitude, latitude) - x.abs();
        let longitude = rising_root_by_secants(&too_east, [0.0, self.max_longitude], x.abs());
        let answer = (longitude.copysign(x), latitude);
        self.outline.confirm_for(self, (x, y), answer)
    }
}
