//! Contexts and logging. NULL stands for the default context.

use std::ffi::{c_char, c_int, c_void};

use crate::ffi::boundary::contain;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::context_layout::projCtx;
use crate::ffi::proj4::handle::{Handle, projPJ};

/// The context of `pj_init` and `pj_init_plus`.
#[unsafe(no_mangle)]
pub extern "C" fn pj_get_default_ctx() -> projCtx {
    Context::default().to_c()
}

/// A new context with the settings of the default one. It must outlive its handles' last use.
#[unsafe(no_mangle)]
pub extern "C" fn pj_ctx_alloc() -> projCtx {
    Box::into_raw(Box::new(Context::default().fork())).cast()
}

/// Frees a context. NULL and the default context are ignored.
///
/// # Safety
/// `ctx` is NULL or live. Afterwards neither it nor a handle in it is used again, but for
/// `pj_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_free(ctx: projCtx) {
    if !ctx.is_null() && ctx != Context::default().to_c() {
        // SAFETY: `pj_ctx_alloc` made it, and the caller gives it up.
        drop(unsafe { Box::from_raw(ctx.cast::<Context>()) });
    }
}

/// The context of a handle.
///
/// # Safety
/// `pj` is NULL or live. The caller does not own the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_get_ctx(pj: projPJ) -> projCtx {
    // SAFETY: NULL or a live handle.
    unsafe { Handle::from_c(pj) }.map_or_else(|| Context::default().to_c(), Handle::context_address)
}

/// Moves a handle to another context.
///
/// # Safety
/// Both are NULL or live. The context outlives the last use of the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_set_ctx(pj: projPJ, ctx: projCtx) {
    // SAFETY: each is NULL or live.
    if let (Some(handle), context) = unsafe { (Handle::from_c(pj), Context::from_c(ctx)) }
        && handle.context_address() != context.to_c()
    {
        handle.set_context(context);
    }
}

/// The error number of the last call in this context.
///
/// # Safety
/// `ctx` is NULL or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_get_errno(ctx: projCtx) -> c_int {
    // SAFETY: NULL or a live context.
    unsafe { Context::from_c(ctx) }.errno()
}

/// Sets the context's error number, and `pj_errno`.
///
/// # Safety
/// `ctx` is NULL or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_errno(ctx: projCtx, number: c_int) {
    // SAFETY: NULL or a live context.
    unsafe { Context::from_c(ctx) }.set_errno(number);
}

/// Messages above this level are dropped.
///
/// # Safety
/// `ctx` is NULL or live. No other thread uses the context meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_debug(ctx: projCtx, level: c_int) {
    // SAFETY: NULL or a live context.
    let mut hooks = unsafe { Context::from_c(ctx) }.hooks();
    *hooks.debug_level = level;
    hooks.state.has_own_level = true;
}

/// Sets the function that gets the application data, a level and a message. It hears Hochwert's
/// warnings and the reasons of errors, unless `pj_ctx_set_debug` sets PJ_LOG_NONE.
///
/// # Safety
/// `ctx` is NULL or live. No other thread uses the context meanwhile. The logger returns: it does
/// not throw, `longjmp` or end its thread. The message lives until then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_logger(
    ctx: projCtx,
    logger: Option<unsafe extern "C" fn(*mut c_void, c_int, *const c_char)>,
) {
    // SAFETY: NULL or a live context.
    let mut hooks = unsafe { Context::from_c(ctx) }.hooks();
    *hooks.logger = logger;
    hooks.state.has_own_logger = true;
}

/// Sets the first argument of the logger.
///
/// # Safety
/// `ctx` is NULL or live. No other thread uses the context meanwhile. `app_data` stays the
/// caller's, and lives as long as the callbacks use it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_set_app_data(ctx: projCtx, app_data: *mut c_void) {
    // SAFETY: NULL or a live context.
    let context = unsafe { Context::from_c(ctx) };
    let former = std::mem::replace(context.hooks().app_data, app_data);
    if former != app_data && context.has_file_hooks() {
        contain(|| context.files_have_changed());
    }
}

/// What `pj_ctx_set_app_data` has set.
///
/// # Safety
/// `ctx` is NULL or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ctx_get_app_data(ctx: projCtx) -> *mut c_void {
    // SAFETY: NULL or a live context.
    *unsafe { Context::from_c(ctx) }.hooks().app_data
}
