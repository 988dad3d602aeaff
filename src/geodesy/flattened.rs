//! Auxiliary latitudes of planets that are too flat for the series in n.

use super::ellipsoid::Ellipsoid;
use crate::math::{Lanes, MAX_WIDTH};

/// The series end at n⁶, and are off by some 200 n⁷ radians: 10⁻¹⁴ here. Mars has n = 0.003.
pub(crate) fn defeats_series(ellipsoid: &Ellipsoid) -> bool {
    ellipsoid.third_flattening() > 0.005
}

/// The angle whose tangent is `convert` of `sin / cos`, one lane at a time.
///
/// `convert` takes positive tangents; the hemispheres mirror each other.
#[inline(always)]
pub(super) fn convert_tangent<L: Lanes>(sin: L, cos: L, convert: &dyn Fn(f64) -> f64) -> L {
    let mut values = [0.0; MAX_WIDTH];
    (sin / cos.abs()).store(&mut values);
    tangents_to_angles(&mut values[..L::WIDTH], convert);
    L::load(&values)
}

#[cold]
#[inline(never)]
fn tangents_to_angles(values: &mut [f64], convert: &dyn Fn(f64) -> f64) {
    for value in values {
        let size = value.abs();
        // All latitudes agree at the equator and the poles.
        let between = (1e-30..1e30).contains(&size);
        let tangent = if between { convert(size) } else { size };
        *value = tangent.atan().copysign(*value);
    }
}

/// The geodetic tangent for which `auxiliary` gives `target`; NaN if none is found.
///
/// The logarithms of the two tangents are nearly on a line of slope 1, so secants converge fast.
pub(super) fn geodetic_tangent(auxiliary: &dyn Fn(f64) -> f64, target: f64) -> f64 {
    const MAX_STEPS: usize = 50;
    let miss_at = |tangent: f64| (auxiliary(tangent) / target).ln();
    let (mut tangent, mut miss, mut slope) = (target, miss_at(target), 1.0);
    for _ in 0..MAX_STEPS {
        let step = -miss / slope;
        tangent *= step.exp();
        if step.abs() < 1e-11 {
            return tangent;
        }
        let next_miss = miss_at(tangent);
        (miss, slope) = (next_miss, (next_miss - miss) / step);
    }
    f64::NAN
}
