//! `hammer` and `wag7`: a part of Lambert's azimuthal equal-area map, renumbered and stretched.
//!
//! Wagner, *Kartographische Netzentwürfe* (1949), as in Snyder and Voxland, *An Album of Map
//! Projections* (1989), appendix.

use super::{Inverse, world_map};
use crate::error::{Code, Error};
use crate::geodesy::angle::DEGREE;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let magnitude = |key, default: f64| -> Result<f64, Error> {
        match parameters.number(key)?.unwrap_or(default) {
            0.0 => Err(parameters.error(key, Code::BadWOrM)),
            value => Ok(value.abs()),
        }
    };
    let (w, m) = (magnitude("W", 0.5)?, magnitude("M", 1.0)?);
    let map = Renumbered {
        longitude_factor: w,
        pole: (1.0, 0.0),
        stretch: (m / w, m.recip()),
    };
    map.build(frame)
}

pub(super) fn wagner_7(_: &Parameters, frame: &mut Frame) -> Built {
    let map = Renumbered {
        longitude_factor: 1.0 / 3.0,
        pole: (65.0 * DEGREE).sin_cos(),
        stretch: (2.66723, 1.24104),
    };
    map.build(frame)
}

#[derive(Clone, Copy)]
struct Renumbered {
    longitude_factor: f64,
    /// Sine and cosine of the parallel that becomes the pole.
    pole: (f64, f64),
    stretch: (f64, f64),
}

impl Renumbered {
    fn build(self, frame: &mut Frame) -> Built {
        let forward = move |longitude, latitude| self.forward(longitude, latitude);
        let inverse = Box::new(move |x, y| self.inverse(x, y));
        world_map(frame, forward, Inverse::Closed(inverse))
    }

    fn forward(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        let (sin, cos) = latitude.sin_cos();
        let north = self.pole.0 * sin;
        let radius = (cos * cos + (self.pole.1 * sin).powi(2)).sqrt();
        let (sin, cos) = (self.longitude_factor * longitude).sin_cos();
        let (east, up) = (radius * sin, radius * cos);
        // The chord to the antipode of the centre, which would be the whole rim.
        let chord = (east * east + north * north + (1.0 + up).powi(2)).sqrt();
        let scale = if chord < 1e-10 { f64::NAN } else { 2.0 / chord };
        (
            self.stretch.0 * scale * east,
            self.stretch.1 * scale * north,
        )
    }

    fn inverse(&self, x: f64, y: f64) -> (f64, f64) {
        let (x, y) = (x / self.stretch.0, y / self.stretch.1);
        let square = x * x + y * y;
        let scale = (1.0 - 0.25 * square).max(0.0).sqrt();
        let (east, up) = (x * scale, 1.0 - 0.5 * square);
        let sin = y * scale / self.pole.0;
        // On a pole line, the difference is only rounding, whose root would be worth 10 cm.
        let cos_squared = east * east + up * up - (self.pole.1 * sin).powi(2);
        let cos = if cos_squared > 1e-14 * self.pole.1 {
            cos_squared.sqrt()
        } else {
            0.0
        };
        (east.atan2(up) / self.longitude_factor, sin.atan2(cos))
    }
}
