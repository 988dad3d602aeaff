//! `healpix`: an equal-area cylinder with four triangles around each pole, and `rhealpix`, which
//! joins each four into a square.
//!
//! Calabretta and Roukema, "Mapping on the HEALPix grid" (2007); Gibb, Raichev and Speth, "The
//! rHEALPix discrete global grid system" (2013).

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use crate::error::{Code, Error, PointError};
use crate::geodesy::authalic::AuthalicLatitude;
use crate::geodesy::latitude::Latitude;
use crate::parameters::Parameters;
use crate::projection::numerical::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, Mapped, Projection};

/// The northing of the cylinder over the sine of the latitude.
const CYLINDER_SCALE: f64 = 3.0 * PI / 8.0;

pub(super) fn build(_: &Parameters, frame: &mut Frame) -> Built {
    on_authalic_sphere(frame, None)
}

pub(super) fn build_rearranged(parameters: &Parameters, frame: &mut Frame) -> Built {
    let column = |key| match parameters.integer(key)?.unwrap_or(0) {
        column @ 0..=3 => Ok(column),
        other => {
            Err(Error::new(Code::BadAxis, "must be 0 to 3").within(format_args!("+{key}={other}")))
        }
    };
    on_authalic_sphere(
        frame,
        Some([column("north_square")?, column("south_square")?]),
    )
}

fn on_authalic_sphere(frame: &mut Frame, squares: Option<[i32; 2]>) -> Built {
    let authalic = AuthalicLatitude::new(&frame.ellipsoid);
    frame.ellipsoid.a *= authalic.radius_squared().sqrt();
    Ok(Box::new(Healpix {
        authalic,
        squares,
        outline: Outline::of(frame),
    }))
}

struct Healpix {
    authalic: AuthalicLatitude,
    /// The columns that bear the northern and the southern square.
    squares: Option<[i32; 2]>,
    outline: Outline,
}

/// The quarter of the globe, 0 to 3 from the west; with `+over` there are more.
fn column_at(x: f64) -> i32 {
    let column = (x / FRAC_PI_2 + 2.0).floor() as i32;
    column - i32::from(column == 4 && x < PI + OUTLINE_TOLERANCE)
        + i32::from(column == -1 && x > -PI - OUTLINE_TOLERANCE)
}

fn middle_of(column: i32) -> f64 {
    (f64::from(column) - 1.5) * FRAC_PI_2
}

/// Anticlockwise, by quarter turns.
fn turned((x, y): (f64, f64), quarters: i32) -> (f64, f64) {
    [(x, y), (-y, x), (-x, -y), (y, -x)][quarters.rem_euclid(4) as usize]
}

impl Healpix {
    fn square(&self, hemisphere: f64) -> Option<i32> {
        self.squares
            .map(|columns| columns[usize::from(hemisphere < 0.0)])
    }

    /// The longitude and the authalic latitude of a point beyond the cylinder.
    fn polar_place(&self, x: f64, y: f64) -> Mapped {
        let base = self.square(y).unwrap_or_else(|| column_at(x));
        let from_pole = (x - middle_of(base), y.abs() - FRAC_PI_2);
        // In a square, the point belongs to the triangle that it lies deepest in.
        let depth = |quarters: &i32| -turned(from_pole, -quarters).1;
        let choices = if self.squares.is_some() { 0..4 } else { 0..1 };
        let quarters = choices
            .max_by(|a, b| depth(a).total_cmp(&depth(b)))
            .unwrap_or(0);
        let (across, depth) = (turned(from_pole, -quarters).0, depth(&quarters));
        if across.abs() > depth + OUTLINE_TOLERANCE || depth > FRAC_PI_4 + OUTLINE_TOLERANCE {
            return Err(PointError::OutsideMap);
        }
        let column = if self.squares.is_some() {
            (base + quarters) % 4
        } else {
            base
        };
        let part = if depth > 0.0 {
            (across / depth).clamp(-1.0, 1.0)
        } else {
            0.0
        };
        let colatitude = 2.0 * (depth.max(0.0) / FRAC_PI_4 / 6.0_f64.sqrt()).asin();
        Ok((
            middle_of(column) + part * FRAC_PI_4,
            (FRAC_PI_2 - colatitude).copysign(y),
        ))
    }
}

impl Projection for Healpix {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let Latitude { sin, cos, .. } = self.authalic.of(Latitude::new(latitude));
        if sin.abs() <= 2.0 / 3.0 {
            return Ok((longitude, CYLINDER_SCALE * sin));
        }
        // σ = √(3 (1 − sin φ)) falls from 1 at the cylinder to 0 at the pole.
        let sigma = cos.abs() * (3.0 / (1.0 + sin.abs())).sqrt();
        let column = column_at(longitude);
        let from_pole = ((longitude - middle_of(column)) * sigma, -FRAC_PI_4 * sigma);
        let base = self.square(sin).unwrap_or(column);
        let (x, y) = turned(from_pole, column - base);
        Ok((middle_of(base) + x, (FRAC_PI_2 + y).copysign(sin)))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        if !self
            .outline
            .contains((x - OUTLINE_TOLERANCE.copysign(x), 0.0))
        {
            return Err(PointError::OutsideMap);
        }
        let on_cylinder = (x, (y / CYLINDER_SCALE).asin());
        let (longitude, authalic) = match y.abs() - FRAC_PI_4 {
            ..=0.0 => on_cylinder,
            ..=OUTLINE_TOLERANCE => self.polar_place(x, y).unwrap_or(on_cylinder),
            _ => self.polar_place(x, y)?,
        };
        let latitude = self.authalic.geodetic(authalic.sin(), authalic.cos());
        Ok(self.outline.nearest((longitude, latitude)))
    }
}
