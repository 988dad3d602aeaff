//! The isometric latitude ψ (isometrische Breite), on which all conformal projections rest.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), equation 3-7; his t is exp(−ψ).

use super::ellipsoid::Ellipsoid;
use super::flattened::{convert_tangent, defeats_series, geodetic_tangent};
use super::latitude::{ConformalLatitude, Latitude};
use crate::math::{Lanes, atan2, atanh, exp, ln};

/// Beyond this, a latitude counts as a pole ([`Latitude::is_pole`]), where ψ has no value.
pub(crate) const MAX_ISOMETRIC: f64 = 23.72;

#[derive(Clone, Copy, Debug)]
pub(crate) struct IsometricLatitude {
    eccentricity: f64,
    /// `None` for a planet that is too flat.
    pub(super) series: Option<ConformalLatitude>,
}

impl IsometricLatitude {
    pub(crate) fn new(ellipsoid: &Ellipsoid) -> Self {
        Self {
            eccentricity: ellipsoid.eccentricity(),
            series: (!defeats_series(ellipsoid)).then(|| ConformalLatitude::new(ellipsoid)),
        }
    }

    /// A pole gives about ±38, since the cosine of the double nearest to π/2 is not 0.
    #[inline(always)]
    pub(crate) fn of<L: Lanes>(&self, latitude: Latitude<L>) -> L {
        let e = self.eccentricity;
        atanh(latitude.sin * e).madd(-e, on_sphere(latitude))
    }

    #[inline(always)]
    pub(crate) fn geodetic<L: Lanes>(&self, isometric: L) -> L {
        let (north, across, length) = conformal_triangle(isometric);
        let Some(series) = &self.series else {
            return convert_tangent(north, across, &|target| {
                geodetic_tangent(&|tangent| self.conformal_tangent(tangent), target)
            });
        };
        let scale = L::from(1.0) / length;
        let conformal = Latitude {
            angle: atan2(north, across),
            sin: north * scale,
            cos: across * scale,
        };
        series.geodetic(conformal).angle
    }

    fn conformal_tangent(&self, tangent: f64) -> f64 {
        let (e, sin) = (self.eccentricity, tangent / tangent.hypot(1.0));
        (tangent.asinh() - e * (e * sin).atanh()).sinh()
    }
}

/// The isometric latitude on a sphere.
#[inline(always)]
pub(crate) fn on_sphere<L: Lanes>(latitude: Latitude<L>) -> L {
    ln((latitude.sin.abs() + 1.0) / latitude.cos).times_sign_of(latitude.sin)
}

/// The latitude on a sphere: the inverse of [`on_sphere`].
#[inline(always)]
pub(crate) fn gudermannian<L: Lanes>(isometric: L) -> L {
    let (north, across, _) = conformal_triangle(isometric);
    atan2(north, across)
}

/// The sine and the cosine of the conformal latitude, and 1, all times a common factor.
#[inline(always)]
pub(crate) fn conformal_triangle<L: Lanes>(isometric: L) -> (L, L, L) {
    // The limit lies past the poles, and keeps the squares finite.
    let growth = exp(isometric.abs().not_above(60.0));
    (
        growth.madd(growth, -1.0).times_sign_of(isometric),
        growth + growth,
        growth.madd(growth, 1.0),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_equal_the_closed_form_on_any_planet() {
        for flattening in [0.0, 1.0 / 298.0, 1.0 / 101.0, 1.0 / 99.0, 0.1, 0.6] {
            let ellipsoid = Ellipsoid::from_flattening(1.0, flattening);
            let (isometric, e) = (IsometricLatitude::new(&ellipsoid), ellipsoid.eccentricity());
            for degrees in -90..=90 {
                let latitude = f64::from(degrees).to_radians();
                let exact = latitude.tan().asinh() - e * (e * latitude.sin()).atanh();
                let got = isometric.of(Latitude::new(latitude));
                assert!((got - exact).abs() < 2e-14 || got.abs().min(exact.abs()) > MAX_ISOMETRIC);
                assert!((isometric.geodetic(exact) - latitude).abs() < 3e-14);
            }
        }
    }
}
