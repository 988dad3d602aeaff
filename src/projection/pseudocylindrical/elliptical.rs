//! Maps whose meridians are arcs of ellipses.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapters 31 and 32 (Mollweide, Eckert IV);
//! Snyder and Voxland, *An Album of Map Projections* (1989), appendix; the constants of Wagner,
//! Putniņš, Kavrayskiy and Hatano as in Evenden, *libproj4* (2008), "Pseudocylindrical Projections".

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, PI, SQRT_2, TAU};

use super::auxiliary::{Auxiliary, Cap};
use super::parallels::{Formulas, Northing, Parallels, spherical, with_parallels};
use crate::parameters::Parameters;
use crate::projection::{Built, Frame};

const SQRT_3: f64 = 1.732_050_807_568_877_2;

/// 2θ + sin 2θ = π sin φ
pub(super) const MOLLWEIDE: Cap = Cap {
    area: |from_pole| {
        let (sin, cos) = from_pole.sin_cos();
        let area = if from_pole < 1e-3 {
            4.0 / 3.0 * from_pole.powi(3) * (1.0 - from_pole * from_pole / 5.0)
        } else {
            2.0 * (from_pole - sin * cos)
        };
        (area, 4.0 * sin * sin)
    },
    pole: FRAC_PI_2,
    hemisphere: PI,
    root: f64::cbrt,
};

pub(super) fn mollweide_parallels() -> Formulas {
    Formulas::new(
        Auxiliary::Cap(MOLLWEIDE),
        Northing::Sine(SQRT_2, 1.0),
        |angle| 2.0 * SQRT_2 / PI * angle.cos(),
    )
}

pub(super) fn mollweide(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    with_parallels(frame, mollweide_parallels())
}

/// Mollweide's ellipse, cut off at the parallel where 2θ + sin 2θ reaches `area`.
fn truncated_mollweide(x_scale: f64, y_scale: f64, area: f64) -> Formulas {
    let zone = |angle: f64| {
        let (sin, cos) = angle.sin_cos();
        (2.0 * (angle + sin * cos), 4.0 * cos * cos)
    };
    Formulas::new(
        Auxiliary::zone(zone, area, FRAC_PI_2),
        Northing::Sine(y_scale, 1.0),
        move |angle| x_scale * angle.cos(),
    )
}

pub(super) fn wagner_4(_: &Parameters, frame: &mut Frame) -> Built {
    // The pole line lies at θ = 60°, and is half as long as the equator.
    let sine = SQRT_3 / 2.0;
    let area = 2.0 * FRAC_PI_3 + sine;
    let radius = (TAU * sine / area).sqrt();
    let parallels = truncated_mollweide(radius / FRAC_PI_2, radius / sine, area);
    frame.use_sphere();
    with_parallels(frame, parallels)
}

pub(super) fn wagner_5(_: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    with_parallels(frame, truncated_mollweide(0.90977, 1.65014, 3.00896))
}

pub(super) fn hatano(_: &Parameters, frame: &mut Frame) -> Built {
    let north = truncated_mollweide(0.85, 1.75859, 2.67595);
    let south = truncated_mollweide(0.85, 1.93052, 2.43763);
    frame.use_sphere();
    with_parallels(frame, Hemispheres([north, south]))
}

/// North and south.
struct Hemispheres([Formulas; 2]);

impl Parallels for Hemispheres {
    fn at_latitude(&self, latitude: f64) -> (f64, f64) {
        self.0[usize::from(latitude < 0.0)].at_latitude(latitude)
    }

    fn at_northing(&self, y: f64) -> (f64, f64) {
        self.0[usize::from(y < 0.0)].at_northing(y)
    }
}

pub(super) fn eckert_4(_: &Parameters, frame: &mut Frame) -> Built {
    // θ + sin θ cos θ + 2 sin θ = (2 + π/2) sin φ
    let cap = Cap {
        area: |from_pole| {
            let (sin, cos) = from_pole.sin_cos();
            let area = from_pole - sin * cos + 2.0 * sin * sin / (1.0 + cos);
            (area, 2.0 * sin * (1.0 + sin))
        },
        pole: FRAC_PI_2,
        hemisphere: 2.0 + FRAC_PI_2,
        root: f64::sqrt,
    };
    let scale = 2.0 / (PI * (4.0 + PI)).sqrt();
    let northing = Northing::Sine(PI * scale, 1.0);
    spherical(frame, Auxiliary::Cap(cap), northing, move |angle| {
        scale * (1.0 + angle.cos())
    })
}

pub(super) fn putnins_2(_: &Parameters, frame: &mut Frame) -> Built {
    // θ + sin θ (cos θ − 1) = (π/3 − √3/4) sin φ
    let cap = Cap {
        area: |from_pole| {
            let (half, cos) = (0.5 * from_pole, (FRAC_PI_3 - from_pole).cos());
            let area = from_pole + (2.0 * FRAC_PI_3 - from_pole).cos() * from_pole.sin()
                - 2.0 * (FRAC_PI_3 - half).cos() * half.sin();
            (area, cos * (2.0 * cos - 1.0))
        },
        pole: FRAC_PI_3,
        hemisphere: FRAC_PI_3 - SQRT_3 / 4.0,
        root: f64::sqrt,
    };
    let northing = Northing::Sine(1.71848, 1.0);
    spherical(frame, Auxiliary::Cap(cap), northing, |angle| {
        1.89490 * (angle.cos() - 0.5)
    })
}

/// Equally spaced parallels, and x = `x_scale` · λ (`offset` + √(1 − `squeeze` · φ²/π²)).
fn equally_spaced(frame: &mut Frame, [x_scale, y_scale, offset, squeeze]: [f64; 4]) -> Built {
    let northing = Northing::Linear(y_scale);
    spherical(frame, Auxiliary::Latitude, northing, move |latitude| {
        let square = 1.0 - squeeze * (latitude / PI).powi(2);
        x_scale * (offset + square.max(0.0).sqrt())
    })
}

pub(super) fn eckert_3(_: &Parameters, frame: &mut Frame) -> Built {
    let scale = 2.0 / (PI * (4.0 + PI)).sqrt();
    equally_spaced(frame, [scale, 2.0 * scale, 1.0, 4.0])
}

pub(super) fn kavrayskiy_7(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, [SQRT_3 / 2.0, 1.0, 0.0, 3.0])
}

pub(super) fn putnins_1(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, [1.89490, 0.94745, -0.5, 3.0])
}

pub(super) fn wagner_6(_: &Parameters, frame: &mut Frame) -> Built {
    equally_spaced(frame, [0.94745, 0.94745, 0.0, 3.0])
}
