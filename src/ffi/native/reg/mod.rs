//! `hw_reg_*`: rainfall series.

mod file;
mod header;
mod position;
mod reader;
mod record;
mod writer;

use std::ffi::{c_char, c_int, c_void};
use std::fs::File;
use std::io::Read;
use std::mem::MaybeUninit;

use super::call::{Failure, HW_ERROR_ARGUMENT, HW_ERROR_IO, required_path};
use crate::reg::AbsentDays;

/// A flag for reading rain files: days without any record are missing. Without it they are dry
/// for rain, since event files leave dry days out, and missing for other data.
pub const HW_REG_ABSENT_DAYS_MISSING: c_int = 1;

fn absent_days(flags: c_int) -> Result<AbsentDays, Failure> {
    match flags {
        0 => Ok(AbsentDays::ByKind),
        HW_REG_ABSENT_DAYS_MISSING => Ok(AbsentDays::Missing),
        _ => Err(bad_argument(format!(
            "`flags` is {flags}, which has unknown bits"
        ))),
    }
}

fn bad_argument(message: impl std::fmt::Display) -> Failure {
    Failure::new(HW_ERROR_ARGUMENT, message)
}

/// A stream, and its name in messages.
struct Input<'a> {
    name: String,
    stream: Box<dyn Read + 'a>,
}

impl<'a> Input<'a> {
    /// # Safety
    /// `path` is NULL or terminated by NUL.
    unsafe fn from_path(path: *const c_char) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        let path = unsafe { required_path(path, "path") }?;
        let name = path.display().to_string();
        let file = File::open(path)
            .map_err(|error| Failure::new(HW_ERROR_IO, format!("{name}: {error}")))?;
        Ok(Self {
            name,
            stream: Box::new(file),
        })
    }

    /// # Safety
    /// `bytes` is NULL or points to `size` bytes that outlive `'a`.
    unsafe fn from_memory(bytes: *const c_void, size: usize) -> Result<Self, Failure> {
        // SAFETY: the caller's promise.
        Ok(Self::from_bytes(unsafe {
            array(bytes.cast::<u8>(), size, "bytes")
        }?))
    }

    fn from_bytes(stream: impl Read + 'a) -> Self {
        Self {
            name: "<memory>".into(),
            stream: Box::new(stream),
        }
    }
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
unsafe fn array<'a, T>(pointer: *const T, count: usize, name: &str) -> Result<&'a [T], Failure> {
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
unsafe fn output_array<'a, T>(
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
fn create<T>(
    slot: &mut MaybeUninit<*mut T>,
    make: impl FnOnce() -> Result<T, Failure>,
) -> Result<c_int, Failure> {
    let slot = slot.write(std::ptr::null_mut());
    *slot = Box::into_raw(Box::new(make()?));
    Ok(super::call::HW_OK)
}
