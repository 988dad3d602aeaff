//! `aitoff`, an equidistant hemisphere stretched to twice its width, and `wintri`, its mean with
//! the equirectangular map.
//!
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix.

use std::f64::consts::FRAC_2_PI;

use super::{Inverse, world_map};
use crate::error::Code;
use crate::geodesy::angle::MAX_LATITUDE;
use crate::parameters::Parameters;
use crate::projection::numerical::sinc;
use crate::projection::{Built, Frame};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    world_map(frame, forward, Inverse::Closed(Box::new(inverse)))
}

pub(super) fn winkel_tripel(parameters: &Parameters, frame: &mut Frame) -> Built {
    let cylinder = match parameters.angle("lat_1")? {
        None => FRAC_2_PI,
        Some(parallel) if parallel.abs() <= MAX_LATITUDE => parallel.cos(),
        Some(_) => return Err(parameters.error("lat_1", Code::ParallelAtPole)),
    };
    let mean = move |longitude: f64, latitude: f64| {
        let (x, y) = forward(longitude, latitude);
        (0.5 * (x + cylinder * longitude), 0.5 * (y + latitude))
    };
    let guess = move |x: f64, y: f64| {
        let latitude = (0.95 * y).clamp(-1.5, 1.5);
        (2.0 * x / (cylinder + latitude.cos()), latitude)
    };
    world_map(frame, mean, Inverse::Iterated(Box::new(guess)))
}

fn forward(longitude: f64, latitude: f64) -> (f64, f64) {
    let ((north, radius), (sin, cos)) = (latitude.sin_cos(), (0.5 * longitude).sin_cos());
    let east = radius * sin;
    let aside = (east * east + north * north).sqrt();
    if aside == 0.0 {
        return (0.0, 0.0);
    }
    let scale = aside.atan2(radius * cos) / aside;
    (2.0 * scale * east, scale * north)
}

fn inverse(x: f64, y: f64) -> (f64, f64) {
    let distance = (0.5 * x).hypot(y);
    let scale = sinc(distance);
    let (east, up) = (0.5 * x * scale, distance.cos());
    (2.0 * east.atan2(up), (y * scale).atan2(east.hypot(up)))
}
