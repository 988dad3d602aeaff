//! `nicol`, `vandg`, `vandg2`, `vandg3` and `vandg4`: maps that are drawn with compasses alone.
//!
//! The constructions are those of Snyder, *Map Projections: A Working Manual* (1987), chapter 29,
//! and of Snyder and Voxland, *An Album of Map Projections* (1989), appendix. The circles are
//! described by their curvature here, because the printed formulas, which use centres and radii,
//! lose their digits near the equator and the central meridian.
//!
//! Lengths are in units of the distance from the centre to a pole. A meridian is the circle through
//! the poles and (m, 0). A parallel is symmetric to the y axis, and crosses it at p.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI};

use crate::math::{Lanes, Mask, polynomial, rising_root, sinc};
use crate::parameters::Parameters;
use crate::projection::outline::{OUTLINE_TOLERANCE, Outline};
use crate::projection::{Built, Frame, LaneProjection, vectorised};

pub(super) fn van_der_grinten(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(Circular::new(
        frame,
        Extent::Globe,
        Rational([0.0, 2.0], [1.0, 1.0, 1.0]),
    ))
}

/// The parallels cross the meridians at right angles.
pub(super) fn van_der_grinten_2(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(Circular {
        padding: 1e-10 * PI * PI,
        ..Circular::new(frame, Extent::Globe, Rational([2.0, 0.0], [1.0, 1.0, 0.0]))
    })
}

pub(super) fn van_der_grinten_3(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(Circular::new(
        frame,
        Extent::Globe,
        Rational([0.0, 0.0], [1.0, 0.0, 0.0]),
    ))
}

pub(super) fn van_der_grinten_4(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(Circular::new(
        frame,
        Extent::Hemisphere,
        Rational([0.0, 2.0], [5.0, 2.0, 1.0]),
    ))
}

pub(super) fn nicolosi(_: &Parameters, frame: &mut Frame) -> Built {
    vectorised(Nicolosi(Circular::new(
        frame,
        Extent::Hemisphere,
        EvenOnRim,
    )))
}

/// The curvature of the parallel through p, times 1 − p, which keeps it finite at the pole.
trait Bend: Send + Sync + 'static {
    /// Its numerator and its denominator, each with its slope.
    fn at<L: Lanes>(&self, p: L) -> [(L, L); 2];
}

/// (a₁ p + a₂ p²) / (b₀ + b₁ p + b₂ p²)
struct Rational([f64; 2], [f64; 3]);

impl Bend for Rational {
    #[inline(always)]
    fn at<L: Lanes>(&self, p: L) -> [(L, L); 2] {
        let Self([a1, a2], [b0, b1, b2]) = *self;
        [
            (p * p.madd(a2, a1), p.madd(2.0 * a2, a1)),
            (p.madd(b2, b1).madd(p, b0), p.madd(2.0 * b2, b1)),
        ]
    }
}

/// The parallels divide the unit circle evenly.
struct EvenOnRim;

impl Bend for EvenOnRim {
    #[inline(always)]
    fn at<L: Lanes>(&self, p: L) -> [(L, L); 2] {
        let to_pole = -p + 1.0;
        let ratio = sinc(to_pole * FRAC_PI_4) * FRAC_PI_4;
        let sag = ratio * ratio * 2.0;
        // By the series of cot a − 1/a, with a = π (1 − p) / 4.
        let angle = to_pole * FRAC_PI_4;
        let series = polynomial(
            angle * angle,
            &[
                1.0 / 3.0,
                1.0 / 45.0,
                2.0 / 945.0,
                1.0 / 4725.0,
                2.0 / 93555.0,
            ],
        );
        let sag_slope = sag * angle * series * FRAC_PI_2;
        [
            (
                (-sag).madd(to_pole, 1.0) * 2.0,
                (-sag_slope).madd(to_pole, sag) * 2.0,
            ),
            ((p + p).madd(sag, 1.0), p.madd(sag_slope, sag) * 2.0),
        ]
    }
}

/// What the unit circle holds.
#[derive(PartialEq)]
enum Extent {
    /// The parallels are equally spaced on the central meridian.
    Hemisphere,
    /// They are spaced by van der Grinten's construction.
    Globe,
}

struct Circular<B> {
    extent: Extent,
    radius: f64,
    bend: B,
    /// Off the axes, PROJ.4 adds this to y². It shows as millimetres, and near the equator as 200 m.
    padding: f64,
    outline: Outline,
}

#[inline(always)]
fn is_off_axes<L: Lanes>(x: L, y: L) -> L::Mask {
    x.abs().at_least(1e-15) & y.abs().above(0.0)
}

impl<B: Bend> Circular<B> {
    fn new(frame: &mut Frame, extent: Extent, bend: B) -> Self {
        frame.use_sphere();
        let radius = if extent == Extent::Globe {
            PI
        } else {
            FRAC_PI_2
        };
        Self {
            extent,
            radius,
            bend,
            padding: 0.0,
            outline: Outline::of(frame),
        }
    }

    /// The place of a point, and whether a parallel passes through it.
    #[inline(always)]
    fn place<L: Lanes>(&self, x: L, y: L) -> ((L, L), L::Mask) {
        let (across, up) = (x * self.radius.recip(), y.abs() * self.radius.recip());
        let below_pole = -up + 1.0;
        // A parallel is lowest, and nearest to the pole, on the central meridian.
        let nearest = below_pole.not_below(0.0);
        let furthest = across.norm(below_pole).limited_to(nearest, 1.0);
        let [(numerator, _), (denominator, _)] = self.bend.at(up.not_above(1.0));
        let guess = nearest
            + numerator * across * across / (denominator * (nearest + furthest)).not_below(1e-100);
        let to_pole = rising_root(
            [nearest, furthest],
            guess,
            #[inline(always)]
            |to_pole| self.side(across, below_pole, to_pole),
        );

        let p = -to_pole + 1.0;
        let part = if self.extent == Extent::Globe {
            (p + p) / p.madd(p, 1.0)
        } else {
            p
        };
        let (miss, slope) = self.side(across, below_pole, to_pole);
        (
            (
                meridian_through(across, up) * self.radius,
                (part * FRAC_PI_2).times_sign_of(y),
            ),
            miss.abs().below(slope * 1e-13),
        )
    }

    /// The equation of the parallel that lies so far below the pole, and its slope. It is positive
    /// for a point on the pole's side.
    #[inline(always)]
    fn side<L: Lanes>(&self, across: L, below_pole: L, to_pole: L) -> (L, L) {
        let [
            (numerator, numerator_slope),
            (denominator, denominator_slope),
        ] = self.bend.at(-to_pole + 1.0);
        let rise = to_pole - below_pole;
        let (chord_squared, lever) = (across.madd(across, rise * rise), rise * to_pole * 2.0);
        let straight = (rise + to_pole).madd(denominator, -(rise * numerator)) * 2.0;
        (
            lever.madd(denominator, -(numerator * chord_squared)),
            chord_squared.madd(numerator_slope, (-lever).madd(denominator_slope, straight)),
        )
    }
}

impl<B: Bend> LaneProjection for Circular<B> {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let part = latitude.abs() * FRAC_2_PI;
        let p = if self.extent == Extent::Globe {
            part / (part.cosine_from_sine() + 1.0)
        } else {
            part
        };
        let [(numerator, _), (denominator, _)] = self.bend.at(p);
        let (x, y) = crossing(
            longitude.abs() * self.radius.recip(),
            p,
            numerator / (denominator * (-p + 1.0)),
        );
        let is_pole = p.at_least(1.0);
        let (x, mut y) = (
            L::select(is_pole, 0.0, x) * self.radius,
            L::select(is_pole, 1.0, y) * self.radius,
        );
        if self.padding != 0.0 {
            y = L::select(is_off_axes(x, y), y.madd(y, self.padding).sqrt(), y);
        }
        (x.with_sign_of(longitude), y.with_sign_of(latitude))
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        let (mut across, mut height, mut is_image) = (x, y, y.finite());
        if self.padding != 0.0 {
            let square = y.madd(y, -self.padding);
            is_image = !is_off_axes(x, y) | square.above(1e-30);
            // In the gap beside the equator, only the two axes belong to the map.
            let is_nearer_meridian = x.abs().below(y.abs());
            across = L::select(!is_image & is_nearer_meridian, 0.0, x);
            height = L::select(
                is_off_axes(x, y) & is_image,
                square.sqrt().times_sign_of(y),
                L::select(is_image | is_nearer_meridian, y, 0.0),
            );
        }
        let (answer, is_exact) = self.place(across, height);
        self.outline
            .confine(self, (x, y), answer, is_exact & is_image)
    }
}

/// The construction is for one hemisphere. Beyond it, the printed formula takes y from the other
/// crossing of the two circles, so that high latitudes fold back over the front.
struct Nicolosi(Circular<EvenOnRim>);

impl LaneProjection for Nicolosi {
    #[inline(always)]
    fn forward<L: Lanes>(&self, longitude: L, latitude: L) -> (L, L) {
        let (x, y) = self.0.forward(longitude, latitude);
        let is_behind = longitude.abs().above(FRAC_PI_2);
        if !is_behind.any() {
            return (x, y);
        }
        let opposite = L::from(FRAC_PI_2 * FRAC_PI_2) / longitude;
        (
            x,
            L::select(is_behind, self.0.forward(opposite, latitude).1, y),
        )
    }

    #[inline(always)]
    fn inverse<L: Lanes>(&self, x: L, y: L) -> (L, L) {
        // Within the circle, the front is meant. The fold reaches a little beyond it.
        let radius = x.norm(y);
        let is_folded =
            radius.above(FRAC_PI_2 + OUTLINE_TOLERANCE) & x.abs().below(1.41) & y.abs().above(1.01);
        let ((longitude, latitude), is_exact) = self.0.place(x, y);
        let guess = (L::select(x.abs().above(0.0), longitude, 0.0), latitude);
        let answer = (
            longitude.only_if(is_exact & radius.below(FRAC_PI_2)),
            latitude,
        );
        self.0
            .outline
            .complete(self, (x.only_if(!is_folded), y), guess, answer)
    }
}

/// Where the meridian m meets the parallel p, in the north-east.
#[inline(always)]
fn crossing<L: Lanes>(m: L, p: L, curvature: L) -> (L, L) {
    // The parallel is (0, p) + 2t (1, κt) / (1 + κ²t²), which gives a t² + 2b t − c = 0.
    let below_pole = (-p + 1.0) * (p + 1.0);
    let a = m * curvature.madd((-below_pole).madd(curvature, p * 4.0), 4.0);
    let (b, c) = ((-m).madd(m, 1.0), m * below_pole);
    let (root, is_inner) = (b.madd(b, a * c).sqrt(), b.above(0.0));
    // t, as a fraction.
    let (over, under) = (
        L::select(is_inner, c, root - b),
        L::select(is_inner, root + b, a),
    );
    let turn = curvature * over;
    let chord = over * 2.0 / turn.madd(turn, under * under);
    (chord * under, chord.madd(turn, p))
}

/// The m of the meridian through a point.
#[inline(always)]
pub(super) fn meridian_through<L: Lanes>(x: L, y: L) -> L {
    let inside = (-x).madd(x, (-y + 1.0) * (y + 1.0));
    let (root, is_inner) = (inside.norm(x + x), inside.above(0.0));
    L::select(is_inner, x + x, root - inside) / L::select(is_inner, root + inside, x + x)
}
