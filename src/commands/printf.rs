//! Writes a double as C's `printf` does, without handing a user's format to C.

use crate::text::write_fixed;

const MAX_WIDTH: usize = 400;

/// A format with one conversion of the kind `e`, `f` or `g`, such as `%12.3f m`.
#[derive(Clone, Debug)]
pub(crate) struct NumberFormat {
    before: String,
    flags: String,
    width: usize,
    precision: usize,
    conversion: char,
    after: String,
    /// Just `%.Nf`, the usual case.
    is_plain: bool,
}

impl NumberFormat {
    pub(crate) fn fixed(decimals: usize) -> Self {
        Self {
            before: String::new(),
            flags: String::new(),
            width: 0,
            precision: decimals,
            conversion: 'f',
            after: String::new(),
            is_plain: true,
        }
    }

    pub(crate) fn parse(format: &str) -> Result<Self, String> {
        Self::parse_parts(format).ok_or_else(|| {
            format!("the format {format:?} needs one conversion of a real number, such as %.3f")
        })
    }

    fn parse_parts(format: &str) -> Option<Self> {
        // NUL cannot come in an argument, so it stands for `%%` meanwhile.
        let format = format.replace("%%", "\0");
        let (before, rest) = format.split_once('%')?;
        let (specification, after) = rest.split_at(rest.find(['e', 'E', 'f', 'F', 'g', 'G'])? + 1);
        let (specification, conversion) = specification.split_at(specification.len() - 1);
        let sizes = specification.trim_start_matches(['-', '+', ' ', '0', '#']);
        let flags = &specification[..specification.len() - sizes.len()];
        let sizes = sizes.strip_suffix('l').unwrap_or(sizes);
        let (width, precision) = sizes.split_once('.').unwrap_or((sizes, "6"));
        let size = |digits: &str| {
            format!("0{digits}")
                .parse()
                .ok()
                .filter(|&size| size <= MAX_WIDTH)
        };
        (!after.contains('%')).then_some(Self {
            before: before.replace('\0', "%"),
            flags: flags.into(),
            width: size(width)?,
            precision: size(precision)?,
            conversion: conversion.chars().next()?,
            after: after.replace('\0', "%"),
            is_plain: conversion == "f" && [before, flags, width, after] == [""; 4],
        })
    }

    #[inline]
    pub(crate) fn write(&self, out: &mut Vec<u8>, value: f64) {
        if self.is_plain {
            write_fixed(out, value, self.precision)
        } else {
            self.write_in_full(out, value)
        }
    }

    fn write_in_full(&self, out: &mut Vec<u8>, value: f64) {
        let has = |flag| self.flags.contains(flag);
        out.extend(self.before.bytes());
        let start = out.len();
        out.extend(
            [
                (value.is_sign_negative(), b'-'),
                (has('+'), b'+'),
                (has(' '), b' '),
            ]
            .iter()
            .find(|sign| sign.0)
            .map(|sign| sign.1),
        );
        let digits_start = out.len();
        match self.conversion.to_ascii_lowercase() {
            'e' if value.is_finite() => {
                out.extend(scientific(value.abs(), self.precision).0.bytes())
            }
            'g' if value.is_finite() => {
                out.extend(general(value.abs(), self.precision.max(1), has('#')).bytes())
            }
            _ => write_fixed(out, value.abs(), self.precision),
        }
        if has('#') && value.is_finite() && !out[digits_start..].contains(&b'.') {
            let end_of_digits = out[digits_start..]
                .iter()
                .take_while(|byte| byte.is_ascii_digit())
                .count();
            out.insert(digits_start + end_of_digits, b'.');
        }
        if self.conversion.is_ascii_uppercase() {
            out[start..].make_ascii_uppercase();
        }
        let (place, filler) = match () {
            () if has('-') => (out.len(), b' '),
            () if has('0') && value.is_finite() => (digits_start, b'0'),
            () => (start, b' '),
        };
        let missing = self.width.saturating_sub(out.len() - start);
        out.splice(place..place, std::iter::repeat_n(filler, missing));
        out.extend(self.after.bytes());
    }
}

/// `%.Ng`
pub(super) fn general_text(value: f64, digits: usize) -> String {
    general(value, digits, false)
}

/// `%e` of a finite number, and its exponent.
fn scientific(value: f64, decimals: usize) -> (String, i32) {
    let text = format!("{value:.decimals$e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    (format!("{digits}e{exponent:+03}"), exponent)
}

/// `%g` of a finite number.
fn general(value: f64, digits: usize, keep_zeros: bool) -> String {
    let (mut text, exponent) = scientific(value, digits - 1);
    if (-4..digits as i32).contains(&exponent) {
        text = format!("{value:.*}", (digits as i32 - 1 - exponent) as usize);
    }
    let (number, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    if keep_zeros || !number.contains('.') {
        return text;
    }
    format!(
        "{}{exponent}",
        number.trim_end_matches('0').trim_end_matches('.')
    )
}

#[cfg(test)]
mod tests {
    use std::ffi::CString;

    use super::*;

    #[allow(unsafe_code)]
    fn by_c(format: &str, value: f64) -> String {
        let (format, mut buffer) = (CString::new(format).unwrap(), [0_u8; 512]);
        // SAFETY: the format takes one double, and the buffer's size is given.
        let length =
            unsafe { libc::snprintf(buffer.as_mut_ptr().cast(), 512, format.as_ptr(), value) };
        String::from_utf8_lossy(&buffer[..length as usize]).into()
    }

    #[test]
    fn output_equals_that_of_the_c_library() {
        let special = [
            0.0,
            -0.0,
            0.5,
            1.5,
            2.5,
            0.125,
            0.375,
            -1e-9,
            999.9996,
            1e15,
            1e19,
            1e300,
            5e-324,
            f64::INFINITY,
        ];
        let spread = (0..400).map(|k| f64::from(k).sin() * 10_f64.powi(k % 24 - 9));
        let formats = [
            "%f",
            "%.0f",
            "%.2f",
            "%.9lf",
            "%.19f",
            "%.25f",
            "%12.3f",
            "%-12.1f|",
            "%+015.2f",
            "% f",
            "%#.0f",
            "%.5e",
            "%E",
            "%g",
            "%.10G",
            "%#g",
            "%.0g",
            "x%%=%.1f%%",
        ];
        for value in special.into_iter().chain(spread) {
            for format in formats {
                let mut ours = Vec::new();
                NumberFormat::parse(format).unwrap().write(&mut ours, value);
                assert_eq!(
                    String::from_utf8(ours).unwrap(),
                    by_c(format, value),
                    "{format} of {value:e}"
                );
            }
        }
    }

    #[test]
    fn formats_that_would_misread_the_stack_are_refused() {
        for format in ["", "%s", "%d", "%n %f", "%f %f", "%*f", "%9999f", "%Lf"] {
            assert!(NumberFormat::parse(format).is_err(), "{format}");
        }
    }
}
