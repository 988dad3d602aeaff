//! `col_urban`: the plane grids of Colombia's cities, each at its city's height.
//!
//! EPSG Guidance Note 7-2, "Colombia Urban". The forward formula defines the grids, so the inverse
//! undoes it rather than using the note's approximation.

use std::f64::consts::FRAC_PI_6;

use crate::error::Code;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, iterate};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// From the origin, in longitude and in latitude. The grids are meant for some tens of kilometres.
const REACH: f64 = FRAC_PI_6;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (ellipsoid, origin) = (frame.ellipsoid, Latitude::new(frame.origin_latitude));
    if origin.is_pole() {
        return Err(parameters.error("lat_0", Code::BadCentreOrAzimuth));
    }
    let height = parameters.number("h_0")?.unwrap_or(0.0) / ellipsoid.a;
    if height.abs() > 0.1 {
        return Err(parameters.error("h_0", Code::OutOfRange));
    }
    let w_squared = ellipsoid.w_squared(origin.sin);
    let (normal_radius, meridian_radius) = (
        w_squared.sqrt().recip(),
        (1.0 - ellipsoid.e2) / w_squared.powf(1.5),
    );
    vectorised(Urban {
        ellipsoid,
        origin_latitude: origin.angle,
        east_scale: 1.0 + height / normal_radius,
        bend: origin.sin / origin.cos / (2.0 * meridian_radius * normal_radius),
        meridian_radius,
        reciprocal_origin_scale: (meridian_radius + height).recip(),
        lift: meridian_radius * height / (1.0 - ellipsoid.e2),
        reach: frame.unless_lenient(REACH * origin.cos),
    })
}

struct Urban {
    ellipsoid: Ellipsoid,
    origin_latitude: f64,
    /// A
    east_scale: f64,
    /// B
    bend: f64,
    /// ρ₀
    meridian_radius: f64,
    /// 1 / (G ρ₀) at the origin.
    reciprocal_origin_scale: f64,
    /// ρ₀ h₀ / (1 − e²)
    lift: f64,
    reach: f64,
}

impl Urban {
    /// G ρ₀, for a place so far north of the origin.
    #[inline(always)]
    fn north_scale<L: Lanes>(&self, from_origin: L) -> L {
        let middle = Latitude::between_poles(from_origin.madd(0.5, self.origin_latitude));
        let w_squared = self.ellipsoid.w_squared(middle.sin);
        (w_squared * w_squared.sqrt()).madd(self.lift, self.meridian_radius)
    }
}

impl LaneProjection for Urban {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let along = Latitude::between_poles(latitude).parallel_radius(&self.ellipsoid) * longitude;
        let from_origin = latitude - self.origin_latitude;
        let is_near = longitude
            .abs()
            .larger(from_origin.abs())
            .at_most(self.reach + OUTLINE_TOLERANCE);
        (
            (along * self.east_scale).only_if(is_near),
            (along * along).madd(self.bend, from_origin) * self.north_scale(from_origin),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let along = x * self.east_scale.recip();
        let sag = along * along * self.bend;
        let guess = y.madd(self.reciprocal_origin_scale, -sag);
        // On the earth the scale changes by millionths for each radian, so a step gains as much.
        let ([from_origin], unsettled) = iterate(
            [guess],
            20,
            #[inline(always)]
            |[from_origin]| {
                let next = y / self.north_scale(from_origin) - sag;
                (
                    [next],
                    ((next - from_origin) * self.lift).abs().above(1e-12),
                )
            },
        );
        let latitude = Latitude::between_poles(from_origin + self.origin_latitude);
        let longitude = along / latitude.parallel_radius(&self.ellipsoid);
        let is_near = longitude.abs().larger(from_origin.abs()).at_most(
            latitude
                .cos
                .recip()
                .madd(OUTLINE_TOLERANCE, self.reach + OUTLINE_TOLERANCE),
        );
        (longitude.only_if(is_near & !unsettled), latitude.angle)
    }
}
