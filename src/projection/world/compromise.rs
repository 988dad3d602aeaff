//! `larr` and `lask`: formulas that were chosen for their look.
//!
//! Larrivée (1988) and Laskowski's "tri-optimal" map (1991), as in Snyder, *Flattening the Earth*
//! (1993), chapter 4.

use super::{Inverse, world_map};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn larrivee(_: &Parameters, frame: &mut Frame) -> Built {
    let forward = |longitude: f64, latitude: f64| {
        (
            0.5 * longitude * (1.0 + latitude.cos().sqrt()),
            latitude / ((0.5 * latitude).cos() * (longitude / 6.0).cos()),
        )
    };
    let guess = |x: f64, y: f64| (1.1 * x, (0.8 * y).clamp(-1.5, 1.5));
    world_map(frame, forward, Inverse::Iterated(Box::new(guess)))
}

pub(super) fn laskowski(_: &Parameters, frame: &mut Frame) -> Built {
    let forward = |longitude: f64, latitude: f64| {
        let (l2, p2) = (longitude * longitude, latitude * latitude);
        let x = 0.975534 - p2 * (0.119161 + 0.0143059 * l2 + 0.0547009 * p2);
        let y = 1.00384
            + l2 * (0.0802894 - 0.02855 * p2 + 0.000199025 * l2)
            + p2 * (0.0998909 - 0.0491032 * p2);
        (longitude * x, latitude * y)
    };
    let guess = |x: f64, y: f64| (x, (0.8 * y).clamp(-1.3, 1.3));
    world_map(frame, forward, Inverse::Iterated(Box::new(guess)))
}
