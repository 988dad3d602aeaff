//! `oea`: an equal-area map whose lines of equal distortion are ovals.
//!
//! Snyder, "New equal-area map projections for noncircular regions" (1988).

use std::f64::consts::{FRAC_PI_4, PI};

use super::horizon::{Horizon, place_of, unit_vector};
use crate::error::{Code, Error, PointError};
use crate::parameters::Parameters;
use crate::projection::numerical::{Outline, arcsine};
use crate::projection::{Built, Frame, Mapped, Projection};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let shape = |key| -> Result<f64, Error> {
        let value = parameters.number(key)?.filter(|&value| value > 0.0);
        value.ok_or_else(|| parameters.error(key, Code::NeedsMAndN))
    };
    let (n, m) = (shape("n")?, shape("m")?);
    let turn = parameters.angle("theta")?.unwrap_or(0.0);
    frame.use_sphere();
    Ok(Box::new(Oblated {
        centre: Horizon::at(0.0, frame.origin_latitude).facing(-turn),
        m,
        n,
    }))
}

struct Oblated {
    centre: Horizon,
    m: f64,
    n: f64,
}

// `across` and `along` are the paper's angles M and N.
impl Projection for Oblated {
    fn forward(&self, longitude: f64, latitude: f64) -> Mapped {
        let Self { centre, m, n } = self;
        let (distance, azimuth) = centre.sight(unit_vector(longitude, latitude));
        let (half_chord, (sin, cos)) = ((0.5 * distance).sin(), azimuth.sin_cos());
        let across = (half_chord * sin).asin();
        let along = (half_chord * cos * across.cos() / (2.0 * across / m).cos()).asin();
        // Past these bounds the sines below turn back, onto the points of other places.
        let is_shown = across.abs() < m * FRAC_PI_4 && along.abs() < n * FRAC_PI_4;
        // The antipode would be the whole rim.
        if !is_shown || distance > PI - 1e-10 {
            return Err(PointError::OutsideMap);
        }
        let (sin, cos) = (2.0 * along / n).sin_cos();
        Ok((m * (2.0 * across / m).sin() * along.cos() / cos, n * sin))
    }

    fn inverse(&self, x: f64, y: f64) -> Mapped {
        let Self { centre, m, n } = self;
        let along = 0.5 * n * arcsine(y / n);
        let across = 0.5 * m * arcsine(x / m * (2.0 * along / n).cos() / along.cos());
        let east = across.sin();
        let north = along.sin() * (2.0 * across / m).cos() / across.cos();
        let place = centre.reach(2.0 * arcsine(east.hypot(north)), east.atan2(north));
        Outline::GLOBE.confirm_for(self, (x, y), place_of(place))
    }
}
