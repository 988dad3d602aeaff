//! `geos`: the scanning angles of a geostationary satellite, times its height.
//!
//! CGMS, *LRIT/HRIT Global Specification* (1999), section 4.4; `sweep=x` is the gimbal of GOES.

use std::f64::consts::FRAC_PI_2;

use super::perspective::read_height;
use super::radial::HORIZON_SLACK;
use crate::error::{Code, Error, PointError};
use crate::geodesy::direction::Direction;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::horizon::place_of;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let height = read_height(parameters, frame)?;
    if frame.origin_latitude != 0.0 {
        // PROJ.4 has this number for it.
        let message = "+lat_0: a geostationary satellite stands above the equator";
        return Err(Error::new(Code::UnknownPrimeMeridian, message));
    }
    let sweeps_x = match parameters.text("sweep") {
        Some("x") => true,
        Some("y") | None => false,
        Some(_) => return Err(parameters.error("sweep", Code::BadSweep)),
    };
    vectorised(Geostationary {
        ellipsoid: frame.ellipsoid,
        height,
        sweeps_x,
        // On a sphere, PROJ.4 maps the hidden side too.
        slack: match frame.ellipsoid.is_sphere() {
            true => frame.unless_lenient(HORIZON_SLACK),
            false => HORIZON_SLACK,
        },
    })
}

struct Geostationary {
    ellipsoid: Ellipsoid,
    height: f64,
    sweeps_x: bool,
    /// How far behind the limb a place is still seen.
    slack: f64,
}

impl Geostationary {
    /// Between east and north, and the outer and the inner angle of the gimbal; either way.
    #[inline(always)]
    fn gimbal_order<L>(&self, first: L, second: L) -> (L, L) {
        if self.sweeps_x {
            (second, first)
        } else {
            (first, second)
        }
    }
}

impl LaneProjection for Geostationary {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let normal = Direction::new(longitude, Latitude::between_poles(latitude));
        // All lengths are times W.
        let (w, orbit) = (
            self.ellipsoid.w_squared(normal.north).sqrt(),
            1.0 + self.height,
        );
        // The limb lies in the satellite's polar plane.
        let is_seen = normal.out.at_least(w * (orbit.recip() - self.slack));
        let (outer, inner) =
            self.gimbal_order(normal.east, normal.north * (1.0 - self.ellipsoid.e2));
        let depth = w.madd(orbit, -normal.out);
        self.gimbal_order(
            (atan2(outer, depth) * self.height).only_if(is_seen),
            atan2(inner, outer.norm(depth)) * self.height,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (outer, inner) = self.gimbal_order(x * self.height.recip(), y * self.height.recip());
        let looks_ahead = outer.abs().below(FRAC_PI_2) & inner.abs().below(FRAC_PI_2);
        // The line of sight, as a unit vector.
        let (outer, inner) = (sin_cos_in_quadrant(outer), sin_cos_in_quadrant(inner));
        let (down, (east, north)) = (
            outer.1 * inner.1,
            self.gimbal_order(outer.0 * inner.1, inner.0),
        );
        let stretch = (1.0 - self.ellipsoid.e2).recip();
        let spread = east.madd(east, north * north * stretch);
        let (orbit, tangent_squared) = (1.0 + self.height, self.height * (2.0 + self.height));
        let discriminant = spread.madd(-tangent_squared, down * down);
        let meets_globe =
            looks_ahead & discriminant.at_least(down * down * (-2.0 * OUTLINE_TOLERANCE));
        // The place, times the tangent's square over its distance.
        let scale = down.madd(orbit, discriminant.not_below(0.0).sqrt());
        let out = scale.madd(orbit / tangent_squared, -down);
        let (longitude, latitude) = place_of([out, east, north * stretch]);
        (longitude.only_if(meets_globe), latitude)
    }
}
