//! Writes a double with a fixed number of decimals, faster than `format!`.

use std::io::Write;

const DIGIT_PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut number) = ([[0; 2]; 100], 0);
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

/// `%.Nf`: the exact binary value, rounded half to even.
#[inline]
pub fn write_fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let Some(mut units) = scaled_magnitude(value, decimals) else {
        let _ = if value.is_nan() {
            write!(out, "nan")
        } else {
            write!(out, "{value:.decimals$}")
        };
        return;
    };
    // Up to 20 digits, filled from the end two at a time.
    let mut text = [b'0'; 24];
    let mut start = text.len();
    while units > 0 {
        start -= 2;
        text[start..start + 2].copy_from_slice(&DIGIT_PAIRS[(units % 100) as usize]);
        units /= 100;
    }
    let point = text.len() - decimals;
    let start = (start + usize::from(text.get(start) == Some(&b'0'))).min(point - 1);
    if value.is_sign_negative() {
        out.push(b'-');
    }
    out.extend_from_slice(&text[start..point]);
    if decimals > 0 {
        out.push(b'.');
        out.extend_from_slice(&text[point..]);
    }
}

/// |value| · 10^decimals as the nearest integer, if 64 bits hold it.
#[inline]
fn scaled_magnitude(value: f64, decimals: usize) -> Option<u64> {
    let bits = value.abs().to_bits();
    let power = 10_u64.checked_pow(decimals as u32)?;
    // |value| = mantissa / 2^shift
    match 1075_u64.checked_sub(bits >> 52)? {
        0 => None,
        128.. => Some(0),
        shift => {
            let product = u128::from(bits & ((1 << 52) - 1) | 1 << 52) * u128::from(power);
            let is_odd = product >> shift & 1;
            u64::try_from((product + (1 << (shift - 1)) - 1 + is_odd) >> shift).ok()
        }
    }
}
