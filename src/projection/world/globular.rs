//! `apian`, `bacon` and `ortel`: straight parallels, and meridians that are arcs of circles through
//! the poles, equally spaced on the equator.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::circular::meridian_through;
use crate::math::{Lanes, asin, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn apian(_: &Parameters, frame: &mut Frame) -> Built {
    globular(frame, Author::Apian)
}

pub(super) fn bacon(_: &Parameters, frame: &mut Frame) -> Built {
    globular(frame, Author::Bacon)
}

pub(super) fn ortelius(_: &Parameters, frame: &mut Frame) -> Built {
    globular(frame, Author::Ortelius)
}

fn globular(frame: &mut Frame, author: Author) -> Built {
    frame.use_sphere();
    vectorised(Globular {
        author,
        outline: Outline::of(frame),
    })
}

#[derive(PartialEq)]
enum Author {
    /// The parallels are equally spaced.
    Apian,
    /// They divide the hemisphere's rim evenly.
    Bacon,
    /// Apian's hemisphere; the meridians beyond it are all semicircles.
    Ortelius,
}

struct Globular {
    author: Author,
    outline: Outline,
}

/// How far a semicircle has come back from its easting on the equator.
#[inline(always)]
fn retreat<L: Lanes>(y: L) -> L {
    /// PROJ.4 adds this to the semicircles' squared radius, which shows in its results.
    const PADDING: f64 = 1e-10;
    -(-y + FRAC_PI_2)
        .madd(y + FRAC_PI_2, PADDING)
        .not_below(0.0)
        .sqrt()
        + FRAC_PI_2
}

#[inline(always)]
fn easting<L: Lanes>(longitude: L, y: L) -> L {
    // In units of the distance to the pole, the arc's centre lies at −`offset` / `meridian`.
    let (meridian, y) = (longitude * FRAC_2_PI, y * FRAC_2_PI);
    let (offset, below_pole) = (
        (-meridian).madd(meridian, 1.0) * 0.5,
        (-y).madd(y, 1.0).not_below(0.0),
    );
    let root = offset.madd(offset, meridian * meridian * below_pole).sqrt();
    let is_inner = offset.above(0.0);
    L::select(is_inner, meridian * below_pole, root - offset) * FRAC_PI_2
        / L::select(is_inner, root + offset, meridian)
}

impl LaneProjection for Globular {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let y = if self.author == Author::Bacon {
            sin_cos_in_quadrant(latitude).0 * FRAC_PI_2
        } else {
            latitude
        };
        if self.author != Author::Ortelius {
            return (easting(longitude, y), y);
        }
        let outer = (longitude.abs() - retreat(y)).times_sign_of(longitude);
        (
            L::select(
                longitude.abs().below(FRAC_PI_2),
                easting(longitude, y),
                outer,
            ),
            y,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let mut longitude =
            meridian_through(x * FRAC_2_PI, (y.abs() * FRAC_2_PI).not_above(1.0)) * FRAC_PI_2;
        let mut is_exact = y.abs().below(FRAC_PI_2);
        if self.author == Author::Ortelius {
            let (is_inner, outer) = (longitude.abs().below(FRAC_PI_2), x.abs() + retreat(y));
            is_exact = is_exact & (is_inner | outer.at_least(FRAC_PI_2));
            longitude = L::select(
                is_inner,
                longitude,
                outer.not_below(FRAC_PI_2).times_sign_of(x),
            );
        }
        let latitude = if self.author == Author::Bacon {
            asin(y * FRAC_2_PI)
        } else {
            y
        };
        self.outline
            .confine(self, (x, y), (longitude, latitude), is_exact)
    }
}
