//! The sphere as seen from one of its points.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 5, written with vectors, which keep
//! their accuracy at the point, at its antipode and at the poles.

use std::f64::consts::PI;

/// Geocentric, with x towards longitude 0; or east, north and up.
pub(super) type Vector = [f64; 3];

pub(super) fn unit_vector(longitude: f64, latitude: f64) -> Vector {
    let ((sin, cos), (z, radius)) = (longitude.sin_cos(), latitude.sin_cos());
    [radius * cos, radius * sin, z]
}

/// The longitude and latitude of a vector of any length.
pub(super) fn place_of([x, y, z]: Vector) -> (f64, f64) {
    (y.atan2(x), z.atan2(x.hypot(y)))
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The directions east, north and up at a place.
#[derive(Clone, Copy)]
pub(super) struct Horizon([Vector; 3]);

impl Horizon {
    pub(super) fn at(longitude: f64, latitude: f64) -> Self {
        let ((sin, cos), (z, radius)) = (longitude.sin_cos(), latitude.sin_cos());
        Self([
            [-sin, cos, 0.0],
            [-z * cos, -z * sin, radius],
            [radius * cos, radius * sin, z],
        ])
    }

    /// Turned so that its north points along `azimuth`.
    pub(super) fn facing(self, azimuth: f64) -> Self {
        let (sin, cos) = azimuth.sin_cos();
        Self([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]].map(|axis| self.global(axis)))
    }

    pub(super) fn up(&self) -> Vector {
        self.0[2]
    }

    pub(super) fn local(&self, global: Vector) -> Vector {
        self.0.map(|axis| dot(axis, global))
    }

    pub(super) fn global(&self, local: Vector) -> Vector {
        [0, 1, 2].map(|k| dot(self.0.map(|axis| axis[k]), local))
    }

    /// The distance and the azimuth of a unit vector.
    pub(super) fn sight(&self, target: Vector) -> (f64, f64) {
        let [east, north, up] = self.local(target);
        (east.hypot(north).atan2(up), east.atan2(north))
    }

    /// The unit vector at a distance and an azimuth.
    pub(super) fn reach(&self, distance: f64, azimuth: f64) -> Vector {
        let ((aside, up), (sin, cos)) = (distance.sin_cos(), azimuth.sin_cos());
        self.global([aside * sin, aside * cos, up])
    }
}

/// The sphere, tipped along its central meridian (Snyder's formulas 5-7 and 5-8b).
#[derive(Clone, Copy)]
pub(super) struct Tilt(Horizon);

impl Tilt {
    /// The old north pole comes to lie at this latitude, on the new meridian 0.
    pub(super) fn new(pole_latitude: f64) -> Self {
        Self(Horizon::at(0.0, PI - pole_latitude))
    }

    pub(super) fn apply(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        let [east, north, up] = self.0.local(unit_vector(longitude, latitude));
        place_of([-north, east, up])
    }

    pub(super) fn undo(&self, longitude: f64, latitude: f64) -> (f64, f64) {
        let [x, y, z] = unit_vector(longitude, latitude);
        place_of(self.0.global([y, -x, z]))
    }
}
