//! `qsc`: one face of a cube, equal-area.
//!
//! O'Neill and Laubscher, *Extended Studies of a Quadrilateralized Spherical Cube Earth Data Base*
//! (1976); the ellipsoid by its geocentric latitude, after Lambers and Kolb, "Ellipsoidal cube maps
//! for accurate rendering of planetary-scale terrain data" (2012).

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_8, PI};

use super::horizon::{Horizon, place_of, unit_vector};
use crate::error::PointError;
use crate::parameters::Parameters;
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    // `lat_0` only chooses the face.
    let centre = match frame.origin_latitude {
        polar if polar.abs() >= FRAC_PI_2 - FRAC_PI_8 => FRAC_PI_2.copysign(polar),
        _ => 0.0,
    };
    Ok(Box::new(Face {
        centre: Horizon::at(0.0, centre),
        axis_ratio_squared: 1.0 - frame.ellipsoid.e2,
    }))
}

struct Face {
    centre: Horizon,
    axis_ratio_squared: f64,
}

/// The diagonals cut the face into four equal triangles. This mirrors a point into the right-hand
/// one, maps it there, and mirrors it back.
fn by_symmetry(x: f64, y: f64, map: impl Fn(f64, f64) -> (f64, f64)) -> (f64, f64) {
    let (u, v) = if x.abs() >= y.abs() {
        map(x.abs(), y.abs())
    } else {
        let (v, u) = map(y.abs(), x.abs());
        (u, v)
    };
    (u.copysign(x), v.copysign(y))
}

/// The chord from the centre to the edge of the face, in the direction θ from the x axis.
fn chord_to_edge(cos_direction: f64) -> f64 {
    (2.0 - 2.0 * cos_direction / cos_direction.hypot(1.0)).sqrt()
}

impl Projection for Face {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (sin, cos) = latitude.sin_cos();
        let geocentric = (self.axis_ratio_squared * sin).atan2(cos);
        let [east, north, up] = self.centre.local(unit_vector(longitude, geocentric));
        let aside = east.hypot(north);
        if up < 0.0 && aside < 1e-10 {
            return Err(PointError::OutsideDomain);
        }
        Ok(by_symmetry(east, north, |east, north| {
            let direction = north.atan2(east);
            let (sin, cos) = direction.sin_cos();
            let x = aside.hypot(1.0 - up) / chord_to_edge(cos);
            (
                x,
                x * 12.0 / PI * (direction - (sin * FRAC_1_SQRT_2).asin()),
            )
        }))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        // The point on Lambert's azimuthal equal-area map, whose radius is the chord.
        let (east, north) = by_symmetry(x, y, |x, y| {
            let slope = if x == 0.0 { 0.0 } else { y / x };
            let (sin, cos) = (PI / 12.0 * slope).sin_cos();
            let (sin, cos) = sin.atan2(cos - FRAC_1_SQRT_2).sin_cos();
            let chord = x * chord_to_edge(cos);
            (chord * cos, chord * sin)
        });
        let half_chord = 0.5 * east.hypot(north);
        if half_chord > 1.0 + 1e-15 {
            return Err(PointError::OutsideMap);
        }
        let distance = 2.0 * half_chord.min(1.0).asin();
        let [x, y, z] = self.centre.reach(distance, east.atan2(north));
        Ok(place_of([x, y, z / self.axis_ratio_squared]))
    }
}
