//! `hw_mzk_*`: Vienna's MZK city map.

mod codes;
mod feature;
mod reader;
mod record;

use std::ffi::{c_char, c_int};

use super::call::{Failure, HW_ERROR_ARGUMENT};
use crate::ffi::boundary::fill_c_buffer;

/// A text as a fixed C array.
fn c_text<const N: usize>(text: &str) -> [c_char; N] {
    let mut buffer = [0; N];
    fill_c_buffer(&mut buffer, text);
    buffer
}

/// The text in a fixed C array, up to its NUL or its end.
fn rust_text(buffer: &[c_char], name: &str) -> Result<String, Failure> {
    let bytes = buffer.iter().map(|&character| character as u8);
    String::from_utf8(bytes.take_while(|&byte| byte != 0).collect())
        .map_err(|_| bad_argument(format!("`{name}` is not UTF-8")))
}

/// A C number as a narrower type.
fn narrowed<T: TryFrom<c_int>>(value: c_int, name: &str) -> Result<T, Failure> {
    T::try_from(value).map_err(|_| bad_argument(format!("`{name}` is out of range: {value}")))
}

fn bad_argument(message: impl std::fmt::Display) -> Failure {
    Failure::new(HW_ERROR_ARGUMENT, message)
}

/// # Safety
/// `bytes` is NULL or points to `length` readable bytes.
unsafe fn required_bytes<'a>(
    bytes: *const c_char,
    length: usize,
    name: &str,
) -> Result<&'a [u8], Failure> {
    if bytes.is_null() {
        return Err(Failure::null(name));
    }
    if isize::try_from(length).is_err() {
        return Err(bad_argument(format!("the length of `{name}` is negative")));
    }
    // SAFETY: not NULL here, and readable by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(bytes.cast(), length) })
}
