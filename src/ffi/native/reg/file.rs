//! Whole files: read, or checked.

use std::ffi::{c_char, c_int, c_void};

use super::header::hw_reg_header;
use super::{Input, absent_days, bad_argument, create, output_array};
use crate::ffi::native::call::{Failure, HW_OK, call, hw_error, output, release, required};
use crate::ffi::native::diagnostic::{hw_diagnostic, read_failure};
use crate::reg::{self, AbsentDays, Series};

/// All stations of a rain file. It never changes, so threads may share it.
pub struct hw_reg_file(reg::File);

impl hw_reg_file {
    fn read(input: Input, flags: c_int) -> Result<Self, Failure> {
        reg::File::read(input.stream, absent_days(flags)?)
            .map(Self)
            .map_err(|error| read_failure(&error, input.name))
    }

    fn series(&self, station: usize) -> Result<&Series, Failure> {
        item(&self.0.series, station, "station")
    }
}

fn item<'a, T>(items: &'a [T], index: usize, name: &str) -> Result<&'a T, Failure> {
    let count = items.len();
    items
        .get(index)
        .ok_or_else(|| bad_argument(format!("`{name}` is {index}, but must be below {count}")))
}

/// Reads a REG/MD or SMUSI file whole, and fails at its first error. `flags` is 0 or one of
/// `HW_REG_ABSENT_DAYS_*`. Rain in another unit, such as mm/h, is converted to mm per interval.
/// After a failure `*file` is NULL.
///
/// # Safety
/// `path` ends in NUL, and `file` is writable. The caller frees the file with `hw_reg_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_open(
    path: *const c_char,
    flags: c_int,
    file: *mut *mut hw_reg_file,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            create(output(file, "file")?, || {
                hw_reg_file::read(Input::from_path(path)?, flags)
            })
        })
    }
}

/// `hw_reg_open` for the `size` bytes of a file in memory. They are not needed afterwards.
///
/// # Safety
/// `bytes` holds `size` bytes, and `file` is writable. The caller frees the file with
/// `hw_reg_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_open_memory(
    bytes: *const c_void,
    size: usize,
    flags: c_int,
    file: *mut *mut hw_reg_file,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            create(output(file, "file")?, || {
                hw_reg_file::read(Input::from_memory(bytes, size)?, flags)
            })
        })
    }
}

/// Frees a file.
///
/// # Safety
/// `file` is NULL or open. No thread is using it, and none uses it again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_close(file: *mut hw_reg_file) {
    // SAFETY: NULL or a live handle, as the header asks.
    unsafe { release(file) }
}

/// The number of stations; 0 for NULL.
///
/// # Safety
/// `file` is NULL or open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_station_count(file: *const hw_reg_file) -> usize {
    // SAFETY: NULL or a live handle, as the header asks.
    unsafe { file.as_ref() }.map_or(0, |file| file.0.series.len())
}

/// Describes a station, counted from 0, and its series.
///
/// # Safety
/// `file` is open, and `header` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_get_header(
    file: *const hw_reg_file,
    station: usize,
    header: *mut hw_reg_header,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let series = required(file, "file")?.series(station)?;
            output(header, "header")?.write(hw_reg_header {
                value_count: series.len(),
                absent_days: series.absent_days(),
                start: series.start().into(),
                ..series.header().into()
            });
            Ok(HW_OK)
        })
    }
}

/// Copies `count` values of a station, from the index `first` on, in the header's unit and with
/// NaN for missing. `first` = 0 and `count` = the header's `value_count` give the whole series.
///
/// # Safety
/// `file` is open, and `values` has room for `count` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_get_values(
    file: *const hw_reg_file,
    station: usize,
    first: usize,
    count: usize,
    values: *mut f64,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, and `values` has room for `count`, as the header asks.
    unsafe {
        call(error, || {
            let series = required(file, "file")?.series(station)?;
            if first.saturating_add(count) > series.len() {
                let length = series.len();
                return Err(bad_argument(format!(
                    "`first` is {first} and `count` is {count}, but the series has {length} values"
                )));
            }
            let room = output_array(values, count, "values")?;
            for (slot, value) in room.iter_mut().zip(series.values_from(first)) {
                slot.write(value);
            }
            Ok(HW_OK)
        })
    }
}

/// The number of warnings that reading gave; 0 for NULL.
///
/// # Safety
/// `file` is NULL or open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_diagnostic_count(file: *const hw_reg_file) -> usize {
    // SAFETY: NULL or a live handle, as the header asks.
    unsafe { file.as_ref() }.map_or(0, |file| file.0.warnings.len())
}

/// Gives one of the warnings, counted from 0.
///
/// # Safety
/// `file` is open, and `diagnostic` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_get_diagnostic(
    file: *const hw_reg_file,
    index: usize,
    diagnostic: *mut hw_diagnostic,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let warning = item(&required(file, "file")?.0.warnings, index, "index")?;
            output(diagnostic, "diagnostic")?.write(warning.into());
            Ok(HW_OK)
        })
    }
}

/// Finds every fault of a rain file. The first `capacity` findings go to `diagnostics`, and the
/// numbers of all errors and warnings to the two counts. Faults do not make the call fail.
///
/// # Safety
/// `path` ends in NUL. `diagnostics` has room for `capacity` items. The two counts are writable,
/// and no two results overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_check(
    path: *const c_char,
    diagnostics: *mut hw_diagnostic,
    capacity: usize,
    error_count: *mut usize,
    warning_count: *mut usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            check(
                Input::from_path(path)?,
                diagnostics,
                capacity,
                [error_count, warning_count],
            )
        })
    }
}

/// `hw_reg_check` for the `size` bytes of a file in memory.
///
/// # Safety
/// `bytes` holds `size` bytes. `diagnostics` has room for `capacity` items. The two counts are
/// writable, and no result overlaps another or the bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_check_memory(
    bytes: *const c_void,
    size: usize,
    diagnostics: *mut hw_diagnostic,
    capacity: usize,
    error_count: *mut usize,
    warning_count: *mut usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            check(
                Input::from_memory(bytes, size)?,
                diagnostics,
                capacity,
                [error_count, warning_count],
            )
        })
    }
}

/// # Safety
/// Each pointer is NULL or writable, and `diagnostics` has room for `capacity`.
unsafe fn check(
    input: Input,
    diagnostics: *mut hw_diagnostic,
    capacity: usize,
    [error_count, warning_count]: [*mut usize; 2],
) -> Result<c_int, Failure> {
    // SAFETY: the caller's promise.
    let mut room = unsafe { output_array(diagnostics, capacity, "diagnostics") }?.iter_mut();
    let (mut errors, mut warnings) = (0, 0);
    reg::check(input.stream, AbsentDays::ByKind, |finding| {
        *(if finding.is_error() {
            &mut errors
        } else {
            &mut warnings
        }) += 1;
        if let Some(slot) = room.next() {
            slot.write((&finding).into());
        }
        Ok(())
    })
    .map_err(|error| read_failure(&error.into(), input.name))?;
    // SAFETY: the caller's promise.
    unsafe {
        output(error_count, "error_count")?.write(errors);
        output(warning_count, "warning_count")?.write(warnings);
    }
    Ok(HW_OK)
}
