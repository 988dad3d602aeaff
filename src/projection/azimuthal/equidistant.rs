//! `aeqd`: the azimuthal equidistant projection, and its approximation for Guam.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 25. On the ellipsoid, distance and
//! azimuth are those of the geodesic: Karney, "Algorithms for geodesics", J. Geodesy 87 (2013).

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI};

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::radial::{Azimuthal, HORIZON_SLACK, RadialLaw};
use crate::error::PointError;
use crate::geodesy::direction::Direction;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::flattened::defeats_series;
use crate::geodesy::geodesic_fan::GeodesicFan;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Lanes, atan2, mend_lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let ellipsoid = frame.ellipsoid;
    if ellipsoid.is_sphere() {
        return vectorised(Azimuthal::new(frame, Spherical));
    }
    let (arc, origin) = (
        MeridianArc::new(&ellipsoid),
        Latitude::new(frame.origin_latitude),
    );
    if parameters.flag("guam")? {
        vectorised(Guam {
            ellipsoid,
            origin_latitude: origin.angle,
            origin_arc: arc.length(origin),
            arc,
            reach: frame.unless_lenient(Guam::REACH),
            outline: Outline::within(frame, Guam::REACH),
        })
    } else if origin.is_pole() {
        vectorised(Polar {
            quadrant: arc.rectifying_radius() * FRAC_PI_2,
            side: origin.sin.signum(),
            slack: frame.unless_lenient(OUTLINE_TOLERANCE),
            arc,
        })
    } else {
        vectorised(Oblique {
            fan: (!defeats_series(&ellipsoid)).then(|| GeodesicFan::new(&ellipsoid, origin)),
            geodesic: Geodesic::new(1.0, 1.0 - ellipsoid.axis_ratio()),
            origin_degrees: origin.angle.to_degrees(),
            shortest_up_to: frame.unless_lenient(PI * ellipsoid.axis_ratio()),
        })
    }
}

struct Spherical;

impl RadialLaw for Spherical {
    /// The antipode has no azimuth.
    fn max_distance(&self) -> f64 {
        PI - 2.0 * HORIZON_SLACK
    }

    #[inline(always)]
    fn scale<L: Lanes>(&self, place: Direction<L>) -> L {
        let sin = place.east.norm(place.north).not_below(1e-100);
        atan2(sin, place.out) / sin
    }

    #[inline(always)]
    fn elevation<L: Lanes>(&self, radius_squared: L) -> (L, L) {
        let radius = radius_squared
            .sqrt()
            .limited_to(1e-100, self.max_distance());
        let (sin, cos) = sin_cos(radius);
        (cos * radius, sin)
    }
}

struct Polar {
    arc: MeridianArc,
    quadrant: f64,
    /// 1 for the north pole, -1 for the south pole.
    side: f64,
    /// How far beyond the rim a point still gets the far pole.
    slack: f64,
}

impl LaneProjection for Polar {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let radius = self
            .arc
            .length(Latitude::between_poles(latitude))
            .madd(-self.side, self.quadrant);
        let (sin, cos) = sin_cos(longitude);
        (radius * sin, radius * cos * -self.side)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let towards_centre = -x.norm(y) + self.quadrant;
        let on_map = towards_centre.at_least(-self.quadrant - self.slack);
        let length = towards_centre.not_below(-self.quadrant) * self.side;
        (
            atan2(x, y * -self.side).only_if(on_map),
            self.arc.footpoint_latitude(length).angle,
        )
    }
}

/// Near the antipode, and on a very flat planet, GeographicLib takes over point by point.
struct Oblique {
    fan: Option<GeodesicFan>,
    geodesic: Geodesic,
    origin_degrees: f64,
    /// Any geodesic of at most this length is the shortest way to its end.
    shortest_up_to: f64,
}

impl Oblique {
    #[inline(never)]
    fn forward_anywhere(&self, (longitude, latitude): (f64, f64)) -> (f64, f64) {
        let (distance, azimuth, _, _): (f64, f64, f64, f64) = self.geodesic.inverse(
            self.origin_degrees,
            0.0,
            latitude.to_degrees(),
            longitude.to_degrees(),
        );
        let (sin, cos) = azimuth.to_radians().sin_cos();
        (distance * sin, distance * cos)
    }

    #[inline(never)]
    fn inverse_anywhere(&self, (x, y): (f64, f64)) -> (f64, f64) {
        let (distance, azimuth) = (x.hypot(y), x.atan2(y).to_degrees());
        let (latitude, longitude): (f64, f64) =
            self.geodesic
                .direct(self.origin_degrees, 0.0, azimuth, distance);
        let place = (longitude.to_radians(), latitude.to_radians());
        let is_shortest = || {
            let (x, y) = self.forward_anywhere(place);
            distance <= x.hypot(y) + OUTLINE_TOLERANCE
        };
        (
            place
                .0
                .only_if(distance <= self.shortest_up_to || is_shortest()),
            place.1,
        )
    }
}

impl LaneProjection for Oblique {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let point = match &self.fan {
            Some(fan) => fan.sight(longitude, latitude),
            None => (f64::NAN.into(), latitude),
        };
        mend_lanes(
            !point.0.finite(),
            (longitude, latitude),
            point,
            &|place, _| self.forward_anywhere(place),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let distance = x.norm(y);
        let (longitude, latitude) = match &self.fan {
            Some(fan) => fan.reach(x, y),
            None => (f64::NAN.into(), y),
        };
        let longitude = longitude.only_if(distance.at_most(self.shortest_up_to));
        let is_doubtful = !longitude.finite() & distance.at_most(self.shortest_up_to.max(PI));
        mend_lanes(is_doubtful, (x, y), (longitude, latitude), &|point, _| {
            self.inverse_anywhere(point)
        })
    }
}

/// Equations 25-18 and 25-19: the parallels are parabolas.
struct Guam {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_latitude: f64,
    origin_arc: f64,
    reach: f64,
    outline: Outline,
}

impl Guam {
    /// Near the poles, the parabolas cross each other from √2 radians on.
    const REACH: f64 = FRAC_PI_3;
}

impl LaneProjection for Guam {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let latitude = Latitude::between_poles(latitude);
        let x = longitude * latitude.parallel_radius(&self.ellipsoid);
        let y =
            (x * longitude * 0.5).madd(latitude.sin, self.arc.length(latitude) - self.origin_arc);
        (x.only_if(longitude.abs().at_most(self.reach)), y)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        self.outline
            .invert(self, (x, y), (x, y + self.origin_latitude))
    }
}
