//! Numbers and angles as text, without regard to the C locale.

use std::ffi::{c_char, c_int};
use std::{ptr, slice};

use crate::error::Code;
use crate::ffi::boundary::contain_arithmetic;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::context_layout::projCtx;
use crate::files::GatedLock;
use crate::geodesy::angle::wrap_longitude;
use crate::geodesy::dms::{DmsFormat, leading_angle, leading_number};

/// Beyond this many radians an angle has more digits than `DmsFormat` can count.
const MAX_WRITTEN_ANGLE: f64 = 1e5;

static DMS_FORMAT: GatedLock<DmsFormat> = GatedLock::new(DmsFormat::DEFAULT);

/// The first word after any white space. It ends early enough that reading a long list of numbers
/// takes linear time.
///
/// # Safety
/// `text` is a C string that outlives `'a`.
unsafe fn first_word<'a>(mut text: *const c_char) -> &'a [u8] {
    // SAFETY: both loops stop at the NUL.
    unsafe {
        while matches!(*text as u8, b' ' | b'\t'..=b'\r') {
            text = text.add(1);
        }
        let mut length = 0;
        while !matches!(*text.add(length) as u8, 0..=b' ' | b',' | b';') {
            length += 1;
        }
        slice::from_raw_parts(text.cast(), length)
    }
}

/// # Safety
/// `end` is NULL or writable.
unsafe fn set_end(end: *mut *mut c_char, place: *const c_char) {
    if !end.is_null() {
        // SAFETY: the caller's promise.
        unsafe { end.write(place.cast_mut()) };
    }
}

fn unsigned(word: &[u8]) -> &[u8] {
    match word {
        [b'+' | b'-', rest @ ..] => rest,
        _ => word,
    }
}

/// `strtod` with a decimal point in every locale.
///
/// # Safety
/// `text` is NULL or ends in NUL. `end` is NULL or writable, and gets a pointer into `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_strtod(text: *const c_char, end: *mut *mut c_char) -> f64 {
    // SAFETY: `text` is NULL or a C string, and `end` is NULL or writable.
    unsafe {
        set_end(end, text);
        if text.is_null() {
            return 0.0;
        }
        let word = first_word(text);
        // Infinity, NaN and hexadecimal numbers.
        if let [b'i' | b'I' | b'n' | b'N', ..] | [b'0', b'x' | b'X', ..] = unsigned(word) {
            return libc::strtod(text, end);
        }
        contain_arithmetic(|| leading_number(word))
            .flatten()
            .map_or(0.0, |(value, length)| {
                set_end(end, word[length..].as_ptr().cast());
                value
            })
    }
}

/// `atof` with a decimal point in every locale.
///
/// # Safety
/// `text` is NULL or ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_atof(text: *const c_char) -> f64 {
    // SAFETY: NULL or a C string.
    unsafe { pj_strtod(text, ptr::null_mut()) }
}

/// Reads an angle such as -9.5 or 9d30'15"W, and returns radians. `end`, unless NULL, gets the place
/// after it. A text that starts with no number gives 0; a malformed one HUGE_VAL and error -16.
///
/// # Safety
/// `text` is NULL or ends in NUL. `end` is NULL or writable, and gets a pointer into `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dmstor(text: *const c_char, end: *mut *mut c_char) -> f64 {
    // SAFETY: the caller's promises are the same.
    unsafe { read_angle(Context::default(), text, end) }
}

/// `dmstor` in a context.
///
/// # Safety
/// `ctx` is NULL or live. `text` is NULL or ends in NUL. `end` is NULL or writable, and gets a
/// pointer into `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dmstor_ctx(
    ctx: projCtx,
    text: *const c_char,
    end: *mut *mut c_char,
) -> f64 {
    // SAFETY: NULL or a live context; the other promises are the same.
    unsafe { read_angle(Context::from_c(ctx), text, end) }
}

/// # Safety
/// `text` is NULL or a C string, and `end` is NULL or writable.
pub(super) unsafe fn read_angle(
    context: &Context,
    text: *const c_char,
    end: *mut *mut c_char,
) -> f64 {
    // SAFETY: the caller's promise.
    unsafe {
        set_end(end, text);
        if !text.is_null() {
            let word = first_word(text);
            let has_number = matches!(unsigned(word), [b'0'..=b'9' | b'.', ..]);
            match contain_arithmetic(|| leading_angle(word)).flatten() {
                Some((angle, length)) if angle.is_finite() => {
                    set_end(end, word[length..].as_ptr().cast());
                    return angle;
                }
                None if !has_number => return 0.0,
                _ => {}
            }
        }
    }
    context.set_errno(Code::BadNumber as c_int);
    f64::INFINITY
}

/// Sets, for the whole process, the decimals of seconds that `rtodms` writes (0 to 8), and whether
/// it keeps leading and trailing zeros.
#[unsafe(no_mangle)]
pub extern "C" fn set_rtodms(decimals: c_int, fixed_width: c_int) {
    if let Ok(decimals @ ..=DmsFormat::MAX_DECIMALS) = decimals.try_into() {
        *DMS_FORMAT.lock() = DmsFormat {
            decimals,
            fixed_width: fixed_width != 0,
        };
    }
}

/// Writes radians as 9d30'15"W into `text`, which has room for 32 bytes, and returns it. The last
/// arguments are the two hemisphere letters, or 0 for a sign. What is no angle is written as "*".
///
/// # Safety
/// `text` is NULL or has room for 32 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rtodms(
    text: *mut c_char,
    angle: f64,
    positive: c_int,
    negative: c_int,
) -> *mut c_char {
    if text.is_null() {
        return text;
    }
    let format = *DMS_FORMAT.lock();
    let hemispheres = (positive != 0).then_some([positive as u8, negative as u8]);
    let written = contain_arithmetic(|| {
        (angle.abs() <= MAX_WRITTEN_ANGLE).then(|| format.format(angle, hemispheres))
    });
    let written = written.flatten().unwrap_or("*".into());
    // Each character stands for one byte, also a hemisphere letter beyond ASCII.
    for (place, character) in written.chars().chain(['\0']).enumerate() {
        // SAFETY: the longest text has 25 bytes with its NUL.
        unsafe { text.add(place).write(character as u8 as c_char) };
    }
    text
}

/// Brings a longitude into the range from -pi to pi.
#[unsafe(no_mangle)]
pub extern "C" fn adjlon(longitude: f64) -> f64 {
    if longitude.is_infinite() {
        // HUGE_VAL marks a failed point, and must stay.
        longitude
    } else {
        contain_arithmetic(|| wrap_longitude(longitude)).unwrap_or(f64::NAN)
    }
}
