//! `apian`, `bacon` and `ortel`: straight parallels, and meridians that are arcs of circles through
//! the poles, equally spaced on the equator.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::FRAC_PI_2;

use super::circular::meridian_through;
use super::{Inverse, world_map};
use crate::parameters::Parameters;
use crate::projection::numerical::arcsine;
use crate::projection::{Built, Frame};

pub(super) fn apian(_: &Parameters, frame: &mut Frame) -> Built {
    let forward = |longitude, latitude| (easting(longitude, latitude), latitude);
    let inverse = |x, y| (longitude_at(x, y), y);
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

pub(super) fn bacon(_: &Parameters, frame: &mut Frame) -> Built {
    let forward = |longitude, latitude: f64| {
        let y = FRAC_PI_2 * latitude.sin();
        (easting(longitude, y), y)
    };
    let inverse = |x, y| (longitude_at(x, y), arcsine(y / FRAC_PI_2));
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

/// Apian's hemisphere; the meridians beyond it are all semicircles.
pub(super) fn ortelius(_: &Parameters, frame: &mut Frame) -> Built {
    /// PROJ.4 adds this to the semicircles' squared radius, which shows in its results.
    const PADDING: f64 = 1e-10;
    let shift = |y: f64| {
        ((FRAC_PI_2 - y) * (FRAC_PI_2 + y) + PADDING)
            .max(0.0)
            .sqrt()
            - FRAC_PI_2
    };
    let forward = move |longitude: f64, latitude| {
        if longitude.abs() < FRAC_PI_2 {
            (easting(longitude, latitude), latitude)
        } else {
            (longitude + longitude.signum() * shift(latitude), latitude)
        }
    };
    let inverse = move |x: f64, y| match longitude_at(x, y) {
        inner if inner.abs() < FRAC_PI_2 => (inner, y),
        _ => ((x.abs() - shift(y)).max(FRAC_PI_2).copysign(x), y),
    };
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

fn easting(longitude: f64, y: f64) -> f64 {
    // In units of the distance to the pole, the arc's centre lies at −`offset` / `meridian`.
    let (meridian, y) = (longitude / FRAC_PI_2, y / FRAC_PI_2);
    let offset = 0.5 * (1.0 - meridian) * (1.0 + meridian);
    let below_pole = (1.0 - y) * (1.0 + y);
    let root = (offset * offset + meridian * meridian * below_pole).sqrt();
    FRAC_PI_2
        * if offset > 0.0 {
            meridian * below_pole / (root + offset)
        } else {
            (root - offset) / meridian
        }
}

fn longitude_at(x: f64, y: f64) -> f64 {
    FRAC_PI_2 * meridian_through(x / FRAC_PI_2, y / FRAC_PI_2)
}
