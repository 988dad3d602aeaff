//! Keeps an inverse inside its map's outline, and inverts maps that have no formula for it.
//!
//! A place within the outline is taken as it is. Only the others are left to a [`Search`].

use std::f64::consts::{FRAC_PI_2, PI};

use super::search::Search;
use super::vectorised::scalar_forward;
use super::{Frame, LaneProjection};
use crate::math::{Lanes, iterate, mend_lanes};

pub(super) use super::search::OUTLINE_TOLERANCE;

/// The part of the globe that a map shows: all of it once, or more with `+over`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    pub(super) max_longitude: f64,
    /// Of what an inverse may return. A lenient one goes on beyond the outline.
    bounds: (f64, f64),
}

impl Outline {
    /// The outline without `+over`.
    pub(super) const GLOBE: Self = Self {
        max_longitude: PI,
        bounds: (PI, FRAC_PI_2),
    };

    pub(super) fn of(frame: &Frame) -> Self {
        Self::within(frame, f64::MAX)
    }

    /// For a map that ends, or folds over, this far from its central meridian.
    pub(super) fn within(frame: &Frame, reach: f64) -> Self {
        let max_longitude = frame.max_longitude().min(reach);
        Self {
            max_longitude,
            bounds: (
                frame.unless_lenient(max_longitude),
                frame.unless_lenient(FRAC_PI_2),
            ),
        }
    }

    #[inline(always)]
    pub(super) fn contains<L: Lanes>(&self, (longitude, latitude): (L, L)) -> L::Mask {
        longitude.abs().at_most(self.bounds.0) & latitude.abs().at_most(self.bounds.1)
    }

    pub(super) fn search<'a>(
        &self,
        forward: &'a dyn Fn(f64, f64) -> (f64, f64),
        target: (f64, f64),
    ) -> Search<'a> {
        Search {
            max_longitude: self.max_longitude,
            forward,
            target,
        }
    }

    /// The last line of a closed-form inverse. `is_exact` has the lanes in which the formula met
    /// no bound of its roots and arcsines, so that `answer` maps to `target`.
    #[inline(always)]
    pub(super) fn confine<L: Lanes>(
        &self,
        projection: &impl LaneProjection,
        target: (L, L),
        answer: (L, L),
        is_exact: L::Mask,
    ) -> (L, L) {
        let doubtful = !(is_exact & self.contains(answer));
        mend_lanes(doubtful, target, answer, &|target, answer| {
            let forward = |longitude, latitude| scalar_forward(projection, longitude, latitude);
            self.search(&forward, target).confirm(answer)
        })
    }

    /// The place that a projection maps to `target`. It must be one-to-one within the outline.
    #[inline(always)]
    pub(super) fn invert<L: Lanes>(
        &self,
        projection: &impl LaneProjection,
        target: (L, L),
        guess: (L, L),
    ) -> (L, L) {
        let answer = by_differences(
            target,
            guess,
            #[inline(always)]
            |longitude, latitude| projection.forward(longitude, latitude),
        );
        self.complete(projection, target, guess, answer)
    }

    /// The last line of an inverse by [`newton`], whose `answer` is NaN where that has not settled.
    #[inline(always)]
    pub(super) fn complete<L: Lanes>(
        &self,
        projection: &impl LaneProjection,
        target: (L, L),
        guess: (L, L),
        answer: (L, L),
    ) -> (L, L) {
        let is_inside = self.contains(answer);
        let is_far_outside =
            answer.0.abs().above(self.max_longitude + 1e-3) & answer.1.abs().below(1.5);
        let start = (
            L::select(is_inside, answer.0, guess.0.only_if(!is_far_outside)),
            L::select(is_inside, answer.1, guess.1),
        );
        mend_lanes(
            !(is_inside | is_far_outside),
            target,
            start,
            &|target, guess| {
                let forward = |longitude, latitude| scalar_forward(projection, longitude, latitude);
                self.search(&forward, target).find(guess)
            },
        )
    }
}

/// Moves a longitude that rounding has carried past the map's edge onto it; NaN further out.
///
/// `scale_squared` is the square of the map's length of one radian along the parallel.
#[inline(always)]
pub(super) fn within_edges<L: Lanes>(longitude: L, edge: f64, scale_squared: L) -> L {
    let within = longitude.limited_to(-edge, edge);
    let excess = longitude - within;
    within.only_if((excess * excess * scale_squared).at_most(OUTLINE_TOLERANCE * OUTLINE_TOLERANCE))
}

/// A map's value at a place, and its derivatives by the first and by the second coordinate.
pub(super) type Tangents<L> = [(L, L); 3];

/// Newton's method in two dimensions. The first coordinate is NaN where it does not settle.
#[inline(always)]
pub(super) fn newton<L: Lanes>(
    target: (L, L),
    guess: (L, L),
    map: impl Fn(L, L) -> Tangents<L>,
) -> (L, L) {
    const MAX_STEPS: usize = 12;
    let ([u, v], unsettled) = iterate(
        [guess.0, guess.1],
        MAX_STEPS,
        #[inline(always)]
        |[u, v]| {
            let [(x, y), by_u, by_v] = map(u, v);
            let miss = (target.0 - x, target.1 - y);
            let scale = by_u.0.madd(by_v.1, -(by_u.1 * by_v.0)).recip();
            let step_u = miss.0.madd(by_v.1, -(miss.1 * by_v.0)) * scale;
            let step_v = miss.1.madd(by_u.0, -(miss.0 * by_u.1)) * scale;
            // The error after a step is about its square.
            (
                [u + step_u, v + step_v],
                (step_u.abs() + step_v.abs()).above(1e-8),
            )
        },
    );
    (u.only_if(!unsettled), v)
}

/// [`newton`] with differences for derivatives. NaN within 6 km of a pole, where they say little.
#[inline(always)]
pub(super) fn by_differences<L: Lanes>(
    target: (L, L),
    guess: (L, L),
    forward: impl Fn(L, L) -> (L, L),
) -> (L, L) {
    const STEP: f64 = 1e-7;
    const MAX_LATITUDE: f64 = FRAC_PI_2 - 1e-3;
    let (longitude, latitude) = newton(
        target,
        guess,
        #[inline(always)]
        |longitude, latitude| {
            let within = latitude.limited_to(-MAX_LATITUDE, MAX_LATITUDE);
            // Outwards, so that mirrored points take mirrored steps.
            let step = L::from(STEP);
            let mut images = [
                (longitude, within),
                (longitude + step.times_sign_of(longitude), within),
                (longitude, within + step.times_sign_of(within)),
            ];
            // A loop that the compiler cannot count keeps one copy of the formula.
            for image in &mut images[..std::hint::black_box(3)] {
                *image = forward(image.0, image.1);
            }
            let [(x, y), east, north] = images;
            let per_step = L::from(STEP.recip());
            let (per_east, per_north) = (
                per_step.times_sign_of(longitude),
                per_step.times_sign_of(within),
            );
            let north = ((north.0 - x) * per_north, (north.1 - y) * per_north);
            // Beyond the last parallel, the map goes on along its tangent.
            let beyond = latitude - within;
            [
                (north.0.madd(beyond, x), north.1.madd(beyond, y)),
                ((east.0 - x) * per_east, (east.1 - y) * per_east),
                north,
            ]
        },
    );
    (
        longitude.only_if(latitude.abs().at_most(MAX_LATITUDE)),
        latitude,
    )
}
