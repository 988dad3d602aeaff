//! Places on a sphere as vectors, which turn an oblique aspect into the normal one.

use super::isometric::conformal_triangle;
use super::latitude::Latitude;
use crate::math::{Lanes, atan2, ln, sin_cos};

/// A turned sphere's pole is known to rounding only, so maps end 10⁻⁷ radians short of it.
pub(crate) const MAX_OBLIQUE_ISOMETRIC: f64 = 16.8;

/// A vector from the centre of a sphere. Its length need not be 1, which saves divisions.
#[derive(Clone, Copy)]
pub(crate) struct Direction<L> {
    /// Towards latitude 0 and longitude 0.
    pub(crate) out: L,
    pub(crate) east: L,
    pub(crate) north: L,
    pub(crate) length: L,
}

/// An angle that a sphere is turned by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(crate) sin: f64,
    pub(crate) cos: f64,
}

impl Turn {
    pub(crate) fn new(angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self { sin, cos }.snapped()
    }

    /// Makes a right angle exact. What rounding leaves of it would spoil a map's symmetry.
    pub(crate) fn snapped(self) -> Self {
        let exact = |part: f64, other: f64| match (part.abs() < 1e-15, other.abs() < 1e-15) {
            (true, _) => 0.0,
            (_, true) => part.signum(),
            _ => part,
        };
        Self {
            sin: exact(self.sin, self.cos),
            cos: exact(self.cos, self.sin),
        }
    }

    #[inline(always)]
    pub(crate) fn reversed(self) -> Self {
        let sin = -self.sin;
        Self { sin, ..self }
    }

    /// A point's coordinates on axes that are turned from the first towards the second.
    #[inline(always)]
    pub(crate) fn apply<L: Lanes>(self, first: L, second: L) -> (L, L) {
        (
            first.madd(self.cos, second * self.sin),
            second.madd(self.cos, first * -self.sin),
        )
    }
}

impl<L: Lanes> Direction<L> {
    #[inline(always)]
    pub(crate) fn unit(out: L, east: L, north: L) -> Self {
        Self {
            out,
            east,
            north,
            length: 1.0.into(),
        }
    }

    /// Of length 1.
    #[inline(always)]
    pub(crate) fn new(longitude: L, latitude: Latitude<L>) -> Self {
        let (sin, cos) = sin_cos(longitude);
        Self::unit(latitude.cos * cos, latitude.cos * sin, latitude.sin)
    }

    #[inline(always)]
    pub(crate) fn from_isometric(longitude: L, isometric: L) -> Self {
        let ((sin, cos), (north, across, length)) =
            (sin_cos(longitude), conformal_triangle(isometric));
        Self {
            out: across * cos,
            east: across * sin,
            north,
            length,
        }
    }

    /// On axes whose `out` points to the given latitude of the meridian 0.
    #[inline(always)]
    pub(crate) fn centred_on(self, latitude: Turn) -> Self {
        let (out, north) = latitude.apply(self.out, self.north);
        Self { out, north, ..self }
    }

    /// On axes whose equator is turned about `out`, from east towards north.
    #[inline(always)]
    pub(crate) fn inclined_by(self, inclination: Turn) -> Self {
        let (east, north) = inclination.apply(self.east, self.north);
        Self {
            east,
            north,
            ..self
        }
    }

    #[inline(always)]
    pub(crate) fn longitude(self) -> L {
        atan2(self.east, self.out)
    }

    #[inline(always)]
    pub(crate) fn latitude(self) -> L {
        atan2(self.north, self.axis_distance_squared().sqrt())
    }

    /// The isometric latitude. A pole gives about ±58.
    #[inline(always)]
    pub(crate) fn isometric(self) -> L {
        let sum = self.length + self.north.abs();
        let ratio = sum * sum / (sum * sum).madd(1e-50, self.axis_distance_squared());
        (ln(ratio) * 0.5).times_sign_of(self.north)
    }

    #[inline(always)]
    pub(crate) fn axis_distance_squared(self) -> L {
        self.out.norm_squared(self.east)
    }

    /// The squared chord to the point opposite `out`. Unlike 1 + cos, it keeps its digits there.
    #[inline(always)]
    pub(crate) fn antipode_chord_squared(self) -> L {
        let along = self.length + self.out;
        along.madd(along, self.east.madd(self.east, self.north * self.north))
    }
}
