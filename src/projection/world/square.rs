//! `guyou`, `adams_hemi`, `adams_ws1`, `adams_ws2` and `peirce_q`: a hemisphere, conformally in a
//! square.
//!
//! Lee, *Conformal Projections Based on Elliptic Functions* (1976). Four places on the rim become
//! the corners. The spherical ellipses about them, m and n, are at right angles, and
//! x = F(m), y = F(n), with the elliptic integral of the first kind for k² = 1/2.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::lagrange::halved;
use crate::error::{Code, Error};
use crate::geodesy::direction::Turn;
use crate::geodesy::horizon::{Vector, place_of, unit_vector};
use crate::math::{Invertible, Lanes, Rising, atan2, polynomial, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// K = F(π/2), half the side of the square.
const HALF_SIDE: f64 = 1.854_074_677_301_371_9;

/// (F(m) − 2Km/π) / (sin m cos m) in sin² m, as a Chebyshev fit.
#[rustfmt::skip]
const WAVES: [f64; 18] = [
    -0.18034059901609617, -0.03689373267744168, -0.010764986137177244, -0.0036467740368522376,
    -0.001342700739051805, -0.000521571592212138, -0.00020971955595792366, -9.047469122929651e-05,
    -2.201756963931605e-05, -6.475843227853189e-05, 0.00011296888755064997, -0.0002237389504680226,
    0.0003023400777734098, -0.0003090517475997077, 0.00022465926539159866, -0.0001120218805033326,
    3.418949142817397e-05, -4.974052635134293e-06,
];

const UPRIGHT: Turn = Turn { sin: 0.0, cos: 1.0 };
const DIAGONAL: Turn = Turn {
    sin: FRAC_1_SQRT_2,
    cos: FRAC_1_SQRT_2,
};

pub(super) fn guyou(_: &Parameters, frame: &mut Frame) -> Built {
    square(frame, Content::Hemisphere, UPRIGHT, UPRIGHT)
}

pub(super) fn adams_hemisphere(_: &Parameters, frame: &mut Frame) -> Built {
    square(frame, Content::Hemisphere, DIAGONAL, DIAGONAL)
}

pub(super) fn adams_world_1(_: &Parameters, frame: &mut Frame) -> Built {
    square(frame, Content::World, UPRIGHT, UPRIGHT)
}

pub(super) fn adams_world_2(_: &Parameters, frame: &mut Frame) -> Built {
    square(frame, Content::World, DIAGONAL, DIAGONAL)
}

pub(super) fn peirce(parameters: &Parameters, frame: &mut Frame) -> Built {
    let shape = match parameters.text("shape") {
        None | Some("diamond") => UPRIGHT,
        Some("square") => DIAGONAL,
        Some(other) => {
            let error = Error::new(Code::BadDefinition, "must be diamond or square");
            return Err(error.within(format_args!("+shape={other}")));
        }
    };
    square(frame, Content::Quincunx, UPRIGHT, shape)
}

fn square(frame: &mut Frame, content: Content, on_globe: Turn, on_map: Turn) -> Built {
    frame.use_sphere();
    vectorised(Square {
        integral: Invertible::new(Integral, FRAC_PI_2),
        content,
        on_globe,
        on_map,
    })
}

/// What the square holds.
#[derive(PartialEq)]
enum Content {
    /// The one about the central meridian.
    Hemisphere,
    /// The globe, after Lagrange's map has put it on that hemisphere.
    World,
    /// The north. The south is mirrored in the four sides.
    Quincunx,
}

struct Integral;

impl Integral {
    #[inline(always)]
    fn of<L: Lanes>(angle: L, sin: L, cos: L) -> L {
        (sin * cos).madd(
            polynomial(sin * sin, &WAVES),
            angle * (HALF_SIDE / FRAC_PI_2),
        )
    }
}

impl Rising for Integral {
    #[inline(always)]
    fn at<L: Lanes>(&self, angle: L) -> (L, L) {
        let (sin, cos) = sin_cos_in_quadrant(angle);
        (Self::of(angle, sin, cos), delta(cos * cos).recip())
    }
}

/// √(1 − k² sin²), from the squared cosine.
#[inline(always)]
fn delta<L: Lanes>(cos_squared: L) -> L {
    cos_squared.madd(0.5, 0.5).sqrt()
}

struct Square {
    integral: Invertible<Integral>,
    content: Content,
    /// From east and north to the square's axes.
    on_globe: Turn,
    /// From the map's axes to the square's.
    on_map: Turn,
}

/// The point of a unit vector, whose parts are cos m cos n, sin m Δn and sin n Δm.
#[inline(always)]
fn plot<L: Lanes>([out, across, along]: Vector<L>) -> (L, L) {
    // cos² n and cos² m have this difference, and the product out².
    let difference = (across - along) * (across + along);
    let larger = (difference.abs() + difference.norm(out + out)) * 0.5;
    let smaller = out * out / larger.not_below(1e-100);
    let is_wide = difference.above(0.0);
    let (first, second) = (
        L::select(is_wide, smaller, larger),
        L::select(is_wide, larger, smaller),
    );
    let (m, n) = (
        (across / delta(second), first.sqrt()),
        (along / delta(first), second.sqrt()),
    );
    (
        Integral::of(atan2(m.0, m.1), m.0, m.1),
        Integral::of(atan2(n.0, n.1), n.0, n.1),
    )
}

/// [`Turn::apply`] with both products rounded, so that a diagonal turn keeps the map's symmetry.
#[inline(always)]
fn turned<L: Lanes>(Turn { sin, cos }: Turn, x: L, y: L) -> (L, L) {
    (x * cos + y * sin, y * cos - x * sin)
}

/// Across the nearest side of the square.
#[inline(always)]
fn mirrored<L: Lanes>(mirrors: L::Mask, (x, y): (L, L)) -> (L, L) {
    let (is_wide, side) = (x.abs().above(y.abs()), L::from(2.0 * HALF_SIDE));
    (
        L::select(mirrors & is_wide, side.times_sign_of(x) - x, x),
        L::select(mirrors & !is_wide, side.times_sign_of(y) - y, y),
    )
}

impl LaneProjection for Square {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let [mut out, mut east, mut north] = match self.content {
            Content::World => halved(longitude, latitude),
            _ => unit_vector(longitude, latitude),
        };
        if self.content == Content::Quincunx {
            (out, east, north) = (north, east, -out);
        } else {
            east = east.only_if(out.at_least(-1e-9));
        }
        let (across, along) = turned(self.on_globe, east, north);
        let mut point = plot([out, across, along]);
        if self.content == Content::Quincunx {
            point = mirrored(out.below(0.0), point);
        }
        turned(self.on_map.reversed(), point.0, point.1)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (x, y) = turned(self.on_map, x, y);
        let reach = x.abs().larger(y.abs());
        let (is_south, beyond) = if self.content == Content::Quincunx {
            (
                reach.above(HALF_SIDE),
                (x.abs() + y.abs() - 2.0 * HALF_SIDE) * FRAC_1_SQRT_2,
            )
        } else {
            (reach.below(0.0), reach - HALF_SIDE)
        };
        let (x, y) = mirrored(is_south, (x, y));
        let (m, n) = (
            sin_cos_in_quadrant(self.integral.solve(x)),
            sin_cos_in_quadrant(self.integral.solve(y)),
        );
        let (east, north) = turned(
            self.on_globe.reversed(),
            m.0 * delta(n.1 * n.1),
            n.0 * delta(m.1 * m.1),
        );
        let out = (m.1 * n.1).only_if(beyond.at_most(OUTLINE_TOLERANCE));
        match self.content {
            Content::Hemisphere => place_of([out, east, north]),
            Content::World => (
                atan2(east, out) * 2.0,
                atan2(north + north, out.madd(out, east * east)),
            ),
            Content::Quincunx => place_of([-north, east, L::select(is_south, -out, out)]),
        }
    }
}
