//! `nzmg`: the New Zealand Map Grid, a complex polynomial of Mercator's coordinates.
//!
//! Reilly, "A conformal mapping projection with minimum scale error", Survey Review 22 (1973), with
//! the constants of Land Information New Zealand. All its parameters are fixed.

use super::complex_polynomial::ComplexPolynomial;
use crate::error::PointError;
use crate::geodesy::angle::{ARC_SECOND, DEGREE};
use crate::math::{Lanes, iterate, polynomial};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

const ORIGIN_LATITUDE: f64 = -41.0 * DEGREE;
const LATITUDE_UNIT: f64 = 1e5 * ARC_SECOND;

/// The isometric latitude in powers of the latitude, both counted from the origin.
#[rustfmt::skip]
const ISOMETRIC: [f64; 11] = [
    0.0, 0.6399175073, -0.1358797613, 0.063294409, -0.02526853, 0.0117879, -0.0055161, 0.0026906,
    -0.001333, 0.00067, -0.00034,
];
#[rustfmt::skip]
const LATITUDE: [f64; 10] = [
    0.0, 1.5627014243, 0.5185406398, -0.03333098, -0.1052906, -0.0368594, 0.007317, 0.0122, 0.00394,
    -0.0013,
];

const LATITUDE_SLOPE: [f64; 9] = {
    let (mut slope, mut power) = ([0.0; 9], 1);
    while power < LATITUDE.len() {
        slope[power - 1] = power as f64 * LATITUDE[power];
        power += 1;
    }
    slope
};

/// From isometric latitude + i longitude to northing + i easting.
const GRID: ComplexPolynomial = ComplexPolynomial {
    coefficients: &[
        (0.7557853228, 0.0),
        (0.249204646, 0.003371507),
        (-0.001541739, 0.04105856),
        (-0.10162907, 0.01727609),
        (-0.26623489, -0.36249218),
        (-0.6870983, -1.1651967),
    ],
    radius: 0.5,
};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    frame.ellipsoid.a = 6_378_388.0;
    frame.central_meridian = 173.0 * DEGREE;
    frame.origin_latitude = ORIGIN_LATITUDE;
    frame.false_easting = 2_510_000.0;
    frame.false_northing = 6_023_150.0;
    vectorised(NewZealand {
        grid: GRID.reaching(frame),
        max_offset: frame.unless_lenient(1.2),
    })
}

struct NewZealand {
    grid: ComplexPolynomial,
    /// Far north the series turns round, and would lead back onto the map.
    max_offset: f64,
}

impl LaneProjection for NewZealand {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let offset = (latitude - ORIGIN_LATITUDE) * LATITUDE_UNIT.recip();
        let isometric = polynomial(offset, &ISOMETRIC).only_if(offset.below(self.max_offset));
        let (northing, easting) = self.grid.at((isometric, longitude));
        (easting, northing)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (isometric, longitude) = self.grid.solve((y, x));
        // Away from the main islands the two series part. Corrections keep to the forward one.
        let guess = polynomial(isometric, &LATITUDE);
        let ([offset], _) = iterate(
            [guess],
            4,
            #[inline(always)]
            |[offset]| {
                let step = (isometric - polynomial(offset, &ISOMETRIC))
                    * polynomial(isometric, &LATITUDE_SLOPE);
                ([offset + step], step.abs().above(1e-10))
            },
        );
        (longitude, offset.madd(LATITUDE_UNIT, ORIGIN_LATITUDE))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_grid_is_one_to_one_on_its_disc() {
        super::GRID.assert_one_to_one();
    }
}
