//! `cass`: the projection of Cassini and Soldner.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 13, and EPSG Guidance Note 7-2. The
//! forward series defines the grids, so the inverse undoes that series rather than using its own.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3};

use super::oblique_sphere;
use crate::error::PointError;
use crate::geodesy::direction::Direction;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Breadth, Lanes, Mask, iterate, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, within_edges};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// Here the series is tens of kilometres off, and it folds over further out.
const MAX_LONGITUDE: f64 = FRAC_PI_3;
/// Here the hyperbolic variant has shortened northings by a hundredth.
const HYPERBOLIC_REACH: f64 = 0.245;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    if frame.ellipsoid.is_sphere() {
        return oblique_sphere::cassini(frame);
    }
    let arc = MeridianArc::new(&frame.ellipsoid);
    let is_hyperbolic = parameters.flag("hyperbolic")?;
    vectorised(Cassini {
        ellipsoid: frame.ellipsoid,
        second_eccentricity_squared: frame.ellipsoid.second_eccentricity_squared(),
        origin_arc: arc.length(Latitude::new(frame.origin_latitude)),
        arc,
        is_hyperbolic,
        max_northing: match is_hyperbolic {
            true => frame.unless_lenient(HYPERBOLIC_REACH),
            false => f64::MAX,
        },
        reach: frame.unless_lenient(MAX_LONGITUDE + 1e-9),
    })
}

struct Cassini {
    ellipsoid: Ellipsoid,
    second_eccentricity_squared: f64,
    arc: MeridianArc,
    origin_arc: f64,
    /// The variant of Vanua Levu, whose northings are shortened by their cube.
    is_hyperbolic: bool,
    max_northing: f64,
    reach: f64,
}

impl Cassini {
    /// Equations 13-7 and 13-8, with the tangents multiplied out so that they hold at the poles.
    #[inline(always)]
    fn series<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        let (sin2, cos2) = (latitude.sin * latitude.sin, latitude.cos * latitude.cos);
        let eta2 = cos2 * self.second_eccentricity_squared;
        let square = longitude * longitude;
        let along_parallel = latitude.parallel_radius(&self.ellipsoid) * longitude;

        let fifth_order = eta2.madd(8.0, 8.0).madd(cos2, -sin2) * square;
        let east = (sin2 * square).madd(fifth_order.madd(-1.0 / 120.0, -1.0 / 6.0), 1.0);
        let fourth_order = eta2.madd(6.0, 5.0).madd(cos2, -sin2) * square;
        let north = latitude.sin * longitude * fourth_order.madd(1.0 / 24.0, 0.5);
        let y = along_parallel.madd(north, self.arc.length(latitude) - self.origin_arc);
        if !self.is_hyperbolic {
            return (along_parallel * east, y);
        }
        // y³ / (6 M N)
        let y_w2 = y * self.ellipsoid.w_squared(latitude.sin);
        let shortening = y_w2 * y_w2 * (6.0 * (1.0 - self.ellipsoid.e2)).recip();
        (along_parallel * east, (-shortening).madd(y, y))
    }

    /// The inverse on the sphere that touches the ellipsoid along the footpoint's parallel.
    #[inline(always)]
    fn estimate<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let footpoint = self.arc.footpoint_latitude(y + self.origin_arc);
        let (east, along) = sin_cos(x * self.ellipsoid.w_squared(footpoint.sin).sqrt());
        let place = Direction::unit(along * footpoint.cos, east, along * footpoint.sin);
        // N / M = 1 + η²
        let stretch = (footpoint.cos * footpoint.cos).madd(self.second_eccentricity_squared, 1.0);
        (
            place.longitude(),
            (place.latitude() - footpoint.angle).madd(stretch, footpoint.angle),
        )
    }
}

impl LaneProjection for Cassini {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (x, y) = self.series(longitude, latitude);
        let on_map =
            longitude.abs().at_most(self.reach) | latitude.abs().at_least(FRAC_PI_2 - 1e-10);
        (x.only_if(on_map & y.abs().at_most(self.max_northing)), y)
    }

    /// Moves the estimate's input by what its result misses. Within a grid, one move is enough.
    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        const MAX_STEPS: usize = 24;
        let y = y.only_if(y.abs().at_most(self.max_northing + OUTLINE_TOLERANCE));
        let ([_, _, longitude, latitude], unsettled) = iterate(
            [x, y, x, y],
            MAX_STEPS,
            #[inline(always)]
            |[aim_x, aim_y, ..]| {
                let (longitude, latitude) = self.estimate(aim_x, aim_y);
                let (got_x, got_y) = self.series(longitude, latitude);
                let miss = (x - got_x, y - got_y);
                (
                    [
                        aim_x + miss.0,
                        aim_y + miss.1,
                        longitude.only_if(got_y.finite()),
                        latitude,
                    ],
                    (miss.0.abs() + miss.1.abs()).above(1e-13),
                )
            },
        );
        let is_inside = !unsettled & longitude.abs().at_most(self.reach);
        if is_inside.all() {
            return (longitude, latitude);
        }
        let radius = Latitude::between_poles(latitude).parallel_radius(&self.ellipsoid);
        let longitude = within_edges(longitude, self.reach, radius * radius).only_if(!unsettled);
        // Behind a pole the series has no inverse.
        let from_equator = y + self.origin_arc;
        let from_pole = x.norm(self.arc.beyond_pole(from_equator));
        let at_pole = !is_inside & from_pole.at_most(OUTLINE_TOLERANCE);
        (
            L::select(at_pole, 0.0, longitude),
            L::select(
                at_pole,
                L::from(FRAC_PI_2).times_sign_of(from_equator),
                latitude,
            ),
        )
    }
}
