//! `tmerc`: the transverse Mercator as a power series in the distance from the meridian.
//!
//! AdV, *Bundeseinheitliche Transformation für ATKIS (BeTA2007)*, version 1.4, section 6.1.2.3.
//! The series is good to 0.1 mm within 4° of the meridian, and decays beyond.

use std::f64::consts::FRAC_PI_2;

use super::krueger_series;
use crate::error::PointError;
use crate::geodesy::angle::MAX_LATITUDE;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::math::{Lanes, polynomial};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    if frame.ellipsoid.is_sphere() {
        // There Krüger's series has no terms, and leaves the closed form.
        return vectorised(krueger_series::KruegerSeries::new(frame));
    }
    let arc = MeridianArc::new(&frame.ellipsoid);
    vectorised(GaussKrueger {
        ellipsoid: frame.ellipsoid,
        second_eccentricity_squared: frame.ellipsoid.second_eccentricity_squared(),
        origin_arc: arc.length(Latitude::new(frame.origin_latitude)),
        arc,
        scale: frame.scale_factor,
        reciprocal_scale: frame.scale_factor.recip(),
    })
}

struct GaussKrueger {
    ellipsoid: Ellipsoid,
    second_eccentricity_squared: f64,
    arc: MeridianArc,
    origin_arc: f64,
    scale: f64,
    reciprocal_scale: f64,
}

/// `1 + f/d₀ · (c₀ + f/d₁ · (c₁ + f/d₂ · c₂))`, the shape of all four series.
#[inline(always)]
fn nested<L: Lanes>(f: L, c: [L; 3], d: [f64; 3]) -> L {
    let inner = (f * d[2].recip()).madd(c[2], c[1]);
    let middle = (f * d[1].recip()).madd(inner, c[0]);
    (f * d[0].recip()).madd(middle, 1.0)
}

// `t2` is tan² φ and `n2` is η² = e′² cos² φ, as in the specification.
impl LaneProjection for GaussKrueger {
    const FORWARD_FAILURE: PointError = PointError::OutOfRange;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let latitude = Latitude::new(latitude);
        let Latitude { sin, cos, .. } = latitude;
        let t2 = sin * sin / (cos * cos);
        let n2 = cos * cos * self.second_eccentricity_squared;
        let f1 = cos * longitude;
        let f2 = f1 * f1;

        let east_terms = [
            n2 - t2 + 1.0,
            n2.madd(t2.madd(-58.0, 14.0), t2.madd(t2 - 18.0, 5.0)),
            polynomial(t2, &[61.0, -479.0, 179.0, -1.0]),
        ];
        let north_terms = [
            n2.madd(n2.madd(4.0, 9.0), -t2 + 5.0),
            n2.madd(t2.madd(-330.0, 270.0), t2.madd(t2 - 58.0, 61.0)),
            polynomial(t2, &[1385.0, -3111.0, 543.0, -1.0]),
        ];
        let along_parallel = f1 / self.ellipsoid.w_squared(sin).sqrt();
        let x = along_parallel * nested(f2, east_terms, [6.0, 20.0, 42.0]);
        let y = (along_parallel * sin * longitude * 0.5).madd(
            nested(f2, north_terms, [12.0, 30.0, 56.0]),
            self.arc.length(latitude) - self.origin_arc,
        );
        (
            (x * self.scale).only_if(longitude.abs().at_most(FRAC_PI_2)),
            y * self.scale,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let footpoint = self
            .arc
            .footpoint_latitude(y.madd(self.reciprocal_scale, self.origin_arc));
        let Latitude { sin, cos, .. } = footpoint;
        let secant = L::from(1.0) / cos;
        let tangent = sin * secant;
        let t2 = tangent * tangent;
        let n2 = cos * cos * self.second_eccentricity_squared;
        let f1 = x * self.reciprocal_scale * self.ellipsoid.w_squared(sin).sqrt();
        let f2 = f1 * f1;

        let latitude_terms = [
            t2.madd(n2.madd(-9.0, 3.0), n2.madd(n2.madd(-4.0, 1.0), 5.0)),
            t2.madd(t2.madd(45.0, n2.madd(-252.0, 90.0)), n2.madd(46.0, 61.0)),
            // The textbook has 1575; the specification's figure defines the official result.
            polynomial(t2, &[1385.0, 3633.0, 4095.0, 1574.0]),
        ];
        let longitude_terms = [
            t2.madd(2.0, n2 + 1.0),
            t2.madd(t2.madd(24.0, n2.madd(8.0, 28.0)), n2.madd(6.0, 5.0)),
            polynomial(t2, &[61.0, 662.0, 1320.0, 720.0]),
        ];
        // N / M = 1 + η²
        let latitude = (n2.madd(-0.5, -0.5) * tangent * f2).madd(
            nested(f2, latitude_terms, [-12.0, -30.0, -56.0]),
            footpoint.angle,
        );
        let first_order = f1 * secant;
        let longitude = first_order * nested(f2, longitude_terms, [-6.0, -20.0, -42.0]);

        // The longitude is the arctangent's series in `first_order`, which diverges from 1 on.
        let at_pole = (x.abs() + cos.abs()).below(1e-12);
        let converges =
            footpoint.angle.abs().at_most(MAX_LATITUDE) & (first_order.abs().below(1.0) | at_pole);
        (
            L::select(at_pole, 0.0, longitude).only_if(converges),
            L::select(at_pole, footpoint.angle, latitude),
        )
    }
}
