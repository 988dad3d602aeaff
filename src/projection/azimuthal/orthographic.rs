//! `ortho`: the globe as it is seen from far away.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 20; on the ellipsoid, EPSG Guidance
//! Note 7-2, "Local Orthographic".

use std::f64::consts::FRAC_PI_2;

use super::radial::{Azimuthal, HORIZON_SLACK, RadialLaw};
use crate::error::PointError;
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::horizon::{Horizon, Vector, dot, place_of, unit_vector};
use crate::math::Lanes;
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// PROJ.4 knows the sphere alone, and no `alpha`. So that asks for the ellipsoid.
pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let Some(azimuth) = parameters.angle("alpha")? else {
        return vectorised(Azimuthal::new(frame, Spherical));
    };
    let horizon = Horizon::at(0.0, frame.origin_latitude);
    vectorised(Local {
        ellipsoid: frame.ellipsoid,
        origin: on_surface(&frame.ellipsoid, horizon.up()),
        horizon,
        turn: Turn::new(-azimuth),
        scale: frame.scale_factor,
    })
}

struct Spherical;

impl RadialLaw for Spherical {
    fn max_distance(&self) -> f64 {
        FRAC_PI_2
    }

    #[inline(always)]
    fn scale<L: Lanes>(&self, _: Direction<L>) -> L {
        1.0.into()
    }

    #[inline(always)]
    fn elevation<L: Lanes>(&self, radius_squared: L) -> (L, L) {
        ((-radius_squared + 1.0).not_below(0.0).sqrt(), 1.0.into())
    }
}

/// The point of the ellipsoid that has a unit normal.
#[inline(always)]
fn on_surface<L: Lanes>(ellipsoid: &Ellipsoid, [x, y, z]: Vector<L>) -> Vector<L> {
    let radius = ellipsoid.w_squared(z).sqrt().recip();
    [x * radius, y * radius, z * radius * (1.0 - ellipsoid.e2)]
}

/// Onto the plane that touches the ellipsoid at the origin.
struct Local {
    ellipsoid: Ellipsoid,
    horizon: Horizon,
    origin: Vector,
    turn: Turn,
    scale: f64,
}

impl LaneProjection for Local {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let normal = unit_vector(longitude, latitude);
        let ([x, y, z], origin) = (on_surface(&self.ellipsoid, normal), self.origin);
        let [east, north, _] = self.horizon.local([x - origin[0], y, z - origin[2]]);
        let is_seen = dot(normal, self.horizon.up()).at_least(-HORIZON_SLACK);
        self.turn
            .apply(east.only_if(is_seen) * self.scale, north * self.scale)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (east, north) = self
            .turn
            .reversed()
            .apply(x * self.scale.recip(), y * self.scale.recip());
        let [x, y, z] = self.horizon.global([east, north, 0.0.into()]);
        // The depth d below the plane has a d² − 2b d + c = 0.
        let (stretch, [out, _, up]) = ((1.0 - self.ellipsoid.e2).recip(), self.horizon.up());
        let c = (z * z).madd(stretch, x.norm_squared(y));
        let (x, z) = (x + self.origin[0], z + self.origin[2]);
        let b = x.madd(out, z * (up * stretch));
        let discriminant = b.madd(b, c * -(out * out + up * up * stretch));
        let depth = c / (b + discriminant.not_below(0.0).sqrt());
        let (longitude, latitude) =
            place_of([depth.madd(-out, x), y, depth.madd(-up, z) * stretch]);
        (
            longitude.only_if(discriminant.at_least(-2.0 * OUTLINE_TOLERANCE / self.scale)),
            latitude,
        )
    }
}
