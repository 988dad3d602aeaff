//! `qsc`: one face of a cube, equal-area.
//!
//! O'Neill and Laubscher, *Extended Studies of a Quadrilateralized Spherical Cube Earth Data Base*
//! (1976); the ellipsoid by its geocentric latitude, after Lambers and Kolb, "Ellipsoidal cube maps
//! for accurate rendering of planetary-scale terrain data" (2012).

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_8, PI};

use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::horizon::place_of;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, asin, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    // `lat_0` only chooses the face.
    let centre = match frame.origin_latitude {
        polar if polar.abs() >= FRAC_PI_2 - FRAC_PI_8 => FRAC_PI_2.copysign(polar),
        _ => 0.0,
    };
    vectorised(Face {
        centre: Turn::new(centre),
        axis_ratio_squared: 1.0 - frame.ellipsoid.e2,
    })
}

struct Face {
    centre: Turn,
    axis_ratio_squared: f64,
}

/// The diagonals cut the face into four equal triangles. This mirrors a point into the right-hand
/// one, maps it there, and mirrors it back.
#[inline(always)]
fn by_symmetry<L: Lanes>(x: L, y: L, map: impl Fn(L, L) -> (L, L)) -> (L, L) {
    let is_wide = x.abs().at_least(y.abs());
    let along = L::select(is_wide, x, y).abs().not_below(1e-100);
    let (u, v) = map(along, L::select(is_wide, y, x).abs());
    (
        L::select(is_wide, u, v).with_sign_of(x),
        L::select(is_wide, v, u).with_sign_of(y),
    )
}

// In the direction θ from the x axis, the chord to the face's edge has the square
// 2 − 2 cos θ / √(1 + cos² θ).
impl LaneProjection for Face {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let Latitude { angle, sin, cos } = Latitude::between_poles(latitude);
        let north = sin * self.axis_ratio_squared;
        let scale = cos.norm(north).recip();
        let geocentric = Latitude {
            angle,
            sin: north * scale,
            cos: cos * scale,
        };
        let place = Direction::new(longitude, geocentric).centred_on(self.centre);
        let depth = -place.out + 1.0;
        let is_shown = place.antipode_chord_squared().at_least(1e-20);
        by_symmetry(
            place.east,
            place.north,
            #[inline(always)]
            |along, across| {
                let aside_squared = along.madd(along, across * across);
                let root = along.madd(along, aside_squared).sqrt();
                let x = (depth.madd(depth, aside_squared) * root * 0.5 / (root - along))
                    .sqrt()
                    .only_if(is_shown);
                // θ − arcsin(sin θ / √2)
                let swept = asin(across * (root - along) * FRAC_1_SQRT_2 / aside_squared);
                (x, x * swept * (12.0 / PI))
            },
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        // The point on Lambert's azimuthal equal-area map, whose radius is the chord.
        let (east, north) = by_symmetry(
            x,
            y,
            #[inline(always)]
            |x, y| {
                let (across, cos) = sin_cos_in_quadrant(y * (PI / 12.0) / x);
                let along = cos - FRAC_1_SQRT_2;
                let aside_squared = along.madd(along, across * across);
                let root = along.madd(along, aside_squared).sqrt();
                let scale = x * ((root - along) * 2.0 / (root * aside_squared)).sqrt();
                (along * scale, across * scale)
            },
        );
        let square = east.norm_squared(north);
        let scale = square
            .madd(-0.25, 1.0)
            .not_below(0.0)
            .sqrt()
            .only_if(square.at_most(4.0 + 4.0 * OUTLINE_TOLERANCE));
        let place = Direction::unit(square.madd(-0.5, 1.0), east * scale, north * scale)
            .centred_on(self.centre.reversed());
        place_of([
            place.out,
            place.east,
            place.north * self.axis_ratio_squared.recip(),
        ])
    }
}
