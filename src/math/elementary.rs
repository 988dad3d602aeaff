//! Elementary functions on lanes, good to a few units in the last place, with no call to libm.
//!
//! The polynomials are Chebyshev fits over the reduced ranges; the reductions follow Cody and
//! Waite, *Software Manual for the Elementary Functions* (1980). Odd and even functions are so to
//! the bit, since programs compare mirrored points for equality.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, PI, SQRT_2};

use super::lanes::ROUNDER;
use super::{Lanes, Mask, polynomial};

// The first part of each has 32 bits, so that its product with a small integer is exact.
const HALF_PI_PARTS: [f64; 2] = [1.5707963267341256, 6.077100506506192e-11];
const LN_2_PARTS: [f64; 2] = [2977044471.0 / 4294967296.0, 1.9082149292705877e-10];

/// (sin r − r) / r³ in r², for |r| ≤ π/4.
const SINE: [f64; 6] = [
    -0.16666666666666666,
    0.008333333333330948,
    -0.00019841269836756774,
    2.7557316101617874e-06,
    -2.505113165023518e-08,
    1.5918115263265974e-10,
];
/// cos r in r², for |r| ≤ π/4.
const COSINE: [f64; 8] = [
    1.0,
    -0.5,
    0.04166666666666664,
    -0.001388888888888077,
    2.4801587293690305e-05,
    -2.755731556524682e-07,
    2.0875886564482672e-09,
    -1.1367988423294987e-11,
];
/// (sin x − x) / x³ in x², for |x| ≤ π/2.
const WIDE_SINE: [f64; 8] = [
    -0.16666666666666666,
    0.008333333333333316,
    -0.00019841269841254885,
    2.7557319219139183e-06,
    -2.505210761393476e-08,
    1.6058977114074673e-10,
    -7.643963965925357e-13,
    2.731365867494017e-15,
];
/// cos x / (π²/4 − x²) in x², for |x| ≤ π/2.
const WIDE_COSINE: [f64; 8] = [
    0.4052847345693511,
    -0.03838665120972585,
    0.0013293401938466777,
    -2.413417705386533e-05,
    2.7049116686801827e-07,
    -2.059648847602504e-09,
    1.1347733113689621e-11,
    -4.5902206451501926e-14,
];
/// (atan t − t) / t³ in t², for |t| ≤ tan π/8.
const ARCTANGENT: [f64; 10] = [
    -0.3333333333333325,
    0.19999999999898324,
    -0.1428571426608229,
    0.11111109635603796,
    -0.09090852527088297,
    0.07691054614825647,
    -0.06649607953399717,
    0.057362969593526145,
    -0.04483218628995374,
    0.022748939747779046,
];
/// (asin s − s) / s³ in s², for |s| ≤ 1/2.
const ARCSINE: [f64; 12] = [
    0.1666666666666665,
    0.07500000000020764,
    0.044642857103423646,
    0.03038194736709848,
    0.02237204763174451,
    0.017355259955786323,
    0.013929652902326633,
    0.011875494382636922,
    0.0078029494773533175,
    0.01603551434914882,
    -0.010749050339697808,
    0.028169218060881414,
];
/// (atanh s − s) / s³ in s², for |s| ≤ `SMALL_TANH`.
const AREA_TANGENT: [f64; 7] = [
    0.3333333333333335,
    0.19999999999949722,
    0.14285714313001635,
    0.11111105565129939,
    0.09091444727837474,
    0.07665855309105386,
    0.07308292712444311,
];
const SMALL_TANH: f64 = 3.0 - 2.0 * SQRT_2;
/// (eʳ − 1 − r) / r² in r, for |r| ≤ ln 2 / 2.
const EXPONENTIAL: [f64; 10] = [
    0.5000000000000001,
    0.16666666666666669,
    0.04166666666662413,
    0.008333333333330062,
    0.0013888888917213717,
    0.00019841269863053618,
    2.4801521295954376e-05,
    2.7557268459997064e-06,
    2.7620088445409746e-07,
    2.510038549551032e-08,
];

/// `x + x³ · P(x²)`
#[cfg_attr(not(debug_assertions), inline(always))]
fn odd_series<L: Lanes, const N: usize>(x: L, coefficients: &[f64; N]) -> L {
    let square = x * x;
    (x * square).madd(polynomial(square, coefficients), x)
}

/// Sine and cosine, for |x| up to a million. The caller keeps larger angles out.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sin_cos<L: Lanes>(x: L) -> (L, L) {
    let quadrant_bits = x.madd(FRAC_2_PI, ROUNDER);
    let quadrant = quadrant_bits - ROUNDER;
    let rest = quadrant.madd(-HALF_PI_PARTS[1], quadrant.madd(-HALF_PI_PARTS[0], x));
    let (sin, cos) = (odd_series(rest, &SINE), polynomial(rest * rest, &COSINE));

    let odd = quadrant_bits
        .shift_bits_left(63)
        .or_bits(1.0.into())
        .below(0.0);
    let lower_half = quadrant_bits.shift_bits_left(62);
    (
        L::select(odd, cos, sin).times_sign_of(lower_half),
        L::select(odd, -sin, cos).times_sign_of(lower_half),
    )
}

/// Sine and cosine for |x| ≤ π/2, which needs no reduction. The cosine keeps its digits near π/2.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sin_cos_in_quadrant<L: Lanes>(x: L) -> (L, L) {
    const HALF_PI_REST: f64 = 6.123233995736766e-17;
    let magnitude = x.abs();
    let zeros = ((-magnitude + FRAC_PI_2) + HALF_PI_REST) * (magnitude + FRAC_PI_2);
    (
        odd_series(x, &WIDE_SINE),
        zeros * polynomial(x * x, &WIDE_COSINE),
    )
}

/// sin x / x, for |x| up to a million.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sinc<L: Lanes>(x: L) -> L {
    let size = x.abs().not_below(1e-100);
    sin_cos(size).0 / size
}

/// Sine and cosine of an angle grown by `step`, from those of the angle. The error is step⁶ / 720.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sin_cos_after_step<L: Lanes>(sin: L, cos: L, step: L) -> (L, L) {
    let square = step * step;
    let step_sin = odd_series(step, &[-1.0 / 6.0, 1.0 / 120.0]);
    let step_cos = square.madd(square.madd(1.0 / 24.0, -0.5), 1.0);
    (
        sin.madd(step_cos, cos * step_sin),
        cos.madd(step_cos, -(sin * step_sin)),
    )
}

/// The angle of the finite vector (x, y); 0 for the null vector.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn atan2<L: Lanes>(y: L, x: L) -> L {
    const TAN_PI_8: f64 = SQRT_2 - 1.0;
    let (across, along) = (y.abs(), x.abs());
    // Turn the vector back by 0, π/4 or π/2, whichever brings it nearest to the x axis.
    let steep = (across * TAN_PI_8).above(along);
    let diagonal = across.above(along * TAN_PI_8);
    let numerator = L::select(steep, -along, L::select(diagonal, across - along, across));
    let denominator = L::select(steep, across, L::select(diagonal, across + along, along));
    let turned = L::select(steep, FRAC_PI_2, L::select(diagonal, FRAC_PI_4, 0.0));

    let tangent = numerator / (denominator + f64::MIN_POSITIVE);
    let angle = turned + odd_series(tangent, &ARCTANGENT);
    L::select(x.below(0.0), -angle + PI, angle).times_sign_of(y)
}

/// An argument that rounding has carried past ±1 counts as ±1.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn asin<L: Lanes>(x: L) -> L {
    asin_below_one(x.abs(), -x.abs() + 1.0).times_sign_of(x)
}

/// The arcsine of a number that is given with its distance from 1, which may have more digits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn asin_below_one<L: Lanes>(x: L, rest: L) -> L {
    let steep = x.above(0.5);
    let (mut sine, mut square) = (x, x * x);
    if steep.any() {
        // By the sine of half the complement.
        let half_rest = (rest * 0.5).not_below(0.0);
        (sine, square) = (
            L::select(steep, half_rest.sqrt(), sine),
            L::select(steep, half_rest, square),
        );
    }
    let factor = L::select(steep, -2.0, 1.0);
    let leading = sine.madd(factor, L::select(steep, FRAC_PI_2, 0.0));
    (sine * (square * factor)).madd(polynomial(square, &ARCSINE), leading)
}

/// The natural logarithm; NaN unless `x` is positive, normal and finite.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn ln<L: Lanes>(x: L) -> L {
    const TWO_52: f64 = (1u64 << 52) as f64;
    let exponent = x.shift_bits_right(52).or_bits(TWO_52.into()) - (TWO_52 + 1023.0);
    let mantissa = x
        .and_bits(f64::from_bits((1 << 52) - 1).into())
        .or_bits(1.0.into());
    let large = mantissa.above(SQRT_2);
    let base = L::select(large, 2.0, 1.0);
    let exponent = L::select(large, exponent + 1.0, exponent);

    let half = odd_series((mantissa - base) / (mantissa + base), &AREA_TANGENT);
    exponent
        .madd(LN_2_PARTS[0], exponent.madd(LN_2_PARTS[1], half + half))
        .only_if(x.at_least(f64::MIN_POSITIVE) & x.below(f64::INFINITY))
}

/// ln(1 + x), which keeps its digits near 0.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn ln_1p<L: Lanes>(x: L) -> L {
    let sum = x + 1.0;
    ln(sum) + L::select(x.abs().below(0.25), (x - (sum - 1.0)) * (-x + 1.0), 0.0)
}

/// NaN unless |x| < 1.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn atanh<L: Lanes>(x: L) -> L {
    let is_small = x.abs().at_most(SMALL_TANH);
    let small = odd_series(x, &AREA_TANGENT);
    if is_small.all() {
        return small;
    }
    let large = ln((x.abs() + 1.0) / (-x.abs() + 1.0)) * 0.5;
    L::select(is_small, small, large.times_sign_of(x))
}

/// eˣ, which saturates beyond |x| = 700.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn exp<L: Lanes>(x: L) -> L {
    let x = x.limited_to(-700.0, 700.0);
    let biased_bits = x.madd(LOG2_E, ROUNDER + 1023.0);
    let power = biased_bits - (ROUNDER + 1023.0);
    let rest = power.madd(-LN_2_PARTS[1], power.madd(-LN_2_PARTS[0], x));
    let scale = biased_bits.shift_bits_left(52);
    (rest * rest)
        .madd(polynomial(rest, &EXPONENTIAL), rest)
        .madd(scale, scale)
}

/// Hyperbolic sine and cosine. Near 0 the sine is good to 2e-16, not to its last place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sinh_cosh<L: Lanes>(x: L) -> (L, L) {
    let growing = exp(x.abs());
    let half_falling = L::from(0.5) / growing;
    (
        growing.madd(0.5, -half_falling).times_sign_of(x),
        growing.madd(0.5, half_falling),
    )
}

/// As [`sin_cos_after_step`], for the hyperbolic functions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sinh_cosh_after_step<L: Lanes>(sinh: L, cosh: L, step: L) -> (L, L) {
    let square = step * step;
    let step_sinh = odd_series(step, &[1.0 / 6.0, 1.0 / 120.0]);
    let step_cosh = square.madd(square.madd(1.0 / 24.0, 0.5), 1.0);
    (
        sinh.madd(step_cosh, cosh * step_sinh),
        cosh.madd(step_cosh, sinh * step_sinh),
    )
}

/// The cube root of a number that is not negative, to four digits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn rough_cbrt<L: Lanes>(x: L) -> L {
    // The bits of a double are nearly its logarithm, which is divided here as a number.
    const TWO_52: f64 = (1u64 << 52) as f64;
    const BIAS: f64 = 681.966 * (1u64 << 32) as f64;
    let x = x.not_below(1e-300);
    let logarithm = x.shift_bits_right(20).or_bits(TWO_52.into()) - TWO_52;
    let root = logarithm.madd(1.0 / 3.0, BIAS + TWO_52).shift_bits_left(20);
    // One step of Halley's method.
    let cube = root * root * root;
    root * (x.madd(2.0, cube) / cube.madd(2.0, x))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sweep(from: f64, to: f64) -> impl Iterator<Item = f64> {
        (0..=4001).map(move |k| from + (to - from) * f64::from(k) / 4001.0)
    }

    #[track_caller]
    fn assert_close(got: f64, want: f64) {
        assert!(
            (got - want).abs() <= 8e-16 * want.abs(),
            "{got} is not {want}"
        );
    }

    #[test]
    fn circular_functions_agree_with_libm() {
        for x in sweep(-20.0, 20.0) {
            let (sin, cos) = sin_cos(x);
            assert_close(sin, x.sin());
            assert_close(cos, x.cos());
            assert_close(atan2(3.0 * sin, 3.0 * cos), (3.0 * sin).atan2(3.0 * cos));
            let stepped = sin_cos_after_step(sin, cos, 0.0078125);
            assert!((stepped.0 - (x + 0.0078125).sin()).abs() < 4e-15);
            assert!((stepped.1 - (x + 0.0078125).cos()).abs() < 4e-15);
        }
        for x in sweep(-FRAC_PI_2, FRAC_PI_2) {
            assert_close(sin_cos_in_quadrant(x).0, x.sin());
            assert_close(sin_cos_in_quadrant(x).1, x.cos());
        }
        for x in sweep(-1.0, 1.0) {
            assert_close(asin(x), x.asin());
            assert_close(sinc(3.0 * x), (3.0 * x).sin() / (3.0 * x));
        }
        assert_eq!([asin(1.0 + 1e-15), sinc(0.0)], [FRAC_PI_2, 1.0]);
        assert!((sin_cos(FRAC_PI_2).1 - FRAC_PI_2.cos()).abs() < 1e-25);
        assert_eq!(atan2(0.0, 0.0), 0.0);
        assert_eq!(atan2(0.0, -1.0), PI);
    }

    #[test]
    fn exponential_functions_agree_with_libm() {
        for x in sweep(-690.0, 690.0).chain(sweep(-2.0, 2.0)) {
            assert_close(exp(x), x.exp());
            assert_close(ln(x.exp()), x.exp().ln());
            assert_close(sinh_cosh(x).1, x.cosh());
            assert!(
                (sinh_cosh_after_step(x.sinh(), x.cosh(), 0.0078125).1 / (x + 0.0078125).cosh()
                    - 1.0)
                    .abs()
                    < 1e-13
            );
            assert_close(ln_1p(x.exp()), x.exp().ln_1p());
            assert!((rough_cbrt(x.exp()) / x.exp().cbrt() - 1.0).abs() < 1e-4);
        }
        for x in sweep(0.0, 0.999) {
            assert_close(atanh(x), x.atanh());
            assert_close(atanh(-x), -x.atanh());
        }
    }

    #[test]
    fn what_has_no_value_is_nan() {
        let nan = f64::NAN;
        let results = [
            ln(0.0),
            ln(-1.0),
            ln(f64::INFINITY),
            ln(nan),
            atanh(1.0),
            atanh(-1.0),
            atanh(2.0),
            exp(nan),
            asin(nan),
            sinc(nan),
            sin_cos(nan).0,
            atan2(nan, 1.0),
            atan2(1.0, nan),
        ];
        assert!(results.iter().all(|result| result.is_nan()), "{results:?}");
    }
}
