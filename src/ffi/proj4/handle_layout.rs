//! The structures of a handle that old programs read, laid out as in PROJ 4.9.3.

#![allow(clippy::upper_case_acronyms, reason = "the names are PROJ.4's")]

use std::ffi::{c_char, c_int, c_void};

use super::context_layout::projCtx_t;

pub const PJD_UNKNOWN: c_int = 0;
pub const PJD_3PARAM: c_int = 1;
pub const PJD_7PARAM: c_int = 2;
pub const PJD_GRIDSHIFT: c_int = 3;
pub const PJD_WGS84: c_int = 4;

/// cbindgen:ignore
#[repr(C)]
#[derive(Clone, Copy)]
pub struct projUV {
    pub u: f64,
    pub v: f64,
}

/// cbindgen:ignore
#[repr(C)]
#[derive(Clone, Copy)]
pub struct projUVW {
    pub u: f64,
    pub v: f64,
    pub w: f64,
}

/// One parameter in a list. `param` runs on to its NUL.
#[repr(C)]
pub struct ARG_list {
    pub next: *mut ARG_list,
    pub used: c_char,
    pub param: [c_char; 1],
}

pub type paralist = ARG_list;

/// The head of a handle. It is there to be read: writing to it changes no result.
#[repr(C)]
pub struct PJconsts {
    pub ctx: *mut projCtx_t,
    /// The projection on the unit ellipsoid, from the central meridian.
    pub fwd: Option<unsafe extern "C" fn(projUV, *mut PJconsts) -> projUV>,
    /// NULL if there is no inverse.
    pub inv: Option<unsafe extern "C" fn(projUV, *mut PJconsts) -> projUV>,
    /// NULL unless the projection changes heights.
    pub fwd3d: Option<unsafe extern "C" fn(projUVW, *mut PJconsts) -> projUVW>,
    pub inv3d: Option<unsafe extern "C" fn(projUVW, *mut PJconsts) -> projUVW>,
    /// Always NULL.
    pub spc: *mut c_void,
    pub pfree: Option<unsafe extern "C" fn(*mut PJconsts)>,
    pub descr: *const c_char,
    pub params: *mut ARG_list,
    pub over: c_int,
    pub geoc: c_int,
    pub is_latlong: c_int,
    pub is_geocent: c_int,
    pub a: f64,
    pub a_orig: f64,
    pub es: f64,
    pub es_orig: f64,
    pub e: f64,
    pub ra: f64,
    pub one_es: f64,
    pub rone_es: f64,
    pub lam0: f64,
    pub phi0: f64,
    pub x0: f64,
    pub y0: f64,
    pub k0: f64,
    pub to_meter: f64,
    pub fr_meter: f64,
    /// One of PJD_*.
    pub datum_type: c_int,
    /// Shifts in metres, rotations in radians, and the scale as a factor.
    pub datum_params: [f64; 7],
    /// Always NULL.
    pub gridlist: *mut c_void,
    /// The grids of `+nadgrids` that transformations have loaded so far.
    pub gridlist_count: c_int,
    pub has_geoid_vgrids: c_int,
    /// Always NULL.
    pub vgridlist_geoid: *mut c_void,
    /// The like of `gridlist_count` for `+geoidgrids`.
    pub vgridlist_geoid_count: c_int,
    pub vto_meter: f64,
    pub vfr_meter: f64,
    pub from_greenwich: f64,
    pub long_wrap_center: f64,
    pub is_long_wrap_set: c_int,
    pub axis: [c_char; 4],
    pub reserved_tail: [f64; 15],
}

pub type PJ = PJconsts;
