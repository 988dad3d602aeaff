//! The auxiliary angle θ, which stands for the latitude φ in most pseudocylindrical formulas.

use std::f64::consts::FRAC_PI_2;

use crate::projection::numerical::{arcsine, rising_root};

/// An area on the map and its derivative, as a function of an angle.
type Area = dyn Fn(f64) -> (f64, f64) + Send + Sync;

/// How θ follows from φ. Each kind is odd and rising.
pub(super) enum Auxiliary {
    /// θ = φ
    Latitude,
    /// sin θ = `factor` · sin(`rate` · φ)
    Sine {
        factor: f64,
        rate: f64,
    },
    /// The zone from the equator to θ has the area `factor` · sin φ, and θ is at most `limit`.
    Zone {
        area: Box<Area>,
        factor: f64,
        limit: f64,
    },
    Cap(Cap),
}

impl Auxiliary {
    pub(super) fn sine(factor: f64) -> Self {
        if factor == 1.0 {
            // The arcsine would lose half the digits at the poles.
            return Self::Latitude;
        }
        Self::Sine { factor, rate: 1.0 }
    }

    pub(super) fn zone(
        area: impl Fn(f64) -> (f64, f64) + Send + Sync + 'static,
        factor: f64,
        limit: f64,
    ) -> Self {
        Self::Zone {
            area: Box::new(area),
            factor,
            limit,
        }
    }

    /// Some parameters leave the highest latitudes without an angle.
    pub(super) fn max_latitude(&self) -> f64 {
        match self {
            Self::Zone { limit, .. } => self.latitude(*limit),
            Self::Sine { factor, .. } if *factor > 1.0 => self.latitude(FRAC_PI_2),
            _ => FRAC_PI_2,
        }
    }

    pub(super) fn angle(&self, latitude: f64) -> f64 {
        match self {
            Self::Latitude => latitude,
            Self::Sine { factor, rate } => arcsine(factor * (rate * latitude).sin()),
            Self::Zone {
                area,
                factor,
                limit,
            } => {
                let wanted = factor * latitude.abs().sin();
                let excess = |angle| {
                    let (area, slope) = area(angle);
                    (area - wanted, slope)
                };
                rising_root(&excess, [0.0, *limit], 0.8 * latitude.abs()).copysign(latitude)
            }
            Self::Cap(cap) => cap.angle(latitude),
        }
    }

    pub(super) fn latitude(&self, angle: f64) -> f64 {
        match self {
            Self::Latitude => angle,
            Self::Sine { factor, rate } => arcsine(angle.sin() / factor) / rate,
            Self::Zone { area, factor, .. } => arcsine(area(angle).0 / factor),
            Self::Cap(cap) => cap.latitude(angle),
        }
    }
}

/// The equal-area condition, counted from the pole.
///
/// This is for equations whose root at the pole is multiple. Counted from the equator, they would
/// put the places around the pole up to 100 m wrong.
pub(super) struct Cap {
    /// The area between the pole and the parallel that lies so much θ from it.
    pub(super) area: fn(f64) -> (f64, f64),
    /// θ at the pole.
    pub(super) pole: f64,
    /// The area up to the equator.
    pub(super) hemisphere: f64,
    /// Near the pole, the root of the area that is proportional to the angle.
    pub(super) root: fn(f64) -> f64,
}

impl Cap {
    pub(super) fn angle(&self, latitude: f64) -> f64 {
        if latitude == 0.0 {
            return latitude;
        }
        let (sin, cos) = latitude.abs().sin_cos();
        // 1 − sin φ
        let part = cos * cos / (1.0 + sin);
        let excess = |from_pole| {
            let (area, slope) = (self.area)(from_pole);
            (area - self.hemisphere * part, slope)
        };
        let from_pole = rising_root(&excess, [0.0, self.pole], self.pole * (self.root)(part));
        (self.pole - from_pole).copysign(latitude)
    }

    pub(super) fn latitude(&self, angle: f64) -> f64 {
        if angle == 0.0 {
            return angle;
        }
        let part = (self.area)(self.pole - angle.abs()).0 / self.hemisphere;
        (FRAC_PI_2 - 2.0 * (0.5 * part).max(0.0).sqrt().asin()).copysign(angle)
    }
}
