//! `hammer` and `wag7`: a part of Lambert's azimuthal equal-area map, renumbered and stretched.
//!
//! Wagner, *Kartographische Netzentwürfe* (1949), as in Snyder and Voxland, *An Album of Map
//! Projections* (1989), appendix.

use crate::error::{Code, Error};
use crate::geodesy::angle::DEGREE;
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, atan2};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let magnitude = |key, default: f64| -> Result<f64, Error> {
        match parameters.number(key)?.unwrap_or(default) {
            0.0 => Err(parameters.error(key, Code::BadWOrM)),
            value => Ok(value.abs()),
        }
    };
    let (w, m) = (magnitude("W", 0.5)?, magnitude("M", 1.0)?);
    frame.use_sphere();
    vectorised(Renumbered::whole(w, (m / w, m.recip()), Outline::of(frame)))
}

pub(super) fn wagner_7(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    vectorised(Renumbered {
        pole: Turn::new(65.0 * DEGREE),
        ..Renumbered::whole(1.0 / 3.0, (2.66723, 1.24104), Outline::of(frame))
    })
}

pub(super) struct Renumbered {
    longitude_factor: f64,
    /// The parallel that becomes the pole.
    pole: Turn,
    stretch: (f64, f64),
    outline: Outline,
}

impl Renumbered {
    /// With all its parallels.
    pub(super) fn whole(longitude_factor: f64, stretch: (f64, f64), outline: Outline) -> Self {
        Self {
            longitude_factor,
            pole: Turn { sin: 1.0, cos: 0.0 },
            stretch,
            outline,
        }
    }
}

impl LaneProjection for Renumbered {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let mut parallel = Latitude::between_poles(latitude);
        if self.pole.cos != 0.0 {
            (parallel.sin, parallel.cos) = (
                parallel.sin * self.pole.sin,
                parallel.cos.norm(parallel.sin * self.pole.cos),
            );
        }
        let place = Direction::new(longitude * self.longitude_factor, parallel);
        // The antipode of the centre would be the whole rim.
        let chord = place.antipode_chord_squared().sqrt();
        let scale = (L::from(2.0) / chord).only_if(chord.at_least(1e-10));
        (
            place.east * self.stretch.0 * scale,
            place.north * self.stretch.1 * scale,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (across, along) = (x * self.stretch.0.recip(), y * self.stretch.1.recip());
        let square = across.madd(across, along * along);
        let scale = square.madd(-0.25, 1.0).not_below(0.0).sqrt();
        let (east, up, sin) = (
            across * scale,
            square.madd(-0.5, 1.0),
            along * self.pole.sin.recip() * scale,
        );
        // On a pole line, the difference is only rounding, whose root would be worth 10 cm.
        let cut = sin * self.pole.cos;
        let cos_squared = (-cut).madd(cut, east.madd(east, up * up));
        let is_off_pole = cos_squared.above(1e-14 * self.pole.cos);
        let latitude = atan2(sin, L::select(is_off_pole, cos_squared, 0.0).sqrt());
        let longitude = atan2(east, up) * self.longitude_factor.recip();
        self.outline.confine(
            self,
            (x, y),
            (longitude, latitude),
            is_off_pole & square.below(4.0 + 4.0 * OUTLINE_TOLERANCE),
        )
    }
}
