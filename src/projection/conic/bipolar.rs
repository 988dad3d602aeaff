//! `bipc`: Miller and Briesemeister's bipolar oblique conic conformal projection of the Americas.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 17. Two conformal cones have their
//! poles 104° apart; near the line between the poles, each is stretched to meet the other.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::geodesy::angle::DEGREE;
use crate::geodesy::direction::Turn;
use crate::geodesy::horizon::{Horizon, Vector, place_of, unit_vector};
use crate::math::{
    Lanes, atan2, exp, interpolant, iterate, ln, polynomial, rising_root, sin_cos,
    sin_cos_in_quadrant,
};
use crate::parameters::Parameters;
use crate::projection::outline::OUTLINE_TOLERANCE;
use crate::projection::{Built, Frame, LaneProjection, vectorised};

const POLE_DISTANCE: f64 = 104.0 * DEGREE;
/// The distances of the standard circles from each pole.
const STANDARD_CIRCLES: [f64; 2] = [31.0 * DEGREE, 73.0 * DEGREE];
/// The start and the width of the values of `own` (see below) that most of the map has.
const FITTED: [f64; 2] = [0.15, 0.95];
/// The bearing of the line between the poles at its middle, which `ns` turns back.
const CENTRE_AZIMUTH: Turn = Turn {
    sin: 0.717_153_513_311_436,
    cos: 0.696_915_230_386_783_7,
};

pub(super) fn build(parameters: &Parameters, frame: &mut Frame) -> Built {
    frame.use_sphere();
    // Equations 17-1 to 17-9.
    let [near, far] = STANDARD_CIRCLES;
    let constant = (near.sin() / far.sin()).ln() / ((0.5 * near).tan() / (0.5 * far).tan()).ln();
    let power = |distance: f64| (0.5 * distance).tan().powf(constant);
    let true_factor = near.sin() / (constant * power(near));
    let middle = 0.5 * POLE_DISTANCE;
    let middle_scale = constant * true_factor * power(middle) / middle.sin();

    let (south, north) = (Turn::new(-20.0 * DEGREE), Turn::new(45.0 * DEGREE));
    let span = ((POLE_DISTANCE.cos() - south.sin * north.sin) / (south.cos * north.cos)).acos();
    let west = -110.0 * DEGREE;
    let poles = [
        Horizon::at(west, -20.0 * DEGREE),
        Horizon::at(west + span, 45.0 * DEGREE),
    ];
    let half_distance_at = |part: f64| (FITTED[0] + part * FITTED[1]).powf(constant.recip()).atan();
    vectorised(Bipolar {
        azimuths: [
            poles[0].sight(poles[1].up()).1,
            -poles[1].sight(poles[0].up()).1,
        ],
        poles,
        constant,
        factor: 2.0 * true_factor / (1.0 + middle_scale),
        span: power(near) + power(far),
        rim: power(POLE_DISTANCE),
        fits: [
            interpolant(&half_distance_at),
            interpolant(&|part| {
                let half = half_distance_at(part);
                (power(2.0 * half) + (middle - half).powf(constant)) / (power(near) + power(far))
            }),
        ],
        is_upright: parameters.flag("ns")?,
    })
}

/// The `side` of a cone is 1 for the southern pole and −1 for the northern one. Azimuths count
/// clockwise from the first and anticlockwise from the second.
struct Bipolar {
    /// South and north.
    poles: [Horizon; 2],
    /// At each pole, of the other.
    azimuths: [f64; 2],
    /// n
    constant: f64,
    /// F
    factor: f64,
    /// T: the distance between the poles on the map, over F.
    span: f64,
    /// The `own` at which a cone ends.
    rim: f64,
    /// Half the distance and the sector's cosine, roughly, over `FITTED`.
    fits: [[f64; 8]; 2],
    is_upright: bool,
}

#[inline(always)]
fn by_side<L: Lanes>(side: L, [a, b, c]: Vector<L>, [d, e, f]: Vector<L>) -> Vector<L> {
    let is_south = side.above(0.0);
    [
        L::select(is_south, a, d),
        L::select(is_south, b, e),
        L::select(is_south, c, f),
    ]
}

// `own` is tanⁿ of half the distance to the cone's pole.
impl Bipolar {
    #[inline(always)]
    fn power<L: Lanes>(&self, base: L) -> L {
        exp(ln(base.not_below(1e-100)) * self.constant)
    }

    /// By how much the radius is shortened at an angle from the line between the poles, and how
    /// fast that changes with half the distance.
    #[inline(always)]
    fn shortening<L: Lanes>(
        &self,
        half_distance: L,
        (own, own_slope): (L, L),
        (sin, cos): (L, L),
    ) -> (L, L) {
        // Snyder takes the tangent of this half angle too. PROJ does not, and we draw PROJ's map.
        let rest = (-half_distance + 0.5 * POLE_DISTANCE).not_below(1e-100);
        let other = self.power(rest);
        let sector_cos = (own + other) * self.span.recip();
        let sector_sin = sector_cos.cosine_from_sine();
        let sector_slope = other.madd(L::from(-self.constant) / rest.not_below(1e-6), own_slope)
            * self.span.recip();
        let is_within = cos.above(sector_cos);
        (
            L::select(is_within, sector_cos.madd(cos, sector_sin * sin.abs()), 1.0),
            L::select(
                is_within,
                (cos - sin.abs() * sector_cos / sector_sin) * sector_slope,
                0.0,
            ),
        )
    }

    /// Half the distance, to about five digits, from the radius over F.
    #[inline(always)]
    fn guess<L: Lanes>(&self, wanted: L, (sin, cos): (L, L)) -> L {
        let (scale, start) = (wanted * FITTED[1].recip(), -FITTED[0] / FITTED[1]);
        let mut part = (scale + start).limited_to(0.0, 1.0);
        for _ in 0..2 {
            let sector_cos = polynomial(part, &self.fits[1]);
            let factor = sector_cos.madd(cos, sector_cos.cosine_from_sine() * sin.abs());
            part = scale
                .madd(L::select(cos.above(sector_cos), factor, 1.0), start)
                .limited_to(0.0, 1.0);
        }
        polynomial(part, &self.fits[0])
    }

    fn pole_northing(&self) -> f64 {
        0.5 * self.factor * self.span
    }

    #[inline(always)]
    fn azimuth<L: Lanes>(&self, side: L) -> L {
        L::select(side.above(0.0), self.azimuths[0], self.azimuths[1])
    }

    /// By how much a place's azimuth from the northern pole passes the line between the poles.
    #[inline(always)]
    fn past_border<L: Lanes>(&self, [east, north, _]: Vector<L>) -> L {
        atan2(-east, north) - self.azimuths[1]
    }

    /// The place of a point on one cone; NaN beyond its rim, its cut, or its border with the other.
    #[inline(always)]
    fn on_cone<L: Lanes>(&self, side: L, x: L, y: L) -> Vector<L> {
        let from_pole = (-side).madd(y, self.pole_northing());
        let (radius, angle) = (x.norm(from_pole).not_below(1e-100), atan2(x, from_pole));
        let (heading, wanted) = (
            (x / radius, from_pole / radius),
            radius * self.factor.recip(),
        );
        let guess = self.guess(wanted, heading);
        let half_distance = rising_root(
            [1e-100.into(), (0.5 * POLE_DISTANCE).into()],
            guess,
            #[inline(always)]
            |half_distance| {
                let (sin, cos) = sin_cos_in_quadrant(half_distance);
                let own = self.power(sin / cos);
                let own_slope = own * (L::from(self.constant) / (sin * cos));
                let (factor, slope) = self.shortening(half_distance, (own, own_slope), heading);
                (
                    (-wanted).madd(factor, own),
                    (-wanted).madd(slope, own_slope),
                )
            },
        );
        // The shortening at the rim is by the sector that it alone spans.
        let sector_cos = self.rim / self.span;
        let at_rim = heading
            .1
            .madd(sector_cos, heading.0.abs() * sector_cos.cosine_from_sine());
        let at_rim = L::select(heading.1.above(sector_cos), at_rim, 1.0);
        let is_within_rim = half_distance.below(0.5 * POLE_DISTANCE)
            | wanted
                .madd(at_rim, -self.rim)
                .at_most(OUTLINE_TOLERANCE / self.factor);

        let azimuth = angle.madd(-self.constant.recip(), self.azimuth(side));
        let ((sin, cos), (aside, up)) = (sin_cos(azimuth), sin_cos(half_distance + half_distance));
        let local = [side * sin * aside, cos * aside, up];
        let [x, y, z] = by_side(
            side,
            self.poles[0].global(local),
            self.poles[1].global(local),
        );

        let from_north = self.poles[1].local([x, y, z]);
        let on_northern = -self.past_border(from_north) * from_north[0].norm(from_north[1]);
        // The northern cone's cut is a border too.
        let from_cut = L::select(from_north[1].below(0.0), from_north[0].abs(), f64::MAX);
        let on_northern = on_northern.smaller(from_cut);
        let beyond_border = L::select(side.above(0.0), on_northern, -angle * radius);
        let beyond = beyond_border.larger((azimuth.abs() - PI) * radius);
        [
            x.only_if(is_within_rim & beyond.at_most(OUTLINE_TOLERANCE)),
            y,
            z,
        ]
    }
}

impl LaneProjection for Bipolar {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        // Both cuts end at the south pole. PROJ.4 draws it as it is reached between them.
        let is_pole = latitude.below(1e-10 - FRAC_PI_2);
        let place = unit_vector(
            L::select(is_pole, -1.0, longitude),
            L::select(is_pole, 1e-12 - FRAC_PI_2, latitude),
        );
        let from_north = self.poles[1].local(place);
        let side = L::select(self.past_border(from_north).above(0.0), 1.0, -1.0);
        let [east, north, up] = by_side(side, self.poles[0].local(place), from_north);
        let on_map = up.at_least(POLE_DISTANCE.cos());

        let (sin, cos) = sin_cos((self.azimuth(side) - atan2(side * east, north)) * self.constant);
        let aside = east.norm(north);
        let own = self.power(aside / (up + 1.0));
        let (shortening, _) = self.shortening(atan2(aside, up + 1.0), (own, own), (sin, cos));
        let radius = (own * self.factor / shortening).only_if(on_map);
        let (x, y) = (
            radius * sin,
            side * (-radius).madd(cos, self.pole_northing()),
        );
        if self.is_upright {
            CENTRE_AZIMUTH.apply(-x, -y)
        } else {
            (x, y)
        }
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (x, y) = if self.is_upright {
            CENTRE_AZIMUTH.reversed().apply(-x, -y)
        } else {
            (x, y)
        };
        // Behind the poles, each cone reaches over to the other's side.
        let first_side = L::select(x.below(0.0), 1.0, -1.0);
        let ([_, a, b, c], _) = iterate(
            [first_side, x, x, x],
            2,
            #[inline(always)]
            |[side, ..]| {
                let [a, b, c] = self.on_cone(side, x, y);
                ([-side, a, b, c], !a.finite())
            },
        );
        place_of([a, b, c])
    }
}
