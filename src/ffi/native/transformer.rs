//! `hw_transformer_*`: coordinate transformations.

use std::ffi::{CString, c_char, c_int};
use std::ptr;

use super::call::{
    Failure, HW_ERROR_DEFINITION, HW_ERROR_GRID, HW_ERROR_POINT, HW_OK, bad_argument, call, create,
    hw_error, output, release, required, required_mut, required_text,
};
use crate::error::{Code, Error, PointError};
use crate::ffi::arrays::RawPoints;
use crate::transform::{Direction, Transformer};

/// From the source to the target.
pub const HW_FORWARD: c_int = 1;
/// From the target to the source.
pub const HW_INVERSE: c_int = -1;

/// The point was transformed.
pub const HW_POINT_OK: c_int = 0;
/// A coordinate is NaN or infinite.
pub const HW_POINT_NOT_FINITE: c_int = 1;
/// The latitude or longitude is out of range.
pub const HW_POINT_OUT_OF_RANGE: c_int = 2;
/// The projection has no value there.
pub const HW_POINT_OUTSIDE_DOMAIN: c_int = 3;
/// No place on the globe is mapped to these plane coordinates.
pub const HW_POINT_OUTSIDE_MAP: c_int = 4;
/// An iteration found no answer.
pub const HW_POINT_NO_CONVERGENCE: c_int = 5;
/// No grid covers the point.
pub const HW_POINT_OUTSIDE_GRID: c_int = 6;
/// The grid file was changed or cut while in use.
pub const HW_POINT_UNREADABLE_GRID: c_int = 7;

const POINT_STATUSES: [(c_int, PointError); 7] = [
    (HW_POINT_NOT_FINITE, PointError::NotFinite),
    (HW_POINT_OUT_OF_RANGE, PointError::OutOfRange),
    (HW_POINT_OUTSIDE_DOMAIN, PointError::OutsideDomain),
    (HW_POINT_OUTSIDE_MAP, PointError::OutsideMap),
    (HW_POINT_NO_CONVERGENCE, PointError::NoConvergence),
    (HW_POINT_OUTSIDE_GRID, PointError::OutsideGrid),
    (HW_POINT_UNREADABLE_GRID, PointError::UnreadableGrid),
];

fn point_status(failure: Option<PointError>) -> c_int {
    let numbered =
        failure.and_then(|failure| POINT_STATUSES.iter().find(|(_, error)| *error == failure));
    numbered.map_or(HW_POINT_OK, |(status, _)| *status)
}

/// Transforms between two coordinate reference systems. Threads may share one.
pub struct hw_transformer {
    transformer: Transformer,
    warnings: Vec<CString>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(
            if error.code() == Code::UnreadableGrid {
                HW_ERROR_GRID
            } else {
                HW_ERROR_DEFINITION
            },
            error,
        )
    }
}

/// The version of the library, such as "1.2.3".
#[unsafe(no_mangle)]
pub extern "C" fn hw_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Creates a transformer and loads its grids. On failure `*transformer` becomes NULL.
///
/// `source` and `target` are PROJ.4 strings, "EPSG:N", or names of the AdV: DE_DHDN_Lat-Lon,
/// DE_DHDN_3GK2 to DE_DHDN_3GK5, ETRS89_Lat-Lon, ETRS89_UTM32, ETRS89_UTM33. Those names and the
/// EPSG codes of DHDN shift by BeTA2007.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_create(
    source: *const c_char,
    target: *const c_char,
    transformer: *mut *mut hw_transformer,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            create(output(transformer, "transformer")?, || {
                let transformer = Transformer::new(
                    required_text(source, "source")?,
                    required_text(target, "target")?,
                )?;
                let warnings = transformer
                    .warnings()
                    .iter()
                    .map(|text| CString::new(text.replace('\0', " ")).unwrap_or_default());
                Ok(hw_transformer {
                    warnings: warnings.collect(),
                    transformer,
                })
            })
        })
    }
}

/// Frees a transformer and its warnings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_free(transformer: *mut hw_transformer) {
    // SAFETY: NULL or a live handle, which the caller gives up.
    unsafe { release(transformer) }
}

/// A warning, such as a misspelt parameter, counted from 0; NULL after the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_warning(
    transformer: *const hw_transformer,
    index: usize,
) -> *const c_char {
    // SAFETY: NULL or a live handle.
    let handle = unsafe { transformer.as_ref() };
    handle
        .and_then(|handle| handle.warnings.get(index))
        .map_or(ptr::null(), |text| text.as_ptr())
}

/// Splits large batches among this many threads; 0 means one for each core. The results stay the
/// same. The default is HOCHWERT_THREADS, or else 1. Call it before threads share the transformer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_set_threads(
    transformer: *mut hw_transformer,
    threads: c_int,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            let threads =
                usize::try_from(threads).map_err(|_| bad_argument("`threads` is negative"))?;
            required_mut(transformer, "transformer")?
                .transformer
                .set_threads(threads);
            Ok(HW_OK)
        })
    }
}

/// Transforms `count` points in place, in the direction HW_FORWARD or HW_INVERSE.
///
/// `x` is the easting or longitude; geographic coordinates are degrees. A stride counts the doubles
/// from one point to the next, and 0 means 1. If `z` is NULL the heights count as 0; geocentric
/// systems need it. `status` is NULL, or gets one HW_POINT_* value for each point.
///
/// A point that fails gets HUGE_VAL for x and y. The others go on, and the call then returns
/// HW_ERROR_POINT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transform(
    transformer: *const hw_transformer,
    direction: c_int,
    count: usize,
    x: *mut f64,
    x_stride: isize,
    y: *mut f64,
    y_stride: isize,
    z: *mut f64,
    z_stride: isize,
    status: *mut c_int,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        call(error, || {
            let transformer = &required(transformer, "transformer")?.transformer;
            let direction = match direction {
                HW_FORWARD => Direction::Forward,
                HW_INVERSE => Direction::Inverse,
                _ => {
                    return Err(bad_argument(
                        "`direction` is neither HW_FORWARD nor HW_INVERSE",
                    ));
                }
            };
            if z.is_null() && count > 0 && transformer.needs_heights() {
                return Err(bad_argument("a geocentric system needs `z`"));
            }
            let points = RawPoints::new([(x, x_stride), (y, y_stride), (z, z_stride)], count)
                .ok_or_else(|| {
                    bad_argument("`x` or `y` is NULL, or `count` is impossibly large")
                })?;
            let done = transformer.run(direction, points.with_statuses(status, point_status));
            done.map(|()| HW_OK)
                .map_err(|failures| Failure::new(HW_ERROR_POINT, failures))
        })
    }
}

/// The meaning of a HW_POINT_* value, in words.
#[unsafe(no_mangle)]
pub extern "C" fn hw_point_status_text(status: c_int) -> *const c_char {
    let text = match POINT_STATUSES.iter().find(|(number, _)| *number == status) {
        Some((_, error)) => error.code().text(),
        None if status == HW_POINT_OK => c"success",
        None => c"unknown status",
    };
    text.as_ptr()
}
