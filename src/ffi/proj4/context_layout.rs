//! The structures of a context, laid out as in PROJ 4.9.3.

use std::ffi::{c_char, c_int, c_long, c_void};

/// cbindgen:ignore
pub(super) type projCtx = *mut projCtx_t;

pub type projLogger = Option<unsafe extern "C" fn(*mut c_void, c_int, *const c_char)>;

/// The head of a context. Change it through `pj_ctx_set_*`.
#[repr(C)]
pub struct projCtx_t {
    pub last_errno: c_int,
    pub debug_level: c_int,
    pub logger: projLogger,
    pub app_data: *mut c_void,
    pub fileapi: *mut projFileAPI_t,
}

/// An open file. With the default file API it is a `FILE *`.
pub type PAFile = *mut c_int;

/// Functions in the manner of `fopen`, `fread`, `fseek`, `ftell` and `fclose`.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(non_snake_case)]
pub struct projFileAPI_t {
    pub FOpen: Option<unsafe extern "C" fn(projCtx, *const c_char, *const c_char) -> PAFile>,
    pub FRead: Option<unsafe extern "C" fn(*mut c_void, usize, usize, PAFile) -> usize>,
    pub FSeek: Option<unsafe extern "C" fn(PAFile, c_long, c_int) -> c_int>,
    pub FTell: Option<unsafe extern "C" fn(PAFile) -> c_long>,
    pub FClose: Option<unsafe extern "C" fn(PAFile)>,
}

pub type projFileAPI = projFileAPI_t;
