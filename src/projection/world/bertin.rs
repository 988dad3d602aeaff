//! `bertin1953`: Bertin's hand-drawn world map, as Rivière has put it into formulas.
//!
//! Rivière, "Bertin Projection (1953)", Visionscarto (2017): Hammer's map of a turned globe, with
//! one corner of the sphere and both halves of the plane pulled into shape.

use super::hammer::Renumbered;
use crate::geodesy::angle::DEGREE;
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

const CENTRE_LONGITUDE: f64 = 16.5 * DEGREE;
const CENTRE_LATITUDE: f64 = 42.0 * DEGREE;

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    frame.central_meridian = 0.0;
    let hammer = Renumbered::whole(0.5, (1.68, 1.0), Outline::GLOBE);
    vectorised(Bertin {
        centre: Turn::new(CENTRE_LATITUDE),
        drawing: Drawing(hammer),
    })
}

struct Bertin {
    centre: Turn,
    drawing: Drawing,
}

impl LaneProjection for Bertin {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let place = Direction::new(
            longitude - CENTRE_LONGITUDE,
            Latitude::between_poles(latitude),
        )
        .centred_on(self.centre);
        self.drawing.forward(place.longitude(), place.latitude())
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (longitude, latitude) = self.drawing.inverse(x, y);
        let place = Direction::new(longitude, Latitude::between_poles(latitude))
            .centred_on(self.centre.reversed());
        (place.longitude() + CENTRE_LONGITUDE, place.latitude())
    }
}

/// The map of the turned globe.
struct Drawing(Renumbered);

impl LaneProjection for Drawing {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let south_west = (longitude + latitude + 1.4).not_above(0.0);
        let pull = (longitude - latitude + 1.6) * south_west * 0.125;
        let latitude = (pull * -0.8).madd(Latitude::between_poles(latitude).cos, latitude);
        let longitude = longitude + pull;

        let (x, y) = self.0.forward(longitude, latitude);
        let bulge = (-sin_cos(longitude * latitude).1 + 1.0) * (1.0 / 12.0);
        let is_south = y.below(0.0);
        (
            L::select(is_south, x.madd(bulge, x), x),
            L::select(is_south, y, y.madd(bulge * x * x * (1.0 / 1.5), y)),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        Outline::GLOBE.invert(self, (x, y), (x * 1.25, (y * 0.9).limited_to(-1.4, 1.4)))
    }
}
