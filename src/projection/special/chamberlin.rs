//! `chamb`: distances from three control points are nearly true.
//!
//! Chamberlin, *The Round Earth on Flat Paper* (1947); Christensen, "The Chamberlin trimetric
//! projection" (1992). A place lies at the mean of the three points that each keep its distances
//! from two of the control points.

use std::f64::consts::PI;

use super::horizon::{Horizon, Vector, place_of, unit_vector};
use super::two_point::{Baseline, control_point};
use crate::error::PointError;
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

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
    let (x, y) = baselines[0].plot(vectors[2]);
    let half = 0.5 * baselines[0].length;
    let corners = [(-half, -y), (half, -y), (x, 0.0)];

    let sum = [0, 1, 2].map(|axis| vectors.iter().map(|vector| vector[axis]).sum());
    let (longitude, latitude) = place_of(sum);
    let centre = Horizon::at(longitude, latitude);
    let radius = vectors
        .iter()
        .map(|&vector| centre.sight(vector).0)
        .fold(0.0, f64::max);
    frame.use_sphere();
    Ok(Box::new(Chamberlin {
        baselines,
        corners,
        centre,
        max_distance: (PI - radius).max(radius),
    }))
}

struct Chamberlin {
    baselines: [Baseline; 3],
    /// Where each baseline starts in the plane.
    corners: [(f64, f64); 3],
    centre: Horizon,
    /// From the centre. Among the antipodes of the control points the map is torn, and falls back
    /// over its own middle.
    max_distance: f64,
}

impl Chamberlin {
    fn plot(&self, place: Vector) -> (f64, f64) {
        let mut sum = (0.0, 0.0);
        for (k, baseline) in self.baselines.iter().enumerate() {
            let (start, end) = (self.corners[k], self.corners[(k + 1) % 3]);
            let (cos, sin) = (
                (end.0 - start.0) / baseline.length,
                (end.1 - start.1) / baseline.length,
            );
            let (along, left) = baseline.plot(place);
            sum.0 += 0.5 * (start.0 + end.0) + along * cos - left * sin;
            sum.1 += 0.5 * (start.1 + end.1) + along * sin + left * cos;
        }
        (sum.0 / 3.0, sum.1 / 3.0)
    }

    /// The search runs on the azimuthal equidistant map at half scale, which fits into the range
    /// of longitudes and latitudes and has neither a pole nor a seam in the way.
    fn searched_place(&self, east: f64, north: f64) -> Result<Vector, PointError> {
        match 2.0 * east.hypot(north) {
            distance if distance > self.max_distance => Err(PointError::OutsideMap),
            distance => Ok(self.centre.reach(distance, east.atan2(north))),
        }
    }
}

impl Projection for Chamberlin {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        Ok(self.plot(unit_vector(longitude, latitude)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |east, north| Ok(self.plot(self.searched_place(east, north)?));
        let outline = Outline::GLOBE.within(0.5 * self.max_distance);
        let (east, north) = outline.invert(&forward, (x, y), (0.0, 0.0))?;
        self.searched_place(east, north).map(place_of)
    }
}
