//! `chamb`: distances from three control points are nearly true.
//!
//! Chamberlin, *The Round Earth on Flat Paper* (1947); Christensen, "The Chamberlin trimetric
//! projection" (1992). A place lies at the mean of the three points that each keep its distances
//! from two of the control points.

use std::f64::consts::PI;

use super::two_point::{Baseline, control_point};
use crate::geodesy::direction::Turn;
use crate::geodesy::horizon::{Horizon, Vector, place_of, unit_vector};
use crate::math::{Lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::Outline;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let mut places = [(0.0, 0.0); 3];
    for (number, place) in (1..).zip(&mut places) {
        let (longitude, latitude) = control_point(parameters, number)?;
        *place = (longitude - frame.central_meridian, latitude);
    }
    let baseline = |k: usize| Baseline::new(places[k], places[(k + 1) % 3]);
    let baselines = [baseline(0)?, baseline(1)?, baseline(2)?];
    let vectors = places.map(|(longitude, latitude)| unit_vector(longitude, latitude));

    // The first side is level and centred on the y axis, and the third point lies on the x axis.
    let [from_first, from_second] = [0, 1].map(|k| baselines[k].distance_from_start(vectors[2]));
    let (x, y) = baselines[0].plot(vectors[2], from_first, from_second);
    let half = 0.5 * baselines[0].length;
    let corners = [(-half, -y), (half, -y), (x, 0.0)];

    let sum = [0, 1, 2].map(|axis| vectors.iter().map(|vector| vector[axis]).sum::<f64>());
    let (longitude, latitude) = place_of(sum);
    let centre = Horizon::at(longitude, latitude);
    let radius = vectors
        .iter()
        .map(|&vector| centre.sight(vector).0)
        .fold(0.0, f64::max);
    frame.use_sphere();
    let heading = |k: usize| {
        let (start, end) = (corners[k], corners[(k + 1) % 3]);
        Turn::new((start.1 - end.1).atan2(end.0 - start.0))
    };
    vectorised(Chamberlin(FromCentre {
        baselines,
        headings: [0, 1, 2].map(heading),
        centroid: (x / 3.0, -2.0 * y / 3.0),
        centre,
        max_distance: (PI - radius).max(radius),
    }))
}

struct Chamberlin(FromCentre);

/// The map in the coordinates of the azimuthal equidistant map at half scale. The inverse searches
/// in those: they fit into the range of longitudes and latitudes, with no pole or seam in the way.
struct FromCentre {
    baselines: [Baseline; 3],
    /// From each baseline in the plane to the x axis.
    headings: [Turn; 3],
    /// Of the control points in the plane.
    centroid: (f64, f64),
    centre: Horizon,
    /// From the centre. Among the antipodes of the control points the map is torn, and falls back
    /// over its own middle.
    max_distance: f64,
}

impl FromCentre {
    #[inline(always)]
    fn plot<L: Lanes>(&self, place: Vector<L>) -> (L, L) {
        let mut distances = place;
        for (distance, baseline) in distances.iter_mut().zip(&self.baselines) {
            *distance = baseline.distance_from_start(place);
        }
        let mut mean = (L::from(self.centroid.0), L::from(self.centroid.1));
        for k in 0..3 {
            let (along, left) = self.baselines[k].plot(place, distances[k], distances[(k + 1) % 3]);
            let (x, y) = self.headings[k].apply(along, left);
            mean = (x.madd(1.0 / 3.0, mean.0), y.madd(1.0 / 3.0, mean.1));
        }
        mean
    }

    #[inline(always)]
    fn place<L: Lanes>(&self, east: L, north: L) -> Vector<L> {
        let half = east.norm(north).not_below(1e-100);
        let (sin, cos) = sin_cos((half + half).only_if(half.at_most(0.5 * self.max_distance)));
        let scale = sin / half;
        self.centre.global([east * scale, north * scale, cos])
    }
}

impl LaneProjection for FromCentre {
    #[inline(always)]
    fn forward<L: Lanes>(&self, east: L, north: L) -> (L, L) {
        self.plot(self.place(east, north))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        Outline::within(&Frame::BARE, 0.5 * self.max_distance).invert(
            self,
            (x, y),
            (0.0.into(), 0.0.into()),
        )
    }
}

impl LaneProjection for Chamberlin {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        self.0.plot(unit_vector(longitude, latitude))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (east, north) = self.0.inverse(x, y);
        place_of(self.0.place(east, north))
    }
}
