//! The meridian arc and the conformal latitude.
//!
//! Series in the third flattening n, to n⁶, after Karney, "On auxiliary latitudes", Survey Review
//! 56 (2024). On the earth's ellipsoids they are exact to rounding.

use std::f64::consts::FRAC_PI_2;

use super::angle::MAX_LATITUDE;
use super::ellipsoid::Ellipsoid;
use crate::math::{
    Lanes, SineSeries, asin, polynomial, sin_cos, sin_cos_after_step, sin_cos_in_quadrant,
};

#[rustfmt::skip]
const RECTIFYING_FROM_GEODETIC: [&[f64]; 6] = [
    &[-3.0 / 2.0, 0.0, 9.0 / 16.0, 0.0, -3.0 / 32.0],
    &[15.0 / 16.0, 0.0, -15.0 / 32.0, 0.0, 135.0 / 2048.0],
    &[-35.0 / 48.0, 0.0, 105.0 / 256.0],
    &[315.0 / 512.0, 0.0, -189.0 / 512.0],
    &[-693.0 / 1280.0],
    &[1001.0 / 2048.0],
];

#[rustfmt::skip]
const GEODETIC_FROM_RECTIFYING: [&[f64]; 6] = [
    &[3.0 / 2.0, 0.0, -27.0 / 32.0, 0.0, 269.0 / 512.0],
    &[21.0 / 16.0, 0.0, -55.0 / 32.0, 0.0, 6759.0 / 4096.0],
    &[151.0 / 96.0, 0.0, -417.0 / 128.0],
    &[1097.0 / 512.0, 0.0, -15543.0 / 2560.0],
    &[8011.0 / 2560.0],
    &[293393.0 / 61440.0],
];

#[rustfmt::skip]
const CONFORMAL_FROM_GEODETIC: [&[f64]; 6] = [
    &[-2.0, 2.0 / 3.0, 4.0 / 3.0, -82.0 / 45.0, 32.0 / 45.0, 4642.0 / 4725.0],
    &[5.0 / 3.0, -16.0 / 15.0, -13.0 / 9.0, 904.0 / 315.0, -1522.0 / 945.0],
    &[-26.0 / 15.0, 34.0 / 21.0, 8.0 / 5.0, -12686.0 / 2835.0],
    &[1237.0 / 630.0, -12.0 / 5.0, -24832.0 / 14175.0],
    &[-734.0 / 315.0, 109598.0 / 31185.0],
    &[444337.0 / 155925.0],
];

#[rustfmt::skip]
const GEODETIC_FROM_CONFORMAL: [&[f64]; 6] = [
    &[2.0, -2.0 / 3.0, -2.0, 116.0 / 45.0, 26.0 / 45.0, -2854.0 / 675.0],
    &[7.0 / 3.0, -8.0 / 5.0, -227.0 / 45.0, 2704.0 / 315.0, 2323.0 / 945.0],
    &[56.0 / 15.0, -136.0 / 35.0, -1262.0 / 105.0, 73814.0 / 2835.0],
    &[4279.0 / 630.0, -332.0 / 35.0, -399572.0 / 14175.0],
    &[4174.0 / 315.0, -144838.0 / 6237.0],
    &[601676.0 / 22275.0],
];

/// A latitude with its sine and cosine. What a caller does not use is optimised away.
#[derive(Clone, Copy)]
pub(crate) struct Latitude<L> {
    pub(crate) angle: L,
    pub(crate) sin: L,
    pub(crate) cos: L,
}

impl<L: Lanes> Latitude<L> {
    #[inline(always)]
    pub(crate) fn new(angle: L) -> Self {
        let (sin, cos) = sin_cos(angle);
        Self { angle, sin, cos }
    }

    /// A faster `new`, for an angle that lies within ±π/2.
    #[inline(always)]
    pub(crate) fn between_poles(angle: L) -> Self {
        let (sin, cos) = sin_cos_in_quadrant(angle);
        Self { angle, sin, cos }
    }

    /// From the sine, which rounding may have carried past ±1.
    #[inline(always)]
    pub(crate) fn from_sine(sin: L) -> Self {
        Self {
            angle: asin(sin),
            sin,
            cos: sin.cosine_from_sine(),
        }
    }

    /// The radius of this latitude's parallel, in units of the major axis: Snyder's m.
    #[inline(always)]
    pub(crate) fn parallel_radius(self, ellipsoid: &Ellipsoid) -> L {
        self.cos / ellipsoid.w_squared(self.sin).sqrt()
    }

    /// Whether this is a pole, to the 0.6 mm that PROJ.4 allows.
    #[inline(always)]
    pub(crate) fn is_pole(self) -> L::Mask {
        self.cos.at_most(1e-10)
    }

    #[inline(always)]
    pub(super) fn converted(self, series: &SineSeries) -> Self {
        let step = series.at(self.sin, self.cos);
        let (sin, cos) = sin_cos_after_step(self.sin, self.cos, step);
        Self {
            angle: self.angle + step,
            sin,
            cos,
        }
    }
}

/// Distance from the equator along a meridian (Meridianbogen), in units of the major axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MeridianArc {
    rectifying_radius: f64,
    reciprocal_radius: f64,
    to_rectifying: SineSeries,
    to_geodetic: SineSeries,
}

impl MeridianArc {
    pub(crate) fn new(ellipsoid: &Ellipsoid) -> Self {
        let n = ellipsoid.third_flattening();
        let rectifying_radius =
            polynomial(n * n, &[1.0, 1.0 / 4.0, 1.0 / 64.0, 1.0 / 256.0]) / (1.0 + n);
        Self {
            rectifying_radius,
            reciprocal_radius: rectifying_radius.recip(),
            to_rectifying: SineSeries::in_powers_of(n, &RECTIFYING_FROM_GEODETIC),
            to_geodetic: SineSeries::in_powers_of(n, &GEODETIC_FROM_RECTIFYING),
        }
    }

    /// The radius of the sphere whose meridians are as long.
    pub(crate) fn rectifying_radius(&self) -> f64 {
        self.rectifying_radius
    }

    #[inline(always)]
    pub(crate) fn length<L: Lanes>(&self, latitude: Latitude<L>) -> L {
        (latitude.angle + self.to_rectifying.at(latitude.sin, latitude.cos))
            * self.rectifying_radius
    }

    /// By how much an arc from the equator passes the pole.
    #[inline(always)]
    pub(crate) fn beyond_pole<L: Lanes>(&self, length: L) -> L {
        length.abs() - self.rectifying_radius * FRAC_PI_2
    }

    /// The latitude at the end of an arc (Fußpunktbreite). It runs on past the poles.
    #[inline(always)]
    pub(crate) fn footpoint_latitude<L: Lanes>(&self, length: L) -> Latitude<L> {
        Latitude::new(length * self.reciprocal_radius).converted(&self.to_geodetic)
    }

    /// A faster `footpoint_latitude`, whose angle is NaN past the poles.
    #[inline(always)]
    pub(crate) fn footpoint_between_poles<L: Lanes>(&self, length: L) -> Latitude<L> {
        let rectifying = length * self.reciprocal_radius;
        let footpoint = Latitude::between_poles(rectifying).converted(&self.to_geodetic);
        Latitude {
            angle: footpoint
                .angle
                .only_if(rectifying.abs().at_most(MAX_LATITUDE)),
            ..footpoint
        }
    }
}

/// The latitude on the sphere that the ellipsoid maps to conformally, longitudes unchanged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ConformalLatitude {
    to_conformal: SineSeries,
    to_geodetic: SineSeries,
}

impl ConformalLatitude {
    pub(crate) fn new(ellipsoid: &Ellipsoid) -> Self {
        let n = ellipsoid.third_flattening();
        Self {
            to_conformal: SineSeries::in_powers_of(n, &CONFORMAL_FROM_GEODETIC),
            to_geodetic: SineSeries::in_powers_of(n, &GEODETIC_FROM_CONFORMAL),
        }
    }

    #[inline(always)]
    pub(crate) fn conformal<L: Lanes>(&self, geodetic: Latitude<L>) -> Latitude<L> {
        geodetic.converted(&self.to_conformal)
    }

    #[inline(always)]
    pub(crate) fn geodetic<L: Lanes>(&self, conformal: Latitude<L>) -> Latitude<L> {
        conformal.converted(&self.to_geodetic)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_conformal_series_equal_the_closed_form() {
        let (series, e) = (
            ConformalLatitude::new(&Ellipsoid::WGS84),
            Ellipsoid::WGS84.eccentricity(),
        );
        for degrees in -89..=89 {
            let latitude = f64::from(degrees).to_radians();
            let isometric = latitude.tan().asinh() - e * (e * latitude.sin()).atanh();
            let conformal = series.conformal(Latitude::new(latitude));
            assert!((conformal.angle - isometric.sinh().atan()).abs() < 1e-15);
            assert!((conformal.sin - isometric.tanh()).abs() < 1e-15);
            assert!((series.geodetic(conformal).angle - latitude).abs() < 1e-15);
        }
    }

    #[test]
    fn the_meridian_arc_equals_its_integral() {
        let (arc, e2) = (MeridianArc::new(&Ellipsoid::WGS84), Ellipsoid::WGS84.e2);
        let curvature_radius =
            |latitude: f64| (1.0 - e2) / (1.0 - e2 * latitude.sin().powi(2)).powf(1.5);
        for latitude in [0.3, 0.9, -1.5] {
            let step = latitude / 1000.0;
            let simpson = |k: i32| {
                let [a, b, c] =
                    [0.0, 0.5, 1.0].map(|part| curvature_radius((f64::from(k) + part) * step));
                (a + 4.0 * b + c) * step / 6.0
            };
            let length = arc.length(Latitude::new(latitude));
            assert!((length - (0..1000).map(simpson).sum::<f64>()).abs() < 1e-14);
            assert!((arc.footpoint_latitude(length).angle - latitude).abs() < 1e-15);
        }
    }
}
