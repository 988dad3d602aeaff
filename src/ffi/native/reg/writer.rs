//! The writer: stations gather in memory, and a file is replaced only by a whole result.

use std::ffi::{c_char, c_int};
use std::io::Cursor;

use super::header::{HW_REG_AUTOMATIC_POWER, hw_reg_header};
use super::{array, bad_argument, create};
use crate::ffi::native::call::{
    Failure, HW_ERROR_FORMAT, HW_ERROR_IO, HW_OK, call, hw_error, output, release, required,
    required_mut, required_path,
};
use crate::files::save::replace;
use crate::reg::Writer;

/// A flag for writing rain files: round values to the header's power of ten, instead of refusing
/// to lose digits.
pub const HW_REG_ROUND: c_int = 2;

/// A rain file in the making. One thread at a time may use it.
pub struct hw_reg_writer {
    bytes: Vec<u8>,
    rounds: bool,
}

/// Makes a writer without stations. `flags` is 0 or `HW_REG_ROUND`.
///
/// # Safety
/// `writer` is writable. The caller frees the writer with `hw_reg_writer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_writer_new(
    flags: c_int,
    writer: *mut *mut hw_reg_writer,
    error: *mut hw_error,
) -> c_int {
    let make = || match flags {
        0 | HW_REG_ROUND => Ok(hw_reg_writer {
            bytes: Vec::new(),
            rounds: flags != 0,
        }),
        _ => Err(bad_argument(format!(
            "`flags` is {flags}, which has unknown bits"
        ))),
    };
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe { call(error, || create(output(writer, "writer")?, make)) }
}

/// Frees a writer. It saves nothing.
///
/// # Safety
/// `writer` is NULL or live, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_writer_free(writer: *mut hw_reg_writer) {
    // SAFETY: NULL or a live handle, as the header asks.
    unsafe { release(writer) }
}

/// Adds a station with `count` values in the header's unit, NaN for missing. The first begins at
/// the header's `start`; the rest of a first or last day that they do not fill is missing.
///
/// A value that does not fit five columns, or would lose digits, gives `HW_ERROR_FORMAT` with its
/// time in the message. After a failure the writer is as it was.
///
/// # Safety
/// `writer` is live, and no other thread uses it. `header` is filled in, and `values` holds `count`
/// doubles. Both are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_writer_add(
    writer: *mut hw_reg_writer,
    header: *const hw_reg_header,
    values: *const f64,
    count: usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, and `values` holds `count`, as the header asks.
    unsafe {
        call(error, || {
            let writer = required_mut(writer, "writer")?;
            writer.add(required(header, "header")?, array(values, count, "values")?)
        })
    }
}

impl hw_reg_writer {
    fn add(&mut self, plain: &hw_reg_header, values: &[f64]) -> Result<c_int, Failure> {
        let mut header = plain.to_header()?;
        if plain.power_of_ten == HW_REG_AUTOMATIC_POWER {
            header.fit_power_of_ten(values, self.rounds);
        }
        let mut station = Writer::new(Cursor::new(Vec::new())).rounding(self.rounds);
        let written = match values {
            [] => station.begin(&header).and_then(|()| station.end()),
            _ => station.write_series(&header, plain.start.to_time()?, values),
        };
        written.map_err(|error| Failure::new(HW_ERROR_FORMAT, error))?;
        self.bytes.extend(station.into_inner().into_inner());
        Ok(HW_OK)
    }
}

/// Points to the file as it stands: `*size` bytes of Windows-1252 with CRLF, not terminated. They
/// live until the writer is changed or freed.
///
/// # Safety
/// `writer` is live, and `bytes` and `size` are writable. The caller neither changes nor frees the
/// bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_writer_bytes(
    writer: *const hw_reg_writer,
    bytes: *mut *const c_char,
    size: *mut usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let writer = required(writer, "writer")?;
            output(bytes, "bytes")?.write(writer.bytes.as_ptr().cast());
            output(size, "size")?.write(writer.bytes.len());
            Ok(HW_OK)
        })
    }
}

/// Saves the stations, of which there must be one at least. After a failure an existing file is
/// as it was.
///
/// # Safety
/// `writer` is live, and `path` ends in NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_writer_save(
    writer: *const hw_reg_writer,
    path: *const c_char,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let (writer, path) = (required(writer, "writer")?, required_path(path, "path")?);
            if writer.bytes.is_empty() {
                return Err(bad_argument("the writer has no station to save"));
            }
            replace(&path, &|file| file.write_all(&writer.bytes))
                .map(|()| HW_OK)
                .map_err(|error| Failure::new(HW_ERROR_IO, format!("{}: {error}", path.display())))
        })
    }
}
