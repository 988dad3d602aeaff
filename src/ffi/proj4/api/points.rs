//! Transforming points. Angles are radians.

use std::ffi::{c_char, c_int, c_long};

use crate::error::{Code, Error, PointError};
use crate::ffi::arrays::RawPoints;
use crate::ffi::boundary::c_bytes;
use crate::ffi::proj4::context::{Context, projCtx};
use crate::ffi::proj4::handle::{Handle, projLP, projLPZ, projPJ, projXY, projXYZ};
use crate::ffi::proj4::plan_cache::{Key, plan_for};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::geodesy::geocentric::{ToGeocentric, ToGeodetic};
use crate::grid::{GridShift, GridUse};
use crate::transform::{Direction, Plan, PointStore, Settings, Step, threads_from_environment};

/// Transforms points in place, and returns 0 or an error number.
///
/// `point_offset` counts the doubles from one point to the next; 0 means 1. `z` may be NULL unless
/// a system is geocentric. A point that fails becomes HUGE_VAL: in a batch the others go on and the
/// call returns 0, and a call with one point returns its error. A point that comes in as HUGE_VAL
/// is skipped. If a grid is absent, the arrays stay untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_transform(
    src: projPJ,
    dst: projPJ,
    point_count: c_long,
    point_offset: c_int,
    x: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe { between(src, dst, false, (point_count, point_offset), [x, y, z]) }
}

/// The datum shift of `pj_transform` alone, on longitudes and latitudes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_datum_transform(
    src: projPJ,
    dst: projPJ,
    point_count: c_long,
    point_offset: c_int,
    x: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    unsafe { between(src, dst, true, (point_count, point_offset), [x, y, z]) }
}

/// From X, Y, Z to longitude, latitude and height, with the conventions of `pj_transform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_geocentric_to_geodetic(
    a: f64,
    es: f64,
    point_count: c_long,
    point_offset: c_int,
    x: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    let points = unsafe { arrays(point_count, point_offset, [x, y, z]) };
    convert(Ellipsoid { a, e2: es }, points, |ellipsoid| {
        Step::ToGeodetic(ToGeodetic::new(ellipsoid))
    })
}

/// From longitude, latitude and height to X, Y, Z, with the conventions of `pj_transform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_geodetic_to_geocentric(
    a: f64,
    es: f64,
    point_count: c_long,
    point_offset: c_int,
    x: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    let points = unsafe { arrays(point_count, point_offset, [x, y, z]) };
    convert(Ellipsoid { a, e2: es }, points, |ellipsoid| {
        Step::ToGeocentric(ToGeocentric(ellipsoid))
    })
}

/// Shifts longitudes and latitudes by a list of grids, with the conventions of `pj_transform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_apply_gridshift(
    ctx: projCtx,
    nadgrids: *const c_char,
    inverse: c_int,
    point_count: c_long,
    point_offset: c_int,
    x: *mut f64,
    y: *mut f64,
    z: *mut f64,
) -> c_int {
    // SAFETY: each pointer is NULL or as the header describes it.
    let (context, names, points) = unsafe {
        (
            Context::from_c(ctx),
            c_bytes(nadgrids),
            arrays(point_count, point_offset, [x, y, z]),
        )
    };
    let body = || {
        let (names, points) = names
            .map(String::from_utf8_lossy)
            .zip(points)
            .ok_or(Code::NoParameters)?;
        let plan = Plan::of(|plan| {
            let grid_use = match inverse {
                0 => GridUse::Forward,
                _ => GridUse::Backward,
            };
            let settings = Settings::proj4(context, false);
            if let Some(grids) = plan.load_grids(&names, grid_use, settings)? {
                plan.push(Step::Grid(GridShift(grid_use, grids)));
            }
            Ok(())
        });
        run(&announced(context, &names, plan)?, points)
    };
    context.run(body).err().unwrap_or(0)
}

/// Projects one point. On failure both values are HUGE_VAL, and `pj_errno` says why.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_fwd(lp: projLP, pj: projPJ) -> projXY {
    // SAFETY: NULL or a live handle.
    let [u, v, _] = unsafe { project(pj, Direction::Forward, [lp.u, lp.v, 0.0]) };
    projXY { u, v }
}

/// The reverse of `pj_fwd`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_inv(xy: projXY, pj: projPJ) -> projLP {
    // SAFETY: NULL or a live handle.
    let [u, v, _] = unsafe { project(pj, Direction::Inverse, [xy.u, xy.v, 0.0]) };
    projLP { u, v }
}

/// `pj_fwd` with a height.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_fwd3d(lpz: projLPZ, pj: projPJ) -> projXYZ {
    // SAFETY: NULL or a live handle.
    let [u, v, w] = unsafe { project(pj, Direction::Forward, [lpz.u, lpz.v, lpz.w]) };
    projXYZ { u, v, w }
}

/// `pj_inv` with a height.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_inv3d(xyz: projXYZ, pj: projPJ) -> projLPZ {
    // SAFETY: NULL or a live handle.
    let [u, v, w] = unsafe { project(pj, Direction::Inverse, [xyz.u, xyz.v, xyz.w]) };
    projLPZ { u, v, w }
}

/// # Safety
/// `pj` is NULL or live.
#[inline(always)]
unsafe fn project(pj: projPJ, direction: Direction, point: [f64; 3]) -> [f64; 3] {
    let body =
        |handle: &Handle, _: &Context| handle.project(direction, point).map_err(PointError::code);
    // SAFETY: the caller's promise.
    unsafe { Handle::run(pj, body) }.unwrap_or([f64::INFINITY; 3])
}

/// # Safety
/// As for `RawPoints::new`.
#[inline(always)]
unsafe fn arrays(count: c_long, offset: c_int, axes: [*mut f64; 3]) -> Option<RawPoints> {
    // SAFETY: the caller's promise.
    unsafe {
        RawPoints::new(
            axes.map(|first| (first, offset as isize)),
            count.try_into().ok()?,
        )
    }
}

/// # Safety
/// Each handle is NULL or live, and the arrays are as `RawPoints::new` needs them.
#[inline(always)]
unsafe fn between(
    src: projPJ,
    dst: projPJ,
    datum_only: bool,
    (count, offset): (c_long, c_int),
    axes: [*mut f64; 3],
) -> c_int {
    // SAFETY: the caller's promise.
    let target = unsafe { Handle::from_c(dst) };
    let body = |source: &Handle, context: &Context| {
        // SAFETY: the caller's promise.
        let points = unsafe { arrays(count, offset, axes) };
        let (target, points) = target.zip(points).ok_or(Code::NoParameters)?;
        let key = Key {
            serials: [source.serial, target.serial],
            heights: points.has_heights(),
            datum_only,
        };
        run(
            &*plan_for(key, || build_plan(source, target, key, context))?,
            points,
        )
    };
    // SAFETY: the caller's promise.
    let number = unsafe { Handle::run(src, body) }.err().unwrap_or(0);
    // SAFETY: the caller's promise.
    let source_context = unsafe { Handle::from_c(src) }.map(Handle::context);
    if let Some(target) = target.filter(|target| Some(target.context()) != source_context) {
        // SAFETY: a live handle's context is live.
        unsafe { Context::from_c(target.context()) }.set_errno(number);
    }
    number
}

#[cold]
fn build_plan(source: &Handle, target: &Handle, key: Key, context: &Context) -> Result<Plan, Code> {
    // SAFETY: a live handle's context is live.
    let target_context = unsafe { Context::from_c(target.context()) };
    let (source, target) = (&source.crs, &target.crs);
    let files = if source.names_grids() && (context.has_file_hooks() || !target.names_grids()) {
        context
    } else {
        target_context
    };
    let settings = Settings::proj4(files, key.heights);
    let plan = if key.datum_only {
        Plan::of(|plan| plan.shift_datum(&source.datum, &target.datum, settings))
    } else if !key.heights && (source.is_geocentric() || target.is_geocentric()) {
        Err(Code::NeedsHeights.into())
    } else {
        source
            .require_inverse()
            .and_then(|()| Plan::new(source, target, settings))
    };
    announced(context, (&source.parameters, &target.parameters), plan)
}

/// Gives the logger a plan's warnings, or the reason that there is no plan.
fn announced(
    context: &Context,
    subject: impl std::hash::Hash,
    plan: Result<Plan, Error>,
) -> Result<Plan, Code> {
    let plan = plan.map_err(|error| {
        context.warn_once(&subject, &error.to_string());
        error.code()
    })?;
    plan.warnings
        .iter()
        .for_each(|warning| context.warn_once(&subject, warning));
    Ok(plan)
}

fn convert(ellipsoid: Ellipsoid, points: Option<RawPoints>, step: fn(Ellipsoid) -> Step) -> c_int {
    let body = || {
        let points = points.ok_or(Code::NoParameters)?;
        if !(points.has_heights() && ellipsoid.a > 0.0 && (0.0..1.0).contains(&ellipsoid.e2)) {
            return Err(Code::NeedsHeights);
        }
        run(&Plan::of_step(step(ellipsoid)), points)
    };
    Context::default().run(body).err().unwrap_or(0)
}

#[inline(always)]
fn run(plan: &Plan, mut points: RawPoints) -> Result<(), Code> {
    if points.len() != 1 {
        return run_batch(plan, points);
    }
    let given = points.point(0);
    if given[0] == f64::INFINITY {
        return Ok(());
    }
    let result = plan.run_point(given, points.has_heights());
    points.set_point(
        0,
        result.unwrap_or([f64::INFINITY, f64::INFINITY, given[2]]),
    );
    result.map(drop).map_err(PointError::code)
}

/// Apart, so that a call for one point does not pay for its stack frame.
#[inline(never)]
fn run_batch(plan: &Plan, points: RawPoints) -> Result<(), Code> {
    match plan.run(points, threads_from_environment()) {
        Err(failures) if failures.grid_unreadable => Err(Code::UnreadableGrid),
        _ => Ok(()),
    }
}
