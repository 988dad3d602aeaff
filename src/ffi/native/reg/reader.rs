//! The streaming reader.

use std::collections::VecDeque;
use std::ffi::{c_char, c_int, c_void};
use std::io::{Cursor, Read};

use super::header::{hw_reg_header, hw_reg_time};
use super::{Input, absent_days, array, bad_argument, create, output_array};
use crate::ffi::native::call::{
    Failure, HW_END, HW_OK, call, hw_error, output, release, required_mut,
};
use crate::ffi::native::diagnostic::{hw_diagnostic, read_failure};
use crate::reg::{Reader, Time, to_f64};
use crate::text::Diagnostic;

/// The most values that a day can have.
pub const HW_REG_MAX_DAY_VALUES: c_int = 1440;

/// Reads a rain file day by day, in constant memory. One thread at a time may use it.
pub struct hw_reg_reader {
    reader: Reader<Box<dyn Read>>,
    name: String,
    per_day: usize,
    /// The values of the days at hand, the start of the next of them, and how many are left.
    values: Vec<f64>,
    run: Option<(Time, usize)>,
    warnings: VecDeque<Diagnostic>,
}

impl hw_reg_reader {
    fn new(input: Input<'static>, flags: c_int) -> Result<Self, Failure> {
        Ok(Self {
            reader: Reader::new(input.stream, absent_days(flags)?),
            name: input.name,
            per_day: 0,
            values: Vec::with_capacity(HW_REG_MAX_DAY_VALUES as usize),
            run: None,
            warnings: VecDeque::new(),
        })
    }

    /// Moves to the next day, whose values are then in `values`.
    fn next_day(&mut self) -> Result<Option<Time>, Failure> {
        if self.run.is_none() {
            let days = self.reader.next_days();
            if let Some(days) = days.map_err(|error| read_failure(&error, &self.name))? {
                self.values.clear();
                self.values.extend(
                    days.values
                        .iter()
                        .map(|&value| to_f64(value, days.power_of_ten)),
                );
                self.run = Some((days.start, days.count));
            }
        }
        Ok(self.run.map(|(start, left)| {
            self.run = (left > 1).then(|| (start.plus_days(1), left - 1));
            start
        }))
    }
}

/// Opens a REG/MD or SMUSI file for streaming. `flags` is 0 or one of `HW_REG_ABSENT_DAYS_*`.
/// After a failure `*reader` is NULL.
///
/// # Safety
/// `path` ends in NUL, and `reader` is writable. The caller frees the reader with
/// `hw_reg_reader_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_open(
    path: *const c_char,
    flags: c_int,
    reader: *mut *mut hw_reg_reader,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            create(output(reader, "reader")?, || {
                hw_reg_reader::new(Input::from_path(path)?, flags)
            })
        })
    }
}

/// `hw_reg_reader_open` for the `size` bytes of a file in memory. They are copied.
///
/// # Safety
/// `bytes` holds `size` bytes, and `reader` is writable. The caller frees the reader with
/// `hw_reg_reader_close`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_open_memory(
    bytes: *const c_void,
    size: usize,
    flags: c_int,
    reader: *mut *mut hw_reg_reader,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            create(output(reader, "reader")?, || {
                let copy = array(bytes.cast::<u8>(), size, "bytes")?.to_vec();
                hw_reg_reader::new(Input::from_bytes(Cursor::new(copy)), flags)
            })
        })
    }
}

/// Frees a reader.
///
/// # Safety
/// `reader` is NULL or open, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_close(reader: *mut hw_reg_reader) {
    // SAFETY: NULL or a live handle, as the header asks.
    unsafe { release(reader) }
}

/// Moves to the next station, past any days that are left of the current one. Returns `HW_END`
/// after the last. A fault of the file is final: later calls repeat it.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `header` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_next_station(
    reader: *mut hw_reg_reader,
    header: *mut hw_reg_header,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let (reader, header) = (required_mut(reader, "reader")?, output(header, "header")?);
            reader.run = None;
            let next = reader.reader.next_station();
            let Some(next) = next.map_err(|error| read_failure(&error, &reader.name))? else {
                return Ok(HW_END);
            };
            reader.per_day = next.interval.per_day();
            header.write((&next).into());
            Ok(HW_OK)
        })
    }
}

/// Gives the station's next day: its `start`, and its 1440 / `interval` values with NaN for
/// missing. `capacity` is the room in `values`. Returns `HW_END` after the last day.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `start` is writable, and `values` has room for
/// `capacity` doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_next_day(
    reader: *mut hw_reg_reader,
    start: *mut hw_reg_time,
    values: *mut f64,
    capacity: usize,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, and `values` has room for `capacity`, as the header asks.
    unsafe {
        call(error, || {
            let (reader, start) = (required_mut(reader, "reader")?, output(start, "start")?);
            let room = output_array(values, capacity, "values")?;
            if capacity < reader.per_day {
                let needed = reader.per_day;
                return Err(bad_argument(format!(
                    "`capacity` is {capacity}, but a day has {needed} values"
                )));
            }
            let Some(day) = reader.next_day()? else {
                return Ok(HW_END);
            };
            start.write(Some(day).into());
            for (slot, &value) in room.iter_mut().zip(&reader.values) {
                slot.write(value);
            }
            Ok(HW_OK)
        })
    }
}

/// Gives the next warning about what has been read so far, or returns `HW_END` if there is none.
///
/// # Safety
/// `reader` is open, and no other thread uses it. `diagnostic` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_reader_next_diagnostic(
    reader: *mut hw_reg_reader,
    diagnostic: *mut hw_diagnostic,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let (reader, diagnostic) = (
                required_mut(reader, "reader")?,
                output(diagnostic, "diagnostic")?,
            );
            if reader.warnings.is_empty() {
                reader.warnings = reader.reader.take_warnings().into();
            }
            Ok(reader.warnings.pop_front().map_or(HW_END, |warning| {
                diagnostic.write((&warning).into());
                HW_OK
            }))
        })
    }
}
