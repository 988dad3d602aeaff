//! Reads lists of parameters: that of `PJ.params`, and those that programs build for themselves.

use std::ffi::{CStr, c_char, c_int};
use std::{iter, ptr};

use super::numbers::{pj_atof, read_angle};
use crate::crs::read_ellipsoid;
use crate::error::Code;
use crate::ffi::boundary::c_bytes;
use crate::ffi::proj4::context::Context;
use crate::ffi::proj4::context_layout::projCtx;
use crate::ffi::proj4::handle_layout::{ARG_list, paralist};
use crate::ffi::proj4::parameter_list::node;
use crate::parameters::Parameters;

/// What `pj_param` returns.
#[repr(C)]
pub union PROJVALUE {
    pub f: f64,
    pub i: c_int,
    pub s: *mut c_char,
}

/// Each node of a list, with its text.
///
/// # Safety
/// `list` is NULL or a list that outlives `'a`.
unsafe fn nodes<'a>(list: *mut ARG_list) -> impl Iterator<Item = (*mut ARG_list, &'a [u8])> {
    let present = |node: *mut ARG_list| (!node.is_null()).then_some(node);
    // SAFETY: the caller's promise; `param` runs on to a NUL.
    unsafe {
        iter::successors(present(list), move |&node| present((*node).next)).map(|node| {
            let text = CStr::from_ptr((&raw const (*node).param).cast());
            (node, text.to_bytes())
        })
    }
}

/// # Safety
/// `node` is live.
unsafe fn mark_used(node: *mut ARG_list) {
    // SAFETY: the caller's promise. Threads that read a handle's used parameters write nothing.
    unsafe {
        if (*node).used == 0 {
            (*node).used = 1;
        }
    }
}

/// A list of one parameter, such as "+ellps=GRS80". Free it with `pj_dalloc` or `free`.
///
/// # Safety
/// `text` is NULL or ends in NUL. It is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_mkparam(text: *const c_char) -> *mut paralist {
    // SAFETY: NULL or a C string.
    unsafe { c_bytes(text) }.map_or(ptr::null_mut(), |text| {
        let text = text.strip_prefix(b"+").unwrap_or(text);
        node(text, false, ptr::null_mut())
    })
}

/// Looks a parameter up. `request` is a letter and the name: `t` tests for it and `b` reads a
/// switch (both in `i`), `i` an integer, `d` a number and `r` an angle in radians (both in `f`), and
/// `s` the text. An absent parameter gives 0 or NULL.
///
/// # Safety
/// `ctx` is NULL or live. `list` is NULL or live, and writable: a parameter is marked as used.
/// `request` is NULL or ends in NUL. A text that is returned is a part of the list, and lives as
/// long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_param(
    ctx: projCtx,
    list: *mut paralist,
    request: *const c_char,
) -> PROJVALUE {
    // All bits are 0, so it reads as 0 or NULL in each member.
    let mut result = PROJVALUE { f: 0.0 };
    // SAFETY: NULL or a live context, NULL or a list, and NULL or a C string. A value is the end of
    // a node's text, and so a C string.
    unsafe {
        let context = Context::from_c(ctx);
        let Some([kind @ (b't' | b'b' | b'i' | b'd' | b'r' | b's'), name @ ..]) = c_bytes(request)
        else {
            context.set_errno(Code::NoParameters as c_int);
            return result;
        };
        let found = nodes(list).find_map(|(node, text)| match text.strip_prefix(name)? {
            [b'=', value @ ..] | value @ [] => Some((node, value)),
            _ => None,
        });
        let Some((node, value)) = found else {
            return result;
        };
        let text = value.as_ptr().cast::<c_char>();
        match (kind, value) {
            (b't', _) | (b'b', [] | [b'T' | b't', ..]) => result.i = 1,
            (b'b', [b'F' | b'f', ..]) => {}
            (b'b', _) => _ = context.set_errno(Code::BadBoolean as c_int),
            (b'i', _) => result.i = libc::atoi(text),
            (b'd', _) => result.f = pj_atof(text),
            (b'r', _) => result.f = read_angle(context, text, ptr::null_mut()),
            _ => result.s = text.cast_mut(),
        }
        if *kind != b't' {
            mark_used(node);
        }
    }
    result
}

/// Reads the major axis and the squared eccentricity from a list. Returns 0, or 1 on failure.
///
/// # Safety
/// `ctx` is NULL or live. `list` is NULL or live, and writable: parameters are marked as used. The
/// results are NULL or two different writable doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_ell_set(
    ctx: projCtx,
    list: *mut paralist,
    major_axis: *mut f64,
    eccentricity_squared: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe {
        let context = Context::from_c(ctx);
        let body = || {
            let results = major_axis.as_mut().zip(eccentricity_squared.as_mut());
            let (a, e2) = results.ok_or(Code::NoParameters)?;
            (*a, *e2) = (0.0, 0.0);
            let mut parameters = Parameters::default();
            nodes(list).for_each(|(_, text)| parameters.push(&String::from_utf8_lossy(text)));
            let ellipsoid = read_ellipsoid(&parameters).map_err(|error| context.explain(&error))?;
            for ((node, _), (_, used)) in nodes(list).zip(parameters.into_list()) {
                if used {
                    mark_used(node);
                }
            }
            (*a, *e2) = (ellipsoid.a, ellipsoid.e2);
            Ok(())
        };
        context.run(body).is_err().into()
    }
}
