//! What a `projPJ` points to: the head that old programs read, and behind it our system.

use std::cell::UnsafeCell;
use std::ffi::c_int;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicU64, Ordering::Relaxed};

use once_cell::race::OnceBox;

use super::api::definitions::pj_free;
use super::api::points::{pj_fwd3d, pj_inv3d};
use super::context::{Context, projCtx};
use super::internals::layout::{
    PJ, PJD_3PARAM, PJD_7PARAM, PJD_GRIDSHIFT, PJD_UNKNOWN, PJD_WGS84, projUV, projUVW,
};
use super::internals::parameter_list;
use crate::crs::{Crs, Kind, Shift};
use crate::error::{Code, PointError};
use crate::geodesy::angle::{MAX_LATITUDE, wrap_longitude};
use crate::geodesy::ellipsoid::Ellipsoid;
use crate::projection::{Mapped, Projection};
use crate::transform::{Direction, Plan};

pub(super) type projPJ = *mut PJ;
pub(super) type projXY = projUV;
pub(super) type projLP = projUV;
pub(super) type projXYZ = projUVW;
pub(super) type projLPZ = projUVW;

#[repr(C)]
pub(super) struct Handle {
    /// After `new`, only `ctx` changes, and that atomically.
    head: UnsafeCell<PJ>,
    /// Never used twice, unlike an address.
    pub(super) serial: u64,
    pub(super) crs: Crs,
    /// The steps of `pj_fwd` and of `pj_inv`.
    plans: [OnceBox<Plan>; 2],
}

impl Handle {
    pub(super) fn allocate(crs: Crs, context: &Context) -> projPJ {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let handle = Self {
            head: head_of(&crs, context).into(),
            serial: SERIAL.fetch_add(1, Relaxed),
            crs,
            plans: Default::default(),
        };
        Box::into_raw(Box::new(handle)).cast()
    }

    /// # Safety
    /// `handle` is NULL or live.
    #[inline]
    pub(super) unsafe fn from_c<'a>(handle: projPJ) -> Option<&'a Self> {
        // SAFETY: a `projPJ` points to the head of a `Handle`.
        unsafe { handle.cast::<Self>().as_ref() }
    }

    /// Runs the body of an export in the handle's context. NULL is an error.
    ///
    /// # Safety
    /// `handle` is NULL or live, and so is its context.
    #[inline(always)]
    pub(super) unsafe fn run<T>(
        handle: projPJ,
        body: impl FnOnce(&Self, &Context) -> Result<T, Code>,
    ) -> Result<T, c_int> {
        // SAFETY: the caller's promise.
        let Some(handle) = (unsafe { Self::from_c(handle) }) else {
            return Err(Context::default().set_errno(Code::NoParameters as c_int));
        };
        // SAFETY: the caller's promise.
        let context = unsafe { Context::from_c(handle.context()) };
        context.run(|| body(handle, context))
    }

    #[inline]
    fn context_field(&self) -> &AtomicPtr<super::internals::layout::projCtx_t> {
        // SAFETY: the field is aligned, lives as long as `self`, and is only used atomically.
        unsafe { AtomicPtr::from_ptr(&raw mut (*self.head.get()).ctx) }
    }

    #[inline]
    pub(super) fn context(&self) -> projCtx {
        self.context_field().load(Relaxed)
    }

    pub(super) fn set_context(&self, context: &Context) {
        self.context_field().store(context.to_c(), Relaxed);
    }

    /// `pj_fwd` or `pj_inv`: the projection alone, with no datum, axes or prime meridian.
    #[inline(always)]
    pub(super) fn project(
        &self,
        direction: Direction,
        point: [f64; 3],
    ) -> Result<[f64; 3], PointError> {
        let crs = &self.crs;
        if !matches!(crs.kind, Kind::Projected(_)) {
            return pass_through(crs, direction, point);
        }
        let plan = self.plans[direction as usize]
            .get_or_init(|| Box::new(Plan::projection_of(crs, direction)));
        plan.run_point(point, true)
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: `head_of` made the list, and the handle alone owns it.
        unsafe { parameter_list::free(self.head.get_mut().params) };
    }
}

/// Without a projection, PROJ.4 still applies the central meridian.
fn pass_through(
    crs: &Crs,
    direction: Direction,
    [longitude, latitude, height]: [f64; 3],
) -> Result<[f64; 3], PointError> {
    if !(latitude.abs() <= MAX_LATITUDE && longitude.abs() <= 10.0) {
        return Err(PointError::OutOfRange);
    }
    let longitude = match direction {
        Direction::Forward => longitude - crs.frame.central_meridian,
        Direction::Inverse => longitude + crs.frame.central_meridian,
    };
    Ok([
        if crs.frame.overrange {
            longitude
        } else {
            wrap_longitude(longitude)
        },
        latitude,
        height,
    ])
}

fn head_of(crs: &Crs, context: &Context) -> PJ {
    let (frame, Ellipsoid { a, e2 }) = (&crs.frame, crs.frame.ellipsoid);
    let (datum_type, datum_params) = datum_fields(crs);
    let is_3d = matches!(&crs.kind, Kind::Projected(projection) if projection.uses_height());
    let [first, second, third] = crs.axes.0;
    PJ {
        ctx: context.to_c(),
        fwd: Some(bare_forward),
        inv: crs.require_inverse().is_ok().then_some(bare_inverse),
        fwd3d: is_3d.then_some(pj_fwd3d),
        inv3d: is_3d.then_some(pj_inv3d),
        spc: ptr::null_mut(),
        pfree: Some(pj_free),
        descr: crs.entry.description.as_ptr(),
        params: parameter_list::build(&crs.parameters),
        over: frame.overrange.into(),
        geoc: crs.geocentric_latitudes.into(),
        is_latlong: crs.is_geographic().into(),
        is_geocent: crs.is_geocentric().into(),
        a,
        a_orig: crs.datum.ellipsoid.a,
        es: e2,
        es_orig: crs.datum.ellipsoid.e2,
        e: e2.sqrt(),
        ra: a.recip(),
        one_es: 1.0 - e2,
        rone_es: (1.0 - e2).recip(),
        lam0: frame.central_meridian,
        phi0: frame.origin_latitude,
        x0: frame.false_easting,
        y0: frame.false_northing,
        k0: frame.scale_factor,
        to_meter: frame.unit,
        fr_meter: frame.unit.recip(),
        datum_type,
        datum_params,
        reserved_grids: [0; 4],
        vto_meter: crs.vertical_unit,
        vfr_meter: crs.vertical_unit.recip(),
        from_greenwich: crs.prime_meridian,
        long_wrap_center: crs.longitude_centre.unwrap_or(0.0),
        is_long_wrap_set: crs.longitude_centre.is_some().into(),
        axis: [first, second, third, 0].map(|letter| letter as _),
        reserved_tail: [0.0; 15],
    }
}

fn datum_fields(crs: &Crs) -> (c_int, [f64; 7]) {
    match &crs.datum.shift {
        Shift::Unknown => (PJD_UNKNOWN, [0.0; 7]),
        Shift::Grids { .. } => (PJD_GRIDSHIFT, [0.0; 7]),
        Shift::Helmert(helmert)
            if helmert.is_identity() && crs.datum.ellipsoid.is_like(&Ellipsoid::WGS84) =>
        {
            (PJD_WGS84, [0.0; 7])
        }
        Shift::Helmert(helmert) if helmert.is_translation() => (PJD_3PARAM, helmert.0),
        Shift::Helmert(helmert) => {
            let ([x, y, z], [rx, ry, rz]) = (helmert.translation(), helmert.rotation());
            (PJD_7PARAM, [x, y, z, rx, ry, rz, helmert.scale()])
        }
    }
}

/// `PJ.fwd`: the projection on the unit ellipsoid, without its frame.
unsafe extern "C" fn bare_forward(point: projUV, handle: projPJ) -> projUV {
    let forward = |projection: &dyn Projection| {
        if point.v.abs() > MAX_LATITUDE {
            Err(PointError::OutOfRange)
        } else {
            projection.forward(point.u, point.v)
        }
    };
    // SAFETY: C calls this with the handle that it took it from.
    unsafe { bare(handle, point, forward, |value, a| value / a) }
}

/// `PJ.inv`
unsafe extern "C" fn bare_inverse(point: projUV, handle: projPJ) -> projUV {
    // SAFETY: C calls this with the handle that it took it from.
    unsafe {
        bare(
            handle,
            point,
            |projection| projection.inverse(point.u, point.v),
            |value, a| value * a,
        )
    }
}

/// # Safety
/// As for `Handle::run`.
unsafe fn bare(
    handle: projPJ,
    point: projUV,
    projected: impl Fn(&dyn Projection) -> Mapped,
    unprojected: fn(f64, f64) -> f64,
) -> projUV {
    let body = |handle: &Handle, _: &Context| {
        let (u, v) = match &handle.crs.kind {
            _ if !(point.u + point.v).is_finite() => return Err(Code::NotFinite),
            Kind::Projected(projection) => projected(&**projection).map_err(PointError::code)?,
            _ => [point.u, point.v]
                .map(|value| unprojected(value, handle.crs.frame.ellipsoid.a))
                .into(),
        };
        if (u + v).is_finite() {
            Ok(projUV { u, v })
        } else {
            Err(Code::OutsideDomain)
        }
    };
    // SAFETY: the caller's promise.
    unsafe { Handle::run(handle, body) }.unwrap_or(projUV {
        u: f64::INFINITY,
        v: f64::INFINITY,
    })
}
