//! `pj_factors`

use std::ffi::c_int;

use crate::error::Code;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::handle::Handle;
use crate::ffi::proj4::handle_layout::{PJ, projUV};
use crate::projection::distortion::DEFAULT_STEP;

/// The derivatives of x and y by longitude (l) and latitude (p), with the major axis as the unit.
#[repr(C)]
pub struct DERIVS {
    pub x_l: f64,
    pub x_p: f64,
    pub y_l: f64,
    pub y_p: f64,
}

/// How a map distorts at one place. Angles are radians.
#[repr(C)]
pub struct FACTORS {
    pub der: DERIVS,
    /// The scale along the meridian.
    pub h: f64,
    /// The scale along the parallel.
    pub k: f64,
    /// The greatest change of an angle.
    pub omega: f64,
    /// The angle between meridian and parallel.
    pub thetap: f64,
    /// The meridian convergence.
    pub conv: f64,
    /// The scale of areas.
    pub s: f64,
    /// The greatest scale.
    pub a: f64,
    /// The least scale.
    pub b: f64,
    /// Always 0: none of IS_ANAL_*, since all derivatives are numerical.
    pub code: c_int,
}

/// Fills `factors` for a longitude and latitude. `step` is that of the numerical derivatives, in
/// radians; 0 means 1e-5. Returns 0, or 1 on failure.
///
/// # Safety
/// `pj` is NULL or live, and so is its context. `factors` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_factors(
    lp: projUV,
    pj: *mut PJ,
    step: f64,
    factors: *mut FACTORS,
) -> c_int {
    let body = |handle: &Handle, _: &Context| {
        if factors.is_null() {
            return Err(Code::NoParameters);
        }
        let step = if step >= 1e-12 { step } else { DEFAULT_STEP };
        let found = handle.crs.distortion([lp.u, lp.v], step);
        let found = found.map_err(|error| error.code())?;
        let ([x_l, y_l], [x_p, y_p]) = (found.by_longitude, found.by_latitude);
        let result = FACTORS {
            der: DERIVS { x_l, x_p, y_l, y_p },
            h: found.meridian_scale,
            k: found.parallel_scale,
            omega: found.angular_distortion,
            thetap: found.graticule_angle,
            conv: found.convergence,
            s: found.areal_scale,
            a: found.tissot_axes[0],
            b: found.tissot_axes[1],
            code: 0,
        };
        // SAFETY: not NULL, so writable.
        unsafe { factors.write(result) };
        Ok(())
    };
    // SAFETY: NULL or a live handle.
    unsafe { Handle::run(pj, body) }.is_err().into()
}
