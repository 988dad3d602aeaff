//! The authalic latitude: that on the sphere which the ellipsoid maps to with true areas.
//!
//! The series are those of Karney, "On auxiliary latitudes", Survey Review 56 (2024); the closed
//! form is Snyder's, *Map Projections: A Working Manual* (1987), equations 3-11 and 3-12.

use super::ellipsoid::Ellipsoid;
use super::flattened::{convert_tangent, defeats_series, geodetic_tangent};
use super::latitude::Latitude;
use crate::math::{Lanes, SineSeries, atan2};

#[rustfmt::skip]
const AUTHALIC_FROM_GEODETIC: [&[f64]; 6] = [
    &[-4.0 / 3.0, -4.0 / 45.0, 88.0 / 315.0, 538.0 / 4725.0, 20824.0 / 467775.0, -44732.0 / 2837835.0],
    &[34.0 / 45.0, 8.0 / 105.0, -2482.0 / 14175.0, -37192.0 / 467775.0, -12467764.0 / 212837625.0],
    &[-1532.0 / 2835.0, -898.0 / 14175.0, 54968.0 / 467775.0, 100320856.0 / 1915538625.0],
    &[6007.0 / 14175.0, 24496.0 / 467775.0, -5884124.0 / 70945875.0],
    &[-23356.0 / 66825.0, -839792.0 / 19348875.0],
    &[570284222.0 / 1915538625.0],
];

#[rustfmt::skip]
const GEODETIC_FROM_AUTHALIC: [&[f64]; 6] = [
    &[4.0 / 3.0, 4.0 / 45.0, -16.0 / 35.0, -2582.0 / 14175.0, 60136.0 / 467775.0, 28112932.0 / 212837625.0],
    &[46.0 / 45.0, 152.0 / 945.0, -11966.0 / 14175.0, -21016.0 / 51975.0, 251310128.0 / 638512875.0],
    &[3044.0 / 2835.0, 3802.0 / 14175.0, -94388.0 / 66825.0, -8797648.0 / 10945935.0],
    &[6059.0 / 4725.0, 41072.0 / 93555.0, -1472637812.0 / 638512875.0],
    &[768272.0 / 467775.0, 455935736.0 / 638512875.0],
    &[4210684958.0 / 1915538625.0],
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct AuthalicLatitude {
    ellipsoid: Ellipsoid,
    radius_squared: f64,
    is_too_flat: bool,
    to_authalic: SineSeries,
    to_geodetic: SineSeries,
}

impl AuthalicLatitude {
    pub(crate) fn new(ellipsoid: &Ellipsoid) -> Self {
        let n = ellipsoid.third_flattening();
        Self {
            ellipsoid: *ellipsoid,
            radius_squared: zone_area(ellipsoid, 0.0, 1.0, 1.0),
            is_too_flat: defeats_series(ellipsoid),
            to_authalic: SineSeries::in_powers_of(n, &AUTHALIC_FROM_GEODETIC),
            to_geodetic: SineSeries::in_powers_of(n, &GEODETIC_FROM_AUTHALIC),
        }
    }

    /// Of the sphere with the ellipsoid's area, in units of the major axis: half of Snyder's qₚ.
    pub(crate) fn radius_squared(&self) -> f64 {
        self.radius_squared
    }

    #[inline(always)]
    pub(crate) fn of<L: Lanes>(&self, geodetic: Latitude<L>) -> Latitude<L> {
        if self.is_too_flat {
            let convert = |tangent| self.authalic_tangent(tangent);
            return Latitude::new(convert_tangent(geodetic.sin, geodetic.cos, &convert));
        }
        geodetic.converted(&self.to_authalic)
    }

    /// From the sine and cosine of the authalic latitude.
    #[inline(always)]
    pub(crate) fn geodetic<L: Lanes>(&self, sin: L, cos: L) -> L {
        if self.is_too_flat {
            return convert_tangent(sin, cos, &|target| {
                geodetic_tangent(&|tangent| self.authalic_tangent(tangent), target)
            });
        }
        atan2(sin, cos) + self.to_geodetic.at(sin, cos)
    }

    /// From the sine alone. One that exceeds 1 counts as a pole.
    #[inline(always)]
    pub(crate) fn geodetic_from_sine<L: Lanes>(&self, sin: L) -> L {
        let sin = sin.limited_to(-1.0, 1.0);
        self.geodetic(sin, ((-sin + 1.0) * (sin + 1.0)).sqrt())
    }

    fn authalic_tangent(&self, tangent: f64) -> f64 {
        let cos = tangent.hypot(1.0).recip();
        let sin = tangent * cos;
        let from_equator = zone_area(&self.ellipsoid, 0.0, sin, sin);
        let to_pole = zone_area(&self.ellipsoid, sin, 1.0, cos * cos / (1.0 + sin));
        from_equator / (to_pole * (self.radius_squared + from_equator)).sqrt()
    }
}

/// The area between two parallels for each radian of longitude, from the sines of their latitudes.
///
/// `rise` is `high - low`, which the caller knows without cancellation.
fn zone_area(ellipsoid: &Ellipsoid, low: f64, high: f64, rise: f64) -> f64 {
    if ellipsoid.is_sphere() {
        return rise;
    }
    let (e2, e) = (ellipsoid.e2, ellipsoid.eccentricity());
    let product = e2 * low * high;
    let rational = rise * (1.0 + product) / (ellipsoid.w_squared(low) * ellipsoid.w_squared(high));
    0.5 * (1.0 - e2) * (rational + (e * rise / (1.0 - product)).atanh() / e)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_equal_the_closed_form_on_any_planet() {
        for flattening in [1.0 / 298.0, 1.0 / 101.0, 1.0 / 99.0, 0.1, 0.6] {
            let ellipsoid = Ellipsoid::from_flattening(1.0, flattening);
            let (authalic, e) = (AuthalicLatitude::new(&ellipsoid), ellipsoid.eccentricity());
            let q = |sin: f64| sin / ellipsoid.w_squared(sin) + (e * sin).atanh() / e;
            for degrees in -90..=90 {
                let latitude = f64::from(degrees).to_radians();
                let got = authalic.of(Latitude::new(latitude));
                assert!((got.sin - q(latitude.sin()) / q(1.0)).abs() < 2e-15);
                assert!((authalic.geodetic(got.sin, got.cos) - latitude).abs() < 3e-15);
            }
        }
    }
}
