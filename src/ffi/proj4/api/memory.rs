//! Memory that passes between the library and its caller. It all comes from `malloc`.

use std::ffi::{c_char, c_void};
use std::ptr;

use crate::crs::forget_init_files;
use crate::ffi::boundary::{c_bytes, contain};
use crate::ffi::proj4::c_runtime;
use crate::ffi::proj4::seats;
use crate::grid::forget_grids;

/// `malloc`
#[unsafe(no_mangle)]
pub extern "C" fn pj_malloc(size: usize) -> *mut c_void {
    // SAFETY: `malloc` takes any size.
    unsafe { c_runtime::malloc(size) }
}

/// `calloc`
#[unsafe(no_mangle)]
pub extern "C" fn pj_calloc(count: usize, size: usize) -> *mut c_void {
    // SAFETY: `calloc` takes any sizes.
    unsafe { c_runtime::calloc(count, size) }
}

/// `free`
///
/// # Safety
/// `memory` is NULL or from `malloc`, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_dalloc(memory: *mut c_void) {
    // SAFETY: NULL or from `malloc`, and the caller gives it up.
    unsafe { c_runtime::free(memory) }
}

/// `free`, which returns NULL.
///
/// # Safety
/// `memory` is NULL or from `malloc`, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_dealloc(memory: *mut c_void) -> *mut c_void {
    // SAFETY: as in `pj_dalloc`.
    unsafe { c_runtime::free(memory) };
    ptr::null_mut()
}

/// Frees the grids that no handle uses. A handle reads its own again from the disk when it next
/// needs them, and keeps those whose files are gone. Other threads may be transforming meanwhile.
#[unsafe(no_mangle)]
pub extern "C" fn pj_deallocate_grids() {
    contain(|| {
        forget_grids();
        seats::ALL.forget_plans();
    });
}

/// Makes `+init` read its files again.
#[unsafe(no_mangle)]
pub extern "C" fn pj_clear_initcache() {
    contain(forget_init_files);
}

/// `strdup`, and NULL for NULL. Free the copy with `pj_dalloc` or `free`. It came with PROJ 5.
///
/// # Safety
/// `text` is NULL or ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_strdup(text: *const c_char) -> *mut c_char {
    // SAFETY: NULL or a C string.
    unsafe { c_bytes(text) }.map_or(ptr::null_mut(), c_string_for_caller)
}

/// A copy of `text` for the caller to free, or NULL if memory has run out.
pub(super) fn c_string_for_caller(text: &[u8]) -> *mut c_char {
    // SAFETY: the block has room for the text, and ends in the NUL that `calloc` put there.
    unsafe {
        let copy = c_runtime::calloc(text.len() + 1, 1).cast::<u8>();
        if !copy.is_null() {
            copy.copy_from_nonoverlapping(text.as_ptr(), text.len());
        }
        copy.cast()
    }
}
