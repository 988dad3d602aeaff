//! A station's position in another CRS.

use std::ffi::{c_char, c_int};

use super::header::hw_reg_header;
use super::{bad_argument, output_array};
use crate::ffi::native::call::{
    Failure, HW_ERROR_POINT, HW_OK, call, hw_error, output, required, required_text,
};
use crate::ffi::native::diagnostic::hw_diagnostic;
use crate::reg::PositionError;
use crate::text::Diagnostic;

/// Gives a station's position in a CRS: a PROJ.4 string, `EPSG:N` or a name of the AdV.
/// Gauss-Krueger goes through BeTA2007, and geographic coordinates are taken for ETRS89.
///
/// `coordinates` has room for three: easting or longitude in degrees, northing or latitude, and
/// the Z of a geocentric CRS. `warning` may be NULL; its message is what the transformer warns
/// of, and is otherwise empty.
///
/// # Safety
/// `header` is filled in, and `crs` ends in NUL. `coordinates` has room for three doubles outside
/// the header. `warning` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_reg_position(
    header: *const hw_reg_header,
    crs: *const c_char,
    coordinates: *mut f64,
    warning: *mut hw_diagnostic,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or valid, and `coordinates` has room for 3, as the header asks.
    unsafe {
        call(error, || {
            let position = required(header, "header")?.position()?;
            let position = position.ok_or_else(|| bad_argument("`header` has no position"))?;
            let room = output_array(coordinates, 3, "coordinates")?;
            let result = position
                .in_crs(required_text(crs, "crs")?)
                .map_err(failure)?;
            for (slot, coordinate) in room.iter_mut().zip(result.coordinates) {
                slot.write(coordinate);
            }
            if let Ok(warning) = output(warning, "warning") {
                warning.write((&Diagnostic::warning(0, 0, result.warnings.join("; "))).into());
            }
            Ok(HW_OK)
        })
    }
}

fn failure(error: PositionError) -> Failure {
    match error {
        PositionError::Crs(error) => error.into(),
        other => Failure::new(HW_ERROR_POINT, other),
    }
}
