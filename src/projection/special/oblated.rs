//! `oea`: an equal-area map whose lines of equal distortion are ovals.
//!
//! Snyder, "New equal-area map projections for noncircular regions" (1988).

use std::f64::consts::FRAC_PI_2;

use crate::error::{Code, Error, PointError};
use crate::geodesy::horizon::{Horizon, place_of, unit_vector};
use crate::geodesy::latitude::Latitude;
use crate::math::{Lanes, sin_cos};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    let shape = |key| -> Result<f64, Error> {
        let value = parameters.number(key)?.filter(|&value| value > 0.0);
        value.ok_or_else(|| parameters.error(key, Code::NeedsMAndN))
    };
    let (n, m) = (shape("n")?, shape("m")?);
    let turn = parameters.angle("theta")?.unwrap_or(0.0);
    frame.use_sphere();
    vectorised(Oblated {
        centre: Horizon::at(0.0, frame.origin_latitude).facing(-turn),
        m,
        n,
        max_turn: frame.unless_lenient(FRAC_PI_2),
        min_chord: if frame.lenient { 0.0 } else { 1e-10 },
    })
}

struct Oblated {
    centre: Horizon,
    m: f64,
    n: f64,
    /// Past a right angle, the sines of 2M/m and 2N/n turn back, onto the points of other places.
    max_turn: f64,
    /// From the centre's antipode.
    min_chord: f64,
}

// `across` and `along` are the paper's angles M and N.
impl LaneProjection for Oblated {
    const FORWARD_FAILURE: PointError = PointError::OutsideMap;

    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        // Half of Lambert's azimuthal map, on which the antipode would be the whole rim.
        let [east, north, up] = self.centre.local(unit_vector(longitude, latitude));
        let chord = (up + 1.0)
            .madd(up + 1.0, east.madd(east, north * north))
            .sqrt();
        let across = Latitude::from_sine(east / chord);
        let across_turn = across.angle * (2.0 / self.m);
        let (across_sin, across_cos) = sin_cos(across_turn);
        let along = Latitude::from_sine(north * across.cos / (chord * across_cos));
        let along_turn = along.angle * (2.0 / self.n);
        let (sin, cos) = sin_cos(along_turn);
        let is_shown = across_turn.abs().below(self.max_turn)
            & along_turn.abs().below(self.max_turn)
            & along.sin.abs().at_most(1.0)
            & chord.above(self.min_chord);
        (
            (across_sin * along.cos * self.m / cos).only_if(is_shown),
            sin * self.n,
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let along_turn = Latitude::from_sine(y * self.n.recip());
        let along = Latitude::new(along_turn.angle * (0.5 * self.n));
        let across_turn = Latitude::from_sine(x * self.m.recip() * along_turn.cos / along.cos);
        let across = Latitude::new(across_turn.angle * (0.5 * self.m));
        let (east, north) = (across.sin, along.sin * across_turn.cos / across.cos);
        let rest = (-east).madd(east, (-north).madd(north, 1.0));
        let scale = rest.not_below(0.0).sqrt() * 2.0;
        let answer =
            place_of(
                self.centre
                    .global([east * scale, north * scale, rest.madd(2.0, -1.0)]),
            );
        let is_exact = (along_turn.cos * across_turn.cos).above(0.0)
            & along
                .angle
                .abs()
                .larger(across.angle.abs())
                .below(FRAC_PI_2)
            & rest.above(-OUTLINE_TOLERANCE);
        Outline::GLOBE.confine(self, (x, y), answer, is_exact)
    }
}
