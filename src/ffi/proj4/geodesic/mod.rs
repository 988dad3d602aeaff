//! The exports of `geodesic.h`, on geographiclib-rs. Angles are degrees.
//!
//! A modern libproj exports the same names, so in one process its calls may come here, even with
//! structures that it has filled itself. Hence we read only their documented fields, and no export
//! calls another.

#![allow(non_snake_case, reason = "m12, M12, s12 and S12 are four quantities")]

mod ellipsoid;
mod line;
mod polygon;

/// Stores a result, unless the caller has no use for it.
///
/// # Safety
/// `place` is NULL or writable.
unsafe fn give(place: *mut f64, value: f64) {
    if !place.is_null() {
        // SAFETY: the caller's promise.
        unsafe { place.write(value) };
    }
}

/// The same direction, above −180° and up to 180°.
fn normalized(degrees: f64) -> f64 {
    match degrees % 360.0 {
        angle if angle <= -180.0 => angle + 360.0,
        angle if angle > 180.0 => angle - 360.0,
        angle => angle,
    }
}
