//! A single data record.

use std::ffi::{c_char, c_int};

use super::header::{self, hw_reg_time, to_buffer};
use crate::ffi::boundary::c_bytes;
use crate::ffi::native::call::{Failure, HW_OK, call, hw_error, output};
use crate::ffi::native::diagnostic::read_failure;
use crate::reg::{Record, to_f64};

/// A data record of a rain file.
#[repr(C)]
pub struct hw_reg_record {
    /// The first `value_count` are set, with NaN for missing.
    pub values: [f64; 12],
    /// When the first interval begins; zero in an end record.
    pub time: hw_reg_time,
    /// How many intervals the record covers.
    pub interval_count: c_int,
    /// The same, or 1 if one value stands for all intervals (kinds K, N, A and M).
    pub value_count: c_int,
    /// The character code of the kind: ' ', 'S', 'K', 'N', 'A', 'M' or 'E'.
    pub kind: c_int,
    /// The short name of the station.
    pub station: [c_char; 28],
}

/// Parses one data record of an MD file, given the `interval` and `power_of_ten` of its header.
/// `line` is UTF-8 or Windows-1252, with or without a line ending.
///
/// # Safety
/// `line` ends in NUL, and `record` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_parse_record(
    line: *const c_char,
    interval: c_int,
    power_of_ten: c_int,
    record: *mut hw_reg_record,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, as the header asks.
    unsafe {
        call(error, || {
            let line = c_bytes(line).ok_or_else(|| Failure::null("line"))?;
            let (record, power) = (
                output(record, "record")?,
                header::power_of_ten(power_of_ten)?,
            );
            let parsed = Record::parse(line, header::interval(interval)?)
                .map_err(|error| read_failure(&error, "<record>"))?;
            let value = |index: usize| {
                parsed
                    .values
                    .get(index)
                    .map_or(f64::NAN, |&value| to_f64(value, power))
            };
            record.write(hw_reg_record {
                values: std::array::from_fn(value),
                time: parsed.time.into(),
                interval_count: parsed.intervals as c_int,
                value_count: parsed.values.len() as c_int,
                kind: parsed.mark as c_int,
                station: to_buffer(&parsed.station),
            });
            Ok(HW_OK)
        })
    }
}
