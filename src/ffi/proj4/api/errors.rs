//! Error numbers and their texts.

use std::ffi::{c_char, c_int};
use std::ptr;

use crate::error::Code;
use crate::ffi::proj4::defaults::pj_errno;

/// The address of `pj_errno`.
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_errno_ref() -> *mut c_int {
    &raw mut pj_errno
}

/// The meaning of an error number, or NULL for 0. Positive numbers are the system's.
#[unsafe(no_mangle)]
pub extern "C" fn pj_strerrno(number: c_int) -> *mut c_char {
    let text = match Code::from_number(number) {
        _ if number == 0 => return ptr::null_mut(),
        // SAFETY: `strerror` takes any number.
        _ if number > 0 => return unsafe { libc::strerror(number) },
        Some(Code::UnreadableGrid) => {
            c"a grid file is absent or damaged (PROJ_DEBUG=1 shows which)"
        }
        Some(code) => code.text(),
        None => c"unknown error number",
    };
    text.as_ptr().cast_mut()
}

/// The name by which the program of BeTA2007 section 6.1.3 calls `pj_strerrno`. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pj_strerror(number: c_int) -> *mut c_char {
    if number == 0 {
        c"no error".as_ptr().cast_mut()
    } else {
        pj_strerrno(number)
    }
}
