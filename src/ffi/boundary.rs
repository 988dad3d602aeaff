//! What every export needs: the panic barrier and C strings.

use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::cancellation::NoCancellation;
use super::float_mode::DefaultFloatMode;

/// Runs the body of an export. A panic becomes `None`, since it must not unwind into C.
#[inline(always)]
pub(super) fn contain<T>(body: impl FnOnce() -> T) -> Option<T> {
    let _until_return = NoCancellation::enter();
    contain_arithmetic(body)
}

/// `contain` for a body that reads no file and calls no host, and is too short to pay for more.
#[inline(always)]
pub(super) fn contain_arithmetic<T>(body: impl FnOnce() -> T) -> Option<T> {
    let _restored_on_return = DefaultFloatMode::enter();
    catch_unwind(AssertUnwindSafe(body)).ok()
}

/// The bytes of a C string, or `None` for NULL.
///
/// # Safety
/// `text` is NULL or a NUL-terminated string that outlives `'a`.
pub(super) unsafe fn c_bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: not NULL here, and terminated by the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// Fills a fixed C buffer with `text` and NULs, cutting at a character boundary if it must.
pub(super) fn fill_c_buffer(buffer: &mut [c_char], text: &str) {
    let mut length = text.len().min(buffer.len().saturating_sub(1));
    while !text.is_char_boundary(length) {
        length -= 1;
    }
    buffer.fill(0);
    for (slot, byte) in buffer.iter_mut().zip(&text.as_bytes()[..length]) {
        *slot = *byte as c_char;
    }
}
