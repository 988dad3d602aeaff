//! Conformal maps of the plane by a complex polynomial, which bend a map's lines of equal scale.
//!
//! Snyder, *Map Projections: A Working Manual* (1987), chapter 26.

use crate::math::{Lanes, Mask, iterate};
use crate::projection::Frame;
use crate::projection::outline::OUTLINE_TOLERANCE;

/// The real and the imaginary part.
pub(super) type Complex<L> = (L, L);

/// c₁ z + c₂ z² + ... on a disc about 0.
pub(super) struct ComplexPolynomial {
    pub(super) coefficients: &'static [Complex<f64>],
    /// Within it the derivative has a positive real part, so the map is one-to-one.
    pub(super) radius: f64,
}

/// a b + c
#[inline(always)]
fn multiply_add<L: Lanes>(a: Complex<L>, b: Complex<L>, c: Complex<L>) -> Complex<L> {
    (
        a.0.madd(b.0, (-a.1).madd(b.1, c.0)),
        a.0.madd(b.1, a.1.madd(b.0, c.1)),
    )
}

#[inline(always)]
fn norm<L: Lanes>(z: Complex<L>) -> L {
    z.0.madd(z.0, z.1 * z.1)
}

impl ComplexPolynomial {
    /// Without its disc, if the frame is lenient.
    pub(super) fn reaching(self, frame: &Frame) -> Self {
        Self {
            radius: frame.unless_lenient(self.radius),
            ..self
        }
    }

    /// Horner's rule.
    #[inline(always)]
    fn value_and_derivative<L: Lanes>(&self, z: Complex<L>) -> (Complex<L>, Complex<L>) {
        let zero = (L::from(0.0), L::from(0.0));
        let [lower @ .., highest] = self.coefficients else {
            return (zero, zero);
        };
        let mut sum = (L::from(highest.0), L::from(highest.1));
        let mut derivative = sum;
        for &(real, imaginary) in lower.iter().rev() {
            sum = multiply_add(sum, z, (real.into(), imaginary.into()));
            derivative = multiply_add(derivative, z, sum);
        }
        (multiply_add(sum, z, zero), derivative)
    }

    /// NaN outside the disc.
    #[inline(always)]
    pub(super) fn at<L: Lanes>(&self, z: Complex<L>) -> Complex<L> {
        let (value, _) = self.value_and_derivative(z);
        let inside = norm(z).at_most(self.radius * self.radius);
        (value.0.only_if(inside), value.1)
    }

    /// The point of the disc that maps to `target`, by Newton's method; NaN if there is none.
    #[inline(always)]
    pub(super) fn solve<L: Lanes>(&self, target: Complex<L>) -> Complex<L> {
        const MAX_STEPS: usize = 30;
        let scale = self.coefficients[0].0.recip();
        let linear = (target.0 * scale, target.1 * scale);
        // The inverse series, to its second term.
        let (re, im) = self.coefficients[1];
        let factor = multiply_add(
            linear,
            ((-re * scale).into(), (-im * scale).into()),
            (1.0.into(), 0.0.into()),
        );
        let guess = multiply_add(linear, factor, (0.0.into(), 0.0.into())).into();
        let ([re, im], unsettled) = iterate(
            guess,
            MAX_STEPS,
            #[inline(always)]
            |[re, im]| {
                let mut z = (re, im);
                // Outside the disc lie other roots.
                let is_outside = norm(z).above(self.radius * self.radius);
                if is_outside.any() {
                    let shrink = L::select(is_outside, L::from(self.radius) / norm(z).sqrt(), 1.0);
                    z = (re * shrink, im * shrink);
                }
                let (value, slope) = self.value_and_derivative(z);
                let miss = (target.0 - value.0, target.1 - value.1);
                let reciprocal = norm(slope).recip();
                let (re, im) = multiply_add(miss, (slope.0 * reciprocal, -slope.1 * reciprocal), z);
                ([re, im], norm(miss).above(OUTLINE_TOLERANCE.powi(2)))
            },
        );
        (re.only_if(!unsettled), im)
    }
}

#[cfg(test)]
impl ComplexPolynomial {
    /// A harmonic function has its least value on the rim, so that is where to look.
    pub(super) fn assert_one_to_one(&self) {
        for degrees in 0..360 {
            let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
            let z = (0.9999 * self.radius * cos, 0.9999 * self.radius * sin);
            let (value, derivative) = self.value_and_derivative(z);
            assert!(derivative.0 > 0.0, "{z:?}");
            let found = self.solve(value);
            assert!(norm((found.0 - z.0, found.1 - z.1)) < 1e-26, "{z:?}");
        }
    }
}
