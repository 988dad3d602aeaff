//! The sphere as seen from one of its points.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 5, written with vectors, which keep
//! their accuracy at the point, at its antipode and at the poles.

use std::f64::consts::PI;

use super::direction::Turn;
use super::latitude::Latitude;
use crate::math::{Lanes, atan2, sin_cos};

/// Geocentric, with x towards longitude 0; or east, north and up.
pub(crate) type Vector<L = f64> = [L; 3];

/// The latitude lies within ±π/2.
#[inline(always)]
pub(crate) fn unit_vector<L: Lanes>(longitude: L, latitude: L) -> Vector<L> {
    let ((sin, cos), latitude) = (sin_cos(longitude), Latitude::between_poles(latitude));
    [latitude.cos * cos, latitude.cos * sin, latitude.sin]
}

/// The longitude and latitude of a vector of any length.
#[inline(always)]
pub(crate) fn place_of<L: Lanes>([x, y, z]: Vector<L>) -> (L, L) {
    (atan2(y, x), atan2(z, x.norm(y)))
}

#[inline(always)]
pub(crate) fn dot<L: Lanes>([x, y, z]: Vector<L>, axis: Vector) -> L {
    x.madd(axis[0], y.madd(axis[1], z * axis[2]))
}

/// The angle from the zenith to a local vector.
#[inline(always)]
pub(crate) fn zenith_angle<L: Lanes>([east, north, up]: Vector<L>) -> L {
    atan2(east.norm(north), up)
}

/// The directions east, north and up at a place.
#[derive(Clone, Copy)]
pub(crate) struct Horizon([Vector; 3]);

impl Horizon {
    pub(crate) fn at(longitude: f64, latitude: f64) -> Self {
        let (Turn { sin, cos }, latitude) = (Turn::new(longitude), Turn::new(latitude));
        let (z, radius) = (latitude.sin, latitude.cos);
        Self([
            [-sin, cos, 0.0],
            [-z * cos, -z * sin, radius],
            [radius * cos, radius * sin, z],
        ])
    }

    /// The axes of the sphere that is tipped so that the old north pole lies at this latitude, on
    /// the new meridian 0 (formulas 5-7 and 5-8b).
    pub(crate) fn tipped(pole_latitude: f64) -> Self {
        let Self([east, north, up]) = Self::at(0.0, PI - pole_latitude);
        Self([north.map(|part| -part), east, up])
    }

    /// Turned so that its north points along `azimuth`.
    pub(crate) fn facing(self, azimuth: f64) -> Self {
        let Turn { sin, cos } = Turn::new(azimuth);
        Self([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]]).within(&self)
    }

    /// This horizon, if its axes are given on those of `outer`.
    pub(crate) fn within(self, outer: &Self) -> Self {
        Self(self.0.map(|axis| outer.global(axis)))
    }

    pub(crate) fn east(&self) -> Vector {
        self.0[0]
    }

    pub(crate) fn up(&self) -> Vector {
        self.0[2]
    }

    #[inline(always)]
    pub(crate) fn local<L: Lanes>(&self, global: Vector<L>) -> Vector<L> {
        let [east, north, up] = self.0;
        [dot(global, east), dot(global, north), dot(global, up)]
    }

    #[inline(always)]
    pub(crate) fn global<L: Lanes>(&self, local: Vector<L>) -> Vector<L> {
        let [[a, b, c], [d, e, f], [g, h, i]] = self.0;
        [
            dot(local, [a, d, g]),
            dot(local, [b, e, h]),
            dot(local, [c, f, i]),
        ]
    }

    /// The distance and the azimuth of a unit vector.
    pub(crate) fn sight(&self, target: Vector) -> (f64, f64) {
        let local = self.local(target);
        (zenith_angle(local), local[0].atan2(local[1]))
    }
}
