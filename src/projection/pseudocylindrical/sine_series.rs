//! `qua_aut`, `kav5`, `mbt_s`, `mbt_fps` and `mbtfpq`: equal-area maps whose northing is p sin(θ/q).
//!
//! McBryde and Thomas, *Equal-Area Projections for World Statistical Maps* (1949), with the
//! constants of Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::auxiliary::Zone;
use super::parallels::{Parallels, padded_sine, sine, spherical};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, Rising, asin, sin_cos, sin_cos_in_quadrant};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

pub(super) fn quartic_authalic(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(frame, PointedPolar { p: 2.0, q: 2.0 })
}

pub(super) fn kavrayskiy_5(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(
        frame,
        PointedPolar {
            p: 1.50488,
            q: 1.35439,
        },
    )
}

pub(super) fn mcbryde_thomas_1(_: &Parameters, frame: &mut Frame) -> Built {
    spherical(
        frame,
        PointedPolar {
            p: 1.48875,
            q: 1.36509,
        },
    )
}

/// θ = φ
struct PointedPolar {
    p: f64,
    q: f64,
}

impl PointedPolar {
    /// `part` is φ/q.
    #[inline(always)]
    fn spacing<L: Lanes>(&self, latitude: L, part: Latitude<L>) -> L {
        sin_cos_in_quadrant(latitude).1 * (self.q / self.p) / part.cos
    }
}

impl Parallels for PointedPolar {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let part = Latitude::between_poles(latitude * self.q.recip());
        (self.spacing(latitude, part), part.sin * self.p)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let part = Latitude::from_sine(sine(y * self.p.recip()));
        let latitude = part.angle * self.q;
        (self.spacing(latitude, part), latitude)
    }
}

pub(super) fn mcbryde_thomas_2(_: &Parameters, frame: &mut Frame) -> Built {
    flat_polar(frame, [0.45503, 1.41546, 1.36509], [0.22248, 1.44492, 3.0])
}

pub(super) fn mcbryde_thomas_quartic(_: &Parameters, frame: &mut Frame) -> Built {
    let y_scale = (12.0 / (2.0 + SQRT_2)).sqrt();
    let equation = [1.0, 1.0 + FRAC_1_SQRT_2, 2.0];
    flat_polar(frame, equation, [y_scale / 6.0, y_scale, 2.0])
}

/// m sin(θ/q) + sin θ = n sin φ, and x = `x_scale` · λ (1 + `bulge` · cos θ / cos(θ/q)).
fn flat_polar(
    frame: &mut Frame,
    [m, n, q]: [f64; 3],
    [x_scale, y_scale, bulge]: [f64; 3],
) -> Built {
    /// Past the pole, and short of where the zone's area stops rising.
    const BOUND: f64 = 1.65;
    let angles = Zone::new(Area { m, rate: q.recip() }, n, BOUND);
    spherical(
        frame,
        FlatPolar {
            angles,
            x_scale,
            y_scale,
            bulge,
        },
    )
}

struct Area {
    m: f64,
    /// 1/q
    rate: f64,
}

impl Rising for Area {
    #[inline(always)]
    fn at<L: Lanes>(&self, angle: L) -> (L, L) {
        let ((sin, cos), part) = (sin_cos(angle), Latitude::between_poles(angle * self.rate));
        (
            part.sin.madd(self.m, sin),
            part.cos.madd(self.m * self.rate, cos),
        )
    }
}

struct FlatPolar {
    angles: Zone<Area>,
    x_scale: f64,
    y_scale: f64,
    bulge: f64,
}

impl FlatPolar {
    /// `part` is θ/q.
    #[inline(always)]
    fn spacing<L: Lanes>(&self, angle: L, part: Latitude<L>) -> L {
        (sin_cos(angle).1 / part.cos).madd(self.bulge * self.x_scale, self.x_scale)
    }
}

impl Parallels for FlatPolar {
    #[inline(always)]
    fn at_latitude<L: Lanes>(&self, latitude: L) -> (L, L) {
        let angle = self.angles.angle(latitude);
        let part = Latitude::between_poles(angle * self.angles.area().rate);
        (self.spacing(angle, part), part.sin * self.y_scale)
    }

    #[inline(always)]
    fn at_northing<L: Lanes>(&self, y: L) -> (L, L) {
        let part = Latitude::from_sine(sine(y * self.y_scale.recip()));
        let angle = part.angle * self.angles.area().rate.recip();
        let sine = padded_sine(self.angles.sine_of_latitude(angle));
        (self.spacing(angle, part), asin(sine))
    }
}
