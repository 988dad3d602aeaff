//! `cea`: the cylindrical equal-area projection of Lambert, Behrmann and others.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 10.

use super::normal::{Parallels, cylinder, true_scale_latitude};
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::{Breadth, Lanes};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    if let Some(latitude) = true_scale_latitude(parameters)? {
        frame.scale_factor = latitude.parallel_radius(&frame.ellipsoid);
    }
    let latitudes = AuthalicLatitude::new(&frame.ellipsoid);
    let parallels = EqualArea {
        pole_northing: latitudes.radius_squared() / frame.scale_factor,
        latitudes,
    };
    cylinder(frame, frame.scale_factor, parallels)
}

struct EqualArea {
    latitudes: AuthalicLatitude,
    pole_northing: f64,
}

impl Parallels for EqualArea {
    const RUNS_ON: bool = false;
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn northing<L: Lanes>(&self, latitude: L) -> L {
        self.latitudes.of(Latitude::between_poles(latitude)).sin * self.pole_northing
    }

    #[inline(always)]
    fn latitude<L: Lanes>(&self, northing: L) -> L {
        self.latitudes
            .geodetic_from_sine(northing / self.pole_northing)
    }
}
