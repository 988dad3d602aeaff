//! `hw_transformer_*operation*`: which operation a transformer takes, and how good it is.

use std::ffi::{c_char, c_int};

use super::call::{
    Failure, HW_END, HW_ERROR_POINT, HW_OK, c_text, call, hw_error, output, required,
};
use super::transformer::hw_transformer;
use crate::operation::Operation;

/// A way from the source's datum or heights to the target's. Texts are UTF-8, terminated by NUL.
#[repr(C)]
pub struct hw_operation {
    /// In metres, as EPSG states it; of a chain, the sum. -1 if it is not known.
    pub accuracy: f64,
    /// West, south, east and north of the area of use, in degrees. Across the antimeridian, east
    /// is beyond 180.
    pub bounds: [f64; 4],
    /// The EPSG code of each part that has one; then zeros.
    pub codes: [c_int; 6],
    /// Whether it changes heights from one height system to another.
    pub changes_heights: c_int,
    /// Whether points may take it. Otherwise it lacks a grid, or serves only if it is named.
    pub is_in_use: c_int,
    /// EPSG's name, with " + " between the parts of a chain.
    pub name: [c_char; 512],
    /// The name of the area of use.
    pub area: [c_char; 128],
    /// The grid file that it needs and that was not found, or else empty.
    pub missing_grid: [c_char; 256],
}

impl From<&Operation> for hw_operation {
    fn from(operation: &Operation) -> Self {
        let code = |index| {
            operation
                .codes
                .get(index)
                .map_or(0, |&it: &u32| it as c_int)
        };
        Self {
            accuracy: operation.accuracy.unwrap_or(-1.0),
            bounds: operation.bounds,
            codes: std::array::from_fn(code),
            changes_heights: operation.changes_heights.into(),
            is_in_use: operation.is_in_use.into(),
            name: c_text(&operation.name),
            area: c_text(&operation.area),
            missing_grid: c_text(operation.missing_grid.as_deref().unwrap_or_default()),
        }
    }
}

/// What a point takes: datum shift and heights together. `point` is x, y and z in the source
/// system, or NULL for what serves most of the systems' area. The accuracy is -1 if no operation covers
/// the point. One that cannot be transformed gives HW_ERROR_POINT.
///
/// # Safety
/// `transformer` is NULL or not yet freed. `point` is NULL or leads to three doubles. `operation`
/// and `error` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_operation(
    transformer: *const hw_transformer,
    point: *const f64,
    operation: *mut hw_operation,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's duties, as stated above.
    unsafe {
        call(error, || {
            let transformer = &required(transformer, "transformer")?.transformer;
            let slot = output(operation, "operation")?;
            let found = match point.is_null() {
                true => transformer.operation(),
                false => (transformer.operation_at(point.cast::<[f64; 3]>().read_unaligned()))
                    .map_err(|reason| Failure::new(HW_ERROR_POINT, reason))?,
            };
            slot.write((&found).into());
            Ok(HW_OK)
        })
    }
}

/// One of EPSG's operations for the pair, counted from 0; HW_END after the last. Those in use come
/// first, in the order in which a point tries them; then those that lack a grid or serve only by
/// name. Those for heights follow.
///
/// # Safety
/// `transformer` is NULL or not yet freed. `operation` and `error` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_transformer_list_operation(
    transformer: *const hw_transformer,
    index: usize,
    operation: *mut hw_operation,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's duties, as stated above.
    unsafe {
        call(error, || {
            let handle = required(transformer, "transformer")?;
            let slot = output(operation, "operation")?;
            let list =
                (handle.operations).get_or_init(|| Box::new(handle.transformer.operations()));
            Ok(list.get(index).map_or(HW_END, |found| {
                slot.write(found.into());
                HW_OK
            }))
        })
    }
}
