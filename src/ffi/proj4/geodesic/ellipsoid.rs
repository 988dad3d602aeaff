//! The ellipsoid, and the direct and the inverse problem on it.

use std::cell::Cell;
use std::ffi::c_uint;
use std::ptr::null_mut;

use geographiclib_rs::{Geodesic, GeodesicLine, capability};

use super::results::{Results, give, position};
use crate::ffi::boundary::contain_arithmetic;

/// An ellipsoid. It holds no pointers, so it may be copied, and needs no freeing.
#[repr(C)]
pub struct geod_geodesic {
    /// The equatorial radius.
    pub a: f64,
    /// The flattening.
    pub f: f64,
    pub reserved: [f64; 49],
}

/// The solver for an ellipsoid. With NULL all its results are NaN.
///
/// # Safety
/// `ellipsoid` is NULL or initialised.
pub(super) unsafe fn solver(ellipsoid: *const geod_geodesic) -> Geodesic {
    // SAFETY: the caller's promise.
    let ellipsoid = unsafe { ellipsoid.as_ref() };
    ellipsoid.map_or_else(
        || solver_for(f64::NAN, f64::NAN),
        |ellipsoid| solver_for(ellipsoid.a, ellipsoid.f),
    )
}

/// A solver is larger than the caller's structure, so each thread keeps its last.
pub(super) fn solver_for(a: f64, f: f64) -> Geodesic {
    thread_local!(static LAST: Cell<Option<Geodesic>> = const { Cell::new(None) });
    LAST.get()
        .filter(|last| (last.a, last.f) == (a, f))
        .unwrap_or_else(|| {
            let solver = Geodesic::new(a, f);
            LAST.set(Some(solver));
            solver
        })
}

/// Sets up an ellipsoid from its equatorial radius and its flattening.
///
/// # Safety
/// `g` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_init(g: *mut geod_geodesic, a: f64, f: f64) {
    if !g.is_null() {
        let reserved = [0.0; 49];
        // SAFETY: not NULL, so writable.
        unsafe { g.write(geod_geodesic { a, f, reserved }) };
    }
}

/// The point at the distance `s12` from point 1, and the forward azimuth there.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. Each pointer to a result is NULL or leads to a
/// writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_direct(
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    azi1: f64,
    s12: f64,
    lat2: *mut f64,
    lon2: *mut f64,
    azi2: *mut f64,
) {
    contain_arithmetic(|| {
        let results = Results::of_point([lat2, lon2, azi2]);
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { direct(g, [lat1, lon1, azi1], 0, s12, results) };
    });
}

/// `geod_direct` with flags and all results. Returns the arc length.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. Each pointer to a result is NULL or leads to a
/// writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_gendirect(
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    azi1: f64,
    flags: c_uint,
    s12_a12: f64,
    lat2: *mut f64,
    lon2: *mut f64,
    azi2: *mut f64,
    s12: *mut f64,
    m12: *mut f64,
    M12: *mut f64,
    M21: *mut f64,
    S12: *mut f64,
) -> f64 {
    contain_arithmetic(|| {
        let results = Results([lat2, lon2, azi2, s12, m12, M12, M21, S12]);
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { direct(g, [lat1, lon1, azi1], flags, s12_a12, results) }
    })
    .unwrap_or(f64::NAN)
}

/// # Safety
/// `ellipsoid` is NULL or initialised, and each result is NULL or writable.
unsafe fn direct(
    ellipsoid: *const geod_geodesic,
    [latitude, longitude, azimuth]: [f64; 3],
    flags: c_uint,
    length: f64,
    results: Results,
) -> f64 {
    let wanted = results.wanted() | capability::DISTANCE_IN;
    // SAFETY: the caller's promise.
    unsafe {
        let solver = solver(ellipsoid);
        let line = GeodesicLine::new(
            &solver,
            latitude,
            longitude,
            azimuth,
            Some(wanted),
            None,
            None,
        );
        position(&line, wanted, flags, length, results)
    }
}

/// The length of the shortest way between two points, and the forward azimuth at each.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. Each pointer to a result is NULL or leads to a
/// writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_inverse(
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    lat2: f64,
    lon2: f64,
    s12: *mut f64,
    azi1: *mut f64,
    azi2: *mut f64,
) {
    contain_arithmetic(|| {
        let none = null_mut();
        let results = [azi1, azi2, s12, none, none, none, none];
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { inverse(g, [lat1, lon1, lat2, lon2], results) };
    });
}

/// `geod_inverse` with all results. Returns the arc length.
///
/// # Safety
/// `g` is NULL or was set up by `geod_init`. Each pointer to a result is NULL or leads to a
/// writable double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn geod_geninverse(
    g: *const geod_geodesic,
    lat1: f64,
    lon1: f64,
    lat2: f64,
    lon2: f64,
    s12: *mut f64,
    azi1: *mut f64,
    azi2: *mut f64,
    m12: *mut f64,
    M12: *mut f64,
    M21: *mut f64,
    S12: *mut f64,
) -> f64 {
    contain_arithmetic(|| {
        let results = [azi1, azi2, s12, m12, M12, M21, S12];
        // SAFETY: each pointer is NULL or as the header describes it.
        unsafe { inverse(g, [lat1, lon1, lat2, lon2], results) }
    })
    .unwrap_or(f64::NAN)
}

/// # Safety
/// `ellipsoid` is NULL or initialised, and each result is NULL or writable.
unsafe fn inverse(
    ellipsoid: *const geod_geodesic,
    [lat1, lon1, lat2, lon2]: [f64; 4],
    results: [*mut f64; 7],
) -> f64 {
    let [.., s12, m12, M12, M21, S12] = results;
    let none = null_mut();
    let wanted = Results([none, none, none, s12, m12, M12, M21, S12]).wanted();
    // SAFETY: the caller's promise.
    unsafe {
        let (arc, s12, azi1, azi2, m12, M12, M21, S12) = solver(ellipsoid)._gen_inverse_azi(
            lat1,
            lon1,
            lat2,
            lon2,
            wanted | capability::AZIMUTH,
        );
        for (place, value) in results
            .into_iter()
            .zip([azi1, azi2, s12, m12, M12, M21, S12])
        {
            give(place, value);
        }
        arc
    }
}
