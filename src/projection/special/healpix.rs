//! `healpix` and `rhealpix`: an equal-area cylinder with four triangles around each pole, which the
//! second joins into a square.
//!
//! Calabretta and Roukema, "Mapping on the HEALPix grid" (2007); Gibb, Raichev and Speth, "The
//! rHEALPix discrete global grid system" (2013).

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI};

use crate::error::{Code, Error};
use crate::geodesy::angle::{DEGREE, ROUNDING_SLACK};
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::direction::Turn;
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, Mask};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// The northing of the cylinder over the sine of the latitude.
const CYLINDER_SCALE: f64 = 3.0 * PI / 8.0;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let degrees = parameters.number("rot_xy")?.unwrap_or(0.0);
    on_authalic_sphere(frame, None, Turn::new(degrees * DEGREE))
}

pub(super) fn build_rearranged(parameters: &Parameters, frame: &mut Frame) -> Built {
    let column = |key| match parameters.integer(key)?.unwrap_or(0) {
        column @ 0..=3 => Ok(column),
        other => {
            Err(Error::new(Code::BadAxis, "must be 0 to 3").within(format_args!("+{key}={other}")))
        }
    };
    on_authalic_sphere(
        frame,
        Some([column("north_square")?, column("south_square")?]),
        Turn::new(0.0),
    )
}

fn on_authalic_sphere(frame: &mut Frame, squares: Option<[i32; 2]>, turn: Turn) -> Built {
    let authalic = AuthalicLatitude::new(&frame.ellipsoid);
    frame.ellipsoid.a *= authalic.radius_squared().sqrt();
    vectorised(Healpix {
        authalic,
        squares,
        turn,
        max_longitude: frame.max_longitude(),
        west_end: -frame.unless_lenient(frame.max_longitude()),
    })
}

struct Healpix {
    authalic: AuthalicLatitude,
    /// The columns that bear the northern and the southern square.
    squares: Option<[i32; 2]>,
    /// Of the whole map, clockwise.
    turn: Turn,
    max_longitude: f64,
    /// Of the cylinder, which in PROJ.4 has none on that side.
    west_end: f64,
}

/// The quarter of the globe, 0 to 3 from the west; with `+over` there are more.
#[inline(always)]
fn column_at<L: Lanes>(x: L, slack: f64) -> L {
    let column = (x / FRAC_PI_2 + 2.0).floor();
    L::select(
        x.abs().below(PI + slack),
        column.limited_to(0.0, 3.0),
        column,
    )
}

#[inline(always)]
fn middle_of<L: Lanes>(column: L) -> L {
    (column - 1.5) * FRAC_PI_2
}

#[inline(always)]
fn modulo_4<L: Lanes>(count: L) -> L {
    (count * 0.25).floor().madd(-4.0, count)
}

/// Anticlockwise, by quarter turns.
#[inline(always)]
fn turned<L: Lanes>((x, y): (L, L), quarters: L) -> (L, L) {
    let quarters = modulo_4(quarters);
    let (sin, cos) = (-(quarters - 1.0).abs() + 1.0, (quarters - 2.0).abs() - 1.0);
    (x * cos - y * sin, x * sin + y * cos)
}

impl Healpix {
    /// The column on which the pole of a column's triangle is drawn.
    #[inline(always)]
    fn base<L: Lanes>(&self, column: L, hemisphere: L) -> L {
        match self.squares {
            Some([north, south]) => {
                L::select(hemisphere.below(0.0), f64::from(south), f64::from(north))
            }
            None => column,
        }
    }

    /// The longitude and the σ of a point beyond the cylinder; NaN between the triangles.
    #[inline(always)]
    fn polar_place<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let mut column = self.base(column_at(x, OUTLINE_TOLERANCE), y);
        let mut from_pole = (x - middle_of(column), y.abs() - FRAC_PI_2);
        if self.squares.is_some() {
            // The point belongs to the triangle that it lies deepest in.
            let (right, up) = from_pole;
            let quarters = L::select(
                right.abs().above(up.abs()),
                L::select(right.above(0.0), 1.0, 3.0),
                L::select(up.above(0.0), 2.0, 0.0),
            );
            (column, from_pole) = (modulo_4(column + quarters), turned(from_pole, -quarters));
        }
        let (across, depth) = (from_pole.0, -from_pole.1);
        let is_shown = across.abs().at_most(depth + OUTLINE_TOLERANCE)
            & depth.at_most(FRAC_PI_4 + OUTLINE_TOLERANCE);
        let part = L::select(
            depth.above(0.0),
            (across / depth).limited_to(-1.0, 1.0),
            0.0,
        );
        (
            part.madd(FRAC_PI_4, middle_of(column)).only_if(is_shown),
            depth.not_below(0.0) * (2.0 * FRAC_2_PI),
        )
    }
}

// σ = √(3 (1 − sin φ)) falls from 1 at the cylinder to 0 at the pole.
impl LaneProjection for Healpix {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let Latitude { sin, cos, .. } = self.authalic.of(Latitude::between_poles(latitude));
        let is_polar = sin.abs().above(2.0 / 3.0);
        if !is_polar.any() {
            return self.turn.apply(longitude, sin * CYLINDER_SCALE);
        }
        let sigma = cos.abs() * (L::from(3.0) / (sin.abs() + 1.0)).sqrt();
        let column = column_at(longitude, 2.0 * ROUNDING_SLACK);
        let base = self.base(column, sin);
        let (x, y) = turned(
            ((longitude - middle_of(column)) * sigma, sigma * -FRAC_PI_4),
            column - base,
        );
        self.turn.apply(
            L::select(is_polar, middle_of(base) + x, longitude),
            L::select(
                is_polar,
                (y + FRAC_PI_2).times_sign_of(sin),
                sin * CYLINDER_SCALE,
            ),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (x, y) = self.turn.reversed().apply(x, y);
        let (mut longitude, mut sin) = (x, y * CYLINDER_SCALE.recip());
        let mut cos = sin.cosine_from_sine();
        let beyond_cylinder = y.abs() - FRAC_PI_4;
        if beyond_cylinder.above(0.0).any() {
            let (polar_longitude, sigma) = self.polar_place(x, y);
            let is_polar =
                beyond_cylinder.above(L::select(polar_longitude.finite(), 0.0, OUTLINE_TOLERANCE));
            let polar_sin = (sigma * sigma).madd(-1.0 / 3.0, 1.0);
            longitude = L::select(is_polar, polar_longitude, longitude);
            sin = L::select(is_polar, polar_sin.times_sign_of(y), sin);
            cos = L::select(
                is_polar,
                sigma * polar_sin.madd(1.0 / 3.0, 1.0 / 3.0).sqrt(),
                cos,
            );
        }
        let west_end = L::select(
            beyond_cylinder.above(0.0),
            -self.max_longitude,
            self.west_end,
        );
        let excess = x - x.limited_to(west_end, self.max_longitude);
        (
            longitude
                .limited_to(west_end, self.max_longitude)
                .only_if(excess.abs().at_most(OUTLINE_TOLERANCE)),
            self.authalic.geodetic(sin, cos),
        )
    }
}
