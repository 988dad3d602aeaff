//! `aeqd`: the azimuthal equidistant projection, and its approximation for Guam.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 25. On the ellipsoid, distance and
//! azimuth are those of the geodesic: Karney, "Algorithms for geodesics", J. Geodesy 87 (2013).

use std::convert::identity;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI};

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::radial::{Azimuthal, FixedLaw, HORIZON_SLACK};
use crate::error::PointError;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let ellipsoid = frame.ellipsoid;
    if ellipsoid.is_sphere() {
        let law = FixedLaw {
            // The antipode has no azimuth.
            max_distance: PI - 2.0 * HORIZON_SLACK,
            radius: identity,
            distance: identity,
        };
        return Ok(Box::new(Azimuthal::new(frame, law)));
    }
    let (arc, origin) = (
        MeridianArc::new(&ellipsoid),
        Latitude::new(frame.origin_latitude),
    );
    Ok(if parameters.flag("guam")? {
        Box::new(Guam {
            ellipsoid,
            origin_latitude: origin.angle,
            origin_arc: arc.length(origin),
            arc,
        })
    } else if origin.is_pole() {
        Box::new(Polar {
            quadrant: arc.rectifying_radius() * FRAC_PI_2,
            side: origin.sin.signum(),
            arc,
        })
    } else {
        Box::new(Oblique {
            geodesic: Geodesic::new(1.0, 1.0 - ellipsoid.axis_ratio()),
            origin_degrees: origin.angle.to_degrees(),
            shortest_up_to: PI * ellipsoid.axis_ratio(),
        })
    })
}

struct Polar {
    arc: MeridianArc,
    quadrant: f64,
    /// 1 for the north pole, -1 for the south pole.
    side: f64,
}

impl Projection for Polar {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let radius = self.quadrant - self.side * self.arc.length(Latitude::new(latitude));
        let (sin, cos) = longitude.sin_cos();
        Ok((radius * sin, -self.side * radius * cos))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let towards_centre = self.quadrant - x.hypot(y);
        if towards_centre < -self.quadrant - OUTLINE_TOLERANCE {
            return Err(PointError::OutsideDomain);
        }
        let length = self.side * towards_centre.max(-self.quadrant);
        // The sum makes the centre's -0 a 0, whose longitude is 0.
        let longitude = x.atan2(-self.side * y + 0.0);
        Ok((longitude, self.arc.footpoint_latitude(length).angle))
    }
}

struct Oblique {
    geodesic: Geodesic,
    origin_degrees: f64,
    /// Any geodesic of at most this length is the shortest way to its end.
    shortest_up_to: f64,
}

impl Oblique {
    /// The distance and the azimuth of a place, all angles in degrees.
    fn sight(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        let (distance, azimuth, _, _): (f64, f64, f64, f64) =
            self.geodesic
                .inverse(self.origin_degrees, 0.0, latitude, longitude);
        (distance, azimuth)
    }
}

impl Projection for Oblique {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (distance, azimuth) = self.sight(longitude.to_degrees(), latitude.to_degrees());
        let (sin, cos) = azimuth.to_radians().sin_cos();
        Ok((distance * sin, distance * cos))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let (distance, azimuth) = (x.hypot(y), x.atan2(y).to_degrees());
        if distance > PI {
            return Err(PointError::OutsideDomain);
        }
        let (latitude, longitude): (f64, f64) =
            self.geodesic
                .direct(self.origin_degrees, 0.0, azimuth, distance);
        if distance > self.shortest_up_to
            && distance > self.sight(longitude, latitude).0 + OUTLINE_TOLERANCE
        {
            return Err(PointError::OutsideDomain);
        }
        Ok((longitude.to_radians(), latitude.to_radians()))
    }
}

/// Equations 25-18 and 25-19: the parallels are parabolas.
struct Guam {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    origin_latitude: f64,
    origin_arc: f64,
}

impl Guam {
    /// Near the poles, the parabolas cross each other from √2 radians on.
    const MAX_LONGITUDE: f64 = FRAC_PI_3;
}

impl Projection for Guam {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        if longitude.abs() > Self::MAX_LONGITUDE {
            return Err(PointError::OutsideDomain);
        }
        let latitude = Latitude::new(latitude);
        let x = longitude * latitude.parallel_radius(&self.ellipsoid);
        let rise = 0.5 * x * longitude * latitude.sin;
        Ok((x, self.arc.length(latitude) - self.origin_arc + rise))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        let outline = Outline::GLOBE.within(Self::MAX_LONGITUDE);
        outline.invert(&forward, (x, y), (x, self.origin_latitude + y))
    }
}
