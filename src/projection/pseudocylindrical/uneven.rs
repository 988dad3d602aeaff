//! `denoy` and `gins8`: maps with straight parallels, on which the meridians are not evenly spaced.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix (Denoyer); Evenden, *libproj4*
//! (2008), "Pseudocylindrical Projections" (Ginsburg).

use std::f64::consts::{FRAC_PI_2, PI};

use crate::math::{Invertible, Lanes, OddPolynomial, mend_lanes, rising_root, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn denoyer(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(Denoyer {
        reach: frame.unless_lenient(Denoyer::REACH),
        outline: Outline::within(frame, Denoyer::REACH),
    })
}

struct Denoyer {
    reach: f64,
    outline: Outline,
}

impl Denoyer {
    /// Further out, which takes `+over`, the meridians turn back.
    const REACH: f64 = 4.8;

    /// With its slope, for a longitude that is not negative.
    #[inline(always)]
    fn easting<L: Lanes>(longitude: L, latitude: L) -> (L, L) {
        let (square, latitude_squared) = (longitude * longitude, latitude * latitude);
        let height = latitude * (latitude_squared * latitude_squared).madd(0.03, 0.9);
        let bend = longitude.madd(square.madd(1.0 / 600.0, -1.0 / 12.0), 0.95);
        let (sin, cos) = sin_cos(bend * height);
        let bend_slope = square.madd(1.0 / 200.0, -1.0 / 12.0);
        (
            longitude * cos,
            (-longitude * sin).madd(bend_slope * height, cos),
        )
    }

    /// Above 88.4° the inner meridians cross the central one. Within their reach, which is
    /// returned, three places share each point.
    #[inline(never)]
    fn overlap(latitude: f64) -> f64 {
        const STEP: f64 = 1e-6;
        let slope = |longitude| Self::easting(longitude, latitude).1;
        let with_bend = |longitude| {
            (
                slope(longitude),
                (slope(longitude + STEP) - slope(longitude)) / STEP,
            )
        };
        -Self::easting(rising_root([0.0, PI], 0.1, with_bend), latitude).0
    }
}

impl LaneProjection for Denoyer {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (x, _) = Self::easting(longitude.abs(), latitude);
        (
            x.times_sign_of(longitude)
                .only_if(longitude.abs().at_most(self.reach)),
            latitude,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let latitude = y.limited_to(-FRAC_PI_2, FRAC_PI_2);
        let longitude = rising_root(
            [0.0.into(), Self::REACH.into()],
            x.abs() * 1.2,
            #[inline(always)]
            |longitude| {
                let (easting, slope) = Self::easting(longitude, latitude);
                (easting - x.abs(), slope)
            },
        );
        let is_exact = y.abs().at_most(FRAC_PI_2) & longitude.below(Self::REACH);
        let answer = self.outline.confine(
            self,
            (x, y),
            (longitude.times_sign_of(x), latitude),
            is_exact,
        );
        // All that overlaps at the pole itself is the same place.
        let may_overlap = y.abs().above(1.54) & y.abs().below(FRAC_PI_2 - OUTLINE_TOLERANCE);
        mend_lanes(
            may_overlap,
            (x, y),
            answer,
            &|(x, y), (longitude, latitude)| {
                (longitude.only_if(x.abs() >= Self::overlap(y)), latitude)
            },
        )
    }
}

pub(super) fn ginsburg_8(_: &Parameters, frame: &mut Frame) -> Built {
    /// Further out, which takes `+over`, the meridians turn back.
    const REACH: f64 = 3.67;
    frame.use_sphere();
    vectorised(Ginsburg {
        on_equator: Invertible::new(OddPolynomial::new([0.87, 0.0, -0.000_952_426]), REACH),
        northing: Invertible::new(OddPolynomial::new([1.0, 1.0 / 12.0]), FRAC_PI_2),
        reach: frame.unless_lenient(REACH),
        outline: Outline::within(frame, REACH),
    })
}

struct Ginsburg {
    on_equator: Invertible<OddPolynomial<3>>,
    northing: Invertible<OddPolynomial<2>>,
    reach: f64,
    outline: Outline,
}

impl Ginsburg {
    /// The length of a parallel, as a part of the equator's.
    #[inline(always)]
    fn length<L: Lanes>(latitude: L) -> L {
        (latitude * latitude).madd(-0.162_388, 1.0)
    }
}

impl LaneProjection for Ginsburg {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let x = self.on_equator.value(longitude) * Self::length(latitude);
        (
            x.only_if(longitude.abs().at_most(self.reach)),
            self.northing.value(latitude),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let latitude = self.northing.solve(y);
        let on_equator = x / Self::length(latitude);
        let is_exact =
            y.abs().at_most(self.northing.top) & on_equator.abs().at_most(self.on_equator.top);
        self.outline.confine(
            self,
            (x, y),
            (self.on_equator.solve(on_equator), latitude),
            is_exact,
        )
    }
}
