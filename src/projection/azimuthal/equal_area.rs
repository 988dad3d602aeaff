//! `laea`: Lambert's azimuthal equal-area projection, in any aspect.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 24.

use crate::error::PointError;
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::direction::{Direction, Turn};
use crate::geodesy::latitude::Latitude;
use crate::math::{Breadth, Lanes};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    let latitudes = AuthalicLatitude::new(&frame.ellipsoid);
    let origin = Latitude::new(frame.origin_latitude);
    let Latitude { sin, cos, .. } = latitudes.of(origin);
    let radius = latitudes.radius_squared().sqrt();
    // Snyder's D makes the scale at the centre true in all directions.
    let stretch = if origin.is_pole() {
        1.0
    } else {
        origin.parallel_radius(&frame.ellipsoid) / (radius * cos)
    };
    vectorised(EqualArea {
        latitudes,
        centre: Turn { sin, cos }.snapped(),
        half_width: 2.0 * radius * stretch,
        half_height: 2.0 * radius / stretch,
    })
}

/// The whole globe is an ellipse, whose rim is the centre's antipode.
struct EqualArea {
    latitudes: AuthalicLatitude,
    centre: Turn,
    half_width: f64,
    half_height: f64,
}

impl LaneProjection for EqualArea {
    const INVERSE_FAILURE: PointError = PointError::OutsideDomain;
    const BREADTH: Breadth = Breadth::Wide;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let authalic = self.latitudes.of(Latitude::between_poles(latitude));
        let place = Direction::new(longitude, authalic).centred_on(self.centre);
        let chord = place.antipode_chord_squared().sqrt();
        let scale = (L::from(1.0) / chord).only_if(chord.above(1e-10));
        (
            place.east * self.half_width * scale,
            place.north * self.half_height * scale,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (x, y) = (x * self.half_width.recip(), y * self.half_height.recip());
        // The squared cosine of half the distance from the centre.
        let rest = -x.norm_squared(y) + 1.0;
        let on_map = rest.at_least(-OUTLINE_TOLERANCE);
        // The rim of a polar map keeps its longitudes, and so does what lies beyond.
        let rest = rest.not_below(1e-200);
        let chord = rest.sqrt() * 2.0;
        let place = Direction::unit(rest.madd(2.0, -1.0), x * chord, y * chord)
            .centred_on(self.centre.reversed());
        let cos = place.axis_distance_squared().sqrt();
        (
            place
                .longitude()
                .only_if(on_map | L::from(self.centre.cos).at_most(0.0)),
            self.latitudes.geodetic(place.north, cos).only_if(on_map),
        )
    }
}
