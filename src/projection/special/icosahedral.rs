//! `isea`: the sphere on the unfolded icosahedron, equal-area.
//!
//! Snyder, "An equal-area map projection for polyhedral globes" (1992), whose rounded constants
//! define the map; the standard orientation is that of Sahr, White and Kimerling, "Geodesic discrete
//! global grid systems" (2003).

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::horizon::{Horizon, Tilt, Vector, dot, place_of, unit_vector};
use super::icosahedral_grid::Address;
use crate::error::{Code, Error, PointError};
use crate::geodesy::angle::{DEGREE, without_whole_turns};
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, arcsine, rising_root_by_secants};
use crate::projection::{Built, Frame, Mapped, Projection};

/// g: the arc from the centre of a face to its vertices.
const VERTEX_ARC: f64 = 37.377_368_14 * DEGREE;
/// G: half the angle of a spherical face.
const HALF_CORNER: f64 = 36.0 * DEGREE;
/// cot θ, for half the angle of a plane face.
const COT_PLANE_CORNER: f64 = 1.732_050_807_568_877_2;
/// R′: the radius of the sphere inside the icosahedron that has the unit sphere's area.
const INNER_RADIUS: f64 = 0.910_383_281_530_902_9;
/// Half the edge and half the inradius of a plane face.
const HALF_EDGE: f64 = 0.661_584_538_3 * INNER_RADIUS;
const HALF_INRADIUS: f64 = 0.190_983_005_6 * INNER_RADIUS;
/// The scale at which an edge is 1 long.
const UNIT_EDGE_SCALE: f64 = 0.830_157_285_783_759_4;

/// A face takes what lies this far beyond its edge, unless an earlier one has.
const MARGIN: f64 = 5e-6;
/// A face is three equal triangles around its centre.
const SECTOR: f64 = TAU / 3.0;

/// The four rows of five faces: the centres' latitude, and their y in half inradii.
const ROWS: [(f64, f64); 4] = [
    (52.622_631_86, 5.0),
    (10.812_316_96, 1.0),
    (-10.812_316_96, -1.0),
    (-52.622_631_86, -5.0),
];

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let (longitude, latitude) = match parameters.text("orient") {
        None | Some("isea") => (11.25 * DEGREE, 58.282_525_59 * DEGREE),
        Some("pole") => (0.0, FRAC_PI_2),
        Some(_) => return Err(unknown_choice("orient", "isea or pole")),
    };
    let azimuth = parameters.angle("azi")?.unwrap_or(0.0);
    // As in PROJ.4, `lon_0` counts twice: as the central meridian, and as the vertex's longitude.
    let longitude = parameters.angle("lon_0")?.unwrap_or(longitude);
    let latitude = parameters.angle("lat_0")?.unwrap_or(latitude);
    frame.use_sphere();
    Ok(Box::new(Icosahedral {
        vertex_longitude: longitude,
        tilt: Tilt::new(latitude),
        azimuth,
        faces: std::array::from_fn(Face::new),
        address: Address::read(parameters)?,
        scale: if parameters.get("rescale").is_some() {
            UNIT_EDGE_SCALE
        } else {
            1.0
        },
    }))
}

/// PROJ.4 gives the number of another fault here.
pub(super) fn unknown_choice(key: &str, choices: &str) -> Error {
    Error::new(Code::NeedsEllipsoid, format!("+{key} must be {choices}"))
}

struct Face {
    /// At the centre, facing the vertex that lies on its meridian.
    horizon: Horizon,
    /// In the plane.
    centre: (f64, f64),
    /// 1 if that vertex is at the top, else −1.
    upright: f64,
}

impl Face {
    fn new(index: usize) -> Self {
        let (row, column) = (index / 5, index % 5);
        let (latitude, y) = ROWS[row];
        let x = (2 * column + row / 2) as f64 - 4.0;
        let horizon = Horizon::at(x * 36.0 * DEGREE, latitude * DEGREE);
        Self {
            horizon: horizon.facing((row % 2) as f64 * PI),
            centre: (x * HALF_EDGE, y * HALF_INRADIUS),
            upright: if row % 2 == 0 { 1.0 } else { -1.0 },
        }
    }

    /// From the face's centre, with its vertex at the top. `None` for a place on another face.
    fn plot(&self, place: Vector) -> Option<(f64, f64)> {
        if dot(self.horizon.up(), place) < (VERTEX_ARC + MARGIN).cos() {
            return None;
        }
        let (distance, azimuth) = self.horizon.sight(place);
        let (sector, azimuth) = within_sector(azimuth);
        let to_edge = arc_to_edge(azimuth);
        if distance > to_edge + MARGIN {
            return None;
        }
        let double_area = 2.0 * swept_area(azimuth);
        let direction =
            double_area.atan2(vertex_distance().powi(2) - double_area * COT_PLANE_CORNER);
        let radius = line_to_edge(direction) * (0.5 * distance).sin() / (0.5 * to_edge).sin();
        let (sin, cos) = (sector + direction).sin_cos();
        Some((radius * sin, radius * cos))
    }

    /// The place at a point of the whole map, and how far that lies beyond this face's edge.
    fn place(&self, x: f64, y: f64) -> Option<(Vector, f64)> {
        let (x, y) = (
            self.upright * (x - self.centre.0),
            self.upright * (y - self.centre.1),
        );
        let (sector, direction) = within_sector(x.atan2(y));
        let (radius, to_edge) = (x.hypot(y), line_to_edge(direction));
        if radius > to_edge + 2.0 * MARGIN {
            return None;
        }
        let area = 0.5 * vertex_distance() * to_edge * direction.sin();
        let excess = |azimuth| swept_area(azimuth) - area;
        let azimuth = rising_root_by_secants(&excess, [-MARGIN, SECTOR + MARGIN], direction);
        let distance = 2.0 * arcsine(radius / to_edge * (0.5 * arc_to_edge(azimuth)).sin());
        Some((
            self.horizon.reach(distance, sector + azimuth),
            radius - to_edge,
        ))
    }
}

/// The azimuth of the last vertex, and the angle from there.
fn within_sector(azimuth: f64) -> (f64, f64) {
    let sector = (azimuth / SECTOR).floor() * SECTOR;
    (sector, azimuth - sector)
}

/// From the centre of a plane face.
fn vertex_distance() -> f64 {
    INNER_RADIUS * VERTEX_ARC.tan()
}

/// d′
fn line_to_edge(direction: f64) -> f64 {
    vertex_distance() / (direction.cos() + direction.sin() * COT_PLANE_CORNER)
}

/// q
fn arc_to_edge(azimuth: f64) -> f64 {
    (line_to_edge(azimuth) / INNER_RADIUS).atan()
}

/// The spherical triangle between the centre, the vertex, and the edge at `azimuth`.
fn swept_area(azimuth: f64) -> f64 {
    let (sin, cos) = azimuth.sin_cos();
    let at_edge = (sin * HALF_CORNER.sin() * VERTEX_ARC.cos() - cos * HALF_CORNER.cos()).acos();
    azimuth + HALF_CORNER + at_edge - PI
}

struct Icosahedral {
    /// These three bring one vertex to the north pole.
    vertex_longitude: f64,
    tilt: Tilt,
    azimuth: f64,
    faces: [Face; 20],
    /// What is given in place of the point on the unfolded map.
    address: Option<Address>,
    scale: f64,
}

impl Icosahedral {
    /// The index of the face that takes a place, and the point on it.
    fn locate(&self, place: Vector) -> Option<(usize, (f64, f64))> {
        let mut faces = self.faces.iter().enumerate();
        faces.find_map(|(index, face)| Some((index, face.plot(place)?)))
    }
}

impl Projection for Icosahedral {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let (longitude, latitude) = self
            .tilt
            .apply(longitude - self.vertex_longitude - PI, latitude);
        let place = unit_vector(longitude + PI + self.azimuth, latitude);
        let (index, (x, y)) = self.locate(place).ok_or(PointError::OutsideDomain)?;
        if let Some(address) = &self.address {
            return Ok(address.of(index, (x * UNIT_EDGE_SCALE, y * UNIT_EDGE_SCALE)));
        }
        let Face {
            centre, upright, ..
        } = self.faces[index];
        Ok((
            self.scale * (centre.0 + upright * x),
            self.scale * (centre.1 + upright * y),
        ))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        if !self.has_inverse() {
            return Err(PointError::NoConvergence);
        }
        let candidates = || {
            let faces = self.faces.iter().enumerate();
            faces.filter_map(|(index, face)| {
                Some((index, face.place(x / self.scale, y / self.scale)?))
            })
        };
        // Along a cut, a strip of one face shows again what the margin of the other has taken.
        let (_, (place, _)) = candidates()
            .find(|&(index, (place, _))| {
                self.locate(place).is_some_and(|(taker, _)| taker == index)
            })
            .or_else(|| candidates().find(|&(_, (_, beyond))| beyond <= MARGIN + OUTLINE_TOLERANCE))
            .ok_or(PointError::OutsideMap)?;
        let (longitude, latitude) = place_of(place);
        let (longitude, latitude) = self.tilt.undo(longitude - PI - self.azimuth, latitude);
        let longitude = without_whole_turns(longitude + self.vertex_longitude + PI);
        Ok((longitude, latitude))
    }

    fn has_inverse(&self) -> bool {
        self.address.is_none()
    }
}
