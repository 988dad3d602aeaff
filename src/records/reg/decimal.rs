//! Exact decimal numbers, as the format stores them.

use std::fmt;

/// `digits` times ten to `power_of_ten`. It prints all its places: 7 at 10⁻² is `0.07`, and 120
/// is `1.20`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    digits: i128,
    power_of_ten: i8,
}

impl Decimal {
    /// A stored integer, or a sum of them, with the power of ten of its series.
    #[inline]
    pub fn new(digits: impl Into<i128>, power_of_ten: i8) -> Self {
        Self {
            digits: digits.into(),
            power_of_ten,
        }
    }

    /// The nearest `f64`: 7 at 10⁻² equals the literal `0.07`.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let digits = i64::try_from(self.digits).map_or_else(|_| self.digits as f64, |n| n as f64);
        if self.power_of_ten < 0 {
            digits / scale(self.power_of_ten)
        } else {
            digits * scale(self.power_of_ten)
        }
    }

    /// Appends the printed form, faster than `write!` does.
    #[inline]
    pub fn append_to(self, text: &mut Vec<u8>) {
        if self.digits < 0 {
            text.push(b'-');
        }
        let start = text.len();
        let places = usize::from(self.power_of_ten.unsigned_abs());
        if self.power_of_ten > 0 && self.digits != 0 {
            text.resize(start + places, b'0');
        }
        let decimals = if self.power_of_ten < 0 { places } else { 0 };
        let mut rest = self.digits.unsigned_abs();
        let mut written = 0;
        while rest > 0 || written <= decimals {
            if written == decimals && decimals > 0 {
                text.push(b'.');
            }
            // Dividing 128 bits is slow, and only totals need it.
            let tenth = u64::try_from(rest).map_or_else(|_| rest / 10, |rest| (rest / 10).into());
            text.push(b'0' + (rest - 10 * tenth) as u8);
            (rest, written) = (tenth, written + 1);
        }
        text[start..].reverse();
    }

    /// The digits at another power of ten, rounded, and whether they are exact.
    pub(super) fn at_power(self, power_of_ten: i8) -> (i128, bool) {
        let shift = i32::from(self.power_of_ten) - i32::from(power_of_ten);
        let factor = 10_i128.saturating_pow(shift.unsigned_abs());
        if shift >= 0 {
            (self.digits.saturating_mul(factor), true)
        } else {
            (
                rounded_quotient(self.digits, factor),
                self.digits % factor == 0,
            )
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.append_to(&mut text);
        formatter.pad(&String::from_utf8_lossy(&text))
    }
}

/// Ten to the absolute value of a power. Up to 10²² it is exact, which `powi` does not promise.
#[inline]
fn scale(power_of_ten: i8) -> f64 {
    (0..power_of_ten.unsigned_abs()).fold(1.0, |scale, _| scale * 10.0)
}

/// Rounds halves away from zero. `divisor` is positive.
pub(super) fn rounded_quotient(dividend: i128, divisor: i128) -> i128 {
    dividend.saturating_add(dividend.signum() * (divisor / 2)) / divisor
}

/// The digits of `value` at a power of ten, rounded, and whether they are exact.
///
/// Binary noise does not count as digits: neither that of arithmetic (0.1 + 0.2) nor that of a
/// number that was once single precision, as Fortran's `real` is.
pub(super) fn digits_of(value: f64, power_of_ten: i8) -> (i128, bool) {
    let scaled = if power_of_ten < 0 {
        value * scale(power_of_ten)
    } else {
        value / scale(power_of_ten)
    };
    let digits = scaled.round() as i128;
    let stored = Decimal::new(digits, power_of_ten).to_f64();
    let noise = 1e-12 * value.abs().max(1.0);
    let exact = (stored - value).abs() <= noise || f64::from(stored as f32) == value;
    (digits, exact)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_print_exactly() {
        for (digits, power, text) in [
            (7, -2, "0.07"),
            (-7, -2, "-0.07"),
            (0, -1, "0.0"),
            (120, -2, "1.20"),
            (12, 0, "12"),
            (12, 2, "1200"),
            (0, 2, "0"),
            (
                100_000_000_000_000_000_001_i128,
                -1,
                "10000000000000000000.1",
            ),
        ] {
            let decimal = Decimal::new(digits, power);
            assert_eq!(decimal.to_string(), text);
            assert_eq!(decimal.to_f64(), text.parse::<f64>().unwrap());
        }
    }

    #[test]
    fn binary_noise_is_no_digit() {
        assert_eq!(digits_of(0.1 + 0.2, -2), (30, true));
        assert_eq!(digits_of(123.45_f32.into(), -2), (12345, true));
        assert_eq!(digits_of(999.990_01, -2), (99999, false));
        assert_eq!(digits_of(0.000_001, -2), (0, false));
        assert_eq!(digits_of(0.5, 9), (0, false));
    }

    #[test]
    fn halves_round_away_from_zero() {
        assert_eq!(Decimal::new(-25, -2).at_power(-1), (-3, false));
        assert_eq!(Decimal::new(20, -2).at_power(-1), (2, true));
        assert_eq!(Decimal::new(2, -1).at_power(-3), (200, true));
    }
}
