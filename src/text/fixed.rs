//! Writes a double with a fixed number of decimals, faster than `format!`.

use std::io::Write;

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
    // A sign, 20 digits and a point, filled from the end.
    let mut text = [b'0'; 24];
    let mut start = text.len();
    let mut prepend = |byte: u8| {
        start -= 1;
        text[start] = byte;
    };
    for _ in 0..decimals {
        prepend(b'0' + (units % 10) as u8);
        units /= 10;
    }
    if decimals > 0 {
        prepend(b'.');
    }
    loop {
        prepend(b'0' + (units % 10) as u8);
        units /= 10;
        if units == 0 {
            break;
        }
    }
    if value.is_sign_negative() {
        prepend(b'-');
    }
    out.extend_from_slice(&text[start..]);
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
