//! Polynomials and trigonometric series.

use super::Lanes;

/// `c[0] + c[1] x + c[2] x² + ...`, summed in pairs, which halves the chain of Horner's rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn polynomial<L: Lanes, const N: usize>(x: L, c: &[f64; N]) -> L {
    let square = x * x;
    let mut next = (N - 1) & !1;
    let mut sum = if next + 1 < N {
        x.madd(c[next + 1], c[next])
    } else {
        L::from(c[next])
    };
    while next >= 2 {
        next -= 2;
        sum = sum.madd(square, x.madd(c[next + 1], c[next]));
    }
    sum
}

/// `c₁ sin 2x + ... + c₆ sin 12x`
#[derive(Clone, Copy, Debug)]
pub(crate) struct SineSeries {
    /// The sum is `sin 2x` times this polynomial in `cos 2x`,
    in_cosine: [f64; 6],
    /// and `sin x cos x` times this one in `sin² x`.
    in_sine_squared: [f64; 6],
}

impl SineSeries {
    pub(crate) fn new([c1, c2, c3, c4, c5, c6]: [f64; 6]) -> Self {
        // sin kθ = sin θ · Uₖ₋₁(cos θ), with Chebyshev's polynomials of the second kind.
        let in_cosine = [
            c1 - c3 + c5,
            2.0 * c2 - 4.0 * c4 + 6.0 * c6,
            4.0 * c3 - 12.0 * c5,
            8.0 * c4 - 32.0 * c6,
            16.0 * c5,
            32.0 * c6,
        ];
        // Horner's rule on whole polynomials, with cos 2x = 1 − 2 sin² x.
        let mut in_sine_squared = [0.0; 6];
        for coefficient in in_cosine.into_iter().rev() {
            for power in (1..6).rev() {
                in_sine_squared[power] -= 2.0 * in_sine_squared[power - 1];
            }
            in_sine_squared[0] += 2.0 * coefficient;
        }
        Self {
            in_cosine,
            in_sine_squared,
        }
    }

    /// The series with `cₖ = nᵏ · (row[0] + row[1] n + ...)`, for row k of `table`.
    pub(crate) fn in_powers_of(n: f64, table: &[&[f64]; 6]) -> Self {
        let mut power = 1.0;
        Self::new(table.map(|row| {
            power *= n;
            power * row.iter().rev().fold(0.0, |sum, c| sum * n + c)
        }))
    }

    /// The sum, from the sine and cosine of `x`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at<L: Lanes>(&self, sin: L, cos: L) -> L {
        sin * cos * polynomial(sin * sin, &self.in_sine_squared)
    }

    /// The real and imaginary part of the sum at `x = ξ + iη`, from functions of `2ξ` and `2η`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at_complex<L: Lanes>(&self, sin: L, cos: L, sinh: L, cosh: L) -> (L, L) {
        let (re, im) = (cos * cosh, -(sin * sinh));
        // A real polynomial at a complex point: Knuth, TAOCP volume 2, section 4.6.4.
        let (trace, minus_norm) = (re + re, -re.madd(re, im * im));
        let c = &self.in_cosine;
        let (mut a, mut b) = (L::from(c[5]), L::from(c[4]));
        for k in [3, 2, 1, 0] {
            (a, b) = (trace.madd(a, b), minus_norm.madd(a, c[k]));
        }
        let (sum_re, sum_im) = (re.madd(a, b), im * a);
        let (sin_re, sin_im) = (sin * cosh, cos * sinh);
        (
            sin_re.madd(sum_re, -(sin_im * sum_im)),
            sin_re.madd(sum_im, sin_im * sum_re),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_of_odd_and_even_length() {
        assert_eq!(polynomial(2.0, &[7.0]), 7.0);
        assert_eq!(polynomial(2.0, &[1.0, 2.0, 3.0]), 17.0);
        assert_eq!(polynomial(2.0, &[1.0, 2.0, 3.0, 4.0]), 49.0);
    }

    #[test]
    fn a_sine_series_equals_its_terms() {
        let c = [0.5, -0.3, 0.2, 0.11, -0.07, 0.05];
        let (xi, eta) = (0.7_f64, 0.2_f64);
        let (mut real, mut re, mut im) = (0.0, 0.0, 0.0);
        for (c, k) in c.iter().zip([2.0, 4.0, 6.0, 8.0, 10.0, 12.0]) {
            real += c * (k * xi).sin();
            re += c * (k * xi).sin() * (k * eta).cosh();
            im += c * (k * xi).cos() * (k * eta).sinh();
        }
        let series = SineSeries::new(c);
        assert!((series.at(xi.sin(), xi.cos()) - real).abs() < 1e-15);
        let (x, y) = (2.0 * xi, 2.0 * eta);
        let got = series.at_complex(x.sin(), x.cos(), y.sinh(), y.cosh());
        assert!((got.0 - re).abs() < 1e-14 && (got.1 - im).abs() < 1e-14);
    }
}
