//! `goode` and `igh`: the sinusoidal in low latitudes and Mollweide's map beyond, whole or in lobes.
//!
//! Goode, "The homolosine projection" (1925); the lobes as in Steinwand, "Mapping raster imagery to
//! the Interrupted Goode Homolosine projection" (1994).

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use super::elliptical::mollweide_parallels;
use super::parallels::{Formulas, Parallels, with_parallels};
use crate::geodesy::angle::{ARC_SECOND, DEGREE};
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

/// 40°44′11.8″, where the parallels of the two maps are equally long.
const SEAM: f64 = (40.0 * 3600.0 + 44.0 * 60.0 + 11.8) * ARC_SECOND;

pub(super) fn whole(_: &Parameters, frame: &mut Frame) -> Built {
    let parallels = Homolosine {
        mollweide: mollweide_parallels(),
        // The customary rounding, which leaves the parts 22 m apart.
        shift: 0.05280,
    };
    frame.use_sphere();
    with_parallels(frame, parallels)
}

pub(super) fn interrupted(_: &Parameters, frame: &mut Frame) -> Built {
    let mollweide = mollweide_parallels();
    let shift = mollweide.at_latitude(SEAM).1 - SEAM;
    frame.use_sphere();
    Ok(Box::new(Interrupted {
        parallels: Homolosine { mollweide, shift },
        outline: Outline::of(frame),
    }))
}

struct Homolosine {
    mollweide: Formulas,
    /// How far Mollweide's caps move towards the equator.
    shift: f64,
}

impl Parallels for Homolosine {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        if latitude.abs() <= SEAM {
            return (latitude.cos(), latitude);
        }
        let (spacing, y) = self.mollweide.at_latitude(latitude);
        (spacing, y - self.shift.copysign(y))
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        if y.abs() <= SEAM {
            return (y.cos(), y);
        }
        self.mollweide.at_northing(y + self.shift.copysign(y))
    }
}

/// In degrees: the western end, the central meridian, the eastern end.
type Lobe = [f64; 3];

const NORTHERN_LOBES: [Lobe; 2] = [[f64::MIN, -100.0, -40.0], [-40.0, 30.0, f64::MAX]];
const SOUTHERN_LOBES: [Lobe; 4] = [
    [f64::MIN, -160.0, -100.0],
    [-100.0, -60.0, -20.0],
    [-20.0, 20.0, 80.0],
    [80.0, 140.0, f64::MAX],
];

/// North of 60°, both northern lobes go on past their common end, so that each shows Greenland.
const EXTENDED_FROM: f64 = 60.0 * DEGREE;
const EXTENSIONS: RangeInclusive<f64> = -50.0 * DEGREE..=-10.0 * DEGREE;

/// On the equator, eastings equal longitudes. So this serves either direction.
fn lobe_at(across: f64, up: f64) -> Lobe {
    let lobes: &[Lobe] = if up >= 0.0 {
        &NORTHERN_LOBES
    } else {
        &SOUTHERN_LOBES
    };
    let passed = lobes.partition_point(|[_, _, east]| across > east * DEGREE);
    lobes[passed.min(lobes.len() - 1)]
}

struct Interrupted {
    parallels: Homolosine,
    outline: Outline,
}

impl Interrupted {
    fn in_lobe(&self, centre: f64, longitude: f64, latitude: f64) -> (f64, f64) {
        let (spacing, y) = self.parallels.at_latitude(latitude);
        (centre + (longitude - centre) * spacing, y)
    }
}

impl Projection for Interrupted {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let [_, centre, _] = lobe_at(longitude, latitude);
        Ok(self.in_lobe(centre * DEGREE, longitude, latitude))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let [west, centre, east] = lobe_at(x, y).map(|degrees| degrees * DEGREE);
        let (spacing, latitude) = self.parallels.at_northing(y);
        let longitude = centre + (x - centre) / spacing;
        let answer = (longitude, latitude);
        let is_shown = (west..=east).contains(&longitude)
            || latitude >= EXTENDED_FROM && EXTENSIONS.contains(&longitude);
        if is_shown && latitude.abs() < FRAC_PI_2 && self.outline.contains(answer) {
            return Ok(answer);
        }
        let forward = |longitude: f64, latitude| {
            Ok(self.in_lobe(centre, longitude.clamp(west, east), latitude))
        };
        let on_edge = (longitude.clamp(west, east), latitude);
        let (longitude, latitude) = self.outline.confirm(&forward, (x, y), on_edge)?;
        Ok((longitude.clamp(west, east), latitude))
    }
}
