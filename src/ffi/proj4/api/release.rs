//! The release of PROJ.4 that we stand in for. Programs parse this text, so it is PROJ.4's own.

use std::ffi::c_char;

/// The second NUL keeps the compiler from merging this with `pj_release`.
const RELEASE: &[u8] = b"Rel. 4.9.3, 15 August 2016\0\0";

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static pj_release: [u8; 27] = *RELEASE.first_chunk().unwrap();

/// "Rel. 4.9.3, 15 August 2016", even where `pj_release` is that of a modern PROJ in the process.
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_release() -> *const c_char {
    RELEASE.as_ptr().cast()
}
