//! Angular units and the range of longitudes.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::math::{Lanes, Mask};

pub(crate) const DEGREE: f64 = PI / 180.0;
pub(crate) const ARC_SECOND: f64 = DEGREE / 3600.0;

/// How far rounding may carry a latitude past a pole, or a longitude past the antimeridian.
pub(crate) const ROUNDING_SLACK: f64 = 1e-12;
pub(crate) const MAX_LATITUDE: f64 = FRAC_PI_2 + ROUNDING_SLACK;

/// Brings a longitude into ±π. Both ends stay as they are, so a map keeps its two edges.
///
/// Beyond a million radians an angle has lost its meaning, and becomes NaN.
#[inline(always)]
pub(crate) fn wrap_longitude<L: Lanes>(longitude: L) -> L {
    let outside = longitude.abs().above(PI + ROUNDING_SLACK);
    if !outside.any() {
        return longitude;
    }
    let wrapped = without_whole_turns(longitude).only_if(longitude.abs().below(1e6));
    L::select(outside, wrapped, longitude)
}

/// The equivalent angle nearest to 0.
#[inline(always)]
pub(crate) fn without_whole_turns<L: Lanes>(angle: L) -> L {
    (angle * (1.0 / TAU)).nearest_integer().madd(-TAU, angle)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn longitudes_wrap_but_keep_both_edges() {
        assert_eq!([PI, -PI, 1.0].map(wrap_longitude), [PI, -PI, 1.0]);
        assert!((wrap_longitude(190.0 * DEGREE) + 170.0 * DEGREE).abs() < 1e-15);
        assert!(wrap_longitude(1e300).is_nan());
    }
}
