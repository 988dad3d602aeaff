//! Functions that forgive an argument which rounding has carried out of their domain.

use std::ffi::c_int;

use crate::error::Code;
use crate::ffi::boundary::contain_arithmetic;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::context_layout::projCtx;

fn of_ratio(context: &Context, ratio: f64, function: fn(f64) -> f64) -> f64 {
    let body = || {
        if ratio.abs() > 1.0 + 1e-14 {
            context.set_errno(Code::OutsideMap as c_int);
        }
        function(ratio.clamp(-1.0, 1.0))
    };
    contain_arithmetic(body).unwrap_or(f64::NAN)
}

/// `asin` of the nearest value from -1 to 1. More than 1e-14 beyond those, the error number is -19.
///
/// # Safety
/// `ctx` is NULL or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aasin(ctx: projCtx, sine: f64) -> f64 {
    // SAFETY: NULL or a live context.
    of_ratio(unsafe { Context::from_c(ctx) }, sine, f64::asin)
}

/// The like of `aasin` for `acos`.
///
/// # Safety
/// `ctx` is NULL or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aacos(ctx: projCtx, cosine: f64) -> f64 {
    // SAFETY: NULL or a live context.
    of_ratio(unsafe { Context::from_c(ctx) }, cosine, f64::acos)
}

/// `sqrt`, and 0 for a negative number.
#[unsafe(no_mangle)]
pub extern "C" fn asqrt(value: f64) -> f64 {
    contain_arithmetic(|| if value <= 0.0 { 0.0 } else { value.sqrt() }).unwrap_or(f64::NAN)
}

/// `atan2`, and 0 if both arguments are smaller than 1e-50.
#[unsafe(no_mangle)]
pub extern "C" fn aatan2(y: f64, x: f64) -> f64 {
    let body = || {
        if y.abs() < 1e-50 && x.abs() < 1e-50 {
            0.0
        } else {
            y.atan2(x)
        }
    };
    contain_arithmetic(body).unwrap_or(f64::NAN)
}
