//! Numbers, and angles in degrees, minutes and seconds, read without regard to the C locale.

use super::angle::{ARC_SECOND, DEGREE};

/// The decimal number at the start of `text`, and its length.
#[inline]
pub(crate) fn leading_number(text: &[u8]) -> Option<(f64, usize)> {
    short_decimal(text).or_else(|| any_decimal(text))
}

/// Up to 15 digits and a power of ten are both exact, so their quotient is rightly rounded
/// (Clinger, "How to read floating point numbers accurately", 1990).
#[inline]
fn short_decimal(text: &[u8]) -> Option<(f64, usize)> {
    const POWERS: [f64; 16] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
    ];
    let negative = text.first() == Some(&b'-');
    let (mut end, mut integer) = (usize::from(negative), 0_i64);
    let mut take_digits = |end: &mut usize| {
        let start = *end;
        while let Some(digit @ b'0'..=b'9') = text.get(*end) {
            integer = integer.wrapping_mul(10).wrapping_add((digit - b'0').into());
            *end += 1;
        }
        *end - start
    };
    let (whole_digits, mut decimals) = (take_digits(&mut end), 0);
    if text.get(end) == Some(&b'.') {
        end += 1;
        decimals = take_digits(&mut end);
    }
    if !(1..=15).contains(&(whole_digits + decimals)) || matches!(text.get(end), Some(b'e' | b'E'))
    {
        return None;
    }
    let magnitude = integer as f64 / POWERS[decimals];
    Some((if negative { -magnitude } else { magnitude }, end))
}

fn any_decimal(text: &[u8]) -> Option<(f64, usize)> {
    let after_sign = |at: usize| at + usize::from(matches!(text.get(at), Some(b'+' | b'-')));
    let after_digits =
        |at: usize| at + text[at..].iter().take_while(|c| c.is_ascii_digit()).count();

    let mut end = after_digits(after_sign(0));
    if text.get(end) == Some(&b'.') {
        end = after_digits(end + 1);
    }
    if matches!(text.get(end), Some(b'e' | b'E')) {
        let exponent = after_sign(end + 1);
        if after_digits(exponent) > exponent {
            end = after_digits(exponent);
        }
    }
    Some((str::from_utf8(&text[..end]).ok()?.parse().ok()?, end))
}

/// The angle at the start of `text` in radians, and its length.
///
/// Forms: `-9.5`, `9d30'15.5"E`, `9d30`, `9°30'N`, `0.157r`. A hemisphere letter sets the sign.
pub(crate) fn leading_angle(text: &[u8]) -> Option<(f64, usize)> {
    const UNITS: [f64; 3] = [DEGREE, DEGREE / 60.0, ARC_SECOND];
    let mut negative = text.first() == Some(&b'-');
    let mut end = usize::from(negative || text.first() == Some(&b'+'));
    let (mut radians, mut next_unit) = (0.0, 0);

    while next_unit < UNITS.len() && matches!(text.get(end), Some(b'0'..=b'9' | b'.')) {
        let (value, length) = leading_number(&text[end..])?;
        end += length;
        let (unit, mark_length) = match text[end..] {
            [b'd' | b'D' | 0xb0, ..] => (0, 1),
            [0xc2, 0xb0, ..] => (0, 2),
            [b'\'', ..] => (1, 1),
            [b'"', ..] => (2, 1),
            [b'r' | b'R', ..] if next_unit == 0 => {
                (radians, next_unit, end) = (value, UNITS.len(), end + 1);
                break;
            }
            _ => (next_unit, 0),
        };
        if unit < next_unit {
            return None;
        }
        radians += value * UNITS[unit];
        next_unit = if mark_length == 0 {
            UNITS.len()
        } else {
            unit + 1
        };
        end += mark_length;
    }
    if next_unit == 0 {
        return None;
    }
    if let Some(letter @ (b'N' | b'E' | b'S' | b'W')) = text.get(end).map(u8::to_ascii_uppercase) {
        negative = matches!(letter, b'S' | b'W');
        end += 1;
    }
    Some((if negative { -radians } else { radians }, end))
}

/// A text that is one finite number and nothing else.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    whole(leading_number(text.as_bytes()), text)
}

/// A text that is one finite angle and nothing else, in radians.
pub(crate) fn parse_angle(text: &str) -> Option<f64> {
    whole(leading_angle(text.as_bytes()), text)
}

fn whole(parsed: Option<(f64, usize)>, text: &str) -> Option<f64> {
    let (value, length) = parsed?;
    (length == text.len() && value.is_finite()).then_some(value)
}

/// How angles are written as `9d30'15.5"E`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DmsFormat {
    /// Of the seconds; at most `MAX_DECIMALS`.
    pub(crate) decimals: u32,
    /// Keeps all zeros, so that the columns line up.
    pub(crate) fixed_width: bool,
}

impl DmsFormat {
    pub(crate) const DEFAULT: Self = Self {
        decimals: 3,
        fixed_width: false,
    };
    pub(crate) const MAX_DECIMALS: u32 = 8;

    /// `hemispheres` are the letters for a positive and a negative angle. Without them it is signed.
    pub(crate) fn format(self, radians: f64, hemispheres: Option<[u8; 2]>) -> String {
        let per_second = 10_u64.pow(self.decimals);
        let units = (radians.abs() * (per_second as f64 / ARC_SECOND) + 0.5) as u64;
        let (fraction, seconds) = (units % per_second, units / per_second);
        let (degrees, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);

        let width = self.decimals as usize;
        let decimals = if width == 0 {
            String::new()
        } else {
            format!(".{fraction:0width$}")
        };
        let mut text = match (minutes, seconds, fraction) {
            _ if self.fixed_width => format!("{degrees}d{minutes:02}'{seconds:02}{decimals}\""),
            (0, 0, 0) => format!("{degrees}d"),
            (_, 0, 0) => format!("{degrees}d{minutes}'"),
            _ => format!(
                "{degrees}d{minutes}'{seconds}{}\"",
                decimals.trim_end_matches('0').trim_end_matches('.')
            ),
        };
        match hemispheres {
            Some(letters) => text.push(letters[usize::from(radians < 0.0)].into()),
            None if radians < 0.0 => text.insert(0, '-'),
            None => {}
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_in_all_their_forms() {
        for (text, degrees) in [
            ("9.5", 9.5),
            ("-9d30", -9.5),
            ("9d30'36\"E", 9.51),
            ("9°30'w", -9.5),
            ("9d36\"S", -9.01),
            ("30'", 0.5),
            ("9E", 9.0),
            ("1e1N", 10.0),
            ("0.5r", 0.5_f64.to_degrees()),
        ] {
            assert!(
                (parse_angle(text).unwrap() - degrees * DEGREE).abs() < 1e-16,
                "{text}"
            );
        }
    }

    #[test]
    fn short_decimals_round_as_the_standard_library_does() {
        for k in 0..20_000_u64 {
            let digits = k.wrapping_mul(0x9e37_79b9_7f4a_7c15) % 10_u64.pow(k as u32 % 17 + 1);
            let mut text = format!("-{digits}");
            text.insert(1 + k as usize % text.len(), '.');
            assert_eq!(parse_number(&text), text.parse().ok(), "{text}");
        }
    }

    #[test]
    fn written_angles_drop_or_keep_their_zeros() {
        let write = |decimals, fixed_width, degrees: f64| {
            DmsFormat {
                decimals,
                fixed_width,
            }
            .format(degrees * DEGREE, Some(*b"NS"))
        };
        assert_eq!(write(3, false, 52.0 - 1e-9), "52dN");
        assert_eq!(write(3, false, -9.5), "9d30'S");
        assert_eq!(write(0, false, 9.0 + 10.0 / 3600.0), "9d0'10\"N");
        assert_eq!(write(2, true, 7.0 + 68.4 / 3600.0), "7d01'08.40\"N");
        assert_eq!(DmsFormat::DEFAULT.format(-0.5 * DEGREE, None), "-0d30'");
    }

    #[test]
    fn malformed_values_are_refused() {
        for text in [
            "",
            ".",
            "-",
            "N",
            "9,5",
            "2.500.000",
            "30'9d",
            "9d1r",
            "1e999",
            "nan",
            "9 k=1",
        ] {
            assert_eq!(
                (parse_angle(text), parse_number(text)),
                (None, None),
                "{text}"
            );
        }
    }
}
