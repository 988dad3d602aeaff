//! Look-up in the code tables.

use std::ffi::{c_char, c_int};

use super::super::call::{HW_END, HW_OK, call, hw_error, output, required_text};
use super::{bad_argument, c_text, narrowed};
use crate::mzk::{Code, Layer, Side, flag_label};

/// The meaning of a point code in a layer. The caller allocates it. Names are German.
#[repr(C)]
pub struct hw_mzk_code {
    /// The height of an aerial text at 1:1000 in mm; NaN if it is not drawn at that scale.
    pub text_mm_1000: f64,
    /// The same at 1:2000.
    pub text_mm_2000: f64,
    /// `current` (A in appendix B), `original` (O), `historic` (H) or `withdrawn`.
    pub status: [c_char; 16],
    /// The name of the code.
    pub label: [c_char; 128],
    /// What else the table says; often empty.
    pub note: [c_char; 128],
}

/// A logical layer. The caller allocates it.
#[repr(C)]
pub struct hw_mzk_layer {
    /// Not 0 for photogrammetric data, whose codes are those of appendix B.
    pub aerial: c_int,
    /// `left`, `left-to-right`, `right`, `right-to-left`, or empty.
    pub side: [c_char; 16],
    /// The German name.
    pub label: [c_char; 128],
}

/// Finds the most current meaning of a code of two characters. Returns `HW_END` if the tables do
/// not have it.
///
/// # Safety
/// `code` is terminated by NUL, and `meaning` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_find_code(
    layer: c_int,
    code: *const c_char,
    meaning: *mut hw_mzk_code,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let code = required_text(code, "code")?.parse().map_err(bad_argument)?;
            let meaning = output(meaning, "meaning")?;
            let Some(found) = Code::find(narrowed(layer, "layer")?, code) else {
                return Ok(HW_END);
            };
            meaning.write(hw_mzk_code {
                text_mm_1000: found.text_mm_1000.unwrap_or(f64::NAN),
                text_mm_2000: found.text_mm_2000.unwrap_or(f64::NAN),
                status: c_text(found.status.name()),
                label: c_text(found.label),
                note: c_text(found.note),
            });
            Ok(HW_OK)
        })
    }
}

/// Finds a layer. Returns `HW_END` if the tables do not have it.
///
/// # Safety
/// `meaning` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_find_layer(
    layer: c_int,
    meaning: *mut hw_mzk_layer,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let meaning = output(meaning, "meaning")?;
            let Some(found) = Layer::find(narrowed(layer, "layer")?) else {
                return Ok(HW_END);
            };
            meaning.write(hw_mzk_layer {
                aerial: found.aerial.into(),
                side: c_text(found.side.map_or("", Side::name)),
                label: c_text(found.label),
            });
            Ok(HW_OK)
        })
    }
}

/// The meaning of a one-character field. The caller allocates it.
#[repr(C)]
pub struct hw_mzk_flag {
    /// The German name.
    pub label: [c_char; 160],
}

/// Finds the meaning of the character `value`, such as `'5'`, in the field with the given number
/// in section 2: 5, 6, 7, 8, 12, 14, 15, 17 or 18. Returns `HW_END` if it has none.
///
/// # Safety
/// `meaning` is writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hw_mzk_find_flag(
    field: c_int,
    value: c_int,
    meaning: *mut hw_mzk_flag,
    error: *mut hw_error,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        call(error, || {
            let meaning = output(meaning, "meaning")?;
            let value = char::from(narrowed::<u8>(value, "value")?);
            let Some(label) = flag_label(narrowed(field, "field")?, value) else {
                return Ok(HW_END);
            };
            meaning.write(hw_mzk_flag {
                label: c_text(label),
            });
            Ok(HW_OK)
        })
    }
}
