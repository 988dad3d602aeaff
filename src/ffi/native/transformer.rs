//! `hw_transformer_*`: coordinate transformations.

use std::ffi::{CString, c_char, c_int};
use std::ptr;

use once_cell::race::OnceBox;

use super::call::{
    Failure, HW_ERROR_ARGUMENT, HW_ERROR_DEFINITION, HW_ERROR_GRID, HW_ERROR_INTERNAL,
    HW_ERROR_POINT, HW_OK, bad_argument, call, create, hw_error, output, release, required,
    required_mut, required_path, required_text,
};
use super::options::read_options;
use crate::crs::Crs;
use crate::error::{Code, Error, PointError};
use crate::ffi::arrays::RawPoints;
use crate::ffi::boundary::{c_bytes, contain};
use crate::operation::{Operation, Options};
use crate::plan::Direction;
use crate::transform::Transformer;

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
/// No operation of the required accuracy covers the point.
pub const HW_POINT_NO_OPERATION: c_int = 8;

const POINT_STATUSES: [(c_int, PointError); 8] = [
    (HW_POINT_NOT_FINITE, PointError::NotFinite),
    (HW_POINT_OUT_OF_RANGE, PointError::OutOfRange),
    (HW_POINT_OUTSIDE_DOMAIN, PointError::OutsideDomain),
    (HW_POINT_OUTSIDE_MAP, PointError::OutsideMap),
    (HW_POINT_NO_CONVERGENCE, PointError::NoConvergence),
    (HW_POINT_OUTSIDE_GRID, PointError::OutsideGrid),
    (HW_POINT_UNREADABLE_GRID, PointError::UnreadableGrid),
    (HW_POINT_NO_OPERATION, PointError::NoOperation),
];

fn point_status(failure: Option<PointError>) -> c_int {
    let numbered =
        failure.and_then(|failure| POINT_STATUSES.iter().find(|(_, error)| *error == failure));
    numbered.map_or(HW_POINT_OK, |(status, _)| *status)
}

/// Transforms between two coordinate reference systems. Threads may share one.
pub struct hw_transformer {
    pub(super) transformer: Transformer,
    warnings: Vec<CString>,
    /// Listed when they are first asked for.
    pub(super) operations: OnceBox<Vec<Operation>>,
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
/// `source` and `target` are "EPSG:N", "EPSG:25832+7837", URNs, names such as "WGS84" or the AdV's
/// "DE_DHDN_3GK3", well-known text, paths of .prj files, or PROJ.4 strings. For all but the last,
/// each point takes the best of EPSG's operations that covers it; DHDN takes BeTA2007.
///
/// # Safety
/// The texts are NULL or terminated by NUL. `transformer` and `error` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_create(
    source: *const c_char,
    target: *const c_char,
    transformer: *mut *mut hw_transformer,
    error: *mut hw_error,
) -> c_int {
    let none = ptr::null();
    // SAFETY: the caller's duties are the same.
    unsafe { hw_transformer_create_with(source, target, -1.0, none, none, transformer, error) }
}

/// Like hw_transformer_create, with a narrower choice of operations.
///
/// Unless `accuracy` is negative, only operations that are stated to be good to so many metres
/// serve: it is an error if there is none, and a point that none of them covers fails. `operation`
/// is NULL, or the "EPSG:N" or the name of the one to take. `grid` is NULL, or the path of a grid
/// of shifts or geoid heights to take; a point outside it fails.
///
/// # Safety
/// The texts are NULL or terminated by NUL. `transformer` and `error` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_create_with(
    source: *const c_char,
    target: *const c_char,
    accuracy: f64,
    operation: *const c_char,
    grid: *const c_char,
    transformer: *mut *mut hw_transformer,
    error: *mut hw_error,
) -> c_int {
    let options = || {
        let mut options = Options::new();
        if accuracy >= 0.0 || accuracy.is_nan() {
            options = options.accuracy(accuracy);
        }
        if !operation.is_null() {
            // SAFETY: terminated by NUL, as stated above.
            options = options.operation(unsafe { required_text(operation, "operation") }?);
        }
        if !grid.is_null() {
            // SAFETY: terminated by NUL, as stated above.
            options = options.grid(unsafe { required_path(grid, "grid") }?);
        }
        Ok(options)
    };
    // SAFETY: the caller's duties, as stated above.
    unsafe { create_transformer([source, target], options, transformer, error) }
}

/// Like hw_transformer_create, with options as in "epoch=2026.5; country=AT". NULL means none.
///
/// `accuracy`, `operation` and `grid` are those of hw_transformer_create_with. `epoch` is the year
/// for which coordinates in a dynamic frame such as ITRF2020 hold. `country` takes that country's
/// operations, also across its borders: its English or German name, or its ISO 3166 code.
///
/// Numbers have a decimal point in every locale. Blanks around a name or value count only in a
/// path. ";;" stands for a semicolon in a value. An unknown or repeated name gives HW_ERROR_ARGUMENT.
///
/// # Safety
/// The texts are NULL or terminated by NUL. `transformer` and `error` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_create_with_options(
    source: *const c_char,
    target: *const c_char,
    options: *const c_char,
    transformer: *mut *mut hw_transformer,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's duties, as stated above.
    unsafe {
        let options = || read_options(c_bytes(options).unwrap_or_default());
        create_transformer([source, target], options, transformer, error)
    }
}

/// # Safety
/// The texts are NULL or terminated by NUL. `transformer` and `error` are NULL or writable.
unsafe fn create_transformer(
    [source, target]: [*const c_char; 2],
    options: impl FnOnce() -> Result<Options, Failure>,
    transformer: *mut *mut hw_transformer,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's duties, as stated above.
    unsafe {
        call(error, || {
            create(output(transformer, "transformer")?, || {
                let (source, target) = (
                    required_text(source, "source")?,
                    required_text(target, "target")?,
                );
                let options = options()?;
                let [source, target] = Crs::pair(source, target)?;
                let transformer = Transformer::with_options(source, target, &options)?;
                let warnings = transformer
                    .warnings()
                    .iter()
                    .map(|text| CString::new(text.replace('\0', " ")).unwrap_or_default());
                Ok(hw_transformer {
                    warnings: warnings.collect(),
                    transformer,
                    operations: OnceBox::new(),
                })
            })
        })
    }
}

/// Frees a transformer and its warnings.
///
/// # Safety
/// `transformer` is NULL or not yet freed, and no thread uses it or its warnings from now on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_free(transformer: *mut hw_transformer) {
    // SAFETY: NULL or a live handle, which the caller gives up.
    unsafe { release(transformer) }
}

/// A warning, counted from 0; NULL after the last. First come those of the two systems, such as a
/// misspelt parameter or a better operation whose grid was not found. Points add theirs, each once,
/// such as lying outside the area of every operation: so ask again after transforming.
///
/// # Safety
/// `transformer` is NULL or not yet freed. The text lives as long as it does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_warning(
    transformer: *const hw_transformer,
    index: usize,
) -> *const c_char {
    // SAFETY: NULL or a live handle.
    let handle = unsafe { transformer.as_ref() };
    let text = |handle: &hw_transformer| match handle.warnings.get(index) {
        Some(text) => Some(text.as_ptr()),
        None => (handle.transformer.raised_warnings()).address(index - handle.warnings.len()),
    };
    handle.and_then(text).unwrap_or(ptr::null())
}

/// Splits large batches among this many threads; 0 means one for each core. The results stay the
/// same. The default is HOCHWERT_THREADS, or else 1. Call it before threads share the transformer.
///
/// # Safety
/// `transformer` is NULL or not yet freed, and no other thread uses it meanwhile. `error` is NULL
/// or writable.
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
///
/// # Safety
/// `transformer` is NULL or not yet freed. `x`, `y` and `z` are NULL or lead by their strides to
/// `count` doubles, and `status` to `count` ints, which nothing else uses meanwhile. `error` is
/// NULL or writable.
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
            let direction = direction_of(direction)
                .ok_or_else(|| bad_argument("`direction` is neither HW_FORWARD nor HW_INVERSE"))?;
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

/// The head of the memory that hw_transform_packet works on. Right after it come `count` doubles
/// for x, as many for y, and for z if there are three dimensions.
#[repr(C)]
pub struct hw_packet {
    /// HW_FORWARD or HW_INVERSE.
    pub direction: c_int,
    /// 2 or 3.
    pub dimensions: c_int,
    /// How many points follow.
    pub count: usize,
    /// How many of the transformer's warnings the caller knows.
    pub known_warnings: usize,
    /// The transformer to use.
    pub transformer: *const hw_transformer,
}

/// hw_transform for languages in which each argument of a foreign call costs more than a point.
/// Returns HW_OK if all points are transformed and there is no new warning. After any other value
/// the coordinates mean nothing, and hw_transform on the same points tells more.
///
/// # Safety
/// `packet` is NULL, or an hw_packet with its doubles after it, which nothing else uses meanwhile.
/// Its `transformer` is NULL or not yet freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transform_packet(packet: *mut hw_packet) -> c_int {
    let run = || {
        // SAFETY: the caller's duties, as stated above.
        let (head, handle) = unsafe {
            packet
                .as_ref()
                .and_then(|it| Some((it, it.transformer.as_ref()?)))?
        };
        let transformer = &handle.transformer;
        let x = packet.wrapping_add(1).cast::<f64>();
        let y = x.wrapping_add(head.count);
        let z = match head.dimensions {
            2 if !transformer.needs_heights() => ptr::null_mut(),
            3 => y.wrapping_add(head.count),
            _ => return None,
        };
        let direction = direction_of(head.direction)?;
        // SAFETY: the caller has put so many doubles after the head.
        let points = unsafe { RawPoints::new([(x, 1), (y, 1), (z, 1)], head.count) }?;
        let is_done = transformer.run(direction, points).is_ok();
        let warnings = handle.warnings.len() + transformer.raised_warnings().count();
        Some(is_done && warnings <= head.known_warnings)
    };
    match contain(run) {
        Some(Some(true)) => HW_OK,
        Some(Some(false)) => HW_ERROR_POINT,
        Some(None) => HW_ERROR_ARGUMENT,
        None => HW_ERROR_INTERNAL,
    }
}

fn direction_of(number: c_int) -> Option<Direction> {
    match number {
        HW_FORWARD => Some(Direction::Forward),
        HW_INVERSE => Some(Direction::Inverse),
        _ => None,
    }
}

/// The meaning of a HW_POINT_* value, in words.
#[unsafe(no_mangle)]
pub extern "C" fn hw_point_status_text(status: c_int) -> *const c_char {
    let text = match POINT_STATUSES.iter().find(|(number, _)| *number == status) {
        Some((_, error)) => error.text(),
        None if status == HW_POINT_OK => c"success",
        None => c"unknown status",
    };
    text.as_ptr()
}
