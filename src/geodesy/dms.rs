//! Numbers, and angles in degrees, minutes and seconds, read without regard to the C locale.

use super::angle::{ARC_SECOND, DEGREE};

/// The decimal number at the start of `text`, and its length.
pub(crate) fn leading_number(text: &[u8]) -> Option<(f64, usize)> {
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
