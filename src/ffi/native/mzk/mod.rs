//! `hw_mzk_*`: Vienna's MZK city map.

mod codes;
mod feature;
mod reader;
mod record;

use std::ffi::{c_char, c_int};

use super::call::{Failure, bad_argument, c_text, required_bytes};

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
