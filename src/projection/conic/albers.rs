//! `aea` and `leac`: the equal-area cones of Albers and Lambert.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 14.

use std::f64::consts::FRAC_PI_2;

use super::cone::{Cone, StandardParallels, read_parallel};
use crate::error::PointError;
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::latitude::Latitude;
use crate::math::{Breadth, Lanes};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    albers(frame, &StandardParallels::read(parameters)?)
}

/// One of the standard parallels is a pole.
pub(super) fn build_lambert(parameters: &Parameters, frame: &mut Frame) -> Built {
    let parallel = read_parallel(parameters, "lat_1")?;
    let side = if parameters.flag("south")? { -1.0 } else { 1.0 };
    let pole = Latitude::new(side * FRAC_PI_2);
    albers(frame, &StandardParallels::new(parameters, pole, parallel)?)
}

fn albers(frame: &Frame, parallels: &StandardParallels) -> Built {
    let latitudes = AuthalicLatitude::new(&frame.ellipsoid);
    let polar_q = 2.0 * latitudes.radius_squared();
    let size = |parallel: Latitude<f64>| parallel.parallel_radius(&frame.ellipsoid).powi(2);
    let constant = parallels.cone_constant(size, |parallel| polar_q * latitudes.of(parallel).sin);

    let first = parallels.first;
    let slope = polar_q / constant;
    let equator_radius_squared = size(first) / constant.powi(2) + slope * latitudes.of(first).sin;
    let radius_at = |sin: f64| (equator_radius_squared - slope * sin).max(0.0).sqrt();
    let origin = latitudes.of(Latitude::new(frame.origin_latitude));
    // Past a pole line, PROJ.4 gives the pole: on a sphere always, and else while q is below 2.
    let (end, slack) = match (frame.lenient, frame.ellipsoid.is_sphere()) {
        (true, false) => (2.0 / polar_q, OUTLINE_TOLERANCE),
        _ => (1.0, frame.unless_lenient(OUTLINE_TOLERANCE)),
    };
    let side = constant.signum() * end;
    vectorised(Albers {
        cone: Cone::new(frame, constant, radius_at(origin.sin)),
        min_radius_squared: (radius_at(side) - slack).max(0.0).powi(2),
        max_radius_squared: (radius_at(-side) + slack).powi(2),
        latitudes,
        equator_radius_squared,
        slope,
    })
}

/// The square of a parallel's radius is linear in the sine of its authalic latitude.
struct Albers {
    latitudes: AuthalicLatitude,
    cone: Cone,
    equator_radius_squared: f64,
    slope: f64,
    min_radius_squared: f64,
    max_radius_squared: f64,
}

impl LaneProjection for Albers {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let sin = self.latitudes.of(Latitude::between_poles(latitude)).sin;
        // Only rounding at the apex can make the square negative.
        let radius_squared = sin.madd(-self.slope, self.equator_radius_squared).abs();
        self.cone.place(longitude, radius_squared.sqrt())
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (longitude, radius_squared) = self.cone.locate(x, y);
        let between_poles = radius_squared.at_least(self.min_radius_squared)
            & radius_squared.at_most(self.max_radius_squared);
        let sin = (radius_squared - self.equator_radius_squared) * -self.slope.recip();
        (
            longitude,
            self.latitudes
                .geodetic_from_sine(sin)
                .only_if(between_poles),
        )
    }
}
