//! `lagrng` and `august`: the conformal maps whose graticule is made of circles, and one of them
//! bent into an epicycloid.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::FRAC_PI_2;

use crate::error::Code;
use crate::geodesy::isometric::{gudermannian, on_sphere};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2, exp, ln, sin_cos, sin_cos_in_quadrant, sinh_cosh};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let divisor = parameters.number("W")?.filter(|&w| w > 0.0);
    let divisor = divisor.ok_or_else(|| parameters.error("W", Code::BadWOrM))?;
    let straight_parallel = parameters.angle("lat_1")?.unwrap_or(0.0);
    if straight_parallel.sin().abs() > 1.0 - 1e-10 {
        return Err(parameters.error("lat_1", Code::ParallelAtPole));
    }
    frame.use_sphere();
    vectorised(Lagrange {
        divisor,
        origin: straight_parallel.sin().atanh(),
        outline: Outline::of(frame),
    })
}

/// x + iy = 2 tan((λ + iψ) / 2W), with the isometric latitude ψ.
struct Lagrange {
    /// W
    divisor: f64,
    /// ψ of the straight parallel.
    origin: f64,
    outline: Outline,
}

/// The scale has no bound at the poles, so the rounding of π/2 would show.
#[inline(always)]
fn with_poles<L: Lanes>(latitude: L, (x, y): (L, L)) -> (L, L) {
    let is_pole = latitude.abs().above(FRAC_PI_2 - 1e-15);
    (
        L::select(is_pole, 0.0, x),
        L::select(is_pole, L::from(2.0).times_sign_of(latitude), y),
    )
}

/// λ / W, and exp(2 ψ / W) as a numerator and a denominator.
#[inline(always)]
fn bipolar_coordinates<L: Lanes>(x: L, y: L) -> (L, L, L) {
    let (from_south, to_north) = (y + 2.0, -y + 2.0);
    let square = x.madd(x, 1e-200);
    (
        atan2(x * 4.0, to_north.madd(from_south, -square)),
        from_south.madd(from_south, square),
        to_north.madd(to_north, square),
    )
}

impl LaneProjection for Lagrange {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let north =
            (on_sphere(Latitude::between_poles(latitude)) - self.origin) * self.divisor.recip();
        let (growth, (sin, cos)) = (
            exp(north.abs().not_above(100.0)),
            sin_cos(longitude * self.divisor.recip()),
        );
        // cosh + cos, times twice the growth.
        let sum = (growth + cos).madd(growth + cos, sin * sin);
        let scale = (L::from(2.0) / sum).only_if(sum.at_least(2e-10));
        with_poles(
            latitude,
            (
                growth * sin * 2.0 * scale,
                (growth.madd(growth, -1.0) * scale).times_sign_of(north),
            ),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        if !self.has_inverse() {
            return (f64::NAN.into(), y);
        }
        let (east, numerator, denominator) = bipolar_coordinates(x, y.abs());
        let isometric = ln(numerator / denominator)
            .times_sign_of(y)
            .madd(0.5 * self.divisor, self.origin);
        self.outline.confine(
            self,
            (x, y),
            (east * self.divisor, gudermannian(isometric)),
            east.finite(),
        )
    }

    /// Below 1, the map overlaps itself.
    fn has_inverse(&self) -> bool {
        self.divisor >= 1.0
    }
}

pub(super) fn august(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(August(Outline::of(frame)))
}

/// With w as Lagrange's map of the globe in a circle of radius 2, August's is 2w + w³/6.
struct August(Outline);

impl LaneProjection for August {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let [out, east, north] = halved(longitude, latitude);
        let scale = (L::from(2.0) / (out + 1.0)).only_if(out.above(1e-10 - 1.0));
        let (u, v) = with_poles(latitude, (east * scale, north * scale));
        let (u2, v2) = (u * u, v * v);
        (
            u * u2.madd(1.0 / 6.0, v2.madd(-0.5, 2.0)),
            v * u2.madd(0.5, v2.madd(-1.0 / 6.0, 2.0)),
        )
    }

    /// The cubic's root is w = 4 sinh(arsinh(3z/8) / 3).
    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (real, imaginary) = complex_arsinh(x * 0.375, y * 0.375);
        let ((sinh, cosh), (sin, cos)) = (
            sinh_cosh(real * (1.0 / 3.0)),
            sin_cos_in_quadrant(imaginary * (1.0 / 3.0)),
        );
        let (east, numerator, denominator) =
            bipolar_coordinates(sinh * cos * 4.0, cosh * sin * 4.0);
        let latitude = atan2(
            (numerator - denominator) * (numerator + denominator),
            numerator * denominator * 2.0,
        );
        self.0
            .confine(self, (x, y), (east * 2.0, latitude), east.finite())
    }
}

/// The whole globe, conformally on a hemisphere: out, east and north.
#[inline(always)]
pub(super) fn halved<L: Lanes>(longitude: L, latitude: L) -> [L; 3] {
    let ((sin, cos), (east, out)) = (sin_cos_in_quadrant(latitude), sin_cos(longitude * 0.5));
    // The new latitude's sine is tan(φ/2).
    let scale = (cos + 1.0).recip();
    let radius = (cos * scale * 2.0).sqrt();
    [radius * out, radius * east, sin * scale]
}

/// Solves sinh a cos b = x and cosh a sin b = y.
#[inline(always)]
fn complex_arsinh<L: Lanes>(x: L, y: L) -> (L, L) {
    // sinh² a and cos² b have this difference, and the product x².
    let difference = x.madd(x, (y - 1.0) * (y + 1.0));
    let larger = ((difference.abs() + difference.norm(x + x)) * 0.5).sqrt();
    let smaller = x.abs() / larger.not_below(1e-100);
    let is_far = difference.above(0.0);
    let (sinh, cos) = (
        L::select(is_far, larger, smaller),
        L::select(is_far, smaller, larger),
    );
    let cosh = sinh.madd(sinh, 1.0).sqrt();
    (ln(sinh + cosh).times_sign_of(x), atan2(y, cosh * cos))
}
