//! The figure of the earth.

use crate::math::Lanes;

/// An oblate ellipsoid of revolution, or a sphere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ellipsoid {
    /// Semi-major axis (große Halbachse) in metres.
    pub(crate) a: f64,
    /// Square of the first eccentricity.
    pub(crate) e2: f64,
}

impl Ellipsoid {
    pub(crate) const WGS84: Self = Self::from_flattening(6_378_137.0, 1.0 / 298.257_223_563);

    pub(crate) const fn from_flattening(a: f64, flattening: f64) -> Self {
        Self {
            a,
            e2: flattening * (2.0 - flattening),
        }
    }

    pub(crate) const fn sphere(radius: f64) -> Self {
        Self { a: radius, e2: 0.0 }
    }

    pub(crate) fn is_sphere(&self) -> bool {
        self.e2 == 0.0
    }

    pub(crate) fn eccentricity(&self) -> f64 {
        self.e2.sqrt()
    }

    /// e′²
    pub(crate) fn second_eccentricity_squared(&self) -> f64 {
        self.e2 / (1.0 - self.e2)
    }

    /// b / a
    pub(crate) fn axis_ratio(&self) -> f64 {
        (1.0 - self.e2).sqrt()
    }

    /// n = (a − b) / (a + b)
    pub(crate) fn third_flattening(&self) -> f64 {
        self.e2 / (1.0 + self.axis_ratio()).powi(2)
    }

    /// W² = 1 − e² sin² φ. The radius of curvature in the prime vertical is a / W.
    #[inline(always)]
    pub(crate) fn w_squared<L: Lanes>(&self, sin_latitude: L) -> L {
        (sin_latitude * sin_latitude).madd(-self.e2, 1.0)
    }

    /// Equal as `pj_compare_datums` has it, which holds for GRS80 and WGS84.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.a == other.a && (self.e2 - other.e2).abs() <= 5e-11
    }
}
