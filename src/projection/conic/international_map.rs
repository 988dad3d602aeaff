//! `imw_p`: Lallemand's modified polyconic projection for the International Map of the World.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 18. A sheet's two bounding parallels
//! are true to scale, its meridians are straight, and those at ±`lon_1` have their true length.

use std::f64::consts::FRAC_PI_3;

use super::cone::read_distinct_parallels;
use crate::error::{Code, PointError};
use crate::geodesy::angle::DEGREE;
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::latitude::{Latitude, MeridianArc};
use crate::parameters::Parameters;
use crate::projection::numerical::Outline;
use crate::projection::{Built, Frame, Mapped, Projection};

/// From the sheet's middle, in longitude and in latitude. Further out, the map folds over.
const REACH: f64 = FRAC_PI_3;

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let [first, second] = read_distinct_parallels(parameters)?;
    let middle_latitude = 0.5 * (first + second);
    let true_meridian = match parameters.angle("lon_1")? {
        Some(longitude) => longitude,
        None if middle_latitude.abs().to_degrees() <= 60.0 => 2.0 * DEGREE,
        None if middle_latitude.abs().to_degrees() <= 76.0 => 4.0 * DEGREE,
        None => 8.0 * DEGREE,
    };
    let arc = MeridianArc::new(&frame.ellipsoid);
    let [south, north] = [first.min(second), first.max(second)].map(Latitude::new);
    let length = arc.length(north) - arc.length(south);
    let [south_edge, mut north_edge] = [south, north].map(|edge| Edge::new(&frame.ellipsoid, edge));

    let (start, end) = (south_edge.at(true_meridian), north_edge.at(true_meridian));
    let eastward = (end.0 - start.0) / length;
    if eastward.abs() >= 1.0 {
        return Err(parameters.error("lon_1", Code::OutOfRange));
    }
    let northward = (1.0 - eastward * eastward).sqrt();
    north_edge.northing = start.1 + length * northward - end.1;
    Ok(Box::new(Sheet {
        ellipsoid: frame.ellipsoid,
        south_arc: arc.length(south),
        arc,
        middle_latitude,
        edges: [south_edge, north_edge],
        true_meridian_start: start,
        true_meridian_heading: (eastward, northward),
    }))
}

/// A bounding parallel.
struct Edge {
    sin: f64,
    parallel_radius: f64,
    /// On the central meridian.
    northing: f64,
}

impl Edge {
    fn new(ellipsoid: &Ellipsoid, latitude: Latitude<f64>) -> Self {
        Self {
            sin: latitude.sin,
            parallel_radius: latitude.parallel_radius(ellipsoid),
            northing: 0.0,
        }
    }

    fn at(&self, longitude: f64) -> (f64, f64) {
        if self.sin == 0.0 {
            return (longitude, self.northing);
        }
        let (sin, cos) = (0.5 * longitude * self.sin).sin_cos();
        let chord = 2.0 * self.parallel_radius * sin / self.sin;
        (chord * cos, self.northing + chord * sin)
    }
}

struct Sheet {
    ellipsoid: Ellipsoid,
    arc: MeridianArc,
    south_arc: f64,
    middle_latitude: f64,
    /// South and north.
    edges: [Edge; 2],
    true_meridian_start: (f64, f64),
    /// A unit vector.
    true_meridian_heading: (f64, f64),
}

/// How far a parallel has risen where it meets the line x = `offset` + `slant` · rise.
///
/// NaN if they do not meet. The curvature, unlike the radius, stays finite at the equator.
fn rise_at_line(curvature: f64, offset: f64, slant: f64) -> f64 {
    let linear = 1.0 - curvature * slant * offset;
    let discriminant = linear * linear - (curvature * offset).powi(2) * (1.0 + slant * slant);
    curvature * offset * offset / (linear + discriminant.sqrt())
}

impl Projection for Sheet {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        // 1. The parallel has the curvature of the polyconic's, and cuts the true meridian to scale.
        let latitude = Latitude::new(latitude);
        let curvature = latitude.sin / latitude.parallel_radius(&self.ellipsoid);
        let distance = self.arc.length(latitude) - self.south_arc;
        let (start, heading) = (self.true_meridian_start, self.true_meridian_heading);
        let crossing = (
            start.0 + distance * heading.0,
            start.1 + distance * heading.1,
        );
        let northing = crossing.1 - rise_at_line(curvature, crossing.0, 0.0);

        // 2. The meridian joins its places on the two edges.
        let [south, north] = self.edges.each_ref().map(|edge| edge.at(longitude));
        let slant = (north.0 - south.0) / (north.1 - south.1);
        let offset = south.0 + slant * (northing - south.1);
        let rise = rise_at_line(curvature, offset, slant);
        let x = offset + slant * rise;
        let from_middle = longitude
            .abs()
            .max((latitude.angle - self.middle_latitude).abs());
        if from_middle > REACH || x * longitude < 0.0 {
            return Err(PointError::OutsideDomain);
        }
        Ok((x, northing + rise))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let forward = |longitude, latitude| self.forward(longitude, latitude);
        let outline = Outline::GLOBE.within(REACH);
        outline.invert(&forward, (x, y), (0.0, self.middle_latitude))
    }
}
