//! The `+mode`s of `isea` that give an address in a discrete global grid.
//!
//! Sahr, White and Kimerling, "Geodesic discrete global grid systems" (2003); Sahr, "Location coding
//! on icosahedral aperture 3 hexagon discrete global grids" (2008). Two faces make a rhombus, the
//! *quad*: 1 to 5 around the north pole, which is quad 0, and 6 to 10 around the south pole, 11.
//! Its axes d and i start at its western corner, and are 120° apart.

use crate::error::{Code, Error};
use crate::parameters::Parameters;

/// sin 60°
const HEIGHT: f64 = 0.866_025_403_784_438_6;

/// PROJ.4 gives the number of another fault here.
pub(super) fn unknown_choice(key: &str, choices: &str) -> Error {
    Error::new(Code::NeedsEllipsoid, format!("+{key} must be {choices}"))
}

pub(super) enum Address {
    /// `dd`: the point within its quad.
    Point,
    /// `di`: the cell within its quad.
    Cell(Hexagons),
    /// `hex`: the same, with 16 d + quad for d.
    CellAndQuad(Hexagons),
}

impl Address {
    /// `None` for the unfolded map.
    pub(super) fn read(parameters: &Parameters) -> Result<Option<Self>, Error> {
        let aperture = parameters.integer("aperture")?.unwrap_or(3);
        let resolution = parameters.integer("resolution")?.unwrap_or(4);
        let hexagons = || Hexagons::new(aperture, resolution);
        Ok(match parameters.text("mode") {
            None | Some("plane") => None,
            Some("dd") => Some(Self::Point),
            Some("di") => Some(Self::Cell(hexagons()?)),
            Some("hex") => Some(Self::CellAndQuad(hexagons()?)),
            Some(_) => return Err(unknown_choice("mode", "plane, dd, di or hex")),
        })
    }

    /// For a point from the centre of a face whose edges are 1 long and whose vertex is at the top.
    pub(super) fn of(&self, face: usize, (x, y): (f64, f64)) -> (f64, f64) {
        let quad = face % 5 + face / 10 * 5 + 1;
        let (x, y) = (x + 0.5, y + HEIGHT / 3.0);
        let (x, y) = (0.5 * x - HEIGHT * y, HEIGHT * x + 0.5 * y);
        let is_upper = (face / 5).is_multiple_of(2);
        let point = if is_upper {
            (x, y)
        } else {
            (0.5 - x, HEIGHT - y)
        };
        match self {
            Self::Point => point,
            Self::Cell(hexagons) => hexagons.cell(quad, point).1,
            Self::CellAndQuad(hexagons) => {
                let (quad, (d, i)) = hexagons.cell(quad, point);
                (16.0 * d + quad as f64, i)
            }
        }
    }
}

pub(super) struct Hexagons {
    /// The d and i of a quad's far edges.
    span: f64,
    /// Whether the rows of cells are turned by 30° from the axes, so that every third (d, i) is one.
    is_turned: bool,
}

impl Hexagons {
    fn new(aperture: i32, resolution: i32) -> Result<Self, Error> {
        let is_turned = aperture == 3 && resolution % 2 != 0;
        let span = if is_turned {
            // PROJ.4's count, which is that of the literature only at resolutions 1 and 3.
            2.0_f64.powi(resolution) + 1.0
        } else {
            f64::from(aperture)
                .powf(f64::from(resolution) / 2.0)
                .round()
        };
        if aperture < 1 || resolution < 0 || span > f64::from(i32::MAX) {
            let message =
                format!("+aperture={aperture} +resolution={resolution} is no usable grid");
            return Err(Error::new(Code::BadDefinition, message));
        }
        Ok(Self { span, is_turned })
    }

    /// The quad that owns the cell around a point, and the cell's d and i there.
    fn cell(&self, quad: usize, (x, y): (f64, f64)) -> (usize, (f64, f64)) {
        let span = self.span;
        let (d, i) = (span * (x + 0.5 * y / HEIGHT), span * y / HEIGHT);
        let (d, i) = if self.is_turned {
            let (u, v) = nearest_node((2.0 * d - i) / 3.0, (d + i) / 3.0);
            (u + v, 2.0 * v - u)
        } else {
            nearest_node(d, i)
        };
        // A cell on a far edge belongs to the quad beyond.
        let next = quad % 5 + 1;
        match (quad <= 5, d == span, i == span) {
            (true, _, true) if d == 0.0 => (0, (0.0, 0.0)),
            (true, _, true) => (next, (0.0, span - d)),
            (true, true, _) => (quad + 5, (0.0, i)),
            (false, true, _) if i == 0.0 => (11, (0.0, 0.0)),
            (false, true, _) => (next + 5, (span - i, 0.0)),
            (false, _, true) => (next, (d, 0.0)),
            _ => (quad, (d, i)),
        }
    }
}

/// The nearest node of a lattice whose axes are 120° apart.
fn nearest_node(u: f64, v: f64) -> (f64, f64) {
    // Of three coordinates that must agree, the one that rounding moves most follows the others.
    let exact = [u, v, v - u];
    let [near_u, near_v, near_difference] = exact.map(|value| (value + 0.5).floor());
    let [off_u, off_v, off_difference] = exact.map(|value| ((value + 0.5).floor() - value).abs());
    if off_u >= off_v.max(off_difference) {
        (near_v - near_difference, near_v)
    } else if off_v > off_difference {
        (near_u, near_u + near_difference)
    } else {
        (near_u, near_v)
    }
}
