//! The calling convention of `hw_*`: checked arguments in, a status and a message out.

use std::ffi::{c_char, c_int};
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::path::PathBuf;

use crate::ffi::boundary::{c_bytes, contain, fill_c_buffer};
use crate::files::path_from_bytes;

/// The call succeeded.
pub const HW_OK: c_int = 0;
/// A reader has nothing more to give. This is no error.
pub const HW_END: c_int = 1;
/// A pointer is NULL, or a number is out of range.
pub const HW_ERROR_ARGUMENT: c_int = -1;
/// A CRS text is wrong.
pub const HW_ERROR_DEFINITION: c_int = -2;
/// A grid is absent or damaged.
pub const HW_ERROR_GRID: c_int = -3;
/// A file cannot be read or written.
pub const HW_ERROR_IO: c_int = -4;
/// Data break the rules of their format.
pub const HW_ERROR_FORMAT: c_int = -5;
/// One point or more could not be transformed.
pub const HW_ERROR_POINT: c_int = -6;
/// A defect in Hochwert stopped the call.
pub const HW_ERROR_INTERNAL: c_int = -7;

/// Why a call failed. The caller allocates it; a function writes it only when it fails.
/// Every `error` argument may be NULL.
#[repr(C)]
pub struct hw_error {
    /// The `HW_ERROR_*` value that the call returned.
    pub code: c_int,
    /// UTF-8, terminated by NUL.
    pub message: [c_char; 1024],
}

/// A failed call on its way to `hw_error`.
pub(super) struct Failure {
    code: c_int,
    message: String,
}

impl Failure {
    pub(super) fn new(code: c_int, message: impl Display) -> Self {
        let message = message.to_string();
        Self { code, message }
    }

    pub(super) fn null(argument: &str) -> Self {
        Self::new(HW_ERROR_ARGUMENT, format!("argument `{argument}` is NULL"))
    }
}

/// Runs the body of an export and reports its failure or panic.
///
/// # Safety
/// `error` is NULL or writable.
pub(super) unsafe fn call(
    error: *mut hw_error,
    body: impl FnOnce() -> Result<c_int, Failure>,
) -> c_int {
    let failure = match contain(body) {
        Some(Ok(status)) => return status,
        Some(Err(failure)) => failure,
        None => Failure::new(HW_ERROR_INTERNAL, "internal error in Hochwert"),
    };
    if !error.is_null() {
        let mut report = hw_error {
            code: failure.code,
            message: [0; 1024],
        };
        fill_c_buffer(&mut report.message, &failure.message);
        // SAFETY: not NULL here, and writable by the caller's promise.
        unsafe { error.write(report) };
    }
    failure.code
}

/// # Safety
/// `pointer` is NULL or points to a live `T`.
pub(super) unsafe fn required<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    // SAFETY: the caller's promise.
    unsafe { pointer.as_ref() }.ok_or_else(|| Failure::null(name))
}

/// # Safety
/// `pointer` is NULL or points to a live `T` that nothing else uses meanwhile.
pub(super) unsafe fn required_mut<'a, T>(
    pointer: *mut T,
    name: &str,
) -> Result<&'a mut T, Failure> {
    // SAFETY: the caller's promise.
    unsafe { pointer.as_mut() }.ok_or_else(|| Failure::null(name))
}

/// A result argument, which C may pass uninitialised.
///
/// # Safety
/// `pointer` is NULL or writable.
pub(super) unsafe fn output<'a, T>(
    pointer: *mut T,
    name: &str,
) -> Result<&'a mut MaybeUninit<T>, Failure> {
    // SAFETY: `MaybeUninit<T>` has the layout of `T` and asks nothing of the content.
    unsafe { required_mut(pointer.cast(), name) }
}

/// # Safety
/// `text` is NULL or terminated by NUL.
pub(super) unsafe fn required_text<'a>(
    text: *const c_char,
    name: &str,
) -> Result<&'a str, Failure> {
    // SAFETY: the caller's promise.
    let bytes = unsafe { c_bytes(text) }.ok_or_else(|| Failure::null(name))?;
    str::from_utf8(bytes)
        .map_err(|_| Failure::new(HW_ERROR_ARGUMENT, format!("argument `{name}` is not UTF-8")))
}

/// # Safety
/// `path` is NULL or terminated by NUL.
pub(super) unsafe fn required_path(path: *const c_char, name: &str) -> Result<PathBuf, Failure> {
    // SAFETY: the caller's promise.
    let bytes = unsafe { c_bytes(path) }.ok_or_else(|| Failure::null(name))?;
    Ok(path_from_bytes(bytes))
}

/// Frees a handle that `Box::into_raw` made. NULL is ignored.
///
/// # Safety
/// `handle` is NULL or live, and is not used again.
pub(super) unsafe fn release<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: the caller's promise.
        contain(|| drop(unsafe { Box::from_raw(handle) }));
    }
}

pub(super) fn bad_argument(message: impl std::fmt::Display) -> Failure {
    Failure::new(HW_ERROR_ARGUMENT, message)
}

/// A count that no array can have is a negative number that C has converted.
fn check_array<T>(pointer: *const T, count: usize, name: &str) -> Result<(), Failure> {
    if pointer.is_null() {
        return Err(Failure::null(name));
    }
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(bad_argument(format!(
            "the length of `{name}` is negative or too large"
        )));
    }
    Ok(())
}

/// # Safety
/// `pointer` is NULL or points to `count` items that outlive `'a`.
pub(super) unsafe fn array<'a, T>(
    pointer: *const T,
    count: usize,
    name: &str,
) -> Result<&'a [T], Failure> {
    if count == 0 {
        return Ok(&[]);
    }
    check_array(pointer, count, name)?;
    // SAFETY: not NULL and not too long here, and readable by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(pointer, count) })
}

/// An array for results, which C may pass uninitialised.
///
/// # Safety
/// `pointer` is NULL or points to room for `count` items that nothing else uses meanwhile.
pub(super) unsafe fn output_array<'a, T>(
    pointer: *mut T,
    count: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>], Failure> {
    if count == 0 {
        return Ok(&mut []);
    }
    check_array(pointer, count, name)?;
    // SAFETY: not NULL and not too long here, and writable by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer.cast(), count) })
}

/// Puts a new handle into `slot`, or NULL if it cannot be made.
pub(super) fn create<T>(
    slot: &mut MaybeUninit<*mut T>,
    make: impl FnOnce() -> Result<T, Failure>,
) -> Result<c_int, Failure> {
    let slot = slot.write(std::ptr::null_mut());
    *slot = Box::into_raw(Box::new(make()?));
    Ok(HW_OK)
}

/// A text as a fixed C array.
pub(super) fn c_text<const N: usize>(text: &str) -> [c_char; N] {
    let mut buffer = [0; N];
    fill_c_buffer(&mut buffer, text);
    buffer
}

/// Like `array`, but NULL is refused even for a length of 0.
///
/// # Safety
/// `bytes` is NULL or points to `length` readable bytes.
pub(super) unsafe fn required_bytes<'a>(
    bytes: *const c_char,
    length: usize,
    name: &str,
) -> Result<&'a [u8], Failure> {
    check_array(bytes, length, name)?;
    // SAFETY: the caller's promise.
    unsafe { array(bytes.cast(), length, name) }
}
