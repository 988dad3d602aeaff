//! `isea`: the sphere on the unfolded icosahedron, equal-area.
//!
//! Snyder, "An equal-area map projection for polyhedral globes" (1992), whose rounded constants
//! define the map; the standard orientation is that of Sahr, White and Kimerling, "Geodesic discrete
//! global grid systems" (2003).

use std::f64::consts::{FRAC_PI_2, PI};

use super::icosahedral_grid::{Address, unknown_choice};
use crate::geodesy::angle::DEGREE;
use crate::geodesy::horizon::{Horizon, Vector, dot, place_of, unit_vector};
use crate::math::{Lanes, Mask, asin, atan2, mend_lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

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
    // The axes on which one vertex is the north pole.
    let about_pole = |longitude: f64| Horizon::at(longitude - FRAC_PI_2, FRAC_PI_2);
    let axes = about_pole(-PI - azimuth)
        .within(&Horizon::tipped(latitude))
        .within(&about_pole(longitude + PI));
    vectorised(Icosahedral {
        faces: std::array::from_fn(|index| Face::new(index, &axes)),
        address: Address::read(parameters)?,
        scale: if parameters.get("rescale").is_some() {
            UNIT_EDGE_SCALE
        } else {
            1.0
        },
    })
}

struct Face {
    /// At the centre, facing the vertex that lies on its meridian.
    horizon: Horizon,
    /// The centre in the plane; 1 if that vertex is at the top, else −1; and the face's number.
    placing: [f64; 4],
}

impl Face {
    fn new(index: usize, axes: &Horizon) -> Self {
        let (row, column) = (index / 5, index % 5);
        let (latitude, y) = ROWS[row];
        let x = (2 * column + row / 2) as f64 - 4.0;
        let horizon = Horizon::at(x * 36.0 * DEGREE, latitude * DEGREE);
        let upright = if row % 2 == 0 { 1.0 } else { -1.0 };
        Self {
            horizon: horizon.facing((row % 2) as f64 * PI).within(axes),
            placing: [x * HALF_EDGE, y * HALF_INRADIUS, upright, index as f64],
        }
    }

    /// A point of the whole map, from this face's centre and with its vertex at the top.
    #[inline(always)]
    fn within<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let [centre_x, centre_y, upright, _] = self.placing;
        ((x - centre_x) * upright, (y - centre_y) * upright)
    }
}

// The compiler works out the functions of constants below.

/// From the centre of a plane face.
#[inline(always)]
fn vertex_distance() -> f64 {
    INNER_RADIUS * VERTEX_ARC.tan()
}

/// How far a point lies towards a plane face's edge, which is at `vertex_distance`.
#[inline(always)]
fn towards_edge<L: Lanes>(x: L, y: L) -> L {
    x.abs().madd(COT_PLANE_CORNER, y).larger(y * -2.0)
}

/// Whether a face takes a place on its horizon: moved towards the centre by the margin, it must
/// lie on the face as seen from within.
#[inline(always)]
fn is_within_margin<L: Lanes>([east, north, up]: Vector<L>) -> L::Mask {
    let aside = east.norm(north);
    let (moved_aside, moved_up) = (up.madd(-MARGIN, aside), aside.madd(MARGIN, up));
    (towards_edge(east, north) * moved_aside).at_most(aside * moved_up * VERTEX_ARC.tan())
}

/// A third of a face, between two of its vertices.
#[derive(Clone, Copy)]
struct Sector<L> {
    /// Of the azimuth of the first vertex.
    sin: L,
    cos: L,
}

impl<L: Lanes> Sector<L> {
    /// The sector of a point, and the point with that sector's first vertex at the top.
    #[inline(always)]
    fn of(x: L, y: L) -> (Self, (L, L)) {
        let is_lowest = (y * -2.0).above(x.abs().madd(COT_PLANE_CORNER, y));
        let (is_left, turn) = (x.below(0.0), 0.5 * COT_PLANE_CORNER);
        let sin = L::select(is_lowest, turn, L::select(is_left, -turn, 0.0));
        let cos = L::select(is_lowest | is_left, -0.5, 1.0);
        (
            Self { sin, cos },
            (x.madd(cos, -(y * sin)), x.madd(sin, y * cos)),
        )
    }

    #[inline(always)]
    fn back(self, x: L, y: L) -> (L, L) {
        (
            x.madd(self.cos, y * self.sin),
            y.madd(self.cos, -(x * self.sin)),
        )
    }
}

/// The square of the chord from a face's centre to its edge, from the sine and cosine of an azimuth.
#[inline(always)]
fn chord_to_edge_squared<L: Lanes>(sin: L, cos: L) -> L {
    let cotangent = sin.madd(COT_PLANE_CORNER, cos) * VERTEX_ARC.tan().recip();
    (cotangent / cotangent.madd(cotangent, 1.0).sqrt()).madd(-2.0, 2.0)
}

/// The point of a place on its face's horizon.
#[inline(always)]
fn plot<L: Lanes>([east, north, up]: Vector<L>) -> (L, L) {
    let (sector, (across, along)) = Sector::of(east, north);
    let aside = east.norm(north).not_below(1e-100);
    let (sin, cos) = (across / aside, along / aside);
    // The spherical triangle between the centre, the vertex, and the edge at this azimuth.
    let at_edge = asin(sin.madd(
        HALF_CORNER.sin() * VERTEX_ARC.cos(),
        cos * -HALF_CORNER.cos(),
    ));
    let area = atan2(sin, cos) - at_edge + (HALF_CORNER - FRAC_PI_2);
    // The plane triangle of that area ends here, on the edge.
    let x = area * (2.0 / vertex_distance());
    let y = x.madd(-COT_PLANE_CORNER, vertex_distance());
    let part = ((up - 1.0).madd(up - 1.0, aside * aside) / chord_to_edge_squared(sin, cos)).sqrt();
    sector.back(x * part, y * part)
}

/// The inverse of [`plot`].
#[inline(always)]
fn unplot<L: Lanes>(x: L, y: L) -> Vector<L> {
    let (sector, (across, along)) = Sector::of(x, y);
    let part = (across.madd(COT_PLANE_CORNER, along) * vertex_distance().recip()).not_below(1e-100);
    let area = across / part * (0.5 * vertex_distance());
    // The law of cosines for the angle at the edge, solved for the azimuth.
    let (rest_sin, rest_cos) = sin_cos(-area + HALF_CORNER);
    let (sin, cos) = (
        rest_cos - HALF_CORNER.cos(),
        rest_sin - HALF_CORNER.sin() * VERTEX_ARC.cos(),
    );
    let scale = sin.norm(cos).recip();
    let (sin, cos) = (sin * scale, cos * scale);
    let chord_squared = part * part * chord_to_edge_squared(sin, cos);
    let aside = (chord_squared * chord_squared.madd(-0.25, 1.0)).sqrt();
    let (east, north) = sector.back(sin * aside, cos * aside);
    [east, north, chord_squared.madd(-0.5, 1.0)]
}

#[inline(always)]
fn take<L: Lanes, const N: usize>(
    taken: L::Mask,
    values: [impl Into<L> + Copy; N],
    kept: &mut [L; N],
) {
    for k in 0..N {
        kept[k] = L::select(taken, values[k], kept[k]);
    }
}

struct Icosahedral {
    faces: [Face; 20],
    /// What is given in place of the point on the unfolded map.
    address: Option<Address>,
    scale: f64,
}

impl Icosahedral {
    /// The placing of the first face that takes a place, and the place on its horizon.
    #[inline(always)]
    fn locate<L: Lanes>(&self, place: Vector<L>) -> ([L; 4], Vector<L>) {
        let (mut placing, mut found) = ([L::from(f64::NAN); 4], place);
        let mut waiting = place[0].finite();
        for face in &self.faces {
            let is_near =
                waiting & dot(place, face.horizon.up()).at_least((VERTEX_ARC + MARGIN).cos());
            if !is_near.any() {
                continue;
            }
            let local = face.horizon.local(place);
            let taken = is_near & is_within_margin(local);
            take(taken, face.placing, &mut placing);
            take(taken, local, &mut found);
            waiting = waiting & !taken;
            if !waiting.any() {
                break;
            }
        }
        (placing, found)
    }

    /// The inverse within the margins, where several faces must be tried in turn.
    #[inline(never)]
    fn on_an_edge(&self, (x, y): (f64, f64)) -> (f64, f64) {
        let candidates = || {
            self.faces.iter().filter_map(|face| {
                let (x, y) = face.within(x, y);
                let radius = x.hypot(y);
                let beyond = radius * (1.0 - vertex_distance() / towards_edge(x, y));
                let inwards = 1.0 - 2.0 * OUTLINE_TOLERANCE / radius;
                (beyond <= 2.0 * MARGIN && is_within_margin(unplot(x * inwards, y * inwards)))
                    .then(|| (face, face.horizon.global(unplot(x, y))))
            })
        };
        // Along a cut, a strip of one face shows again what the margin of the other has taken.
        candidates()
            .find(|(face, place)| self.locate(*place).0 == face.placing)
            .or_else(|| candidates().next())
            .map_or((f64::NAN, f64::NAN), |(_, place)| place_of(place))
    }
}

impl LaneProjection for Icosahedral {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let ([centre_x, centre_y, upright, index], place) =
            self.locate(unit_vector(longitude, latitude));
        let (x, y) = plot(place);
        let Some(address) = &self.address else {
            return (
                x.madd(upright, centre_x) * self.scale,
                y.madd(upright, centre_y) * self.scale,
            );
        };
        // An address is integer work in many cases, and so is scalar.
        let point = (
            (x * UNIT_EDGE_SCALE).only_if(index.finite()),
            y * UNIT_EDGE_SCALE,
        );
        mend_lanes(
            index.finite(),
            point,
            (index, index),
            &|point, (index, _)| address.of(index as usize, point),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        if !self.has_inverse() {
            return (f64::NAN.into(), y);
        }
        let (x, y) = (x * self.scale.recip(), y * self.scale.recip());
        let (mut nearest, mut number) = ([x, y, f64::MAX.into()], [x]);
        for face in &self.faces {
            let (x, y) = face.within(x, y);
            let is_nearer = towards_edge(x, y).below(nearest[2]);
            take(is_nearer, [x, y, towards_edge(x, y)], &mut nearest);
            take(is_nearer, [face.placing[3]], &mut number);
        }
        let (local, beyond) = (
            unplot(nearest[0], nearest[1]),
            nearest[2] - vertex_distance(),
        );
        let mut place = [L::from(f64::NAN); 3];
        for face in &self.faces {
            let is_on_face = (number[0] - face.placing[3]).abs().below(0.5) & beyond.below(0.0);
            if is_on_face.any() {
                take(is_on_face, face.horizon.global(local), &mut place);
            }
        }
        mend_lanes(
            beyond.abs().below(8.0 * MARGIN),
            (x, y),
            place_of(place),
            &|point, _| self.on_an_edge(point),
        )
    }

    fn has_inverse(&self) -> bool {
        self.address.is_none()
    }
}
