//! `gnom` and `airy`, and what the azimuthal projections of the sphere share.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 22; for `airy`, Snyder and Voxland,
//! *An Album of Map Projections* (1989).

use std::f64::consts::{FRAC_PI_2, PI};

use crate::error::{Code, PointError};
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, ln_1p, rising_root};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

/// How far rounding may carry a place past the horizon.
pub(super) const HORIZON_SLACK: f64 = 1e-10;

/// How the radius on the map rises with the distance c from the centre, which is an angle.
pub(super) trait RadialLaw: Send + Sync + 'static {
    fn max_distance(&self) -> f64;

    /// The radius over sin c, for a unit vector whose `out` points to the centre.
    fn scale<L: Lanes>(&self, place: Direction<L>) -> L;

    /// cos c, and sin c over the radius, both times any one factor.
    fn elevation<L: Lanes>(&self, radius_squared: L) -> (L, L);
}

pub(super) struct Azimuthal<R> {
    centre: Turn,
    /// Of the chord from the map's rim to the centre's antipode.
    min_chord_squared: f64,
    max_radius: f64,
    law: R,
}

impl<R: RadialLaw> Azimuthal<R> {
    pub(super) fn new(frame: &mut Frame, law: R) -> Self {
        frame.use_sphere();
        let (sin, cos) = law.max_distance().sin_cos();
        let max_radius = sin * law.scale(Direction::unit(cos, sin, 0.0));
        Self {
            centre: Turn::new(frame.origin_latitude),
            min_chord_squared: (2.0 * (0.5 * (law.max_distance() + HORIZON_SLACK)).cos()).powi(2),
            max_radius,
            law,
        }
    }

    /// The inverse, up to `tolerance` beyond the rim.
    #[inline(always)]
    pub(super) fn place<L: Lanes>(&self, x: L, y: L, tolerance: L) -> (L, L) {
        let (radius_squared, rim) = (x.norm_squared(y), tolerance + self.max_radius);
        let (out, scale) = self.law.elevation(radius_squared);
        let place = Direction::unit(out, x * scale, y * scale).centred_on(self.centre.reversed());
        (
            place.longitude().only_if(radius_squared.at_most(rim * rim)),
            place.latitude(),
        )
    }
}

impl<R: RadialLaw> LaneProjection for Azimuthal<R> {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let place =
            Direction::new(longitude, Latitude::between_poles(latitude)).centred_on(self.centre);
        let is_shown = place
            .antipode_chord_squared()
            .at_least(self.min_chord_squared);
        let scale = self.law.scale(place);
        (place.east.only_if(is_shown) * scale, place.north * scale)
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        self.place(x, y, OUTLINE_TOLERANCE.into())
    }
}

pub(super) fn build_gnomonic(_: &Parameters, frame: &mut Frame) -> Built {
    let max_distance = FRAC_PI_2 - frame.infinity_clearance();
    vectorised(Azimuthal::new(frame, Gnomonic { max_distance }))
}

struct Gnomonic {
    max_distance: f64,
}

impl RadialLaw for Gnomonic {
    fn max_distance(&self) -> f64 {
        self.max_distance
    }

    #[inline(always)]
    fn scale<L: Lanes>(&self, place: Direction<L>) -> L {
        place.out.recip()
    }

    #[inline(always)]
    fn elevation<L: Lanes>(&self, _: L) -> (L, L) {
        (1.0.into(), 1.0.into())
    }
}

pub(super) fn build_airy(parameters: &Parameters, frame: &mut Frame) -> Built {
    let is_cut = !parameters.flag("no_cut")?;
    let half_cap = 0.5 * (FRAC_PI_2 - parameters.angle("lat_b")?.unwrap_or(0.0));
    if half_cap.abs() >= FRAC_PI_2 {
        return Err(parameters.error("lat_b", Code::OutOfRange));
    }
    let cap_term = log_secant_ratio(half_cap.tan().powi(2));
    let max_distance = if is_cut {
        FRAC_PI_2
    } else if cap_term < 0.061 && !frame.lenient {
        // For a cap of nearly the whole globe, the radius falls again somewhere beyond this.
        126.0_f64.to_radians()
    } else {
        PI - frame.infinity_clearance()
    };
    let law = Airy {
        max_distance,
        max_tangent: (0.5 * max_distance).tan(),
        cap_term,
    };
    vectorised(Azimuthal::new(frame, law))
}

/// The least total error of scale within the cap that reaches 90° − `lat_b` from the centre.
struct Airy {
    max_distance: f64,
    /// Of half the distance.
    max_tangent: f64,
    cap_term: f64,
}

/// ln(sec² a) / tan² a, from tan² a.
#[inline(always)]
fn log_secant_ratio<L: Lanes>(square: L) -> L {
    let square = square.not_below(1e-100);
    ln_1p(square) / square
}

impl RadialLaw for Airy {
    fn max_distance(&self) -> f64 {
        self.max_distance
    }

    #[inline(always)]
    fn scale<L: Lanes>(&self, place: Direction<L>) -> L {
        // tan(c/2) / sin c
        let factor = L::from(2.0) / place.antipode_chord_squared();
        let sin_squared = place.east.madd(place.east, place.north * place.north);
        factor * (log_secant_ratio(sin_squared * factor * factor) + self.cap_term)
    }

    #[inline(always)]
    fn elevation<L: Lanes>(&self, radius_squared: L) -> (L, L) {
        let radius = radius_squared.sqrt().not_below(1e-100);
        let guess = radius * (1.0 + self.cap_term).recip();
        let tangent = rising_root(
            [0.0.into(), self.max_tangent.into()],
            guess,
            #[inline(always)]
            |tangent| {
                let ratio = log_secant_ratio(tangent * tangent);
                let slope = L::from(2.0) / tangent.madd(tangent, 1.0) - ratio + self.cap_term;
                (tangent.madd(ratio + self.cap_term, -radius), slope)
            },
        );
        ((-tangent).madd(tangent, 1.0), (tangent + tangent) / radius)
    }
}
