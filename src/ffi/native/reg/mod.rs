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

use super::call::{Failure, HW_ERROR_IO, array, bad_argument, create, output_array, required_path};
use crate::reg::AbsentDays;

/// A flag for reading rain files: days without any record are missing. Without it they are dry
/// for rain, since event files leave dry days out, and missing for other data and among daily
/// values, where a month always has its three lines.
pub const HW_REG_ABSENT_DAYS_MISSING: c_int = 1;
/// A flag for reading rain files: days of rain without any record are dry, among daily values too.
pub const HW_REG_ABSENT_DAYS_DRY: c_int = 4;

fn absent_days(flags: c_int) -> Result<AbsentDays, Failure> {
    match flags {
        0 => Ok(AbsentDays::ByKind),
        HW_REG_ABSENT_DAYS_MISSING => Ok(AbsentDays::Missing),
        HW_REG_ABSENT_DAYS_DRY => Ok(AbsentDays::Dry),
        _ => Err(bad_argument(format!(
            "`flags` is {flags}, which has unknown bits or contradicts itself"
        ))),
    }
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
