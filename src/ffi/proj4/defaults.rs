//! The exports that a context starts with or writes to: the logger, the file API and `pj_errno`.

use std::ffi::{c_char, c_int, c_long, c_void};

use super::context_layout::{PAFile, projCtx, projFileAPI};
use crate::ffi::boundary::c_bytes;
use crate::ffi::cancellation::NoCancellation;
use crate::ffi::proj4::c_runtime;

/// cbindgen:ignore
#[unsafe(no_mangle)]
pub static mut pj_errno: c_int = 0;

/// The default logger: one line on standard error.
///
/// # Safety
/// `message` is NULL or ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_stderr_logger(
    _app_data: *mut c_void,
    _level: c_int,
    message: *const c_char,
) {
    // SAFETY: NULL or a C string.
    if let Some(message) = unsafe { c_bytes(message) } {
        let line = [message, b"\n"].concat();
        let _until_return = NoCancellation::enter();
        // SAFETY: the length is the buffer's. Rust's own stream has a lock that a fork may catch.
        unsafe { libc::write(2, line.as_ptr().cast(), line.len() as _) };
    }
}

/// A static, so that each function has one address by which `is_stdio` knows it.
static STDIO: projFileAPI = projFileAPI {
    FOpen: Some(stdio_open),
    FRead: Some(stdio_read),
    FSeek: Some(stdio_seek),
    FTell: Some(stdio_tell),
    FClose: Some(stdio_close),
};

/// Hosts get a pointer to it that is not `const`, and may replace its functions.
static mut DEFAULT_API: projFileAPI = STDIO;

pub(super) fn is_stdio(api: &projFileAPI) -> bool {
    let addresses = |api: &projFileAPI| {
        (
            api.FOpen.map(|open| open as usize),
            api.FRead.map(|read| read as usize),
        )
    };
    addresses(api) == addresses(&STDIO)
}

/// # Safety
/// As for `fopen`.
#[inline(never)]
unsafe extern "C" fn stdio_open(_: projCtx, path: *const c_char, mode: *const c_char) -> PAFile {
    let _until_return = NoCancellation::enter();
    // SAFETY: the contract of `fopen`.
    unsafe { c_runtime::fopen(path, mode) }.cast()
}

/// # Safety
/// As for `fread`.
#[inline(never)]
unsafe extern "C" fn stdio_read(to: *mut c_void, size: usize, count: usize, file: PAFile) -> usize {
    let _until_return = NoCancellation::enter();
    // SAFETY: the contract of `fread`.
    unsafe { c_runtime::fread(to, size, count, file.cast()) }
}

/// # Safety
/// As for `fseek`.
unsafe extern "C" fn stdio_seek(file: PAFile, offset: c_long, whence: c_int) -> c_int {
    let _until_return = NoCancellation::enter();
    // SAFETY: the contract of `fseek`.
    unsafe { c_runtime::fseek(file.cast(), offset, whence) }
}

/// # Safety
/// As for `ftell`.
unsafe extern "C" fn stdio_tell(file: PAFile) -> c_long {
    // SAFETY: the contract of `ftell`.
    unsafe { c_runtime::ftell(file.cast()) }
}

/// # Safety
/// As for `fclose`.
unsafe extern "C" fn stdio_close(file: PAFile) {
    let _until_return = NoCancellation::enter();
    // SAFETY: the contract of `fclose`.
    unsafe { c_runtime::fclose(file.cast()) };
}

/// The file API on the C library's streams.
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_default_fileapi() -> *mut projFileAPI {
    &raw mut DEFAULT_API
}
